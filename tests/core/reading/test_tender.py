"""A buyer's list for two plants, seven bids in their senders' layouts, and a second round."""

import json
import shutil
from pathlib import Path

import pytest

import core
from core.cli.main import main
from core.data.rounds import at_round
from core.reading.cells.opening import Upload
from core.reading.files import read_dataset, read_paths, recipes_as_json, with_recipes
from core.reading.inquiry import Corrections
from core.reading.pipeline import read_files
from tests.core.reading.sheets import values, warnings

TENDER = Path(__file__).parent / "tender"
PRICES = json.loads((TENDER / "prices.json").read_text(encoding="utf-8"))
NEED, FIRST, SECOND = TENDER / "need.xlsx", *(sorted((TENDER / name).iterdir()) for name in PRICES)
POINTING = Corrections(
    answers={"rate:USD": "0.92", "matches": "accept", "rebate": "count"},
    headings={"Conversion EUR/kg": "price+2.93"},
)


def uploads(paths):
    return [Upload(path.name, path.read_bytes()) for path in paths]


def at_kassel(dataset):
    """Weserblech asks 18 more at Brno, which alone needs one of its items."""
    found = {}
    for row in (each.values for each in dataset.rows("Offers") if "price" in each.values):
        price = row["price"] - 18 * (row["supplier"] == "Weserblech GmbH" and row.get("site") == "Brno")
        found.setdefault(row["supplier"], {}).setdefault(row["product"], pytest.approx(price))
    return found


@pytest.fixture(scope="module")
def first():
    return read_paths([NEED, *FIRST], POINTING, None)


def test_two_questions_and_one_column_are_all_that_is_asked():
    reading = read_paths([NEED, *FIRST], None, None)
    assert [each.key for each in reading.open_questions] == ["rate:USD", "matches:konkan.xlsx/Sheet/A4"]
    assert [each.place.file for each in reading.column_questions] == ["perfiles.xlsx"]


def test_every_line_arrives_at_its_quoted_price(first):
    dataset = first.settled()
    assert at_kassel(dataset) == PRICES["round-1"]
    assert (
        values(dataset, "Offers", "price", ("supplier", "product", "site"))["Weserblech GmbH/100101/Brno"]
        == 734
    )
    assert (
        first.files[2].tables[0].result
        == "Bid from Marmara Rulo A.Ş.: 6 of 6 lines match your items, worth €3.28 M."
    )


def test_items_keep_their_plants_descriptions_units_and_todays_prices(first):
    def of(sheet, column):
        return values(first.dataset, sheet, column, ("supplier", "product", "site"))

    assert (of("Demand", "demand")["100101/Kassel"], of("Demand", "demand")["100101/Brno"]) == (900, 500)
    assert (of("Products", "description")["100111"], of("Products", "unit")["100111"]) == (
        "Hex bolt M8x25 8.8 ZN",
        "PC",
    )
    assert (of("Products", "weight")["100111"], of("Products", "cn code")["100111"]) == (0.0139, "73181588")
    assert of("Products", "lot")["100111"] == "Fasteners"
    assert of("Current plan", "price")["Weserblech GmbH/100101/Brno"] == 690
    konkan = "Konkan Metals Pvt Ltd/100111"
    assert [
        of("Offers", name)[konkan] for name in ("quoted unit", "quoted size", "supplier item", "currency")
    ] == ["1000 PCS", 1000, "K-7107", "USD"]


def test_the_terms_of_a_bid_come_with_it(first):
    dataset, marmara = first.dataset, "Marmara Rulo A.Ş."
    assert [values(dataset, "Suppliers", name)[marmara] for name in ("incoterm", "payment days")] == [
        "FCA",
        30,
    ]
    assert [
        values(dataset, "Offers", name)[f"{marmara}/100101"] for name in ("available", "embedded emission")
    ] == [1000, 0.62]
    assert [row.values for row in dataset.rows("Rebates")] == [
        {"supplier": marmara, "from spend": 1_500_000, "rebate": 0.03},
        {"supplier": "Odrapak Sp. z o.o.", "lots": "Fasteners, Packaging", "rebate": 0.04},
    ]


def test_the_second_round_asks_nothing_and_keeps_the_first(first, tmp_path):
    (tmp_path / "recipes.json").write_text(recipes_as_json(first), encoding="utf-8")
    second = read_files(
        uploads(SECOND), with_recipes(Corrections(), tmp_path / "recipes.json"), first.settled()
    )
    assert all(table.is_known for file in second.files for table in file.tables)
    assert at_kassel(second.settled()) == PRICES["round-2"]
    assert at_kassel(at_round(second.dataset, 1)) == PRICES["round-1"]
    assert "rebate" not in warnings(second.dataset)


def test_the_figures_above_a_bid_are_quoted_unless_its_recipe_adds_just_their_sum(first):
    assert "Billet premium" not in warnings(first.dataset)
    stale = Corrections(headings={"Conversion EUR/kg": "price+2.8"})
    assert "LME 3M" in warnings(read_dataset([NEED, TENDER / "round-2" / "perfiles.xlsx"], stale))


def test_todays_prices_stand_in_only_until_an_item_has_a_bid():
    alone = read_dataset([NEED])
    assert at_kassel(alone)["Weserblech GmbH"]["100101"] == 690
    later = read_files(uploads([TENDER / "round-1" / "marmara.xlsx"]), base=alone).settled()
    assert "Weserblech GmbH" not in at_kassel(later)
    assert at_kassel(later)["Odrapak Sp. z o.o."]["100115"] == 1.18
    assert "There is no bid yet for 100107" in warnings(later)
    last = read_files(uploads([TENDER / "round-1" / "odrapak.xlsx"]), base=later).settled()
    assert "Viteria Lambro SpA" not in at_kassel(last)
    assert not last.rows("Earlier bids")


def test_convert_writes_recipes_that_the_commands_and_python_take_back(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    files = [shutil.copy(path, tmp_path) for path in (NEED, TENDER / "round-1" / "perfiles.xlsx")]
    assert main(["check", *files]) == 2
    flags = [
        "--column",
        "Conversion EUR/kg=price+2.93",
        "--out",
        "case.xlsx",
        "--save-recipes",
        "recipes.json",
    ]
    assert main(["convert", *files, *flags]) == 0
    assert main(["check", *files, "--recipes", "recipes.json"]) == 0
    shutil.copy(TENDER / "round-2" / "perfiles.xlsx", tmp_path)
    assert 4.51 in core.read(*files, recipes="recipes.json").offers.price
    (tmp_path / "recipes.json").write_text('{"recipes": [{"cells": "A4"}]}')
    assert main(["check", *files, "--recipes", "recipes.json"]) == 2
    assert "recipes.json: Recipe 1: “A4” is no range of cells" in capsys.readouterr().err
