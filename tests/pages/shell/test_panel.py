import pytest

from core.analysis.idle import idle_settings
from core.projects.jobs import JobKey
from tests.pages.apps import click, open_app, tables_of, text_of, workspace_of
from tests.tiny import offer, row, tiny, tiny_dataset

CAPPED = {
    "Offers": [offer("Cheap", 10, emission=1), offer("Clean", 12, emission=0)],
    "Carbon": [row(cap=50)],
    "Market": [row(buy_price=1, sell_price=1)],
}


def unfolded(app):
    app.session_state["fold panel"] = True
    return app.run()


def test_a_slider_moves_the_figures_and_reset_brings_back_the_same_plan():
    app = open_app()
    space, before = workspace_of(app), app.metric[0].value
    first = space.jobs.find(JobKey("plan", space.key))
    app.select_slider(key="setting_omega").set_value(20.0).run()
    assert app.metric[0].value != before
    app.button(key="reset").click().run()
    assert app.metric[0].value == before
    assert app.select_slider(key="setting_omega").value == 5
    assert space.jobs.find(JobKey("plan", space.key)) is first


def test_settings_off_the_slider_are_shown_and_kept():
    app = open_app(
        dataset=tiny_dataset({"demand swing": 0.1, "omega": 123.456, "cap change": -0.1234}, **CAPPED)
    )
    app.select_slider(key="setting_both_prices").set_value(1.0).run()
    settings = workspace_of(app).problem.settings
    assert (settings.omega, settings.cap_change, settings.buy_price_change) == (123.456, -0.1234, 1)
    assert app.select_slider(key="setting_omega").value == 123.456
    assert "43.8 t (−12.34 %)" in app.select_slider(key="setting_cap_change").options


def test_our_own_value_of_a_tonne_replaces_the_priority():
    app = unfolded(open_app(dataset=tiny_dataset(**CAPPED)))
    assert "Emissions: 100 t" in text_of(app.main)
    app.number_input(key="setting_carbon_value").set_value(157.0)
    unfolded(app)
    assert "Pays up to 157 to avoid a tonne" in text_of(app.sidebar)
    assert app.select_slider(key="setting_weight_carbon").disabled
    assert "Emissions: 0 t" in text_of(app.main)
    app.number_input(key="setting_carbon_value").set_value(None)
    unfolded(app)
    assert not app.select_slider(key="setting_weight_carbon").disabled


def test_caution_above_a_half_is_warned_of():
    app = open_app()
    assert "every scenario" not in text_of(app.sidebar)
    app.select_slider(key="setting_lambda_cost").set_value(0.6).run()
    assert "costs more in every scenario" in text_of(app.sidebar)


def test_a_regime_that_the_data_cannot_serve_is_refused_with_the_reason():
    app = open_app(dataset=tiny_dataset({"regime": "hard cap"}, Carbon=[row(cap=5)], Offers=CAPPED["Offers"]))
    app.selectbox(key="setting_regime").set_value("tax").run()
    assert "needs a carbon price" in text_of(app.main)
    assert app.selectbox(key="setting_regime").value == "hard cap"


@pytest.mark.parametrize(
    ("regime", "live"),
    [
        ("trade", {"cap_change", "buy_price_change", "sell_price_change", "banking"}),
        ("penalty", {"cap_change", "buy_price_change"}),
        ("tax", {"buy_price_change"}),
        ("hard cap", {"cap_change"}),
        ("none", set()),
    ],
)
def test_each_regime_leaves_its_own_controls(regime, live):
    controls = {"cap_change", "buy_price_change", "sell_price_change", "banking"}
    assert controls - set(idle_settings(tiny({"regime": regime}, **CAPPED))) == live


def test_a_value_is_sent_again_until_the_panel_is_used():
    app = open_app(dataset=tiny_dataset({"demand swing": 0.1}))
    assert app.run().select_slider(key="setting_omega").proto.set_value
    app.select_slider(key="setting_omega").set_value(1.0).run()
    assert not app.run().select_slider(key="setting_omega").proto.set_value


def test_a_move_whose_callback_was_lost_is_still_taken():
    app = open_app(dataset=tiny_dataset({"demand swing": 0.1}))
    app.select_slider(key="setting_omega").set_value(1.0).run()
    app.session_state["setting_omega"] = 1.25  # Changes the widget's value, and calls nothing.
    app._run()
    assert workspace_of(app).problem.settings.omega == app.select_slider(key="setting_omega").value == 1.25


def test_one_slider_moves_both_prices():
    app = open_app(dataset=tiny_dataset(**CAPPED))
    app.select_slider(key="setting_both_prices").set_value(2.0).run()
    settings = workspace_of(app).problem.settings
    assert (settings.buy_price_change, settings.sell_price_change) == (2, 2)
    assert "Emissions: 0 t" in text_of(app.main)


@pytest.mark.parametrize(
    ("settings", "labels"),
    [
        ({}, ["Carbon cap", "Carbon price"]),
        ({"regime": "tax"}, ["Carbon tax"]),
        ({"regime": "hard cap"}, ["Carbon cap"]),
        ({"regime": "none", "border charge": True, "year": 2027}, ["Border carbon price"]),
    ],
)
def test_the_panel_has_the_regimes_own_sliders_and_none_for_risk_with_one_forecast(settings, labels):
    app = open_app(dataset=tiny_dataset(settings, **CAPPED))
    assert [each.label for each in app.sidebar.select_slider if not each.disabled] == labels
    assert app.sidebar.button(key="set up risk")


def test_a_move_compares_with_the_last_plan_seen_or_with_the_pinned_one():
    app = open_app(dataset=tiny_dataset(**CAPPED))
    for change in (-0.2, -0.4):
        app.select_slider(key="setting_cap_change").set_value(change).run()
    assert "Expected cost | 1,060 | 1,070 | +10" in text_of(app.main)
    assert "The award first changes" not in text_of(app.main)
    assert "The award first changes at about 2" in text_of(click(app, "What would move them?").main)
    click(app, "Keep comparing with “Before”")
    app.select_slider(key="setting_cap_change").set_value(-0.5).run()
    assert "Expected cost | 1,060 | 1,075 | +15" in text_of(app.main)


def test_an_edit_of_the_data_compares_with_the_last_plan_seen():
    app = open_app(dataset=tiny_dataset(Offers=[offer("Cheap", 10), offer("Clean", 12)]))
    workspace_of(app).edit(tiny_dataset(**CAPPED))
    change = tables_of(app.run().main)[0]
    assert change.iloc[0].tolist() == ["Expected cost", "1,000", "1,050", "+50"]
    assert "Emissions" not in change.iloc[:, 0].tolist()


def test_a_cap_that_nothing_counts_against_offers_the_set_up_and_no_sliders():
    app = open_app(dataset=tiny_dataset({"cap": 3000, "carbon price": 75}))
    assert not app.sidebar.select_slider
    assert app.sidebar.button(key="set up carbon").label == "Set up carbon"


def test_an_old_value_sent_back_beside_another_move_is_not_a_move():
    app = unfolded(open_app(dataset=tiny_dataset(**CAPPED)))
    app.select_slider(key="setting_buy_price_change").set_value(0.05)
    unfolded(app)
    app.select_slider(key="setting_both_prices").set_value(0.0)  # The browser has not seen it follow yet.
    app.select_slider(key="setting_buy_price_change").set_value(0.1)
    unfolded(app)
    assert workspace_of(app).problem.settings.buy_price_change == 0.1
    assert app.select_slider(key="setting_both_prices").value == 0.1
