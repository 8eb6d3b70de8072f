"""Remarks, footnotes and notes: the terms in them are read, and the rest is quoted where it may matter."""

import pytest

from core.reading.inquiry import Corrections
from core.reading.pipeline import read_files
from core.reading.values.wording import amount_of, terms_in
from tests.core.reading.sheets import answered, cost, prices, read, text_file, warnings, xlsx
from tests.core.reading.test_own_words import NEED, offers

BIDS = "Item | Qty | Tamsin | Voss\nWasher | 40 | 2.00 | 3.00"
QUOTE = "Supplier: Acme Ltd\n{}\nItem | Qty | Unit price\nMop | 60 | 2.5\nPail | 20 | 4\n{}"


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("Carriage £12 on orders under £150", {"order cost": 12, "free delivery from": 150}),
        ("Delivery €9, free over €200", {"order cost": 9, "free delivery from": 200}),
        ("Minimum order value 1,500 EUR", {"min order value": 1500}),
        ("MOQ 400; + $90 shipping", {"min order": 400, "order cost": 90}),
        ("Freight: 200.14", {"order cost": 200.14}),
        ("Freight $2 per kg", {}),
        ("Freight: 9.559", {}),
        ("Delivery: 5", {}),
        ("Delivery in 10 working days", {}),
        ("Shipping address: 12 Mill Road", {}),
        ("Freight: 0", {}),
        ("Shipping is $15 for small orders, free over $250", {"order cost": 15, "free delivery from": 250}),
        ("No delivery charge on orders over £100", {"free delivery from": 100}),
        ("Orders under £100 are charged carriage", {}),
        ("Price includes $5 shipping", {}),
        ("2% discount with a minimum order of $5,000", {}),
    ],
)
def test_terms_are_found_in_words(text, terms):
    assert {term.field: amount_of(term.figure) for term in terms_in(text)} == terms


@pytest.mark.parametrize("remark", ["MOQ 400", "Min order $500", "+ $90 shipping"])
def test_a_term_in_a_remark_counts_and_can_be_left_out(remark):
    files = offers("Notes", remark, "")
    assert cost(read(*files)) == 120
    assert f"“{remark}” is read as" in warnings(read(*files))
    assert cost(answered(*files, **{"stated terms": "leave"})) == 80


@pytest.mark.parametrize("charge", ["Freight Charge: $200.14", "Shipping: | 200.14"])
def test_a_charge_outside_the_table_is_its_only_suppliers(charge):
    assert cost(read(xlsx(QUOTE.format(charge, "")))) == 430.14
    assert cost(read(xlsx(Quote=QUOTE.format("", ""), Summary=charge))) == 430.14


@pytest.mark.parametrize(
    "note",
    [
        "Total incl. shipping | | $230.00",
        "Express delivery is available for $45",
        "Late delivery penalty: $500",
        "Liability for loss in transport is limited to $5,000",
        "Shipping account: 482913",
        "Tariff code 7318.15",
    ],
)
def test_other_figures_about_delivery_are_no_charge(note):
    dataset = read(xlsx(QUOTE.format("", f"\n{note}")))
    assert cost(dataset) == 230
    assert (note in warnings(dataset)) == note.startswith(("Express", "Late", "Liability"))


@pytest.mark.parametrize(
    "note", ["Total freight | | 45", "Shipping (UPS): 45", "Shipping $45 (not in total)"]
)
def test_a_charge_that_is_not_read_is_a_warning(note):
    assert "45" in warnings(read(xlsx(QUOTE.format("", f"\n{note}"))))


def test_a_hauliers_name_states_no_term():
    dataset = read(text_file(f"{BIDS}\n\nTamsin: $80.00".replace("Tamsin", "Tamsin Transport")))
    assert (cost(dataset), warnings(dataset)) == (80, "")


def test_a_charge_that_is_a_line_too_is_paid_once():
    assert cost(read(xlsx(QUOTE.format("Freight: $20", "Shipping | 1 | 20")))) == 250


def test_a_footnote_gives_its_terms_to_the_bidder_that_it_names():
    assert cost(read(text_file(f"{BIDS}\n\nTamsin charges £90 delivery per order"))) == 120


def test_tax_that_is_said_of_one_bidder_leaves_the_others_alone():
    dataset = read(text_file(f"{BIDS}\n\nThe prices of Voss include 20% VAT"))
    assert prices(dataset) == {"Tamsin/Washer": 2, "Voss/Washer": 2.5}


@pytest.mark.parametrize(
    "note",
    [
        "Tamsin failed the audit",
        "* came after the box was sealed",
        "Tamsin cannot supply until June",
        "Fuel surcharge 200.14 USD",
        "Delivery charge: $50",
    ],
)
def test_a_note_that_is_not_read_is_quoted(note):
    assert note in warnings(read(text_file(f"{BIDS}\n\n{note}")))
    assert note in warnings(read(xlsx(Bids=BIDS, Notes=note)))


@pytest.mark.parametrize(
    "note",
    [
        "Recommended: Tamsin",
        "Payment terms | | Net 30 | Net 45",
        "Bid bond | | Yes | Yes",
        "Checked by the buyer on 4 May",
    ],
)
def test_a_harmless_note_is_no_warning(note):
    assert not warnings(read(text_file(f"{BIDS}\n\n{note}")))


@pytest.mark.parametrize(("first", "second"), [("No bond", "OK"), ("Late", "OK"), ("No", "Yes")])
def test_words_that_set_the_winner_apart_are_quoted_in_any_layout(first, second):
    summary = f"Bidder | Total | Check\nTamsin | 80 | {first}\nVoss | 120 | {second}"
    for files in (
        [text_file(f"{BIDS}\nCheck | | {first} | {second}")],
        [xlsx(Bids=BIDS, Summary=summary)],
        offers("Comments", first, second),
    ):
        assert first in warnings(read(*files))


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Comments", "Quote pulled by vendor", ""),
        ("Comments", "Delivery extra", ""),
        ("Size", 1, 100),
        ("Description", "washer", "washer, bag of 100"),
        ("Stock", "Ask", "Yes"),
        ("Shipping", "TBC", 5),
    ],
)
def test_unread_words_beside_an_offer_are_quoted(heading, first, second):
    assert f"“{first}" in warnings(read(*offers(heading, first, second)))


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Brand", "Galvanised", "Plain"),
        ("Comments", "Preferred", ""),
        ("Payment terms", "Net 30", "Net 60"),
        ("Rep", "Ann Lee", "Bo Chan"),
    ],
)
def test_harmless_words_beside_an_offer_are_no_warning(heading, first, second):
    assert not warnings(read(*offers(heading, first, second)))


def test_rivals_for_different_quantities_are_a_warning():
    assert "different quantities" in warnings(read(*offers("Qty", 400, 1)))
    assert not warnings(read(*offers("Qty", 40, 40)))


def test_a_remark_beside_a_need_is_quoted():
    remark = "project stopped"
    need = text_file(f"Item | Qty | Comment\nWasher | 40\nWasher | 500 | {remark}", NEED.name)
    assert remark in warnings(read(need, offers("Brand", "A1", "B2")[1]))


def test_on_the_screen_a_term_in_words_waits_for_the_buyer():
    files = offers("Notes", "MOQ 400", "")
    reading = read_files(files, Corrections(is_watched=True))
    (term,) = [mark.term for mark in reading.marks if mark.level == "warning"]
    assert (term.meaning, term.value, cost(reading.dataset)) == ("min order", 400, 80)
    counted = Corrections({"stated terms": "count"}, is_watched=True)
    assert cost(read_files(files, counted).dataset) == 120
