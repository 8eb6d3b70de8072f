from core.problem.rules.catalog import all_kinds
from core.problem.rules.kinds.max_share import MaxShare
from core.problem.rules.kinds.min_spend_share import MinSpendShare
from tests.pages.apps import click, open_app, text_of, workspace_of
from tests.tiny import offer, row, tiny_dataset

RULES = "pages/award/rules.py"


def choose(app, label, option):
    next(box for box in app.main.selectbox if box.label == label).set_value(option).run()
    assert not app.exception


def test_a_rule_is_added_priced_edited_switched_off_and_deleted():
    app = open_app(RULES, tiny_dataset())
    space = workspace_of(app)
    click(app, "Add the rule")
    assert space.problem.rules == (MaxShare(value=0.6),)
    assert "With it the plan costs 80 more" in text_of(app.main)
    click(app, "Edit")
    app.main.number_input[0].set_value(70.0).run()
    click(app, "Save the rule")
    assert space.problem.rules == (MaxShare(value=0.7),)
    app.main.toggle[0].set_value(False).run()
    assert (space.problem.rules, len(space.dataset.rows("Rules"))) == ((), 1)
    click(app, "Edit")
    app.main.number_input[0].set_value(80.0).run()
    click(app, "Save the rule")
    assert (space.problem.rules, space.dataset.rows("Rules")[0].values["value"]) == ((), 0.8)
    click(app, "Delete")
    assert not space.dataset.rows("Rules")


def test_every_kind_of_rule_can_be_added():
    app = open_app(RULES, tiny_dataset(Scores=[row(supplier=name, eco=7) for name in ("Cheap", "Dear")]))
    for kind in all_kinds():
        choose(app, "Kind of rule", kind.form.title)
        if kind().hindrance():
            choose(app, "Supplier", ("supplier", "Dear"))
        elif kind.form.figure and kind.form.figure.first is None:
            app.main.number_input[0].set_value(5000.0).run()
        click(app, "Add the rule")
    assert list(map(type, workspace_of(app).problem.rules)) == all_kinds()


def test_a_group_gets_a_share_of_a_lot_and_the_rule_is_read_back():
    sheets = {
        "Suppliers": [row(supplier="Dear", groups="local")],
        "Products": [row(product="Bolt", lot="Steel")],
    }
    app = open_app(RULES, tiny_dataset(**sheets))
    choose(app, "Kind of rule", MinSpendShare.form.title)
    choose(app, "Supplier", ("group", "local"))
    choose(app, "Product", ("lot", "Steel"))
    click(app, "Add the rule")
    click(app, "Edit")
    app.main.number_input[0].set_value(30.0).run()
    click(app, "Save the rule")
    assert workspace_of(app).problem.rules == (MinSpendShare(group="local", lot="Steel", value=0.3),)


def test_any_page_explains_a_hard_cap_and_raises_it_in_one_click():
    offers = [offer("Cheap", 10, emission=1.5)]
    app = open_app(dataset=tiny_dataset({"regime": "hard cap"}, Offers=offers, Carbon=[row(cap=100)]))
    assert "Emissions stay under the hard cap of 100 t" in text_of(app.main)
    click(app, "Apply")
    assert workspace_of(app).problem.settings.cap_change == 0.5
    assert "There is no plan:" not in text_of(app.main)


def test_the_saving_stands_beside_its_caveat():
    current = [row(supplier="Dear", product="Bolt", period="1", quantity=100)]
    text = text_of(open_app("pages/award/current.py", tiny_dataset(Current_plan=current)).main)
    assert "This plan saves 200 (16.7 %) against today's orders." in text
    assert "The saving is an upper limit" in text
