from core.problem.inputs import Rebate
from core.reading.files import read_dataset
from pages.bids.one_bid import CHOSEN
from tests.core.reading.test_tender import NEED, TENDER
from tests.pages.apps import click, open_app, text_of, workspace_of
from tests.tiny import offer, row, tiny_dataset


def choose(app, label, option):
    next(box for box in app.main.selectbox if box.label == label).set_value(option).run()
    assert not app.exception


def test_the_grid_marks_the_winner_and_a_bid_opens_with_its_parts():
    offers = [offer("Far", 9, own_freight=2), offer("Near", 10)]
    app = open_app("pages/bids/compare.py", tiny_dataset({"currency": "EUR"}, Offers=offers))
    assert app.main.dataframe[0].value.to_numpy().tolist() == [["Bolt", "100", "€11.00", "✓ €10.00"]]
    app.session_state[CHOSEN] = "Bolt from Far", 0
    text = text_of(app.run())
    assert "The largest difference is in own freight" in text
    assert "Quoted €9.00 per unit. Source: the Data page, sheet Offers, row 2" in text


def test_the_bids_show_when_there_is_no_plan():
    app = open_app("pages/bids/compare.py", tiny_dataset(Rules=[row(rule="budget", value=1)]))
    assert "2 bidders priced 1 line." in text_of(app.main)


def test_a_price_paid_today_that_stands_in_is_not_shown_as_a_bid():
    assert "Nobody has bid yet" in text_of(open_app("pages/bids/compare.py", read_dataset([NEED])).main)
    app = open_app("pages/bids/compare.py", read_dataset([NEED, TENDER / "round-1" / "marmara.xlsx"]))
    assert "1 bidder priced 10 lines." in text_of(app.main)
    assert "so today's price stands in" in text_of(app.main)
    app.switch_page("pages/bids/suppliers.py").run()
    remarks = []
    for name in app.main.selectbox[0].options:
        choose(app, "Supplier", name)
        remarks.append("It sent no bid" in text_of(app.main))
        assert remarks[-1] != name.startswith("Marmara")
    assert any(remarks)


def test_a_loser_is_answered_on_demand_and_a_winner_is_left_out_in_one_click():
    app = open_app("pages/bids/suppliers.py", tiny_dataset())
    choose(app, "Supplier", "Dear")
    assert "Dear wins none of Bolt" in text_of(app.main)
    click(app, "At what price would it win?")
    click(app, "Add to the report")
    (section,) = workspace_of(app).sections
    assert "It begins to win at 9.99 per unit" in section.paragraphs[-1]
    choose(app, "Supplier", "Cheap")
    click(app, "Leave it out")
    assert "Cheap wins none of Bolt" in text_of(app.main)
    click(app, "Let it back in")
    assert not workspace_of(app).dataset.rows("Rules")


def type_in(app, table, cells):
    """As if typed earlier: the tables are Streamlit's, which a test cannot reach."""
    key = next(name for name in app.session_state if f" {table} " in name).split(" ", 4)[-1]
    workspace_of(app).update("typed into tables", lambda tables: [*(tables or []), [key, cells]])
    app.run()


def test_freight_weights_and_a_bundle_are_saved_in_one_step():
    sheets = {
        "Suppliers": [row(supplier="Cheap", incoterm="EXW")],
        "Products": [row(product="Bolt", lot="Fixings")],
    }
    app = open_app("pages/bids/terms.py", tiny_dataset(**sheets))
    assert "1 bid cannot be compared" in text_of(app.main)
    type_in(
        app,
        "terms",
        [[0, "freight", "62,5"], [0, "basis", "a tonne"], [0, "duty", "0"], [1, "groups", "local"]],
    )
    type_in(app, "rebates", [[0, "supplier", "Dear"], [0, "rebate", "4"], [0, "lots", ["Fixings"]]])
    click(app, "Save the terms")
    assert "needs the weight of Bolt" in text_of(app.main)
    app.session_state["fold weights"] = True
    app.run()
    app.session_state["fold weights"] = True
    type_in(app, "weights", [[0, "weight", "20"]])
    app.session_state["fold weights"] = True
    app.main.number_input[0].set_value(8.0)
    click(app, "Save the terms")
    problem = workspace_of(app).problem
    assert (problem.offers.own_freight[0, 0], problem.settings.cost_of_capital) == (1.25, 0.08)
    assert (problem.rebates, problem.suppliers.groups[1]) == ((Rebate(1, 0.04, 0, ("Fixings",)),), ("local",))
    assert "No bid lacks freight" in text_of(app.main) and "Not saved" not in text_of(app.main)
    click(app, "Undo: Change the bidders' terms")
    assert "1 bid cannot be compared" in text_of(app.main) and not workspace_of(app).problem.rebates
