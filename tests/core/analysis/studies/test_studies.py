from dataclasses import replace
from itertools import permutations, product

import pytest

from core import solve
from core.analysis.studies.frontier import AXES, adopted, harm, tradeoffs
from core.analysis.studies.paper.claims import below, falls, level, rises
from core.analysis.studies.policy import policy
from core.analysis.studies.running.runner import last
from core.analysis.studies.sensitivity import sensitivity
from core.problem.validation.build import build_problem
from core.reports.exports.excel import tables_to_excel
from core.reports.exports.report import html_report
from core.reports.findings.policy import policy_finding
from core.reports.findings.sensitivity import sensitivity_finding
from core.reports.findings.tradeoffs import tradeoffs_finding
from tests.core.analysis.studies.cases import carbon_dataset, plant, uncertain
from tests.tiny import bought, offer, row, tiny


def test_no_frontier_point_dominates_another(quick_runner):
    result = last(tradeoffs(quick_runner, solve(plant()), steps=4))
    # The greenest plan here delivers less, and so costs less money than the cheapest.
    assert result.money_misleads
    for axis, with_risk in product(AXES, (True, False)):
        points = replace(result, with_risk=with_risk).frontier(axis)
        assert len(points) >= (4 if with_risk else 1)
        for one, other in permutations(points, 2):
            assert one.cost > other.cost or harm(one.outcome, axis) > harm(other.outcome, axis)


def test_the_frontier_finds_a_plan_that_no_weights_would_choose(runner):
    # Middle lies above the line from Dirty to Clean.
    offers = [
        offer("Dirty", 10, emission=1),
        offer("Middle", 18, emission=0.5),
        offer("Clean", 20, emission=0),
    ]
    current = solve(tiny(Offers=offers, Rules=[row(rule="max suppliers", value=1)]))
    result = last(tradeoffs(runner, current))
    points = result.frontier("carbon")
    assert [(each.cost, harm(each.outcome, "carbon")) for each in points] == [
        (1000, 100),
        (1800, 50),
        (2000, 0),
    ]
    finding = tradeoffs_finding(replace(result, with_risk=False), current)
    assert finding.tables["Cost against tonnes"]["A tonne, from the row above"].tolist()[1:] == [16, 4]
    assert finding.lead.endswith("to 50 t, costs 800 more and emits 50 t less: 16 a tonne.")
    chosen = adopted(current, points[1], "carbon")
    assert (bought(chosen), chosen.problem) == ({"Middle": 100}, current.problem)


def test_a_switch_is_marked_where_the_award_changes(runner):
    problem = build_problem(carbon_dataset({"regime": "tax"}))
    results = list(sensitivity(runner, problem, "buy_price_change", [0, 1, 2, 3]))
    assert [sum(map(bool, each.plans)) for each in results[:4]] == [1, 2, 3, 4]
    assert [(each.point, each.what) for each in results[-1].switches] == [
        (2, "100 % of Bolt moves from Dirty to Clean")
    ]
    findings = [sensitivity_finding(each) for each in results]
    assert "first changes between +100 % and +200 %" in findings[-1].lead
    assert findings[-1].lead in html_report(results[-1].plans[0], sections=[findings[-1]])


def test_a_point_with_no_plan_is_shown_and_the_rest_go_on(runner):
    problem = build_problem(carbon_dataset({"regime": "hard cap"}))
    finding = sensitivity_finding(last(sensitivity(runner, problem, "cap_change", [-1, -0.5, 0])))
    assert finding.tables["Figures"]["Status"].tolist() == ["No plan is possible", "Solved", "Solved"]
    assert "There is no plan at −100 %." in finding.remarks


def test_omega_has_the_deterministic_plan_beside_it(runner):
    result = last(sensitivity(runner, uncertain(), "omega", [0, 5]))
    assert [bought(plan) for plan in result.plans] == [{"Cheap": 100}, {"Cheap": 120}]
    assert [plan.summary.fill_rate for plan in result.deterministic] == [1, 1]
    assert [plan.summary.fill_rate for plan in result.deterministic_priced] == pytest.approx([0.9, 0.9])


def test_policies_and_their_thresholds(runner):
    results = list(policy(runner, build_problem(carbon_dataset()), yearly_cut=0.1, years=2))
    result = results[-1]
    costs = {
        regime: plan.summary.expected_cost for (regime, cut), plan in result.regimes.items() if cut == -0.5
    }
    assert costs == pytest.approx(
        {"trade": 1020, "penalty": 1020, "tax": 1100, "hard cap": 1050, "none": 1000}
    )
    assert result.heat[-0.6, 1.0].summary.expected_cost == pytest.approx(1000 + 40 * (5 - 3.2))
    assert [plan.problem.carbon.cap[0] for plan in result.years.values()] == pytest.approx([8, 7.2, 6.4])
    assert result.turning_cap == pytest.approx(5 / 8 - 1)
    assert 50 <= result.price_switch.price <= 51
    finding = policy_finding(result)
    assert "once the full cap is cut by 37.5 %" in finding.lead
    assert tables_to_excel(finding.tables, paragraphs=finding.paragraphs).startswith(b"PK")
    assert "Too few" in policy_finding(results[0]).lead


def test_a_price_threshold_names_its_regime_where_that_is_not_the_one_in_force(runner):
    result = last(policy(runner, build_problem(carbon_dataset({"regime": "hard cap"})), years=1))
    assert "Under “Cap and trade”, the award first changes" in policy_finding(result).lead


def test_a_cap_that_is_cut_in_the_panel_is_not_taken_for_the_full_one(runner):
    finding = policy_finding(
        last(policy(runner, build_problem(carbon_dataset({"cap change": -0.5})), years=1))
    )
    assert any("full cap of 8 t" in text and "the panel's 4 t" in text for text in finding.remarks)
    assert finding.tables["At a glance"]["Cost at the full cap"][0] == pytest.approx(940)


def test_policies_that_the_data_cannot_serve_are_left_out(runner):
    result = last(policy(runner, build_problem(carbon_dataset({"regime": "hard cap"}, Market=[])), years=1))
    assert set(result.left_out) == {"trade", "penalty", "tax"}
    assert any("“Carbon tax” is left out" in line for line in policy_finding(result).method)


def test_the_trends_by_which_the_paper_is_checked():
    assert rises([100, 99.5, 120]) and not rises([100, 90, 120]) and not rises([100, 100])
    assert falls([3, 0, 1e-10]) and not falls([3, 4, 1])
    assert level([100, 100.5]) and not level([100, 102])
    assert below([1, 9], [2, 3], slice(1)) and not below([1, 9], [2, 3], slice(2))
