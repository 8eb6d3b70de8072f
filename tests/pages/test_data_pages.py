"""The Data and Projects pages without a browser."""

from core.exports.pack import plan_pack
from core.problem.build import build_problem
from core.samples.catalog import SAMPLES
from core.solver.two_step import solve
from pages.shared.adopted import Adopted
from tests.core.reading.sheets import BASE, xlsx
from tests.pages.apps import open_app, text_of, workspace_of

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
    assert "You have 2 projects" in text_of(app.switch_page("pages/data/projects.py").run().main)
    button(app, "Open").click().run()
    assert workspace_of(app).dataset == BASE


def test_a_table_that_is_left_out_by_hand_can_be_put_back():
    app = open_app(DATA)
    upload(app, xlsx("Item | Qty | Acme | Birk\nBolt | 5 | 1 | 2"))
    assert "1 product from 2 suppliers" in text_of(app.main)
    app.main.selectbox[0].set_value("").run()
    assert "Still needed is" in text_of(app.main)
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
