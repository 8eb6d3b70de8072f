from dataclasses import replace

import pytest

from core import solve
from core.analysis.reasons.today import against_today
from core.problem.validation.build import build_problem
from core.reports.findings.goals import goals_table
from core.reports.findings.headline import proof_sentence
from core.reports.findings.saving import cost_first_sentences, saving_sentences
from tests.random_cases import random_dataset
from tests.tiny import offer, plan_for, row

OFFERS = [offer("Cheap", 10, emission=1), offer("Clean", 12, emission=0.25)]


def sentences(settings=None, today=None, **sheets):
    if today:
        sheets["Current_plan"] = [row(supplier=today[0], product="Bolt", period="1", quantity=today[1])]
    return saving_sentences(against_today(plan_for(settings, **sheets)))


def test_a_saving_with_no_limit_on_any_supplier_is_called_an_upper_limit():
    assert sentences({"currency": "USD"}, ("Dear", 100)) == [
        "This plan saves $200 (16.7 %) against today's orders. "
        "The saving is an upper limit, because the data has no capacities."
    ]
    for limit in ("capacity", "available"):
        limited = [offer("Cheap", 10), offer("Dear", 12, **{limit: 500})]
        assert "upper limit" not in sentences(today=("Dear", 100), Offers=limited)[0]


def test_buying_less_is_no_saving_like_for_like():
    assert sentences({"service level": 0.6}, ("Cheap", 100)) == [
        "Like for like, this plan costs the same as today's orders.",
        "This plan also buys 40 % less, which by itself costs 300 less and meets 40 % less of the demand.",
        "In all, against today's orders as they stand, it costs 300 less.",
    ]


def test_orders_that_buy_too_little_are_not_simply_cheaper():
    assert sentences(today=("Cheap", 60)) == [
        "Like for like, this plan costs the same as today's orders. "
        "But it buys 66.7 % more, so in all it costs 300 more.",
        "By itself, the change in volume costs 300 more and meets 40 % more of the demand.",
    ]


def test_money_that_goes_on_keeping_limits_is_put_down_to_them():
    limited = [offer("Cheap", 10, capacity=50), offer("Dear", 12)]
    assert sentences(Offers=limited) == [
        "This plan keeps 1 limit that the lowest quotes break, for 100 (10 %) more."
    ]


def test_what_a_pack_adds_to_the_bill_is_in_the_headline():
    headline = sentences(Offers=[offer("Only", 10, order_multiple=500)])[0]
    assert "But it buys 400 % more, so in all it costs 4,080 more." in headline


def test_a_single_rule_that_costs_the_money_is_named():
    (lead,) = sentences(Rules=[row(rule="exclude", supplier="Cheap")])
    assert lead.startswith("This plan keeps the rule “No orders from Cheap” that the lowest quotes break")


def test_a_dearer_plan_leads_with_what_it_buys_and_the_price_of_a_tonne():
    assert sentences({"weight carbon": 9}, Offers=OFFERS) == [
        "This plan emits 75 t less than the lowest quotes, for 200 (20 %) more: 2.67 a tonne."
    ]


@pytest.mark.parametrize("seed", range(6))
def test_our_own_orders_a_tenth_larger_save_nothing_like_for_like(seed):
    plan = solve(build_problem(random_dataset(seed, rules=False)).with_settings(regime="trade"), gap=0.05)
    larger = replace(plan.problem, current_orders=plan.outcome.decisions.orders * 1.1)
    saving = against_today(replace(plan, problem=larger))
    assert saving.like_for_like.saving == 0 and saving.from_volume == saving.as_given.saving != 0
    assert saving_sentences(saving)[0] == "Like for like, this plan costs the same as today's orders."


def test_what_the_priorities_cost_and_buy():
    plan = plan_for({"weight carbon": 9}, Offers=OFFERS)
    assert cost_first_sentences(plan) == [
        "This plan emits 75 t less than the cost-first plan, for 200 (20 %) more: 2.67 a tonne."
    ]
    assert goals_table(plan).to_numpy().tolist() == [
        ["Cost, with risk", "1,200", "1,000", "200"],
        ["Carbon, with risk", "25 t", "25 t", "0 t"],
    ]
    assert cost_first_sentences(plan_for(Offers=OFFERS))[0].startswith("Your priorities cost nothing")
    assert cost_first_sentences(plan_for()) == []


def test_costing_less_than_the_cost_first_plan_is_not_called_a_saving():
    plan = plan_for({"weight carbon": 9}, Offers=OFFERS)
    guarded = replace(plan.summary, expected_cost=1500)
    lead, remark = cost_first_sentences(replace(plan, cheapest=guarded))
    assert lead == "Against the cost-first plan, this plan costs 300 less." and "no saving" in remark


def test_the_gap_is_given_in_money_too():
    plan = replace(plan_for({"currency": "EUR"}), gap=0.003, gap_money=2100.0)
    assert proof_sentence(plan).endswith("a better one could gain at most €2,100.")
