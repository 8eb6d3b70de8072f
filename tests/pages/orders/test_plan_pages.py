import pytest

from core.data.samples.catalog import SAMPLES
from core.plan.tables import orders_table
from core.reading.files import read_dataset
from core.reports.exports.html import table_html
from core.solver.two_step import solve
from tests.pages.apps import open_app, text_of, workspace_of
from tests.tiny import demand, offer, row, tiny, tiny_dataset

PAGES = [f"pages/{name}.py" for name in ("award/overview", "orders/orders", "orders/stock", "carbon/carbon")]
CASES = {
    "paper": lambda: read_dataset([SAMPLES[1].path]),
    "no demand": lambda: tiny_dataset(Demand=demand(0)),
    "free goods": lambda: tiny_dataset(Offers=[offer("Gift", 0)]),
    "shortfall": lambda: tiny_dataset(Offers=[offer("Small", 10, capacity=40)]),
    "cap without emissions": lambda: tiny_dataset({"regime": "hard cap"}, Carbon=[row(cap=0)]),
}


@pytest.mark.parametrize("case", CASES)
def test_every_page_leads_with_an_answer(case):
    app = open_app(dataset=CASES[case]())
    for page in PAGES:
        app.switch_page(page).run()
        assert not app.exception
        assert any(each.value.startswith("##### ") for each in app.main.markdown)


def test_the_overview_leads_with_the_saving_and_its_caveat():
    today = [row(supplier="Dear", product="Bolt", period="1", quantity=100)]
    lead = open_app(dataset=tiny_dataset(Current_plan=today)).main.markdown[0].value
    assert "saves 200 (16.7 %)" in lead and "upper limit" in lead


def test_orders_show_when_to_place_them_and_the_tier_and_can_be_filtered():
    dataset = tiny_dataset(
        Demand=demand(0, 100) + demand(5, product="Nut"),
        Offers=[offer("Far", 10), offer("Near", 1, "Nut")],
        Suppliers=[row(supplier="Far", lead_time=1)],
        Discounts=[row(supplier="Far", product="Bolt", from_quantity=50, discount=0.1)],
    )
    app = open_app(PAGES[1], dataset)
    assert len(app.dataframe[0].value) == 2
    app.main.multiselect[0].set_value(["Far"]).run()
    (order,) = app.dataframe[0].value.to_dict("records")
    assert [order[name] for name in ("Order in", "Arrives in", "Tier from", "Spend")] == ["1", "2", 50, 900]
    for view in ("By product", "By period"):
        assert not app.button_group(key="orders View").set_value(view).run().exception


def test_the_stock_page_names_the_worst_product():
    app = open_app(PAGES[2], CASES["shortfall"]())
    assert "Bolt could run short: up to 60 units short in period 1." in text_of(app.main)


def test_months_are_shown_in_words_and_keep_their_labels_in_the_json():
    months = [row(product="Bolt", period=label, demand=5) for label in ("2027-03", "2027-04")]
    app = open_app(PAGES[1], tiny_dataset(Demand=months))
    assert "in Mar 2027." in text_of(app.main)
    assert app.main.multiselect[2].options == ["Mar 2027", "Apr 2027"]
    assert app.dataframe[0].value["Arrives in"].dt.month.tolist() == [3, 4]
    chart = app.switch_page(PAGES[2]).run().main.get("plotly_chart")[0].proto.spec
    assert "Mar 2027" in chart and "2027-03" not in chart
    assert "(Mar 2027 to Apr 2027)" in text_of(app.switch_page("pages/data/data.py").run().main)
    plan = solve(tiny(Demand=months))
    assert "Apr 2027" in table_html("", orders_table(plan.problem, plan.outcome), None)
    assert plan.to_dict()["orders"][0]["period"] == "2027-03"


def test_the_stock_page_says_when_the_worst_product_has_no_supplier():
    app = open_app(PAGES[2], tiny_dataset(Demand=demand(100) + demand(5, product="Nut")))
    assert "5 units short in period 1. No supplier has a price for it." in text_of(app.main)


def test_a_chosen_plan_stands_in_until_it_is_dropped():
    app = open_app(PAGES[1], tiny_dataset())
    workspace_of(app).adopt(solve(tiny(Offers=[offer("Cheap", 13), offer("Dear", 12)])), "Point 3")
    assert app.run().dataframe[0].value["Supplier"].tolist() == ["Dear"]
    app.main.button[0].click().run()
    assert app.dataframe[0].value["Supplier"].tolist() == ["Cheap"]


def test_a_tender_gets_no_chart_of_one_bar_and_no_table_of_one_ideal():
    app = open_app(dataset=tiny_dataset())
    assert "Cheap gets all of the business" in text_of(app.main)
    assert "What the priorities cost" not in text_of(app.main) and not app.main.get("plotly_chart")
    assert not app.switch_page(PAGES[2]).run().main.get("plotly_chart")


def test_what_the_tonnes_rest_on_is_said_once_on_each_page():
    sheets = {"Carbon": [row(cap=50)], "Market": [row(buy_price=1, sell_price=1)]}
    estimated = [row(product="Bolt", sector="medicines")]
    app = open_app(
        dataset=tiny_dataset({"currency": "USD", "cap covers": "all"}, Products=estimated, **sheets)
    )
    app.select_slider(key="setting_buy_price_change").set_value(1.0).run()
    for page in PAGES:
        assert text_of(app.switch_page(page).run().main).count("Of this plan's spend") == 1, page


def test_a_table_never_rounds_a_shortfall_up_to_all():
    app = open_app(PAGES[2], tiny_dataset(Demand=demand(10_000), Offers=[offer("Small", 10, capacity=9999)]))
    assert "Demand met: 99.9 %" in text_of(app.main)
    assert app.dataframe[0].value["Demand met"].tolist() == pytest.approx([99.9])
