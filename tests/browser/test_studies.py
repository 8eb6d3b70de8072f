from tests.browser.driving import go_to, metric, settle
from tests.core.analysis.studies.cases import carbon_dataset


def test_a_study_runs_and_a_clicked_point_is_adopted_on_every_page(new_tab):
    page = new_tab(dataset=carbon_dataset())
    assert metric(page, "Emissions") == "5 t"
    go_to(page, "Trade-offs")
    page.get_by_text("The next greener plan").wait_for()
    settle(page)
    cleanest = page.locator(".scatterlayer .trace").first.locator(".point").last
    # Plotly takes clicks on a layer that lies over the points.
    cleanest.hover(force=True)
    page.locator(".hovertext").wait_for()
    cleanest.click(force=True)
    page.get_by_role("cell", name="−4 t").wait_for()
    page.get_by_role("button", name="Adopt that plan").click()
    page.get_by_text("In use:").wait_for()
    go_to(page, "Overview")
    assert metric(page, "Emissions") == "1 t"
