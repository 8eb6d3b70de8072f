"""What each ordered unit adds to the three goals (equations 15-19), and the targets on a plan."""

import numpy as np

from ...problem.arrays import Floats, Ints
from ...problem.problem import Problem
from .model import Model
from .program import Linear, magnitude


def add_goods_cost(model: Model) -> None:
    """E[goods cost] + λ₁ · MAD(goods cost)."""
    problem, orders, following = model.problem, model.orders, model.following
    cost = _unit_cost(problem, orders.cell, orders.discount)
    _add_mean_and_spread(model, "cost", cost, problem.settings.lambda_cost)
    change = following.surge * _unit_cost(problem, following.cell, 0.0)
    model.goals["cost"].add(following.column, _mean_change(problem, change))


def _unit_cost(problem: Problem, cell: tuple[Ints, Ints], discount: Floats | float) -> Floats:
    """By column and scenario."""
    offers, economics = problem.offers, problem.economics
    on_price = (1 - discount) * (1 + offers.duty[cell] - economics.payment_credit[cell[0]])
    certain = offers.own_freight[cell] + (problem.border.charge[cell] if problem.border else 0.0)
    uncertain = offers.freight[cell] + economics.lateness_cost[cell] + economics.returns_cost[cell]
    return np.asarray(offers.price[cell] * on_price[:, None] + certain[:, None] + uncertain)


def _mean_change(problem: Problem, change: Floats) -> Floats:
    """Without the dust that is left where it comes to 0."""
    mean = change @ problem.probability
    return np.where(np.abs(mean) > 1e-12 * np.abs(change).max(axis=1, initial=0.0), mean, 0.0)


def add_goods_emissions(model: Model) -> None:
    """E[emissions] + λ₂ · MAD(emissions). The paper counts capped emissions only."""
    problem, orders, economics = model.problem, model.orders, model.problem.economics
    model.tonnes.add(orders.column, economics.total_emission[orders.cell] @ problem.probability)
    change = _mean_change(problem, model.following.change(economics.total_emission))
    model.tonnes.add(model.following.column, change)
    if model.request.involves("carbon"):
        model.goals["carbon"].add(model.following.column, change)
        counted = economics.capped_emission if problem.is_paper else economics.total_emission
        _add_mean_and_spread(model, "carbon", counted[orders.cell], problem.settings.lambda_carbon)


def add_green_score(model: Model) -> None:
    """The paper adds up every unit's scores. The practical model counts the points lost, by typical price."""
    problem, orders, green = model.problem, model.orders, model.goals["green"]
    score, economics = problem.offers.score[orders.cell], problem.economics
    if problem.is_paper:
        green.add(orders.column, len(problem.criteria) * score)
    else:
        green.constant = 10.0
        green.add(orders.column, -economics.typical_price[orders.product] * (10 - score) / economics.outlay)


def _add_mean_and_spread(model: Model, goal: str, per_unit: Floats, caution: float) -> None:
    """Deviations above and below the mean weigh the same, so MAD = 2 · E[excess], with excess ≥ v - E[v]."""
    program, column, probability = model.program, model.orders.column, model.problem.probability
    mean = per_unit @ probability
    model.goals[goal].add(column, mean)
    deviation = per_unit - mean[:, None]
    deviation[np.abs(deviation) <= 1e-12 * np.abs(mean[:, None])] = 0.0
    if caution == 0 or not deviation.any():
        return
    unit, each = magnitude(deviation), np.arange(len(probability))
    excess = program.add_columns(len(probability))
    program.unit[excess] = magnitude(model.product_unit[model.orders.product])
    terms = (each, column[:, None], deviation / unit), (each, excess, -1.0)
    program.add_rows(f"{goal} spread", len(probability), *terms, at_most=0.0)
    model.goals[goal].add(excess, 2 * caution * unit * probability)


def add_targets(model: Model) -> None:
    """Tonnes ≤ their target; Σ spend · (target - score) ≤ 0; and a tie-break keeps what was reached."""
    request, size = model.request, model.program.size
    if request.targets.max_emissions is not None:
        _add_limit(model, "emissions target", model.tonnes.dense(size), request.targets.max_emissions)
    if request.targets.min_score is not None:
        points_short = request.targets.min_score - model.problem.offers.score[model.orders.cell]
        shortfall = Linear()
        shortfall.add(model.orders.column, model.expected_price * points_short)
        _add_limit(model, "score target", shortfall.dense(size), 0.0)
    if request.ceiling:
        coefficients, constant = model.weighted(request.ceiling[0])
        _add_limit(model, "tie", coefficients, request.ceiling[1] - constant)


def _add_limit(model: Model, family: str, coefficients: Floats, limit: float) -> None:
    model.program.add_limit(family, np.arange(len(coefficients)), coefficients, limit, ("firm",))
