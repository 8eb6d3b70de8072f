"""Pointing without a mouse."""

from tests.browser.driving import sees
from tests.core.reading.sheets import xlsx
from tests.pages.data.reviewing import Review

QUOTE = "Supplier | Item | Quantity | Price\nAcme | Bolt | 10 | 2\nAcme | Nut | 5 | 1\nAcme | Pin | 1 | 7"


def test_the_keyboard_sets_the_range_and_types_over_a_cell(new_tab):
    page = new_tab("data")
    Review(page).drop(xlsx(QUOTE))
    sheet = page.get_by_label("The sheet")
    for key in ("ArrowUp", "Shift+Control+ArrowRight", "Shift+ArrowDown", "Shift+ArrowDown", "Enter"):
        sheet.press(key)
    sees(page, "Bid from Acme: 2 items, worth 25.")
    for key in ("ArrowUp", "Enter"):
        sheet.press(key)
    page.keyboard.type("3")
    page.keyboard.press("Enter")
    sees(page, "Bid from Acme: 2 items, worth 35.")
