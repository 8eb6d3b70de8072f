from dataclasses import replace

import numpy as np
import pytest

from core.analysis.setup.carbon import CarbonAnswers, Counted, counted_tonnes, with_carbon
from core.analysis.setup.editing import with_column
from core.analysis.setup.risk import RiskAnswers, proposed_risk, with_risk
from core.problem.validation.build import build_problem
from core.solver.two_step import solve
from tests.tiny import demand, offer, row, tiny_dataset


def risked(dataset, answers):
    dataset = with_risk(dataset, build_problem(dataset), answers)
    return dataset, build_problem(dataset)


def test_the_risk_answers_swing_demand_and_every_price_that_is_not_fixed():
    dataset, problem = risked(tiny_dataset(), RiskAnswers(0.2, 0.1, frozenset({"Dear"})))
    assert problem.products.demand.ravel() == pytest.approx([80, 100, 120])
    assert problem.offers.price.ravel() == pytest.approx([9, 10, 11, 12, 12, 12])
    assert proposed_risk(dataset, problem) == RiskAnswers(0.2, 0.1, frozenset({"Dear"}))


def test_a_price_can_be_released_and_an_offers_own_swing_stays():
    dataset = tiny_dataset(Offers=[offer("Cheap", 10, price_swing=0.5), offer("Dear", 12, price_swing=0)])
    _, problem = risked(dataset, RiskAnswers(0, 0.25))
    assert problem.offers.price.ravel() == pytest.approx([5, 10, 15, 9, 12, 15])


def test_a_written_value_replaces_those_by_period_and_keeps_the_rest_of_the_rows():
    rows = [offer("a", 10, period="1", price_swing=0.3), offer("A", 11, period="2"), offer("B", 12)]
    dataset = tiny_dataset(Demand=demand(1, 1), Offers=rows)
    offers = build_problem(with_column(dataset, "Offers", "price swing", {("A", "Bolt"): 0.0})).offers
    assert offers.price.ravel().tolist() == [10, 11, 12, 12]
    assert offers.price_swing[0].tolist() == [0, 0]


def test_a_cut_is_measured_from_the_tonnes_that_the_cap_has_to_cover():
    dataset = tiny_dataset(
        Demand=demand(60, 40), Products=[row(product="Bolt", weight=1000, material="steel")]
    )
    answers = CarbonAnswers("all", cap=0, cut=0.2, price=2, swing=0.5)
    today = counted_tonnes(build_problem(with_carbon(dataset, answers)), np.array([[0, 0], [60, 40]]))
    assert (today.expected, today.worst) == pytest.approx((286, 429))

    answers = replace(answers, cap=today.worst)
    own = build_problem(with_carbon(dataset, answers))
    costs = [solve(each).summary.expected_cost for each in (own, own.with_settings(answers.settings))]
    assert costs == pytest.approx([1000, 1000 + 0.2 * 429 * 2])


@pytest.mark.parametrize(("worst", "cap"), [(32869.21244243681, 32869.21245), (0.1 + 0.2, 0.3), (50.0, 50)])
def test_a_cap_at_todays_tonnes_is_never_rounded_below_them(worst, cap):
    assert Counted(worst, worst).cap == cap
