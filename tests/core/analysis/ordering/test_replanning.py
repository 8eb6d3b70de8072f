"""Planning again a period later, worked out by hand."""

import json

import pytest

from core.analysis.ordering.changes import LastPlan, unchanged
from core.analysis.ordering.orders import open_orders, planned_orders
from core.analysis.ordering.replanning import Progress, expected_stock, moved_on
from core.data.messages import InputError
from core.data.samples.pump_maker import pump_maker
from core.problem.validation.build import build_problem
from core.reports.findings.replanned import replanned_finding
from core.solver.two_step import solve
from tests.random_cases import random_dataset
from tests.tiny import bought, demand, offer, row, tiny_dataset

SLOW = {"Suppliers": [row(supplier="Cheap", lead_time=1)], "Demand": demand(10, 20, 30)}


def again(dataset, start=1, stock=None):
    """With the orders placed that were due. Gives the dataset, its plan and the last one."""
    plan = solve(build_problem(dataset), gap=1e-6)
    problem = plan.problem
    planned = planned_orders(problem, plan.outcome)
    due = [order for order in planned if order.order_in in problem.periods[:start]]
    placed = [*open_orders(dataset, problem), *due]
    progress = Progress(start, placed, expected_stock(problem, start, placed) | (stock or {}))
    last = LastPlan.of(problem, [order for order in planned if order not in due], progress)
    moved = moved_on(dataset, problem, progress)
    return (
        moved,
        solve(build_problem(moved), gap=1e-6),
        LastPlan.from_record(json.loads(json.dumps(last.to_record()))),
    )


def changes(plan, last):
    return replanned_finding(plan.problem, plan.outcome, last, unchanged(plan, last))


def test_placed_orders_become_open_orders_and_the_rest_of_the_plan_stands():
    dataset, plan, last = again(tiny_dataset(**SLOW))
    assert plan.problem.periods == ("2", "3")
    assert [order[:4] for order in open_orders(dataset, plan.problem)] == [("Cheap", "Bolt", "2", 20)]
    assert bought(plan, "supplier", "period") == {("Cheap", "3"): 30}
    assert changes(plan, last).lead.endswith("as in the last plan. No order changes.")

    dataset, plan, _ = again(dataset)
    assert [order[:4] for order in open_orders(dataset, plan.problem)] == [("Cheap", "Bolt", "3", 30)]
    assert not bought(plan) and plan.summary.fill_rate == 1 and not plan.problem.products.opening_stock.any()


def test_more_stock_than_expected_lowers_the_orders_and_is_named_as_the_cause():
    _, plan, last = again(tiny_dataset({"currency": "EUR"}, **SLOW), stock={"Bolt": 5})
    finding = changes(plan, last)
    assert finding.lead == (
        "From period 2, €250 is still to be ordered: €50 less than in the last plan. "
        "Orders: 1 with another quantity."
    )
    # 5 fewer are bought at 10, and not held for a period at 0.20.
    assert finding.remarks == [
        "Your stock differed from what was expected: 5 more of Bolt.",
        "The last plan's orders would still keep every limit. "
        "Against them, all told, this plan costs €51 less.",
    ]
    assert bought(unchanged(plan, last).in_place_of(plan)) == {"Cheap": 30}
    assert finding.tables["Order by order"].to_numpy().tolist() == [
        ["Cheap", "Bolt", "3", "less", 30, 25, -50]
    ]


def test_less_stock_than_expected_says_that_the_last_plan_no_longer_does():
    _, plan, last = again(tiny_dataset(**SLOW), stock={"Bolt": -5})
    assert "no longer do. The orders for Bolt leave 5 of the need uncovered" in changes(plan, last).remarks[1]


@pytest.mark.parametrize(
    ("sheets", "expected"),
    [
        ({"Demand": [*demand(10, 20), *demand(0, 5)]}, [29]),
        ({"Demand": [*demand(10, 20, scenario="Low"), *demand(10, 40, scenario="High")]}, [24, 44]),
        ({"Demand": demand(10, 20), "settings": {"demand swing": 0.5}}, [12, 24, 36]),
    ],
)
def test_what_is_still_owed_adds_to_the_first_demand(sheets, expected):
    _, plan, _ = again(tiny_dataset(**sheets), stock={"Bolt": -4})
    assert plan.problem.products.demand[0, 0].tolist() == expected


def test_placed_orders_use_up_stock_capacity_budget_and_fixed_cost():
    dataset = tiny_dataset(
        Demand=demand(0, 20, 30),
        Offers=[offer("Cheap", 10, available=45, capacity=25), offer("Dear", 12)],
        Suppliers=[row(supplier="Cheap", lead_time=1, fixed_cost=5, capacity=40)],
        Rules=[row(rule="budget", value=900), row(rule="budget", period="1", value=1)],
        Current_plan=[row(supplier="Dear", product="Bolt", period=t, quantity=30) for t in "123"],
    )
    _, plan, _ = again(dataset)
    problem = plan.problem
    assert (problem.offers.available[0], problem.offers.capacity[0].tolist()) == (25, [5, 25])
    assert (problem.suppliers.fixed_cost[0], problem.suppliers.capacity[0].tolist()) == (0, [20, 40])
    assert [rule.value for rule in problem.rules] == [700]
    assert problem.current_orders[1].tolist() == [10, 30]
    assert bought(plan) == {"Cheap": 25, "Dear": 5}


def test_a_cap_for_the_whole_plan_keeps_what_is_left():
    sheets = {"Demand": demand(10, 20), "Offers": [offer("Cheap", 10, emission=2)]}
    _, plan, _ = again(tiny_dataset({"cap": 100, "carbon price": 1}, **sheets))
    assert plan.problem.settings.cap == 80


def test_planning_again_frees_no_allowances_where_footprints_swing():
    sheets = {"Demand": demand(10, 20), "Offers": [offer("Cheap", 10, emission=2, emission_swing=0.5)]}
    _, plan, _ = again(tiny_dataset({"cap": 90, "carbon price": 1, "omega": 20}, **sheets))
    assert plan.problem.settings.cap == 90 - 10 * 2 * 1.5
    assert not plan.outcome.decisions.allowances.sold.any()


def test_names_and_the_order_of_periods_outlast_their_first_rows():
    labels = [("Nut", "Dig"), ("Bolt", "Pour"), ("Bolt", "Build")]
    dataset = tiny_dataset(
        Demand=[row(product=product, period=period, demand=5) for product, period in labels],
        Offers=[offer("Once", 1, "Nut", period="Dig"), offer("Cheap", 10)],
        Suppliers=[row(supplier="Once", order_cost=1)],
        Products=[row(product="Nut", holding_cost=1)],
    )
    _, plan, _ = again(dataset)
    assert plan.problem.periods == ("Pour", "Build") and bought(plan) == {"Cheap": 10}


def test_a_blank_count_is_refused():
    with pytest.raises(InputError, match="stock of Bolt is blank"):
        again(tiny_dataset(**SLOW), stock={"Bolt": float("nan")})


def test_the_sample_can_be_moved_on():
    dataset = pump_maker()
    problem = build_problem(dataset)
    placed = [
        order for order in planned_orders(problem, solve(problem).outcome) if order.order_in == "Jan 2027"
    ]
    later = solve(
        build_problem(moved_on(dataset, problem, Progress(1, placed, expected_stock(problem, 1, placed))))
    )
    assert later.problem.periods[0] == "Feb 2027" and later.problem.products.open_orders.any()
    assert later.status == "optimal" and later.summary.fill_rate > 0.97


@pytest.mark.parametrize("seed", range(12))
def test_any_case_moves_on_with_the_same_later_demand_and_the_supply_that_was_placed(seed):
    dataset = random_dataset(seed)
    plan = solve(build_problem(dataset), gap=0.05)
    problem, start = plan.problem, len(plan.problem.periods) - 1
    planned = planned_orders(problem, plan.outcome) if plan.outcome else []
    placed = [*open_orders(dataset, problem), *planned[::2]]
    stock = dict.fromkeys(problem.products.names, 3.0)
    later = build_problem(moved_on(dataset, problem, Progress(start, placed, stock)))
    assert later.periods == problem.periods[start:] and set(later.products.opening_stock) == {3}
    for product, name in enumerate(problem.products.names):
        same = later.products.names.index(name)
        coming = sum(each.quantity for each in placed if each[1:3] == (name, later.periods[0]))
        assert later.products.demand[same] == pytest.approx(problem.products.demand[product, start:])
        assert later.products.open_orders[same, 0] == pytest.approx(coming)
