import random
from functools import cache

import numpy as np
import pytest

from core.data.dataset import Dataset
from core.data.schema.sheets import SHEETS
from core.plan.limits import breaches
from core.plan.outcome import SENSE
from core.problem.validation.build import build_problem
from core.solver.clock import Clock
from core.solver.model.build import build_model
from core.solver.model.request import Request
from core.solver.one_objective import Effort, Search
from core.solver.pricing import price_solution
from core.solver.two_step import solve
from tests.random_cases import random_dataset, random_tables

GAP = 0.002
NOISE = 1e-5


@cache
def solved(seed):
    return solve(build_problem(random_dataset(seed)), gap=GAP)


@pytest.mark.parametrize("seed", range(40))
def test_the_solvers_own_solution_keeps_every_limit_and_has_the_recomputed_value(seed):
    plan = solved(seed)
    # With a weight on every goal, no part of the model is left free.
    weights = {name: 1 / goal.scale for name, goal in plan.goals.items() if goal.scale} or {"cost": 1.0}
    search = Search(build_model(plan.problem, Request(weights, plan.need)), Effort(0.05), Clock())
    search.run()
    assert search.found.infeasible == (plan.status == "infeasible")
    if search.found.infeasible:
        return
    outcome = price_solution(search.model, search.found.solution)
    assert breaches(plan.problem, outcome, plan.need) == []
    recomputed = sum(weight * SENSE[name] * outcome.goals[name] for name, weight in weights.items())
    assert recomputed == pytest.approx(search.found.value, rel=1e-6, abs=1e-6)
    assert sum(plan.to_dict()["costs"].values()) == pytest.approx(plan.summary.expected_cost)
    assert 0 <= plan.summary.on_time_rate <= plan.summary.fill_rate <= 1


def shuffled_and_renamed(tables):
    draw = random.Random(0)

    def renamed(record):
        names = {
            key: f"{record[key][::-1]} ünï <&>"
            for key in ("supplier", "product", "scenario")
            if record.get(key)
        }
        return record | names

    return {
        sheet: [renamed(record) for record in draw.sample(rows, len(rows))] for sheet, rows in tables.items()
    }


def in_another_currency(tables, rate):
    def converted(sheet, record):
        money = {column.name for column in SHEETS[sheet].values if column.unit == "money"}
        money |= {"value"} if record.get("rule") == "budget" else set()
        return {name: value * rate if name in money and value else value for name, value in record.items()}

    return {sheet: [converted(sheet, record) for record in rows] for sheet, rows in tables.items()}


def assert_same_optimum(plan, tables, rate=1.0):
    other = solve(build_problem(Dataset.of(tables)), gap=GAP)
    assert other.status == plan.status
    for name, goal in plan.goals.items():
        factor = rate if name == "cost" else 1.0
        assert other.goals[name].ideal / factor == pytest.approx(
            goal.ideal, abs=(GAP + NOISE) * goal.scale + 1e-9
        )
    if plan.outcome and not plan.problem.is_paper:
        assert other.merit(other.outcome) == pytest.approx(plan.merit(plan.outcome), abs=GAP + NOISE)


@pytest.mark.parametrize("seed", range(15))
def test_row_order_and_names_do_not_change_the_optimum(seed):
    assert_same_optimum(solved(seed), shuffled_and_renamed(random_tables(seed)))


@pytest.mark.parametrize("rate", [1e-5, 2e4])
@pytest.mark.parametrize("seed", range(15))
def test_the_currencys_unit_does_not_change_the_optimum(seed, rate):
    tables = in_another_currency(random_tables(seed), rate)
    if solved(seed).problem.is_paper:
        # The paper's ω is money in one goal and tonnes in another, so only without it is there no unit.
        settings = [each for each in tables["Settings"] if each["setting"] != "omega"] + [
            {"setting": "omega", "value": 0}
        ]
        assert_same_optimum(
            solve(solved(seed).problem.with_settings(omega=0), gap=GAP), tables | {"Settings": settings}, rate
        )
    else:
        assert_same_optimum(solved(seed), tables, rate)


def in_smaller_units(tables, pieces):
    def converted(sheet, record):
        factors = {
            column.name: 1 / pieces
            if column.per.startswith("unit")
            else pieces
            if column.unit == "units"
            else 1
            for column in SHEETS[sheet].columns.values()
        }
        record = record | {"load": record["load"] or 1.0} if "load" in record else record
        return {
            name: value * factors[name] if value and factors.get(name, 1) != 1 else value
            for name, value in record.items()
        }

    return {sheet: [converted(sheet, record) for record in rows] for sheet, rows in tables.items()}


@pytest.mark.parametrize("seed", [5, 11, 12, 53])
def test_counting_in_billions_does_not_change_the_optimum(seed):
    tables = random_tables(seed)
    fixed = {"whole units": "no", "model": "practical"}
    tables["Settings"] = [
        each | {"value": fixed.get(each["setting"], each["value"])} for each in tables["Settings"]
    ]
    plan = solve(build_problem(Dataset.of(tables)), gap=GAP)
    assert_same_optimum(plan, in_smaller_units(tables, 1e7))


def test_the_plan_does_not_depend_on_what_was_solved_before():
    problem = build_problem(random_dataset(3, rules=False))
    first = solve(problem).outcome.decisions.orders
    for omega in range(40):
        solve(problem.with_settings(omega=omega, lambda_carbon=omega), gap=0.2)
    assert np.array_equal(solve(problem).outcome.decisions.orders, first)
