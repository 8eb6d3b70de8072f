"""What the findings claim, against fresh solves such as a buyer would start from the panel."""

import random
import re
from dataclasses import replace

import pytest

from core import solve
from core.analysis.studies import measures as m
from core.analysis.studies.award_changes import what_moves
from core.analysis.studies.choices import CHEAPEST
from core.analysis.studies.draws import Uncertainty
from core.analysis.studies.frontier import adopted, tradeoffs
from core.analysis.studies.running.runner import Precision, Runner, last
from core.analysis.studies.sensitivity import sensitivity
from core.analysis.studies.stress import stress
from core.analysis.studies.thresholds import (
    first_price_switch,
    first_switch,
    net_bought,
    turning_cap,
)
from core.data.text.numbers import money
from core.reports.findings.headline import key_figures
from core.reports.findings.sensitivity import sensitivity_finding
from core.reports.findings.stress import DRAWS, OVER, OVER_ONCE, stress_finding
from core.reports.findings.tradeoffs import PAYOFF, next_point, tradeoffs_finding
from tests.core.analysis.studies.conftest import at_once
from tests.tiny import demand, offer, row, tiny

PRICE = 40
SEEDS = range(3)


def seeded(seed, **settings):
    """Dearer offers are cleaner and score better, so that every priority has a price."""
    draw = random.Random(seed).uniform
    products, suppliers = ("Bolt", "Nut"), ("A", "B", "C", "D")
    return tiny(
        {"weight carbon": 0.3, "weight green": 0.1, "currency": "EUR"} | settings,
        Demand=[
            each for name in products for each in demand(*(round(draw(200, 400)) for _ in "12"), product=name)
        ],
        Offers=[
            offer(name, 10 + rank**1.6 * draw(0.9, 1.1), product, emission=0.1 - 0.02 * rank, capacity=250)
            for product in products
            for rank, name in enumerate(suppliers)
        ],
        Scores=[row(supplier=name, recycling=draw(2, 9)) for name in suppliers],
        Carbon=[row(cap=70)],
        Market=[row(buy_price=PRICE, sell_price=PRICE)],
    )


@pytest.fixture
def runner():
    return Runner(at_once, Precision())


@pytest.mark.parametrize("seed", SEEDS)
def test_the_award_stands_just_below_the_named_price_and_changes_just_above(seed):
    plan = solve(seeded(seed))
    switch = first_price_switch(plan)

    def moves_at(change):
        dearer = plan.problem.with_settings(buy_price_change=change, sell_price_change=change)
        return what_moves(plan.problem, plan.outcome, solve(dearer).outcome)

    assert not moves_at(0.99 * switch.price / PRICE - 1) and moves_at(1.01 * switch.price / PRICE - 1)
    assert not moves_at(switch.stop - 0.05) and moves_at(switch.stop) == switch.what


def test_a_step_with_no_plan_is_a_switch_and_steps_that_change_nothing_are_none():
    plan = solve(seeded(0, regime="hard cap"))
    assert first_switch(plan, [{"cap_change": 0.1}, {"cap_change": -1}]).what == "no plan is possible"
    assert first_switch(plan, [{"cap_change": 0.1}, {"cap_change": 0.2}]) is None


@pytest.mark.parametrize("seed", SEEDS)
def test_we_sell_just_above_the_named_cap_and_buy_just_below(seed):
    problem = seeded(seed)
    change = turning_cap(solve(problem))
    below, above = (solve(problem.with_settings(cap_change=change + step)) for step in (-0.01, 0.01))
    assert net_bought(below.outcome) > 0 > net_bought(above.outcome)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_figure_on_two_pages_is_the_same_on_both(runner, seed):
    plan = solve(seeded(seed))
    problem, overview = plan.problem, key_figures(plan.problem, plan.outcome)[m.COST]
    trade_offs = tradeoffs_finding(last(tradeoffs(runner, plan, steps=2)), plan)
    payoff = trade_offs.tables[PAYOFF].set_index("Plan")[m.COST]
    figures = sensitivity_finding(last(sensitivity(runner, problem, "omega", [0, 5]))).tables["Figures"]
    assert {money(cost, "EUR") for cost in (payoff["This plan"], figures[m.COST][0])} == {overview}
    fresh = solve(problem.with_settings(CHEAPEST)).summary.expected_cost
    assert payoff["Cheapest"] == pytest.approx(fresh)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_price_in_the_lead_is_that_of_the_point_when_it_is_adopted(runner, seed):
    plan = solve(seeded(seed))
    result = replace(last(tradeoffs(runner, plan, steps=3)), with_risk=False)
    taken = adopted(plan, next_point(plan, result.frontier("carbon"), "carbon"), "carbon").summary
    each = (taken.expected_cost - plan.summary.expected_cost) / (
        plan.summary.total_emissions - taken.total_emissions
    )
    said = re.search(r"€([\d,.]+) a tonne", tradeoffs_finding(result, plan).lead)[1]
    assert float(said.replace(",", "")) == pytest.approx(each, abs=0.5)


def test_the_stress_test_tells_the_whole_cap_from_that_of_a_period(runner):
    offers = [offer("Cheap", 10, emission=1)]
    problem = tiny(
        Demand=demand(150, 10), Offers=offers, Carbon=[row(cap=100)], Market=[row(buy_price=1, sell_price=1)]
    )
    finding = stress_finding(last(stress(runner, solve(problem), Uncertainty(emissions=0, draws=10))))
    assert finding.tables[DRAWS][[OVER, OVER_ONCE]].iloc[0].tolist() == [0, 1]


@pytest.mark.parametrize(
    "carbon", [{"cap": 100, "carbon price": 30}, {"cap": 100, "regime": "hard cap"}, {"carbon price": 30}]
)
def test_every_study_works_from_settings_alone(runner, carbon):
    offers = [offer("Cheap", 10, upstream_emission=0.5), offer("Clean", 30, upstream_emission=0.1)]
    swings = {"demand swing": 0.1, "price swing": 0.05, "cap covers": "all"}
    problem = tiny(swings | carbon, Demand=demand(60, 60), Offers=offers)
    plan = solve(problem)
    stressed = stress_finding(last(stress(runner, plan, Uncertainty(draws=20))))
    assert (OVER in stressed.tables[DRAWS]) == ("cap" in carbon)
    swung = last(sensitivity(runner, problem, "demand_swing", [0, 0.1]))
    assert swung.plans[1].summary == plan.summary and sensitivity_finding(swung).charts
    assert "a tonne" in tradeoffs_finding(last(tradeoffs(runner, plan, steps=2)), plan).lead
