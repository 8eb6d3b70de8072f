import pytest

from core.analysis.ordering.cover import cover, has_uncertain_demand
from core.data.samples.pump_maker import pump_maker
from core.problem.validation.build import build_problem
from tests.tiny import demand, offer, tiny


@pytest.mark.parametrize(
    ("firm", "cost", "still_owned", "safety_stock"), [(None, 624, 600, 40), (1, 212, 200, 20), (0, 0, 0, 0)]
)
def test_cover_for_a_fifth_more_demand_is_mostly_stock_that_is_still_owned(
    firm, cost, still_owned, safety_stock
):
    problem = tiny(Demand=demand(100, 100, 100), Offers=[offer("Cheap", 10)])
    assert not has_uncertain_demand(problem)
    found = cover(problem.with_settings(omega=5, demand_swing=0.2, firm_periods=firm))
    assert (found.cost, found.still_owned, *found.safety_stock) == pytest.approx(
        (cost, still_owned, safety_stock), abs=1e-6
    )
    assert found.share == pytest.approx(cost / 3000, abs=1e-9)


def test_the_priorities_do_not_pass_for_a_cost_or_a_gain_of_cover():
    problem = build_problem(pump_maker())
    assert 0 < cover(problem).cost == cover(problem.with_settings(weight_green=9)).cost
