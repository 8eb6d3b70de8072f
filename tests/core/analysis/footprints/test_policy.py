import pytest

from core.analysis.studies.policy import policy
from core.analysis.studies.running.runner import Precision, Runner, last
from core.problem.validation.build import build_problem
from core.reports.findings.policy import GLANCE, TURNING_POINTS, policy_finding
from tests.core.analysis.studies.cases import carbon_dataset
from tests.core.analysis.studies.conftest import at_once


def study(settings=None, **sheets):
    problem = build_problem(carbon_dataset(settings, **sheets))
    return policy(Runner(at_once, Precision(gap=1e-6)), problem, yearly_cut=0.1, years=2)


def test_policies_and_their_turning_points():
    *early, result = study()
    costs = {name: plan.summary.expected_cost for (name, cut), plan in result.regimes.items() if cut == -0.5}
    assert costs == pytest.approx(
        {"trade": 1020, "penalty": 1020, "tax": 1100, "hard cap": 1050, "none": 1000}
    )
    assert result.heat[-0.4, 1.0].summary.expected_cost == pytest.approx(1000 + 40 * (5 - 4.8))
    assert [plan.problem.carbon.cap[0] for plan in result.years.values()] == pytest.approx([8, 7.2, 6.4])
    assert 50 <= result.price_switch.price <= 51
    points = policy_finding(result).tables[TURNING_POINTS].values.tolist()
    assert ["Cap below which we are a net buyer", "5 t", "37.5 % below the cap in force"] in points
    assert len(policy_finding(early[4]).tables[GLANCE]) == 5


def test_policies_are_compared_at_the_cap_and_price_in_force():
    result = last(study({"cap change": -0.5, "buy price change": 0.5, "sell price change": 0.5}))
    assert policy_finding(result).tables[GLANCE]["Carbon bill"].tolist() == pytest.approx([30, 30, 150, 0, 0])
    further = result.heat[-0.2, 1.0].problem.carbon
    assert (further.cap[0], further.buy_price[0]) == pytest.approx((3.2, 60))


def test_a_price_threshold_names_its_regime_where_that_is_not_the_one_in_force():
    lead = policy_finding(last(study({"regime": "hard cap"}))).lead
    assert "Under “Cap and trade”, the award first changes" in lead


def test_policies_that_the_data_cannot_serve_are_left_out():
    result = last(study({"regime": "hard cap"}, Market=[]))
    assert set(result.left_out) == {"trade", "penalty", "tax"}
    assert any("“Carbon tax” is left out" in line for line in policy_finding(result).method)
