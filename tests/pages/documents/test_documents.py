"""The Documents page, from a need list to a signed award that stays as it is."""

import io
import zipfile

from openpyxl import load_workbook

from core.data.dataset import Dataset
from core.data.workbook.saved_cases import read_saved_cases
from core.projects.case import Data
from core.projects.sign_off import latest_sign_off
from core.projects.store.user_store import UserStore
from core.projects.workspace import Workspace
from core.reading.cells.opening import Upload
from core.reading.pipeline import read_files
from core.reports.findings.finding import Finding
from tests.core.reports.forms.filling import Filling
from tests.pages.apps import open_app, text_of, workspace_of
from tests.pages.downloading import downloaded
from tests.tiny import demand, offer, tiny_dataset


def files_in(app, name):
    archive = zipfile.ZipFile(io.BytesIO(downloaded(app, name)))
    return {each: archive.read(each) for each in archive.namelist()}


def labelled(widgets, label):
    return next(each for each in widgets if each.label == label)


def sign(app, name="Ada"):
    labelled(app.text_input, "Approved by").set_value(name)
    labelled(app.button, "Sign off").click().run()
    assert not app.exception, app.exception


def test_forms_are_made_from_a_need_list_alone_for_the_suppliers_that_the_buyer_names():
    app = open_app("pages/documents/forms.py", Dataset.of({"Demand": demand(100)}))
    assert "Type the names" in text_of(app.main)
    workspace_of(app).keep("invited suppliers", {"added": ["Acme"], "removed": []})
    (form,) = files_in(app.run(), "bid-forms-round-1.zip").values()
    assert (Filling(form).term("Supplier").value, Filling(form).column("Quantity")) == ("Acme", [100])


def test_the_next_rounds_form_has_the_chosen_feedback():
    app = open_app("pages/documents/forms.py", tiny_dataset())
    labelled(app.selectbox, "Feedback").set_value("traffic light").run()
    form = Filling(files_in(app, "bid-forms-round-2.zip")["Bid form Dear.xlsx"])
    assert (form.column("Your last price"), form.column("How you stand")) == ([12], ["Red"])


def test_a_signed_award_outlasts_undo_sliders_an_upload_and_a_restart(tmp_path):
    store = UserStore(tmp_path, "ab" * 32)
    app = open_app("pages/documents/recommendation.py", tiny_dataset(), store)
    space = workspace_of(app)
    space.edit(tiny_dataset(Offers=[offer("Cheap", 10), offer("Dear", 9)]), change="Dear's second bid")
    space.answers.add(Finding("A study", "Its answer."))
    sign(app.run(), " ")
    assert "needs a name" in text_of(app.main)
    sign(app)
    assert "Signed off by Ada" in text_of(app.main)

    space.undo()
    space.set_settings({"service_level": 0.5})
    space.use(Data.of(Dataset.of({"Demand": demand(5, product="Nut")}), "Next year's need"))
    app = open_app("pages/documents/sending.py", store=store)
    assert "Changed since the sign-off: the data" in text_of(app.main)
    (order,) = files_in(app, "orders.zip").values()
    assert ("Bolt", "Period 1", 100, 9, 900) in load_workbook(io.BytesIO(order)).active.values
    app.switch_page("pages/documents/letters.py").run()
    assert list(files_in(app, "letters.zip")) == ["Award letter Dear.docx", "Regret letter Cheap.docx"]
    app.switch_page("pages/documents/recommendation.py").run()
    report = downloaded(app, "report.html").decode()
    assert "price 12 → 9" in report and "Its answer." in report and "Out of date" not in report

    labelled(app.button, "Withdraw the sign-off").click().run()
    assert latest_sign_off(workspace_of(app).saved_cases) is None
    workspace_of(app).undo()
    assert "Signed off by Ada" in text_of(app.run().main)


def test_after_planning_again_only_what_is_left_is_ordered_and_under_new_numbers():
    app = open_app("pages/documents/recommendation.py", tiny_dataset(Demand=demand(100, 70)))
    sign(app)

    def sent():
        (order,) = files_in(app.switch_page("pages/documents/sending.py").run(), "orders.zip").values()
        rows = list(load_workbook(io.BytesIO(order)).active.values)
        return rows[0][0], [row[2] for row in rows if row[0] == "Bolt"]

    title, quantities = sent()
    assert quantities == [100, 70]
    labelled(app.switch_page("pages/orders/again.py").run().button, "Plan again").click().run()
    later_title, quantities = sent()
    assert quantities == [70] and later_title != title
    assert "Signed off by Ada" in text_of(app.switch_page("pages/documents/letters.py").run().main)


def test_a_second_sign_off_counts_until_it_is_withdrawn():
    app = open_app("pages/documents/recommendation.py", tiny_dataset())
    sign(app)
    workspace_of(app).set_settings({"service_level": 0.5})
    app.run().button_group[0].set_value("The plan in force").run()
    sign(app, "Ben")
    assert "Signed off by Ben" in text_of(app.main)
    labelled(app.button, "Withdraw the sign-off").click().run()
    assert "Signed off by Ada" in text_of(app.main)


def test_a_plan_that_another_tab_has_changed_is_not_signed_unseen(tmp_path):
    store = UserStore(tmp_path, "ab" * 32)
    app = open_app("pages/documents/recommendation.py", tiny_dataset(), store)
    Workspace(store).edit(tiny_dataset(Offers=[offer("Cheap", 10), offer("Dear", 9)]))
    sign(app)
    assert "changed in another tab" in text_of(app.main) and not workspace_of(app).saved_cases


def test_the_plan_pack_shows_the_sign_off_and_brings_it_back(tmp_path):
    app = open_app("pages/documents/recommendation.py", tiny_dataset())
    workspace_of(app).set_settings({"service_level": 0.5})
    sign(app.run())
    pack = downloaded(app.switch_page("pages/documents/pack.py").run(), "plan.xlsx")
    assert "Signed off by Ada" in load_workbook(io.BytesIO(pack))["Plan sign-off"]["A2"].value

    store = UserStore(tmp_path, "cd" * 32)
    dataset = read_files([Upload("plan.xlsx", pack)]).settled()
    Workspace(store).load(dataset, "Pack", saved_cases=read_saved_cases(pack))
    text = text_of(open_app("pages/documents/letters.py", store=store).main)
    assert "Signed off by Ada" in text and "Changed since" not in text
