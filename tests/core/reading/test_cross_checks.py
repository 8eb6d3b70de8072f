"""Figures that look right in their own column, and are shown wrong by their neighbours."""

# A row of a spreadsheet stays on one line.
# ruff: noqa: E501

import pytest

from core.reading.pipeline import read_files
from tests.core.reading.sheets import (
    answered,
    best_scored,
    cost,
    demand,
    notes,
    prices,
    read,
    refusal,
    tables,
    text_file,
    values,
    warnings,
    xlsx,
)

NEED = text_file("Item | Qty\nWasher | 40", "need.csv")
BOUGHT = "PO | Date | Supplier | Item | Qty | Price | {}\nK1 | 2026-01-14 | Voss | Belt | 3 | 4 | {}\nK1 | 2026-01-14 | Voss | Fan | 2 | 9 | {}"


def test_an_invoices_total_gives_way_to_the_lines_own():
    dataset = read(text_file(BOUGHT.format("Neto linea | Total", "12 | 130", "18 | 130")))
    assert prices(dataset) == {"Voss/Belt": 4, "Voss/Fan": 9}


def test_a_total_far_from_its_price_is_asked_about():
    bought = text_file(BOUGHT.format("Total", 130, 130))
    assert "Which is what a line cost?" in refusal(bought)
    assert prices(answered(bought, spend="quantity")) == {"Voss/Belt": 4, "Voss/Fan": 9}
    assert prices(answered(bought, spend="total"))["Voss/Fan"] == 65


def test_currencies_are_found_under_any_heading():
    assert "How much is 1 DOP in EUR?" in refusal(text_file(BOUGHT.format("Moneda del precio", "EUR", "RD$")))


def test_a_headings_currency_holds_over_the_one_of_the_invoice():
    rows = "Tamsin | Washer | 2 | VND\nVoss | Washer | 3 | USD"
    dataset = read(NEED, text_file(f"Vendor | Item | Price USD | Currency\n{rows}"))
    assert cost(dataset) == 80
    assert "taken to be in USD, though some rows say VND" in warnings(dataset)


def test_the_recipe_shows_which_of_several_dates_is_read():
    (table,) = tables(text_file(BOUGHT.format("Delivered on", "2026-02-17", "2026-02-19")))
    assert [each.heading for each in table.recipe.using("period")] == ["Delivered on"]


def test_a_comparison_of_other_sheets_line_totals_gives_only_its_quantities():
    book = xlsx(
        Tamsin="Product | Price\nApple | 2.5\nPear | 4",
        Voss="Product | Price\nApple | 2.8\nPear | 3",
        Analysis="Product | Qty | Tamsin | Voss\nApple | 20 | 50 | 56\nPear | 30 | 120 | 90",
    )
    assert cost(read(book)) == 140


def test_a_sheet_of_workings_that_adds_demand_is_a_warning():
    book = xlsx(
        Parts="Part | Qty | Supplier | Unit price\nBar | 2 | Voss | 9",
        Stuff="Description | Vendor | Purchase quantity | Price\nTube | Wren | 24 | 5",
    )
    assert "Its quantities are bought as well as those of Parts" in warnings(read(book))


def test_sizes_of_one_product_are_lines_and_no_suppliers():
    rows = "Pipe | DN40 | 12 | 5 | 60\nPipe | DN50 | 20 | 7 | 140"
    assert cost(answered(text_file(f"Item | Bore | Qty | Price | Total\n{rows}"), supplier="Voss")) == 200


def test_a_category_is_not_the_product():
    rows = "5510 | Rubber | 60 | 7 | 8\n5522 | Rubber | 180 | 1.5 | 1\n5540 | Rubber | 120 | 2 | 3"
    assert cost(read(text_file(f"Part no. | Commodity | Qty | Tamsin | Voss\n{rows}"))) == 840


def test_a_line_with_no_code_is_named_by_its_other_column():
    rows = (
        "C-1 | Column | 3 | 410 | 425\nC-2 | Filter | 200 | 1.1 | 1.2\n | Carriage and packing | 1 | 140 | 25"
    )
    assert cost(read(text_file(f"Cat. no. | Lab thing | Qty | Labora | Scientia\n{rows}"))) == 1540


def test_a_sections_title_with_its_totals_is_no_line():
    headings = " | | | Tamsin Ltd | < | Voss Ltd | <\nSection | Description | Qty | Unit price | Extension | Unit price | Extension"
    rows = "Base bid | | | | 150 | | 160\n | Kerb | 10 | 7 | 70 | 6 | 60\n | Drain | 4 | 20 | 80 | 25 | 100"
    dataset = read(xlsx(f"{headings}\n{rows}"))
    assert (cost(dataset), warnings(dataset)) == (140, "")


def lists(*names):
    return [text_file(f"Item | Price\nWasher | {price}", name) for price, name in enumerate(names, 2)]


def test_like_lists_are_named_by_their_files():
    dataset = read(NEED, *lists("Tamsin.csv", "Voss_Parts.csv"))
    assert prices(dataset) == {"Tamsin/Washer": 2, "Voss Parts/Washer": 3}
    assert "By its file's name" in notes(dataset)


@pytest.mark.parametrize(
    "names", [("Voss old.csv", "Voss new.csv"), ("1.csv", "2.csv"), ("March.csv", "April.csv")]
)
def test_versions_of_a_list_are_no_suppliers(names):
    assert "Which supplier" in refusal(NEED, *lists(*names))


def test_a_sheet_for_each_range_is_one_question_and_no_warning():
    book = xlsx(Fixings="Item | Price\nWasher | 2", Panels="Item | Price\nPanel | 90")
    (question,) = read_files([NEED, book]).open_questions
    dataset = answered(NEED, book, **{question.key: "Voss"})
    assert (prices(dataset), warnings(dataset)) == ({"Voss/Washer": 2}, "")


def test_the_only_figure_beside_priced_products_is_their_quantity():
    dataset = read(
        text_file("Item | Abruf\nWasher | 40", "a.csv"), text_file("Vendor | Item | Price\nVoss | Washer | 2")
    )
    assert cost(dataset) == 80
    assert "“Abruf” is read as quantity needed" in warnings(dataset)


def test_dates_under_a_word_for_need_are_periods():
    dataset = read(text_file("Item | Needed in | No. required\nWasher | 2027-06 | 40"))
    assert demand(dataset) == {"Washer/2027-06": 40}


def test_terms_and_marks_may_recur_under_each_bidder():
    headings = " | | Tamsin | | | Voss\nItem | Qty | Cans per tray | Tray price | Quality /5 | Cans per tray | Tray price | Quality /5"
    dataset = read(xlsx(f"{headings}\nCola | 48 | 12 | 6 | 2 | 24 | 10.8 | 5"))
    assert prices(dataset) == {"Tamsin/Cola": 0.5, "Voss/Cola": 0.45}
    assert best_scored(dataset) == ["Voss"]


def test_breaks_may_stand_beside_the_bidders():
    rows = "Washer | 1 | | 5.6\nWasher | 30 | 4.3\nWasher | 100 | 3.9"
    assert cost(read(NEED, xlsx(Quotes=f"Item | Order at least | Tamsin | Voss\n{rows}"))) == 172


def test_orders_may_have_a_sheet_for_each_supplier():
    orders = xlsx(Voss="Supplier: Voss\nOrder no | Date ordered | Item | Qty\nP-1 | 2027-01-06 | Washer | 30")
    dataset = read(NEED, text_file("Vendor | Item | Price\nVoss | Washer | 2"), orders)
    assert (cost(dataset), sum(values(dataset, "Current plan", "quantity").values())) == (80, 30)


def test_a_no_with_a_reason_rules_a_bid_out():
    bids = (
        "Item | Qty | Tamsin | Voss\nWasher | 40 | 2.00 | 3.00\nQuote still good? | | No - pulled out | Yes"
    )
    assert cost(read(text_file(bids))) == 120


def test_the_buyers_own_pricing_is_no_bidder():
    form = "Item | Qty | Rate\nRoof | 10 | {}\nGutter | 4 | {}"
    book = xlsx(Our_pricing=form.format(5, 5), Tamsin=form.format(7, 9), Voss=form.format(8, 8))
    assert cost(read(book)) == 102


def test_a_scorecard_with_no_known_criterion_names_its_directions():
    marks = xlsx(Scores="Supplier | Mutu | Susut\nTamsin | 7 | 2\nVoss | 7 | 9")
    assert "A higher figure is taken to be better for Mutu and Susut" in warnings(read(marks))
    assert best_scored(answered(marks, **{"direction:Susut": "lower"})) == ["Tamsin"]


def test_braces_in_a_heading_stay_text():
    rows = "Tamsin | Washer | 2 | Delivery extra\nVoss | Washer | 3"
    assert "“Note {0}”" in warnings(read(NEED, text_file(f"Vendor | Item | Price | Note {{0}}\n{rows}")))


@pytest.mark.parametrize(
    ("answer", "total"), [("lowest", 80), ("last", 120), ("average", 160), ("highest", 280)]
)
def test_several_prices_for_one_offer_are_one_question(answer, total):
    listed = text_file(
        "Vendor | Item | Price\nVoss | Washer | 2\nVoss | Washer | 7\nVoss | Washer | 3\nVoss | Shim | 1\nVoss | Shim | 4"
    )
    assert "Voss has 3 prices for Washer, from 2 to 7. Which counts?" in refusal(NEED, listed)
    assert cost(answered(NEED, listed, repeats=answer)) == total


def test_a_total_with_tax_gives_way_to_the_one_without():
    dataset = read(text_file(BOUGHT.format("Taxable | Total", "12 | 14.4", "18 | 21.6")))
    assert prices(dataset) == {"Voss/Belt": 4, "Voss/Fan": 9}


def test_the_day_of_payment_is_not_the_day_of_purchase():
    dataset = read(text_file(BOUGHT.format("Supplier payment date", "2026-03-17", "2026-04-19")))
    assert {key for key, count in demand(dataset).items() if count} == {"Belt/2027-01", "Fan/2027-01"}


def test_marks_under_one_name_are_not_averaged_in_silence():
    headings = "Kriterium | Gewichtung | Angebot | 1 | Angebot | 2\n | | Bewertung | gewichtete Bewertung | Bewertung | gewichtete Bewertung"
    assert "are averaged" in warnings(read(xlsx(f"{headings}\nUmwelt | 3 | 1 | | 4\nQualität | 2 | 2 | | 5")))


def test_a_dash_for_a_price_heads_no_new_table():
    rows = "Cup | 3\nLid\nMop | -\nSoap | 5"
    assert prices(answered(text_file(f"Product | Price\n{rows}"), supplier="Voss")) == {
        "Voss/Cup": 3,
        "Voss/Soap": 5,
    }


def test_bidders_may_be_numbers_with_their_figures_in_brackets():
    headings = "Item | Qty | 00207 (Unit Price) | 00207 (Extension) | 00192 (Unit Price) | 00192 (Extension)"
    rows = "Sawing | 100 | $.75 | $75.00 | $1.10 | $110.00\nSign | 2 | $35.00 | $70.00 | $30.00 | $60.00"
    dataset = read(text_file(f"{headings}\n{rows}"))
    assert prices(dataset) == {"00207/Sawing": 0.75, "00192/Sawing": 1.1, "00207/Sign": 35, "00192/Sign": 30}
    assert not warnings(dataset)


def test_dates_of_eight_digits_are_no_bids():
    headings = "Order number | Item | Quantity | Amount | k_OrderDate | k_DateReceived"
    rows = "\n".join(f"PO{n} | Bolt | 10 | 25 | 20260{n}03 | 20260{n}17" for n in range(1, 8))
    orders = text_file(f"{headings}\n{rows}")
    assert "Which supplier is this table for?" in refusal(orders)
    dataset = answered(orders, supplier="Voss")
    assert (cost(dataset), prices(dataset)) == (175, {"Voss/Bolt": 2.5})


def test_a_sheet_that_repeats_the_bids_of_another_is_a_warning():
    bids = "Item | Qty | Tamsin | Voss\nRack | 1 | 20.5 | 24\nSwitch | 2 | 7.5 | 6\nCable | 9 | 1.5 | 2"
    assert "only repeats them" in warnings(
        read(xlsx(Hardware=bids, Everything=f"{bids}\nLicence | 1 | 9 | 8"))
    )
    others = bids.replace("| 1 |", "| 3 |").replace("| 2 |", "| 4 |")
    assert not warnings(read(xlsx(North=bids, South=f"{others}\nLicence | 1 | 9 | 8")))


def test_a_fact_above_the_headings_is_no_supplier():
    quote = xlsx("Date: 4 May | | Payment: 30 days\nItem | Qty | Unit price | Total\nBolt | 5 | 2 | 10")
    assert "Which supplier is this table for?" in refusal(quote)


def test_a_bare_price_per_is_a_price_where_it_has_cents():
    assert cost(read(text_file("Item | Qty | Supplier | Price per\nBolt | 4 | Voss | 2.5"))) == 10


def test_the_value_of_a_resistor_is_no_total():
    parts = "Qty | Part | Value (ohms) | Supplier | Price\n4 | Pull-up | 47k | Voss | 2\n1 | Bleed | 470k | Voss |"
    assert prices(read(text_file(parts))) == {"Voss/Pull-up": 2}


def test_a_bare_score_after_several_criteria_is_their_result():
    marks = "Supplier | Quality | Safety | Service | Score\nTamsin | 9 | 8 | 7 | 84\nVoss | 6 | 7 | 9 | 68"
    assert [row.values["criterion"] for row in read(xlsx(marks)).rows("Criteria")] == [
        "Quality",
        "Safety",
        "Service",
    ]


def test_suppliers_measures_alone_are_a_scorecard():
    measures = "Supplier | Defect rate % | Lead time (days)\nTamsin | 1.5 | 12\nVoss | 2.5 | 19"
    assert best_scored(read(xlsx(measures))) == ["Tamsin"]


def test_a_sum_of_bare_figures_may_take_in_the_carriage():
    parts = "Part | Qty | Supplier | Cost\nMotor | 2 | Voss | 38\nBelt | 3 | Voss | 12\nCarriage | 1 | Voss | 5\n | | | 55"
    assert cost(answered(text_file(parts), totals="totals")) == 55


def test_a_difference_in_percent_of_the_size_of_the_bids_is_no_bid():
    bids = "Item | Qty | Gallo | Dunlin | Delta\nFlange | 5 | 26.8 | 20.77 | 22.5\nBracket | 5 | 62.33 | 48.02 | 22.96"
    assert {key.partition("/")[0] for key in prices(read(text_file(bids)))} == {"Gallo", "Dunlin"}


def test_serial_numbers_that_start_with_a_year_are_no_dates():
    rows = "\n".join(f"2026010{n} | Part {n} | 10 | 1.5 | 2.5" for n in range(1, 7))
    assert cost(read(text_file(f"Requisition | Description | Qty | Voss | Wren\n{rows}"))) == 90


def test_rivals_totals_with_delivery_dates_are_not_added_up_as_purchases():
    rows = "Voss | Bolt | 100 | 200 | 2027-01-10\nWren | Bolt | 100 | 220 | 2027-01-12"
    quotes = text_file(f"Supplier | Description | Qty | Total | Delivery date\n{rows}")
    assert "What does this table hold?" in refusal(quotes)


def test_a_count_that_is_part_of_a_total_is_a_warning():
    counts = (
        "Supplier | Total shipments | On-time shipments | Quality\nTamsin | 20 | 19 | 7\nVoss | 90 | 45 | 7"
    )
    assert "not as a share of “Total shipments”" in warnings(read(xlsx(counts)))
    assert not warnings(read(xlsx(counts.replace("shipments", "score"))))
