"""How a solve ends, and how much of it is done."""

import gc
import pickle
import threading
from dataclasses import replace

import numpy as np
import pytest
from mip.highs import SolverHighs

from core import InputError
from core.plan.limits import breaches
from core.problem.build import build_problem
from core.rules.kinds.max_share import MaxShare
from core.rules.kinds.max_suppliers import MaxSuppliers
from core.rules.kinds.min_share import MinShare
from core.rules.kinds.storage import Storage
from core.solver import one_objective as search
from core.solver import threads
from core.solver.branch import Branched
from core.solver.highs import HighsModel
from core.solver.memory import Memory
from core.solver.two_step import has_plan, solve
from tests.benchmarks.cases import speed_case
from tests.tiny import demand, offer, row, tiny


@pytest.fixture(autouse=True)
def nothing_remembered(monkeypatch):
    monkeypatch.setattr(search, "_memory", Memory())


@pytest.fixture(scope="module")
def medium():
    return build_problem(speed_case("medium", True, 0)).with_settings(whole_units=True)


@pytest.fixture
def stuck_solver(monkeypatch):
    """Branch and bound that ignores its time limit until the test is over."""
    release = threading.Event()
    monkeypatch.setattr(
        search, "branch_and_bound", lambda *_, **__: release.wait(30) and Branched(None, -np.inf)
    )
    yield
    release.set()


def needs_branching():
    return tiny(
        Demand=demand(*[50, 60, 70] * 15),
        Offers=[offer("Cheap", 10)],
        Suppliers=[row(supplier="Cheap", order_cost=20)],
    )


def test_a_solver_that_overruns_leaves_the_best_plan_so_far(stuck_solver, monkeypatch):
    monkeypatch.setattr(threads, "_TICK", 0.01)
    reports = []
    plan = solve(needs_branching(), gap=1e-6, time_limit=1.5, on_progress=reports.append)
    assert plan.status == "feasible"
    assert plan.gap > 1e-6
    assert "stopped early" in plan.notes[0].text
    assert reports[-1].summary == plan.summary


def test_no_time_gives_no_plan_and_claims_no_conflict(medium):
    plan = solve(medium, time_limit=1e-6)
    assert (plan.status, plan.gap, plan.to_dict()["summary"]) == ("no plan", None, None)


@pytest.mark.parametrize(
    "options", [{"gap": -1}, {"gap": float("nan")}, {"time_limit": 0}, {"solver": "magic"}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        solve(tiny(), **options)


def test_the_dive_alone_proves_a_real_size(medium, monkeypatch):
    monkeypatch.setattr(search, "branch_and_bound", lambda *_, **__: pytest.fail("branched"))
    plan = solve(medium)
    assert plan.status == "optimal"
    assert breaches(medium, plan.outcome) == []


@pytest.mark.parametrize("product", ["Part 001", None])
@pytest.mark.parametrize("share", [MaxShare(value=0.4), MinShare(product="Part 001", value=0.1)])
def test_shares_that_need_more_suppliers_clash_without_branching(medium, monkeypatch, share, product):
    monkeypatch.setattr(search, "branch_and_bound", lambda *_, **__: pytest.fail("branched"))
    assert has_plan(medium.with_rules([share, MaxSuppliers(product=product, value=2)])) is False


def test_a_priority_moves_no_ideal(monkeypatch):
    problem = build_problem(speed_case("small", False, 0))
    solve(problem)
    searched = []
    original = search.Search._search
    monkeypatch.setattr(
        search.Search,
        "_search",
        lambda self: (searched.append(set(self.model.request.weights)), original(self)),
    )
    solve(problem.with_settings(weight_green=2))
    assert searched == [{"cost", "carbon", "green"}]
    searched.clear()
    solve(problem.with_settings(omega=2))
    assert sorted(searched, key=len) == [{"cost"}, {"cost", "carbon", "green"}]


def test_whole_units_fit_under_limits_that_bind_everywhere():
    problem = build_problem(speed_case("small", True, 1)).with_settings(whole_units=True)
    free = solve(problem).outcome
    capacity = np.full(problem.suppliers.capacity.shape, 0.7 * free.load.max())
    rules = [MaxShare(value=0.55), Storage(value=0.8 * free.stock.sum(axis=0).max())]
    tight = replace(problem, suppliers=replace(problem.suppliers, capacity=capacity)).with_rules(rules)
    assert {breach.limit for breach in breaches(tight, free)} == {"supplier capacity", "max share", "storage"}
    plan = solve(tight, gap=0.03)
    assert plan.status == "optimal"
    assert breaches(tight, plan.outcome, plan.need) == []


def test_a_solve_frees_its_solvers_without_the_garbage_collector():
    heavy = (HighsModel, SolverHighs, search.Search)
    gc.collect()
    gc.disable()
    try:
        before = sum(type(each) in heavy for each in gc.get_objects())
        solve(needs_branching(), gap=1e-6)
        assert sum(type(each) in heavy for each in gc.get_objects()) <= before
    finally:
        gc.enable()


def test_a_plan_stays_immutable_on_its_way_to_another_process():
    plan = pickle.loads(pickle.dumps(solve(tiny())))
    assert plan.summary.expected_cost == 1000
    for array in (plan.outcome.decisions.orders, plan.problem.offers.price, plan.need):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
