"""The European Commission's workbook of default values for the border charge, as our own sheet.

It has a sheet for each country: the name in A1, headings in row 2, and then code, description, direct,
indirect, total and route.
"""

import re
from collections.abc import Iterator, Sequence

from ...data.dataset import Dataset, Row, Value
from ...data.messages import InputError, Note
from ...data.text.words import counted
from ..cells.grid import Broken, Cell, Grid, text_of

SHEET = "Border defaults"

_CODE, _DESCRIPTION, _DIRECT, _INDIRECT, _TOTAL, _ROUTE = range(6)
_BLANK = re.compile(r"[-–—_]*|n/?a|see below", re.IGNORECASE)


def is_default_values(grids: Sequence[Grid]) -> bool:
    """Whether a file's sheets are the Commission's workbook, or some countries out of it."""
    return any(map(_is_country, grids))


def read_default_values(grids: Sequence[Grid]) -> Dataset:
    """Text that is no figure stays text, so that validation names its cell."""
    countries = [grid for grid in grids if _is_country(grid)]
    rows = [row for grid in countries for row in _rows(grid)]
    found = f"{counted(len(rows), 'default value')} for {counted(len(countries), 'country', 'countries')}"
    return Dataset(notes=(Note(f"{found} replace the built-in ones of the border charge."),)).with_rows(
        SHEET, rows
    )


def _is_country(grid: Grid) -> bool:
    if len(grid.rows) < 3 or len(grid.rows[1]) <= _TOTAL or not text_of(grid.rows[0][0]):
        return False
    headings = [text_of(cell).casefold() for cell in grid.rows[1]]
    words = {_CODE: "code", _DIRECT: "direct", _INDIRECT: "indirect", _TOTAL: "total"}
    has_code = any(re.fullmatch("[0-9]{4,10}", _digits(row[_CODE])) for row in grid.rows[2:])
    return has_code and all(word in headings[column] for column, word in words.items())


def _rows(grid: Grid) -> Iterator[Row]:
    country = text_of(grid.rows[0][0]).replace("_", " ").strip()
    # Later editions put three columns of marked-up values before the route.
    route_column = next(
        (at for at, cell in enumerate(grid.rows[1]) if "route" in text_of(cell).casefold()), _ROUTE
    )
    for at, cells in enumerate(grid.rows[2:], 2):
        code, total = _digits(cells[_CODE]), cells[_TOTAL]
        if not code.isdecimal() or _BLANK.fullmatch(text_of(total)):
            continue
        if isinstance(total, Broken):
            raise InputError([total.fault(grid.place(at, _TOTAL))])
        values: dict[str, Value] = {
            "country": country,
            "cn code": code[:8],
            "default emission": _figure(total),
        }
        marked = text_of(cells[route_column]) if route_column < len(cells) else ""
        if route := _route(marked, code, text_of(cells[_DESCRIPTION])):
            values["route"] = route
        places = {
            "country": grid.place(0, 0),
            "cn code": grid.place(at, _CODE),
            "default emission": grid.place(at, _TOTAL),
        }
        yield Row(values, places)


def _digits(cell: Cell) -> str:
    return re.sub(r"^ex|\s", "", text_of(cell))


def _figure(cell: Cell) -> Value:
    try:
        return float(text_of(cell).replace(",", "."))
    except ValueError:
        return text_of(cell)


def _route(marked: str, code: str, description: str) -> str:
    """The letter of "(C)". Of several there is no telling which, and the lowest benchmark then counts."""
    letters = re.findall(r"\b[A-L]\b", marked)
    if not letters and code.startswith(("252310", "252390")):
        colours = {"white": "B", "grey": "A"}
        letters = [letter for colour, letter in colours.items() if colour in description.casefold()]
    return letters[0] if len(letters) == 1 else ""
