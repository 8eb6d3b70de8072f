from tests.core.analysis.ordering.test_awards import tender
from tests.pages.apps import open_app, text_of
from tests.tiny import demand, offer, tiny_dataset


def test_a_chosen_award_is_the_plan_on_the_overview():
    app = open_app("pages/award/awards.py", tender())
    assert "from Birch, costs $50 (8.6 %) more" in text_of(app.main)
    app.main.selectbox[0].set_value("All to Birch").run()
    next(button for button in app.button if button.label == "Use this award").click().run()
    assert "Every page now shows “All to Birch”" in text_of(app.main)
    assert "Expected cost: $630" in text_of(app.switch_page("pages/award/overview.py").run().main)


def test_where_only_the_split_is_possible_the_view_says_why_and_offers_no_choice():
    offers = [offer("Cheap", 10, available=60), offer("Dear", 12, available=60)]
    app = open_app("pages/award/awards.py", tiny_dataset(Demand=demand(100), Offers=offers))
    assert "No one supplier can deliver all of Bolt." in text_of(app.main) and not app.main.selectbox


def test_a_quantity_typed_by_hand_is_priced_and_outlasts_another_view():
    app = open_app("pages/award/by_hand.py", tiny_dataset())
    cells = {"edited_rows": {0: {"0": "60,5"}, 1: {"0": "39.5"}}, "added_rows": [], "deleted_rows": []}
    app.session_state[app.dataframe[0].key] = cells
    assert "costs 79 more" in text_of(app.run().main)
    app.switch_page("pages/award/overview.py").run()
    assert "costs 79 more" in text_of(app.switch_page("pages/award/by_hand.py").run().main)
