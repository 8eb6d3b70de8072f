from dataclasses import replace

from core.findings.premium import goals_table, premium_sentences

from tests.tiny import offer, plan_for

OFFERS = [offer("Cheap", 10, emission=1), offer("Clean", 12, emission=0.25)]


def test_what_the_priorities_cost_and_buy():
    plan = plan_for({"weight carbon": 9}, Offers=OFFERS)
    assert premium_sentences(plan) == [
        "This plan costs 200 (20 %) more than the plan that weighs only cost and risk.",
        "That buys 75 t less CO₂e.",
    ]
    assert goals_table(plan).to_numpy().tolist() == [
        ["Cost, with risk", "1,200", "1,000", "200"],
        ["Carbon, with risk", "25 t", "25 t", "0 t"],
    ]


def test_a_plan_that_costs_less_in_money_says_what_it_accepts():
    plan = plan_for({"weight carbon": 9}, Offers=OFFERS)
    guarded = replace(plan.summary, expected_cost=1500)
    exposed = replace(plan.outcome, summary=replace(plan.summary, fill_rate=0.98))
    text = " ".join(premium_sentences(replace(plan, cheapest=guarded, outcome=exposed)))
    assert "300 (20 %) less" in text and "guard against shortages" in text
    assert "accepts a fill rate 2.0 points lower" in text


def test_priorities_that_cost_nothing():
    assert premium_sentences(plan_for())[0].startswith("Nothing")
