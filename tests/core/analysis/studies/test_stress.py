import numpy as np
import pytest

from core import read, solve
from core.analysis.studies.draws import Futures, Uncertainty, in_draws, in_scenarios
from core.analysis.studies.running.runner import last
from core.analysis.studies.stress import AVERAGE, OURS, stress
from core.problem.validation.build import build_problem
from core.reports.findings.stress import LOSSES, stress_finding
from tests.core.analysis.studies.cases import PAPER, PLANT, carbon_dataset, uncertain
from tests.tiny import demand, offer, row, tiny

NO_NOISE = Uncertainty(0, 0, 0, draws=2000)


@pytest.mark.parametrize("path", [PLANT, PAPER], ids=["practical", "paper"])
def test_on_the_scenarios_themselves_it_gives_the_expected_cost(path):
    plan = solve(read(path))
    futures = in_scenarios(plan.problem, plan.outcome.decisions)
    assert futures.mean(futures.cost) == pytest.approx(plan.summary.expected_cost)
    (drawn,) = in_draws(plan.problem, [plan.outcome.decisions], NO_NOISE, 0, 200)
    assert set(drawn.cost.round(1)) == set(plan.outcome.scenario_cost.round(1))


def test_caution_removes_the_chance_of_running_short(runner):
    result = last(stress(runner, solve(uncertain()), NO_NOISE))
    assert len(result.draws[OURS].cost) == 2000
    assert result.draws[OURS].chance_short == 0
    assert result.draws[AVERAGE].chance_short == pytest.approx(0.5, abs=0.04)
    assert stress_finding(result).lead.startswith("This plan runs short in none of")


def test_draws_are_seeded_and_have_the_stated_spread():
    plan = solve(tiny())

    def costs(seed):
        return in_draws(plan.problem, [plan.outcome.decisions], Uncertainty(0, 0.1, 0, seed=seed), 0, 20_000)[
            0
        ].cost

    assert (costs(1) == costs(1)).all() and (costs(1) != costs(2)).any()
    assert (costs(1).mean(), costs(1).std()) == pytest.approx((1000, 100), abs=3)


def test_tonnes_beyond_the_cover_are_paid_for_and_can_pass_the_cap():
    plan = solve(build_problem(carbon_dataset()))
    within, over = (in_scenarios(plan.problem, plan.outcome.decisions, each) for each in (1.2, 2.0))
    assert (within.cost[0], within.over_in_all[0]) == pytest.approx((940 + 20, 0))
    assert (over.cost[0], over.over_in_all[0]) == pytest.approx((940 + 100, 1))


def test_the_worst_five_percent_is_the_mean_of_the_tail():
    cost = np.array([1.0, 100.0, 10.0])
    assert Futures(np.array([0.9, 0.01, 0.09]), cost, cost, cost, cost, cost).worst(cost) == pytest.approx(28)


@pytest.mark.parametrize("rules", [[], [row(rule="min share", supplier="Cheap", value=0.5)]])
def test_losing_each_supplier(runner, rules):
    offers = [offer("Cheap", 10, min_order=20), offer("Dear", 12), offer("Only", 3, "Nut")]
    plan = solve(tiny(Demand=demand(100) + demand(50, product="Nut"), Offers=offers, Rules=rules))
    table = stress_finding(last(stress(runner, plan, NO_NOISE))).tables[LOSSES].set_index("Supplier lost")
    assert table["Remark"]["Only"] == "The others cannot supply all of Nut."
    assert ("set aside" in table["Remark"]["Cheap"]) == bool(rules)
    assert table["Value uncovered"]["Only"] == pytest.approx(150)
    assert table["Extra cost"]["Cheap"] == pytest.approx(200)


def test_a_share_rule_that_needs_the_lost_supplier_is_set_aside_and_said_to_be(runner):
    plan = solve(tiny(Rules=[row(rule="max share", value=0.6)]))
    finding = stress_finding(last(stress(runner, plan, NO_NOISE)))
    table = finding.tables[LOSSES]
    assert finding.remarks[-1].endswith("Cheap: no plan keeps your rules without it.")
    assert table["Extra cost"].tolist() == pytest.approx([120, -80])
    assert all("set aside “No supplier gets more than 60 %" in remark for remark in table["Remark"])


def test_no_supplier_is_called_hard_to_lose_when_each_has_a_twin(runner):
    plan = solve(tiny(Offers=[offer("One", 10), offer("Twin", 10)]))
    said = repr(stress_finding(last(stress(runner, plan, NO_NOISE))))
    assert "No single supplier is costly to lose" in said
    assert "hardest" not in said


@pytest.mark.parametrize(
    ("rivals", "words"),
    [
        ([], "1,000 worth of Bolt cannot be bought elsewhere."),
        (
            [offer("Small", 12, available=30)],
            "700 worth of Bolt cannot be bought elsewhere, and the rest costs 60 more.",
        ),
    ],
)
def test_the_charge_for_being_short_is_not_called_a_higher_price(runner, rivals, words):
    dear_shortage = [row(product="Bolt", backorder_cost=50)]
    plan = solve(tiny(Offers=[offer("Main", 10), *rivals], Products=dear_shortage))
    remarks = stress_finding(last(stress(runner, plan, Uncertainty(draws=10)))).remarks
    assert "demand typically strays 5 % from your forecast, and prices 3 %" in remarks[0]
    assert remarks[-1] == f"The hardest supplier to lose is Main: {words}"


@pytest.mark.parametrize(("firm", "is_short"), [(0, False), (None, True)])
def test_orders_that_are_not_firm_follow_each_futures_demand(firm, is_short):
    plan = solve(tiny({} if firm is None else {"firm periods": firm}, Demand=demand(100, 100)))
    (futures,) = in_draws(plan.problem, [plan.outcome.decisions], Uncertainty(0.2, 0, 0), 0, 20)
    assert (futures.chance_short > 0) == is_short
    assert futures.cost.std() > 100 or is_short


def test_with_firm_periods_the_futures_without_noise_cost_what_the_scenarios_do():
    settings = {"firm periods": 0, "demand swing": 0.2, "omega": 5, "cap": 200, "carbon price": 3}
    plan = solve(tiny(settings, Demand=demand(100, 100), Offers=[offer("Cheap", 10, emission=1)]))
    (futures,) = in_draws(plan.problem, [plan.outcome.decisions], NO_NOISE, 0, 50)
    assert set(futures.cost.round(6)) == {1600 - 120, 2000, 2400 + 120}
    held = in_scenarios(plan.problem, plan.outcome.decisions)
    assert held.mean(held.cost) == pytest.approx(plan.summary.expected_cost)
