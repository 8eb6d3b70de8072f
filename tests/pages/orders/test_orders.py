import pytest

from core.data.samples.catalog import SAMPLES
from core.plan.tables import orders_table
from core.reading.files import read_dataset
from core.reports.exports.html import table_html
from core.solver.two_step import solve
from tests.pages.apps import open_app, tables_of, text_of, workspace_of
from tests.tiny import demand, offer, row, tiny, tiny_dataset

ORDERS, STOCK = "pages/orders/orders.py", "pages/orders/stock.py"
CASES = {
    "paper": lambda: read_dataset([SAMPLES[1].path]),
    "no demand": lambda: tiny_dataset(Demand=demand(0, 0)),
    "free goods": lambda: tiny_dataset(Demand=demand(5, 5), Offers=[offer("Gift", 0)]),
    "shortfall": lambda: tiny_dataset(Demand=demand(0, 100), Offers=[offer("Small", 10, capacity=20)]),
    "cap without emissions": lambda: tiny_dataset(
        {"regime": "hard cap"}, Demand=demand(5, 5), Carbon=[row(cap=0)]
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_the_views_of_a_plan_lead_with_an_answer(case):
    app = open_app(dataset=CASES[case]())
    for page in ("pages/award/overview.py", ORDERS, STOCK, "pages/orders/again.py", "pages/carbon/carbon.py"):
        app.switch_page(page).run()
        assert not app.exception
        assert any(each.value.startswith("##### ") for each in app.main.markdown), page


def test_the_orders_to_place_now_come_first_with_their_unit_and_tier():
    dataset = tiny_dataset(
        Demand=demand(0, 100) + demand(0, 5, product="Nut"),
        Offers=[offer("Far", 10), offer("Near", 1, "Nut")],
        Products=[row(product="Bolt", unit="kg")],
        Suppliers=[row(supplier="Far", lead_time=1)],
        Discounts=[row(supplier="Far", product="Bolt", from_quantity=50, discount=0.1)],
    )
    app = open_app(ORDERS, dataset)
    assert "Order 1 line worth 900 in period 1, from Far." in text_of(app.main)
    order = tables_of(app.main)[0].iloc[0]
    assert order[["Arrives in", "Quantity", "Unit", "Tier from"]].tolist() == ["2", "100", "kg", "50"]


def test_a_tenders_orders_stand_open_and_can_be_filtered():
    dataset = tiny_dataset(
        Demand=demand(100) + demand(5, product="Nut"), Offers=[offer("Far", 10), offer("Near", 1, "Nut")]
    )
    app = open_app(ORDERS, dataset)
    app.main.multiselect[0].set_value(["Near"]).run()
    assert tables_of(app.main)[0]["Supplier"].tolist() == ["Near", "Total"]


def test_a_surplus_is_named_beside_the_orders():
    app = open_app(ORDERS, tiny_dataset(Offers=[offer("Cheap", 10, order_multiple=500)]))
    assert "packs of 500 at Cheap" in text_of(app.main)


def test_a_chosen_plan_stands_in_until_it_is_dropped():
    app = open_app(ORDERS, tiny_dataset())
    workspace_of(app).adopt(solve(tiny(Offers=[offer("Cheap", 13), offer("Dear", 12)])), "Point 3")
    assert "from Dear." in text_of(app.run().main)
    app.main.button[0].click().run()
    assert "from Cheap." in text_of(app.main)


def test_months_are_shown_in_words_and_keep_their_labels_in_the_json():
    months = [row(product="Bolt", period=label, demand=5) for label in ("2027-03", "2027-04")]
    app = open_app(ORDERS, tiny_dataset(Demand=months))
    assert "in Mar 2027," in text_of(app.main)
    for page in (ORDERS, STOCK):
        chart = app.switch_page(page).run().main.get("plotly_chart")[0].proto.spec
        assert "Mar 2027" in chart and "2027-03" not in chart
    plan = solve(tiny(Demand=months))
    assert "Apr 2027" in table_html("", orders_table(plan.problem, plan.outcome), None)
    assert plan.to_dict()["orders"][0]["period"] == "2027-03"


def test_the_stock_view_names_the_worst_product():
    assert "Bolt could be 60 units short in period 2." in text_of(open_app(STOCK, CASES["shortfall"]()).main)


def test_the_stock_view_says_when_the_worst_product_has_no_supplier():
    app = open_app(STOCK, tiny_dataset(Demand=demand(100, 0) + demand(5, product="Nut")))
    assert "No supplier has a price for it." in text_of(app.main)


def test_a_shortfall_is_never_rounded_up_to_all():
    app = open_app(STOCK, tiny_dataset(Demand=demand(10_000, 0), Offers=[offer("Small", 10, available=9999)]))
    assert "Demand met: 99.9 %" in text_of(app.main)


def test_later_orders_have_their_range_and_the_cover_its_cost():
    settings = {"omega": 5, "demand swing": 0.2, "firm periods": 1}
    app = open_app(ORDERS, tiny_dataset(settings, Demand=demand(100, 100, 100), Offers=[offer("Cheap", 10)]))
    app.session_state["fold Every order"] = True
    every = tables_of(app.run().main)[-1]
    assert every["As demand turns out"].tolist()[:3] == ["", "between 80 and 120", "between 80 and 120"]
    said = text_of(app.switch_page(STOCK).run().main)
    assert "The cover costs: 212" in said and "Stock that you still own: 200" in said
