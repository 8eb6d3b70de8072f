"""Footprints and the questions about them, as tables."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...data.text.numbers import percent
from ...problem.inputs import FootprintSource
from ...problem.problem import Problem
from .asking import Question
from .coverage import SOURCE_TITLES, offer_footprints, product_spend

_KILOGRAMS = "kg CO₂e per unit"


def offers_table(problem: Problem) -> pd.DataFrame:
    """The products with the largest spend first. An offer with no footprint has a blank, not 0."""
    offers, (source, tonnes) = problem.offers, offer_footprints(problem)
    order = np.lexsort((tonnes, offers.product, -product_spend(problem)[offers.product]))
    return pd.DataFrame(
        {
            "Product": [problem.products.names[i] for i in offers.product[order]],
            "Supplier": [problem.suppliers.names[j] for j in offers.supplier[order]],
            _KILOGRAMS: np.where(source == FootprintSource.NONE, np.nan, 1000 * tonnes)[order],
            "From": [SOURCE_TITLES[FootprintSource(each)] for each in source[order]],
        }
    )


def unstated_offers(problem: Problem) -> list[tuple[str, str]]:
    """Each supplier and item with no figure of the supplier's own."""
    offers, (source, _) = problem.offers, offer_footprints(problem)
    bids = (
        (problem.suppliers.names[offers.supplier[each]], problem.products.item[offers.product[each]])
        for each in np.flatnonzero(source != FootprintSource.SUPPLIER)
    )
    return list(dict.fromkeys(bids))


def questions_table(questions: Sequence[Question]) -> pd.DataFrame:
    rows = [(each.supplier, each.product, _why(each), each.at_stake) for each in questions]
    table = pd.DataFrame(rows, columns=["Supplier", "Product", "Why", "At stake"])
    table.attrs["money"] = ("At stake",)
    return table


def _why(question: Question) -> str:
    if question.margin is None:
        return "No footprint at all"
    share = question.margin / question.tonnes
    by = f"{percent(share, 0)} " if share >= 0.005 else "at all "
    if question.holds:
        return f"If {by}dirtier, loses to {question.rival}"
    if not share:
        return f"If it confirms the estimate, beats {question.rival}"
    if share >= 1:
        return f"If much cleaner, may beat {question.rival}"
    return f"If {by}cleaner, beats {question.rival}"
