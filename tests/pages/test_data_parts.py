"""What the Data and Scores pages work out, apart from how they show it."""

import pandas as pd
import pytest

from core.data.dataset import Dataset
from core.data.messages import InputError
from core.problem.build import build_problem
from core.reading.cells.opening import Upload
from core.reading.files import read_dataset
from core.samples.catalog import SAMPLES
from core.schema.sheets import SHEETS
from core.text.escape import chart_text
from core.workbook.writer import workbook_bytes
from pages.data.draft import Draft
from pages.data.frames import frame_of, rows_of
from pages.data.ranking import heat_map, ranked
from pages.shared.case import Data
from tests.core.reading.sheets import BASE, prices, read, xlsx

MINE = Data.of(BASE, "mine.xlsx")
PRICE_LIST = xlsx("Vendor | Item | Price\nAcme | Bolt | 7", "prices.xlsx")


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.key)
def test_a_table_that_is_not_edited_comes_back_the_same(sample):
    dataset = read_dataset([sample.path])
    for sheet in SHEETS:
        frame = frame_of(dataset, sheet, list(dataset.columns(sheet)))
        assert tuple(rows_of(frame, dataset, sheet)) == dataset.rows(sheet)


def test_a_fault_in_an_edit_names_the_row_as_it_is_shown():
    frame = frame_of(BASE, "Offers", ["supplier", "product", "price"])
    frame.loc[1, "price"] = -1
    added = pd.DataFrame([{"supplier": "00120", "product": "Blot", "price": 2.0}])
    rows = rows_of(pd.concat([frame.drop(0), added]), BASE, "Offers")
    with pytest.raises(InputError, match=r"row 3: The price is -1(?s:.*)row 4: The product “Blot”"):
        build_problem(BASE.with_rows("Offers", rows))


def test_a_price_list_alone_lacks_the_demand_unless_it_adds_to_the_data():
    alone = Draft((PRICE_LIST,), None)
    assert (alone.missing, alone.outcome) == (["Demand"], ())
    added = Draft((PRICE_LIST,), MINE).outcome
    assert (prices(added.dataset)["Acme/Bolt"], added.title) == (7, "mine.xlsx, with prices.xlsx")


def test_only_our_own_workbook_needs_no_review():
    assert Draft((Upload("case.xlsx", workbook_bytes(BASE)),), None).needs_no_review
    assert not Draft((PRICE_LIST,), MINE).needs_no_review


def test_the_ranking_and_the_heat_map_put_the_best_first_and_keep_names_as_text():
    offers = [{"supplier": name, "product": "Bolt", "price": 1.0} for name in ("Acme", "<b>x</b>")]
    base = Dataset({**BASE.tables, **Dataset.of({"Offers": offers}).tables})
    problem = build_problem(
        read(xlsx("Supplier | Energy | Water\nAcme | 2 | 6\n<b>x</b> | 9 | 7"), base=base)
    )
    assert list(ranked(problem).items()) == [("<b>x</b>", 8), ("Acme", 4)]
    figure = heat_map(problem, list(ranked(problem).index))
    assert figure.data[0].z.tolist() == [[9, 7], [2, 6]]
    assert figure.layout.yaxis.ticktext == (chart_text("<b>x</b>"), "Acme")
