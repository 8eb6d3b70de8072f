"""What the user sets is applied exactly, kept as JSON, and proposed again for a file of the same layout."""

import json
from dataclasses import replace

import pytest

from core.reading.cells.opening import open_grids
from core.reading.extracting.extract import extract
from core.reading.inquiry import Corrections
from core.reading.pipeline import read_files
from core.reading.recipe import Cells, ColumnUse, Recipe, RowUse, Term
from tests.core.reading.sheets import (
    BASE,
    answered,
    demand,
    prices,
    read,
    refusal,
    tables,
    text_file,
    values,
    warnings,
    xlsx,
)

NEED = text_file(
    "Item no. | Description | Qty\n4711 | Hex bolt M8x25 | 100\n4712 | Hex nut M8 | 50", "need.csv"
)


def edited(upload, change, *others, base=None):
    table = tables(*others, upload, base=base)[-1]
    return read(*others, upload, base=base, recipes={upload.name: [change(table)]})


def with_column(index, **parts):
    return lambda table: table.said.with_columns(replace(table.recipe.column(index), **parts))


def kept(*uploads, **corrections):
    return [replace(table.recipe, confirmed=True) for table in tables(*uploads, **corrections)]


def test_the_extractor_follows_the_recipe_whatever_the_headings_say():
    (grid,) = open_grids(
        text_file("Price | Supplier | Total\nBolt | 1.250 | x\nTotal | 300 | y\nNut | 7 | z")
    )
    columns = ColumnUse(0, "product"), ColumnUse(1, "price", count=100, factor=0.5, add=25, currency="CHF")
    recipe = Recipe(
        "", Cells(0, 0, 3, 2), (0,), "Offers", columns, (RowUse(3),), supplier="Voss", decimal_mark=","
    )
    assert [(each.values, each.currency, each.place.cell) for each in extract(grid, recipe).entries] == [
        ({"supplier": "Voss", "product": "Bolt", "price": 6.5}, "CHF", "cell B2"),
        ({"supplier": "Voss", "product": "Total", "price": 1.75}, "CHF", "cell B3"),
    ]


def test_a_recipe_is_plain_json_in_a_spreadsheets_own_terms():
    recipe = Recipe(
        "Bids",
        Cells(3, 1, 20, 27),
        (2, 3),
        "Offers",
        (ColumnUse(27, "price", "Rate", count=100.0, supplier_in=1),),
        (RowUse(9, reason="Why"),),
        (Term("rebate", 0.03, "Voss", from_spend=1000.0, row=22, column=0),),
        layout=("a|b",),
    )
    data = json.loads(json.dumps(recipe.to_json()))
    assert (data["cells"], data["headings"], data["columns"][0]["column"], data["rows"][0]["row"]) == (
        "B4:AB21",
        [3, 4],
        "AB",
        10,
    )
    assert Recipe.from_json(data) == recipe


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "must stand in braces"),
        ({"colums": []}, "“colums” is no part"),
        ({"kind": "Bids"}, "“Bids” is no kind"),
        ({"headings": [0]}, "“0” is no row"),
        ({"supplier": 7}, "“7” cannot be the supplier"),
        ({"columns": [{"meaning": "price"}]}, "needs its “column”"),
        ({"columns": [{"column": "A", "factor": "2"}]}, "“2” cannot be the factor"),
        ({"columns": [{"column": "A", "add": float("nan")}]}, "“nan” cannot be the add"),
        ({"columns": [{"column": "A", "count": 0}]}, "a count above 0"),
        ({"kind": "Scores", "columns": [{"column": "A", "meaning": "price"}]}, "“price” is no meaning"),
        ({"terms": [{"meaning": "discount", "value": "some"}]}, "“some” cannot be the discount"),
    ],
)
def test_a_faulty_recipe_is_refused_with_its_fault(data, message):
    with pytest.raises(ValueError, match=message):
        Recipe.from_json(data)


def test_a_column_that_the_user_names_displaces_the_proposed_one_and_brings_its_measure():
    upload = xlsx("Vendor | Item | Net price | List price per 100\nAcme | Bolt | 5 | 600")
    assert prices(edited(upload, with_column(3, meaning="price"), base=BASE))["Acme/Bolt"] == 6


def test_editing_one_bidder_leaves_the_others_alone():
    upload = xlsx(
        " | | Acme | < | Birk | <\nItem | Qty | Price | Total | Price | Total\nBolt | 10 | 2 | 20 | 3 | 30"
    )
    assert prices(edited(upload, with_column(2, supplier="Cole"))) == {"Cole/Bolt": 2, "Birk/Bolt": 3}


def test_no_clue_outweighs_a_bidder_or_a_row_that_the_user_puts_back():
    def change(table):
        return with_column(3, meaning="price", supplier="Budget")(table).with_rows(RowUse(2, "line"))

    upload = xlsx("Item | Qty | Acme | Budget\nBolt | 1 | 5 | 6\nTotal | 2 | 7 | 8")
    assert prices(edited(upload, change)) == {
        "Acme/Bolt": 5,
        "Budget/Bolt": 6,
        "Acme/Total": 7,
        "Budget/Total": 8,
    }


def test_the_users_currency_outweighs_the_heading():
    upload = xlsx("Vendor | Item | Qty | Price ($)\nAcme | Bolt | 1 | 5")
    dataset = edited(upload, lambda table: replace(table.said, currency="CAD"))
    assert values(dataset, "Settings", "value") == {"": "CAD"}


def test_a_range_that_is_cut_short_names_the_figure_below_it():
    upload = xlsx("Item | Qty\nBolt | 1\nNut | 2")
    dataset = edited(upload, lambda table: replace(table.said, cells=Cells(0, 0, 1, 1)))
    assert (list(demand(dataset)), "cell B3: 2 stands below" in warnings(dataset)) == (
        ["Bolt/Whole term"],
        True,
    )


def test_a_question_stays_open_while_another_part_is_edited():
    upload = xlsx("Vendor | Item | Qty | Price incl. VAT | Zq\nAcme | Bolt | 1 | 12 | 5")
    (table,) = tables(upload)
    said = with_column(4, meaning="min order")(table)
    (question,) = read_files([upload], Corrections(recipes={upload.name: [said]})).open_questions
    assert question.key.startswith("tax:")


FINNISH = "{}\nNimike | Hinta\n4711 | {}\n4712 | 1"
POINTED = {"Nimike": "product", "Hinta": "price+1"}


def test_a_recipe_is_proposed_again_where_the_table_has_moved_and_grown():
    known = kept(NEED, xlsx(FINNISH.format("Aho Oy", 2)), headings=POINTED)
    later = xlsx(FINNISH.format("Aho Oy\nTarjous 2\n", "3\n4713 | 9"), "later.xlsx")
    assert prices(read(NEED, later, known=known)) == {"Aho Oy/4711": 4, "Aho Oy/4712": 2}


def test_another_sender_of_the_same_form_gets_its_columns_but_not_its_name_or_amounts():
    known = kept(NEED, xlsx(FINNISH.format("Aho Oy", 2)), headings=POINTED)
    assert prices(read(NEED, xlsx(FINNISH.format("Berg AB", 3)), known=known)) == {
        "Berg AB/4711": 3,
        "Berg AB/4712": 1,
    }


def test_rows_that_were_left_out_of_one_file_are_not_left_out_of_another():
    (recipe,) = kept(xlsx("Item | Qty\nBolt | 1\nNut | 2"))
    known = [recipe.with_rows(RowUse(2))]
    assert len(demand(read(xlsx("Item | Qty\nBolt | 1\nNut | 2"), known=known))) == 1
    assert len(demand(read(xlsx("Item | Qty\nBolt | 1\nShim | 2"), known=known))) == 2


def test_a_flag_edits_a_kept_recipe():
    upload = xlsx("Vendor | Item | Qty | Price | Deal\nAcme | Bolt | 1 | 5 | 4")
    assert prices(read(upload, known=kept(upload), headings={"Deal": "price"})) == {"Acme/Bolt": 4}


QUOTE = "Supplier: Voss\nCode | Description | Price\nV881 | HEX BOLT M8X25 ZINC | {}\nV882 | BOLT M10X25 | 1"


def test_a_match_by_description_is_asked_about_and_sizes_must_agree():
    assert "“HEX BOLT M8X25 ZINC” as “Hex bolt M8x25”. Is that right?" in refusal(NEED, xlsx(QUOTE.format(2)))
    assert prices(read(NEED, xlsx(QUOTE.format(2)), matches={"Voss": {"V881": "4711"}})) == {"Voss/4711": 2}


def test_a_revised_quote_matches_by_the_suppliers_code_and_replaces_the_price():
    base = answered(NEED, xlsx(QUOTE.format(2)), matches="accept")
    revised = xlsx("Supplier: Voss\nCode | Price\nV881 | 1.8")
    dataset = read(revised, base=base)
    assert (prices(dataset), values(dataset, "Earlier bids", "price")) == (
        {"Voss/4711": 1.8},
        {"Voss/4711": 2},
    )
    assert not answered(revised, base=base, round="correction").rows("Earlier bids")


def test_a_bid_with_few_of_the_buyers_items_is_marked():
    upload = xlsx("Vendor | Item | Price\nVoss | 4711 | 1\nVoss | Rope | 2\nVoss | Tape | 3")
    assert tables(NEED, upload)[-1].has_too_few_matches
    assert "1 of 3 lines match your items" in warnings(read(NEED, upload))


def test_a_line_with_our_number_and_another_size_is_a_warning():
    upload = xlsx("Vendor | Your no. | Description | Price\nVoss | 4711 | Hex bolt M8x20 | 1")
    assert "another size or grade" in warnings(read(NEED, upload))


def test_a_kind_alone_is_enough_for_a_list_without_headings():
    need = text_file("Bolt | 1000\nNut | 2000\nWasher | 50")
    dataset = read(need, recipes={need.name: [Recipe(kind="Demand", headings=())]})
    assert sorted(row.values["demand"] for row in dataset.rows("Demand")) == [50, 1000, 2000]


def test_the_supplier_that_the_user_names_replaces_the_only_one_in_the_headings():
    bid = text_file("Item | Acme Ltd price\nBolt | 2\nNut | 1")
    assert set(prices(edited(bid, lambda table: replace(table.said, supplier="Voss")))) == {
        "Voss/Bolt",
        "Voss/Nut",
    }
