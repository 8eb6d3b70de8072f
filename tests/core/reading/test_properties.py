"""Seeded cases: what adds nothing to a file never changes its plan in silence."""

import random

import pytest

from core.data.messages import InputError
from core.reading.meaning import rows as row_walk
from core.reading.tables import finding
from tests.core.reading.sheets import read, text_file, warnings, xlsx

FIRMS = ["Abara", "Brandt", "Corvo", "Dunlin Ltd", "Eskola", "Farrow & Sons", "Gallo"]
GOODS = ["Bracket", "Coupling", "Dowel", "Eyelet", "Flange", "Gasket", "Hinge", "Insert"]
WORKED_OUT = ["Saving", "Delta", "Spread", "Ero", "Różnica", "Check", "Calc 2", "Best", "Avg", "vs", "X"]
REMARKS = ["", "ok", "urgent", "call first", "10 % off next year", "as per drawing 12", "samples sent", "Low"]
TOTALS = ["Total", "TOTAL:", "Grand total", "Summe", "Totale", "Sum of all lines", "Итого", ""]
NAMES = [
    "prices",
    "demand",
    "forecast 2027",
    "stock",
    "scorecard",
    "purchase orders",
    "budget",
    "Offers",
    "1",
]


def case(chance):
    """Tables as rows of cells, each with the columns that hold prices."""
    firms, goods = chance.sample(FIRMS, chance.randint(2, 4)), chance.sample(GOODS, chance.randint(2, 6))
    need = {name: chance.randint(2, 400) for name in goods}
    usual = {name: chance.uniform(2, 300) for name in goods}
    bids = {name: [round(usual[name] * chance.uniform(0.8, 1.3), 2) for _ in firms] for name in goods}
    forecast = [["Item", "Quantity"], *([name, need[name]] for name in goods)], []
    listed = ([firm, name, bid] for name in goods for firm, bid in zip(firms, bids[name], strict=True))
    across = range(1, len(firms) + 1)
    return chance.choice(
        [
            [
                (
                    [["Item", "Qty", *firms], *([name, need[name], *bids[name]] for name in goods)],
                    [at + 1 for at in across],
                )
            ],
            [forecast, ([["Item", *firms], *([name, *bids[name]] for name in goods)], list(across))],
            [forecast, ([["Vendor", "Item", "Unit price"], *listed], [2])],
        ]
    )


def with_worked_out_column(rows, priced, chance):
    first, last = (priced or [1])[0], (priced or [1])[-1]
    formulas = [lambda row: row[first] * 1.2]
    if first != last:
        formulas = [
            lambda row: row[first] - row[last],
            lambda row: abs(row[first] - row[last]),
            lambda row: row[first] / row[last],
            lambda row: 100 * (row[first] - row[last]) / row[first],
            lambda row: min(row[at] for at in priced),
            lambda row: sum(row[at] for at in priced) / len(priced),
            lambda row: max(row[at] for at in priced) - min(row[at] for at in priced),
        ]
    formula = chance.choice(formulas)
    return [[*rows[0], chance.choice(WORKED_OUT)], *([*row, round(formula(row), 2)] for row in rows[1:])]


def with_remarks(rows, priced, chance):
    at, heading = (
        chance.choice([1, 2, len(rows[0])]),
        chance.choice(["Remarks", "Info", "Huomio", "Our view"]),
    )
    return [[*row[:at], chance.choice(REMARKS) if n else heading, *row[at:]] for n, row in enumerate(rows)]


def with_total_row(rows, priced, chance):
    is_tender = "Qty" in rows[0]
    weights = [row[1] if is_tender else 1 for row in rows[1:]]
    total = [chance.choice(TOTALS), *[""] * (len(rows[0]) - 1)]
    for at in priced or [1]:
        total[at] = round(sum(row[at] * weight for row, weight in zip(rows[1:], weights, strict=True)), 2)
    return [*rows, total]


def saved(tables, save, names=("a", "b")):
    texts = ("\n".join(" | ".join(map(str, row)) for row in rows) for rows in tables)
    ending = "xlsx" if save is xlsx else "csv"
    return [save(text, f"{name}.{ending}") for text, name in zip(texts, names, strict=False)]


def plan_of(dataset):
    """With prices alone, each product goes to its lowest offer."""
    offers = sorted(
        ((row.values["price"], row.values["supplier"]), row.values["product"])
        for row in dataset.rows("Offers")
    )
    lowest = {product: offer for offer, product in reversed(offers)}
    return {
        row.values["product"]: (row.values["demand"], lowest.get(row.values["product"]))
        for row in dataset.rows("Demand")
    }


@pytest.mark.parametrize("change", [with_worked_out_column, with_remarks, with_total_row])
def test_an_addition_never_changes_the_plan_in_silence(change):
    unchanged = 0
    for seed in range(SEEDS := 60):
        chance = random.Random(seed)
        tables, save = case(chance), xlsx if seed % 8 == 0 else text_file
        before = read(*saved([rows for rows, _ in tables], save))
        assert not warnings(before), seed
        at = chance.randrange(len(tables))
        changed = [
            change(rows, priced, chance) if n == at else rows for n, (rows, priced) in enumerate(tables)
        ]
        try:
            after = read(*saved(changed, save))
        except InputError:
            continue
        unchanged += plan_of(after) == plan_of(before)
        assert plan_of(after) == plan_of(before) or warnings(after), (seed, changed)
    assert unchanged >= 0.95 * SEEDS


def test_a_files_name_changes_nothing():
    for seed in range(40):
        chance = random.Random(seed)
        tables = [rows for rows, _ in case(chance)]
        assert read(*saved(tables, text_file, chance.sample(NAMES, 2))) == read(*saved(tables, text_file)), (
            seed
        )


def test_a_long_list_is_read_in_runs_as_it_is_row_by_row(monkeypatch):
    chance = random.Random(5)
    odd = ["Total | | 9 | |", "Fasteners", "", "Abara | Shipping | 40 | |", "Budget | Part 3 | 1 | |"]
    lines = ["Vendor | Item | Price | MOQ | Status"]
    for n in range(500):
        vendor, price = chance.choice([*FIRMS, "", '"']), chance.choice([*range(20, 40), "No bid", "€25"])
        lines += [
            f"{vendor if n else 'Abara'} | Part {n} | {price} | {n % 3} | {'Valid' if n % 41 else 'Void'}"
        ]
        lines += [chance.choice(odd)] if n % 37 == 36 else []
    upload = text_file("\n".join(lines))
    quickly = read(upload)
    monkeypatch.setattr(row_walk, "LONG_LIST", 10**6)
    monkeypatch.setattr(finding, "_LONG_TABLE", 10**6)
    slowly = read(upload)
    assert (quickly, quickly.notes) == (slowly, slowly.notes)
    assert [row.places for row in quickly.rows("Offers")] == [row.places for row in slowly.rows("Offers")]
    assert len(quickly.rows("Offers")) > 400
