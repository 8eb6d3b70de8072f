import pytest

from core.analysis.setup.editing import with_column
from tests.pages.apps import click, open_app, text_of, workspace_of
from tests.tiny import demand, offer, row, tiny_dataset

PAGE = "pages/data/footprints.py"


def test_proposals_count_only_once_they_are_saved_and_then_say_whom_to_ask():
    dataset = tiny_dataset({"currency": "USD", "weight carbon": 1}, Offers=[offer("A", 10), offer("B", 10.5)])
    app = open_app(PAGE, dataset)
    assert "No product has a footprint yet." in text_of(app.main)
    said = text_of(click(app, "Save these estimates").main)
    assert "100 % has estimates from spend and sector" in said
    assert "2 offers from 2 suppliers could change the award" in said
    assert workspace_of(app).problem.products.sector == ("fasteners",)


def test_typed_footprints_outlast_the_set_up_a_change_of_data_and_a_reload():
    app = click(open_app(dataset=tiny_dataset({"currency": "USD"})), "Set up carbon")
    next(each for each in app.text_input if each.label.startswith("Set all")).set_value("bolt").run()
    next(each for each in app.number_input if each.label == "Their kg per unit").set_value(2.0).run()
    space = workspace_of(app)
    space.edit(tiny_dataset({"currency": "USD"}, Demand=demand(7)))

    app = open_app(store=space.store)
    assert "Your edits of the footprints are not saved yet" in text_of(app.main)
    click(app.switch_page(PAGE).run(), "Save these estimates")
    assert workspace_of(app).problem.products.weight.tolist() == [2]
    assert "not saved yet" not in text_of(app.switch_page("pages/award/overview.py").run().main)


def test_a_cap_typed_in_tonnes_is_for_the_whole_plan_and_one_undo_takes_it_all_back():
    sheets = {"Demand": demand(100, 100, 100, 100), "Products": [row(product="Bolt", weight=1000)]}
    app = click(open_app(dataset=tiny_dataset({"regime": "penalty"}, **sheets)), "Set up carbon")
    app.radio[0].set_value("Tonnes").run()
    next(each for each in app.number_input if each.label == "Cap (t)").set_value(3000.0).run()
    space = workspace_of(click(app, "Save"))
    assert (space.problem.carbon.cap.sum(), space.problem.carbon.regime) == (3000, "penalty")
    assert not app.select_slider(key="setting_cap_change").disabled
    space.undo()
    assert not space.problem.economics.has_emissions and space.problem.settings.cap is None


def test_a_cut_is_from_the_tonnes_on_screen_and_is_measured_again_for_suppliers_figures():
    sheets = {"Demand": demand(60, 40), "Products": [row(product="Bolt", weight=1000, material="steel")]}
    app = open_app("pages/carbon/carbon.py", tiny_dataset({"currency": "EUR"}, **sheets))
    assert "This plan emits an estimated 286 t" in text_of(app.main)
    space = workspace_of(click(click(app, "Answer them"), "Save"))
    assert space.problem.carbon.cap.sum() == pytest.approx(0.9 * 286)
    assert "Bought, on average: 28.6 t at €75.00 | €2,145" in text_of(app.main)

    space.edit(with_column(space.dataset, "Offers", "upstream emission", {("Cheap", "Bolt"): 1.0}))
    click(app.run(), "Measure the cap again")
    assert space.problem.carbon.cap.sum() == pytest.approx(90)
    assert "Allowances cost €750." in text_of(app.main) and "was measured" not in text_of(app.main)


def test_saving_with_no_edit_keeps_the_moved_sliders():
    settings = {"cap": 80, "carbon price": 75, "currency": "EUR"}
    app = open_app(dataset=tiny_dataset(settings, Offers=[offer("A", 10, emission=1)]))
    space = workspace_of(app)
    space.set_settings({"buy_price_change": 0.5, "sell_price_change": 0.25, "cap_change": -0.2})
    before = space.problem.settings
    click(app.run(), "Change carbon")
    assert next(each for each in app.number_input if each.label.startswith("Price of")).value == 112.5
    assert workspace_of(click(app, "Save")).problem.settings == before


def test_the_risk_set_up_says_what_allowing_for_the_swings_costs():
    app = click(open_app(dataset=tiny_dataset({"omega": 20})), "Set up risk")
    next(each for each in app.selectbox if each.label.startswith("How far ahead")).set_value(1)
    click(app, "Save")
    assert workspace_of(app).problem.products.demand.ravel().round().tolist() == [85, 100, 115]
    # 15 more Bolts at 10, and on average 15 left in stock at 0.20.
    assert "Expected cost | 1,000 | 1,153 | +153" in text_of(app.main)


def test_emissions_that_leave_goods_out_do_not_pass_for_the_whole():
    sheets = {
        "Demand": [*demand(100), *demand(100, product="00120")],
        "Offers": [offer("A", 10, emission=1), offer("A", 30, "00120")],
    }
    said = text_of(open_app("pages/carbon/carbon.py", tiny_dataset(**sheets)).main)
    assert "The goods that have a footprint emit 100 t" in said
    assert "75 % has no footprint at all" in said


def test_the_border_charge_is_offered_set_up_in_two_clicks_and_undone():
    offers = [offer("Konkan Pvt Ltd", 500, "HRC 2 mm (t)"), offer("Weser GmbH", 520, "HRC 2 mm (t)")]
    needed = [row(product="HRC 2 mm (t)", period="2027", demand=1000)]
    app = open_app("pages/carbon/carbon.py", tiny_dataset({"currency": "EUR"}, Demand=needed, Offers=offers))
    assert "Goods from Konkan Pvt Ltd may owe the EU's border charge" in text_of(app.main)
    click(click(app, "Set up the border charge"), "Save")
    space = workspace_of(app)
    assert space.problem.suppliers.country == ("IN", "DE") and space.problem.carbon.regime == "none"
    # Up to the threshold Konkan's steel is free of the charge, and still the cheaper.
    assert "50 t of goods is within the 50 t a year" in text_of(app.main)
    space.undo()
    assert space.problem.border is None and not space.problem.products.cn_code[0]
