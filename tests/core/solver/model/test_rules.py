"""Each rule changes the answer from the default: 100 from Cheap."""

import pytest

from tests.tiny import bought, demand, offer, plan_for, row

TWO_PRODUCTS = {
    "Demand": demand(100) + demand(100, product="Nut"),
    "Offers": [offer("Cheap", 10), offer("Dear", 12), offer("Cheap", 15, "Nut"), offer("Dear", 12, "Nut")],
}


def rule(kind, value=None, **keys):
    return row(rule=kind, value=value, **keys)


def test_exclude_in_one_period():
    plan = plan_for(
        Demand=demand(100, 100),
        Products=[row(product="Bolt", holding_cost=5)],
        Rules=[rule("exclude", supplier="Cheap", period="2")],
    )
    assert bought(plan, "supplier", "period") == {("Cheap", "1"): 100, ("Dear", "2"): 100}


def test_a_rule_that_is_switched_off_does_nothing():
    assert bought(plan_for(Rules=[rule("exclude", supplier="Cheap", active="no")])) == {"Cheap": 100}


@pytest.mark.parametrize(("least", "winner"), [(4, "Cheap"), (4.1, "Dear")])
def test_min_score(least, winner):
    scores = [row(supplier="Cheap", eco=4), row(supplier="Dear", eco=8)]
    assert bought(plan_for(Scores=scores, Rules=[rule("min score", least)])) == {winner: 100}


def test_max_share():
    assert bought(plan_for(Rules=[rule("max share", 0.6)])) == {"Cheap": 60, "Dear": 40}


def test_min_share():
    assert bought(plan_for(Rules=[rule("min share", 0.25, supplier="Dear")])) == {"Cheap": 75, "Dear": 25}


def test_shares_hold_in_whole_units():
    assert bought(plan_for(Demand=demand(7), Rules=[rule("max share", 0.5)])) == {"Cheap": 4, "Dear": 4}


def test_a_share_can_call_for_more_than_the_whole_demand():
    offers = [offer("Cheap", 10), offer("Dear", 12, min_order=200)]
    assert bought(plan_for(Offers=offers, Rules=[rule("max share", 0.5)])) == {"Cheap": 200, "Dear": 200}


def test_max_share_skips_a_single_source_unless_it_is_named():
    single = [offer("Cheap", 10)]
    plan = plan_for(Offers=single, Rules=[rule("max share", 0.6)])
    assert bought(plan) == {"Cheap": 100}
    assert any("skips Bolt" in note.text for note in plan.notes)
    assert plan_for(Offers=single, Rules=[rule("max share", 0.6, product="Bolt")]).status == "infeasible"


def test_suppliers_are_counted_before_exclusions():
    assert plan_for(Rules=[rule("max share", 0.6), rule("exclude", supplier="Dear")]).status == "infeasible"


def test_max_suppliers_in_all():
    assert bought(plan_for(**TWO_PRODUCTS)) == {"Cheap": 100, "Dear": 100}
    assert bought(plan_for(**TWO_PRODUCTS, Rules=[rule("max suppliers", 1)])) == {"Dear": 200}


def test_max_suppliers_for_a_product():
    offers = [offer("Cheap", 10, capacity=60), offer("Dear", 12)]
    assert bought(plan_for(Offers=offers, Rules=[rule("max suppliers", 1, product="Bolt")])) == {"Dear": 100}


def test_budget_of_a_period():
    plan = plan_for(Demand=demand(100, 100), Rules=[rule("budget", 700, period="2")])
    assert bought(plan, "period") == {"1": 130, "2": 70}


def test_budget_counts_the_price_alone():
    late = {
        "Offers": [offer("Cheap", 10, late_penalty=5), offer("Dear", 12)],
        "Suppliers": [row(supplier="Cheap", days_late=1)],
    }
    assert bought(plan_for(**late, Rules=[rule("budget", 1100)])) == {"Cheap": 50, "Dear": 50}


def test_storage_holds_in_every_scenario():
    plan = plan_for(
        {"omega": 10},
        Demand=demand(80, scenario="low") + demand(120, scenario="high"),
        Products=[row(product="Bolt", load=2)],
        Rules=[rule("storage", 60)],
    )
    assert bought(plan) == {"Cheap": 110}
