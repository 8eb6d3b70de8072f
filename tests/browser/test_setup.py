"""The set-ups, from a buyer's own files to sliders that move the plan."""

from dataclasses import replace
from pathlib import Path

from playwright.sync_api import expect

from core.analysis.setup.editing import with_given_settings
from core.reading.files import read_dataset
from tests.browser.driving import ROOT, metric, sees, settle, slider, slider_value

UPLOADS = Path(__file__).parents[1] / "core" / "reading" / "uploads"
FILES = [UPLOADS / name for name in ("demand-months.xlsx", "bids.xlsx", "scorecard-weights.xlsx")]
SLIDERS = ("Cost of unmet demand", "on cost swings", "on carbon swings", "Carbon cap", "Carbon price")


def press(page, name):
    settle(page)
    page.get_by_role("button", name=name).first.click()


def save(page):
    dialog = page.get_by_role("dialog")
    settle(page)
    dialog.get_by_role("button", name="Save").click()
    expect(dialog).to_have_count(0)
    settle(page)


def open_first_cell(page, table, across):
    grid = page.get_by_role("dialog").get_by_test_id("data-grid-canvas").nth(table)
    grid.wait_for()
    settle(page)
    grid.click(position={"x": grid.bounding_box()["width"] * across, "y": 50}, force=True)
    settle(page, quiet_ms=300)
    page.keyboard.press("Enter")


def drag(page, label, to):
    """With the mouse, in one go."""
    thumb = slider(page, label).get_by_test_id("stSliderThumbValue")
    box = thumb.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] + 8
    page.mouse.move(x, y)
    page.mouse.down()
    for step in range(200):
        page.mouse.move(x + step, y)
        if slider_value(page, label).startswith(to):
            break
    page.mouse.up()
    settle(page)


def test_two_set_ups_wake_every_slider(new_tab):
    page = new_tab("carbon", dataset=read_dataset(FILES))
    press(page, "Set up risk")
    save(page)
    press(page, "Set up carbon")
    open_first_cell(page, 0, 0.53)
    page.locator(".gdg-input").fill("1000")
    page.locator(".gdg-input").press("Enter")
    sees(page, "has estimates from weight and material")
    save(page)
    for label in SLIDERS:
        expect(slider(page, label).get_by_role("slider")).to_be_enabled()
    assert slider_value(page, "Carbon cap").endswith("(−10 %)")
    assert "Expected cost" in page.locator(".st-key-move").inner_text()


def test_one_answer_sets_up_the_border_charge_and_twice_the_price_moves_the_aluminium(new_tab):
    tender = with_given_settings(
        read_dataset([ROOT / "sample_data" / "tender.xlsx"]), {"border_charge": None}
    )
    suppliers = (
        replace(row, values={name: value for name, value in row.values.items() if name != "country"})
        for row in tender.rows("Suppliers")
    )
    page = new_tab("border-charge", dataset=tender.with_rows("Suppliers", suppliers))
    press(page, "Set up the border charge")
    sees(page, "Xijiang Profile Co., Ltd.: The country of origin is missing.")
    open_first_cell(page, 0, 0.8)
    page.get_by_role("combobox").last.wait_for()
    page.keyboard.type("China")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog").get_by_role("button", name="Save")).to_be_enabled()
    page.reload()
    press(page, "Set up the border charge")
    save(page)
    assert metric(page, "Border charge") == "€243,894"

    drag(page, "carbon price", "€160")
    sees(page, "from Xijiang Profile Co., Ltd. to Perfiles Ebro S.L.")
    assert metric(page, "Border charge") == "€293,367"
