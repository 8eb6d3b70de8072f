"""The award's warnings, each with a way to its remedy."""

from dataclasses import replace
from functools import partial

from core.analysis.reasons.today import Saving
from core.data.messages import Note
from core.plan.plan import Plan
from core.projects.adopted import Adopted
from core.reading.inquiry import without_flags
from pages.shared.display import Check
from pages.shared.saving_checks import saving_checks
from pages.shared.session import workspace
from pages.shared.setup.checks import carbon_checks

_HISTORY = "pages/award/current.py"


def award_checks(plan: Plan, saving: Saving) -> list[Check]:
    problem = plan.problem
    checks = [*saving_checks(plan, saving), *carbon_checks(problem)]
    if problem.back_test:
        said = " ".join(problem.back_test.sentences(problem.settings.currency))
        checks.append(Check(said, "See earlier years", _HISTORY))
    return checks + [_with_remedy(note) for note in plan.notes if note.level == "warning"]


def _with_remedy(note: Note) -> Check:
    """What was said of a file when it was read stays with the data, so only the user can end it."""
    text = without_flags(note.text)
    dismiss = ("Dealt with", partial(_dismiss, note)) if note in workspace().dataset.notes else None
    if text.startswith("Purchase history"):
        return Check(text, "Choose the months", _HISTORY, dismiss)
    return Check(text, "Open the data", "pages/data/tables.py", dismiss)


def _dismiss(note: Note) -> None:
    space = workspace()
    dataset = replace(space.dataset, notes=tuple(each for each in space.dataset.notes if each != note))
    chosen = partial(Adopted.from_record, space.adopted.to_record()) if space.adopted else None
    space.edit(dataset, change="Dismiss a warning", plan=chosen)
