"""A buyer's work, through tabs, reloads and an upgrade."""

import shutil

from playwright.sync_api import expect

from pages.shared.session import COOKIE
from tests.browser.driving import ROOT, TIMEOUT_MS, go_to, move_slider, open_tab, sees, settle, slider_value
from tests.tiny import offer, tiny_dataset

OMEGA = "unmet demand"


def test_the_first_releases_storage_opens_with_its_data_settings_and_cases(browser, server):
    shutil.copytree(ROOT / "tests/released/658b72a/storage", server.storage, dirs_exist_ok=True)
    page = open_tab(browser, server, "compare", token="ab" * 32)
    for text in ("Spring tender", "As quoted", "Cap cut"):
        sees(page, text)
    assert slider_value(page, OMEGA) == "8"
    expect(page.get_by_role("button", name="Go back to it")).to_have_count(2)
    page.context.close()


def test_two_tabs_opened_together_on_a_first_visit_share_their_work(new_tab, server):
    first = new_tab()
    # The race at its worst: the server offers each tab a token before it has seen the other's.
    first.context.clear_cookies(name=COOKIE)
    second, loads = first.context.new_page(), []
    second.goto(server.url)
    for page in (first, second):
        page.on("load", loads.append)
    second.wait_for_url("**/?project=*")
    first.wait_for_url(second.url)
    for page in (second, first):
        page.bring_to_front()
        settle(page)
    assert loads == []
    move_slider(first, OMEGA, 1)
    second.bring_to_front()
    move_slider(second, "cost swings", 1)
    sees(second, "Another tab has changed Cost of unmet demand")
    moved = [slider_value(first, OMEGA), slider_value(second, "cost swings")]
    for page in (first, second):
        page.reload()
        settle(page)
        assert [slider_value(page, OMEGA), slider_value(page, "cost swings")] == moved
    assert len([each for each in first.context.cookies() if each["name"] == COOKIE]) == 1


def test_an_unsaved_edit_outlives_another_table_and_a_reload_and_is_saved_undone_and_redone(new_tab):
    page = new_tab("tables", dataset=tiny_dataset(Offers=[offer("=1+1", 10)]))
    page.set_viewport_size({"width": 1366, "height": 1100})
    table = page.get_by_test_id("stDataFrame")
    table.hover()
    expect(table.get_by_role("button", name="Search")).to_have_count(1)
    expect(table.get_by_role("button", name="Download as CSV")).to_have_count(0)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download as CSV").click()
    assert "'=1+1,Bolt,10" in download.value.path().read_text()

    settle(page)
    # The grid is a canvas, which takes a click only where it has seen the pointer.
    price = {"x": table.bounding_box()["width"] - 60, "y": 52}
    table.hover(position=price)
    settle(page)
    table.click(position=price, delay=100)
    expect(table.locator("td[aria-selected=true]")).to_have_text("10")
    page.keyboard.press("Enter")
    page.locator("#portal textarea").fill("7,5")
    page.keyboard.press("Enter")
    sees(page, "Not yet saved: 1 row of Offers")
    page.get_by_role("radio", name="Demand", exact=True).click()
    sees(page, "How much of each product")
    go_to(page, "Overview")
    sees(page, "Your edits of Offers are not saved yet")
    go_to(page, "tables")
    page.reload()
    for button in ("Save changes", "Undo: Edit 1 row of Offers", "Redo: Edit 1 row of Offers"):
        settle(page)
        page.get_by_role("button", name=button).first.click()
    settle(page)
    go_to(page, "Overview")
    expect(page.get_by_test_id("stMetric").filter(has_text="Expected cost")).to_contain_text(
        "750", timeout=TIMEOUT_MS
    )
