"""What pointing at the grid does to a table's recipe. Each edit takes what the user has said so far."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any, NamedTuple

from core.data.schema.sheets import SHEETS
from core.reading.extracting.lines import is_label
from core.reading.kinds import fields_of, label_of
from core.reading.recipe import TITLE, TOTAL, Cells, ColumnUse, Recipe, RowUse, Typed, column_at, letter

from .sheets import Sheet

HEADING, FIRST_ROW, LAST_ROW = "heading", "first row", "last row"
# A meaning, a slash, and what the column's heading names.
_BY_HEADING = {
    "Offers": {
        "price/supplier": "Price of the supplier in the heading",
        "total/supplier": "Line total of the supplier in the heading",
        "price/from_quantity": "Price from the quantity in the heading",
        "price/site": "Price at the site in the heading",
        "price/period": "Price in the period in the heading",
        "price/product": "Price of the item in the heading",
        "demand/period": "Needed in the period in the heading",
        "demand/site": "Needed at the site in the heading",
    },
    "Demand": {
        "demand/period": "Needed in the period in the heading",
        "demand/site": "Needed at the site in the heading",
        "demand/product": "Needed of the item in the heading",
    },
    "Current plan": {
        "quantity/period": "Bought in the period in the heading",
        "quantity/supplier": "Bought from the supplier in the heading",
    },
    "Scores": {"score/supplier": "Marks of the supplier in the heading"},
}
_UP_TO = re.compile(r"(?i)<|≤|up to|under")
_USUAL = (
    *("product", "description", "supplier", "price", "demand", "quantity", "total", "unit", "currency"),
    *(
        "period",
        "site",
        "score",
        "criterion",
        "opening stock",
        "product detail",
        "pack size",
        "supplier item",
    ),
    *("min order", "current price", "current supplier"),
)
_USUAL_MEANINGS = 9
_SEVERAL = (
    "",
    "demand",
    "quantity",
    "score",
    "discount",
    "other costs",
    "product detail",
    "other number",
    "variant",
    "status",
)
"""Any other meaning moves to the column that is given it, unless their headings tell them apart."""


class Detail(NamedTuple):
    label: str
    example: str = ""
    blank: float | str | None = ""
    """What an empty box means. Where this is no text, the box takes a figure, or for False a tick."""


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
    "weight": Detail("Weight", blank=None),
    "direction": Detail("Direction", "lower is better"),
    "supplier_in": Detail("Supplier in column", "C"),
    "ignores_words": Detail("Ignore words around the figures", blank=False),
    "written_once": Detail("A blank means: as above", blank=False),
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
    "supplier_in",
    "site",
    "period",
)
_DETAILS_OF = {
    "price": _OF_A_PRICE,
    "current price": _OF_A_PRICE[:6],
    "total": ("currency", "factor", "supplier", "site", "period"),
    "demand": ("unit", "factor", "site", "period", "product", "scenario"),
    "quantity": ("unit", "factor", "supplier", "site", "period"),
    "score": ("criterion", "weight", "direction", "supplier", "unit", "factor", "period"),
}
_OF_ANY_FIGURE = ("unit", "currency", "count", "per", "factor", "add", "supplier", "site", "period")


def column_choices(kind: str) -> list[tuple[str, str]]:
    """Leaving the column out, the usual meanings, and then the others."""
    fields = fields_of(kind)
    names = dict.fromkeys(("", *(name for name in _USUAL if name in fields), *sorted(fields, key=label_of)))
    meanings = [(name, label_of(name).partition(":")[0]) for name in names]
    return [*meanings[:_USUAL_MEANINGS], *_BY_HEADING.get(kind, {}).items(), *meanings[_USUAL_MEANINGS:]]


def _figure_details(meaning: str, kind: str) -> tuple[str, ...]:
    declared = SHEETS[sheet].columns.get(meaning) if (sheet := fields_of(kind).get(meaning)) else None
    is_a_figure = meaning == "pack size" or (declared and declared.kind == "number")
    return _DETAILS_OF.get(meaning, _OF_ANY_FIGURE if is_a_figure else ())


def details_of(column: ColumnUse, kind: str) -> dict[str, str]:
    """What can be said of this column beyond its meaning, each as it stands in its box."""
    values = {name: getattr(column, name) for name in DETAILS} | {"tax": column.tax * 100 * column.gross}
    values["supplier_in"] = "" if column.supplier_in is None else letter(column.supplier_in)
    written = {
        name: "" if value == DETAILS[name].blank else value if isinstance(value, str) else f"{value:.10g}"
        for name, value in values.items()
    }
    if column.meaning and is_label(column.meaning, kind):
        return {"written_once": written["written_once"]}
    usual = _figure_details(column.meaning, kind)
    return {
        name: text for name, text in written.items() if usual and (text or name in (*usual, "ignores_words"))
    }


def described(column: ColumnUse) -> str:
    """Its details in a few words: "Kassel · EUR per 100 pcs · + 2.93"."""
    per = " ".join(filter(None, [f"{column.count:,.10g}" if column.count != 1 else "", column.per]))
    parts = [
        *column.named.values(),
        " ".join(filter(None, [column.currency, column.unit, per and f"per {per}"])),
        f"× {column.factor:,.10g}" if column.factor != 1 else "",
        f"{'+' if column.add > 0 else '−'} {abs(column.add):,.10g}" if column.add else "",
        "" if column.supplier_in is None else f"supplier in {letter(column.supplier_in)}",
        "figures only" if column.ignores_words else "",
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
    cells = shown.cells or Cells(0, 0, sheet.height - 1, len(sheet.letters) - 2)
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


def with_title(said: Recipe, row: int, key: str, name: str) -> Recipe:
    return said.with_rows(RowUse(row, TITLE, key=key, name=name))


def rows_like(shown: Recipe, row: int, column: int, sheet: Sheet, *, alike: bool = True) -> list[int]:
    """Those of the table that have this cell's text in its column, or else those that have not."""
    text = sheet.row(row)[column].strip()
    rows = enumerate(cells for block in range(len(sheet.blocks)) for cells in sheet.rows(block))
    return [
        at
        for at, cells in rows
        if at in shown.body and any(cells) and (cells[column].strip() == text) == alike
    ]


def without_rows(said: Recipe, shown: Recipe, rows: Sequence[int]) -> Recipe:
    no_lines = {each.index for each in shown.rows if each.use in (TITLE, TOTAL)}
    return said.with_rows(*(RowUse(at) for at in rows if at not in no_lines))


def with_text(said: Recipe, rows: Sequence[int], column: int, text: str) -> Recipe:
    if said.cells and said.column(column).meaning:  # It was given its meaning while still empty.
        said = replace(said, cells=said.cells._replace(right=max(said.cells.right, column)))
    return replace(said, typed=(*said.typed, *(Typed(row, column, text) for row in rows)))


def with_name(said: Recipe, shown: Recipe, key: str, name: str) -> Recipe:
    """For all of the table, whatever a column or its heading was taken to say."""
    blank: dict[str, Any] = {key: ""}
    columns = (
        replace(each, **blank, meaning="" if each.meaning == key else each.meaning)
        for each in shown.columns
        if each.meaning == key or each.named.get(key)
    )
    parts: dict[str, Any] = {key: name, "without": (*said.without, key)}
    return replace(said, **parts).with_columns(*columns)


def with_meaning(said: Recipe, shown: Recipe, columns: range, choice: str, sheet: Sheet) -> Recipe:
    """The table keeps its kind, and a meaning that is taken from a column is proposed for no other."""
    meaning, _, named = choice.partition("/")
    changed = []
    for at in columns:
        column = replace(shown.column(at), meaning=meaning, reason="")
        heading = column.heading or _heading(shown, at, sheet)
        if named == "from_quantity":
            start = re.search(r"\d+(?:[,. ]\d{3})*", heading.rpartition(" / ")[2])
            least = float(re.sub(r"\D", "", start[0])) if start and not _UP_TO.search(heading) else 0.0
            column = replace(column, from_quantity=least, supplier="")
        elif named or not _figure_details(meaning, shown.kind or ""):
            unnamed: dict[str, Any] = dict.fromkeys(column.named, "") | ({named: heading} if named else {})
            column = replace(column, **unnamed)
        elif meaning == "score" and not column.named and not shown.using("criterion"):
            column = replace(column, criterion=heading)
        changed.append(
            replace(column, written_once=column.written_once or meaning in ("product", "supplier"))
        )
    if (cells := shown.cells) and meaning:
        wider = cells._replace(left=min(cells.left, columns[0]), right=max(cells.right, columns[-1]))
        said = replace(said, cells=wider) if wider != cells else said
    taken = (
        {each.meaning for each in map(shown.column, columns) if not each.named} - {""} if not meaning else ()
    )
    said = replace(said, kind=shown.kind, without=tuple(sorted({*said.without, *taken})))
    # Without its price, a bidder's total would be proposed for the bidder beside it.
    bidders = {shown.column(at).supplier for at in columns if not meaning} - {""}
    totals = (each for each in shown.using("total") if each.supplier in bidders)
    return said.with_columns(*totals, *_displaced(said, shown, changed[0], sheet), *changed)


def _displaced(said: Recipe, shown: Recipe, new: ColumnUse, sheet: Sheet) -> list[ColumnUse]:
    """A quantity that the user has chosen stays, and the new one is added to it."""
    if new.meaning in ("demand", "quantity"):
        rivals = [each for each in shown.using(new.meaning) if not said.column(each.index).meaning]
    else:
        rivals = [] if new.meaning in _SEVERAL else shown.using(new.meaning)
    is_worded = any(
        " " in sheet.row(row)[each.index].strip()
        for each in rivals
        for row in shown.body[:20]
        if row < sheet.height
    )
    instead = (
        "description" if new.meaning == "product" and is_worded and not shown.using("description") else ""
    )
    whose = attrgetter("named", "supplier_in", "from_quantity", "from_quantity_in")
    return [replace(each, meaning=instead) for each in rivals if whose(each) == whose(new)]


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
    if "supplier_in" in values:
        values["supplier_in"] = column_at(values["supplier_in"]) if values["supplier_in"] else None
    if len(currency := values.get("currency", "")) == 3:
        values["currency"] = currency.upper()
    edited = replace(said, kind=shown.kind).with_columns(replace(shown.column(at), **values))
    edited.check()
    return edited


def _value(detail: Detail, text: str) -> float | str | None:
    if detail.blank is False:
        return bool(text)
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

    gone = (typed for each in recipes if not stays(each) for typed in each.typed)
    typed = {(each.row, each.column): each for each in (*gone, *new.typed)}
    return (*filter(stays, recipes), replace(new, typed=tuple(typed.values())))
