"""The paper's constraints (23)–(33), one function for each family."""

from itertools import product as grid

from mip import INF, INTEGER, LinExpr, xsum

from ..problem.arrays import Floats
from .totals import Totals
from .variables import Index, Model


def add_trucks(model: Model) -> None:
    """(27)–(33): whole trucks carry each delivery, and in the paper's model one truck at most."""
    problem, trucks = model.problem, model.problem.trucks
    load = problem.products.load[problem.offers.product]
    for (j, t), orders in model.deliveries.items():
        kinds = [k for k in model.truck_kinds if trucks.serves[j, t, k]]
        for k in kinds:
            model.trucks[j, t, k] = model.add_var(f"trucks({j},{t},{k})", var_type=INTEGER)
        if trucks.needed[j]:
            room = xsum(trucks.capacity[j, t, k] * model.trucks[j, t, k] for k in kinds)
            model += xsum(load[o] * model.orders[o, t] for o, _ in orders) <= room, f"load({j},{t})"  # (27)
        if kinds and problem.is_paper:
            model += xsum(model.trucks[j, t, k] for k in kinds) <= 1, f"one_truck({j},{t})"  # (31)


def add_planned_stock(model: Model, totals: Totals) -> None:
    """(26) in `paper`: one path of stock and backorders, from which each scenario differs by δ⁺ or δ⁻."""
    products = model.problem.products
    for i in model.products:
        before = products.opening_stock[i]
        for t in model.periods:
            stock, backorder = model.add_var(f"stock({i},{t})"), model.add_var(f"backorder({i},{t})")
            for s in model.scenarios:
                surplus = model.add_var(f"surplus({i},{t},{s})")
                shortage = model.add_var(f"shortage({i},{t},{s})")
                left = totals.supply[i, t, s] + products.open_orders[i, t] + before - products.demand[i, t, s]
                model += stock - backorder + surplus - shortage == left, f"balance({i},{t},{s})"  # (26)
                model.stock[i, t, s], model.backorders[i, t, s] = stock, backorder
                model.mismatch[i, t, s] = surplus + shortage
            before = stock - backorder


def add_true_stock(model: Model, totals: Totals) -> None:
    """(26) in `practical`: each scenario has its own path of stock and backorders, and so needs no δ."""
    products = model.problem.products
    for i, s in grid(model.products, model.scenarios):
        before = products.opening_stock[i]
        for t in model.periods:
            stock = model.stock[i, t, s] = model.add_var(f"stock({i},{t},{s})")
            backorder = model.backorders[i, t, s] = model.add_var(f"backorder({i},{t},{s})")
            left = totals.supply[i, t, s] + products.open_orders[i, t] + before - products.demand[i, t, s]
            model += stock - backorder == left, f"balance({i},{t},{s})"  # (26)
            before = stock - backorder


def add_service_level(model: Model, totals: Totals, need: Floats) -> None:
    """`practical` only: each product's expected usable supply reaches its need."""
    for i in model.products:
        model += totals.expected_supply[i] >= need[i], f"service_level({i})"


def add_carbon_cap(model: Model, totals: Totals) -> None:
    """(23): allowances cover the capped tonnes of every scenario, in each period or once for the whole plan.

    A fine or a tax is an allowance that can be bought and not sold. The quotes of (24) and (25) are data.
    With firm periods, each scenario trades for itself.
    """
    for scenarios in [(s,) for s in model.scenarios] if model.problem.following else [model.scenarios]:
        _add_allowances(model, totals, scenarios)


def _add_allowances(model: Model, totals: Totals, scenarios: tuple[Index, ...]) -> None:
    """One course of trading, which serves all of these scenarios."""
    carbon, saved, sold_so_far = model.problem.carbon, LinExpr(), LinExpr()
    for periods in [model.periods] if carbon.settled_once else [(t,) for t in model.periods]:
        t = periods[-1]
        key = f"({t},{scenarios[0]})" if model.problem.following else f"({t})"
        bought = model.add_var(f"bought{key}", ub=0 if carbon.regime == "hard cap" else INF)
        sold = model.add_var(f"sold{key}", ub=INF if carbon.sells else 0)
        banked = model.add_var(f"banked{key}", ub=INF if carbon.banking else 0)
        for s in scenarios:
            model.bought[t, s], model.sold[t, s], model.banked[t, s] = bought, sold, banked
            tonnes = xsum(totals.capped_tonnes[period, s] for period in periods)
            model += (
                tonnes <= bought - sold + saved - banked + carbon.granted[t],
                f"carbon_cap({t},{s})",
            )  # (23)
        saved, sold_so_far = 1 * banked, sold_so_far + sold
        model += sold_so_far <= carbon.granted[: t + 1].sum(), f"sell_only_granted{key}"
