import pytest

from core.analysis.reasons.by_hand import try_orders
from core.analysis.reasons.today import against_today, lowest_quote_orders
from core.problem.validation.build import build_problem
from core.reports.charts.reasons import saving_chart
from core.reports.findings.today import BROKEN, by_hand_finding
from core.solver.two_step import solve
from tests.random_cases import random_dataset
from tests.tiny import demand, offer, plan_for, row, tiny


def today(supplier, quantity):
    return [row(supplier=supplier, product="Bolt", period="1", quantity=quantity)]


def test_the_saving_is_split_into_like_for_like_and_volume():
    # 120 at 12, of which 20 are held at 0.1 each; scaled to 100 they cost 1,200, and ours 1,000.
    plan = plan_for(Current_plan=today("Dear", 120), Products=[row(product="Bolt", holding_cost=0.1)])
    expected = {"saving": 442, "like_for_like": 200, "from_volume": 242}
    assert plan.to_dict()["comparison"] == pytest.approx(expected)


def test_the_json_has_no_comparison_without_orders_of_the_buyer_or_without_a_plan():
    assert plan_for().to_dict()["comparison"] is None
    impossible = plan_for(Current_plan=today("Dear", 100), Rules=[row(rule="budget", value=1)])
    assert impossible.to_dict()["comparison"] is None


def test_scaling_goes_by_usable_units():
    offers = [offer("Cheap", 10), offer("Dear", 12, defect_rate=0.2)]
    like = against_today(plan_for(Offers=offers, Current_plan=today("Dear", 100))).like_for_like
    assert (like.theirs.decisions.orders.sum(), like.saving) == pytest.approx((125, 500))


def test_a_product_that_is_not_bought_today_is_all_volume():
    plan = plan_for(
        Demand=demand(100) + demand(10, product="Nut"),
        Offers=[offer("Cheap", 10), offer("Dear", 12), offer("Cheap", 5, "Nut")],
        Current_plan=today("Dear", 100),
    )
    assert against_today(plan).like_for_like.saving == pytest.approx(200)


def test_where_only_purchases_differ_the_chart_names_the_products():
    chart = saving_chart(against_today(plan_for(Current_plan=today("Dear", 100))))
    assert (chart.layout.yaxis.ticktext, chart.data[0].x) == (("Bolt", "In all"), (200, 200))


def test_the_lowest_quotes_allow_for_stock_defects_and_lead_times():
    problem = tiny(
        Demand=demand(100, 90),
        Offers=[offer("Cheap", 10, defect_rate=0.1), offer("Dear", 12)],
        Suppliers=[row(supplier="Cheap", lead_time=1)],
        Products=[row(product="Bolt", opening_stock=30)],
    )
    assert lowest_quote_orders(problem).tolist() == [[0, 100], [70, 0]]


def test_demand_that_nobody_can_deliver_in_its_period_is_bought_in_another():
    problem = tiny(Demand=demand(10, 20, 30), Offers=[offer("Cheap", 10, period="2")])
    assert lowest_quote_orders(problem).tolist() == [[0, 60, 0]]


def test_changes_by_hand_are_priced_and_checked():
    plan = plan_for(Offers=[offer("Cheap", 10), offer("Dear", 12, min_order=50)])
    comparison = try_orders(plan, {(0, 0): 70, (1, 0): 30})
    assert comparison.saving == 60
    assert [breach.limit for breach in comparison.broken] == ["min order"]


def test_a_change_by_hand_follows_demand_no_further_than_the_plan_does():
    plan = plan_for(
        {"firm periods": 1, "demand swing": 0.2, "omega": 5},
        Demand=demand(100, 100),
        Offers=[offer("Cheap", 10, capacity=110), offer("Dear", 30)],
    )
    ours = plan.outcome.decisions
    assert 0 < ours.following[0, 1] < ours.orders[0, 1]
    assert not try_orders(plan, {(1, 0): ours.orders[1, 0] + 1}).broken


def test_the_limits_that_are_counted_are_the_ones_listed():
    plan = plan_for(Demand=demand(50, 50), Offers=[offer("Cheap", 10), offer("Dear", 12, min_order=50)])
    finding = by_hand_finding(try_orders(plan, {(1, 0): 30, (1, 1): 30}), [])
    assert finding.lead.endswith("It breaks 1 limit.")
    assert len(finding.tables[BROKEN]) == 1


def test_an_order_without_a_price_is_refused_and_not_counted_as_free():
    plan = plan_for(Demand=demand(50, 50), Offers=[offer("Cheap", 10), offer("Dear", 12, period="1")])
    with pytest.raises(ValueError, match="no price for Bolt from Dear in period 2"):
        try_orders(plan, {(1, 1): 5})


@pytest.mark.parametrize("seed", range(8))
def test_the_parts_add_up_and_our_own_orders_save_nothing(seed):
    plan = solve(build_problem(random_dataset(seed, rules=False)).with_settings(regime="trade"), gap=0.05)
    comparison = against_today(plan).like_for_like
    assert sum(comparison.savings_by_cost().values()) == pytest.approx(comparison.saving, abs=0.05)
    assert try_orders(plan, {}).saving == 0
