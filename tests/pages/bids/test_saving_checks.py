from datetime import date

import pytest

from core.reading.history.case import case_from_history
from core.reading.history.purchases import Purchase
from tests.pages.apps import open_app, text_of
from tests.pages.bids.test_bids import click

DAY = date(2026, 3, 2)
HISTORY = [
    Purchase("Depot", "Bolt", DAY, 1000, 5000.0, other_costs=900.0),
    Purchase("Acme", "Bolt", DAY, 100, 1000.0),
    Purchase("Acme", "Nut", DAY, 100, 200.0),
    Purchase("Brook", "Nut", DAY, 100, 100.0),
    Purchase("Cole", "Washer", DAY, 10, 10.0),
]


@pytest.mark.parametrize(("button", "cost"), [("Mark as internal", "6,210"), ("Leave it out", "1,210")])
def test_our_own_store_is_taken_out_of_the_saving_in_one_click(button, cost):
    app = open_app(dataset=case_from_history(HISTORY))
    for words in ("saves 600", "leaves out 900 of freight", "96 % of the award goes to Depot"):
        assert words in text_of(app.main)
    click(app, button)
    assert "saves 100" in text_of(app.main) and f"Expected cost: {cost}" in text_of(app.main)
    assert "goes to Depot" not in text_of(app.main)
