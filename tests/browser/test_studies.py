from playwright.sync_api import expect

from tests.browser.driving import TIMEOUT_MS, go_to, metric, settle
from tests.core.analysis.studies.cases import carbon_dataset


def test_a_study_runs_and_a_clicked_point_is_adopted_on_every_page(new_tab):
    page = new_tab(dataset=carbon_dataset())
    assert metric(page, "Emissions") == "5 t"
    go_to(page, "Trade-offs")
    page.get_by_text("The next plan on the curve").wait_for()
    settle(page)
    cleanest = page.locator(".scatterlayer .trace").first.locator(".point").last
    # Plotly takes clicks on a layer that lies over the points.
    cleanest.hover(force=True)
    page.locator(".hovertext").wait_for()
    cleanest.click(force=True)
    page.get_by_role("cell", name="−4 t").wait_for()
    page.get_by_role("button", name="Adopt that plan").click()
    page.get_by_text("You chose this plan by hand").wait_for()
    go_to(page, "Overview")
    assert metric(page, "Emissions") == "1 t"


def test_a_study_can_be_stopped(tab):
    tab.goto(f"{tab.url.rpartition('/')[0]}/trade-offs")
    tab.locator(".js-plotly-plot").first.wait_for()
    tab.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    expect(tab.get_by_text("These are the points solved by then")).to_be_visible(timeout=TIMEOUT_MS)
    expect(tab.get_by_role("button", name="Run again")).to_be_visible()
