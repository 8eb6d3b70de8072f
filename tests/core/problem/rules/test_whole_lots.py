import numpy as np

from core.plan.limits import breaches
from core.problem.rules.kinds.whole_lots import WholeLots
from core.solver.pricing import price_orders
from tests.tiny import bought, cost, demand, offer, plan_for, row, tiny

NAMES = ("Bolt", "Nut", "Glue")
TENDER = {
    "Demand": [each for name in NAMES for each in demand(10, product=name)],
    "Offers": [
        offer(supplier, price, name)
        for supplier, prices in {"Ash": (1, 5, 4), "Oak": (2, 3, 5)}.items()
        for name, price in zip(NAMES, prices, strict=True)
    ],
    "Products": [row(product="Bolt", lot="A"), row(product="Nut", lot="a")],
}


def test_a_lot_is_only_a_label_without_the_rule():
    assert cost(plan_for(**TENDER)) == 10 + 30 + 40


def test_a_lot_goes_to_the_lowest_total_and_a_product_with_none_stands_alone():
    plan = plan_for(**TENDER, Rules=[row(rule="whole lots")])
    assert bought(plan, "product", "supplier") == {
        ("Bolt", "Oak"): 10,
        ("Nut", "Oak"): 10,
        ("Glue", "Ash"): 10,
    }


def test_a_named_product_binds_its_own_lot_alone():
    assert cost(plan_for(**TENDER, Rules=[row(rule="whole lots", product="Nut")])) == 90
    assert cost(plan_for(**TENDER, Rules=[row(rule="whole lots", product="Glue")])) == 80


def test_a_lot_that_nobody_offers_whole_has_no_plan():
    offers = [offer("Ash", 1, "Bolt"), offer("Oak", 3, "Nut"), offer("Oak", 5, "Glue")]
    assert plan_for(**TENDER | {"Offers": offers}, Rules=[row(rule="whole lots")]).status == "infeasible"


def test_the_recheck_names_the_lot_that_is_split():
    problem = tiny(**TENDER, Rules=[row(rule="whole lots")])
    cheapest = np.array([[10], [0], [10], [0], [10], [0]])
    (breach,) = breaches(problem, price_orders(problem, cheapest))
    assert breach.text == "Each lot goes to one supplier, but the lot “A” is split between Ash and Oak."


def test_it_can_be_lifted_lot_by_lot():
    parts = WholeLots().parts(tiny(**TENDER), "product")
    assert parts == {"the lot “A”": WholeLots(product="Bolt"), "Glue": WholeLots(product="Glue")}
