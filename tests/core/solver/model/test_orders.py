"""Each term changes the answer from the default: 100 from Cheap, for 1,000."""

import pytest

from tests.tiny import bought, cost, demand, offer, plan_for, row, warnings

DEAR = offer("Dear", 12)


def test_the_cheapest_offer_wins():
    plan = plan_for()
    assert (plan.status, bought(plan), cost(plan)) == ("optimal", {"Cheap": 100}, 1000)


def test_capacity_of_an_offer():
    plan = plan_for(Offers=[offer("Cheap", 10, capacity=60), DEAR])
    assert (bought(plan), cost(plan)) == ({"Cheap": 60, "Dear": 40}, 1080)


def test_supplier_capacity_goes_to_the_product_that_saves_most():
    plan = plan_for(
        Demand=demand(100) + demand(100, product="Nut"),
        Offers=[offer("Cheap", 10), DEAR, offer("Cheap", 10, "Nut"), offer("Dear", 15, "Nut")],
        Suppliers=[row(supplier="Cheap", capacity=120)],
    )
    assert bought(plan, "supplier", "product") == {
        ("Cheap", "Nut"): 100,
        ("Cheap", "Bolt"): 20,
        ("Dear", "Bolt"): 80,
    }


@pytest.mark.parametrize(("least", "expected"), [(110, {"Cheap": 110}), (130, {"Dear": 100})])
def test_min_order_is_bought_only_if_it_pays(least, expected):
    plan = plan_for(Offers=[offer("Cheap", 10, min_order=least), DEAR])
    assert bought(plan) == expected
    assert any(text.startswith("Surplus") for text in warnings(plan)) == (least == 110)


def test_a_min_order_above_the_capacity_bars_the_offer_and_says_so():
    plan = plan_for(Offers=[offer("Cheap", 10, min_order=50, capacity=40), DEAR])
    assert bought(plan) == {"Dear": 100}
    assert "Bolt from Cheap" in warnings(plan)[0]


def tier(quantity, discount):
    return row(supplier="Dear", product="Bolt", from_quantity=quantity, discount=discount)


def test_discount_applies_to_all_units_and_the_highest_tier_counts():
    plan = plan_for(
        Discounts=[tier(50, 0.2), tier(105, 0.25)], Products=[row(product="Bolt", holding_cost=0)]
    )
    assert (bought(plan), cost(plan)) == ({"Dear": 105}, 105 * 9)


def test_a_higher_tier_counts_even_if_its_discount_is_lower():
    plan = plan_for(Discounts=[tier(10, 0.5), tier(80, 0.1)])
    assert (bought(plan), cost(plan)) == ({"Dear": 79, "Cheap": 21}, 79 * 6 + 210)


def test_a_tier_is_reached_by_one_order_not_over_the_horizon():
    plan = plan_for(
        Demand=demand(50, 50), Discounts=[tier(100, 0.25)], Products=[row(product="Bolt", holding_cost=1)]
    )
    assert (bought(plan, "supplier", "period"), cost(plan)) == ({("Dear", "1"): 100}, 900 + 50)


def test_lead_time():
    plan = plan_for(Demand=demand(100, 100), Suppliers=[row(supplier="Cheap", lead_time=1)])
    assert bought(plan, "supplier", "period") == {("Dear", "1"): 100, ("Cheap", "2"): 100}


def test_defects_take_from_supply():
    assert bought(plan_for(Offers=[offer("Cheap", 9, defect_rate=0.2), DEAR])) == {"Cheap": 125}
    assert bought(plan_for(Offers=[offer("Cheap", 10, defect_rate=0.2), DEAR])) == {"Dear": 100}


def test_lateness_is_charged_by_the_day():
    plan = plan_for(
        Offers=[offer("Cheap", 10, late_penalty=1), DEAR], Suppliers=[row(supplier="Cheap", days_late=3)]
    )
    assert bought(plan) == {"Dear": 100}


def test_the_closed_loop_adds_supply_and_cost():
    loop = row(
        product="Bolt",
        return_rate=0.1,
        return_reuse=0.5,
        collect_rate=0.4,
        collect_reuse=0.5,
        disassembly_cost=1,
        remanufacturing_cost=2,
        disposal_cost=4,
    )
    plan = plan_for(Offers=[offer("Cheap", 10, return_loss=5)], Products=[loop])
    # A quarter comes back usable. A unit costs 10 + 0.1·5 + 0.5·1 + 0.25·2 + 0.25·4.
    assert (bought(plan), cost(plan)) == ({"Cheap": 80}, 80 * 12.5)
    assert (plan.outcome.collected.sum(), plan.outcome.remanufactured.sum()) == pytest.approx((40, 20))


def test_order_cost_merges_orders():
    plan = plan_for(
        Demand=demand(50, 50),
        Offers=[offer("Cheap", 10)],
        Suppliers=[row(supplier="Cheap", order_cost=60)],
        Products=[row(product="Bolt", holding_cost=1)],
    )
    assert (bought(plan, "period"), cost(plan)) == ({"1": 100}, 1000 + 60 + 50)


@pytest.mark.parametrize(("fixed", "winner", "total"), [(300, "Cheap", 2300), (500, "Dear", 2400)])
def test_fixed_cost_is_paid_once(fixed, winner, total):
    plan = plan_for(Demand=demand(100, 100), Suppliers=[row(supplier="Cheap", fixed_cost=fixed)])
    assert (bought(plan), cost(plan)) == ({winner: 200}, total)


def test_interest_grows_only_money_without_a_period():
    offers = [offer("Cheap", 10), offer("Dear", 12, period="2")]
    plan = plan_for(
        {"interest rate": 0.3},
        Demand=demand(0, 100),
        Offers=offers,
        Products=[row(product="Bolt", holding_cost=5)],
    )
    assert (bought(plan), cost(plan)) == ({"Dear": 100}, 1200)


@pytest.mark.parametrize(("whole", "units"), [("yes", 11), ("no", 10.5)])
def test_whole_units(whole, units):
    assert bought(plan_for({"whole units": whole}, Demand=demand(10.5))) == {"Cheap": units}
