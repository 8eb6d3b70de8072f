"""The methods between the dive and branch and bound: their bounds hold, and each does its job."""

import pytest

from core.data.dataset import Dataset
from core.plan.priorities import data_scales, objective_weights
from core.problem.validation.build import build_problem
from core.solver import blocks, one_objective, packing
from core.solver.clock import Clock
from core.solver.incumbent import Effort
from core.solver.model.build import build_model
from core.solver.model.request import Request
from core.solver.need import coverable
from core.solver.one_objective import Search
from core.solver.shortlist import rechecked, weighted
from tests.benchmarks.cases import all_terms_case, speed_case
from tests.benchmarks.hard_cases import hard_case, tender
from tests.random_cases import random_tables
from tests.random_terms import random_tables_with_terms

pytestmark = pytest.mark.usefixtures("nothing_remembered")

BRANCHING = ("_branch_coarsely", "_branch")


def model_of(problem):
    weights = objective_weights(problem, data_scales(problem))
    return build_model(problem, Request(weights, coverable(problem, "auto", Clock()).request.need))


def searched(monkeypatch, model, gap, *without):
    with monkeypatch.context() as patch:
        for method in without:
            patch.setattr(Search, method, lambda _: None)
        search = Search(model, Effort(gap, polish=True), Clock())
        search.run()
    return search


def assert_sound(model, found):
    assert weighted(model.request.weights, rechecked(model, found)) <= found.value + 1e-6


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("draw", [random_tables, random_tables_with_terms])
def test_no_method_cuts_off_the_optimum(draw, seed, monkeypatch, caplog):
    model = model_of(build_problem(Dataset.of(draw(seed))).with_settings(model="practical"))
    best = searched(monkeypatch, model, 5e-4).found
    for name in ("_SMALL", "_MANY_ORDERS", "_VERY_MANY_ORDERS"):
        monkeypatch.setattr(one_objective, name, 0)
    monkeypatch.setattr(packing, "_CONTESTED", -1)
    monkeypatch.setattr(blocks, "_COLUMNS_IN_A_BLOCK", 20)
    found = searched(monkeypatch, model, 0, "_solve_parts", "_replan_neighbourhoods", *BRANCHING).found
    assert found.bound <= best.value + 1e-6
    assert found.value >= best.bound - 1e-6
    if found.solution is not None:
        assert_sound(model, found)
    assert not caplog.records


def test_lot_sizing_is_proven_without_a_relaxation(monkeypatch):
    model = model_of(build_problem(hard_case("lot-sizing", 1)))
    monkeypatch.setattr(Search, "_root", property(lambda _: pytest.fail("solved the relaxation")))
    search = searched(monkeypatch, model, 0.005)
    assert search.proven
    assert_sound(model, search.found)


def test_a_wide_tender_with_fixed_costs_gets_a_close_plan(monkeypatch):
    model = model_of(build_problem(Dataset.of(tender(150, 40, 0, fixed_costs=True))))
    assert searched(
        monkeypatch, model, 0.02, "_dive_quickly", "_dive_carefully", "_choose_suppliers", *BRANCHING
    ).proven


def test_cuts_close_most_of_the_gap_that_order_costs_leave(monkeypatch):
    model = model_of(build_problem(hard_case("order-costs", 1)))
    others = ("_dive_carefully", "_choose_suppliers", "_locate", "_close_gap", "_polish")
    others += ("_bound_by_product", "_replan_neighbourhoods", *BRANCHING)
    uncut, cut = (searched(monkeypatch, model, 0, *others, *more).found.bound for more in (["_cut"], []))
    best = searched(monkeypatch, model, 0.005, "_dive_carefully", "_polish").found.value
    assert 0 <= best - cut < (best - uncut) / 4


def test_blocks_prove_a_model_without_its_whole_relaxation(monkeypatch):
    model = model_of(build_problem(speed_case("medium", True, 1)).with_settings(whole_units=True))
    monkeypatch.setattr(one_objective, "_VERY_MANY_ORDERS", 0)
    monkeypatch.setattr(Search, "_root", property(lambda _: pytest.fail("solved the relaxation")))
    search = searched(monkeypatch, model, 0.01)
    assert search.proven
    assert_sound(model, search.found)


def test_the_quick_dive_copes_with_every_term(monkeypatch):
    model = model_of(build_problem(all_terms_case("medium", 1)))
    search = Search(model, Effort(0.01), Clock())
    search._dive_quickly()
    assert search.proven
    assert_sound(model, search.found)


def test_products_that_compete_for_capacity_are_still_delivered_on_time(monkeypatch):
    model = model_of(build_problem(hard_case("tight", 0)))
    search = searched(monkeypatch, model, 0.05, "_polish", "_replan_neighbourhoods", *BRANCHING)
    assert search.proven
    assert rechecked(model, search.found).summary.on_time_rate > 0.95


def test_the_careful_dive_gets_past_a_dead_end_among_tight_capacities():
    problem = build_problem(hard_case("tight-large", 4))
    request = Request({"carbon": 1 / data_scales(problem)["carbon"]}, problem.economics.need)
    search = Search(build_model(problem, request), Effort(0.01), Clock())
    search._dive_quickly()
    assert not search.proven
    search._dive_carefully()
    assert search.proven
    assert_sound(search.model, search.found)
