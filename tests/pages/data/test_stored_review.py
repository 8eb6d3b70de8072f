from core.projects.library import listed_projects
from tests.core.reading.sheets import xlsx
from tests.pages.apps import open_app, text_of, workspace_of
from tests.pages.data.test_data_pages import DATA, button, upload

NEED = xlsx("Item | Quantity\nBolt | 5", "need.xlsx")
ACME = xlsx("Supplier | Item | Price\nAcme | Bolt | 2", "acme.xlsx")
BIRK = xlsx("Supplier | Item | Price\nBirk | Bolt | 3", "birk.xlsx")


def test_a_review_goes_on_in_a_new_session_with_its_corrections_and_is_used_once():
    first = open_app(DATA)
    store = workspace_of(first).store
    stale = open_app(DATA, store=store)
    upload(first, NEED, ACME)
    button(first, "Looks right").click().run()
    button(first, "Leave out this sheet").click().run()
    upload(stale, BIRK)

    later = open_app(DATA, store=store)
    files = [each.label for each in later.button if (each.key or "").startswith("file ")]
    assert ["check_circle" in label for label in files] == [True, False, False]
    assert "Nothing is read" in text_of(later.button(key="file acme.xlsx").click().run().main)
    for label in ("Use none of it", "Looks right"):
        button(later, label).click().run()
    assert workspace_of(later).problem.suppliers.names == ("Birk",)
    assert not any(each.label == "Looks right" for each in first.run().button)
    assert [each.is_untouched for each in listed_projects(store) if each.is_sample] == [True]
