import json
from pathlib import Path

import pytest

from core.analysis.bids.feedback import LEADING, UNUSABLE, feedback
from core.analysis.bids.movement import moves, problem_at, round_results
from core.data.dataset import Row
from core.data.rounds import keep_round
from core.data.samples.catalog import SAMPLES
from core.problem.validation.build import build_problem
from core.reading.files import read_dataset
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


def test_the_second_round_of_the_tender_raises_the_saving_by_what_it_gains():
    first = read_dataset([next(each.path for each in SAMPLES if each.path.stem == "tender")])
    prices = json.loads(Path(__file__).with_name("second_round.json").read_text(encoding="utf-8"))
    rows = []
    for values in (each.values for each in first.rows("Offers")):
        more_at_brno = 18 if "site" in values else 0
        rows.append(Row({**values, "price": prices[values["supplier"]][values["product"]] + more_at_brno}))
    second = keep_round(first, first.with_rows("Offers", rows))
    one, two = round_results(second, build_problem(second))
    assert one.saving == pytest.approx(61_928, abs=20)
    assert two.saving - one.saving == pytest.approx(one.cost - two.cost)
    assert two.saving > one.saving + 100_000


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


def test_prices_that_differ_by_period_are_cut_together():
    offers = [offer("A", 10), offer("B", 20, period="1"), offer("B", 40, period="2")]
    told = feedback(plan_for(Demand=demand(10, 10), Offers=offers), "B", "winning price")
    assert told.by_offer == {1: "All its prices 50.1 % lower"}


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
