import pytest

from core.charts.reasons import saving_chart
from core.explain.by_hand import try_orders
from core.explain.today import against_today, cheapest_offer_orders
from core.problem.build import build_problem
from core.solver.two_step import solve
from tests.random_cases import random_dataset
from tests.tiny import demand, offer, plan_for, row, tiny


def today(supplier, quantity):
    return [row(supplier=supplier, product="Bolt", period="1", quantity=quantity)]


def test_a_saving_without_capacities_or_rules_is_called_an_upper_limit():
    assert against_today(plan_for({"currency": "USD"}, Current_plan=today("Dear", 100))).sentences == [
        "This plan saves $200 (16.7 %) against today's plan.",
        "That is an upper limit on the saving, because the data has no capacities or rules.",
    ]
    limited = [offer("Cheap", 10, capacity=50), offer("Dear", 12)]
    comparison = against_today(plan_for(Offers=limited, Current_plan=today("Dear", 100)))
    assert (comparison.saving, comparison.caveat) == (100, "")


def test_where_only_purchases_differ_the_chart_names_the_products():
    chart = saving_chart(against_today(plan_for(Current_plan=today("Dear", 100))))
    assert (chart.layout.yaxis.ticktext, chart.data[0].x) == (("Bolt", "In all"), (200, 200))


def test_a_saving_from_buying_less_says_so_at_once():
    plan = plan_for({"service level": 0.6}, Current_plan=today("Cheap", 100))
    assert against_today(plan).sentence == (
        "This plan saves 300 (30 %) against today's plan, but meets 40 % less of the demand."
    )


def test_a_dearer_plan_says_what_it_buys():
    offers = [offer("Cheap", 10, emission=2), offer("Dear", 12, emission=0.5)]
    assert against_today(plan_for({"weight carbon": 3}, Offers=offers)).sentences == [
        "This plan costs 200 (20 %) more than buying each period's demand from the cheapest offer.",
        "In return it emits 150 t less.",
    ]


def test_a_current_plan_that_buys_too_little_is_not_simply_cheaper():
    comparison = against_today(plan_for(Current_plan=today("Cheap", 60)))
    assert comparison.savings_by_cost() == {"Purchases": -400, "Backorders": 100}
    assert comparison.remarks == [
        "In return it meets 40.0 % more of the demand.",
        "Today's plan breaks 1 limit that this plan keeps.",
    ]


def test_the_cheapest_offer_allows_for_stock_defects_and_lead_times():
    problem = tiny(
        Demand=demand(100, 90),
        Offers=[offer("Cheap", 10, defect_rate=0.1), offer("Dear", 12)],
        Suppliers=[row(supplier="Cheap", lead_time=1)],
        Products=[row(product="Bolt", opening_stock=30)],
    )
    assert cheapest_offer_orders(problem).tolist() == [[0, 100], [70, 0]]


def test_demand_that_nobody_can_deliver_in_its_period_is_bought_in_another():
    problem = tiny(Demand=demand(10, 20, 30), Offers=[offer("Cheap", 10, period="2")])
    assert cheapest_offer_orders(problem).tolist() == [[0, 60, 0]]


def test_changes_by_hand_are_priced_and_checked():
    plan = plan_for(Offers=[offer("Cheap", 10), offer("Dear", 12, min_order=50)])
    comparison = try_orders(plan, {(0, 0): 70, (1, 0): 30})
    assert comparison.saving == 60
    assert [breach.limit for breach in comparison.broken] == ["min order"]


def test_an_order_without_a_price_is_refused_and_not_counted_as_free():
    plan = plan_for(Demand=demand(50, 50), Offers=[offer("Cheap", 10), offer("Dear", 12, period="1")])
    with pytest.raises(ValueError, match="no price for Bolt from Dear in period 2"):
        try_orders(plan, {(1, 1): 5})


@pytest.mark.parametrize("seed", range(8))
def test_the_parts_add_up_and_our_own_orders_save_nothing(seed):
    plan = solve(build_problem(random_dataset(seed, rules=False)).with_settings(regime="trade"), gap=0.05)
    comparison = against_today(plan)
    assert sum(comparison.savings_by_cost().values()) == pytest.approx(comparison.saving, abs=0.05)
    assert try_orders(plan, {}).saving == 0
