import pytest

from core.analysis.bids.feedback import LEADING, UNUSABLE, feedback
from core.analysis.bids.movement import moves, problem_at, round_results
from core.data.rounds import keep_round
from core.problem.validation.build import build_problem
from core.reports.bids.tables import movers_table, rounds_sentence
from tests.tiny import bought, demand, offer, plan_for, row, tiny_dataset


def test_a_better_round_raises_the_saving_against_the_price_paid_today():
    today = [row(supplier="Old", product="Bolt", period="1", quantity=100, price=13)]
    first = tiny_dataset(Offers=[offer("Old", 12), offer("New", 11)], Current_plan=today)
    second = keep_round(first, tiny_dataset(Offers=[offer("Old", 9), offer("New", 11)], Current_plan=today))
    problem = build_problem(second)
    results = round_results(second, problem)
    assert [(each.cost, each.saving) for each in results] == [(1100, 200), (900, 400)]
    assert rounds_sentence(results, "EUR") == "Round 2 took €200 off the award, which now costs €900."
    table = movers_table(moves(problem_at(second, problem, 1), problem), "EUR")
    assert table.to_numpy().tolist() == [["Old", 1, -0.25, -300], ["New", 0, 0, 0]]


def test_rank_and_light_go_by_the_landed_price():
    offers = [offer("A", 10), offer("B", 10.4), offer("C", 8, own_freight=4), offer("D", 1, available=0)]
    plan = plan_for(Offers=offers)

    def told(kind):
        return [value for name in "ABCD" for value in feedback(plan, name, kind).by_offer.values()]

    assert told("rank") == ["Rank 1", "Rank 2", "Rank 3", UNUSABLE]
    assert told("traffic light") == ["Green", "Amber", "Red", UNUSABLE]
    assert told("winning price") == [LEADING, 9.99, 5.999, UNUSABLE]
    assert told("none") == []


def test_the_winning_price_is_round_in_the_unit_and_currency_of_the_quote():
    offers = [offer("A", 0.5), offer("B", 1.2, currency="USD", quoted_unit="t", quoted_size=1000)]
    plan = plan_for({"currency": "EUR"}, Offers=offers, Currencies=[row(currency="USD", rate=0.5)])
    assert feedback(plan, "B", "winning price").by_offer == {1: 0.999}


def test_the_winning_price_makes_up_for_the_rebate_that_would_be_lost():
    lines = {
        "Demand": demand(100) + demand(100, product="Nut"),
        "Rebates": [row(supplier="A", from_spend=2000, rebate=0.1)],
    }
    offers = [offer("A", 10), offer("A", 10, "Nut")]
    (price,) = feedback(
        plan_for(Offers=[*offers, offer("B", 9.5)], **lines), "B", "winning price"
    ).by_offer.values()
    assert price == 7.999
    assert bought(plan_for(Offers=[*offers, offer("B", price)], **lines))["B"] == 100


def test_the_prices_of_a_long_bid_win_together():
    names = [f"P{n}" for n in range(50)]
    needs = [each for name in names for each in demand(10, product=name)]
    rival = [offer("A", 10 + n, name) for n, name in enumerate(names)]
    told = feedback(
        plan_for(Demand=needs, Offers=rival + [offer("B", 99, name) for name in names]), "B", "winning price"
    )
    cut = [offer("B", price, name) for name, price in zip(names, told.by_offer.values(), strict=True)]
    assert bought(plan_for(Demand=needs, Offers=rival + cut)) == {"B": 500}
    assert cut[0]["price"] == pytest.approx(10, rel=0.005)
    assert "together" in told.note
