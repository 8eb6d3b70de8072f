import io
from itertools import pairwise, takewhile

import openpyxl
import pandas as pd
import pytest

from core.data.messages import InputError
from core.data.workbook.saved_cases import read_saved_cases
from core.problem.rules.kinds.budget import Budget
from core.problem.validation.build import build_problem
from core.reading.files import read_dataset
from core.reports.exports.pack import plan_pack
from core.reports.findings.finding import Finding
from core.solver.two_step import solve
from tests.tiny import demand, offer, tiny_dataset

SAVED = [{"name": "Cheap", "settings": {"omega": 0}}]


@pytest.fixture(scope="module")
def content(plan, dataset):
    study = Finding(
        "Prices: what if?", "=2+2", tables={"Demand": pd.DataFrame({"product": ["x"], "qty": [9]})}
    )
    return plan_pack(plan, dataset, saved_cases=SAVED, sections=[study])


@pytest.fixture(scope="module")
def pack(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def table(sheet, first_heading):
    rows = iter(sheet.iter_rows(values_only=True))
    headings = next(row for row in rows if row[0] == first_heading)
    return [dict(zip(headings, row, strict=True)) for row in takewhile(lambda row: row[0], rows)]


def test_uploading_the_pack_restores_the_case(plan, dataset, content, tmp_path):
    (tmp_path / "plan.xlsx").write_bytes(content)
    restored = read_dataset([tmp_path / "plan.xlsx"])
    assert restored.with_rows("Settings", ()) == dataset.with_rows("Settings", ())
    assert build_problem(restored).settings == plan.problem.settings
    assert read_saved_cases(content) == SAVED


def test_the_results_come_first_and_are_named_for_the_reader_to_skip(pack):
    results = pack.sheetnames[: pack.sheetnames.index("Demand")]
    assert results[:2] == ["Plan summary", "Plan orders"]
    assert {"Plan reasons", "Plan against today", "Plan prices what if"} <= set(results)
    assert all(name.startswith("Plan ") for name in results)


def test_the_orders_are_numbers_that_add_up_to_the_plan(plan, pack):
    *orders, total = table(pack["Plan orders"], "Supplier")
    assert sum(row["Quantity"] for row in orders) == plan.outcome.decisions.orders.sum()
    assert sum(row["Quantity"] * row["Unit price"] for row in orders) == pytest.approx(total["Spend"])
    assert total["Spend"] == pytest.approx(plan.outcome.spend.sum())
    slow = next(row for row in orders if row["Supplier"] == "Nordvik Green Alloys")
    assert (slow["Order in"], slow["Arrives in"]) in pairwise(plan.problem.periods)
    assert {row["Tier from"] for row in orders if row["Discount"]} == {250}


def test_no_cell_is_a_formula(pack):
    cells = [cell for sheet in pack for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert {"=1+1", "=2+2", "007", "<b>x</b>"} <= {cell.value for cell in cells}


def test_without_a_plan_there_is_no_pack(plan, dataset):
    with pytest.raises(InputError, match="no plan to write"):
        plan_pack(solve(plan.problem.with_rules([Budget(value=1)])), dataset)


@pytest.mark.parametrize(
    ("regime", "heading"), [("trade", "Trader"), ("penalty", "Fined (t)"), ("tax", "Taxed (t)")]
)
def test_the_carbon_sheet_speaks_of_the_regime_and_adds_up(plan, dataset, regime, heading):
    plan = solve(plan.problem.with_settings(regime=regime))
    pack = openpyxl.load_workbook(io.BytesIO(plan_pack(plan, dataset)))
    *periods, total = table(pack["Plan carbon"], "Period")
    assert any(row[heading] for row in periods)
    costs = plan.outcome.costs
    net = costs["Carbon charges"] + costs["Allowances sold"]
    assert total["Net cost"] == pytest.approx(net @ plan.problem.probability)


def test_long_tables_hold_what_short_ones_would(tmp_path):
    odd = ["=1+1", "007", "<b>&</b>", "_x0041_", "bell\a", "-5"]
    products = [f"Part {number}" for number in range(110)]
    products[50 : 50 + len(odd)] = odd
    dataset = tiny_dataset(
        Demand=[each for name in products for each in demand(1 / 3, 2, product=name)],
        Offers=[offer(who, price, name) for name in products for who, price in (("A", 0.1 + 0.2), ("B", 1))],
    )
    steps = []
    (path := tmp_path / "plan.xlsx").write_bytes(
        plan_pack(solve(build_problem(dataset)), dataset, on_progress=steps.append)
    )
    assert read_dataset([path]).with_rows("Settings", ()) == dataset.with_rows("Settings", ())
    assert [done for _, done, _ in steps] == list(range(steps[0][2]))
    pack = openpyxl.load_workbook(path)
    own_sheet = pack["Plan the full cost of a usable"]
    assert len(table(own_sheet, "Product")) == 220 and own_sheet.auto_filter.ref
    for sheet in (own_sheet, pack["Offers"]):
        cells = {cell.value: cell for row in sheet.iter_rows() for cell in row}
        assert cells["=1+1"].data_type == "s" and cells["=1+1"].quotePrefix and not cells["007"].quotePrefix
    assert len({row[3].number_format for row in own_sheet.iter_rows(min_row=4)}) == 1
