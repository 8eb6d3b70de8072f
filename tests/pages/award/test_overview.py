from dataclasses import replace

import pytest

from core import solve
from core.analysis.studies.choices import CHEAPEST, GREENEST, three_choices
from core.data.messages import Note
from tests.pages.apps import open_app, tables_of, text_of, workspace_of
from tests.tiny import offer, row, tiny, tiny_dataset

# A tonne avoided costs 1 with Middle, and the second tonne 29 more with Clean.
OFFERS = [offer("Cheap", 10, emission=2), offer("Middle", 11, emission=1), offer("Clean", 40, emission=0)]
USUAL = {"weight carbon": 1, "weight green": 1}


def plans(app):
    return tables_of(app.main)[-1].set_index("")


def test_three_plans_stand_side_by_side_and_the_one_taken_has_the_figures_shown():
    app = open_app(dataset=tiny_dataset(USUAL, Offers=OFFERS))
    shown = plans(app)
    assert shown.loc["Expected cost"].to_dict() == {
        "Cheapest": "1,000",
        "Balanced": "1,100",
        "Greenest": "4,000",
    }
    assert shown.loc["For each tonne avoided"].tolist() == ["", "1", "15"]
    app.button(key="take Greenest").click().run()
    assert "Expected cost: 4,000" in text_of(app.main) and plans(app).equals(shown)
    assert app.button(key="take Greenest").disabled
    workspace_of(app).undo()
    assert "Expected cost: 1,100" in text_of(app.run().main)


def test_a_mix_of_ones_own_is_still_on_offer_after_taking_the_cheapest():
    app = open_app(dataset=tiny_dataset(USUAL, Offers=OFFERS))
    workspace_of(app).set_settings({"carbon_value": 2})
    app.run().button(key="take Cheapest").click().run()
    app.button(key="take Your mix").click().run()
    assert workspace_of(app).problem.settings.carbon_value == 2


@pytest.mark.parametrize("priorities", [CHEAPEST, GREENEST, {"weight_carbon": 0}])
def test_the_middle_plan_is_the_usual_one_while_an_end_is_in_force(priorities):
    choices = three_choices(tiny(Offers=OFFERS).with_settings(priorities))
    assert choices["Balanced"]["weight_carbon"] == 1


def test_with_cost_as_the_only_goal_there_is_nothing_to_choose():
    app = open_app(dataset=tiny_dataset())
    assert "Three plans" not in text_of(app.main) and "Who gets what" in text_of(app.main)


def test_the_tonnes_under_the_cap_stand_beside_all_the_tonnes():
    offers = [offer("Cheap", 10, emission=1, upstream_emission=3)]
    app = open_app(dataset=tiny_dataset({"cap": 80, "carbon price": 1}, Offers=offers))
    assert "Emissions: 400 t" in text_of(app.main)
    assert "Of which capped: 100 t the cap is 80 t" in text_of(app.main)


def test_the_cards_are_set_against_todays_orders():
    today = {"Current plan": [row(supplier="Clean", product="Bolt", period="1", quantity=100)]}
    app = open_app(dataset=tiny_dataset(USUAL, Offers=OFFERS, **today))
    assert "Expected cost: 1,100 −2,900 on today" in text_of(app.main)
    assert "Emissions: 100 t +100 t on today" in text_of(app.main)


def test_a_warning_of_the_reader_can_be_dismissed_and_a_chosen_plan_stays():
    note = Note("A discount is not in the plan.", "warning")
    app = open_app(dataset=replace(tiny_dataset(), notes=(note,)))
    space = workspace_of(app)
    space.adopt(solve(space.problem), "mine")
    next(each for each in app.run().button if each.label == "Dealt with").click().run()
    assert note.text not in text_of(app.main) and space.adopted.label == "mine"
    space.undo()
    assert note.text in text_of(app.run().main)


def test_a_plan_that_costs_less_than_the_cheapest_is_shown_to_be_dearer_with_its_risk():
    offers = [offer("Fixed", 11, emission=2), offer("Swings", 10, emission=1, price_swing=0.5)]
    shown = plans(open_app(dataset=tiny_dataset(USUAL | {"lambda cost": 0.5}, Offers=offers)))
    assert shown.loc[["Expected cost", "Cost with risk", "Over the cheapest"]].iloc[
        :, :2
    ].to_numpy().tolist() == [
        ["1,100", "1,000"],
        ["1,100", "1,125"],
        ["", "+25"],
    ]
