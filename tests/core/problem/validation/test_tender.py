import pytest

from core.data.messages import InputError
from tests.tiny import demand, offer, row, tiny

SITES = {"Demand": demand(100, site="Ash") + demand(50, site="Elm") + demand(5, product="Nut", site="ash")}
CHARGED = {
    "settings": row(border_charge="yes", year=2026, carbon_price=80),
    "Suppliers": [row(supplier="Cheap", country="India"), row(supplier="Dear", country="DE")],
    "Products": [row(product="Bolt", weight=1, cn_code="7318 15 82")],
}


def test_a_line_is_an_item_at_a_site():
    products = tiny(
        **SITES,
        Products=[
            row(product="Bolt", description="M8 zinc", unit="pc"),
            row(product="Bolt", site="Elm", opening_stock=7),
        ],
    ).products
    assert products.names == ("Bolt M8 zinc at Ash", "Bolt M8 zinc at Elm", "Nut at Ash")
    assert (products.items, products.sites, products.unit) == (
        ("Bolt", "Nut"),
        ("Ash", "Elm"),
        ("pc", "pc", ""),
    )
    assert (products.opening_stock.tolist(), products.keys(1)) == (
        [0, 7, 0],
        {"product": "Bolt", "site": "Elm"},
    )


def test_an_offer_has_its_suppliers_lead_time_and_country_unless_it_gives_its_own():
    offers = tiny(
        **SITES,
        Offers=[
            offer("Far", 1, quoted_unit="box", quoted_size=200),
            offer("Far", site="Elm", lead_time=0, origin="VN"),
        ],
        Suppliers=[row(supplier="Far", lead_time=1, country="CN")],
    ).offers
    assert (offers.lead_time.tolist(), offers.origin) == ([1, 0], ("CN", "VN"))
    assert (offers.quoted_unit, offers.quoted_size.tolist()) == (("box", "box"), [200, 200])


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        (SITES | {"Offers": [offer("A", 1, site="Elms")]}, "“Elms” is not in Demand. Did you mean “Elm”"),
        (SITES | {"Open_orders": [offer("A", period="1", quantity=1)]}, "Bolt is needed at Ash and Elm"),
        (
            SITES | {"Open_orders": [offer("A", None, "Nut", site="Elm", period="1", quantity=1)]},
            "no Nut at Elm",
        ),
        (SITES | {"Offers": [offer("A", 1, site="Elm", available=5)]}, "the same in every site"),
        (SITES | {"Offers": [offer("A", 1), offer("A", 2)]}, "an equally specific row"),
        (SITES | {"Trucks": [row(truck="Van", carrier="own", capacity=1, cost=1)]}, "freight for a unit"),
        (
            {"Rebates": [row(supplier="Cheap", lots="Steel", rebate=0.1)]},
            "The lot “Steel” is not in Products",
        ),
        ({"Rebates": [row(supplier="Cheap", from_spend=5)]}, "The rebate is blank"),
        ({"Rules": [row(rule="exclude", group="far")]}, "The group “far” is not in Suppliers"),
        ({"Rules": [row(rule="exclude", product="Bolt", lot="A")]}, "both a product and a lot"),
        ({"Delivered": [offer("Gone", quantity=1)]}, "no offer to take its price from"),
        (
            CHARGED | {"Products": [row(product="Bolt", cn_code="73181582")]},
            "for Bolt. The weight is missing",
        ),
        (
            CHARGED | {"Products": [row(product="Bolt", weight=1, cn_code="73")]},
            "for Bolt. The customs code 73 is too",
        ),
        (CHARGED | {"Suppliers": CHARGED["Suppliers"][1:]}, "for Cheap. The country of origin is missing"),
        (CHARGED | {"settings": row(border_charge="yes", year=2026)}, "needs a carbon price"),
        (CHARGED | {"settings": row(border_charge="yes", carbon_price=1)}, "Give the year"),
    ],
)
def test_one_mistake_gives_one_fault_that_names_it(sheets, words):
    with pytest.raises(InputError, match=words) as raised:
        tiny(**sheets)
    assert len(raised.value.faults) == 1


def test_switching_the_border_charge_on_asks_the_same_questions():
    problem = tiny(**CHARGED | {"settings": row(year=2026, carbon_price=80), "Suppliers": []})
    with pytest.raises(InputError, match=r"for Cheap and Dear\. The country"):
        problem.with_settings(border_charge=True)


@pytest.mark.parametrize("sheets", [{}, SITES])
def test_a_criterion_may_be_called_site(sheets):
    problem = tiny(
        **sheets, Scores=[row(supplier="Cheap", product="Bolt", site=7), row(supplier="Dear", site=3)]
    )
    assert set(problem.offers.score.ravel()) == {7, 3}


@pytest.mark.parametrize(
    ("incoterm", "freight", "is_warned"), [("exw Pune", None, True), ("EXW", 0, False), ("DAP", None, False)]
)
def test_a_bid_that_is_not_delivered_needs_its_freight(incoterm, freight, is_warned):
    problem = tiny(
        Offers=[offer("Far", 1, own_freight=freight)], Suppliers=[row(supplier="Far", incoterm=incoterm)]
    )
    assert (
        any(note.level == "warning" and f"Far ({incoterm})" in note.text for note in problem.notes)
        == is_warned
    )
