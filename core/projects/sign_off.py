"""A sign-off is a saved case with one more part, so it holds its own data, outlasts any undo or upload,
and travels in the plan pack."""

import math
import operator
from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from ..analysis.studies.cases import SavedCase, damaged
from ..data.messages import Fault, InputError, Note, Place
from ..data.text.numbers import money
from ..reports.documents.alternatives import Alternative
from ..reports.documents.decision import Change, Decision
from .adopted import Adopted
from .answers import finding_from, finding_record
from .case import Case, Record
from .entries import UNREADABLE
from .revision import differences, revision_of

SIGN_OFF = "sign-off"


def sign_off_record(decision: Decision, signed_by: str, title: str) -> Record:
    """For `Workspace.save_case`. `title` is that of the data."""
    if not signed_by.strip():
        raise InputError([Fault(Place(), "A sign-off needs a name.", "Type who approves the award.")])
    case = SavedCase.of(f"Signed award, {decision.day}", title, decision.dataset, decision.plan)
    plan = Adopted(decision.plan, decision.chosen).to_record()
    return case.to_record() | {
        "plan": plan if decision.chosen else None,
        SIGN_OFF: {
            "date": decision.date.isoformat(),
            "by": signed_by.strip(),
            "project": decision.project,
            "plan": plan,
            "gap money": decision.plan.gap_money,
            "notes": [[note.text, note.level] for note in decision.dataset.notes],
            "changes": [list(each) for each in decision.changes],
            "alternatives": [list(each) for each in decision.alternatives or ()],
            "sections": [finding_record(each) for each in decision.sections],
        },
    }


def latest_sign_off(saved_cases: Iterable[Record]) -> Record | None:
    return next((record for record in reversed(list(saved_cases)) if SIGN_OFF in record), None)


def signed_decision(record: Record) -> Decision:
    """Raises `InputError` for a record that has been damaged."""
    case = SavedCase.from_record(record)
    dataset, problem = case.restored()
    try:
        signed = record[SIGN_OFF]
        adopted = Adopted.from_record(signed["plan"], problem)
        notes = [Note(str(text), level) for text, level in signed["notes"]]
        notes += _recalculation(case, adopted)
        gap_money = None if signed["gap money"] is None else float(signed["gap money"])
        return Decision(
            replace(adopted.plan, gap_money=gap_money, notes=(*notes, *adopted.plan.notes)),
            dataset,
            str(signed["project"]),
            date.fromisoformat(signed["date"]),
            str(adopted.label),
            str(signed["by"]),
            tuple(Change(*map(str, each)) for each in signed["changes"]),
            tuple(_alternative(*each) for each in signed["alternatives"]),
            tuple(map(finding_from, signed["sections"])),
        )
    except UNREADABLE as error:
        raise damaged(case.name) from error


def changed_since(signed: Decision, case: Case, adopted: Adopted | None) -> list[str]:
    """In the user's words. By content, since a plan pack moves the sliders' values into the data."""
    tables = (each.with_rows("Settings", ()) for each in (signed.dataset, case.data.dataset))
    now = revision_of(case, adopted) | {"data": True}
    then = revision_of(case, Adopted(signed.plan, signed.chosen) if signed.chosen else None)
    then |= {"data": operator.eq(*tables), "settings": signed.plan.problem.settings.as_dict()}
    return differences(then, now)


def _alternative(name: object, cost: float | None, tonnes: float | None, why_not: object) -> Alternative:
    cost, tonnes = (None if each is None else float(each) for each in (cost, tonnes))
    return Alternative(str(name), cost, tonnes, str(why_not))


def _recalculation(case: SavedCase, adopted: Adopted) -> list[Note]:
    """The orders are frozen, but a later release may have other built-in tables."""
    then, now = case.summary.expected_cost, adopted.plan.summary
    if now is None or math.isclose(then, now.expected_cost, rel_tol=1e-6):
        return []
    was = money(then, case.settings.currency)
    return [Note(f"This release prices the signed orders differently: they were signed at {was}.", "warning")]
