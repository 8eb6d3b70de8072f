"""The example uploads mean what their expected.json says, also once saved as a workbook."""

import json
from pathlib import Path

import pytest

from core.data.workbook.writer import workbook_bytes
from core.problem.validation.build import build_problem
from core.reading.cells.opening import Upload
from core.reading.files import read_dataset
from tests.core.reading.sheets import demand, prices, read, scores, values

UPLOADS = Path(__file__).parent / "uploads"
EXPECTED = json.loads((UPLOADS / "expected.json").read_text(encoding="utf-8"))


def flat(nested):
    return {
        f"{a}/{b}": value for a, inner in nested.items() for b, value in inner.items() if value is not None
    }


@pytest.mark.parametrize("name", [name for name in EXPECTED if name != "tender.xlsx"])
def test_a_file_after_the_base_means_what_is_expected(name):
    dataset = read_dataset([UPLOADS / "base.xlsx", UPLOADS / name])
    dataset = read(Upload("saved.xlsx", workbook_bytes(dataset)))
    build_problem(dataset)
    found = {
        "score": lambda: scores(dataset),
        "worst_to_best": lambda: sorted(scores(dataset), key=scores(dataset).get),
        "demand": lambda: list(demand(dataset).values()),
        "price": lambda: prices(dataset),
        "emission": lambda: values(dataset, "Offers", "emission"),
    }
    for what, expected in EXPECTED[name].items():
        if what == "demand":
            expected = [amount for amounts in expected.values() for amount in amounts]
        assert found[what]() == (flat(expected) if what in ("price", "emission") else expected)


def test_a_tender_alone_gives_the_demand_and_every_bid_but_not_the_estimate():
    dataset = read_dataset([UPLOADS / "tender.xlsx"])
    build_problem(dataset)
    need = values(dataset, "Demand", "demand", keys=["product"])
    assert list(need) == ["00120 (Spec. 7)", "Resin PP-4 (Spec. 8)", "Alu 6061 (Spec. 9)"]
    lowest = {
        each: min(price for key, price in prices(dataset).items() if key.endswith(each)) for each in need
    }
    assert sum(need[each] * lowest[each] for each in need) == pytest.approx(
        EXPECTED["tender.xlsx"]["expected_cost"]
    )


def test_three_files_make_a_case_in_any_order():
    names = ["scorecard-weights.xlsx", "prices-european.csv", "demand-months.xlsx"]
    for order in (names, names[::-1]):
        dataset = read_dataset(UPLOADS / name for name in order)
        assert scores(dataset) == EXPECTED["scorecard-weights.xlsx"]["score"]
        assert build_problem(dataset).settings.currency == "EUR"


def test_every_value_keeps_its_cell():
    dataset = read_dataset([UPLOADS / "base.xlsx", UPLOADS / "bids.xlsx"])
    at = next(at for at, row in enumerate(dataset.rows("Offers")) if row.values["price"] == 1282.31)
    assert str(dataset.place("Offers", at, "price")) == "bids.xlsx, sheet Sheet2, cell F6"
    assert str(dataset.place("Demand", 1, "demand")) == "base.xlsx, sheet Demand, cell C3"
