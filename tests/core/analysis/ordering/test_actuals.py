import pytest

from core.analysis.ordering.actuals import as_received, by_product, read_list
from core.analysis.ordering.orders import Order
from core.data.messages import InputError
from core.reading.cells.opening import Upload
from tests.tiny import demand, offer, row, tiny

PROBLEM = tiny(
    Demand=demand(10) + demand(5, product="4711"),
    Offers=[offer("Cheap", 10), offer("Dear", 3, "4711")],
    Products=[row(product="4711", description="Nut M8")],
)
NUT = PROBLEM.products.names[1]


def listed(text, problem=PROBLEM):
    return read_list(Upload("list.csv", text.encode()), problem)


@pytest.mark.parametrize(
    "text",
    [
        "Bolt,12.5\n4711,7",
        "Stock on 1 March\n\nMenge;Artikel\n12,5;BOLT\n7;nut m8",
        "Item,On hand\nBolt,10\n4711,7\nBolt,2.5",
    ],
)
def test_a_list_is_read_by_its_values_under_any_heading_or_none(text):
    found = listed(text)
    assert by_product(found.totals(*found.columns)) == {"Bolt": 12.5, NUT: 7}


def test_other_products_and_further_columns_are_named():
    found = listed("Item,Supplier,Received,Value\nBolt,cheap,4,40\nWasher,Dear,9,1")
    assert (found.columns, found.unmatched) == ({2: "Received", 3: "Value"}, ["Washer"])
    assert found.totals(2) == {("Bolt", "Cheap"): 4}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Washer,3", "No column names your products"),
        ("Bolt;1.250\n4711;7", "two ways"),
        ("Bolt,plenty\n4711,7", "no number"),
    ],
)
def test_what_is_unclear_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        listed(text).totals(1)


def test_an_item_at_two_sites_needs_its_site():
    problem = tiny(Demand=[each | {"site": site} for site in ("Brno", "Kassel") for each in demand(10)])
    assert listed("Kassel,Bolt,3", problem).totals(2) == {(problem.products.names[1], ""): 3}
    with pytest.raises(InputError, match="could be 2 of your lines"):
        listed("Bolt,3", problem)


def test_receipts_fill_the_earliest_orders_and_the_rest_is_late():
    orders = [Order("Cheap", "Bolt", period, 10, period, 100) for period in "123"]
    came, strays = as_received(orders, {("Bolt", ""): 14, ("Nut", ""): 2}, ["1", "2"], "3")
    assert [(each.arrives_in, each.quantity, each.spend) for each in came] == [
        ("1", 10, 100),
        ("2", 4, 40),
        ("3", 6, 60),
        ("3", 10, 100),
    ]
    assert strays == {("Nut", ""): 2}
    assert as_received(orders, {("Bolt", "Cheap"): 25}, ["1", "2"], "3")[0][1].quantity == 15
