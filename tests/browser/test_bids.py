from playwright.sync_api import expect

from core.data.dataset import Row
from core.data.messages import Place
from tests.browser.driving import sees
from tests.tiny import offer, tiny_dataset


def test_a_click_on_a_stored_bid_shows_its_source_and_why_it_lost(new_tab):
    dear = Row(offer("Dear", 12), {"price": Place("dear.xlsx", "Quote", 7, 3)})
    page = new_tab("bids", dataset=tiny_dataset().with_rows("Offers", [Row(offer("Cheap", 10)), dear]))
    sees(page, "gets an order on all")
    grid = page.get_by_test_id("stDataFrame").first
    size = grid.bounding_box()
    grid.click(position={"x": size["width"] - 40, "y": size["height"] - 14})
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("Dear wins none of Bolt", timeout=30_000)
    expect(dialog).to_contain_text("dear.xlsx, sheet Quote, cell C7")
