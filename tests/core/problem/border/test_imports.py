from types import SimpleNamespace

import numpy as np
import pytest

from core.problem.border.imports import BorderRates, Goods, Imports, calendar_years
from core.problem.border.own_rows import read_tables

BILLET = Goods("72071111", "TR", 500.0)


def test_a_unit_is_charged_by_its_weight_year_and_price():
    goods = (BILLET, BILLET._replace(origin="DE"), BILLET._replace(weight=None), Goods("28041000", "US", 1.0))
    rates = BorderRates.of(Imports(goods), [2026, 2034], np.array([80.0, 100.0]))
    assert rates.charge[0] == pytest.approx([0.5 * 1.2111 * 80, 0.5 * 2.31 * 1.3 * 100])
    assert rates.tonnes[:, 0].tolist() == [0.5, 0, 0, 0.001]
    assert rates.always.tolist() == [False, False, False, True]
    assert {offer: each.gap for offer, each in rates.questions.items()} == {2: "no weight"}


def test_looking_ahead_keeps_the_calendar():
    rates = BorderRates.of(Imports((BILLET,), as_in=2034), [2026], np.array([100.0]))
    assert rates.charge[0] == pytest.approx([0.5 * 2.31 * 1.3 * 100])
    assert rates.year.tolist() == [2026]


def test_a_period_without_a_date_takes_the_setting():
    labels = ["2027", "Mar 2028", "2029-Q1", "3", "May"]
    assert calendar_years(labels, 2026.0) == [2027, 2028, 2029, 2026, 2026]
    assert calendar_years(["3"], None) == [0]


def test_each_bad_own_row_is_named():
    sound = {"country": "India", "cn code": "7318 15", "default emission": 2.0}
    rows = {
        "Border defaults": [
            sound,
            sound | {"default emission": 3.0},
            sound | {"country": "Atlantis"},
            sound | {"cn code": "bolts"},
        ],
        "Border benchmarks": [{"cn code": "7318"}],
        "Border years": [{"year": 2027.0, "free share": 95.0}, {"year": 2028.0, "mark-up": 0.0}],
    }
    records = {sheet: [SimpleNamespace(values=each) for each in values] for sheet, values in rows.items()}
    columns = []
    tables = read_tables(records, lambda record, column, *words: columns.append(column))
    assert columns == ["default emission", "country", "cn code", "benchmark", "free share"]
    assert tables.default_value("73181582", "IN").emission == 2.0
    assert (tables.mark_up(2028), tables.free_share(2028)) == (0, 0.9)
