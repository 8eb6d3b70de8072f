"""The whole model, as a table of contents."""

from mip import xsum

from ..problem.arrays import Floats
from ..problem.problem import Problem
from . import constraints, objectives, rewards, terms
from .big_m import order_limits
from .totals import Totals
from .variables import Model


def formulate(problem: Problem, need: Floats) -> Model:
    """Every constraint, and the three goals in `model.goals`. The objective is the caller's to set."""
    model = _what_suppliers_can_deliver(problem)
    terms.add_order_cost(model)
    terms.add_fixed_cost(model)
    rewards.add_rebates(model)
    rewards.add_border_threshold(model)
    totals = Totals(model)

    if problem.is_paper:
        constraints.add_planned_stock(model, totals)  # (26)
    else:
        constraints.add_true_stock(model, totals)  # (26)
        constraints.add_service_level(model, totals, need)
    if problem.carbon.regime != "none":
        constraints.add_carbon_cap(model, totals)  # (23)–(25)
    for rule in problem.rules:
        rule.add_constraints(model)

    model.goals["cost"] = objectives.cost_goal(model, totals)  # (18), (21)
    model.goals["carbon"] = objectives.carbon_goal(model, totals)  # (19), (22)
    model.goals["green"] = objectives.green_goal(model)  # (20)
    return model


def formulate_shortfall(problem: Problem) -> Model:
    """Its one goal is the need, by typical price, that the offers leave uncovered even with no rules."""
    model = _what_suppliers_can_deliver(problem.with_rules(()))
    supply, need = Totals(model).expected_supply, problem.economics.need
    short = [model.add_var(f"short({i})") for i in model.products]
    for i in model.products:
        model += supply[i] + short[i] >= need[i], f"service_level({i})"
    # A free product counts a little, or it would be left short for no reason.
    price = problem.economics.typical_price
    worth = price.clip(min=1e-6 * (price.max() or 1.0))
    model.goals["shortfall"] = xsum(worth[i] * short[i] for i in model.products)
    return model


def _what_suppliers_can_deliver(problem: Problem) -> Model:
    model = Model(problem, order_limits(problem))
    terms.add_orders(model)
    terms.add_following(model)
    terms.add_price_levels(model)
    terms.add_available(model)
    terms.add_internal(model)
    terms.add_supplier_capacity(model)
    terms.add_min_order_value(model)
    constraints.add_trucks(model)  # (27)–(33)
    return model
