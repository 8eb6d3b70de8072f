"""Rechecks every limit on a plan's own figures, without the solver."""

from collections.abc import Iterator

import numpy as np

from ..problem.positions import distinct
from ..problem.problem import Bools, Floats, Problem
from ..problem.rule_scope import barred_by, offers_of, orders_of, periods_of, products_of, shares_of
from ..problem.rules import Rule, period_phrase
from ..text.numbers import money, number, percent, tonnes
from ..text.words import counted
from .outcome import Breach, Outcome
from .sums import by_product, by_supplier


def breaches(problem: Problem, outcome: Outcome, need: Floats | None = None) -> list[Breach]:
    """Every limit that the plan breaks. `need` is by product, where capacity has lowered it."""
    found = [
        *_order_terms(problem, outcome.decisions.orders),
        *_deliveries(problem, outcome),
        *_service_level(problem, outcome, problem.economics.need if need is None else need),
        *_carbon(problem, outcome),
    ]
    for rule in problem.rules:
        sentence = rule.sentence(problem.settings.currency)
        found += [
            Breach(rule.kind, f"{sentence}, but {how}.", rule) for how in _broken(problem, outcome, rule)
        ]
    return found


def exceeds(amount: Floats | float, limit: Floats | float) -> Bools:
    """Beyond the limit by more than a solver's tolerance."""
    return np.asarray(amount > limit + 1e-6 * np.maximum(np.abs(limit), 1.0))


def _order(problem: Problem, orders: Floats, offer: int, period: int) -> str:
    product = problem.products.names[problem.offers.product[offer]]
    supplier = problem.suppliers.names[problem.offers.supplier[offer]]
    when = period_phrase(problem.periods[period])
    return f"{number(orders[offer, period])} of {product} from {supplier} in {when}"


def _order_terms(problem: Problem, orders: Floats) -> Iterator[Breach]:
    offers = problem.offers
    checks: list[tuple[str, Bools, str, Floats | None]] = [
        ("offer", ~offers.priced, "has no price", None),
        ("lead time", offers.priced & ~problem.economics.deliverable, "is inside the lead time", None),
        ("capacity", exceeds(orders, offers.capacity), "is above the offer's capacity of ", offers.capacity),
        ("min order", exceeds(offers.min_order, orders), "is below the minimum order of ", offers.min_order),
    ]
    if problem.settings.whole_units:
        checks.append(("whole units", orders != np.round(orders), "is not a whole number", None))
    for limit, broken, how, figure in checks:
        for offer, period in np.argwhere(broken & (orders > 0)):
            allowed = "" if figure is None else number(figure[offer, period])
            yield Breach(limit, f"The order for {_order(problem, orders, offer, period)} {how}{allowed}.")


def _deliveries(problem: Problem, outcome: Outcome) -> Iterator[Breach]:
    suppliers, trucks = problem.suppliers, outcome.decisions.trucks
    units = by_supplier(problem, outcome.decisions.orders)
    room = (trucks * problem.trucks.capacity).sum(axis=2)

    def delivery(supplier: int, period: int) -> str:
        return f"The delivery from {suppliers.names[supplier]} in {period_phrase(problem.periods[period])}"

    for j, t in np.argwhere(exceeds(units, suppliers.capacity)):
        text = f"is {number(units[j, t])} units, above its capacity of {number(suppliers.capacity[j, t])}"
        yield Breach("supplier capacity", f"{delivery(j, t)} {text}.")
    for j, t in np.argwhere(exceeds(outcome.load, room) & problem.trucks.needed[:, None]):
        text = f"is a load of {number(outcome.load[j, t])}, and its trucks carry {number(room[j, t])}"
        yield Breach("trucks", f"{delivery(j, t)} {text}.")
    if problem.is_paper:
        for j, t in np.argwhere(trucks.sum(axis=2) > 1):
            yield Breach("trucks", f"{delivery(j, t)} takes more than the one truck of the paper's model.")


def _service_level(problem: Problem, outcome: Outcome, need: Floats) -> Iterator[Breach]:
    if problem.is_paper:
        return
    supplied = outcome.supply.sum(axis=1) @ problem.probability
    for product in np.flatnonzero(exceeds(need, supplied)):
        name = problem.products.names[product]
        text = (
            f"The orders for {name} leave {number(need[product] - supplied[product])} of the need uncovered."
        )
        yield Breach("service level", text)


def _carbon(problem: Problem, outcome: Outcome) -> Iterator[Breach]:
    carbon, allowances = problem.carbon, outcome.decisions.allowances
    if carbon.regime == "none":
        return
    emitted = carbon.settled(np.sum(list(outcome.capped.values()), axis=0)).max(axis=1)
    covered = carbon.granted + allowances.bought - allowances.sold - np.diff(allowances.banked, prepend=0.0)
    for t in np.flatnonzero(exceeds(emitted, covered)):
        when = "over the whole plan" if carbon.settled_once else f"in {period_phrase(problem.periods[t])}"
        yield Breach(
            "hard cap" if carbon.regime == "hard cap" else "allowances",
            f"Emissions {when} reach {tonnes(emitted[t])} in the worst "
            f"scenario, and only {tonnes(covered[t])} are allowed.",
        )
    if exceeds(allowances.sold.cumsum(), carbon.granted.cumsum() * carbon.sells).any():
        yield Breach("allowances", "More allowances are sold than have been granted.")


def _broken(problem: Problem, outcome: Outcome, rule: Rule) -> Iterator[str]:
    """Each way in which the plan breaks the rule, to follow "but"."""
    orders, offers = outcome.decisions.orders, problem.offers
    match rule.kind:
        case "exclude" | "min score":
            for offer, period in np.argwhere(barred_by(problem, rule) & (orders > 0)):
                yield f"the plan orders {_order(problem, orders, offer, period)}"
        case "max share" | "min share":
            yield from _broken_shares(problem, orders.sum(axis=1), rule)
        case "max suppliers":
            used = len(distinct(offers.supplier[offers_of(problem, rule) & orders.any(axis=1)]))
            if used > rule.value:
                yield f"the plan uses {counted(used, 'supplier')}"
        case "budget":
            spend = float(outcome.spend[orders_of(problem, rule)].sum())
            if exceeds(spend, rule.value):
                yield f"they come to {money(spend, problem.settings.currency)}"
        case "storage":
            load = problem.products.load * products_of(problem, rule)
            peak = np.tensordot(load, outcome.stock, axes=1).max(axis=1)
            for t in np.flatnonzero(exceeds(peak, rule.value) & periods_of(problem, rule)):
                yield f"it can reach {number(peak[t])} in {period_phrase(problem.periods[t])}"


def _broken_shares(problem: Problem, units: Floats, rule: Rule) -> Iterator[str]:
    offers = problem.offers
    totals = by_product(problem, units)
    won = dict(zip(zip(offers.supplier.tolist(), offers.product.tolist(), strict=True), units, strict=True))
    for supplier, product in shares_of(problem, rule):
        actual, limit = won.get((supplier, product), 0.0), rule.value * totals[product]
        if exceeds(actual, limit) if rule.kind == "max share" else exceeds(limit, actual):
            share = percent(actual / totals[product])
            yield f"{problem.suppliers.names[supplier]} gets {share} of {problem.products.names[product]}"
