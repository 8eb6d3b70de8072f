"""What a project's data still lacks, each with where to add it."""

from typing import NamedTuple

import numpy as np

from core.analysis.bids.levelling import footings
from core.analysis.ranking import has_marks
from core.data.text.words import listing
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
    uneven = [problem.suppliers.names[each.supplier] for each in footings(dataset, problem) if each.missing]
    if uneven:
        text = f"Freight or duty, to compare the bids of {listing(uneven, 2)}"
        found.append(Gap(f"{text.rstrip('.')}.", "Add them", "pages/bids/terms.py"))
    names, offers = problem.products.names, problem.offers
    bids = np.bincount(offers.product[offers.is_bid], minlength=len(names))
    for count, what in ((0, "A bid"), (1, "A second bid")):
        if lines := [names[at] for at in np.flatnonzero(bids == count)]:
            found.append(Gap(f"{what} for {listing(lines, 2)}."))
    if not dataset.rows("Current plan") and not dataset.rows("Past purchases"):
        found.append(Gap("What you pay today, to measure a saving: add your purchases."))
    if not problem.economics.has_emissions:
        found.append(Gap("Footprints, to count carbon.", "Estimate them", "pages/data/footprints.py"))
    if not has_marks(dataset):
        found.append(Gap("A scorecard, to prefer greener suppliers."))
    return found
