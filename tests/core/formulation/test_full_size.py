"""Each method of the search meets the plain formulation, on cases that are large enough for it to matter."""

import inspect
import re
from functools import cache
from unittest import mock

import pytest

from core.data.dataset import Dataset
from core.formulation.build import formulate
from core.formulation.minimiser import Minimiser, TimeBudget, merit, weighted_goals
from core.plan.priorities import data_scales, objective_weights
from core.problem.validation.build import build_problem
from core.solver import blocks
from core.solver.clock import Clock
from core.solver.improve import neighbourhoods
from core.solver.incumbent import Effort
from core.solver.model.build import build_model
from core.solver.model.request import Request
from core.solver.one_objective import Search
from core.solver.shortlist import rechecked
from tests.benchmarks import cases
from tests.benchmarks.hard_cases import HARD_CASES, tender

NOISE = 1e-5
REDUCED = (4, 5, 5, 2)
"""Products, suppliers, periods and scenarios: as many as the plain formulation proves in a second or two."""
METHODS = {"_polish"} | {
    name
    for name in re.findall(r"self\.(_\w+)", inspect.getsource(Search._methods))
    if inspect.isfunction(getattr(Search, name, None))
}
_ELSEWHERE = {"_solve_parts", "_dive_on_trucks"}
# Cases in which the method finds a better plan or a higher bound than the quick dive.
MEETINGS = [
    *((method, "order-costs", 0) for method in sorted(METHODS - _ELSEWHERE)),
    *((method, "spare-parts", 1) for method in sorted(METHODS - _ELSEWHERE - {"_branch_coarsely"})),
    ("_solve_parts", "tender", 1),
    ("_dive_on_trucks", "part-full-trucks", 1),
    ("_pack", "tight", 1),
]


@cache
def model_of(kind, seed, size=REDUCED):
    with mock.patch.dict(cases.SIZES, hard=size):
        tables = tender(30, 5, seed) if kind == "tender" else HARD_CASES[kind](seed)
    if kind == "few-suppliers":
        tables["Rules"][-1]["value"] = size[1] * 2 // 3
    problem = build_problem(Dataset.of(tables))
    return build_model(
        problem, Request(objective_weights(problem, data_scales(problem)), problem.economics.need)
    )


@cache
def plain_optimum(kind, seed):
    """The plan's value, and a bound on it."""
    model = model_of(kind, seed)
    need, weights = model.request.need, model.request.weights
    found = Minimiser(formulate(model.problem, need), need, 1e-4, TimeBudget(300, 1)).minimise(weights)
    return merit(found.outcome, weights), merit(found.outcome, weights) - found.gap


def assert_the_formulation_takes(model, found):
    """It allows the plan's orders and trucks, and gives them the value that the search claims."""
    decisions, weights = rechecked(model, found).decisions, model.request.weights
    plain = formulate(model.problem, model.request.need)
    for variables, values in ((plain.orders, decisions.orders), (plain.trucks, decisions.trucks)):
        for key, variable in variables.items():
            variable.lb = variable.ub = values[key]
    fixed = Minimiser(plain, model.request.need, 0.0, TimeBudget(300, 1)).minimise(weights)
    assert found.bound - NOISE <= weighted_goals(plain, weights).x <= found.value + NOISE
    assert weighted_goals(plain, weights).x == pytest.approx(merit(fixed.outcome, weights), abs=NOISE)


def tried(method, kind, seed):
    """What the search has before and after the method."""
    search = Search(model_of(kind, seed), Effort(1e-4), Clock())
    if method not in ("_dive_quickly", "_in_blocks"):
        search._dive_quickly()
        search._parts_are_due = False
    before = search.found
    with (
        mock.patch.object(blocks, "_COLUMNS_IN_A_BLOCK", 20),
        mock.patch.object(neighbourhoods, "_FIRST_SIZE", 20),
    ):
        getattr(search, method)()
    return before, search.found


def test_every_method_has_a_case():
    assert len(METHODS) > 10 and {method for method, _, _ in MEETINGS} == METHODS


@pytest.mark.parametrize(("method", "kind", "seed"), MEETINGS)
def test_a_method_gains_and_stays_on_its_side_of_the_plain_optimum(method, kind, seed):
    before, found = tried(method, kind, seed)
    assert found.value < before.value - NOISE or found.bound > before.bound + NOISE
    value, bound = plain_optimum(kind, seed)
    assert found.bound <= value + NOISE
    assert found.value >= bound - NOISE
    assert_the_formulation_takes(model_of(kind, seed), found)


@pytest.mark.parametrize("kind", ["part-full-trucks", "few-suppliers"])
def test_the_formulation_takes_a_plan_of_the_benchmarks_size(kind):
    model = model_of(kind, 0, cases.SIZES["hard"])
    search = Search(model, Effort(0.03), Clock())
    search.run()
    assert model.program.size > 2500
    assert_the_formulation_takes(model, search.found)
