"""The price, and the emission figure, at which a losing offer begins to win.

Each trial writes the figure into the tables and starts again from them, as a buyer would. So whatever
follows from it moves too: the typical price, the scales, default costs, and rivals' missing emissions.
"""

import math
from dataclasses import dataclass
from typing import Literal

from ...data.dataset import Dataset, Row
from ...data.names import fold
from ...data.text.numbers import number, percent
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...problem.validation.build import build_problem
from ...solver.clock import OutOfTime
from .award import Award
from .bisection import first_that
from .variants import DEFAULT_SECONDS, VariantSolver
from .why_not import OUT_OF_TIME
from .wording import decimals_for, product_of, supplier_of, unit_price

Lever = Literal["price", "emission"]

_COLUMNS = {"price": ("price",), "emission": ("emission", "upstream emission")}
_STEPS_OF_A_CUT = 1000
_FIRST_CUT = 0.04
_ROUGH_GAP = 1e-4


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
    problem, award = plan.problem, Award(plan)
    if bar := award.bar(offer):
        return BreakEven(f"No {_noun(lever)} would win: {bar}.")
    quote = _Quote(problem, dataset, offer, lever)
    if not quote.figure:
        return BreakEven(f"Its {_noun(lever)} is 0 already.")
    variants, shares = VariantSolver(plan, time_limit), {}

    def wins(step: int) -> bool:
        outcome = variants.best(quote.problem_at(quote.factor(step)))
        if outcome is None or not outcome.decisions.orders[offer].any():
            return False
        units = outcome.decisions.orders.sum(axis=1)
        shares[step] = float(units[offer] / units[award.rivals(offer)].sum())
        return True

    if variants.baseline.decisions.orders[offer].any():
        return BreakEven(f"It is a near tie: at its present {_noun(lever)} it wins in a plan just as good.")
    try:
        step = first_that(wins, quote.steps, stride=max(1, round(_FIRST_CUT * quote.steps)))
    except OutOfTime:
        if not shares:
            return BreakEven(OUT_OF_TIME)
        words = quote.words(min(shares))
        return BreakEven(f"It wins {words}. Time ran out, so a smaller cut may do.")
    if step is None:
        free = "given away" if lever == "price" else "free of emissions"
        return BreakEven(f"No {_noun(lever)} would win: it gets no order even with its goods {free}.")
    sentence = f"It begins to win {quote.words(step)}, and then gets {percent(shares[step], 0)} of the units."
    if variants.widest_gap > _ROUGH_GAP:
        sentence += f" Leave a margin: plans within {percent(variants.widest_gap, 2)} count as equally good."
    return BreakEven(sentence, quote.factor(step), quote.figure * quote.factor(step))


def _noun(lever: Lever) -> str:
    return "price" if lever == "price" else "emission figure"


class _Quote:
    """An offer's price or emissions as the tables give them, and the steps by which they can fall to 0.

    A price is in the offer's own currency. One figure falls in its fourth significant digit.
    Several fall together, by 0.1 % at a time.
    """

    def __init__(self, problem: Problem, dataset: Dataset, offer: int, lever: Lever) -> None:
        self._problem, self._lever = problem, lever
        keys = {"supplier": supplier_of(problem, offer), "product": product_of(problem, offer)}
        self._rows = list(dataset.rows("Offers"))
        self._own = {
            position: self._figures(row)
            for position, row in enumerate(self._rows)
            if all(fold(str(row.values.get(key, ""))) == fold(name) for key, name in keys.items())
        }
        offers, priced = problem.offers, problem.offers.priced[offer]
        own, upstream = (float(e[offer, priced].mean()) for e in (offers.emission, offers.upstream_emission))
        if not any(self._own.values()):
            # It gave none, so its figures are an estimate or its dirtiest rival's.
            self._own[len(self._rows)] = {"emission": own, "upstream emission": upstream}
            self._rows.append(Row(keys))
        given = {cell for figures in self._own.values() for cell in figures.items() if cell[1]}
        mean_price = float((offers.quoted_price[offer, priced] @ problem.probability).mean())
        self._currency = problem.currencies[offers.currency[offer, priced][0]] or problem.settings.currency
        self._is_single = len(given) == 1
        self.figure = (
            given.pop()[1] if self._is_single else mean_price if lever == "price" else own + upstream
        )
        self._step = 10.0 ** -decimals_for(self.figure) if self._is_single else self.figure / _STEPS_OF_A_CUT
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

    def words(self, step: int) -> str:
        factor = self.factor(step)
        now, then, cut = self._text(self.figure), self._text(self.figure * factor), percent(1 - factor)
        if self._is_single:
            return f"at {then} a unit, {cut if factor < 0.9995 else 'just'} below its {now}"
        what = "prices" if self._lever == "price" else "emission figures"
        return f"with all its {what} cut by {cut}, from an average of {now} a unit to {then}"

    def _text(self, figure: float) -> str:
        if self._lever == "price":
            return unit_price(figure, self._currency)
        digits = number(figure, decimals_for(self.figure))
        return f"{digits.rstrip('0').rstrip('.') if '.' in digits else digits} t"

    def _figures(self, row: Row) -> dict[str, float]:
        cells = ((name, row.values.get(name)) for name in _COLUMNS[self._lever])
        return {name: float(value) for name, value in cells if isinstance(value, int | float)}
