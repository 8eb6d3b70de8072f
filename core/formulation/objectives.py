"""The three goals, (15)–(22)."""

from collections.abc import Mapping
from itertools import product as grid

from mip import LinExpr, xsum

from .totals import Totals
from .variables import Model


def cost_goal(model: Model, totals: Totals) -> LinExpr:
    """(18): z₁ = E[money] + λ₁ · MAD(goods cost) + ω · D."""
    settings = model.problem.settings
    varying = (totals.goods_cost[s] + _stock_cost(model, s) + _carbon_cost(model, s) for s in model.scenarios)
    money = model.expected(varying) + _charges(model)  # (15)
    return (
        money
        + settings.lambda_cost * _spread(model, "cost", totals.planned_cost)
        + settings.omega * _unmet(model)
    )


def carbon_goal(model: Model, totals: Totals) -> LinExpr:
    """(19): z₂ = E[tonnes] + λ₂ · MAD(tonnes). `paper` counts only those under the cap, and adds ω · D."""
    settings = model.problem.settings
    tonnes = [xsum(totals.capped_tonnes[t, s] for t in model.periods) for s in model.scenarios]  # (16)
    if not model.problem.is_paper:
        tonnes = [tonnes[s] + totals.uncapped_tonnes[s] for s in model.scenarios]
    robust = model.expected(tonnes) + settings.lambda_carbon * _spread(model, "carbon", totals.planned_tonnes)
    return robust + settings.omega * _unmet(model) if model.problem.is_paper else robust


def green_goal(model: Model) -> LinExpr:
    """(17), (20): z₃, to be maximised.

    `paper` adds up the scores of every unit, and so rewards buying. `practical` takes from a full 10 the
    points that each unit falls short, weighted by its typical price.
    """
    problem, score = model.problem, model.problem.offers.score
    if problem.is_paper:
        return xsum(len(problem.criteria) * score[order] * x for order, x in model.orders.items())
    worth = problem.economics.typical_price[problem.offers.product] / (problem.economics.outlay or 1.0)
    return 10 - xsum(worth[o] * (10 - score[o, t]) * x for (o, t), x in model.orders.items())


def _spread(model: Model, name: str, outcomes: Mapping[int, LinExpr]) -> LinExpr:
    """(11)–(13), (21), (22): E|ξ − Eξ| = E[(ξ − Eξ) + 2θ], which is 2 · E[θ]."""
    mean = model.expected(outcomes[s] for s in model.scenarios)
    below = [model.add_var(f"{name}_below_mean({s})") for s in model.scenarios]  # θ
    for s in model.scenarios:
        model += outcomes[s] - mean + below[s] >= 0, f"{name}_spread({s})"
    return 2 * model.expected(below)


def _unmet(model: Model) -> LinExpr:
    """D, which ω weighs: in `paper` the units of δ, and in `practical` the worth of the backorders."""
    problem, chance = model.problem, model.problem.probability
    if problem.is_paper:
        return xsum(chance[s] * units for (_, _, s), units in model.mismatch.items())
    worth = problem.economics.typical_price
    return xsum(chance[s] * worth[i] * units for (i, _, s), units in model.backorders.items())


def _stock_cost(model: Model, s: int) -> LinExpr:
    """The terms of (15) in r and b."""
    holding, backorder = model.problem.economics.holding_cost, model.problem.economics.backorder_cost
    return xsum(
        holding[i, t] * model.stock[i, t, s] + backorder[i, t] * model.backorders[i, t, s]
        for i, t in grid(model.products, model.periods)
    )


def _carbon_cost(model: Model, s: int) -> LinExpr:
    """The terms of (15) in α and β."""
    carbon, settled = model.problem.carbon, [t for t in model.periods if (t, s) in model.bought]
    return xsum(
        carbon.buy_price[t] * model.bought[t, s] - carbon.sell_price[t] * model.sold[t, s] for t in settled
    )


def _charges(model: Model) -> LinExpr:
    """The terms of (15) in q, the suppliers' charges and what comes back. No scenario changes them."""
    suppliers = model.problem.suppliers
    return (
        xsum(model.problem.trucks.cost[j, t, k] * trucks for (j, t, k), trucks in model.trucks.items())
        + xsum(suppliers.order_cost[j, t] * charged for (j, t), charged in model.charged.items())
        + xsum(suppliers.fixed_cost[j] * used for j, used in model.used.items())
        - xsum(model.rewards)
    )
