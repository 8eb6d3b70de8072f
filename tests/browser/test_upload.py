"""Reviewing files in a real browser."""

from playwright.sync_api import expect

from tests.browser.driving import sees
from tests.core.reading.sheets import text_file, xlsx
from tests.pages.data.reviewing import Review

NEED = xlsx("Item no | Description | Quantity\n1001 | Bolt | 10\n1002 | <img src=x> | 20", "need.xlsx")
QUOTE = """
    Acme GmbH | |
     | |
    Your ref | Conversion EUR | Remark
    1001 | 2 | new
    1002 | 3 | new
    1003 | 4 | old
"""


def test_a_quote_is_put_right_by_pointing_and_its_next_round_takes_one_click(new_tab):
    page = new_tab("data")
    review = Review(page)
    review.drop(NEED, xlsx(QUOTE, "acme.xlsx"))
    expect(review.cell("B3")).to_have_text("<img src=x>")
    review.press("Looks right")
    review.press("Prices")
    review.drag("A3", "C5")
    review.meaning("B", "price")
    review.details("B", add="1,5")
    sees(page, "Bid from Acme GmbH: 2 of 2 lines match your items, worth €125")
    review.press("Looks right")
    sees(page, "” has 2 products from 1 supplier")

    review.drop(xlsx(QUOTE.replace("| 2 |", "| 1 |").replace("1003 | 4 | old", ""), "acme.xlsx"))
    sees(page, "worth €115")
    review.press("Looks right")
    sees(page, "Undo: Add acme.xlsx")


def test_a_question_stands_at_its_cell_and_the_last_of_many_rows_can_be_seen(new_tab):
    page = new_tab("data")
    review = Review(page)
    review.drop(
        text_file("Vendor | Item | Price\n" + "\n".join(f"Acme | P{at} | 1,234" for at in range(7000)))
    )
    page.get_by_role("dialog", name="A question about C2").get_by_role("button", name="Decimal comma").click()
    expect(page.get_by_role("button", name="Looks right")).to_be_enabled(timeout=60_000)
    page.locator(".scroller").evaluate("grid => grid.scrollTo(0, 1e6)")
    expect(review.cell("B7001")).to_have_text("P6999", timeout=60_000)
    assert page.locator(".cell").count() < 200
