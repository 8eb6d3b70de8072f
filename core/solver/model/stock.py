"""Stock and backorders (equation 26)."""

import numpy as np

from ...problem.arrays import Floats
from .model import Model, StockPath, SupplyPath
from .program import Term


def add_true_stock(model: Model) -> None:
    """In each scenario, stock less backorders is all supply so far less all demand so far.

    Scenarios in which an order yields the same supply share one row for each product and period. The cost
    of that supply so far is convex and piecewise linear, with a kink at each scenario's demand so far, so it
    is split into one column for each stretch between kinks. That takes a fraction of the rows of a balance
    for each scenario, and has the same optimum.
    """
    problem = model.problem
    usable = problem.economics.usable[model.orders.cell]
    change = model.following.change(problem.economics.usable)
    alike: dict[bytes, list[int]] = {}
    for scenario in range(len(problem.scenarios)):
        alike.setdefault(usable[:, scenario].tobytes() + change[:, scenario].tobytes(), []).append(scenario)
    paths, total = list(alike.values()), change.sum(axis=0)
    if len(paths) > 2 and change.any():
        lowest, *inner, highest = sorted(paths, key=lambda each: total[each[0]])
        paths = [lowest, highest, *inner]
    for place, scenarios in enumerate(paths):
        own, share = scenarios[0], None
        if place > 1:
            share = _share_between(model, np.vstack([usable, change])[:, [paths[0][0], own, paths[1][0]]])
        _add_supply_path(model, usable[:, own], change[:, own], scenarios, share)


def _share_between(model: Model, yields: Floats) -> Floats | None:
    """By product: how far the middle one of three scenarios lies from the first to the last, if it does.

    `yields` is by order column and then following column.
    """
    product, count = np.append(model.orders.product, model.following.product), len(model.request.need)
    part, whole = (yields[:, 1:] - yields[:, :1]).T
    along, length = (np.bincount(product, each * whole, count) for each in (part, whole))
    share = np.clip(np.divide(along, length, out=np.zeros(count), where=length > 0), 0.0, 1.0)
    return share if np.allclose(part, share[product] * whole, rtol=0, atol=1e-12) else None


def _add_supply_path(
    model: Model, usable: Floats, change: Floats, scenarios: list[int], share: Floats | None
) -> None:
    """`usable` is by order column, and `change` by following column.

    With a `share`, the supply lies that far between the first two paths', and its rows need no orders.
    """
    problem, program, orders = model.problem, model.program, model.orders
    products, economics = problem.products, problem.economics
    due = products.net_demand[..., scenarios].cumsum(axis=1) - products.opening_stock[:, None, None]
    ascending = np.argsort(due, axis=2, kind="stable")
    kinks = np.maximum(np.take_along_axis(due, ascending, axis=2), 0.0)
    width = np.diff(kinks, axis=2, prepend=0.0, append=np.inf)
    stretch = np.full(width.shape, -1)
    stretch[width > 0] = program.add_columns(int((width > 0).sum()), upper=width[width > 0])
    model.stock_columns.append(stretch)
    following, fall = model.following, np.zeros(problem.offers.priced.shape)
    fall[following.cell] = np.minimum(change, 0.0)
    model.supply_paths.append(SupplyPath(usable + fall[orders.cell], kinks, stretch))

    row = np.arange(due.shape[0] * due.shape[1]).reshape(*due.shape[:2], 1)
    sources: list[Term]
    if share is None:
        sources = [
            (row[:, 1:], stretch[:, :-1], -1.0),
            (row[orders.product, orders.period, 0], orders.column, -usable),
            (row[following.product, following.period, 0], following.column, -change),
        ]
    else:
        ends = zip(model.supply_paths, (1 - share, share), strict=False)
        sources = [(row, path.stretch, -weight[:, None, None]) for path, weight in ends]
    program.add_rows(
        "stock balance",
        row.size,
        (row, stretch, 1.0),
        *sources,
        at_least=0.0,
        at_most=0.0,
        solved_for=stretch[..., -1] if len(scenarios) == 1 and change.any() else -1,
    )

    # Within a stretch, a further unit is held in the scenarios already met, and is owed in the others.
    probability = problem.probability[scenarios]
    met = np.pad(probability[ascending].cumsum(axis=2), ((0, 0), (0, 0), (1, 0)))
    holding = economics.holding_cost[..., None]
    owing = (economics.backorder_cost + problem.settings.omega * economics.typical_price[:, None])[..., None]
    slope = holding * met - owing * (met[..., -1:] - met)
    model.goals["cost"].add(stretch[width > 0], slope[width > 0])
    model.goals["cost"].constant += float(
        (np.where(due > 0, owing * due, -holding * due) @ probability).sum()
    )

    if not any("stock" in rule.reads for rule in problem.rules):
        return
    ranks = np.argsort(ascending, axis=2)
    for scenario in range(len(scenarios)):
        above_its_kink = np.where(np.arange(width.shape[2]) > ranks[..., scenario, None], stretch, -1)
        model.stock_paths.append(StockPath(above_its_kink, np.maximum(-due[..., scenario], 0.0)))


def add_planned_stock(model: Model) -> None:
    """The paper's one path: net[t] = net[t-1] + supply - demand + shortage - surplus, in every scenario."""
    problem, program, orders = model.problem, model.program, model.orders
    products, economics = problem.products, problem.economics
    shape = products.demand.shape
    stock, backorder = program.add_columns((2, *shape[:2], 1))
    shortage, surplus = program.add_columns((2, *shape))
    model.planned_stock = stock[..., 0], backorder[..., 0]
    model.stock_columns += [stock, backorder, shortage, surplus]

    row = np.arange(products.demand.size).reshape(shape)
    balance = -products.net_demand
    balance[:, 0] += products.opening_stock[:, None]
    program.add_rows(
        "stock balance",
        row.size,
        (row, stock, 1.0),
        (row, backorder, -1.0),
        (row[:, 1:], stock[:, :-1], -1.0),
        (row[:, 1:], backorder[:, :-1], 1.0),
        (row, shortage, -1.0),
        (row, surplus, 1.0),
        (row[orders.product, orders.period], orders.column[:, None], -economics.usable[orders.cell]),
        at_least=balance,
        at_most=balance,
    )
    model.goals["cost"].add(stock[..., 0], economics.holding_cost)
    model.goals["cost"].add(backorder[..., 0], economics.backorder_cost)
    for goal in ("cost", "carbon"):
        model.goals[goal].add([shortage, surplus], problem.settings.omega * problem.probability)
    model.stock_paths.append(StockPath(stock, np.zeros(shape[:2])))
