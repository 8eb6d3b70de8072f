"""The Data and Projects pages without a browser."""

import os
from functools import partial

import pytest

from core.data.samples.catalog import SAMPLES
from core.data.workbook.writer import workbook_bytes
from core.problem.validation.build import build_problem
from core.projects.adopted import Adopted
from core.reports.exports.pack import plan_pack
from core.solver.two_step import solve
from pages.data.draft import Draft
from pages.projects.project_list import listed_projects
from tests.core.reading.sheets import BASE, text_file, xlsx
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
    assert f"working with the sample “{SAMPLES[1].title}”" in text_of(app.main)
    assert "You have 2 projects" in text_of(app.switch_page("pages/projects/projects.py").run().main)
    button(app, "Open").click().run()
    assert workspace_of(app).dataset == BASE


def test_a_table_that_is_left_out_by_hand_can_be_put_back():
    app = open_app(DATA)
    upload(app, xlsx("Item | Qty | Acme | Birk\nBolt | 5 | 1 | 2"))
    assert "1 product from 2 suppliers" in text_of(app.main)
    app.main.selectbox[0].set_value("").run()
    assert "still missing" in text_of(app.main)
    button(app, "Undo my corrections").click().run()
    button(app, "Use these files").click().run()
    assert workspace_of(app).problem.suppliers.names == ("Acme", "Birk")


def test_a_plan_pack_restores_the_settings_the_saved_cases_and_the_chosen_plan():
    plan = solve(build_problem(BASE).with_settings(omega=7))
    records = [{"name": "Mine"}, {"name": "Chosen plan", "chosen_plan": Adopted(plan, "Point 3").to_record()}]
    app = open_app(DATA)
    upload(app, ("plan.xlsx", plan_pack(plan, BASE, saved_cases=records)))
    space = workspace_of(app)
    assert (space.problem.settings.omega, space.saved_cases) == (7, ({"name": "Mine"},))
    assert space.adopted.label == "Point 3"


@pytest.mark.parametrize(("destination", "cases"), [(None, ["Round 1"]), ("new", [])])
def test_an_upload_destroys_no_project_and_by_default_keeps_the_saved_cases(destination, cases):
    app = open_app(DATA, BASE)
    space = workspace_of(app)
    space.save_case({"name": "Round 1"})
    if destination:
        app.main.radio[0].set_value(destination).run()
    upload(app, ("round2.xlsx", workbook_bytes(tiny_dataset())))
    assert (space.name, [each["name"] for each in space.saved_cases]) == ("round2.xlsx", cases)
    (earlier,) = [each for each in listed_projects(space) if each.id != space.project_id]
    space.open_project(earlier.id)
    assert (space.dataset, space.saved_cases) == (BASE, ({"name": "Round 1"},))


def test_the_rules_page_does_not_offer_to_take_back_an_upload():
    app = open_app(DATA, BASE)
    upload(app, ("round2.xlsx", workbook_bytes(tiny_dataset())))
    assert button(app, "Undo: Replace the data with round2.xlsx")
    assert not [each for each in app.switch_page("pages/award/rules.py").run().button if "Undo" in each.label]


def test_a_scorecard_alone_shows_its_ranking_and_later_files_add_to_it():
    app = open_app(DATA)
    upload(app, text_file("Supplier | Energy | Water\nAcme | 6 | 5\nBirk | 9 | 8"))
    assert "Birk scores highest" in text_of(app.main)
    button(app, "Use these files").click().run()
    assert "Birk scores highest" in text_of(app.switch_page("pages/orders/orders.py").run().main)
    upload(app.switch_page(DATA).run(), xlsx("Item | Qty | Acme | Birk\nBolt | 5 | 1 | 2"))
    button(app, "Use these files").click().run()
    assert len(workspace_of(app).problem.criteria) == 2 and not app.exception


def test_a_file_that_ends_its_worker_gets_a_message_and_the_server_goes_on(monkeypatch):
    monkeypatch.setattr(Draft, "examine", staticmethod(partial(os._exit, 1)))
    app = open_app(DATA, BASE)
    upload(app, text_file("Item | Qty\nBolt | 5"))
    assert "lack of memory" in app.main.error[0].value
    assert "Tables" in text_of(button(app, "Discard").click().run().main)


def test_files_that_await_confirmation_outlive_a_look_at_another_page():
    app = open_app(DATA, BASE)
    app.main.radio[0].set_value("add").run()
    upload(app, xlsx("Vendor | Item | Price\nNewco | Bolt | 7", "late.xlsx"))
    app.switch_page("pages/projects/projects.py").run().switch_page(DATA).run()
    assert "Still waiting from before: late.xlsx" in text_of(app.main)
    button(app, "Use these files").click().run()
    assert workspace_of(app).title == "Test data, with late.xlsx" and "Tables" in text_of(app.main)
