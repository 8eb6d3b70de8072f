"""Tables that were copied from a spreadsheet, a message or a PDF."""

import pytest

from core.reading.cells.opening import open_grids
from pages.data.pasted import pasted


@pytest.mark.parametrize(
    "text",
    [
        "Item\tMinimum\tPrice\r\nHex bolt\t\t1,25\r\nNut\t100\t0,5\r\n",
        "| Item | Minimum | Price |\n|---|---|--:|\n| Hex bolt | | 1,25 |\n| Nut | 100 | 0,5 |",
        "Item       Minimum   Price\n--------------\nHex bolt              1,25\nNut            100     0,5",
    ],
)
def test_a_pasted_table_keeps_its_columns(text):
    rows = open_grids(pasted(text))[0].rows
    assert rows == [["Item", "Minimum", "Price"], ["Hex bolt", "", "1,25"], ["Nut", "100", "0,5"]]
