"""Choosing an award, planning again, and a history's months and limit, as the pages offer them."""

from core.data.dataset import Row
from core.reading.history.case import case_from_history
from tests.core.analysis.ordering.test_awards import tender
from tests.core.reading.history.test_history import TWO_YEARS
from tests.pages.apps import open_app, text_of, workspace_of
from tests.tiny import demand, offer, row, tiny_dataset


def click(app, label):
    next(button for button in app.button if button.label.startswith(label)).click().run()
    assert not app.exception, app.exception


def test_a_chosen_award_is_the_plan_on_the_other_pages():
    app = open_app("pages/award/awards.py", tender())
    assert "from Birch, costs $50 (8.6 %) more" in text_of(app.main)
    assert "Part, where it bid: No bid for 2 products" in text_of(app.main)
    app.main.selectbox[0].set_value("All to Birch").run()
    click(app, "Use this award")
    assert "Every page now shows “All to Birch”" in text_of(app.main)
    text = text_of(app.switch_page("pages/orders/orders.py").run().main)
    assert "$630" in text and "A file for each supplier (1)" in text


def test_where_only_the_split_is_possible_the_page_says_why_and_offers_no_choice():
    offers = [
        offer("Cheap", 10, available=60),
        offer("Dear", 12, available=60),
        offer("Dear", 1, "Nut", available=2),
    ]
    app = open_app(
        "pages/award/awards.py", tiny_dataset(Demand=demand(100) + demand(5, product="Nut"), Offers=offers)
    )
    assert "Best by whole lots: No one supplier can deliver all of Bolt.\n" in text_of(app.main)
    assert not app.main.dataframe and not app.main.selectbox


def test_planning_again_shows_what_changed_and_can_be_undone():
    dataset = tiny_dataset(Demand=demand(10, 20, 30), Suppliers=[row(supplier="Cheap", lead_time=1)])
    app = open_app("pages/orders/again.py", dataset)
    assert "With 1 open order" in text_of(app.main)
    click(app, "Plan again")
    assert workspace_of(app).problem.periods == ("2", "3") and "No order changes" in text_of(app.main)
    assert "Already on order" in text_of(app.switch_page("pages/orders/orders.py").run().main)
    click(app.switch_page("pages/orders/again.py").run(), "Undo")
    assert workspace_of(app).dataset == dataset and "No order changes" not in text_of(app.main)


def test_the_last_plans_orders_can_be_kept_where_they_still_hold():
    app = open_app("pages/orders/again.py", tiny_dataset(Demand=demand(10, 20)))
    click(app, "Plan again")
    space = workspace_of(app)
    space.edit(space.dataset.with_rows("Products", [Row(row(product="Bolt", opening_stock=5.0))]))
    assert "50 less than in the last plan" in text_of(app.run().main)
    click(app, "Keep the last plan's orders")
    assert "No order changes" in text_of(app.main) and space.adopted.plan.summary.expected_cost == 201


def test_a_stock_count_waits_in_the_project_and_is_used_once():
    app = open_app(dataset=tiny_dataset(Demand=demand(10, 20, 30)))
    workspace_of(app).keep("counted stock", {"Bolt": 4.0})
    click(app.switch_page("pages/orders/again.py").run(), "Plan again")
    assert "4 more of Bolt" in text_of(app.main) and workspace_of(app).kept("counted stock") is None


def test_a_surplus_is_named_where_the_orders_are_sent():
    app = open_app("pages/orders/orders.py", tiny_dataset(Offers=[offer("Cheap", 10, order_multiple=500)]))
    assert "packs of 500 at Cheap" in app.main.warning[0].value


def test_the_back_test_stands_beside_the_saving():
    text = text_of(open_app(dataset=case_from_history(TWO_YEARS)).main)
    assert "it would really have saved 20 (2.1 %)" in text
