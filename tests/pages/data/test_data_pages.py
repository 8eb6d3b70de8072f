"""The Data and Projects pages without a browser."""

import os
from functools import partial

import pytest

from core.data.rounds import current_round
from core.data.samples.catalog import SAMPLES
from core.data.workbook.writer import workbook_bytes
from core.problem.validation.build import build_problem
from core.projects.adopted import Adopted
from core.projects.library import listed_projects
from core.reports.exports.pack import plan_pack
from core.solver.two_step import solve
from pages.data.draft import Draft
from tests.core.reading.sheets import BASE, demand, prices, text_file, xlsx
from tests.pages.apps import open_app, text_of, workspace_of
from tests.tiny import tiny_dataset

DATA = "pages/data/data.py"


def button(app, label):
    return next(each for each in app.button if each.label == label)


def upload(app, *files):
    app.file_uploader[0].set_value([(name, content, "") for name, content in files]).run()


def test_a_sample_opens_beside_the_users_project_and_only_once():
    app = open_app(DATA, BASE)
    for _ in range(2):
        button(app, SAMPLES[1].title).click().run()
    assert f"The sample “{SAMPLES[1].title}” has" in text_of(app.main)
    assert len(listed_projects(workspace_of(app).store)) == 2


def test_a_sheet_that_is_left_out_can_be_put_back_and_a_tidy_file_takes_one_click():
    app = open_app(DATA)
    upload(app, xlsx("Item | Qty | Acme | Birk\nBolt | 5 | 1 | 2"))
    assert "Nothing is read" in text_of(button(app, "Leave out this sheet").click().run().main)
    button(app, "Undo").click().run()
    button(app, "Looks right").click().run()
    assert workspace_of(app).problem.suppliers.names == ("Acme", "Birk")
    assert "Footprints, to count carbon" in text_of(app.main)


def test_a_plan_pack_takes_no_click_and_restores_the_settings_the_saved_cases_and_the_chosen_plan():
    plan = solve(build_problem(BASE).with_settings(omega=7))
    records = [{"name": "Mine"}, {"name": "Chosen plan", "chosen_plan": Adopted(plan, "Point 3").to_record()}]
    app = open_app(DATA)
    upload(app, ("plan.xlsx", plan_pack(plan, BASE, saved_cases=records)))
    space = workspace_of(app)
    assert (space.problem.settings.omega, space.saved_cases) == (7, ({"name": "Mine"},))
    assert space.adopted.label == "Point 3"


@pytest.mark.parametrize(
    ("choice", "name", "cases"),
    [("Replace its data", "Test data", ["Round 1"]), ("Start a new project", "Plan", [])],
)
def test_a_workbook_dropped_on_a_project_asks_first_and_destroys_nothing(choice, name, cases):
    app = open_app(DATA, BASE)
    space = workspace_of(app)
    space.save_case({"name": "Round 1"})
    upload(app, ("plan.xlsx", workbook_bytes(tiny_dataset())))
    assert space.dataset == BASE
    button(app, choice).click().run()
    assert (space.name, [each["name"] for each in space.saved_cases]) == (name, cases)
    assert space.dataset != BASE
    (earlier,) = [each for each in listed_projects(space.store) if each.id != space.project_id]
    space.open_project(earlier.id)
    assert (space.dataset, space.saved_cases) == (BASE, ({"name": "Round 1"},))


def test_confirmed_matches_are_kept_so_that_the_next_bid_takes_one_click():
    def bid(price):
        lines = f"Acme | A-1 | HEX BOLT M8X25 ZINC | {price}\nAcme | A-2 | HEX NUT M8 ZINC | 1"
        return xlsx(f"Supplier | Part no | Description | Price\n{lines}", "acme.xlsx")

    app = open_app(DATA)
    upload(app, xlsx("Item no | Description | Quantity\n1001 | Hex bolt M8x25 | 5\n1002 | Hex nut M8 | 7"))
    button(app, "Looks right").click().run()
    assert "Prices: bids, quotations or a price list" in text_of(app.main)
    upload(app, bid(3))
    button(app, "Next: match the lines").click().run()
    assert [each.value for each in app.main.selectbox] == ["1001", "1002"]
    button(app, "These match").click().run()
    upload(app, bid(2))
    button(app, "Looks right").click().run()
    space = workspace_of(app)
    assert prices(space.dataset) == {"Acme/1001": 2, "Acme/1002": 1} and current_round(space.dataset) == 2
    button(app, "Undo: Add acme.xlsx").click().run()
    assert prices(space.dataset)["Acme/1001"] == 3 and len(space.kept("files")) == 2


def test_a_scorecard_alone_shows_its_ranking_and_later_files_add_to_it():
    app = open_app(DATA)
    upload(app, text_file("Supplier | Energy | Water\nAcme | 6 | 5\nBirk | 9 | 8"))
    assert "Birk scores highest" in text_of(app.main) and "green: Energy and Water" in text_of(app.main)
    button(app, "Looks right").click().run()
    upload(app, xlsx("Item | Qty | Acme | Birk\nBolt | 5 | 1 | 2"))
    button(app, "Looks right").click().run()
    assert len(workspace_of(app).problem.criteria) == 2 and not app.exception


def test_a_file_that_ends_its_worker_gets_a_message_and_the_server_goes_on(monkeypatch):
    monkeypatch.setattr(Draft, "examine", staticmethod(partial(os._exit, 1)))
    app = open_app(DATA, BASE)
    upload(app, text_file("Item | Qty\nBolt | 5"))
    assert "lack of memory" in app.main.error[0].value
    assert "“Test data” has" in text_of(button(app, "Discard").click().run().main)


def test_a_file_that_cannot_be_opened_says_why_and_can_be_removed():
    app = open_app(DATA, BASE)
    upload(app, ("empty.csv", b""), xlsx("Vendor | Item | Price\nNewco | Bolt | 7", "late.xlsx"))
    assert "The file is empty" in app.main.error[0].value and button(app, "Use none of it").disabled
    button(app, "Remove this file").click().run()
    app.switch_page("pages/projects/projects.py").run().switch_page(DATA).run()
    button(app, "Looks right").click().run()
    assert prices(workspace_of(app).dataset)["Newco/Bolt"] == 7 and workspace_of(app).name == "Test data"


def test_a_bid_of_which_under_half_is_matched_waits_until_the_buyer_has_said_so():
    app = open_app(DATA, BASE)
    upload(app, xlsx("Vendor | Item | Price\nNewco | Bolt | 7\nNewco | Glue | 2\nNewco | Tape | 3"))
    button(app, "Next: match the lines").click().run()
    assert button(app, "Looks right").disabled
    button(app, "The 2 lines with no match: not my items").click().run()
    button(app, "Looks right").click().run()
    assert [each for each in prices(workspace_of(app).dataset) if "Newco" in each] == ["Newco/Bolt"]


def test_one_sheet_is_named_and_the_others_of_its_layout_follow():
    app = open_app(DATA)
    upload(app, xlsx(Kitchen="Tea | 3\nMilk | 4", Office="Pens | 5\nTape | 6"))
    button(app, "Demand").click().run()
    button(app, "Same for 1 other sheet").click().run()
    button(app, "Looks right").click().run()
    assert sorted(demand(workspace_of(app).dataset).values()) == [3, 4, 5, 6]
