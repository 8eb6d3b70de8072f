"""The forms of one round, each with the feedback that the buyer has chosen."""

from collections.abc import Callable, Mapping, Sequence

from ...analysis.bids.feedback import DEFAULT_SECONDS, Kind, feedback
from ...data.dataset import Dataset
from ...data.names import fold
from ...plan.plan import Plan
from ...reading.forms.need import Need
from ..exports.archive import zipped
from .bid import Hints, Request, bid_form
from .layout import form_bytes

_SECONDS_FOR_ALL = 240


def hints_for(
    plan: Plan,
    suppliers: Sequence[str],
    kind: Kind,
    on_progress: Callable[[tuple[int, int]], None] = lambda _: None,
) -> dict[str, Hints]:
    """For those of the suppliers that have an offer."""
    problem, hints = plan.problem, {}
    bidders = [name for name in problem.suppliers.names if name in suppliers]
    lines = [
        (fold(item), fold(site))
        for item, site in zip(problem.products.item, problem.products.site, strict=True)
    ]
    for done, name in enumerate(bidders):
        on_progress((done, len(bidders)))
        told = feedback(plan, name, kind, min(DEFAULT_SECONDS, _SECONDS_FOR_ALL / len(bidders)))
        by_line = {lines[problem.offers.product[offer]]: each for offer, each in told.by_offer.items()}
        hints[name] = Hints(kind, by_line, told.note)
    return hints


def bid_forms(
    dataset: Dataset, suppliers: Sequence[str], request: Request, hints: Mapping[str, Hints]
) -> bytes:
    """A zip with one form for each supplier."""
    need = Need(dataset)
    forms = (bid_form(need, name, request, hints.get(name)) for name in suppliers)
    return zipped((form.file_name, form_bytes(form)) for form in forms)
