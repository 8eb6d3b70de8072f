import pytest

from tests.tiny import bought, cost, demand, offer, plan_for, row, warnings

LOW_OR_HIGH = demand(80, scenario="low") + demand(120, scenario="high")
FREE_BACKORDERS = [row(product="Bolt", holding_cost=0, backorder_cost=0)]


@pytest.mark.parametrize(("holding", "period"), [(1, "1"), (3, "2")])
def test_stock_is_held_when_that_is_cheaper(holding, period):
    offers = [offer("Cheap", 10, period="1"), offer("Cheap", 12, period="2")]
    plan = plan_for(
        Demand=demand(0, 100), Offers=offers, Products=[row(product="Bolt", holding_cost=holding)]
    )
    assert bought(plan, "period") == {period: 100}


def test_backorders_wait_for_a_lower_price_unless_omega_forbids():
    sheets = {
        "Demand": demand(100, 0),
        "Offers": [offer("Cheap", 12, period="1"), offer("Cheap", 10, period="2")],
        "Products": [row(product="Bolt", backorder_cost=1)],
    }
    late = plan_for(**sheets)
    assert (bought(late, "period"), cost(late)) == ({"2": 100}, 1100)
    assert (late.summary.fill_rate, late.summary.on_time_rate) == (1, 0)
    assert bought(plan_for({"omega": 0.2}, **sheets), "period") == {"1": 100}


def test_opening_stock_is_used_first():
    assert bought(plan_for(Products=[row(product="Bolt", opening_stock=30)])) == {"Cheap": 70}


@pytest.mark.parametrize(("level", "units"), [(1, 100), (0.9, 90)])
def test_service_level_is_the_least_that_is_bought(level, units):
    plan = plan_for({"service level": level}, Products=FREE_BACKORDERS)
    assert (bought(plan), plan.summary.fill_rate) == ({"Cheap": units}, level)


@pytest.mark.parametrize(("omega", "units"), [(1.9, 100), (2.1, 120)])
def test_omega_covers_the_high_scenario_once_it_outweighs_the_price(omega, units):
    plan = plan_for({"omega": omega}, Demand=LOW_OR_HIGH, Products=FREE_BACKORDERS)
    assert bought(plan) == {"Cheap": units}
    assert plan.goals["cost"].value == pytest.approx(10 * units + omega * 10 * (120 - units) / 2)
    assert any(
        "20 % beyond expected demand" in note.text and "“high”" in note.text for note in plan.notes
    ) == (units == 120)


def test_each_scenario_has_its_own_supply():
    offers = [offer("Cheap", 10), offer("Cheap", defect_rate=0.5, scenario="high")]
    plan = plan_for({"omega": 10}, Demand=LOW_OR_HIGH, Offers=offers, Products=FREE_BACKORDERS)
    assert bought(plan) == {"Cheap": 240}
    assert plan.outcome.stock.ravel().tolist() == [160, 0]


def test_the_paper_leaves_demand_unmet_when_that_is_cheaper():
    plan = plan_for({"model": "paper", "omega": 50}, Products=[row(product="Bolt", backorder_cost=4)])
    assert (bought(plan), cost(plan), plan.summary.fill_rate) == ({}, 400, 0)


def test_the_paper_plans_one_path_and_charges_each_difference_from_it():
    scenarios = [row(scenario="low", probability=0.25), row(scenario="high", probability=0.75)]
    products = [row(product="Bolt", holding_cost=99, backorder_cost=99)]
    plan = plan_for(
        {"model": "paper", "omega": 50}, Demand=LOW_OR_HIGH, Scenarios=scenarios, Products=products
    )
    assert bought(plan) == {"Cheap": 120}
    assert plan.goals["cost"].value == pytest.approx(1200 + 50 * 0.25 * 40)
    assert plan.outcome.surplus.ravel().tolist() == pytest.approx([40, 0])


def test_too_little_capacity_gives_a_plan_that_leads_with_the_shortfall():
    plan = plan_for(Offers=[offer("Cheap", 10, capacity=30), offer("Dear", 12, capacity=40)])
    assert (plan.status, bought(plan), plan.goals["cost"].scale) == (
        "optimal",
        {"Cheap": 30, "Dear": 40},
        1000,
    )
    assert "Bolt by 30 of 100" in plan.notes[0].text


def test_a_shared_capacity_shorts_the_cheaper_product():
    plan = plan_for(
        Demand=demand(100) + demand(100, product="Nut"),
        Offers=[offer("Only", 10), offer("Only", 1, "Nut")],
        Suppliers=[row(supplier="Only", capacity=150)],
    )
    assert bought(plan, "product") == {"Bolt": 100, "Nut": 50}
    assert "Nut by 50 of 100" in plan.notes[0].text


def test_a_lead_time_past_the_horizon_is_a_shortfall_not_a_conflict():
    plan = plan_for(Offers=[offer("Slow", 10)], Suppliers=[row(supplier="Slow", lead_time=3)])
    assert (plan.status, bought(plan), plan.summary.fill_rate) == ("optimal", {}, 0)
    assert "Bolt by 100 of 100" in plan.notes[0].text


def test_a_product_that_nobody_offers_is_wholly_unmet():
    plan = plan_for(Demand=demand(100) + demand(100, product="Bolts"))
    assert plan.summary.fill_rate == 0.5
    assert warnings(plan) == [
        "Nobody offers Bolts: beyond any opening stock, demand is wholly unmet. "
        "Is “Bolts” meant to be “Bolt”?"
    ]
