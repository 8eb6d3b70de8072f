"""How the plain solve ends. Its optima are tested against the fast solver's and against known answers."""

import pytest

from core.formulation import minimiser
from core.solver.two_step import solve
from tests.tiny import bought, offer, row, tiny, warnings

CLEAN_AND_DIRTY = [
    offer("Dear", 15, emission=1),
    offer("Cheap", 10, emission=1),
    offer("Dirty", 5, emission=2),
]


def plain(settings=None, **sheets):
    return solve(tiny(settings, **sheets), gap=1e-6, solver="plain")


def test_cost_breaks_ties_where_it_has_no_priority():
    plan = plain({"weight cost": 0, "weight carbon": 1}, Offers=CLEAN_AND_DIRTY)
    assert (bought(plan), plan.cheapest.expected_cost, plan.gap_money) == ({"Cheap": 100}, 500, None)


def test_a_need_that_cannot_be_covered_is_lowered():
    plan = plain(Offers=[offer("Acme", 10, available=70, order_multiple=30)])
    assert bought(plan) == {"Acme": 60}
    assert "falls short for Bolt by 40 of 100" in warnings(plan)[0]


def test_a_rule_that_no_order_can_meet_gives_no_plan():
    assert (
        plain(Offers=[offer("Acme", 10)], Rules=[row(rule="exclude", supplier="Acme")]).status == "infeasible"
    )


@pytest.mark.parametrize(("stalled", "status"), [({2}, "optimal"), ({3}, "feasible"), ({2, 3}, "no plan")])
def test_solves_that_run_out_of_time(monkeypatch, stalled, status):
    """The solves are the shortfall, the cost ideal (again if it found nothing) and step 2."""
    optimise, calls = minimiser._optimise, []

    def sometimes_stalling(*arguments):
        calls.append(arguments)
        return ([], float("-inf")) if len(calls) in stalled else optimise(*arguments)

    monkeypatch.setattr(minimiser, "_optimise", sometimes_stalling)
    assert plain().status == status


def test_a_solution_that_breaks_a_limit_is_not_returned(monkeypatch):
    monkeypatch.setattr("core.formulation.terms.add_available", lambda model: None)
    sheets = {"Offers": [offer("Cheap", 10, available=60), offer("Dear", 12)]}
    demand = [row(product="Bolt", period=t, demand=50) for t in "12"]
    assert plain(Demand=demand, **sheets).status == "no plan"
