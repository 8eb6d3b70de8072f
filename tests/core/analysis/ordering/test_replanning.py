"""Planning again a period later, worked out by hand."""

import json

import pytest

from core.analysis.ordering.changes import LastPlan, Standing, planned_again
from core.analysis.ordering.later_sheets import further_periods
from core.analysis.ordering.orders import by_offer, open_orders, planned_orders
from core.analysis.ordering.replanning import Progress, expected_stock, moved_on
from core.data.messages import InputError
from core.data.samples.pump_maker import pump_maker
from core.plan.limits import breaches
from core.problem.validation.build import build_problem
from core.reports.findings.replanned import changed_orders, replanned_finding
from core.solver.pricing import price_orders
from core.solver.two_step import solve
from tests.random_cases import random_dataset
from tests.tiny import bought, demand, offer, row, tiny_dataset

SLOW = {"Suppliers": [row(supplier="Cheap", lead_time=1)], "Demand": demand(10, 20, 30)}


def again(dataset, start=1, stock=None, *, edit=list, added=(), plan=None, later_data=None):
    """With the orders placed that were due. Gives the dataset, its steady plan and the last one."""
    plan = plan or solve(build_problem(dataset), gap=1e-4)
    standing = Standing.from_record(stored(Standing.of(plan.problem, plan.outcome)))
    dataset = later_data or dataset
    problem, were_open = build_problem(dataset), open_orders(dataset, plan.problem)
    due = [order for order in standing.orders if order.order_in in problem.periods[:start]]
    placed = edit([*were_open, *due])
    progress = Progress(start, placed, expected_stock(problem, start, placed) | (stock or {}), added)
    last = LastPlan.of(
        problem, standing, were_open, [each for each in standing.orders if each not in due], progress
    )
    moved, last = moved_on(dataset, problem, progress), LastPlan.from_record(stored(last))
    return moved, planned_again(build_problem(moved), last)[1], last


def stored(value):
    return json.loads(json.dumps(value.to_record()))


def changes(plan, last):
    return replanned_finding(plan.problem, plan.outcome, last)


def changed_products(plan, last):
    return {change.now.product for change in changed_orders(plan.problem, plan.outcome, last)}


@pytest.fixture(scope="module")
def sample_plan():
    return solve(build_problem(pump_maker()))


def test_placed_orders_become_open_orders_and_the_rest_of_the_plan_stands():
    dataset, plan, last = again(tiny_dataset(**SLOW))
    assert plan.problem.periods == ("2", "3")
    assert [order[:4] for order in open_orders(dataset, plan.problem)] == [("Cheap", "Bolt", "2", 20)]
    assert bought(plan, "supplier", "period") == {("Cheap", "3"): 30}
    assert changes(plan, last).lead.endswith("No order changes.")

    dataset, plan, _ = again(dataset)
    assert [order[:4] for order in open_orders(dataset, plan.problem)] == [("Cheap", "Bolt", "3", 30)]
    assert not bought(plan) and plan.summary.fill_rate == 1 and not plan.problem.products.opening_stock.any()


def test_more_stock_than_expected_lowers_the_orders_and_is_named_as_the_cause():
    _, plan, last = again(tiny_dataset({"currency": "EUR"}, **SLOW), stock={"Bolt": 5})
    finding = changes(plan, last)
    assert finding.lead == "From period 2, €250 is still to be ordered. 1 order changes."
    assert finding.tables["Changed orders"].to_numpy().tolist() == [
        ["Bolt", "Cheap", "3", 30, 25, -50, "5 more in stock"]
    ]


def test_less_stock_is_made_up_by_the_same_supplier_where_another_is_a_little_cheaper():
    offers = [offer("Cheap", 10), offer("Dear", 11)]
    dataset = tiny_dataset(Demand=demand(10, 20, 30), Offers=offers)
    chosen = solve(build_problem(tiny_dataset(Demand=demand(10, 20, 30), Offers=offers[1:])))
    _, plan, _ = again(dataset, stock={"Bolt": -5}, plan=chosen)
    assert bought(plan, "supplier", "period") == {("Dear", "2"): 25, ("Dear", "3"): 30}


@pytest.mark.parametrize("start", range(1, 6))
def test_no_news_changes_no_order_of_the_sample(sample_plan, start):
    _, plan, last = again(pump_maker(), start, plan=sample_plan)
    assert not last.news and not changed_products(plan, last)
    assert not breaches(plan.problem, plan.outcome, plan.need)


def test_news_of_two_products_leaves_the_others_alone(sample_plan):
    names = sample_plan.problem.products.names

    def one_is_late(orders):
        late = next(each for each in orders if each.product == names[0] and each.arrives_in == "Feb 2027")
        return [each._replace(arrives_in="Mar 2027") if each is late else each for each in orders]

    _, plan, last = again(pump_maker(), 2, {names[1]: -30.0}, edit=one_is_late, plan=sample_plan)
    assert last.news.keys() == set(names[:2])
    assert names[1] in changed_products(plan, last) <= set(names[:2])


def two_products(**sheets):
    offers = [offer("Cheap", 10), offer("Cheap", 10, "Nut"), offer("Dear", 12, "Nut")]
    return tiny_dataset(
        **{"Demand": demand(10, 10) + demand(10, 10, product="Nut"), "Offers": offers} | sheets
    )


def test_a_shared_limit_moves_a_product_without_news_only_as_far_as_it_must():
    _, plan, _ = again(two_products(Suppliers=[row(supplier="Cheap", capacity=20)]), stock={"Bolt": -4})
    assert bought(plan, "supplier", "product") == {
        ("Cheap", "Bolt"): 14,
        ("Cheap", "Nut"): 6,
        ("Dear", "Nut"): 4,
    }


def test_a_new_forecast_is_news_of_its_product_alone():
    later = two_products(Demand=demand(10, 4) + demand(10, 10, product="Nut"))
    _, plan, last = again(two_products(), later_data=later)
    assert last.news == {"Bolt": "Other demand"}
    assert bought(plan, "product") == {"Bolt": 4, "Nut": 10}


def test_a_lot_stays_with_its_winner_when_a_delivery_is_late():
    dataset = two_products(
        Offers=[
            offer(name, price, product)
            for name, price in (("Slow", 10), ("Quick", 11))
            for product in ("Bolt", "Nut")
        ],
        Demand=demand(0, 10, 10, 10) + demand(0, 10, 10, 10, product="Nut"),
        Suppliers=[row(supplier="Slow", lead_time=1)],
        Products=[row(product=product, lot="A") for product in ("Bolt", "Nut")],
        Rules=[row(rule="whole lots")],
    )
    _, plan, last = again(dataset, 2, edit=lambda orders: [each._replace(arrives_in="4") for each in orders])
    assert set(bought(plan)) == set(bought(planned_again(plan.problem, last)[0])) == {"Slow"}


def test_a_share_counts_what_has_been_delivered():
    offers = [offer("Cheap", 10), offer("Dear", 11, period="1"), offer("Dear", 20, period="2")]
    dataset = tiny_dataset(Demand=demand(50, 50), Offers=offers, Rules=[row(rule="max share", value=0.5)])
    _, plan, last = again(dataset)
    assert bought(plan) == bought(planned_again(plan.problem, last)[0]) == {"Cheap": 50}


def test_the_plan_rolls_on_with_the_last_periods_demand():
    _, plan, last = again(tiny_dataset(Demand=demand(10, 20, 30)), added=["4"])
    assert bought(plan, "period") == {"2": 20, "3": 30, "4": 30}
    assert not changed_products(plan, last)


@pytest.mark.parametrize(
    ("periods", "further"),
    [
        (["Nov 2027", "Dec 2027"], ["Jan 2028", "Feb 2028"]),
        (["2027-10", "2027-11"], ["2027-12", "2028-01"]),
        (["Q3 2027", "Q4 2027"], ["Q1 2028", "Q2 2028"]),
        (["2026-W51", "2026-W52"], ["2026-W53", "2027-W01"]),
        (["2027-01-01", "2027-02-01"], ["2027-03-01", "2027-04-01"]),
        (["2027-01-18", "2027-01-25"], ["2027-02-01", "2027-02-08"]),
        (["Week 8", "Week 9"], ["Week 10", "Week 11"]),
        (["Dig", "Pour"], []),
    ],
)
def test_further_periods_go_on_as_the_last_ones_do(periods, further):
    assert further_periods(periods, 2) == further


def test_each_site_keeps_its_own_stock_and_orders():
    needs = [each | {"site": site} for site in ("Brno", "Kassel") for each in demand(10, 20)]
    dataset = tiny_dataset(Demand=needs)
    moved, plan, _ = again(dataset, stock={build_problem(dataset).products.names[0]: 5})
    assert plan.outcome.decisions.orders.sum(axis=1)[:2].tolist() == [15, 20]
    assert [each.values["site"] for each in moved.rows("Delivered")] == ["Brno", "Kassel"]


def test_an_order_is_delivered_once_however_often_the_plan_is_made_again():
    dataset, plan, _ = again(tiny_dataset(**SLOW))
    dataset, _, _ = again(dataset, plan=plan)
    assert [(each.values["period"], each.values["spend"]) for each in dataset.rows("Delivered")] == [
        ("1", 120),
        ("2", 200),
        ("3", 300),
    ]


def test_the_last_plan_as_format_2_stored_it_is_kept_to():
    remaining = [["Cheap", "Bolt", "2", 20.0, "2", 200.0]]
    last = LastPlan.from_record(
        {"start": "2", "surprises": {"Bolt": 5.0}, "remaining": remaining, "missed": []}
    )
    _, plan, _ = again(tiny_dataset(Demand=demand(10, 20)), stock={"Bolt": 5})
    assert bought(planned_again(plan.problem, last)[1]) == {"Cheap": 15}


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
    assert problem.offers.capacity[0].tolist() == [5, 25]
    assert (problem.suppliers.fixed_cost[0], problem.suppliers.capacity[0].tolist()) == (0, [20, 40])
    assert [rule.value for rule in problem.rules] == [900]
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


@pytest.mark.parametrize("seed", range(12))
def test_no_news_changes_no_order_of_any_case_whose_orders_still_keep_the_limits(seed):
    dataset = random_dataset(seed)
    first = solve(build_problem(dataset), gap=0.05)
    if not first.outcome or len(first.problem.periods) == 1:
        return
    _, plan, last = again(dataset, plan=first)
    if plan:
        kept = price_orders(plan.problem, by_offer(plan.problem, last.remaining))
        assert bool(changed_products(plan, last)) == bool(breaches(plan.problem, kept, plan.need))


@pytest.mark.parametrize("surprise", [5, -5])
def test_a_few_tonnes_more_or_fewer_in_stock_change_one_order(sample_plan, surprise):
    problem = sample_plan.problem
    orders = planned_orders(problem, sample_plan.outcome)
    placed = [*open_orders(pump_maker(), problem), *(o for o in orders if o.order_in == problem.periods[0])]
    counted = expected_stock(problem, 1, placed)["Foundry iron"] + surprise
    _, plan, last = again(pump_maker(), stock={"Foundry iron": counted}, plan=sample_plan)
    (change,) = changed_orders(plan.problem, plan.outcome, last)
    assert 0 < (change.before.quantity - change.now.quantity) / surprise <= 1
