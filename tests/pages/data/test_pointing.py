"""Whatever was proposed, pointing gives what the buyer says, and a weak proposal does not look right."""

import json
from dataclasses import replace

import pytest

from core.reading.cells.opening import Upload
from core.reading.inquiry import Corrections
from core.reading.pipeline import read_files
from core.reading.recipe import Recipe, cells_in, column_at
from pages.data.draft import Draft
from pages.data.pending import Pending, file_views
from pages.data.review.sheets import sheets_of
from pages.data.review.table import TableInHand
from tests.core.reading.sheets import demand, prices, values, xlsx


class Buyer:
    """Sends what the grid would, for the largest table of the first sheet."""

    def __init__(self, text=None, name="file.xlsx", upload=None, **sheets):
        self.upload = upload or xlsx(text, name, **sheets)
        self.pending, self.sheets = Pending("", Draft((self.upload,))), sheets_of(self.upload)

    @property
    def hand(self):
        self.dataset = (examined := self.pending.draft.examine()).reading.dataset
        file, sheet = file_views(self.pending.draft, examined)[0], self.sheets[0]
        here = [each for each in file.tables if each.recipe.sheet == sheet.name]
        return TableInHand(
            self.pending, file, sheet, max(here, key=lambda a: len(a.recipe.body), default=None)
        )

    @property
    def result(self):
        return self.hand.table.result

    @property
    def notes(self):
        return [note for _, note in self.hand.table.lines]

    @property
    def doubts(self):
        return " ".join(each.text for each in self.hand.file.warnings if each.level == "doubt")

    def columns(self, **meanings):
        for column, meaning in meanings.items():
            self.act("meaning", first=column_at(column), last=column_at(column), meaning=meaning)

    def act(self, type, cell=None, **more):
        spot = dict(zip(("row", "column"), cells_in(f"{cell}:{cell}"), strict=False)) if cell else {}
        self.hand.act({"type": type, **spot, **more})

    def press(self, label):
        hand = self.hand
        hand.apply(next(each for each in hand.file.warnings if each.fix and each.fix.label == label))


QUOTE = """
    Supplier: Acme Ltd |
    Item | Quantity | Unit price | Total
    Bolt | 10 | 2 | 20
    Nut | 5 | 1 | 5
    Total | | | 25
"""


def test_a_tidy_quote_raises_no_doubt_and_shows_what_each_row_gives():
    buyer = Buyer(QUOTE)
    assert buyer.result == "Bid from Acme Ltd: 2 items, worth 25."
    assert buyer.notes == ["10 × 2.00 = 20.00", "5 × 1.00 = 5.00"]
    assert not buyer.hand.file.warnings and buyer.hand.file.state({}) == "unseen"


def test_a_last_total_that_misses_a_line_is_doubted():
    assert "Total 25, not 5" in Buyer(QUOTE.replace("| 25", "| 5")).doubts


def test_a_parts_list_priced_by_the_pack_is_worth_its_whole_packs():
    buyer = Buyer("""
        Part | Supplier | Count | Unit cost | Unit | Extended cost
        Screw | Acme | 2 | 3.5 | 50 cnt | 3.5
        Motor | Birk | 2 | 30 | ea | 60
        Clip | | 7 | | |
    """)
    buyer.columns(C="demand", F="total")
    assert (
        buyer.result == "Bids from 2 suppliers: 2 items priced and 1 not, worth 63.50 at the lowest prices."
    )
    assert buyer.notes == ["50 × 0.07 = 3.50", "2 × 30.00 = 60.00", "No price"]


def test_line_totals_with_no_quantity_are_doubted():
    buyer = Buyer(
        "Item | Supplier | # | Price | Total\nBolt | Acme | 1 | 2.5 | 2.5\nNut | Acme | 3 | 1.5 | 4.5"
    )
    assert "“Total” are left out" in buyer.doubts or "worth 7" in buyer.result


def test_a_second_quantity_is_doubted_and_adds_up_once_both_are_chosen():
    buyer = Buyer("Item | Supplier | Qty | Quantity | Price\nBolt | Acme | 10 | 4 | 2\nNut | Acme | | 5 | 1")
    buyer.columns(C="demand")
    assert buyer.notes[0] == "10 × 2.00 = 20.00"
    buyer.columns(D="demand")
    assert buyer.notes == ["14 × 2.00 = 28.00", "5 × 1.00 = 5.00"]


def test_a_meaning_moves_to_the_column_that_is_given_it():
    buyer = Buyer("Item | Supplier | List | Ours\nBolt | Acme | 3.5 | 2.5\nNut | Acme | 1.5 | 1.25")
    buyer.hand.set_kind("Offers")
    buyer.columns(C="price", D="price")
    assert buyer.notes == ["2.50", "1.25"]


def test_a_ledger_without_items_or_quantities_can_be_read():
    buyer = Buyer("""
        Company code | Kind | Supplier | Date | Amount
        X1 | Invoice | Acme | 2026-01-15 | 100.5
        X1 | Debit | Birk | 2026-02-15 | 200
        X2 | Invoice | Acme | 2026-03-15 | 300
    """)
    buyer.hand.set_kind("Current plan")
    buyer.columns(A="product")
    buyer.columns(A="", E="total")
    assert buyer.result == "Nothing is read yet."
    buyer.press("Count each line once")
    buyer.hand.set(product="Services")
    assert buyer.result == "Purchases: 3 lines of 1 item from 2 suppliers, worth 600.50."


def test_a_list_of_names_alone_can_be_the_need():
    buyer = Buyer("Place | Part\nR1 | Resistor\nR2 | Resistor\nC1 | Capacitor")
    buyer.act("range", cells=cells_in("A1:B4"))
    buyer.act("rows", first=0, last=0, use="heading")
    buyer.hand.set_kind("Demand")
    buyer.columns(B="product", A="")
    buyer.press("Count each line once")
    assert buyer.result == "Demand for 2 items on 3 lines."
    assert demand(buyer.dataset) == {"Resistor/Whole term": 2, "Capacitor/Whole term": 1}


def test_dated_lines_that_are_read_as_a_bid_become_purchases_in_one_click():
    buyer = Buyer(
        "Item | Quantity | Price | Kaufdatum\nChair | 8 | 80 | 2026-11-29\nMouse | 1 | 50 | 2026-11-26"
    )
    buyer.press("Read as purchases")
    assert buyer.result == "Purchases: 2 lines of 2 items from 1 supplier, worth 690."


def test_a_stock_list_is_doubted_as_a_need_and_its_rows_add_up():
    buyer = Buyer("Item | Quantity\nBolt | 2\nBolt | 2\nNut | 5", "stock.xlsx")
    buyer.press("Read as stock")
    assert buyer.result == "Stock of 2 items on 3 lines: 9 in all."
    assert {a.values["opening stock"] for a in buyer.dataset.rows("Products")} == {4, 5}


def test_a_stock_list_that_counts_its_groups_twice_is_doubted():
    buyer = Buyer("Item | On hand\nBolt | 2\nNut | 5\nShelf 2 | 9\nPin | 4\nRod | 5\nTotal | 16")
    buyer.hand.set_kind("Products")
    assert "25, not 16" in buyer.doubts


def test_a_side_table_is_doubted_and_left_out_in_one_click():
    lines = "\n".join(f"Part {at} | 2 | 1.5 | 3" for at in "ABCDEFG")
    buyer = Buyer(
        Quote=f"Supplier: Acme Ltd\nItem | Qty | Price | Total\n{lines}", Venue="Item | Qty\nHall | 1"
    )
    buyer.press("Leave it out")
    assert buyer.result == "Bid from Acme Ltd: 7 items, worth 21."


@pytest.mark.parametrize("label", ["Customer", "Prepared for", "Kunde:"])
def test_the_customer_is_never_the_supplier(label):
    buyer = Buyer(QUOTE.replace("Supplier: Acme Ltd |", f"{label} |\n    Birk GmbH |\n     |"))
    assert [each.key.partition(":")[0] for each in buyer.hand.file.open_questions] == ["supplier"]


def test_of_two_firms_with_no_label_the_other_is_offered():
    buyer = Buyer(QUOTE.replace("Supplier: Acme Ltd |", "Acme Ltd |\n     |\n    Birk GmbH |\n     |"))
    other = ({"Acme Ltd", "Birk GmbH"} - {buyer.hand.shown.supplier}).pop()
    buyer.press(f"It is {other}")
    assert buyer.result.startswith(f"Bid from {other}") and not buyer.doubts


def test_a_name_for_the_table_outweighs_its_column_and_a_title_names_the_rows_below():
    buyer = Buyer("Item | Vendor | Price\nBolt | North | 2\nSecond source | |\nNut | South | 1")
    buyer.act("name", key="supplier", name="Acme")
    buyer.act("title", "A3", key="supplier", name="Birk")
    assert buyer.result and prices(buyer.dataset) == {"Acme/Bolt": 2, "Birk/Nut": 1}


def test_breaks_in_two_units_are_doubted_and_rows_are_left_out_by_their_text():
    buyer = Buyer("""
        Supplier | Item | From quantity | Break unit | Price
        Acme | Gin | 1 | case | 100
        Acme | Gin | 5 | case | 90
        Acme | Gin | 6 | bottle | 95
        Acme | Rum | 3 | bottle | 70
    """)
    assert "“Break unit” differs" in buyer.doubts
    buyer.act("filter", "D4", alike=True)
    assert buyer.notes == ["100.00", "10 % off from 5"] and not buyer.hand.file.warnings


def test_a_part_that_is_listed_twice_is_doubted_until_every_line_counts():
    buyer = Buyer("Part | Supplier | Qty | Price\nMotor | Acme | 1 | 30\nScrew | | 4 |\nScrew | | 6 |")
    buyer.hand.set(apart=False)
    buyer.hand.set(apart=True)
    assert not buyer.doubts and sum(demand(buyer.dataset).values()) == 11


def test_words_around_figures_are_ignored_in_one_click():
    buyer = Buyer("Supplier | Item | Qty | Price\nAcme | Rod | 2 | 1 120=50\nAcme | Bar | 3 | about 12 net")
    buyer.hand.set_kind("Offers")
    buyer.columns(D="price")
    buyer.press("Read only the figures")
    assert buyer.notes == ["2 × 1,120.50 = 2,241.00", "3 × 12.00 = 36.00"]


def test_typing_over_a_cell_outlasts_other_edits_and_holds_for_that_sheet_alone():
    buyer = Buyer(QUOTE)
    buyer.act("type", "B3", text="12")
    buyer.hand.set_kind("Offers")
    assert buyer.notes[0] == "12 × 2.00 = 24.00"
    kept = Recipe.from_json(json.loads(json.dumps(replace(buyer.hand.shown, confirmed=True).to_json())))
    for text, bolts in ((QUOTE, 12), (QUOTE.replace("Nut", "Pin"), 10)):
        dataset = read_files([xlsx(text)], Corrections(known=[kept])).dataset
        assert values(dataset, "Demand", "demand", ["product"])["Bolt"] == bolts


def test_one_table_is_used_alone_in_one_click():
    buyer = Buyer(Quote=QUOTE, Working="Item | Quantity\nBolt | 99\nNut | 99")
    buyer.hand.leave_out_the_rest()
    assert buyer.result == "Bid from Acme Ltd: 2 items, worth 25."


def test_prices_under_bare_quantities_become_breaks():
    buyer = Buyer("Item | Vendor | small 1 | bulk 1,000\nBolt | Acme | 2.5 | 2\nNut | Acme | 1.5 | 1.2")
    buyer.hand.set_kind("Offers")
    buyer.columns(C="price/from_quantity", D="price/from_quantity")
    assert buyer.notes == ["2.50", "1.50"]
    assert values(buyer.dataset, "Discounts", "discount") == {"Acme/Bolt/1000.0": 0.2, "Acme/Nut/1000.0": 0.2}


def test_rows_with_a_stray_comma_are_shown_and_can_be_left_out():
    rows = b"Supplier,Item,Qty,Price\nAcme,Bolt,2,3\nBirk, Inc.,Nut,1,4\nAcme,Pin,1,1\nBirk, Inc.,Rod,1,4\n"
    buyer = Buyer(upload=Upload("list.csv", rows))
    hand = buyer.hand
    assert hand.rows_of(hand.file.faults) == [2, 4]
    hand.leave_out([2, 4])
    assert buyer.result == "Bid from Acme: 2 items, worth 7." and not buyer.hand.file.faults


def test_an_edit_leaves_the_kind_of_the_other_tables():
    order = "Item | Quantity | Price | Total\n{0} bolt | 10 | 2 | 20\n{0} nut | 5 | 1.5 | 7.5"
    buyer = Buyer(First=order.format("Steel"), Second=order.format("Brass"))
    buyer.act("name", key="supplier", name="Acme")
    assert [each.recipe.kind for each in buyer.hand.file.tables] == ["Offers", "Offers"]


def test_an_item_is_named_by_its_heading_and_its_row():
    buyer = Buyer("Model | Pads | Discs\nSaloon | 30.5 | 80.5\nVan | 45.5 | 95.5")
    buyer.hand.set_kind("Offers")
    buyer.columns(B="price/product", C="price/product", A="product detail")
    buyer.act("name", key="supplier", name="Acme")
    assert buyer.result == "Bid from Acme: 4 items."
    assert prices(buyer.dataset)["Acme/Discs (Van)"] == 95.5


@pytest.mark.parametrize(
    ("name", "sellers", "doubted"),
    [
        ("parts.xlsx", ("926-LM386", "595-CD401", "474-PRT09"), True),
        ("quote.xlsx", ("Acme", "Borg", "Crux"), True),
        ("parts.xlsx", ("Acme", "Borg", "Crux"), False),
    ],
)
def test_order_numbers_and_a_quotes_makers_do_not_pass_for_suppliers(name, sellers, doubted):
    lines = "Bolt | {} | 10 | 2\nNut | {} | 5 | 1\nPin | {} | 1 | 7".format(*sellers)
    buyer = Buyer(f"Item | Supplier | Qty | Price\n{lines}", name)
    assert ("are read as suppliers" in buyer.doubts) == doubted
    if doubted:
        buyer.press("They are no suppliers")
        assert buyer.result == "Bid from Unnamed supplier: 3 items, worth 32."


CHOSEN = """
Item | Qty | Acme price | Borg price | Picked price | Picked total
Bolt | 10 | 2.5 | | 2.5 | 25
Nut | 4 | | 1.25 | 1.25 | 5
Pin | 2 | 7.5 | | 7.5 | 15
Cap | 3 | | | 4.5 | 13.5
"""
BIDS = {"Acme/Bolt", "Acme/Pin", "Borg/Nut"}


def test_a_column_of_the_chosen_prices_is_doubted_as_a_bidder():
    buyer = Buyer(CHOSEN)
    buyer.press("It is no bidder")
    assert not buyer.doubts
    assert set(prices(buyer.dataset)) == BIDS


def test_a_bidders_total_goes_to_no_other_when_its_price_is_left_out():
    buyer = Buyer(CHOSEN)
    buyer.columns(E="")
    assert buyer.hand.shown.column(5).supplier == "Picked"


IN_WORDS = """
Product | Price
Recorder | 12,500/- with audio
16 cameras | 2550/- dome
Power supply | 2500/-
Hard disk | 6500/-
Connectors | 50 X 32 = 1600/-
"""


def test_a_range_keeps_its_first_rows_and_quantities_can_be_typed_beside_it():
    buyer = Buyer(IN_WORDS)
    buyer.hand.set_cells("A1:B6")
    buyer.hand.set_kind("Offers")
    buyer.press("Read only the figures")
    assert "Only the first figure is read in cell B6." in buyer.doubts
    for row, quantity in enumerate((1, 16, 1, 1, 32), 2):
        buyer.act("type", f"C{row}", text=str(quantity))
    buyer.columns(C="demand")
    assert buyer.result.endswith("5 items, worth 63,900.")


def test_the_empty_column_may_be_given_its_meaning_first():
    buyer = Buyer("Item | Price\nBolt | 2\nNut | 3")
    buyer.columns(C="demand")
    buyer.act("type", "C2", text="4")
    buyer.act("type", "C3", text="1")
    assert buyer.result.endswith("2 items, worth 11.")


def test_a_range_that_starts_among_the_lines_does_not_snap_to_later_headings():
    headings = "Item | Qty | Price"
    buyer = Buyer(
        f"{headings}\nBolt | 10 | 2\nNut | 5 | 1\nPin | 1 | 7\n{headings}\nCap | 2 | 3\nRod | 1 | 4"
    )
    buyer.hand.set_cells("A3:C7")
    assert buyer.hand.shown.body.start == 2


def test_a_mark_that_is_both_decimal_and_thousands_is_doubted():
    buyer = Buyer("Item | Qty | Price\nDesk | 1 | $1.899.920\nLamp | 2 | $89.900\nChair | 1 | $490,000")
    buyer.hand.set(decimal_mark=".")
    assert "read as decimals in cell C3." in buyer.doubts


def test_an_alternate_of_no_quantity_is_no_quantity_break():
    buyer = Buyer("Item | Qty | Price\nU1 | 1 | 1.5\nU1 | 0 | 1.75\nU2 | 2 | 3")
    assert buyer.result.endswith("worth 7.50.")


@pytest.mark.parametrize("step", [1, -1])
def test_subtotals_with_no_label_are_doubted_and_left_out_in_one_click(step):
    lines = ["Fasteners | 35", "Bolt | 10", "Nut | 20", "Pin | 5", "Tools | 9", "Saw | 2", "File | 7"]
    buyer = Buyer("\n".join(["Item | Qty", *lines[::step]]))
    buyer.press("Leave them out")
    assert buyer.result == "Demand for 5 items."
    assert not buyer.doubts
