import re

import pytest

from core.reports.findings.settings import value_text
from core.reports.moves.move import Move
from core.reports.moves.next_move import key_to_search, next_move
from core.reports.moves.standstill import stands_still, why_orders_stay
from core.solver.two_step import solve
from tests.tiny import bought, demand, offer, row, tiny

# Clean costs 2 more and saves a tonne, so the award changes at a price of 2.
CHOICE = {"Offers": [offer("Cheap", 10, emission=1), offer("Clean", 12, emission=0)]}
TRADE = {"cap": 50, "carbon price": 1, "currency": "EUR"}
ESTIMATED = {"Products": [row(product="Bolt", weight=1000, material="steel")]}


def moved(problem, **changes):
    return Move.between(solve(problem), solve(problem.with_settings(changes)))


def test_a_cap_under_trading_changes_the_bill_and_names_the_price_that_changes_the_award():
    problem = tiny(TRADE, **CHOICE)
    move = moved(problem, cap_change=-0.2)
    assert move.settings_moved == ["Carbon cap from 50 t to 40 t (−20 %)"]
    assert stands_still(move) and why_orders_stay(move) == [
        "The cut of 10 t is met with allowances, not by emitting less.",
        "Under trading the cap changes your bill, not your orders.",
    ]
    said = next_move(move.after, key_to_search(move), upward=False)
    price = float(re.search(r"changes at about €([\d.]+) a tonne", said)[1])
    below, above = (bought(solve(problem.with_settings(carbon_price=price * by))) for by in (0.97, 1.03))
    assert (below, above) == ({"Cheap": 100}, {"Clean": 100})


def test_a_move_of_the_award_is_told_by_who_gains_and_loses():
    move = moved(tiny(TRADE, **CHOICE), buy_price_change=2, sell_price_change=2)
    assert move.settings_moved == ["Carbon price from €1 to €3 (+200 %)"]
    assert "moves from Cheap to Clean" in move.orders_moved and not stands_still(move)


@pytest.mark.parametrize(
    ("settings", "changes", "reason"),
    [
        (TRADE, {"sell_price_change": -0.5}, "sells no allowances"),
        (TRADE | {"cap": 500}, {"buy_price_change": 4}, "buys no allowances"),
        (TRADE | {"cap": 500}, {"sell_price_change": 4}, "than they can buy one for, which is €1"),
        (TRADE | {"cap": 500, "regime": "hard cap"}, {"cap_change": -0.5}, "bite below 100 t"),
        (TRADE | {"regime": "penalty"}, {"cap_change": -0.5}, "changes the fine"),
        (TRADE, {"omega": 3}, "No demand goes unmet"),
        ({"price swing": 0.1}, {"lambda_cost": 0.3}, "swing alike"),
    ],
)
def test_orders_that_stay_get_their_reason(settings, changes, reason):
    move = moved(tiny(settings, **CHOICE), **changes)
    assert move.keeps_orders and reason in " ".join(why_orders_stay(move))


def test_equal_estimates_are_named_as_the_reason_and_no_price_is_sought():
    move = moved(tiny(TRADE | {"cap covers": "all"}, **ESTIMATED), cap_change=-0.2)
    assert "same estimated footprint" in why_orders_stay(move)[-1]
    assert key_to_search(move) is None


@pytest.mark.parametrize(
    ("key", "sheets", "settings"),
    [
        ("omega", {"Demand": demand(100)}, {"demand swing": 0.2}),
        ("lambda_cost", {"Offers": [offer("A", 10), offer("B", 11, price_swing=0)]}, {"price swing": 0.15}),
    ],
)
def test_the_named_stop_is_the_first_at_which_the_slider_moves_the_orders(key, sheets, settings):
    problem, step = tiny(settings, **sheets), {"omega": 0.25, "lambda_cost": 0.1}[key]
    move = moved(problem, **{key: step})
    stop = float(
        re.search(r"changes? at \S+ = ([\d.]*\d)", next_move(move.after, key_to_search(move), True))[1]
    )
    assert moved(problem, **{key: stop - step}).keeps_orders
    assert not moved(problem, **{key: stop}).keeps_orders


def test_more_of_the_same_is_told_as_a_quantity():
    offers = [offer("Winner", 10), offer("Loser", 30)]
    move = moved(tiny({"demand swing": 0.2, "currency": "EUR"}, Offers=offers), omega=20)
    assert move.orders_moved.endswith("It orders 20 more of Bolt (+€200).")


def test_settings_are_named_as_the_panel_names_them():
    assert moved(tiny(TRADE, **CHOICE), regime="penalty").settings_moved == [
        "Carbon regime from Cap and trade to Cap with a fine"
    ]
    taxed = tiny(TRADE | {"regime": "tax", "carbon price": 75}, **CHOICE)
    assert moved(taxed, buy_price_change=0.5).settings_moved == ["Carbon tax from €75 to €112.50 (+50 %)"]


def test_plans_for_other_offers_compare_by_name_and_those_for_other_periods_not_at_all():
    before = solve(tiny(**CHOICE))
    assert Move.between(before, solve(tiny(Offers=[offer("Cheap", 11)]))).keeps_orders
    assert Move.between(before, solve(tiny(Offers=[offer("New", 9)]))).orders_moved == "It changes 2 orders."
    assert Move.between(before, solve(tiny(Demand=demand(50, 50), **CHOICE))) is None


def test_a_cap_by_period_is_shown_in_all_and_a_price_as_its_mean():
    market = [row(period="1", buy_price=10), row(period="2", buy_price=30)]
    problem = tiny(Demand=demand(1, 1), Carbon=[row(cap=5)], Market=market, **CHOICE)
    assert value_text(problem, "cap_change", 0.0) == "10 t"
    assert value_text(problem, "buy_price_change", 0.5) == "30 (+50 %)"
