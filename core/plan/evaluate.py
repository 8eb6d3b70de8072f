"""Every figure of a plan, from its decisions alone. The same code prices our plans and a manager's."""

import numpy as np

from ..problem.arrays import Bools, Floats
from ..problem.economics import reused_share
from ..problem.problem import Problem
from ..problem.rebates import rebates_earned
from ..problem.sums import by_product, by_supplier, mean_absolute_deviation, scenario_units, truck_load
from ..problem.terms.discount import discount_reached
from ..problem.terms.free_delivery import is_delivered_free
from ..problem.threshold import import_years
from .outcome import Decisions, Outcome, Summary
from .unit_cost import unit_cost

_SUPPLIERS_SOURCES = ("Upstream", "Suppliers' trucks")


def evaluate(problem: Problem, decisions: Decisions, paid: Floats | None = None) -> Outcome:
    """`paid` is by offer and period: a price, delivered and duty paid, in place of the offer's; or NaN."""
    offers, products, economics = problem.offers, problem.products, problem.economics
    orders, probability = decisions.orders, problem.probability
    as_quoted = orders if paid is None else np.where(np.isnan(paid), orders, 0.0)
    discount = discount_reached(problem, as_quoted)
    per_unit = unit_cost(problem, discount, paid)
    spend = orders * (per_unit["Purchases"] @ probability)
    rebates = rebates_earned(problem, orders, np.where(as_quoted > 0, spend, 0.0))
    border_charge, years = orders * per_unit["Border charge"][..., 0], import_years(problem)
    for year in (each for each in years if each.is_exempt(orders)):
        border_charge[year.counted] = 0.0

    units = decisions.units(problem)
    supply = by_product(problem, units * economics.usable)
    net_stock, mismatch = _stock_paths(problem, supply, decisions.planned_stock)
    stock, backorder = np.maximum(net_stock, 0.0), np.maximum(-net_stock, 0.0)
    shortage, surplus = np.maximum(-mismatch, 0.0), np.maximum(mismatch, 0.0)
    sound_units = by_product(problem, units * (1 - offers.defect_rate))

    goods = {part: _total(orders, amounts) for part, amounts in per_unit.items()}
    in_every_scenario = np.ones(len(probability))
    # A price paid includes delivery.
    is_hauled = (by_supplier(problem, as_quoted) > 0) | (by_supplier(problem, orders) == 0)
    costs = goods | {
        "Freight": goods["Freight"] + (decisions.trucks * problem.trucks.cost)[is_hauled].sum(),
        "Border charge": border_charge.sum() * in_every_scenario,
        "Rebates": (0.0 - rebates.sum()) * in_every_scenario,
        **_other_costs(problem, decisions, spend, stock, backorder),
    }
    if decisions.following is not None:
        for part, amounts in _cost_of_change(
            problem, units - orders[..., None], border_charge > 0, paid
        ).items():
            costs[part] = costs[part] + amounts
    scenario_cost = np.sum(list(costs.values()), axis=0)
    emitted = _emissions(problem, units, decisions.trucks)
    capped = _under_the_cap(problem, emitted)
    uncapped = {source: tonnes @ probability for source, tonnes in emitted.items() if source not in capped}
    capped_tonnes, all_tonnes = (np.sum(list(each.values()), axis=(0, 1)) for each in (capped, emitted))

    never, late = missed_units(problem, backorder, shortage)
    needed = products.demand.sum(axis=1) @ probability
    worth = _unit_worth(problem, needed)
    demand = float(worth @ needed) or 1.0
    summary = Summary(
        expected_cost=float(scenario_cost @ probability),
        capped_emissions=float(capped_tonnes @ probability),
        total_emissions=float(all_tonnes @ probability),
        average_score=_average_score(problem, orders, spend),
        fill_rate=max(0.0, 1 - float(worth @ never) / demand),
        on_time_rate=max(0.0, 1 - float(worth @ late) / demand),
    )
    cost_spread = mean_absolute_deviation(problem, np.sum(list(goods.values()), axis=0))
    # The spreads are those of the planned orders, or they would punish following demand.
    weighed = economics.capped_emission if problem.is_paper else economics.total_emission
    carbon_spread = mean_absolute_deviation(problem, _total(orders, weighed))
    if problem.is_paper:
        unmet = float((shortage + surplus).sum(axis=(0, 1)) @ probability)
    else:
        unmet = float(economics.typical_price @ backorder.sum(axis=1) @ probability)
    return Outcome(
        decisions=decisions,
        lowest=units.min(axis=2),
        highest=units.max(axis=2),
        discount=discount,
        spend=spend,
        rebates=rebates,
        border_charge=border_charge,
        imported={year.year: year.imported(orders) for year in years},
        supply=supply,
        stock=stock,
        backorder=backorder,
        shortage=shortage,
        surplus=surplus,
        collected=sound_units * (products.return_rate + products.collect_rate),
        remanufactured=sound_units * reused_share(problem),
        load=truck_load(problem, orders),
        costs=costs,
        capped=capped,
        uncapped=uncapped,
        scenario_cost=scenario_cost,
        cost_spread=cost_spread,
        carbon_spread=carbon_spread,
        unmet=unmet,
        goals=_goal_values(problem, orders, summary, cost_spread, carbon_spread, unmet),
        summary=summary,
    )


def usable_supply(problem: Problem, orders: Floats) -> Floats:
    """By product, period and scenario, of the planned orders."""
    return by_product(problem, orders[..., None] * problem.economics.usable)


def capped_emissions(
    problem: Problem, orders: Floats, trucks: Floats, following: Floats | None = None
) -> dict[str, Floats]:
    """For each source under the cap, tonnes by period and scenario."""
    return _under_the_cap(problem, _emissions(problem, scenario_units(problem, orders, following), trucks))


def _cost_of_change(
    problem: Problem, change: Floats, is_charged: Bools, paid: Floats | None
) -> dict[str, Floats]:
    """By scenario: what following demand adds, without discounts. `is_charged` is about the border."""
    per_unit = unit_cost(problem, paid=paid)
    per_unit["Border charge"] = per_unit["Border charge"] * is_charged[..., None]
    return {part: np.einsum("ots,ots->s", change, amounts) for part, amounts in per_unit.items()}


def _under_the_cap(problem: Problem, emitted: dict[str, Floats]) -> dict[str, Floats]:
    outside = () if problem.settings.cap_covers == "all" else _SUPPLIERS_SOURCES
    return {source: tonnes for source, tonnes in emitted.items() if source not in outside}


def _emissions(problem: Problem, units: Floats, trucks: Floats) -> dict[str, Floats]:
    economics, own = problem.economics, problem.trucks.own
    in_every_scenario = np.ones(len(problem.scenarios))
    driven = (trucks * economics.trip_emission).sum(axis=0)
    return {
        "Goods": np.einsum("ots,ots->ts", units, economics.own_emission),
        "Remanufacturing": np.einsum("ots,ots->ts", units, economics.remanufacturing_emission),
        "Own trucks": np.outer(driven @ own, in_every_scenario),
        "Upstream": np.einsum("ots,ots->ts", units, economics.upstream_emission),
        "Suppliers' trucks": np.outer(driven @ ~own, in_every_scenario),
    }


def missed_units(problem: Problem, backorder: Floats, shortage: Floats) -> tuple[Floats, Floats]:
    """By product: the expected demand that is never delivered, and that not delivered in its own period."""
    demand = problem.products.demand
    never = np.minimum(backorder[:, -1] + shortage.sum(axis=1), demand.sum(axis=1))
    late = np.maximum(np.minimum(backorder + shortage, demand).sum(axis=1), never)
    return never @ problem.probability, late @ problem.probability


def _unit_worth(problem: Problem, needed: Floats) -> Floats:
    """Tonnes and pieces do not add up, so they count by price. A line with none counts as an average one."""
    price = problem.economics.typical_price
    if len(set(problem.products.unit)) < 2 or not price.any():
        return np.ones(len(needed))
    average = (price * needed)[price > 0].mean()
    return np.where(price > 0, price, average / np.where(needed > 0, needed, 1.0))


def _total(quantity: Floats, per_unit: Floats) -> Floats:
    """By scenario."""
    return np.asarray(np.einsum("ot,ots->s", quantity, per_unit))


def _stock_paths(problem: Problem, supply: Floats, planned_stock: Floats | None) -> tuple[Floats, Floats]:
    """Stock less backorders, and the surplus (+) or shortage (-) that does not carry over."""
    products = problem.products
    change = supply - products.net_demand
    if planned_stock is None:
        net_stock, mismatch = products.opening_stock[:, None, None] + change.cumsum(axis=1), 0 * change
    else:
        planned_change = np.diff(planned_stock, axis=1, prepend=products.opening_stock[:, None])
        net_stock, mismatch = planned_stock[..., None] + 0 * change, change - planned_change[..., None]
    # Differences of large sums leave dust, which must not show as a backorder.
    dust = 1e-9 * products.demand.sum(axis=1, keepdims=True)
    return np.where(np.abs(net_stock) > dust, net_stock, 0.0), np.where(
        np.abs(mismatch) > dust, mismatch, 0.0
    )


def _other_costs(
    problem: Problem, decisions: Decisions, spend: Floats, stock: Floats, backorder: Floats
) -> dict[str, Floats]:
    suppliers, economics, allowances = problem.suppliers, problem.economics, decisions.allowances_by_scenario
    in_every_scenario = np.ones(len(problem.scenarios))
    ordered = by_supplier(problem, decisions.orders) > 0
    is_free = is_delivered_free(problem, spend)
    return {
        "Placing orders": suppliers.order_cost[ordered & ~is_free].sum() * in_every_scenario,
        "Supplier fixed costs": suppliers.fixed_cost[ordered.any(axis=1)].sum() * in_every_scenario,
        "Holding stock": _total(economics.holding_cost, stock),
        "Backorders": _total(economics.backorder_cost, backorder),
        "Carbon charges": problem.carbon.buy_price @ allowances.bought * in_every_scenario,
        "Allowances sold": (0.0 - problem.carbon.sell_price @ allowances.sold) * in_every_scenario,
    }


def _average_score(problem: Problem, orders: Floats, spend: Floats) -> float | None:
    if not problem.criteria or not orders.any():
        return None
    return float(np.average(problem.offers.score, weights=spend if spend.any() else orders))


def _goal_values(
    problem: Problem, orders: Floats, summary: Summary, cost_spread: float, carbon_spread: float, unmet: float
) -> dict[str, float]:
    settings, economics, score = problem.settings, problem.economics, problem.offers.score
    cost = summary.expected_cost + settings.lambda_cost * cost_spread + settings.omega * unmet
    carbon = settings.lambda_carbon * carbon_spread
    green = 0.0
    if problem.is_paper:
        carbon += summary.capped_emissions + settings.omega * unmet
        green = len(problem.criteria) * float((score * orders).sum())
    else:
        carbon += summary.total_emissions
        if problem.criteria and economics.outlay:
            points_lost = economics.typical_price[problem.offers.product, None] * (10 - score) * orders
            green = 10 - float(points_lost.sum()) / economics.outlay
    return {"cost": cost, "carbon": carbon if economics.has_emissions else 0.0, "green": green}
