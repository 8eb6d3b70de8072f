import pytest

from core.analysis.bids.levelling import Freight, footings, with_duty, with_freight
from core.data.messages import InputError
from core.problem.validation.build import build_problem
from tests.tiny import demand, offer, row, tiny_dataset


def footing(dataset):
    return footings(dataset, build_problem(dataset))[0]


@pytest.mark.parametrize(
    ("currency", "incoterm", "country", "terms", "missing"),
    [
        ("EUR", "DAP", "DE", {}, ""),
        ("EUR", "EXW Wrocław", "Poland", {}, "freight"),
        ("EUR", "fob", "CN", {}, "freight and duty"),
        ("EUR", "DAP", "CH", {}, "duty"),
        ("EUR", "DDP", "CN", {}, ""),
        ("GBP", "DAP", "DE", {}, "duty"),
        ("USD", "DAP", "US", {}, ""),
        ("EUR", "FCA", None, {}, "freight and duty"),
        ("EUR", "DAP", None, {}, ""),
        ("EUR", "FOB", "CN", {"freight": 1}, "duty"),
        ("EUR", "FOB", "CN", {"duty": 0}, "freight"),
        ("EUR", "FOB", "CN", {"own_freight": 0, "duty": 0}, ""),
        ("EUR", None, "CN", {}, ""),
    ],
)
def test_what_a_bid_lacks(currency, incoterm, country, terms, missing):
    suppliers = [row(supplier="A", incoterm=incoterm, country=country)]
    dataset = tiny_dataset({"currency": currency}, Offers=[offer("A", 10, **terms)], Suppliers=suppliers)
    assert footing(dataset).missing == missing


def two_sites(weight=0.02):
    return tiny_dataset(
        {"currency": "EUR"},
        Demand=demand(1, site="Kassel") + demand(1, site="Brno") + demand(1, product="Coil", site="Brno"),
        Offers=[offer("A", 10), offer("A", 12, site="Brno"), offer("A", 600, "Coil"), offer("B", 11)],
        Products=[row(product="Bolt", weight=weight), row(product="Coil", unit="t")],
        Suppliers=[row(supplier="A", incoterm="FCA", country="PL")],
    )


def levelled(dataset, freight):
    return with_freight(dataset, build_problem(dataset), footing(dataset).offers, freight)


@pytest.mark.parametrize(
    ("freight", "amounts"),
    [
        (Freight(50, "a tonne"), [0.001, 0.001, 50]),
        (Freight(2, "a unit"), [2, 2, 2]),
        (Freight(5, "% of the price"), [0.5, 0.6, 30]),
    ],
)
def test_one_answer_replaces_the_last_and_is_read_back(freight, amounts):
    dataset = levelled(levelled(two_sites(), Freight(1, "% of the price")), freight)
    assert build_problem(dataset).offers.own_freight[:, 0] == pytest.approx([*amounts, 0, 0])
    assert (footing(dataset).freight, footing(dataset).missing) == (freight, "")
    assert levelled(dataset, None) == two_sites()


def test_freight_by_the_tonne_names_the_item_without_a_weight():
    with pytest.raises(InputError, match="needs the weight of Bolt"):
        levelled(two_sites(weight=None), Freight(50, "a tonne"))


def test_a_duty_goes_to_one_bidder_only():
    dataset = with_duty(two_sites(), build_problem(two_sites()), footing(two_sites()).offers, 0.075)
    assert build_problem(dataset).offers.duty[:, 0].tolist() == [0.075] * 3 + [0, 0]
