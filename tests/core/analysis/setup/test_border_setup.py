from core.analysis.setup.border import (
    BorderAnswers,
    changes,
    codes_to_ask,
    countries_to_ask,
    held_up_by_the_charge,
    likely_importers,
    open_questions,
    weights_to_ask,
    with_border,
)
from core.analysis.setup.editing import with_given_settings
from core.problem.validation.build import build_problem
from tests.core.analysis.border.cases import billets
from tests.tiny import demand, offer, row, tiny_dataset

GOODS = ("HRC 2 mm (t)", "HRC 3 mm (t)", "Hex bolt M8", "Carton", "00120")


def tender(settings=None, **sheets):
    return tiny_dataset(
        {"currency": "EUR"} | (settings or {}),
        Demand=[each for name in GOODS for each in demand(100, product=name)],
        Offers=[
            *(offer(supplier, 10, name) for supplier in ("Konkan Pvt Ltd", "Acme") for name in GOODS),
            offer("Boxes", 1, "Carton"),
        ],
        **sheets,
    )


def test_it_is_offered_for_covered_goods_from_abroad_until_somebody_decides():
    assert likely_importers(build_problem(tender())) == ["Konkan Pvt Ltd"]
    for settings in ({"border charge": "no"}, {"currency": "USD"}):
        assert not likely_importers(build_problem(tender(settings)))
    assert not likely_importers(
        build_problem(tender(Suppliers=[row(supplier="Konkan Pvt Ltd", country="PL")]))
    )


def test_each_supplier_and_kind_of_goods_is_asked_once():
    dataset = tender(Products=[row(product="Hex bolt M8", cn_code="7318")])
    problem = build_problem(dataset)
    assert countries_to_ask(problem) == {"Acme": None, "Konkan Pvt Ltd": "IN"}

    countries = {"Konkan Pvt Ltd": "IN"}
    groups = {each.items: each.code for each in codes_to_ask(problem, BorderAnswers(countries))}
    assert groups == {("00120",): "", (GOODS[2],): "7318", GOODS[:2]: "7208", ("Carton",): "not covered"}
    codes = {item: code for items, code in groups.items() for item in items}
    asked = " ".join(open_questions(problem, BorderAnswers(countries, codes)))
    for words in (
        "Acme: The country",
        "00120: There is no customs",
        "M8: The customs code 7318 is too short",
    ):
        assert words in asked

    answers = BorderAnswers(countries | {"Acme": "FR"}, codes | {"00120": "none", GOODS[2]: "7318 15 88"})
    weights = {item: kilograms for item, (_, kilograms) in weights_to_ask(problem, answers).items()}
    assert weights == {GOODS[0]: 1000, GOODS[1]: 1000, GOODS[2]: None}

    answers = BorderAnswers(answers.countries, answers.codes, weights | {GOODS[2]: 0.01})
    assert not open_questions(problem, answers)
    settings = {"border_charge": True, "carbon_price": 80.0, "year": 2027.0}
    border = build_problem(
        with_given_settings(with_border(dataset, changes(problem, answers)), settings)
    ).border
    assert not border.questions and border.charge.any(axis=1).sum() == 3


def test_a_later_bid_with_no_known_origin_is_asked_about():
    assert held_up_by_the_charge(billets()) is None
    offers = [
        offer("Far", 500, "Billet", origin="Trukey"),
        offer("Near", 660, "Billet"),
        offer("New", 1, "Billet"),
    ]
    dataset = billets(Offers=offers)
    problem = held_up_by_the_charge(dataset)
    assert countries_to_ask(problem) == {"Far": None, "New": None, "Near": "DE"}
    answers = changes(problem, BorderAnswers({"Far": "TR", "New": "CN", "Near": "DE"}))
    assert build_problem(with_border(dataset, answers)).offers.origin == ("TR", "DE", "CN")
    assert with_border(billets(), answers) == billets()
