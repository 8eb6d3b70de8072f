from pages.shell.navigation import PAGES
from tests.pages.apps import open_app, text_of
from tests.tiny import offer, tiny_dataset

RELEASED = """overview orders stock carbon suppliers against-today awards trade-offs sensitivity policy stress
compare data plan-again scores footprints rules projects"""


def test_every_released_address_belongs_to_one_view():
    addresses = [
        each for views in PAGES.values() for view in views for each in (view.address, *view.former_addresses)
    ]
    assert len(addresses) == len(set(addresses)) and set(RELEASED.split()) <= set(addresses)


def test_a_view_for_which_the_data_has_nothing_has_no_tab_and_says_why():
    app = open_app("pages/award/awards.py", tiny_dataset(Offers=[offer("Only", 10)]))
    assert "There is only one supplier" in text_of(app.main)
    tabs = [link.proto.label for link in app.main.get("page_link")]
    assert "Against today" in tabs and "Lots and single bidders" not in tabs
