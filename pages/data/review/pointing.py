"""What pointing at the grid does to a table's recipe. Each edit takes what the user has said so far."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from core.data.schema.sheets import SHEETS
from core.reading.kinds import fields_of, meanings_for
from core.reading.recipe import Cells, ColumnUse, Recipe, RowUse

from .sheets import Sheet

HEADING, FIRST_ROW, LAST_ROW = "heading", "first row", "last row"
# A meaning, a slash, and what the column's heading names.
_BY_HEADING = {
    "Offers": {
        "price/supplier": "Price of the supplier in the heading",
        "total/supplier": "Line total of the supplier in the heading",
        "price/site": "Price at the site in the heading",
        "price/period": "Price in the period in the heading",
    },
    "Demand": {
        "demand/period": "Needed in the period in the heading",
        "demand/site": "Needed at the site in the heading",
        "demand/product": "Needed of the item in the heading",
    },
    "Scores": {"score/supplier": "Marks of the supplier in the heading"},
}
_USUAL_MEANINGS = 9


class Detail(NamedTuple):
    label: str
    example: str = ""
    blank: float | str | None = ""
    """What an empty box means. Where this is no text, the box takes a figure."""


DETAILS = {
    "currency": Detail("Currency", "EUR"),
    "count": Detail("For how many", "1", 1.0),
    "per": Detail("Of which unit", "kg, t, pcs"),
    "unit": Detail("Figures are in", "kg, %, days"),
    "factor": Detail("Multiply by", "0.01 for cents", 1.0),
    "add": Detail("Then add", "0", 0.0),
    "tax": Detail("Tax included, %", "0", 0.0),
    "from_quantity": Detail("From a quantity of", blank=None),
    "supplier": Detail("Supplier"),
    "site": Detail("Site"),
    "period": Detail("Period"),
    "product": Detail("Item"),
    "scenario": Detail("Scenario"),
    "criterion": Detail("Criterion"),
}
_OF_A_PRICE = (
    "currency",
    "count",
    "per",
    "factor",
    "add",
    "tax",
    "from_quantity",
    "supplier",
    "site",
    "period",
)
_DETAILS_OF = {
    "price": _OF_A_PRICE,
    "current price": _OF_A_PRICE[:6],
    "total": ("currency", "factor", "supplier", "site", "period"),
    "demand": ("unit", "factor", "site", "period", "product", "scenario"),
    "quantity": ("unit", "factor", "supplier", "site", "period"),
    "score": ("criterion", "supplier", "unit", "factor", "period"),
}
_OF_ANY_FIGURE = ("unit", "currency", "count", "per", "factor", "add", "supplier", "site", "period")


def column_choices(kind: str) -> list[tuple[str, str]]:
    meanings = [(meaning, label.partition(":")[0]) for meaning, label in meanings_for(kind).items()]
    return [*meanings[:_USUAL_MEANINGS], *_BY_HEADING.get(kind, {}).items(), *meanings[_USUAL_MEANINGS:]]


def details_of(column: ColumnUse, kind: str) -> dict[str, str]:
    """What can be said of this column beyond its meaning, each as it stands in its box."""
    declared = (
        SHEETS[sheet].columns.get(column.meaning) if (sheet := fields_of(kind).get(column.meaning)) else None
    )
    usual = _DETAILS_OF.get(column.meaning, _OF_ANY_FIGURE if declared and declared.kind == "number" else ())
    values = {name: getattr(column, name) for name in DETAILS} | {"tax": column.tax * 100 * column.gross}
    written = {
        name: "" if value == DETAILS[name].blank else value if isinstance(value, str) else f"{value:.10g}"
        for name, value in values.items()
    }
    return {name: text for name, text in written.items() if name in usual or (text and usual)}


def described(column: ColumnUse) -> str:
    """Its details in a few words: "Kassel · EUR per 100 pcs · + 2.93"."""
    per = " ".join(filter(None, [f"{column.count:,.10g}" if column.count != 1 else "", column.per]))
    parts = [
        *column.named.values(),
        " ".join(filter(None, [column.currency, column.unit, per and f"per {per}"])),
        f"× {column.factor:,.10g}" if column.factor != 1 else "",
        f"{'+' if column.add > 0 else '−'} {abs(column.add):,.10g}" if column.add else "",
        "with tax" if column.gross else "",
        f"from {column.from_quantity:,.10g}" if column.from_quantity else "",
    ]
    return " · ".join(filter(None, parts))


def with_range(said: Recipe, shown: Recipe, cells: Cells) -> Recipe:
    """What was said of rows and columns outside it is forgotten, and a table that was left out is read."""
    headings = tuple(row for row in said.headings or () if cells.top <= row <= cells.bottom)
    return replace(
        said,
        cells=cells,
        kind=said.kind or shown.kind or None,
        headings=headings or (() if said.headings == () else None),
        columns=tuple(each for each in said.columns if cells.left <= each.index <= cells.right),
        rows=tuple(each for each in said.rows if cells.top <= each.index <= cells.bottom),
    )


def with_rows(said: Recipe, shown: Recipe, rows: range, use: str, sheet: Sheet) -> Recipe:
    """A row outside the table that is given a use brings the table to it."""
    cells = shown.cells or Cells(0, 0, sheet.height - 1, len(sheet.letters) - 1)
    top, bottom = min(cells.top, rows[0]), max(cells.bottom, rows[-1])
    if use == HEADING:
        # The headings start the table, and the old ones, with what they proposed, no longer count.
        moved = with_range(said, shown, cells._replace(top=rows[0], bottom=bottom))
        return replace(
            moved, headings=tuple(rows), rows=tuple(each for each in moved.rows if each.index > rows[-1])
        )
    if use == FIRST_ROW:
        return replace(with_range(said, shown, cells._replace(top=rows[0], bottom=bottom)), headings=())
    if use == LAST_ROW:
        return with_range(said, shown, cells._replace(top=top, bottom=rows[-1]))
    if use:
        said = with_range(said, shown, cells._replace(top=top, bottom=bottom))
    if set(rows) & set(shown.headings or ()):
        said = replace(said, headings=tuple(row for row in shown.headings or () if row not in rows))
    first, last = (top, bottom) if use else (cells.top, cells.bottom)
    return said.with_rows(*(RowUse(row, use) for row in rows if first <= row <= last))


def with_meaning(said: Recipe, shown: Recipe, columns: range, choice: str, sheet: Sheet) -> Recipe:
    """The table keeps its kind, which would otherwise be proposed again from the new meanings."""
    meaning, _, named = choice.partition("/")
    changed = []
    for at in columns:
        column = replace(shown.column(at), meaning=meaning, reason="")
        heading = column.heading or _heading(shown, at, sheet)
        if named or not details_of(column, shown.kind or ""):
            unnamed: dict[str, Any] = dict.fromkeys(column.named, "") | ({named: heading} if named else {})
            column = replace(column, **unnamed)
        elif meaning == "score" and not column.named and not shown.using("criterion"):
            column = replace(column, criterion=heading)
        changed.append(column)
    if (cells := shown.cells) and meaning:
        wider = cells._replace(left=min(cells.left, columns[0]), right=max(cells.right, columns[-1]))
        said = replace(said, cells=wider) if wider != cells else said
    return replace(said, kind=shown.kind).with_columns(*changed)


def _heading(recipe: Recipe, column: int, sheet: Sheet) -> str:
    return " ".join(filter(None, (sheet.row(row)[column].strip() for row in recipe.headings or ())))


def with_details(said: Recipe, shown: Recipe, at: int, typed: Mapping[str, str]) -> Recipe:
    """Raises `ValueError`, in the user's words, for what cannot be."""
    values: dict[str, Any] = {
        name: _value(DETAILS[name], text.strip()) for name, text in typed.items() if name in DETAILS
    }
    if "tax" in values and typed["tax"] != details_of(shown.column(at), shown.kind or "").get("tax"):
        values |= {"tax": values["tax"] / 100, "gross": values["tax"] > 0}
    else:
        values.pop("tax", None)
    if len(currency := values.get("currency", "")) == 3:
        values["currency"] = currency.upper()
    edited = replace(said, kind=shown.kind).with_columns(replace(shown.column(at), **values))
    edited.check()
    return edited


def _value(detail: Detail, text: str) -> float | str | None:
    if not text or isinstance(detail.blank, str):
        return text or detail.blank
    figure = text.replace("−", "-").replace(" ", "").removesuffix("%")
    whole, comma, rest = figure.partition(",")
    if comma and ("." in figure or (len(rest) == 3 and whole.lstrip("-0"))):
        raise ValueError(
            f"“{text}” under “{detail.label}” can be read in two ways. Leave out any thousands mark."
        )
    try:
        value = float(figure.replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ValueError(f"“{text}” under “{detail.label}” is not a number.")
    return value


def in_place_of(recipes: Sequence[Recipe], old: Recipe | None, new: Recipe) -> tuple[Recipe, ...]:
    """A file's recipes, without the one that was edited and those that the new one covers."""

    def stays(each: Recipe) -> bool:
        if each.sheet != new.sheet:
            return True
        is_edited = old is not None and each.cells == old.cells
        return not is_edited and bool(each.cells and new.cells and not each.cells.overlaps(new.cells))

    return (*filter(stays, recipes), new)
