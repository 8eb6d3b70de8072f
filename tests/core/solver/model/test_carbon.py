"""Cheap emits a tonne a unit and Dear nothing, so avoiding a tonne costs 2."""

import pytest

from tests.tiny import bought, cost, demand, offer, plan_for, row, warnings

OFFERS = [offer("Cheap", 10, emission=1), offer("Dear", 12, emission=0)]


def under(settings, buy=3, sell=1, cap=60, **sheets):
    sheets = {
        "Offers": OFFERS,
        "Carbon": [row(cap=cap)],
        "Market": [row(buy_price=buy, sell_price=sell)],
    } | sheets
    return plan_for(settings, **sheets)


def trades(plan, name):
    return [round(period[name], 4) for period in plan.to_dict()["allowances"]]


@pytest.mark.parametrize(
    ("regime", "buy", "sell", "from_cheap", "total"),
    [
        ("trade", 1, 1, 100, 1040),
        ("trade", 3, 1, 60, 1080),
        ("trade", 3, 3, 0, 1200 - 180),
        ("penalty", 3, 3, 60, 1080),
        ("penalty", 1, 1, 100, 1040),
        ("tax", 1, 1, 100, 1100),
        ("tax", 3, 3, 0, 1200),
        ("hard cap", 1, 1, 60, 1080),
        ("none", 3, 3, 100, 1000),
    ],
)
def test_regimes(regime, buy, sell, from_cheap, total):
    plan = under({"regime": regime}, buy, sell)
    assert (bought(plan).get("Cheap", 0), cost(plan)) == (from_cheap, total)


def test_a_penalty_of_its_own_replaces_the_buy_price():
    assert cost(under({"regime": "penalty"}, Carbon=[row(cap=60, penalty=0.5)])) == 1020


def test_the_cap_change_spares_the_opening_allowances():
    assert bought(under({"cap change": -0.5, "opening allowances": 20})) == {"Cheap": 50, "Dear": 50}


def test_price_changes():
    assert bought(under({"buy price change": -0.5})) == {"Cheap": 100}
    assert bought(under({"sell price change": 1.5})) == {"Dear": 100}


def test_the_best_quotes_count_and_arbitrage_is_closed():
    market = [row(trader="A", buy_price=3, sell_price=2), row(trader="B", buy_price=9, sell_price=8)]
    plan = under({}, Market=market)
    assert (cost(plan), trades(plan, "sold"), trades(plan, "bought")) == (1200 - 60 * 3, [60], [0])
    assert "arbitrage" in warnings(plan)[0]


def test_allowances_cover_the_worst_scenario():
    loop = [row(product="Bolt", scenario="many", return_rate=0.5, return_reuse=1, remanufacturing_emission=1)]
    plan = under(
        {"omega": 99},
        Offers=[offer("Cheap", 10, emission=1)],
        Scenarios=[row(scenario="few"), row(scenario="many")],
        Products=loop,
    )
    assert (bought(plan), trades(plan, "bought"), plan.summary.capped_emissions) == (
        {"Cheap": 100},
        [90],
        125,
    )


def test_banking_carries_spare_allowances_forward():
    sheets = {"Demand": demand(0, 100), "Products": [row(product="Bolt", holding_cost=9)]}
    assert cost(under({}, cap=50, **sheets)) == 1100 - 50
    plan = under({"banking": "yes"}, cap=50, **sheets)
    assert (cost(plan), trades(plan, "banked")) == (1000, [50, 0])


def test_only_granted_allowances_can_be_sold():
    market = [row(period="1", buy_price=1, sell_price=1), row(period="2", buy_price=9, sell_price=9)]
    plan = under({"banking": "yes"}, cap=50, Demand=demand(10, 0), Market=market)
    assert (trades(plan, "bought"), trades(plan, "sold")) == ([10, 0], [0, 100])


def test_a_hard_cap_that_cannot_be_met_gives_no_plan():
    plan = under({"regime": "hard cap"}, Offers=OFFERS[:1])
    assert (plan.status, plan.outcome, plan.to_dict()["orders"]) == ("infeasible", None, [])


def test_upstream_tonnes_are_outside_the_cap():
    plan = under({"regime": "hard cap"}, Offers=[offer("Cheap", 10, upstream_emission=1)])
    assert (plan.summary.capped_emissions, plan.summary.total_emissions) == (0, 100)
