"""Checks that a problem's data can serve its settings."""

from collections.abc import Iterator

import numpy as np

from ..data.messages import Fault, Place
from ..data.text.periods import period_name
from ..data.text.words import listing
from .arrays import Bools, Floats, distinct
from .border.imports import BorderRates
from .carbon import CarbonTerms
from .economics import deliverable
from .inputs import Inputs


def unmet_requirements(problem: Inputs, border: BorderRates | None) -> Iterator[Fault]:
    """What the chosen regime and model need, and the data does not give."""

    def lacking(by_period: Floats) -> str:
        missing = np.flatnonzero(np.isnan(by_period))
        names = listing(period_name(problem.periods[t]) for t in missing)
        return "" if len(missing) == len(by_period) else f" for {names}"

    carbon = CarbonTerms.of(problem.quotes, problem.settings, can_emit=True)
    regime = f"The carbon regime “{carbon.regime}”"
    if np.isnan(carbon.cap).any():
        remedy = "Give a cap for every period, or one row with a blank period, or the setting “cap”."
        yield Fault(
            Place(sheet="Carbon"), f"{regime} needs a cap, and there is none{lacking(carbon.cap)}.", remedy
        )
    if np.isnan(carbon.buy_price).any():
        source = "a penalty in Carbon or a buy price" if carbon.regime == "penalty" else "a buy price"
        yield Fault(
            Place(sheet="Market"),
            f"{regime} needs a carbon price, and there is none{lacking(carbon.buy_price)}.",
            f"Give {source} in Market or the setting “carbon price”, "
            "or choose the regime “hard cap” or “none”.",
        )
    if border:
        yield from _border_questions(problem, border)
        if np.isnan(border.price).any() and not np.isnan(carbon.buy_price).any():
            yield Fault(
                Place(sheet="Market"),
                f"The border charge needs a carbon price, and there is none{lacking(border.price)}.",
                "Give a buy price in Market or the setting “carbon price”.",
            )
    if problem.is_paper and problem.criteria:
        unbounded = (_unlimited(problem) & (problem.offers.score > 0)).any(axis=1)
        if unbounded.any():
            names = listing(problem.suppliers.names[j] for j in distinct(problem.offers.supplier[unbounded]))
            yield Fault(
                Place(sheet="Offers"),
                f"The paper's model rewards every unit bought, and nothing limits the orders from {names}.",
                "Give them trucks or a capacity, or use the practical model.",
            )


def _border_questions(problem: Inputs, border: BorderRates) -> Iterator[Fault]:
    """One fault for each question, naming all whom it concerns. A missing code is only warned of."""
    offers, names = problem.offers, dict[tuple[str, str, str], dict[str, None]]()
    for offer, question in border.questions.items():
        sheet, name = "Products", problem.products.item[offers.product[offer]]
        if question.gap in ("no origin", "unknown origin"):
            sheet, name = "Suppliers", problem.suppliers.names[offers.supplier[offer]]
        elif question.gap == "no year":
            sheet, name = "Settings", "this plan"
        if question.gap != "no code":
            names.setdefault((sheet, question.problem, question.remedy), {})[name] = None
    for (sheet, text, remedy), concerned in names.items():
        yield Fault(
            Place(sheet=sheet), f"No border charge can be worked out for {listing(concerned)}. {text}", remedy
        )


def _unlimited(problem: Inputs) -> Bools:
    """By offer and period: the orders that neither the supplier nor the paper's one truck limits."""
    offers = problem.offers
    capacity = np.minimum(offers.capacity, problem.suppliers.capacity[offers.supplier])
    by_truck = problem.trucks.needed[offers.supplier] & (problem.products.load[offers.product] > 0)
    is_open = np.isinf(offers.available) & ~by_truck
    return np.asarray(deliverable(problem) & np.isinf(capacity) & is_open[:, None])
