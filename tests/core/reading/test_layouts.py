"""Files that clues get wrong. A short recipe puts each right, and none is wrong in silence."""

from pathlib import Path

import pytest

from core.analysis.ranking import rank_suppliers
from core.reading.cells.opening import Upload
from core.reading.inquiry import Corrections
from core.reading.pipeline import read_files
from core.reading.recipe import Recipe
from tests.core.reading.sheets import cost, prices, warnings

LAYOUTS = Path(__file__).parent / "layouts"


def reading(name, recipes=(), only=None):
    paths = [path for path in sorted((LAYOUTS / name).iterdir()) if not only or path.name in only]
    known = [Recipe.from_json(each) for each in recipes]
    return read_files([Upload(path.name, path.read_bytes()) for path in paths], Corrections(known=known))


def columns(**meanings):
    return [
        {"column": at, **(said if isinstance(said, dict) else {"meaning": said})}
        for at, said in meanings.items()
    ]


def ranking(dataset):
    return {
        each["supplier"]: round(each["green_score"], 2)
        for each in rank_suppliers(dataset).to_dict()["ranking"]
    }


def price_list(sheet):
    parts = {"cells": "B3:D8", "headings": [], "kind": "Offers", "supplier": "Tienda"}
    return {
        "file": "prices.xlsx",
        "sheet": sheet,
        **parts,
        "columns": columns(B="product", C="variant", D="price"),
    }


PUT_RIGHT = {
    "alternate-in-section-column": ([{"file": "bids.csv", "sections": "alternates"}], cost, 3700),
    "dated-bids-read-as-history": ([{"file": "bids.csv", "columns": columns(A="lot", B="")}], cost, 11200),
    "demand-without-headings": (
        [{"file": "case.xlsx", "sheet": "Need", "headings": [], "columns": columns(A="product", B="demand")}],
        cost,
        830,
    ),
    "inspection-log": (
        [{"file": "log.csv", "kind": "Scores", "repeats": "mean", "columns": columns(C="")}],
        ranking,
        {"Amieiro": 8.33, "Bétula": 5.0},
    ),
    "letterhead-joins-header": (
        [
            {
                "file": "quote.xlsx",
                "sheet": "Devis",
                "cells": "A11:E16",
                "headings": [11],
                "supplier": "Aulne Réseaux",
            }
        ],
        lambda dataset: (cost(dataset), {key.partition("/")[0] for key in prices(dataset)}),
        (1790, {"Aulne Réseaux"}),
    ),
    "one-bidder-split-in-two": (
        [],
        lambda dataset: {key.partition("/")[0] for key in prices(dataset)},
        {"Económico", "Medio", "Full"},
    ),
    "price-list-without-headings": (
        [
            price_list("Cafeteria"),
            price_list("Cintas"),
            {"file": "prices.xlsx", "sheet": "Farmacia", "kind": ""},
        ],
        cost,
        700,
    ),
    "rank-and-subtotals-as-criteria": (
        [{"file": "scores.csv", "columns": columns(**dict.fromkeys("BCFGHIJKL", ""))}],
        ranking,
        {"Alder": 7.0, "Birch": 6.5, "Cedar": 6.0},
    ),
    "rival-options-under-a-heading": (
        [{"file": "quotes.xlsx", "sheet": "Hoja1", "sections": "rivals", "columns": columns(C="supplier")}],
        cost,
        1100,
    ),
    "rows-not-to-order": ([], cost, 41000),
    "sites-across": ([], lambda dataset: (cost(dataset), len(dataset.rows("Demand"))), (830, 9)),
    "working-sheets-beside-forecast": (
        [
            {
                "file": "forecast.xlsx",
                "sheet": "Forecast Summary",
                "cells": "A2:C5",
                "headings": [2],
                "kind": "Demand",
                "columns": columns(A="period", B="demand", C="demand"),
            },
            {"file": "forecast.xlsx", "sheet": "Working", "kind": ""},
        ],
        cost,
        96,
    ),
}


@pytest.mark.parametrize("name", PUT_RIGHT)
def test_a_recipe_puts_it_right_and_holds_when_it_is_kept(name):
    recipes, measure, expected = PUT_RIGHT[name]
    first = reading(name, recipes)
    assert measure(first.settled()) == expected
    kept = [table.recipe.to_json() | {"confirmed": True} for file in first.files for table in file.tables]
    assert reading(name, kept).settled() == first.settled()


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("alternate-in-section-column", "“Alternate section - required” is optional"),
        ("dated-bids-read-as-history", "These are read as bids"),
        ("demand-without-headings", "has no headings"),
        ("inspection-log", "is not understood"),
        ("price-list-without-headings", "has no headings"),
        ("rank-and-subtotals-as-criteria", "“2026 Rank” counts as a criterion"),
        ("rival-options-under-a-heading", "as rival offers are"),
        ("rows-not-to-order", "It stands under “Do not order”"),
        ("working-sheets-beside-forecast", "is not understood"),
    ],
)
def test_without_a_recipe_the_doubt_is_named(name, words):
    found = reading(name)
    assert words in " ".join([warnings(found.dataset), *(each.doubt for each in found.column_questions)])


def test_the_currencies_that_an_ods_file_declares_count_and_its_comments_do_not():
    (question,) = reading("ods-currencies", only=("demand.csv", "cad.ods")).open_questions
    assert question.key == "rate:CAD"
    assert cost(reading("ods-currencies", only=("demand.csv", "note.ods")).settled()) == 1000
