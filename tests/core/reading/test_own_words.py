"""Headings, statuses and charges in wordings that no list holds."""

# A row of a spreadsheet stays on one line.
# ruff: noqa: E501

import pytest

from core.reading.tables.headings import read_heading
from tests.core.reading.sheets import (
    answered,
    best_scored,
    cost,
    demand,
    notes,
    prices,
    read,
    refusal,
    text_file,
    values,
    warnings,
    xlsx,
)

NEED = text_file("Item | Qty\nWasher | 40", "need.csv")


def offers(heading, first, second):
    """Tamsin is cheaper, before whatever the further column says: 80 against 120."""
    rows = f"Tamsin | Washer | 2 | {first}\nVoss | Washer | 3 | {second}"
    return NEED, text_file(f"Vendor | Item | Price | {heading}\n{rows}")


@pytest.mark.parametrize(
    ("heading", "first", "second", "meaning"),
    [
        ("Depot stock", 0, 500, "available"),
        ("Free to sell", 0, 500, "available"),
        ("Supply left", "None", "Plenty", "available"),
        ("Smallest order accepted ($)", 500, 0, "min order value"),
        ("No orders under (£)", 500, 0, "min order value"),
        ("Won't sell fewer than", 400, 1, "min order"),
        ("Applies from", 400, 1, "from quantity"),
        ("Mult", 500, 1, "order multiple"),
        ("Van charge", 90, 0, "shipping"),
        ("Delivery", "$90", "Free", "shipping"),
        ("Import charges", "80%", "0%", "duty"),
    ],
)
def test_a_term_is_read_by_one_telling_word_and_its_values(heading, first, second, meaning):
    files = offers(heading, first, second)
    assert cost(read(*files)) == 120
    assert meaning == "order multiple" or f"“{heading}” is read as" in warnings(read(*files))
    assert cost(answered(*files, headings={heading: "ignore"})) == 80


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Stock mínimo", 5, 9),
        ("STOCK MÍNIMO", 5, 9),
        ("Safety stock days", 5, 9),
        ("Delivery", 90, 3),
        ("Ships within (days)", 90, 3),
        ("Customs code", 7318, 7319),
        ("Tariff no", 73181500, 73181500),
        ("Duty cycle", "80%", "10%"),
        ("Delivery accuracy", "95%", "10%"),
        ("Distance from site", 500, 4),
        ("Shelf life remaining", 12, 500),
        ("Thread count", 300, 2),
        ("Samples available", "No", "Yes"),
        ("Current supplier", "No", "Yes"),
        ("Freight", "Excluded", "Included"),
        ("Installation", "Excluded", ""),
        ("Partner", "Gold", "Silver"),
        ("Availablity", "Available", "Available"),
    ],
)
def test_a_word_against_it_or_other_values_keep_a_column_out(heading, first, second):
    assert cost(read(*offers(heading, first, second))) == 80


@pytest.mark.parametrize("heading", ["Packaging", "Packaging (1-10)", "Logistics"])
def test_a_mark_among_marks_is_no_term(heading):
    dataset = read(*offers(f"Quality | {heading}", "7 | 9", "7 | 4"))
    assert not values(dataset, "Offers", "order multiple")
    assert not values(dataset, "Suppliers", "order cost")


@pytest.mark.parametrize(
    "name",
    [
        "Stockton",
        "Shipley",
        "Origin",
        "Finish Line",
        "Bay Services",
        "Cates",
        "Multi",
        "GP",
        "RM Supplies",
        "Valor Construction",
    ],
)
def test_a_bidder_named_like_a_heading_stays_a_bidder(name):
    dataset = read(text_file(f"Item | Qty | {name} | Payne\nWasher | 40 | 2.5 | 2.6"))
    assert set(prices(dataset)) == {f"{name}/Washer", "Payne/Washer"}


@pytest.mark.parametrize("reason", ["Ran out", "Out of stock", "Stopped by QA last time"])
def test_the_reason_for_a_need_does_not_call_it_off(reason):
    need = text_file(f"Item | Qty | Reason\nWasher | 30 | {reason}\nWasher | 10 | New", "need.csv")
    assert cost(read(need, offers("Brand", "A1", "B2")[1])) == 80


def test_a_service_of_carriage_is_bought_like_a_product():
    bids = text_file("Item | Qty | Tamsin | Voss\nWasher | 40 | 2.00 | 3.00\nDebris haulage | 1 | 90 | 80")
    assert cost(read(bids)) == 160
    assert cost(answered(bids, charge="charge")) == 170


@pytest.mark.parametrize("heading", ["Indent qty", "Number needed", "No. required", "Qty Reqd"])
def test_the_only_quantity_needs_no_question_and_no_warning(heading):
    dataset = read(text_file(f"Item | {heading}\nWasher | 40", "need.csv"), offers("Brand", "A1", "B2")[1])
    assert (cost(dataset), warnings(dataset)) == (80, "")


@pytest.mark.parametrize("headings", ["Pots per tray | Price per tray", "Units in a bag | Price of a bag"])
def test_a_container_of_any_name_divides_its_price(headings):
    rows = "Tamsin | Washer | 10 | 4.5\nVoss | Washer | 20 | 8"
    assert cost(read(NEED, text_file(f"Vendor | Item | {headings}\n{rows}"))) == 16


@pytest.mark.parametrize(
    ("heading", "field"),
    [("VendorNm", "supplier"), ("ItmDescr", "product"), ("RcvdQty", "quantity"), ("UNTPRC", "price")],
)
def test_a_heading_may_be_cut_short(heading, field):
    assert read_heading(heading).means(field)


@pytest.mark.parametrize("heading", ["PRC", "PR_ID", "Pritchard"])
def test_initials_and_names_are_not_spelt_out(heading):
    assert not read_heading(heading).means("price", "product")


@pytest.mark.parametrize("headings", ["F1 | F2", "ZPR0 | ZMQ", "ReordPt | MaxLvl", "Col4 | Col5"])
def test_codes_over_unlike_figures_are_asked_about(headings):
    assert refusal(text_file(f"Material | Qty | {headings}\nWasher | 60 | 14 | 30\nShim | 25 | 32 | 15"))


def test_initials_over_close_prices_are_bidders():
    dataset = read(text_file("Item | Qty | SKF | NSK\nBearing | 10 | 14 | 15\nSeal | 20 | 32 | 30"))
    assert (cost(dataset), warnings(dataset)) == (740, "")


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Standing", "Timed out", "Good"),
        ("Where it stands", "Pulled by supplier", "Firm"),
        ("Still valid?", "N", "Y"),
        ("Availability", "On backorder", "Ships today"),
        ("Stock", "✗", "✓"),
        ("Result", "Excluded", "Admitted"),
    ],
)
def test_an_offer_is_ruled_out_in_other_words(heading, first, second):
    assert cost(read(*offers(heading, first, second))) == 120


@pytest.mark.parametrize("word", ["Parked", "Closed"])
def test_an_unclear_status_counts_until_the_user_says_otherwise(word):
    files = offers("Status", word, "Valid")
    assert cost(read(*files)) == 80
    assert f'--answer "status:{word}=leave"' in warnings(read(*files))
    assert cost(answered(*files, **{f"status:{word}": "leave"})) == 120
    assert not warnings(answered(*files, **{f"status:{word}": "count"}))


def test_the_states_of_a_country_are_no_statuses():
    assert not warnings(read(*offers("Estado", "SP", "RJ")))


@pytest.mark.parametrize("line", ["Cartage", "Packing & forwarding", "Del. charge", "Drop-off at our yard"])
def test_carriage_is_told_by_the_last_word_of_its_line(line):
    assert (
        cost(read(text_file(f"Item | Qty | Tamsin | Voss\nWasher | 40 | 2.00 | 3.00\n{line} | 1 | 90 | 5")))
        == 125
    )


def test_a_shipping_box_is_a_product():
    dataset = read(text_file("Item | Qty | Tamsin | Voss\nShipping box | 1 | 9.5 | 8\nWasher | 40 | 2 | 3"))
    assert cost(dataset) == 88


@pytest.mark.parametrize(
    ("files", "as_a_product"),
    [
        ([NEED, text_file("Item | Tamsin | Voss\nWasher | 2.00 | 3.00\nTooling | 90 | 20")], 80),
        ([text_file("Item | Qty | Tamsin | Voss\nWasher | 40 | 2.00 | 3.00\nTooling | 1 | 90 | 20")], 100),
    ],
)
def test_a_line_like_a_charge_is_put_to_the_user(files, as_a_product):
    assert cost(read(*files)) == as_a_product
    assert '--answer "charge:Tooling=charge"' in warnings(read(*files))
    assert cost(answered(*files, charge="charge")) == 140


def test_breaks_may_give_their_upper_ends():
    rows = "Tamsin | Washer | 29 | 5\nTamsin | Washer | 99 | 3\nTamsin | Washer | 999 | 2"
    assert cost(read(NEED, text_file(f"Vendor | Item | Up to qty | Price\n{rows}"))) == 120


def test_rates_below_one_replace_no_price():
    rates = "Vendor | Item | On-time rate | Acceptance rate\nTamsin | Washer | 0.9 | 0.95\nVoss | Washer | 0.8 | 0.9"
    dataset = read(*offers("Brand", "A1", "B2"), text_file(rates, "kpi.csv"))
    assert prices(dataset) == {"Tamsin/Washer": 2, "Voss/Washer": 3}


def test_a_makers_part_number_links_two_tables():
    parts = "Manufacturer Part Number | Description | Qty\nNR-52 | Radio | 10"
    offered = (
        "Manufacturer Part Number | Distributor | Distributor Part Number | Price\nNR-52 | Voss | 9-1 | 4"
    )
    dataset = read(xlsx(Parts=parts, Prices=offered))
    assert (cost(dataset), len(demand(dataset))) == (40, 1)


def test_a_row_of_directions_in_words_is_read():
    marks = (
        "Supplier | Quality | Site category\nWay | high is good | low is good\nTamsin | 7 | 5\nVoss | 7 | 1"
    )
    assert best_scored(read(xlsx(marks))) == ["Voss"]


def test_an_unknown_figure_on_a_scorecard_names_its_direction():
    marks = xlsx("Supplier | Energy | Drag\nTamsin | 5.5 | 8.9\nVoss | 5.5 | 6.1")
    assert '--answer "direction:Drag=lower"' in warnings(read(marks))
    assert best_scored(answered(marks, direction="lower")) == ["Voss"]


def test_grades_may_lose_their_vowels():
    dataset = read(xlsx("Supplier | Quality | Safety\nTamsin | Pr | Gd\nVoss | V Gd | Satis"))
    assert best_scored(dataset) == ["Voss"]
    assert "Very good" in notes(dataset)
