"""How a solve ends, and how much of it is done."""

import gc
import math
import pickle
import threading
from dataclasses import replace

import numpy as np
import pytest
from mip.highs import SolverHighs

from core import InputError
from core.plan.limits import breaches
from core.problem.rules.kinds.max_share import MaxShare
from core.problem.rules.kinds.max_suppliers import MaxSuppliers
from core.problem.rules.kinds.min_share import MinShare
from core.problem.rules.kinds.storage import Storage
from core.problem.validation.build import build_problem
from core.solver import highs, threads, two_step
from core.solver import one_objective as search
from core.solver.branch import Branched, Branching, branch_and_bound
from core.solver.clock import Clock
from core.solver.errors import SolverFailure
from core.solver.exact import Exact
from core.solver.highs import HighsModel
from core.solver.model.build import build_model
from core.solver.model.request import Request
from core.solver.two_step import has_plan, solve
from tests.benchmarks.cases import speed_case
from tests.tiny import demand, offer, row, tiny

pytestmark = pytest.mark.usefixtures("nothing_remembered")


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


@pytest.fixture
def only_branching(monkeypatch):
    """Nothing between the dives and branch and bound."""
    monkeypatch.setattr(search, "_SMALL", math.inf)
    monkeypatch.setattr(search.Search, "_solve_parts", lambda _: None)


def needs_branching():
    return tiny(
        Demand=demand(50, 60, 70),
        Offers=[offer("Cheap", 10)],
        Suppliers=[row(supplier="Cheap", order_cost=20)],
    )


def test_a_solver_that_overruns_leaves_the_best_plan_so_far(stuck_solver, only_branching, monkeypatch):
    monkeypatch.setattr(threads, "_TICK", 0.01)
    reports = []
    plan = solve(needs_branching(), gap=1e-6, time_limit=1.5, on_progress=reports.append)
    assert plan.status == "feasible"
    assert plan.gap > 1e-6
    assert "stopped early" in plan.notes[0].text
    assert reports[-1].summary == plan.summary


@pytest.mark.parametrize(("share", "status"), [(0.9, "feasible"), (1.1, "optimal")])
def test_a_plan_is_optimal_only_within_the_gap_that_was_asked_for(monkeypatch, share, status):
    monkeypatch.setattr(search.Search, "_methods", lambda self: [self._dive_quickly])
    monkeypatch.setattr(search.Search, "_polish", lambda _: None)
    reached = solve(needs_branching(), gap=0).gap
    plan = solve(needs_branching(), gap=share * reached)
    assert reached > 1e-3
    assert (plan.status, plan.gap) == (status, pytest.approx(reached))


@pytest.mark.parametrize("goals", [{"carbon"}, {"cost", "carbon"}], ids=["an ideal", "the second step"])
def test_one_solve_without_a_bound_leaves_the_plan_unproven(monkeypatch, goals):
    run = search.Search.run

    def losing_its_bound(self):
        run(self)
        if self.model.request.weights.keys() == goals:
            self._incumbent.found = replace(self.found, bound=-math.inf)

    problem = tiny(
        {"weight carbon": 1}, Offers=[offer("Cheap", 10, emission=2), offer("Dear", 12, emission=1)]
    )
    assert solve(problem).status == "optimal"
    monkeypatch.setattr(search.Search, "run", losing_its_bound)
    plan = solve(problem)
    assert (plan.status, plan.gap, plan.gap_money) == ("feasible", None, None)


def test_the_time_limit_covers_building_and_there_is_a_plan_before_any_model(medium, monkeypatch):
    release, reports = threading.Event(), []
    monkeypatch.setattr(two_step, "build_model", lambda *_: release.wait(30) and 1 / 0)
    plan = solve(medium, time_limit=1.5, on_progress=reports.append)
    release.set()
    assert (plan.status, plan.gap, plan.gap_money) == ("feasible", None, None)
    assert breaches(medium, plan.outcome) == []
    assert plan.summary.on_time_rate > 0.9
    assert reports[0].summary == plan.summary


def test_branch_and_bound_tells_of_each_better_solution_and_can_be_stopped():
    problem = build_problem(speed_case("small", True, 0))
    exact, seen = Exact(build_model(problem, Request({"cost": 1.0}, problem.economics.need))), []

    def watcher(branched):
        if branched.solution is not None:
            seen.append(exact.program.value(branched.solution))
        return len(seen) >= 2

    branched = branch_and_bound(exact.program, exact.step, None, Branching(), Clock(), watcher)
    assert branched.bound < seen[-1] < seen[0]
    assert exact.program.value(branched.solution) == pytest.approx(seen[-1])


def test_a_library_that_will_not_load_is_named_with_its_remedy(monkeypatch):
    monkeypatch.setattr(highs.binding, "has_highs", False)
    with pytest.raises(SolverFailure, match=r"HiGHS could not be loaded.*pip install"):
        solve(tiny())


def test_a_lack_of_memory_is_said_in_words(monkeypatch):
    class Exhausted:
        def __getattr__(self, name, library=highs.binding.highslib):
            status = 18  # kHighsModelStatusMemoryLimit
            return (lambda _: status) if name == "Highs_getModelStatus" else getattr(library, name)

    monkeypatch.setattr(highs.binding, "highslib", Exhausted())
    with pytest.raises(SolverFailure, match="ran out of memory"):
        solve(tiny())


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


def test_a_solve_frees_its_solvers_without_the_garbage_collector(only_branching):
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
