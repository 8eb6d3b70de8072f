from core.data.dataset import Dataset
from core.data.rounds import as_correction, at_round, current_round, keep_round, rebidders
from tests.tiny import offer


def bids(before=None, **prices):
    offers = Dataset.of({"Offers": [offer(name, price, min_order=5) for name, price in prices.items()]})
    return (before or Dataset()).with_rows("Offers", offers.rows("Offers"))


def rebid(before, number=None, **prices):
    return keep_round(before, bids(before, **prices), number=number)


def prices(dataset):
    rows = (row.values for row in dataset.rows("Offers"))
    return {row["supplier"]: row["price"] for row in rows if "price" in row}


def test_bids_that_arrive_one_by_one_make_one_round():
    second = rebid(rebid(bids(A=10, B=12), A=9, B=12), A=9, B=8)
    assert (current_round(second), prices(at_round(second, 1))) == (2, {"A": 10, "B": 12})
    assert at_round(second, 2) == second
    assert sum("min order" in row.values for row in at_round(second, 1).rows("Offers")) == 2


def test_the_same_bid_again_and_more_items_are_no_round():
    first = bids(A=10)
    more = Dataset.of({"Offers": [offer("a", 10), offer("A", 3, "Nut"), offer("B", 11)]})
    assert rebidders(first, more) == []
    assert keep_round(first, more) == more


def test_a_price_stands_through_a_round_that_its_supplier_sat_out():
    third = rebid(rebid(bids(A=10, B=12), 2, A=9, B=12), 3, A=9, B=7)
    assert [prices(at_round(third, n))["B"] for n in (1, 2, 3)] == [12, 12, 7]
    assert (current_round(third, "A"), current_round(third, "B")) == (2, 3)


def test_a_correction_is_no_round():
    second = rebid(bids(A=10), 2, A=90)
    corrected = rebid(second, 2, A=9)
    assert (current_round(corrected), prices(at_round(corrected, 1))) == (2, {"A": 10})
    assert as_correction(rebid(bids(A=100), A=10), "A") == bids(A=10)


def test_a_latecomer_has_no_price_in_the_rounds_before():
    assert prices(at_round(rebid(bids(A=10), A=9, C=8), 1)) == {"A": 10}
