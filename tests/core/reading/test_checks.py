"""Checks that know nothing of the layout, each on both sides of its limit."""

import pytest
from openpyxl.styles import Font

from core.data.dataset import Dataset
from core.reading.pipeline import read_files
from tests.core.reading.sheets import (
    BASE,
    answered,
    cost,
    demand,
    prices,
    read,
    refusal,
    text_file,
    values,
    warnings,
    xlsx,
)

NEED = text_file("Item | Qty\nBolt | 100", "need.csv")
LIST = text_file("Vendor | Item | Price\nAcme | Bolt | 2", "list.csv")


@pytest.mark.parametrize(
    ("quantity", "price", "total", "agrees"),
    [
        (10, 100, 1009, True),
        (10, 100, 1012, False),
        (10, 100, 988, False),
        (1000, 0.03, 35, True),
        (1000, 0.03, 37, False),
    ],
)
def test_a_lines_total_may_miss_by_one_percent_or_the_rounding_of_its_price(quantity, price, total, agrees):
    line = text_file(
        f"Vendor | Item | Qty | Unit price | Total\nAcme | Bolt | {quantity} | {price} | {total}"
    )
    assert ("The total is not the unit price times" not in warnings(read(line))) == agrees


@pytest.mark.parametrize(
    ("total", "agrees"), [(1050, True), (1050.01, True), (1050.05, False), (1051, False)]
)
def test_a_tables_total_may_miss_only_by_rounding(total, agrees):
    rows = "Acme | Bolt | 10 | 100 | 1000\nAcme | Nut | 5 | 10 | 50"
    said = warnings(read(xlsx(f"Vendor | Item | Qty | Unit price | Total\n{rows}\nTotal | | | | {total}")))
    assert ("do not add up" not in said) == agrees


@pytest.mark.parametrize(("price", "is_asked"), [(1.24, True), (1.26, False)])
def test_one_price_at_an_eighth_of_its_rivals_is_asked_about(price, is_asked):
    upload = text_file(f"Vendor | Item | Price\nAcme | Bolt | 10\nBirk | Bolt | {price}")
    assert bool(read_files([NEED, upload]).open_questions) == is_asked


@pytest.mark.parametrize(("price", "is_asked"), [(6.1, True), (5.9, False), (0.65, True), (0.68, False)])
def test_a_later_price_three_times_away_is_asked_about(price, is_asked):
    later = text_file(f"Vendor | Item | Price\nAcme | Bolt | {price}")
    assert bool(read_files([NEED, LIST, later]).open_questions) == is_asked


BIDS = "Item | Qty | Acme | Birk\nBolt | 10 | 5.5 | 6\nNut | 10 | 4.5 | 5\nSubtotal | | 100 | 110\n"


def test_the_last_total_must_agree_although_an_earlier_one_does():
    assert "Acme 100, not 90" in warnings(read(xlsx(f"{BIDS}Total | | 90 | 110")))


@pytest.mark.parametrize("discount", ["20%", "-22"])
def test_a_discount_under_a_bid_comes_off_its_prices(discount):
    dataset = read(xlsx(f"{BIDS}Less discount | | | {discount}\nTotal | | 100 | 88"))
    assert (cost(dataset), "read as a discount" in warnings(dataset)) == (88, True)
    assert "add up" not in warnings(dataset)


def test_a_split_that_costs_more_than_a_whole_bid_is_a_warning():
    def said(total):
        return warnings(read(xlsx(Tab=BIDS, Summary=f"Bidder | Total\nAcme | {total}\nBirk | 110")))

    assert ("more than this whole bid of Acme" in said(55), said(100)) == (True, "")


def test_words_in_a_heading_that_nothing_accounts_for_are_quoted():
    assert "whatever “indexed” may mean" in warnings(
        read(NEED, xlsx("Vendor | Item | Price (indexed)\nAcme | Bolt | 2"))
    )


def test_a_struck_figure_in_a_comparison_is_a_warning():
    def strike(book):
        book.active["C2"].font = Font(strike=True)

    assert "struck through still counts, in cell C2" in warnings(read(xlsx(BIDS, change=strike)))


def test_a_label_is_not_carried_across_an_empty_row_in_silence():
    assert "no name" in warnings(
        read(xlsx("Vendor | Item | Qty | Price\nAcme | Bolt | 1 | 2\n\nBirk | | 1 | 1"))
    )
    dataset = read(
        xlsx("Vendor | Item | Qty | Price\nAcme | Bolt | 1 | 2\n\n | Nut | 1 | 3\n | Shim | 1 | 4")
    )
    assert (len(prices(dataset)), "from the supplier above" in warnings(dataset)) == (3, True)


@pytest.mark.parametrize(
    ("headings", "doubt"),
    [
        (
            "Órgão | Objeto | Fornecedor | Quantidade | Valor unitário | Data da compra | Ano",
            "“Órgão” or “Objeto” could be the product",
        ),
        ("Órgão | Produto | Fornecedor | Quantidade | Valor unitário | Pedido | Ano", "“Ano” has only years"),
    ],
)
def test_a_weak_guess_at_a_key_is_a_question(headings, doubt):
    rows = [
        "Hospital Sul | Luva | Aho | 3 | 2,5 | {} | 2026",
        "Hospital Norte | Gaze | Berg | 4 | 1,5 | {} | 2026",
    ]
    cells = ("2026-01-14", "2026-02-17") if "Data" in headings else ("P1", "P2")
    assert doubt in refusal(text_file("\n".join([headings, *map(str.format, rows, cells)])))


def weighed(**weights):
    marks = [{"supplier": name, "Energy": 8.0, "Water": 1.0} for name in ("Acme", "Birk")]
    criteria = [{"criterion": name, "weight": weight} for name, weight in weights.items()]
    return Dataset({**BASE.tables, **Dataset.of({"Scores": marks, "Criteria": criteria}).tables})


def test_an_updated_scorecard_keeps_the_buyers_weights_or_asks():
    def weights(dataset):
        return values(dataset, "Criteria", "weight", ("criterion",))

    base, marks = weighed(Energy=9.0, Water=1.0), "Supplier | Energy | Water\nAcme | 2 | 7\nBirk | 3 | 8"
    assert weights(read(xlsx(marks), base=base)) == {"Energy": 9, "Water": 1}
    other = xlsx(f"{marks}\nWeight | 1 | 1")
    assert "other weights for Energy" in refusal(other, base=base)
    assert weights(answered(other, base=base, weights="keep")) == {"Energy": 9, "Water": 1}
    assert weights(answered(other, base=base, weights="take")) == {"Energy": 1, "Water": 1}


@pytest.mark.parametrize(("length", "is_refused"), [(2000, False), (2001, True)])
def test_a_name_has_a_limit(length, is_refused):
    faults = read_files([text_file(f"Item | Qty\n{'x' * length} | 1")]).faults
    assert [str(each) for each in faults] == [
        "file.csv, cell A2: This product has 2,001 characters, and the limit is 2,000. Shorten it."
    ][:is_refused]


def test_columns_have_a_limit():
    assert "fills 4,001 columns" in refusal(text_file(" | ".join(["a"] * 4001)))


def test_a_two_column_stock_list_lowers_the_order():
    assert cost(read(NEED, LIST, text_file("Item | Stock\nBolt | 40", "stock.csv"))) == 120


def test_needs_at_sites_are_added_up_beside_stock_that_has_none():
    need = text_file("Item | Plant | Qty\nBolt | Leeds | 60\nBolt | Hull | 40", "need.csv")
    assert len(read(need, LIST).rows("Demand")) == 2
    dataset = read(need, LIST, text_file("Item | Stock\nBolt | 40", "stock.csv"))
    assert (demand(dataset), cost(dataset)) == ({"Bolt/Whole term": 100}, 120)


def test_the_columns_of_a_tender_are_meanings_too():
    headings = (
        "Vendor | Item | Price | Incoterm | Payment terms | Volume rebate % | Own freight | Country of origin"
    )
    dataset = read(NEED, xlsx(f"{headings}\nAcme | Bolt | 2 | FCA Izmir | Net 45 | 3 | 0.25 | Türkiye"))
    found = {
        name: value
        for sheet in ("Offers", "Suppliers", "Rebates")
        for row in dataset.rows(sheet)
        for name, value in row.values.items()
    }
    assert [found[name] for name in ("incoterm", "payment days", "rebate", "own freight", "origin")] == [
        "FCA",
        45,
        0.03,
        0.25,
        "Türkiye",
    ]


def test_a_historys_freight_and_insurance_are_kept_beside_its_spend():
    headings = "PO | Date | Supplier | Item | Qty | Price | Freight Cost (USD) | Line Item Insurance (USD)"
    rows = (
        "1 | 2026-01-14 | Voss | Belt | 3 | 4 | 20 | 1.5\n2 | 2026-01-15 | Voss | Belt | 3 | 4 | See 1 | 0.5"
    )
    assert list(values(read(text_file(f"{headings}\n{rows}")), "Past purchases", "other costs").values()) == [
        22
    ]


def test_a_letterhead_is_neither_a_need_nor_a_heading():
    quote = xlsx("""
        Our address | | Date | 2027-01-15
        1 Mill Lane | | Quote no | 7
        Supplier: Acme Ltd | | Valid until | 2027-02-14
        |
        |
        Quantity | Description | Unit price | Amount
        2 | Hall | 460 | 920
        4 | Guard | 224 | 896""")
    dataset = read(quote)
    assert prices(dataset) == {"Acme Ltd/Hall": 460, "Acme Ltd/Guard": 224}
    assert {row.values["product"] for row in dataset.rows("Demand")} == {"Hall", "Guard"}


def test_the_whole_address_under_to_is_the_buyers():
    quote = text_file("TO:\nStores\nHolm University Ltd\n|\nItem | Qty | Price (RM)\nHall | 2 | 460")
    reading = read_files([quote])
    assert [each.key.partition(":")[0] for each in reading.open_questions] == ["supplier"]
    assert reading.files[0].tables[0].recipe.column(2).currency == "MYR"


def test_rows_of_one_name_that_describe_different_things_are_pointed_out():
    need = text_file("Part | Description | Quantity\nBoard | Large | 1\nBoard | Small | 2\nFan | Quiet | 3")
    assert "“Description” differs: “Large” and “Small”" in warnings(read_files([need]).dataset)
    apart = read(need, headings={"Description": "product detail"})
    assert [row.values["product"] for row in apart.rows("Demand")] == [
        "Board (Large)",
        "Board (Small)",
        "Fan (Quiet)",
    ]
    assert not warnings(apart)


def test_marks_one_to_a_row_take_their_criteria_from_the_column_that_tells_them_apart():
    marks = text_file("""
        Vendor | Category | Subcategory | Score
        Acme | Quality | Errors | 4
        Acme | Quality | Finish | 3
        Acme | Total | Total score | 3.5""")
    assert {row.values["criterion"] for row in read(marks).rows("Criteria")} == {"Errors", "Finish"}


def test_of_many_remarks_only_those_on_money_or_against_a_line_are_a_warning():
    rows = [f"Part {name} | 5 | For the {name} frame" for name in "abcdef"]
    plain = "\n".join(["Item | Quantity | Notes", *rows])
    assert "Notes" not in warnings(read_files([text_file(plain)]).dataset)
    assert "Do not buy" in warnings(read_files([text_file(f"{plain}\nFan | 1 | Do not buy")]).dataset)


def test_the_company_under_a_clients_name_is_no_supplier():
    quote = text_file("Client name: A. Holm\nCompany: Holm Ltd\n|\nItem | Qty | Price\nHall | 2 | 460")
    assert [each.key.partition(":")[0] for each in read_files([quote]).open_questions] == ["supplier"]
