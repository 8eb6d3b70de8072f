import pytest

from tests.tiny import bought, demand, offer, plan_for, row


@pytest.mark.parametrize("rule", [row(rule="max share", value=0.6), row(rule="min share", value=0.2)])
@pytest.mark.parametrize("product", [None, "Bolt"])
def test_a_lump_sum_is_not_bought_twice_to_keep_a_share(rule, product):
    plan = plan_for(Demand=demand(1), Rules=[rule | {"product": product}])
    assert bought(plan) == {"Cheap": 1}
    assert any("skips Bolt (a single unit or pack" in note.text for note in plan.notes)


def test_nor_is_a_single_pack():
    offers = [offer("Cheap", 10, order_multiple=50), offer("Dear", 12, order_multiple=40)]
    plan = plan_for(Demand=demand(40), Offers=offers, Rules=[row(rule="max share", value=0.6)])
    assert bought(plan) == {"Dear": 40}


def test_one_tonne_can_be_split():
    plan = plan_for({"whole units": "no"}, Demand=demand(1), Rules=[row(rule="max share", value=0.6)])
    assert bought(plan) == {"Cheap": 0.6, "Dear": 0.4}


def test_a_named_supplier_is_still_kept_from_a_lump_sum():
    plan = plan_for(Demand=demand(1), Rules=[row(rule="max share", supplier="Cheap", value=0.6)])
    assert bought(plan) == {"Dear": 1}
