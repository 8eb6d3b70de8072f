"""The price, and the emission figure, at which a losing offer begins to win."""

import math
from dataclasses import dataclass
from typing import Literal

from ...data.dataset import Dataset, Row
from ...data.names import fold
from ...data.text.numbers import number, percent, price
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...problem.validation.build import build_problem
from ...solver.clock import OutOfTime
from .award import Award
from .bisection import first_that
from .variants import DEFAULT_SECONDS, VariantSolver
from .why_not import OUT_OF_TIME
from .winning_price import Quote, winning_price
from .wording import decimals_for, supplier_of, unit_of

Lever = Literal["price", "emission"]

_COLUMNS = ("emission", "upstream emission")
_STEPS_OF_A_CUT = 1000
_FIRST_CUT = 0.04
_ROUGH_GAP = 1e-4
_HURRIED = " Time ran out, so a smaller cut may do."


@dataclass(frozen=True)
class BreakEven:
    text: str
    factor: float | None = None
    """It wins with its figures multiplied by this, and not one step higher. None if there is no such."""
    figure: float | None = None
    """The figure that results; the average, where the offer has several."""


def break_even(
    plan: Plan, dataset: Dataset, offer: int, lever: Lever, *, time_limit: float = DEFAULT_SECONDS
) -> BreakEven:
    award, noun = Award(plan), "price" if lever == "price" else "emission figure"
    if bar := award.bar(offer):
        return BreakEven(f"No {noun} would win: {bar}.")
    variants = VariantSolver(plan, time_limit)
    if variants.baseline.decisions.orders[offer].any():
        return BreakEven(f"It is a near tie: at its present {noun} it wins in a plan just as good.")
    try:
        found = (
            _price(award, variants, offer) if lever == "price" else _emission(award, variants, dataset, offer)
        )
    except OutOfTime:
        return BreakEven(OUT_OF_TIME)
    if found is None:
        return BreakEven(f"No {noun} would win: it gets no order even at 0.")
    if variants.widest_gap <= _ROUGH_GAP:
        return found
    margin = f"Leave a margin: plans within {percent(variants.widest_gap, 2)} count as equally good."
    return BreakEven(f"{found.text} {margin}", found.factor, found.figure)


def _price(award: Award, variants: VariantSolver, offer: int) -> BreakEven | None:
    quote = Quote(award.problem, offer)
    if not (found := quote.steps and winning_price(award, variants, offer)):
        return None
    factor, then = quote.factor(found.step), quote.at(found.step)
    figures = price(quote.price, quote.currency), f"{price(then, quote.currency)} per {quote.unit}"
    text = _sentence("prices", factor, figures, found.share, is_single=quote.is_single)
    return BreakEven(text + ("" if found.is_highest else _HURRIED), factor, then)


def _emission(award: Award, variants: VariantSolver, dataset: Dataset, offer: int) -> BreakEven | None:
    footprint, shares = _Footprint(award.problem, dataset, offer), {}

    def wins(step: int) -> bool:
        outcome = variants.best(footprint.problem_at(footprint.factor(step)))
        if outcome is None or not outcome.decisions.orders[offer].any():
            return False
        units = outcome.decisions.orders.sum(axis=1)
        shares[step] = float(units[offer] / units[award.rivals(offer)].sum())
        return True

    try:
        step, doubt = first_that(wins, footprint.steps, max(1, round(_FIRST_CUT * footprint.steps))), ""
    except OutOfTime:
        if not shares:
            raise
        step, doubt = min(shares), _HURRIED
    if step is None:
        return None
    factor, now = footprint.factor(step), footprint.figure
    figures = footprint.text(now), f"{footprint.text(now * factor)} per {unit_of(award.problem, offer)}"
    text = _sentence("emission figures", factor, figures, shares[step], is_single=footprint.is_single)
    return BreakEven(text + doubt, factor, now * factor)


def _sentence(what: str, factor: float, figures: tuple[str, str], share: float, *, is_single: bool) -> str:
    (now, then), cut = figures, percent(1 - factor)
    how = f"with all its {what} cut by {cut}, from an average of {now} to {then}"
    if is_single:
        how = f"at {then}, {cut if factor < 0.9995 else 'just'} below its {now}"
    return f"It begins to win {how}, and then gets {percent(share, 0)} of the units."


class _Footprint:
    """An offer's emissions as the tables give them for all sites, and the steps by which they fall to 0.

    Each trial starts again from the tables, since rivals without a figure take the dirtiest one's.
    """

    def __init__(self, problem: Problem, dataset: Dataset, offer: int) -> None:
        self._problem, offers, priced = problem, problem.offers, problem.offers.priced[offer]
        keys = {
            "supplier": supplier_of(problem, offer),
            "product": problem.products.item[offers.product[offer]],
        }
        self._rows = list(dataset.rows("Offers"))
        self._own = {
            position: {
                name: float(cell)
                for name in _COLUMNS
                if isinstance(cell := row.values.get(name), int | float)
            }
            for position, row in enumerate(self._rows)
            if all(fold(str(row.values.get(key, ""))) == fold(name) for key, name in keys.items())
        }
        own, upstream = (float(e[offer, priced].mean()) for e in (offers.emission, offers.upstream_emission))
        if not any(self._own.values()):
            # It gave none, so its figures are an estimate or its dirtiest rival's.
            self._own[len(self._rows)] = {"emission": own, "upstream emission": upstream}
            self._rows.append(Row(keys))
        given = {cell for figures in self._own.values() for cell in figures.items() if cell[1]}
        self.is_single = len(given) == 1
        self.figure = given.pop()[1] if self.is_single else own + upstream
        self._step = 10.0 ** -decimals_for(self.figure) if self.is_single else self.figure / _STEPS_OF_A_CUT
        self.steps = math.ceil(self.figure / self._step - 1e-6) if self.figure else 0
        settings = problem.settings.given_values().items()
        rows = (Row({"setting": key, "value": value}) for key, value in settings if value is not None)
        self._dataset = dataset.with_rows("Settings", rows)

    def factor(self, step: int) -> float:
        return (self.steps - step) * self._step / self.figure

    def problem_at(self, factor: float) -> Problem:
        rows = list(self._rows)
        for position, figures in self._own.items():
            scaled = {name: float(f"{value * factor:.12g}") for name, value in figures.items()}
            rows[position] = Row({**rows[position].values, **scaled})
        return build_problem(self._dataset.with_rows("Offers", rows)).with_rules(self._problem.rules)

    def text(self, figure: float) -> str:
        digits = number(figure, decimals_for(self.figure))
        return f"{digits.rstrip('0').rstrip('.') if '.' in digits else digits} t"
