"""A shortfall is claimed only where it is proven."""

import numpy as np
import pytest

from core.problem.validation.build import build_problem
from core.solver import need
from core.solver.clock import Clock
from core.solver.one_objective import Search
from core.solver.two_step import has_plan, solve
from tests.benchmarks.hard_cases import hard_case
from tests.tiny import bought, demand, offer, row, tiny, warnings

pytestmark = pytest.mark.usefixtures("nothing_remembered")


def two_products(capacity):
    return tiny(
        Demand=[*demand(100), *demand(100, product="Nut")],
        Offers=[offer("Both", 10, min_order=100), offer("Both", 5, "Nut", min_order=100), offer("Bolts", 12)],
        Suppliers=[row(supplier="Both", capacity=100), row(supplier="Bolts", capacity=capacity)],
    )


@pytest.fixture
def gives_up(monkeypatch):
    """The search for the shortfall ends with no orders at all, and no proof."""
    search = Search._search

    def give_up(self):
        if self.model.request.weights or not self.model.program.cost.any():
            search(self)
        else:
            self._incumbent.offer(np.zeros(self.model.program.size), 1500.0)
            self._incumbent.raise_bound(0.0)

    monkeypatch.setattr(Search, "_search", give_up)


def test_a_need_that_only_a_search_can_cover_is_not_lowered():
    plan = solve(two_products(100))
    assert (plan.status, warnings(plan)) == ("optimal", [])
    assert bought(plan, "supplier", "product") == {("Bolts", "Bolt"): 100, ("Both", "Nut"): 100}


def test_a_real_shortfall_is_the_least():
    plan = solve(two_products(70))
    assert (plan.status, plan.shortfall_proof) == ("optimal", "least")
    assert plan.need == pytest.approx([70, 100])


def test_a_search_that_gave_up_proves_no_shortfall(gives_up):
    plan = solve(two_products(100))
    assert (plan.status, plan.gap, plan.shortfall_proof) == ("feasible", None, "none")
    assert not any("cannot cover" in text for text in warnings(plan))
    assert has_plan(plan.problem) is None


@pytest.mark.parametrize("whole_units", [False, True])
def test_very_tight_capacities_are_found_to_cover_the_need(whole_units):
    problem = build_problem(hard_case("very-tight", 3)).with_settings(whole_units=whole_units)
    covered = need.coverable(problem, "auto", Clock())
    assert covered.request.need == pytest.approx(problem.economics.need)
