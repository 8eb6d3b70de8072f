"""Forecasts in many layouts."""

import pytest

from tests.core.reading.sheets import (
    BASE,
    demand,
    either_format,
    notes,
    read,
    refusal,
    text_file,
    values,
    xlsx,
)

DEMAND = {"Bolt/2027-01": 100, "Bolt/2027-02": 1200, "Nut/2027-01": 30, "Nut/2027-02": 0}

FORECASTS = {
    "months across with sums": """
        Forecast
        SKU | UoM | Jan-27 | Feb-27 | Q1 27 | FY2027 | Total qty
        Bolt | pcs | 100 | 1200 | 1300 | 1300 | 1300
        Nut | pcs | 30 | | 30 | 30 | 30
        Grand Total | | 130 | 1200 | 1330 | 1330 | 1330""",
    "the year above the months": """
         | 2027 | <
        Item | Jan | Feb
        Bolt | 100 | 1 200
        Nut | 30 | -
         | 130 | 1200""",
    "the year in the title": """
        Requirements 2027
        Part number | January | February
        Bolt | 100 | 1200
        Nut | 30 | 0""",
    "months down and products across": """
        Demand plan
        Month | Bolt | Nut | Total
        Jan 2027 | 100 | 30 | 130
        Feb 2027 | 1200 | 0 | 1200
        Total | 1300 | 30 | 1330""",
    "a row for each plant": """
        Material | Plant | 01.2027 | 02.2027
        Bolt | North | 60 | 1000
         | South | 40 | 200
        Bolt Total | | 100 | 1200
        Nut | North | 30 | 0
        Nut Total | | 30 | 0""",
    "year and month in two columns": """
        Year | Month | Item code | Forecast qty | Standard cost
        2027 | 1 | Bolt | 100 | 2
        2027 | 2 | Bolt | 1200 | 2
        2027 | 1 | Nut | 30 | 3
        2027 | 2 | Nut | 0 | 3""",
    "month ends, day first": """
        Material | Requirement date | Quantity
        Bolt | 31/01/2027 | 100
         | 28/02/2027 | 1200
        Nut | 31/01/2027 | 30
         | 28/02/2027 | -""",
    "key figures down the rows": """
        Product | Key figure | 2027-01-01 | 2027-02-01
        Bolt | Forecast | 100 | 1200
         | Actual sales | 90 | 80
         | Projected stock | 7 | 7
        Nut | Forecast | 30 | 0
         | Actual sales | 5 | 5""",
    "quantity and value under each month": """
         | Jan 2027 | < | Feb 2027 | <
        Item | Qty | Value | Qty | Value
        Bolt | 100 | 250 | 1200 | 3000
        Nut | 30 | 120 | 0 | 0""",
    "actuals before the forecast": """
         | Actual | < | Forecast | <
        Item | Nov 26 | Dec 26 | Jan 27 | Feb 27
        Bolt | 7 | 8 | 100 | 1200
        Nut | 7 | 8 | 30 | 0""",
    "in thousands": """
        Volumes ('000 units)
        Item | 202701 | 202702
        Bolt | 0.1 | 1.2
        Nut | 0.03 | 0""",
    "a pivot table": """
        Sum of Qty | Column Labels
        Row Labels | 2027-01 | 2027-02 | Grand Total
        Bolt | 100 | 1200 | 1300
        Nut | 30 | | 30
        Grand Total | 130 | 1200 | 1330""",
    "categories and a preferred supplier": """
        Demand forecast
        Category | Item | Preferred supplier | Unit price | 2027M01 | 2027M02 | Notes
        Fasteners | Bolt | Acme | 9 | 100 | 1200 | new line
         | Nut | Birk | 9 | 30 | 0
        Total fasteners | | | | 130 | 1200

        Source: sales plan of November""",
}


@either_format
@pytest.mark.parametrize("layout", FORECASTS)
def test_a_forecast_replaces_the_demand_and_nothing_else(layout, save):
    dataset = read(save(FORECASTS[layout]), base=BASE)
    assert demand(dataset) == DEMAND
    assert dataset.rows("Offers") == BASE.rows("Offers")


@pytest.mark.parametrize("layout", FORECASTS)
def test_a_forecast_is_understood_with_no_other_file(layout):
    assert list(demand(read(xlsx(FORECASTS[layout]))).values()) in ([100, 1200, 30, 0], [100, 30, 1200, 0])


@either_format
@pytest.mark.parametrize(
    "periods",
    ["1 | 2 | 3", "Wk 51 | Wk 52 | Wk 1", "P1 | P2 | P3", "2027 | 2028 | 2029", "Spring | Summer | Autumn"],
)
def test_any_periods_may_run_across(periods, save):
    dataset = read(save(f"Demand\nItem | {periods}\nBolt | 5 | 6 | 7\nNut | 1 | 2 | 3"))
    assert list(demand(dataset).items())[:3] == [
        (f"Bolt/{p}", n) for p, n in zip(periods.split(" | "), (5, 6, 7), strict=True)
    ]


@either_format
@pytest.mark.parametrize(
    "layout",
    [
        "Item | Month | Low | High\nBolt | Jan | 1 | 3\nBolt | Feb | 2 | 4",
        " | Low | < | High | <\nItem | Jan | Feb | Jan | Feb\nBolt | 1 | 2 | 3 | 4",
        "Scenario | Item | Jan | Feb\nLow | Bolt | 1 | 2\nHigh | Bolt | 3 | 4",
        "Low\nItem | Jan | Feb\nBolt | 1 | 2\n\nHigh\nItem | Jan | Feb\nBolt | 3 | 4",
        "Item | Version | Jan | Feb\nBolt | Low | 1 | 2\n | High | 3 | 4",
    ],
)
def test_scenarios_are_kept_apart(layout, save):
    expected = {"Bolt/Jan/Low": 1, "Bolt/Feb/Low": 2, "Bolt/Jan/High": 3, "Bolt/Feb/High": 4}
    assert demand(read(save(layout))) == expected


def test_a_group_that_sums_the_rows_below_it_is_asked_about():
    upload = xlsx("Item | Jan | Feb | Mar\nFasteners | 5 | 7 | 9\nBolt | 1 | 2 | 3\nNut | 4 | 5 | 6")
    dataset = read(upload, answers=["The total of a group"])
    assert set(values(dataset, "Demand", "demand", ["product"])) == {"Bolt", "Nut"}


def test_two_versions_of_a_forecast_are_asked_about_and_two_plants_add_up():
    one, other = "Item | Jan | Feb\nBolt | 1 | 2", "Item | Jan | Feb\nBolt | 10 | 20"
    assert "more than one table" in refusal(xlsx(Draft=one, Final=other))
    assert demand(read(xlsx(Draft=one, Final=other), answers=["Use the last"]))["Bolt/Jan"] == 10
    assert demand(read(xlsx(Plant_North=one, Plant_South=other)))["Bolt/Jan"] == 11


def test_a_quantity_with_no_period_is_asked_about_where_the_plan_has_periods():
    upload = text_file("Item | Annual demand\nBolt | 100")
    assert "has no period" in refusal(upload, base=BASE)
    assert demand(read(upload, base=BASE, answers=["The total, spread evenly"]))["Bolt/2027-02"] == 50


def test_dates_that_could_be_either_way_round_are_asked_about():
    upload = text_file("Item | Date | Qty\nBolt | 03/04/27 | 1\nBolt | 05/06/27 | 2")
    assert "cell B2: “03/04/27” could be 3 April 2027 or 4 March 2027" in refusal(upload)
    assert list(demand(read(upload, answers=["Month first"]))) == ["Bolt/2027-03-04", "Bolt/2027-05-06"]


@pytest.mark.parametrize(
    ("dates", "first"),
    [
        ("03/04/27 | 13/04/27 | 23/04/27", "2027-04-03"),
        ("1/4/27 | 1/11/27 | 1/18/27", "2027-01-04"),
        ("2/1/2027 | 3/1/2027 | 4/1/2027", "2027-02"),
    ],
)
def test_the_other_dates_may_settle_it(dates, first):
    assert demand(read(text_file(f"Item | {dates}\nBolt | 7 | 8 | 9")))[f"Bolt/{first}"] == 7


def test_part_numbers_keep_their_zeros_whether_text_or_formatted():
    def pad(book):
        book.active["A3"].number_format = "00000"

    dataset = read(xlsx("Part | Jan | Feb\n00007 | 1 | 2\n120 | 3 | 4", change=pad))
    assert list(demand(dataset))[::2] == ["00007/Jan", "00120/Jan"]


def test_figures_with_no_name_are_left_out_with_a_warning():
    dataset = read(xlsx("Item | Jan | Feb\nBolt | 1 | 2\n | 50 | 60"))
    assert demand(dataset) == {"Bolt/Jan": 1, "Bolt/Feb": 2}
    assert "figures but no name" in notes(dataset)


def test_several_kinds_of_table_on_one_sheet():
    dataset = read(
        xlsx("""
        Item | On hand | Jan | Feb | | Scenario | Probability (%)
        Bolt | 4 | 1 | 2 | | Low | 40
        Nut | 0 | 3 | 4 | | High | 60

        Vendor | Item | Price
        Acme | Bolt | 2

        Month | Cap (t CO2e)
        Jan | 50
        Feb | 45""")
    )
    assert demand(dataset)["Nut/Feb"] == 4
    assert values(dataset, "Products", "opening stock") == {"Bolt": 4, "Nut": 0}
    assert values(dataset, "Scenarios", "probability") == {"Low": 0.4, "High": 0.6}
    assert values(dataset, "Offers", "price") == {"Acme/Bolt": 2}
    assert values(dataset, "Carbon", "cap") == {"Jan": 50, "Feb": 45}


def test_purchase_orders_are_the_current_plan():
    orders = (
        "PO number | Vendor | Item | Delivery date | Qty | Price\n45001 | Acme | Bolt | 2027-02-17 | 8 | 9"
    )
    dataset = read(xlsx(orders), base=BASE)
    assert values(dataset, "Current plan", "quantity") == {"Acme/Bolt/2027-02": 8}
    assert demand(dataset) == demand(BASE)


def test_dates_that_lost_their_format_are_still_dates_and_round_quantities_are_not():
    dataset = read(xlsx("Item | 46388 | 46419\nBolt | 46388 | 46419\nNut | 2026 | 2027"))
    assert list(demand(dataset)) == list(DEMAND)
