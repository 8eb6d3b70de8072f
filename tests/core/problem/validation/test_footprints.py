import pytest

from core import InputError
from core.problem.inputs import FootprintSource
from tests.tiny import demand, offer, row, tiny

STEEL = [row(product="Bolt", weight=2, material="Steel")]
FASTENERS = [row(product="Bolt", sector="fasteners")]
EUROS = {"currency": "EUR"}


def upstream(problem):
    return problem.offers.upstream_emission[:, 0].tolist()


def test_weight_material_recycling_and_transport_give_an_estimate():
    problem = tiny(
        Products=STEEL,
        Offers=[offer("Near", 10), offer("Far", 9, recycled_share=0.5), offer("Open", 9, emission=0.001)],
        Suppliers=[row(supplier="Near", distance=100), row(supplier="Far", distance=10_000, transport="sea")],
    )
    assert upstream(problem) == pytest.approx([0.002 * (2.86 + 0.0102), 0.002 * (2.34 + 0.16), 0])
    assert problem.offers.footprint_source[:, 0].tolist() == [2, 2, FootprintSource.SUPPLIER]


def test_transport_is_not_counted_twice_where_trucks_serve():
    problem = tiny(
        Products=STEEL,
        Suppliers=[row(supplier=name, distance=1000) for name in ("Cheap", "Dear")],
        Trucks=[row(truck="Van", carrier="own", supplier="Cheap", capacity=100, cost=1)],
    )
    assert upstream(problem) == pytest.approx([0.002 * 2.86, 0.002 * (2.86 + 0.102)])


def test_a_sector_goes_by_the_typical_price_in_dollars():
    problem = tiny(EUROS, Products=FASTENERS, Currencies=[row(currency="USD", rate=0.8)])
    assert upstream(problem) == pytest.approx([10 / 0.8 * 0.25 / 1000] * 2)
    assert upstream(tiny({"currency": "$"}, Products=FASTENERS)) == pytest.approx([0.0025] * 2)


def test_a_sector_estimate_follows_a_change_of_interest():
    sheets = {"Products": FASTENERS, "Demand": demand(1, 1, 1)}
    changed = tiny({"currency": "USD"}, **sheets).with_settings(interest_rate=0.1)
    assert upstream(changed) == pytest.approx([12 * 0.25 / 1000] * 2)


@pytest.mark.parametrize(
    ("unit", "figure"),
    [(None, 1.5), ("t CO₂e per t", 1.5), ("kg CO2e/kg", 1.5), ("kg CO2e per tonne", 1500), ("g/kg", 1500)],
)
def test_the_buyers_factor_replaces_ours_in_any_unit(unit, figure):
    problem = tiny(Products=STEEL, Factors=[row(factor="steel", unit=unit, primary=figure)])
    assert upstream(problem) == pytest.approx([0.003] * 2)


def test_the_buyers_own_sector_and_transport():
    factors = [
        row(factor="Barge", unit="kg CO₂e per tonne and km", primary=0.03),
        row(factor="Rivets", unit="kg CO₂e per 2022 dollar", primary=2),
    ]
    suppliers = [row(supplier="Cheap", distance=1000, transport="barge")]
    assert upstream(tiny(Products=STEEL, Factors=factors, Suppliers=suppliers))[0] == pytest.approx(0.00578)
    rivets = tiny({"currency": "USD"}, Products=[row(product="Bolt", sector="rivets")], Factors=factors)
    assert upstream(rivets) == pytest.approx([0.02] * 2)


@pytest.mark.parametrize(
    ("sheets", "sheet", "words"),
    [
        ({"Products": [row(product="Bolt", weight=1, material="steal")]}, "Products", "Did you mean “steel”"),
        ({"Suppliers": [row(supplier="Dear", transport="camel")]}, "Suppliers", "road, rail, sea, air"),
        ({"Products": FASTENERS}, "Products", "what one USD costs in EUR"),
        ({"Factors": [row(factor="tin", unit="furlongs", primary=1)]}, "Factors", "not a known unit"),
        ({"Factors": [row(factor="tin")]}, "Factors", "has no figure"),
    ],
)
def test_what_cannot_be_estimated_is_refused_with_its_row(sheets, sheet, words):
    with pytest.raises(InputError) as raised:
        tiny(EUROS, **sheets)
    (fault,) = raised.value.faults
    assert (fault.place.sheet, fault.place.row) == (sheet, 2)
    assert words in str(fault)


def test_a_product_with_no_footprint_does_not_pass_for_clean():
    problem = tiny(
        Demand=demand(1) + demand(1, product="Nut"),
        Offers=[offer("Cheap", 1, emission=1), offer("Cheap", 1, "Nut")],
        Products=[row(product="Nut", material="steel")],
    )
    missing, unweighed = (note.text for note in problem.notes if note.level == "warning")
    assert missing.startswith("No offer for Nut has an emission figure")
    assert unweighed.endswith("without a weight, which is missing for Nut.")
