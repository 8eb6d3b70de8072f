"""Orders, and the terms on which suppliers take them. The paper has x alone, and none of these terms."""

from itertools import pairwise

from mip import BINARY, CONTINUOUS, INF, INTEGER, LinExpr, xsum

from ..problem.supply import kept_orders, stocks
from .big_m import order_step, round_up
from .variables import Model


def add_orders(model: Model) -> None:
    """x: the units of each offer that arrive in each period, in whole units or packs where they must be."""
    for o, t in model.orders_in(model.problem.offers.priced):
        step = order_step(model.problem, o, t)
        kind = INTEGER if step == 1 else CONTINUOUS
        model.orders[o, t] = model.add_var(f"order({o},{t})", ub=model.limit[o, t], var_type=kind)
        if step not in (0, 1):
            packs = model.add_var(f"packs({o},{t})", var_type=INTEGER)
            model += model.orders[o, t] == step * packs, f"order_multiple({o},{t})"


def add_following(model: Model) -> None:
    """Part of an order that is not firm follows demand, within the offer's capacity."""
    problem = model.problem
    for o, t in model.orders_in(problem.following.can_follow) if problem.following else ():
        model.following[o, t] = model.add_var(f"following({o},{t})")
        model += model.following[o, t] <= model.orders[o, t], f"part_of_order({o},{t})"
        if problem.offers.capacity[o, t] < INF:
            model.add_limit([(o, t)], problem.offers.capacity[o, t], f"capacity({o},{t})")


def add_price_levels(model: Model) -> None:
    """An order is 0 or reaches its minimum, and all of it gets the discount of the highest tier reached."""
    problem = model.problem
    for (o, t), order in model.orders.items():
        levels = _price_levels(model, o, t)
        if levels == [(0, model.limit[o, t], 0)]:
            model.paid_for[o, t] = 1 * order
        else:
            on = [model.add_var(f"at_level({o},{t},{n})", var_type=BINARY) for n in range(len(levels))]
            units = [model.add_var(f"units_at_level({o},{t},{n})") for n in range(len(levels))]
            model += xsum(on) <= 1, f"one_level({o},{t})"
            model += xsum(units) == order, f"levels({o},{t})"
            for n, (least, most, _) in enumerate(levels):
                model += units[n] >= least * on[n], f"level_from({o},{t},{n})"
                model += units[n] <= most * on[n], f"level_to({o},{t},{n})"
            model.paid_for[o, t] = xsum((1 - off) * units[n] for n, (_, _, off) in enumerate(levels))
        model.purchases[o, t] = (problem.offers.price[o, t] @ problem.probability) * model.paid_for[o, t]


def _price_levels(model: Model, o: int, t: int) -> list[tuple[float, float, float]]:
    """The least units, the most units and the discount of each level that the order can reach."""
    offers, step = model.problem.offers, order_step(model.problem, o, t)
    tiers = [(0.0, 0.0), *zip(offers.tier_from[o], offers.tier_discount[o], strict=True), (INF, 0.0)]
    levels = []
    for (start, discount), (end, _) in pairwise(tiers):
        just_below = round_up(end, step) - step if step else end * (1 - 1e-7)
        least = round_up(max(start, offers.min_order[o, t]), step)
        levels.append((least, min(just_below, model.limit[o, t]), discount))
    return [(least, most, discount) for least, most, discount in levels if least <= most]


def add_available(model: Model) -> None:
    """No more of an item is bought, over the whole plan and all sites, than the seller has left."""
    stock_of, left = stocks(model.problem)
    for stock, units in enumerate(left):
        first = model.offers[(stock_of == stock).argmax()]
        model.add_limit(model.orders_in(stock_of == stock), units, f"available({first})")


def add_internal(model: Model) -> None:
    """A store of our own keeps today's orders, and gets no more."""
    problem, kept = model.problem, kept_orders(model.problem)
    if problem.current_orders is not None:
        for o, t in model.orders_in(problem.suppliers.internal[problem.offers.supplier]):
            today = round_up(problem.current_orders[o, t], order_step(problem, o, t))
            model += model.orders[o, t] <= today, f"internal_to({o},{t})"
            model += model.orders[o, t] >= kept[o, t], f"internal_from({o},{t})"


def add_supplier_capacity(model: Model) -> None:
    """A supplier delivers no more than its capacity in a period, over all products."""
    capacity = model.problem.suppliers.capacity
    for (j, t), orders in model.deliveries.items():
        if capacity[j, t] < INF:
            model.add_limit(orders, capacity[j, t], f"supplier_capacity({j},{t})")


def add_min_order_value(model: Model) -> None:
    """In a period with any order, purchases from the supplier reach its minimum."""
    least = model.problem.suppliers.min_order_value
    for (j, t), orders in model.deliveries.items():
        if least[j, t]:
            reached = model.switch(f"reaches_min_value({j},{t})", orders)
            model += _basket(model, j, t) >= least[j, t] * reached, f"min_order_value({j},{t})"


def add_order_cost(model: Model) -> None:
    """A period with any order incurs the supplier's order cost, unless purchases reach free delivery."""
    suppliers = model.problem.suppliers
    for (j, t), orders in model.deliveries.items():
        if not suppliers.order_cost[j, t]:
            continue
        delivers = model.charged[j, t] = model.switch(f"delivers({j},{t})", orders)
        if (threshold := suppliers.free_delivery_from[j, t]) < INF:
            free = model.add_var(f"free({j},{t})", var_type=BINARY)
            model += free <= delivers, f"free_if_delivered({j},{t})"
            model += _basket(model, j, t) >= threshold * free, f"free_delivery({j},{t})"
            model.charged[j, t] = delivers - free


def add_fixed_cost(model: Model) -> None:
    """Any order incurs its supplier's fixed cost, once."""
    offers, suppliers = model.problem.offers, model.problem.suppliers
    for j in model.suppliers:
        if suppliers.fixed_cost[j]:
            model.used[j] = model.switch(f"used({j})", model.orders_in(offers.supplier == j))


def _basket(model: Model, j: int, t: int) -> LinExpr:
    """Purchases from a supplier in a period: after discounts, and before duty and freight."""
    return xsum(model.purchases[order] for order in model.deliveries[j, t])
