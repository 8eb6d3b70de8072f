"""From orders to an outcome: the best trucks, allowances and planned stock for them, and then their price."""

from dataclasses import astuple

import numpy as np

from ..plan.evaluate import capped_emissions, evaluate
from ..plan.outcome import Allowances, Decisions, Outcome
from ..plan.truck_mix import cheapest_mix
from ..problem.arrays import Floats
from ..problem.problem import Problem
from ..problem.sums import truck_load
from .clock import Clock
from .dive.levels import IN_USE
from .errors import NUMERICAL_TROUBLE, NumericalTrouble
from .model.build import build_planned_stock_model
from .model.carbon import add_trading
from .model.model import Model
from .model.program import Linear, Program
from .relaxation import Relaxation


def price_orders(
    problem: Problem,
    orders: Floats,
    trucks: Floats | None = None,
    planned_stock: Floats | None = None,
    *,
    following: Floats | None = None,
    paid: Floats | None = None,
) -> Outcome:
    """The outcome of any orders (by offer and period), whether or not they keep the limits.

    Unless they are given, trucks and the paper's planned stock are the cheapest for these orders, and orders
    that are not firm follow demand in full. Allowances are always traded as well as the regime allows.
    `paid` is as for `evaluate`.
    """
    orders = np.array(orders, dtype=float)
    trucks = _cheapest_trucks(problem, orders) if trucks is None else trucks
    if not problem.is_paper:
        planned_stock = None
    elif planned_stock is None:
        model = build_planned_stock_model(problem, orders)
        planned_stock = _planned_stock(model, _optimum(model.program))
    if problem.following:
        following = (
            np.clip(orders if following is None else following, 0, orders) * problem.following.can_follow
        )
    else:
        following = None
    capped = np.sum(list(capped_emissions(problem, orders, trucks, following).values()), axis=0)
    emitted, by_scenario = problem.carbon.settled(capped), None
    if problem.following:
        traded = [astuple(_best_allowances(problem, tonnes)) for tonnes in emitted.T]
        by_scenario = Allowances(*np.stack(traded, axis=2))
    allowances = (
        by_scenario.expected(problem.probability)
        if by_scenario
        else _best_allowances(problem, emitted.max(axis=1))
    )
    return evaluate(
        problem, Decisions(orders, trucks, allowances, planned_stock, following, by_scenario), paid
    )


def price_again(problem: Problem, decisions: Decisions) -> Outcome:
    """A plan's own decisions under other figures or settings, with allowances traded afresh."""
    following = np.zeros_like(decisions.orders) if decisions.following is None else decisions.following
    return price_orders(
        problem, decisions.orders, decisions.trucks, decisions.planned_stock, following=following
    )


def price_today(problem: Problem, orders: Floats | None = None, trucks: Floats | None = None) -> Outcome:
    """Today's orders, or others in their place, at the prices paid today where those are given."""
    orders = problem.current_orders if orders is None else orders
    assert orders is not None
    return price_orders(problem, orders, trucks, paid=problem.current_prices)


def price_solution(model: Model, solution: Floats) -> Outcome:
    """The outcome of a model's solution. What the model left out is chosen as cheaply as it can be."""
    problem, columns = model.problem, model.orders
    units = solution[columns.column]
    # A solver's 99.999999997 is a hundred.
    units = np.where(np.abs(units - units.round()) <= 1e-9 * units, units.round(), units)
    orders = np.zeros(problem.offers.priced.shape)
    np.add.at(
        orders, columns.cell, np.where(units > IN_USE, np.clip(units, columns.least, columns.most), 0.0)
    )
    trucks = None
    if model.trucks:
        trucks = np.zeros(problem.trucks.serves.shape)
        hired = np.where(model.trucks.column >= 0, solution[model.trucks.column].round(), 0.0)
        trucks[model.trucks.supplier, model.trucks.period] = hired
        trucks[truck_load(problem, orders) == 0] = 0.0
    following = np.zeros_like(orders)
    following[model.following.cell] = solution[model.following.column]
    return price_orders(problem, orders, trucks, _planned_stock(model, solution), following=following)


def _planned_stock(model: Model, solution: Floats) -> Floats | None:
    if model.planned_stock is None:
        return None
    stock, backorder = model.planned_stock
    return solution[stock] - solution[backorder]


def _cheapest_trucks(problem: Problem, orders: Floats) -> Floats:
    trucks = problem.trucks
    if not trucks.kinds:
        return np.zeros(trucks.serves.shape)
    price = (
        trucks.cost
        + problem.economics.trip_emission
        * problem.economics.capped_trucks
        * problem.carbon.buy_price[:, None]
    )
    capacity, price = (each.reshape(-1, len(trucks.kinds)) for each in (trucks.capacity, price))
    load = truck_load(problem, orders).ravel()
    return cheapest_mix(load, capacity, price, one_truck=problem.is_paper).reshape(trucks.serves.shape)


def _best_allowances(problem: Problem, emitted: Floats) -> Allowances:
    """For tonnes by period."""
    carbon, nothing = problem.carbon, np.zeros_like(emitted)
    if carbon.regime in ("none", "hard cap"):
        return Allowances(nothing, nothing, nothing)
    short, banked = emitted - carbon.granted, nothing
    if carbon.banking:
        program, money = Program(), Linear()
        row = np.arange(len(emitted))[:, None]
        (_, _, kept), terms = add_trading(program, carbon, money, row)
        program.add_rows("carbon cap", len(row), *terms, at_least=-short, at_most=-short)
        program.cost = money.dense(program.size)
        # Where prices are level, banking gains nothing, and should not be reported.
        program.cost[kept] = 1e-7 * (carbon.buy_price.max() or 1.0)
        banked = _optimum(program)[kept]
        short = short + np.diff(banked, prepend=0.0)
    short = np.where(np.abs(short) > 1e-9 * np.maximum(emitted, carbon.granted), short, 0.0)
    return Allowances(np.maximum(short, 0.0), np.maximum(-short, 0.0) if carbon.sells else nothing, banked)


def _optimum(program: Program) -> Floats:
    relaxation = Relaxation(program, Clock())
    point = relaxation.solve(relaxation.widest)
    if point is None:
        raise NumericalTrouble(NUMERICAL_TROUBLE)
    return point.solution
