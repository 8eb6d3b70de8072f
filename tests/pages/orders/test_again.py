from core.data.dataset import Row
from core.projects.sign_off import sign_off_record
from core.projects.workspace import Workspace
from core.reports.documents.decision import Decision
from core.solver.two_step import solve
from tests.pages.apps import click, open_app, tables_of, text_of, workspace_of
from tests.tiny import bought, demand, offer, row, tiny, tiny_dataset

AGAIN = "pages/orders/again.py"


def test_planning_again_changes_nothing_without_news_and_can_be_undone():
    dataset = tiny_dataset(Demand=demand(10, 20, 30), Suppliers=[row(supplier="Cheap", lead_time=1)])
    app = open_app(AGAIN, dataset)
    assert "That leaves 1 open order" in text_of(app.main)
    click(app, "Plan again")
    assert workspace_of(app).problem.periods == ("2", "3") and "No order changes" in text_of(app.main)
    assert "Already on order: 1" in text_of(app.switch_page("pages/orders/orders.py").run().main)
    click(app.switch_page(AGAIN).run(), "Undo")
    assert workspace_of(app).dataset == dataset and "No order changes" not in text_of(app.main)


def test_a_chosen_plan_is_kept_with_the_fresh_one_beside_it_and_undo_brings_it_back():
    app = open_app(AGAIN, tiny_dataset(Demand=demand(10, 20)))
    space = workspace_of(app)
    space.adopt(solve(tiny(Demand=demand(10, 20), Offers=[offer("Cheap", 13), offer("Dear", 12)])), "Point 3")
    click(app.run(), "Plan again")
    assert bought(Workspace(space.store).adopted.plan) == {"Dear": 20}
    assert tables_of(app.main)[0].iloc[-2:].to_numpy().tolist() == [
        ["Orders that change", "0", "2"],
        ["Saves", "", "40"],
    ]
    click(app, "Take the fresh plan")
    assert "2 orders change" in text_of(app.main)
    click(app, "Keep to the last plan")
    assert "No order changes" in text_of(app.main)
    while len(space.problem.periods) == 1:
        space.undo()
    assert space.adopted.label == "Point 3"


def test_counts_demand_and_receipts_wait_in_the_project_and_are_used_once():
    app = open_app(dataset=tiny_dataset(Demand=demand(10, 20, 30)))
    space = workspace_of(app)
    space.keep("actual demand", {"Bolt": 2.0})
    space.keep("receipts", [["Bolt", "", 6.0]])
    click(app.switch_page(AGAIN).run(), "Plan again")
    products = space.problem.products
    assert (products.opening_stock[0], products.open_orders[0].tolist()) == (4, [4, 0])
    assert bought(space.adopted.plan, "period") == {"2": 12, "3": 30}
    assert space.kept("actual demand") is space.kept("receipts") is None


def test_after_a_new_forecast_the_earlier_plan_is_still_the_one_to_keep_to():
    app = open_app(AGAIN, tiny_dataset(Demand=demand(10, 20, 30)))
    click(app, "Plan again")
    space = workspace_of(app)
    space.edit(space.dataset.with_rows("Demand", map(Row, demand(0, 20, 35)[1:])))
    app.session_state[f"fold again {space.data_key}"] = True
    assert app.run().main.selectbox[1].value == "The plan before the data changed"


def test_the_signed_award_is_kept_to_whatever_the_sliders_say_and_the_year_follows_it():
    offers = [offer("Cheap", 10, emission=9), offer("Dear", 12, emission=1)]
    app = open_app("pages/orders/so_far.py", tiny_dataset(Demand=demand(10, 30), Offers=offers))
    assert "Sign the award off" in text_of(app.main)
    space = workspace_of(app)
    space.save_case(sign_off_record(Decision(solve(space.problem), space.dataset), "The board", space.title))
    space.set_settings({"weight_carbon": 50})
    click(app.switch_page(AGAIN).run(), "Plan again")
    assert bought(space.adopted.plan) == {"Cheap": 30}
    said = text_of(app.switch_page("pages/orders/so_far.py").run().main)
    assert "25 % of the signed 400 is delivered. You are on course to end on it." in said
