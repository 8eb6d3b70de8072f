"""What a project's data still lacks, each with where to add it."""

from typing import NamedTuple

from core.analysis.ranking import has_marks
from core.data.text.words import counted, listing
from core.projects.case import Case


class Gap(NamedTuple):
    text: str
    link: str = ""
    script: str = ""


_NEEDED = {
    "Demand": Gap("What you need, and how much."),
    "Offers": Gap("Prices: bids, quotations or a price list.", "Send bid forms", "pages/documents/forms.py"),
}


def gaps(case: Case) -> list[Gap]:
    dataset = case.data.dataset
    if case.data.built is None:
        return [gap for sheet, gap in _NEEDED.items() if not dataset.rows(sheet)]
    problem, found = case.problem, []
    bidders = [0] * len(problem.products.names)
    for product in problem.offers.product:
        bidders[product] += 1
    for count, what in ((0, "A price"), (1, "A second bid")):
        if names := [
            name for name, bids in zip(problem.products.names, bidders, strict=True) if bids == count
        ]:
            found.append(Gap(f"{what} for {counted(len(names), 'line')}: {listing(names, 2)}."))
    if not dataset.rows("Current plan") and not dataset.rows("Past purchases"):
        found.append(Gap("What you pay today, to measure a saving: add your purchases."))
    if not problem.economics.has_emissions:
        found.append(Gap("Footprints, to count carbon.", "Estimate them", "pages/data/footprints.py"))
    if not has_marks(dataset):
        found.append(Gap("A scorecard, to prefer greener suppliers."))
    return found
