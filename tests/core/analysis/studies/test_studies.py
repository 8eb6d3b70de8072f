from dataclasses import replace
from itertools import permutations, product

import numpy as np
import pytest

from core import solve
from core.analysis.studies.crumbs import without_crumbs
from core.analysis.studies.frontier import AXES, adopted, harm, tradeoffs
from core.analysis.studies.paper.claims import below, falls, level, rises
from core.analysis.studies.running.runner import last
from core.analysis.studies.sensitivity import sensitivity
from core.plan.assemble import with_outcome
from core.problem.validation.build import build_problem
from core.reports.exports.report import html_report
from core.reports.findings.sensitivity import sensitivity_finding
from core.reports.findings.tradeoffs import tradeoffs_finding
from core.solver.pricing import price_orders
from tests.core.analysis.studies.cases import carbon_dataset, plant, uncertain
from tests.tiny import bought, demand, offer, row, tiny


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
    assert finding.tables["Cost against tonnes"]["For each tonne avoided"].tolist()[1:] == [16, 10]
    assert finding.lead == "The next greener plan emits 50 t less, at 16 a tonne."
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
    assert findings[-1].remarks[0] == "The award first changes between 40 and 60."
    assert findings[-1].lead in html_report(results[-1].plans[0], sections=[findings[-1]])


def test_a_point_with_no_plan_is_shown_and_the_rest_go_on(runner):
    problem = build_problem(carbon_dataset({"regime": "hard cap"}))
    finding = sensitivity_finding(last(sensitivity(runner, problem, "cap_change", [-1, -0.5, 0])))
    assert finding.tables["Figures"]["Status"].tolist() == ["No plan is possible", "Solved", "Solved"]
    assert "There is no plan at 0 t." in finding.remarks


def test_omega_has_the_deterministic_plan_beside_it(runner):
    result = last(sensitivity(runner, uncertain(), "omega", [0, 5]))
    assert [bought(plan) for plan in result.plans] == [{"Cheap": 100}, {"Cheap": 120}]
    assert [plan.summary.fill_rate for plan in result.deterministic] == [1, 1]
    assert [plan.summary.fill_rate for plan in result.deterministic_priced] == pytest.approx([0.9, 0.9])


def test_a_crumb_joins_a_real_order_and_the_need_is_still_met():
    plan = solve(tiny({"whole units": False}, Demand=demand(100, 100)))
    orders = np.array([[100, 100 - 0.000123], [0, 0.000123]])
    tidied = without_crumbs(with_outcome(plan, price_orders(plan.problem, orders)))
    assert tidied.outcome.decisions.orders.ravel() == pytest.approx([100, 100, 0, 0], abs=1e-9)


def test_a_crumb_stays_where_no_other_order_can_take_it():
    offers = [offer("Cheap", 10, capacity=99.999), offer("Dear", 12)]
    plan = solve(tiny({"whole units": False}, Offers=offers))
    assert bought(without_crumbs(plan)) == pytest.approx({"Cheap": 99.999, "Dear": 0.001})


def test_the_trends_by_which_the_paper_is_checked():
    assert rises([100, 99.5, 120]) and not rises([100, 90, 120]) and not rises([100, 100])
    assert falls([3, 0, 1e-10]) and not falls([3, 4, 1])
    assert level([100, 100.5]) and not level([100, 102])
    assert below([1, 9], [2, 3], slice(1)) and not below([1, 9], [2, 3], slice(2))
