"""A plan against what the buyer does today, both priced by the same code."""

from dataclasses import dataclass, replace

import numpy as np

from ..plan.limits import breaches
from ..plan.outcome import Breach, Outcome
from ..plan.plan import Plan
from ..problem.problem import Floats, Problem
from ..solver.pricing import price_orders
from ..text.numbers import money, percent
from ..text.words import counted, listing
from .costs import expected_costs
from .difference import Difference

# Below this share of a saving, the cost of being short is not worth a sentence.
_NOTABLE_SHARE = 0.1
# A plan that meets this much less of the demand says so in the same breath as its saving.
_NOTABLE_SHORTFALL = 0.02


@dataclass(frozen=True, eq=False)
class Comparison:
    """Our plan beside other orders for the same problem."""

    problem: Problem
    ours: Outcome
    theirs: Outcome
    broken: tuple[Breach, ...]
    """The limits that their orders break."""
    name: str
    """Their orders, as a noun in the singular: "today's plan"."""

    @property
    def difference(self) -> Difference:
        """Ours less theirs."""
        return Difference.between(self.ours.summary, self.theirs.summary)

    @property
    def saving(self) -> float:
        """Negative where ours costs more."""
        return 0.0 - self.difference.cost

    @property
    def sentence(self) -> str:
        """Such as "This plan saves $3.02 M (7.3 %) against today's plan."."""
        if not self.saving:
            return f"This plan costs the same as {self.name}."
        size, base = self._money(abs(self.saving)), self.theirs.summary.expected_cost
        if base > 0 and abs(self.saving) / base >= 0.0005:
            size += f" ({percent(abs(self.saving) / base)})"
        if self.saving > 0:
            unmet = f", but meets {percent(-self.difference.fill_rate)} less of the demand"
            return f"This plan saves {size} against {self.name}{unmet if self._saves_by_going_short else ''}."
        return f"This plan costs {size} more than {self.name}."

    @property
    def caveat(self) -> str:
        """To stand beside a saving that is an upper limit; otherwise empty."""
        problem = self.problem
        limited = np.isfinite(problem.offers.capacity).any() or np.isfinite(problem.suppliers.capacity).any()
        if self.saving <= 0 or limited:
            return ""
        lacking = "capacities" if problem.rules else "capacities or rules"
        return f"That is an upper limit on the saving, because the data has no {lacking}."

    @property
    def remarks(self) -> list[str]:
        """What else differs, without which the figure would mislead."""
        said = {"fill_rate": 0.0, "on_time_rate": 0.0} if self._saves_by_going_short else {}
        effects = replace(self.difference, **said).effects()
        gains, losses = ([text for text, better in effects if better == wanted] for wanted in (True, False))
        found = []
        if gains:
            found.append(f"{'In return it' if self.saving < 0 else 'It also'} {listing(gains)}.")
        if losses:
            found.append(f"{'But it' if gains or self.saving >= 0 else 'It also'} {listing(losses)}.")
        shortage = self.savings_by_cost().get("Backorders", 0.0)
        if self.saving > 0 and shortage > _NOTABLE_SHARE * self.saving:
            part = "All" if shortage >= self.saving else self._money(shortage)
            found.append(f"{part} of the saving comes from running short less often.")
        if self.broken:
            limits = counted(len(self.broken), "limit")
            found.append(f"{self.name[0].upper()}{self.name[1:]} breaks {limits} that this plan keeps.")
        return found

    @property
    def sentences(self) -> list[str]:
        return [self.sentence, *filter(None, [self.caveat]), *self.remarks]

    def savings_by_cost(self) -> dict[str, float]:
        """Theirs less ours, for each part of the cost that differs. They add up to the saving."""
        ours, theirs = (expected_costs(self.problem, each) for each in (self.ours, self.theirs))
        return {part: theirs[part] - ours[part] for part in ours if abs(theirs[part] - ours[part]) > 0.005}

    @property
    def _saves_by_going_short(self) -> bool:
        return self.saving > 0 and self.difference.fill_rate < -_NOTABLE_SHORTFALL

    def _money(self, amount: float) -> str:
        return money(amount, self.problem.settings.currency, short=True)


def against_today(plan: Plan) -> Comparison:
    """Against the Current plan sheet, or else the cheapest offers. The plan must have an outcome."""
    if plan.problem.current_orders is not None:
        return compare(plan, plan.problem.current_orders, "today's plan")
    name = "buying each period's demand from the cheapest offer"
    return compare(plan, cheapest_offer_orders(plan.problem), name)


def compare(plan: Plan, orders: Floats, name: str) -> Comparison:
    """A delivery that is the same as ours keeps our trucks, so that only real differences show."""
    problem, ours = plan.problem, solved_outcome(plan)
    theirs = ours if np.array_equal(orders, ours.decisions.orders) else price_orders(problem, orders)
    same = np.isclose(theirs.load, ours.load, rtol=1e-9)[..., None]
    trucks = np.where(same, ours.decisions.trucks, theirs.decisions.trucks)
    if not np.array_equal(trucks, theirs.decisions.trucks):
        theirs = price_orders(problem, orders, trucks)
    return Comparison(problem, ours, theirs, tuple(breaches(problem, theirs, plan.need)), name)


def solved_outcome(plan: Plan) -> Outcome:
    if plan.outcome is None:
        raise ValueError(f"a plan whose status is “{plan.status}” has no orders to explain")
    return plan.outcome


def cheapest_offer_orders(problem: Problem) -> Floats:
    """Each period's expected demand, after opening stock and allowing for defects, at the lowest price.

    Capacities, minimum orders and rules are ignored. Demand in a period in which nobody can deliver is
    bought in the last period before it in which somebody can, or else in the first one after.
    """
    offers, products, economics = problem.offers, problem.products, problem.economics
    usable = economics.usable @ problem.probability
    price = np.where(economics.deliverable & (usable > 0), economics.expected_price, np.inf)
    due = (products.demand @ problem.probability).cumsum(axis=1) - products.opening_stock[:, None]
    orders = np.zeros(price.shape)
    for product in range(len(products.names)):
        rivals = np.flatnonzero(offers.product == product)
        periods = np.flatnonzero(np.isfinite(price[rivals]).any(axis=0)).tolist()
        supplied = 0.0
        for period, following in zip(periods, [*periods[1:], len(problem.periods)], strict=False):
            cell = rivals[price[rivals, period].argmin()], period
            units = max(0.0, due[product, following - 1] - supplied) / usable[cell]
            orders[cell] = abs(np.ceil(units - 1e-9)) if problem.settings.whole_units else units
            supplied += orders[cell] * usable[cell]
    return orders
