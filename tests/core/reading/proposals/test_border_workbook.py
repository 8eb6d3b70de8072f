from core.reading.cells.grid import Grid
from core.reading.proposals.border_workbook import is_default_values, read_default_values

HEADINGS = [
    "Product CN Code",
    "Description",
    "Default Value (direct emissions)",
    "Default Value (indirect emissions)",
    "Default Value (total emissions)",
    "Underlying production route",
]


def sheet(name, *rows):
    return Grid(
        "values.xlsx", name[:31], [[*row, *[""] * (6 - len(row))] for row in ([name], HEADINGS, *rows)]
    )


def test_each_country_s_totals_become_rows():
    grids = [
        Grid("values.xlsx", "Overview", [["About this file"]]),
        sheet(
            "Algeria",
            ["Cement"],
            ["2523 10 00 10", "White clinker", "1,290", "0,050", "1,340", "\xa0"],
            ["2523 10 00 90", "Grey clinker", "1,240", "0,040", "1,280", "(A)"],
            ["2523 30 00", "Aluminous cement", "-", "-", "-"],
            [7206, "Ingots", "see below", "", "see below"],
            [7208, "Flat-rolled", 3, "N/A", 3, "(C)"],
            [7209, "Cold-rolled", 3, "N/A", "ask", "(C)/(F)"],
        ),
        sheet("_Other Countries and Territories", ["7601", "Unwrought", "2,2", "N/A", "2,2", "(K)"]),
    ]
    assert is_default_values(grids)
    rows = read_default_values(grids).rows("Border defaults")
    assert [tuple(row.values.values()) for row in rows] == [
        ("Algeria", "25231000", 1.34, "B"),
        ("Algeria", "25231000", 1.28, "A"),
        ("Algeria", "7208", 3, "C"),
        ("Algeria", "7209", "ask"),
        ("Other Countries and Territories", "7601", 2.2, "K"),
    ]
    assert str(rows[3].places["default emission"]) == "values.xlsx, sheet Algeria, cell E9"


def test_a_price_list_is_not_taken_for_it():
    rows = [["Acme", "", "", "", ""], ["Code", "Item", "Qty", "Price", "Total"], ["7208", "Coil", 1, 2, 2]]
    assert not is_default_values([Grid("bid.xlsx", "Bid", rows)])
