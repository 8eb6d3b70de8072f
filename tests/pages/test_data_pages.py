"""The Data and Scores pages without a browser."""

from core.exports.pack import plan_pack
from core.problem.build import build_problem
from core.samples.catalog import SAMPLES
from core.solver.two_step import solve
from pages.shared.adopted import Adopted
from tests.core.reading.sheets import BASE, read, text_file, xlsx
from tests.pages.apps import open_app, text_of, workspace_of

DATA, SCORES = "pages/data/data.py", "pages/data/scores.py"


def button(app, label):
    return next(each for each in app.button if each.label == label)


def upload(app, *files):
    app.file_uploader[0].set_value([(name, content, "") for name, content in files]).run()


def test_a_sample_replaces_the_data_and_undo_brings_it_back():
    app = open_app(DATA, BASE)
    button(app, SAMPLES[1].title).click().run()
    assert f"In use is the sample “{SAMPLES[1].title}”" in text_of(app.main)
    button(app, "Undo").click().run()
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


def test_scores_lead_with_the_best_supplier_or_say_what_to_add():
    assert "This data has no scores" in text_of(open_app(SCORES, BASE).main)
    app = open_app(SCORES, read(text_file("Supplier | Energy\nAcme | 6\nBirk | 9"), base=BASE))
    assert "Birk scores highest with 9.0 out of 10, and Acme lowest with 6.0." in text_of(app.main)
    assert app.main.dataframe[-1].value["Share"].tolist() == [100, 0]
