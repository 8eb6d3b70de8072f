from playwright.sync_api import expect

from tests.benchmarks.cases import speed_case
from tests.browser.driving import TIMEOUT_MS, go_to, metric, move_slider, settle, slider_value
from tests.tiny import demand, offer, tiny_dataset

OMEGA = "Cost of unmet demand"
ODD_NAMES = (
    "<b>x</b> $a$ *b* =1+1",
    ":red[x] :smile: :material/home: a -> b -- c",
    "![i](/i.png) [l](/l) `c` ~~d~~ &amp; %{x}",
    "www.a.test a@b.test http://localhost/x",
)


def test_a_slider_moves_the_figures_for_this_browser_alone(new_tab):
    page = new_tab()
    before = metric(page, "Expected cost")
    move_slider(page, OMEGA, 8)
    after = metric(page, "Expected cost")
    assert after != before

    go_to(page, "Orders")
    assert slider_value(page, OMEGA) == "7"
    go_to(page, "Overview")
    page.reload()
    settle(page)
    assert (slider_value(page, OMEGA), metric(page, "Expected cost")) == ("7", after)

    stranger = new_tab(page.url.split("/", 3)[3])
    assert (slider_value(stranger, OMEGA), metric(stranger, "Expected cost")) == ("5", before)
    expect(stranger.get_by_role("dialog")).to_have_count(0)

    page.get_by_role("button", name="Reset").click()
    expect(page.get_by_text("from 7 to 5")).to_be_visible(timeout=TIMEOUT_MS)
    settle(page)
    assert metric(page, "Expected cost") == before


def test_names_stay_text(new_tab):
    name = " ".join(ODD_NAMES)
    offers = [offer(ODD_NAMES[0], 10, name, capacity=40), offer("Plain", 10, name, capacity=20)]
    page = new_tab("stock", dataset=tiny_dataset(Demand=demand(100, 100, product=name), Offers=offers))
    lead = page.locator("[data-testid=stMain] h5")
    assert name in lead.inner_text().replace("\N{WORD JOINER}", "")
    assert lead.locator("a, b, em, img, code, del, .katex").count() == 0
    go_to(page, "Overview")
    assert page.locator(".js-plotly-plot .ytick").first.text_content() == ODD_NAMES[0]


def test_stop_ends_a_long_solve(new_tab):
    page = new_tab(dataset=speed_case("large", True, 0), wait=False)
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    page.get_by_role("button", name="Solve again").wait_for()
    expect(page.get_by_text("The calculation was stopped.")).to_be_visible()
