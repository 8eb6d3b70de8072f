from dataclasses import replace

import pytest

from core import solve
from core.analysis.reasons.today import against_today
from core.problem.validation.build import build_problem
from core.reports.findings.goals import goals_table
from core.reports.findings.headline import proof_sentence
from core.reports.findings.saving import saving_sentences
from tests.random_cases import random_dataset
from tests.tiny import offer, plan_for, row

OFFERS = [offer("Cheap", 10, emission=1), offer("Clean", 12, emission=0.25)]


def sentences(settings=None, today=None, **sheets):
    if today:
        sheets["Current_plan"] = [row(supplier=today[0], product="Bolt", period="1", quantity=today[1])]
    return saving_sentences(against_today(plan_for(settings, **sheets)))


def test_a_saving_with_no_limit_on_any_supplier_is_called_an_upper_limit():
    assert sentences({"currency": "USD"}, ("Dear", 100)) == [
        "This plan saves $200 (16.7 %) against today's orders.",
        "The saving is an upper limit, because the data has no capacities.",
    ]
    for limit in ("capacity", "available"):
        limited = [offer("Cheap", 10), offer("Dear", 12, **{limit: 500})]
        assert len(sentences(today=("Dear", 100), Offers=limited)) == 1


def test_buying_less_is_no_saving_like_for_like():
    assert sentences({"service level": 0.6}, ("Cheap", 100)) == [
        "Like for like, this plan costs the same as today's orders."
    ]


def test_what_buying_more_adds_to_the_bill_is_said():
    assert sentences(today=("Cheap", 60))[1:] == ["The plan buys 66.7 % more, so in all it costs 300 more."]
    assert sentences(Offers=[offer("Only", 10, order_multiple=500)])[1:] == [
        "The plan buys 400 % more, so in all it costs 4,080 more."
    ]


def test_a_dearer_plan_says_what_the_money_buys():
    dearer = "This plan costs 200 (20 %) more than the lowest quotes, but"
    assert sentences({"weight carbon": 9}, Offers=OFFERS) == [f"{dearer} emits 75 t less."]
    assert sentences(Rules=[row(rule="exclude", supplier="Cheap")]) == [
        f"{dearer} keeps 1 limit that they break."
    ]


def test_a_saving_says_what_it_gives_up():
    assert sentences(today=("Clean", 100), Offers=OFFERS)[0].endswith("today's orders, but emits 75 t more.")


@pytest.mark.parametrize("seed", range(6))
def test_our_own_orders_a_tenth_larger_save_nothing_like_for_like(seed):
    plan = solve(build_problem(random_dataset(seed, rules=False)).with_settings(regime="trade"), gap=0.05)
    larger = replace(plan.problem, current_orders=plan.outcome.decisions.orders * 1.1)
    saving = against_today(replace(plan, problem=larger))
    assert saving.like_for_like.saving == 0 and saving.from_volume == saving.as_given.saving != 0
    assert saving_sentences(saving)[0] == "Like for like, this plan costs the same as today's orders."


def test_what_the_priorities_cost_and_buy():
    plan = plan_for({"weight carbon": 9}, Offers=OFFERS)
    assert goals_table(plan).to_numpy().tolist() == [
        ["Cost, with risk", "1,200", "1,000", "200"],
        ["Carbon, with risk", "25 t", "25 t", "0 t"],
    ]


def test_the_gap_is_given_in_money_too():
    plan = replace(plan_for({"currency": "EUR"}), gap=0.003, gap_money=2100.0)
    assert proof_sentence(plan).endswith("a better one could gain at most €2,100.")
