"""A plan that buys notably more than is needed names the product, the cause and the cost."""

import pytest

from tests.tiny import demand, offer, plan_for, row

FREE_STOCK = [row(product="Bolt", holding_cost=0, backorder_cost=0)]
SWINGING = {"demand swing": 0.2}


def surplus(plan):
    return [note for note in plan.notes if note.text.startswith("Surplus") or "as cover" in note.text]


def told(settings=None, **sheets):
    sheets = {"Products": FREE_STOCK, "Offers": [offer("Acme", 10)]} | sheets
    return [note.text for note in surplus(plan_for({"currency": "EUR"} | (settings or {}), **sheets))]


@pytest.mark.parametrize(
    ("sheets", "cause"),
    [
        ({"Offers": [offer("Acme", 10, min_order=120)]}, "the minimum order of 120 at Acme"),
        ({"Offers": [offer("Acme", 10, order_multiple=40)]}, "the packs of 40 at Acme"),
        ({"Offers": [offer("Acme", 10, order_multiple=40, min_order=40)]}, "the packs of 40 at Acme"),
        (
            {"Suppliers": [row(supplier="Acme", min_order_value=1200)]},
            "the minimum order value of €1,200 at Acme",
        ),
        (
            {"Suppliers": [row(supplier="Acme", order_cost=300, free_delivery_from=1200)]},
            "free delivery from €1,200 at Acme",
        ),
        (
            {"Offers": [offer("Acme", 20)], "Discounts": [offer("Acme", from_quantity=120, discount=0.5)]},
            "the discount of 50 % that this reaches at Acme",
        ),
    ],
)
@pytest.mark.parametrize("whole", ["yes", "no"])
def test_each_term_is_named(sheets, cause, whole):
    assert told({"whole units": whole}, **sheets) == [
        f"Surplus: the plan buys 20 more of Bolt than the 100 needed, for about €200, because of {cause}."
    ]


def test_half_a_tonne_rounded_up_is_a_warning():
    (note,) = surplus(plan_for({"currency": "EUR"}, Demand=demand(0.5), Offers=[offer("Acme", 40000)]))
    assert note.level == "warning"
    assert note.text == (
        "Surplus: the plan buys 0.5 more of Bolt than the 0.5 needed, for about €20,000, "
        "because of rounding to whole units."
    )


def test_a_share_rule_is_named_beside_the_minimum_that_it_multiplies():
    (text,) = told(
        Offers=[offer("Acme", 10, min_order=90), offer("Zenith", 10)],
        Rules=[row(rule="max share", value=0.5)],
    )
    assert "80 more of Bolt" in text
    assert text.endswith("90 at Acme and the rule “No supplier gets more than 50 % of any product”.")


def test_a_term_that_does_not_bind_is_not_blamed():
    (text,) = told(
        Offers=[offer("Acme", 10, order_multiple=40, min_order=50)],
        Suppliers=[row(supplier="Acme", min_order_value=500)],
    )
    assert text.endswith("because of the packs of 40 at Acme.")


def test_stock_and_open_orders_lower_what_is_needed():
    (text,) = told(
        Offers=[offer("Acme", 10, min_order=100)],
        Products=[row(product="Bolt", opening_stock=10)],
        Open_orders=[offer("Acme", period="1", quantity=30)],
    )
    assert "40 more of Bolt than the 60 needed, for about €400" in text


def test_no_note_for_a_sliver_or_for_stock_that_was_already_there():
    assert told(Demand=demand(1000.5)) == []
    assert told(Products=[row(product="Bolt", opening_stock=500)]) == []


def test_a_cheap_surplus_beside_a_large_spend_is_a_note_and_no_warning():
    plan = plan_for(
        Demand=demand(10) + demand(100, product="Pump"),
        Offers=[offer("Acme", 0.1, order_multiple=100), offer("Acme", 900, "Pump")],
    )
    assert [note.level for note in surplus(plan)] == ["info"]


def test_cover_for_a_scenario_is_told_apart_from_a_minimum():
    (chosen,) = told(SWINGING | {"omega": 5})
    assert "20 % beyond expected demand" in chosen
    (forced,) = told(SWINGING, Offers=[offer("Acme", 10, min_order=120)])
    assert "20 more of Bolt than the 100 expected to be needed" in forced
    assert "minimum order" in forced
    beyond_all = told(SWINGING, Offers=[offer("Acme", 10, min_order=150)])
    assert "30 more of Bolt than the 120 that the highest scenario needs" in beyond_all[0]


def test_many_products_are_summed_up_after_the_costliest():
    names = [f"Part {n}" for n in range(1, 8)]
    (text,) = told(
        Demand=[each for name in names for each in demand(5, product=name)],
        Offers=[offer("Acme", 100 * n, name, order_multiple=6) for n, name in enumerate(names, 1)],
        Products=[],
    )
    assert text == (
        "Surplus: the plan buys more than is needed of 7 products, for about €2,800 in all. "
        "It buys 1 more of Part 7 than the 5 needed, for about €700, because of the packs of 6 at Acme. "
        "It buys 1 more of Part 6 than the 5 needed, for about €600, because of the packs of 6 at Acme. "
        "The rest is in Part 5, Part 4, Part 3, Part 2 and Part 1, for about €1,500, because of pack sizes."
    )


def test_a_whole_number_above_the_mean_of_the_scenarios_is_no_surplus():
    needed = demand(1, scenario="low") + demand(2, scenario="high")
    (text,) = told(Demand=needed, Offers=[offer("Acme", 10, min_order=2)])
    assert "as cover for the scenario “high”" in text


def test_the_papers_green_goal_is_named():
    (text,) = told(
        {"model": "paper", "weight green": 100, "weight cost": 0},
        Offers=[offer("Acme", 10, capacity=150)],
        Scores=[row(supplier="Acme", eco=8)],
    )
    assert "50 more of Bolt" in text
    assert text.endswith("The paper's green goal rewards every unit bought.")
