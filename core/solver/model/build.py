"""The table of contents of the array model, the fast equivalent of `core/formulation`."""

import numpy as np

from ...problem.arrays import Floats
from ...problem.problem import Problem
from ...problem.terms.catalog import TERMS
from .carbon import add_carbon_cap
from .following import add_following
from .goals import add_goods_cost, add_goods_emissions, add_green_score, add_targets
from .model import Model, OrderColumns
from .orders import add_order_columns, add_service_level, add_shortfall
from .program import Program
from .request import Request
from .rewards import add_border_threshold, add_rebates
from .stock import add_planned_stock, add_true_stock
from .switches import add_switches, basket_deliveries
from .trucks import add_trucks

_UNMET_IN_PRICES = 200.0
"""Far more than a backorder for the whole plan costs, so that a search gives up no need to save one."""
_WEIGHT_OF_TIMING = 0.2
"""About what a unit that is late for the whole plan weighs, beside one that never comes."""


def build_model(problem: Problem, request: Request) -> Model:
    """The model for one solve, with only the parts that can change its optimum.

    Money that no goal counts limits nothing: a plan can always hire trucks, hold stock and buy allowances.
    """
    read_by_rules = {part for rule in problem.rules for part in rule.reads}
    regime, targets = problem.carbon.regime, request.targets
    counts_money = request.involves("cost")
    counts_tonnes = request.involves("carbon") or targets.max_emissions is not None
    counts_spend = counts_money or "purchases" in read_by_rules or targets.min_score is not None

    model = _orders_on_their_terms(problem, request, with_discounts=counts_spend)
    program = model.program
    if (
        counts_money
        or regime == "hard cap"
        or "stock" in read_by_rules
        or (counts_tonnes and _following_saves_tonnes(problem))
    ):
        add_following(model)
    if counts_money or counts_tonnes or regime == "hard cap" or problem.is_paper:
        add_trucks(model)
    if regime == "hard cap" or (counts_money and regime != "none"):
        add_carbon_cap(model)

    if not problem.is_paper:
        if len(program.rows_with("shared capacity")):
            model.unmet = program.add_columns(len(request.need), upper=0.0)
            model.stock_columns.append(model.unmet)
        add_service_level(model, (np.arange(len(model.unmet)), model.unmet, -1.0))
        if counts_money or "stock" in read_by_rules:
            add_true_stock(model)
    elif counts_money or counts_tonnes or "stock" in read_by_rules:
        add_planned_stock(model)

    for rule in problem.rules:
        rule.add_rows(model)

    if counts_money:
        add_goods_cost(model)
    add_goods_emissions(model)
    if request.involves("green"):
        add_green_score(model)
    if counts_money:
        add_rebates(model)
        add_border_threshold(model)
    add_targets(model)
    if model.rewards:
        # Their long rows of money make a guessed start the slower one.
        program.solved_for.fill(-1)
    program.cost, program.constant = model.weighted(request.weights)
    program.cost[model.unmet] = _UNMET_IN_PRICES * (
        np.abs(program.cost[model.orders.column]).max(initial=0.0) or 1.0
    )
    model.scale_quantities()
    return model


def _following_saves_tonnes(problem: Problem) -> bool:
    """It does where goods are cleaner in the scenarios with more demand."""
    if not problem.following:
        return False
    change = problem.economics.total_emission * problem.following.surge[:, None]
    return bool((change @ problem.probability < -1e-12 * np.abs(change).max(axis=2)).any())


def build_shortfall_model(problem: Problem, need: Floats, *, in_time: bool = False) -> Model:
    """The least need, by typical price, that the offers and their terms alone leave uncovered.

    `in_time` adds a slight weight on stock and backorders, for orders that may have to serve as the plan.
    """
    problem, economics = problem.with_rules(()), problem.economics
    model = _orders_on_their_terms(problem, Request({}, need), with_discounts=False)
    program = model.program
    shortfall = program.add_columns(len(need))
    model.stock_columns.append(shortfall)
    add_shortfall(model, shortfall)
    if in_time:
        add_true_stock(model)
        owing = economics.backorder_cost.sum() + problem.settings.omega * economics.typical_price.sum() * len(
            problem.periods
        )
        weight = (
            _WEIGHT_OF_TIMING * economics.typical_price.sum() / (owing + economics.holding_cost.sum() or 1.0)
        )
        program.cost, program.constant = model.weighted({"cost": weight})
    # A free product counts a little, or it would be left short for no reason.
    least_weight = 1e-6 * (economics.typical_price.max() or 1.0)
    program.cost[shortfall] = np.maximum(economics.typical_price, least_weight)
    model.scale_quantities()
    return model


def _orders_on_their_terms(problem: Problem, request: Request, *, with_discounts: bool) -> Model:
    program = Program()
    with_discounts |= bool(basket_deliveries(problem).any())
    model = Model(
        problem, request, program, add_order_columns(program, problem, with_discounts=with_discounts)
    )
    add_switches(model)
    for term in TERMS:
        term.add_rows(model)
    return model


def build_planned_stock_model(problem: Problem, orders: Floats) -> Model:
    """For the paper's model: the cheapest planned stock path for orders that are given."""
    program = Program()
    offer, period = np.nonzero(orders)
    units, each = orders[offer, period], np.arange(len(offer))
    supplier, product = problem.offers.supplier[offer], problem.offers.product[offer]
    column = program.add_columns(len(units), units, units)
    fixed = OrderColumns(column, offer, period, supplier, product, each, units, units, 0 * units, 0 * units)
    model = Model(problem, Request({"cost": 1.0}, problem.economics.need), program, fixed)
    add_planned_stock(model)
    for rule in problem.rules:
        if "stock" in rule.reads:
            rule.add_rows(model)
    program.cost, program.constant = model.weighted(model.request.weights)
    model.scale_quantities()
    return model
