"""A term that makes no sense gets a message with its cell and a remedy."""

import pytest
from openpyxl import Workbook

import core

BASE = {
    "Demand": [["product", "period", "demand"], ["Bolt", 1, 100]],
    "Offers": [["supplier", "product", "price"], ["Acme", "Bolt", 10]],
    "Settings": [["setting", "value"], ["currency", "EUR"]],
}


def offers(column, value):
    return {"Offers": [["supplier", "product", "price", column], ["Acme", "Bolt", 10, value]]}


def sheet(name, **cells):
    return {name: [[heading.replace("_", " ") for heading in cells], list(cells.values())]}


def setting(name, value):
    return sheet("Settings", setting=name, value=value)


def open_order(**cells):
    return sheet("Open orders", **{"supplier": "Acme", "product": "Bolt", "period": 1, "quantity": 5} | cells)


@pytest.mark.parametrize(
    ("sheets", "place", "problem", "remedy"),
    [
        (offers("order multiple", 0), "Offers D2", "order multiple is 0", "above 0"),
        (offers("order multiple", -6), "Offers D2", "negative", "above 0"),
        (offers("available", -1), "Offers D2", "negative", "0 or more"),
        (offers("freight", -1), "Offers D2", "negative", "0 or more"),
        (offers("duty", -0.1), "Offers D2", "duty", "0"),
        (offers("currency", "GBP"), "Offers D2", "GBP", "Currencies"),
        (offers("price swing", 1.5), "Offers D2", "price swing", "fraction"),
        (offers("recycled share", -0.5), "Offers D2", "recycled share", "fraction"),
        (
            offers("currency", "GBP") | sheet("Currencies", currency="GBP", rate=0),
            "Currencies B2",
            "0",
            "above 0",
        ),
        (open_order(product="Bolts M8"), "Open orders B2", "Bolts M8", ""),
        (open_order(period=7), "Open orders C2", "7", ""),
        (open_order(quantity=-5), "Open orders D2", "negative", "0 or more"),
        (sheet("Suppliers", supplier="Acme", min_order_value=-1), "Suppliers B2", "negative", "0 or more"),
        (sheet("Suppliers", supplier="Acme", free_delivery_from=-1), "Suppliers B2", "negative", "0"),
        (sheet("Suppliers", supplier="Acme", transport="camel"), "Suppliers B2", "camel", "road"),
        (sheet("Products", product="Bolt", whole_units="some"), "Products B2", "some", "yes or no"),
        (sheet("Products", product="Bolt", weight=1, material="stele"), "Products C2", "stele", "steel"),
        (sheet("Products", product="Bolt", sector="fasteners"), "Products B2", "", "USD"),
        (sheet("Rules", rule="whole lots", supplier="Acme"), "Rules B2", "supplier", ""),
        (setting("demand swing", 1.5), "Settings B2", "demand swing", "fraction"),
        (setting("cap", -1), "Settings B2", "negative", "0 or more"),
        (setting("cap covers", "some"), "Settings B2", "some", "own"),
    ],
)
def test_the_message_names_the_cell_and_the_remedy(tmp_path, sheets, place, problem, remedy):
    workbook = Workbook()
    workbook.remove(workbook.active)
    for name, rows in (BASE | sheets).items():
        table = workbook.create_sheet(name)
        for each in rows:
            table.append(each)
    workbook.save(tmp_path / "case.xlsx")
    with pytest.raises(core.InputError) as refused:
        core.read(tmp_path / "case.xlsx")
    (fault,) = refused.value.faults
    assert str(fault.place) == "case.xlsx, sheet {}, cell {}".format(*place.rsplit(" ", 1))
    assert problem in fault.problem
    assert fault.remedy and remedy in fault.remedy
