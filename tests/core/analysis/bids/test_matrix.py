import io

import numpy as np
import pytest
from openpyxl import load_workbook

from core.analysis.bids.matrix import LANDED, QUOTED, BidMatrix
from core.analysis.bids.sources import PriceSources
from core.data.dataset import Row
from core.data.messages import Place
from core.problem.validation.build import build_problem
from core.reports.bids.tables import bids_sentence, line_writer, totals_table
from core.reports.bids.workbook import bids_workbook
from core.solver.two_step import solve
from tests.tiny import demand, offer, row, tiny, tiny_dataset

TWO_LINES = {
    "Demand": demand(100) + demand(10, product="Nut"),
    "Offers": [offer("Far", 9, own_freight=2), offer("Near", 10), offer("Near", 5, "Nut")],
    "Products": [row(product="Bolt", lot="Big")],
}


def test_the_lowest_quote_need_not_be_the_lowest_landed_price():
    plan = solve(tiny(**TWO_LINES))
    matrix = BidMatrix(plan.problem, plan)
    assert matrix.best(QUOTED).tolist() == [[True, False], [False, True]]
    assert matrix.best(LANDED).tolist() == matrix.won.tolist() == [[False, True], [False, True]]
    assert bids_sentence(matrix).endswith("The lowest landed price gets an order on all of them.")


def test_a_bid_with_a_gap_has_no_total_to_compare():
    table = totals_table(BidMatrix(tiny(**TWO_LINES)), LANDED).fillna(-1)
    assert table.to_numpy().tolist() == [["Big", 1, 1100, 1000], ["All lines", 2, -1, 1050]]


@pytest.mark.parametrize(
    ("prices", "far"),
    [((10, 11, 100), [2]), ((1, 10, 11, 12), [0]), ((10, 14), []), ((10, 1000), [0, 1]), ((10,), [])],
)
def test_outliers(prices, far):
    matrix = BidMatrix(tiny(Offers=[offer(f"S{n}", price) for n, price in enumerate(prices)]))
    assert np.flatnonzero(matrix.outliers[0]).tolist() == far


def test_a_line_has_the_decimals_that_its_own_prices_need():
    assert line_writer(QUOTED, [684, 716.5, np.nan], "EUR")(684) == "€684.00"
    assert line_writer(QUOTED, [0.01528, 0.0157], "EUR")(0.0157) == "€0.01570"


def test_a_price_for_one_site_leads_to_its_own_cell():
    dataset = tiny_dataset(Demand=demand(1, site="Brno") + demand(1, site="Kassel"))
    rows = [
        Row(offer("A", 12, site="Brno"), {"price": Place("a.xlsx", "Bid", 4, 3)}),
        Row(offer("A", 10), {"price": Place("a.xlsx", "Bid", 4, 2)}),
        Row(offer("B", 11)),
    ]
    dataset = dataset.with_rows("Offers", rows)
    sources = PriceSources(dataset, build_problem(dataset))
    assert list(map(sources.words, range(3))) == [
        "a.xlsx, sheet Bid, cell C4",
        "a.xlsx, sheet Bid, cell B4",
        "the Data page, sheet Offers, row 4",
    ]


def test_the_workbook_has_figures_and_keeps_names_as_text():
    dataset = tiny_dataset(Offers=[offer("=1+1", 10), offer("Item", 12)])
    plan = solve(build_problem(dataset))
    sheet = load_workbook(io.BytesIO(bids_workbook(plan.problem, plan, dataset)))[QUOTED]
    *_, heading, line = sheet.iter_rows()
    assert [cell.value for cell in heading[:6]] == [
        "Item",
        "Quantity",
        "=1+1",
        "Item (bidder)",
        "Best",
        "Awarded to",
    ]
    assert [cell.value for cell in line[:6]] == ["Bolt", 100, 10, 12, "=1+1", "=1+1"]
    assert all(cell.data_type != "f" for cell in (*heading, *line))
