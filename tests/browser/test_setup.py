"""From a buyer's three files to six live sliders."""

from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driving import move_slider, settle, slider, slider_value

UPLOADS = Path(__file__).parents[1] / "core" / "reading" / "uploads"
FILES = [UPLOADS / name for name in ("demand-months.xlsx", "bids.xlsx", "scorecard-weights.xlsx")]
SLIDERS = {
    "Cost of unmet demand": 8,
    "Caution on cost swings": 3,
    "Caution on carbon swings": 3,
    "Carbon cap": -2,
    "Allowance buy price": 2,
    "Allowance sell price": -2,
}
ROW_PIXELS = 33


class Clicks:
    def __init__(self, page):
        self.page, self.count = page, 0

    def on(self, target, **options):
        settle(self.page)
        target.click(**options)
        self.count += 1

    def button(self, name):
        self.on(self.page.get_by_role("button", name=name).first)


def type_weights(page, clicks, count):
    table = page.get_by_role("dialog").get_by_test_id("data-grid-canvas")
    settle(page)
    clicks.on(table, position={"x": table.bounding_box()["width"] * 0.53, "y": 1.5 * ROW_PIXELS}, force=True)
    for _ in range(count):
        page.keyboard.press("Enter")
        box = page.locator(".gdg-input")
        box.fill("1000")
        box.press("Enter")
        expect(box).to_have_count(0)
        settle(page, quiet_ms=300)


def figures(page):
    return page.get_by_test_id("stMetricValue").all_inner_texts()


def test_ten_clicks_wake_all_six_sliders_and_each_answers_for_itself(new_tab):
    page = new_tab("data")
    clicks, dialog = Clicks(page), page.get_by_role("dialog")
    page.locator("input[type=file]").set_input_files(FILES)
    clicks.button("Use these files")
    page.get_by_role("button", name="Set up risk").wait_for()
    settle(page)
    assert sum(slider(page, label).get_by_role("slider").is_enabled() for label in SLIDERS) == 1

    clicks.button("Set up risk")
    clicks.on(dialog.get_by_role("button", name="Save"))
    expect(dialog).to_have_count(0)
    clicks.button("Set up carbon")
    type_weights(page, clicks, 3)
    expect(dialog).to_contain_text("has no footprint at all")  # The name 00120 says nothing.
    clicks.on(dialog.get_by_label("Their sector or material"))
    page.keyboard.type("steel (mat")
    clicks.on(page.get_by_role("option", name="steel (material)"))
    expect(dialog).to_contain_text("100 % has estimates from weight and material")
    clicks.on(dialog.get_by_role("button", name="Save"))
    expect(dialog).to_have_count(0)
    settle(page)
    assert clicks.count <= 10

    for label, steps in SLIDERS.items():
        expect(slider(page, label).get_by_role("slider")).to_be_enabled()
        shown, before = slider_value(page, label), figures(page)
        move_slider(page, label, steps)
        said = page.locator(".st-key-move").inner_text()
        assert slider_value(page, label) != shown and label in said
        assert figures(page) != before or "Your last step left" in said, label
