from tests.tiny import bought, cost, offer, plan_for, row


def truck(name, capacity, price, carrier="own", **values):
    return row(truck=name, carrier=carrier, supplier="Cheap", capacity=capacity, cost=price, **values)


def hired(plan):
    return {(each["truck"], each["carrier"]): each["count"] for each in plan.to_dict()["trucks"]}


def test_a_nearly_empty_truck_is_not_worth_hiring():
    plan = plan_for(Trucks=[truck("Lorry", 45, 50)])
    assert (bought(plan), hired(plan), cost(plan)) == ({"Cheap": 90, "Dear": 10}, {("Lorry", "own"): 2}, 1120)


def test_kinds_are_mixed_to_carry_the_load():
    plan = plan_for(
        Offers=[offer("Cheap", 10)],
        Trucks=[truck("Lorry", 90, 50), truck("Van", 20, 20)],
        Products=[row(product="Bolt", load=2)],
    )
    assert (hired(plan), cost(plan)) == ({("Lorry", "own"): 2, ("Van", "own"): 1}, 1120)


def test_the_paper_allows_one_truck():
    products = [row(product="Bolt", backorder_cost=99)]
    plan = plan_for({"model": "paper", "omega": 99}, Trucks=[truck("Lorry", 45, 5)], Products=products)
    assert bought(plan) == {"Cheap": 45, "Dear": 55}


def test_only_our_own_trucks_count_against_the_cap():
    sheets = {
        "Offers": [offer("Cheap", 10)],
        "Suppliers": [row(supplier="Cheap", distance=100)],
        "Trucks": [
            truck("Lorry", 100, 50, emission_per_km=0.01),
            truck("Lorry", 100, 60, "supplier", emission_per_km=0.01),
        ],
        "Carbon": [row(cap=0)],
    }
    cheap_carbon = plan_for(**sheets, Market=[row(buy_price=5)])
    assert (hired(cheap_carbon), cheap_carbon.summary.capped_emissions) == ({("Lorry", "own"): 1}, 1)
    dear_carbon = plan_for(**sheets, Market=[row(buy_price=20)])
    assert hired(dear_carbon) == {("Lorry", "supplier"): 1}
    assert (dear_carbon.summary.capped_emissions, dear_carbon.summary.total_emissions) == (0, 1)


def test_nothing_arrives_in_a_period_with_no_truck():
    plan = plan_for(
        Demand=[row(product="Bolt", period=t, demand=100) for t in "12"],
        Trucks=[truck("Lorry", 100, 1, period="2")],
    )
    assert bought(plan, "supplier", "period") == {("Dear", "1"): 100, ("Cheap", "2"): 100}
