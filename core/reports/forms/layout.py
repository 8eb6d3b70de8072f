"""A form as one protected sheet: facts and terms above a table, with a check on each cell to fill in."""

import math
import re
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from typing import NamedTuple

from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Protection, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ...data.dataset import Value
from ...data.workbook import cells
from ...reading.forms import fields
from ...reading.forms.fields import Field

TO_FILL = PatternFill("solid", fgColor="FFFBE6")
_RULE = Side("thin", color="D9D9D9")
BOX = Border(_RULE, _RULE, _RULE, _RULE)
_CLOSED = PatternFill("solid", fgColor="F0F2F1")
_LIGHTS = {"Green": "C9E8D3", "Amber": "FCE3B0", "Red": "F6C9C4"}
_QUIET = Font(name="Calibri", size=10, color=cells.GREY)
_FIRST_VALUE = 1 + fields.VALUE_COLUMN
_HELP_COLUMN = _FIRST_VALUE + 3
_WIDTH, _WIDEST, _LABELS, _LINE_HEIGHT, _LONGEST_PROMPT = 11, 44, 34, 15, 255


class Line(NamedTuple):
    unit: str
    shown: Mapping[str, Value | None]
    """By heading."""
    answers: Mapping[Field, Value | None]
    """The cells to fill in, with what they start from. A field that is absent is closed on this line."""


@dataclass(frozen=True)
class Form:
    kind: str
    supplier: str
    currency: str
    """The plan's."""
    facts: Mapping[str, str]
    terms: Mapping[Field, Value | None]
    lines: Sequence[Line]
    rebates: Sequence[Mapping[Field, Value | None]] = field(default=())

    @property
    def file_name(self) -> str:
        return f"{self.kind} {self.supplier}.xlsx"

    @property
    def shown(self) -> list[str]:
        """The locked columns that say anything."""
        return [name for name in fields.SHOWN if any(line.shown.get(name) for line in self.lines)]

    @property
    def asked(self) -> list[Field]:
        return [each for each in fields.LINE_FIELDS if any(each in line.answers for line in self.lines)]

    def reference(self, need: str) -> str:
        head = [self.facts.get(label, "") for label in (fields.SUPPLIER, fields.ROUND, fields.DELIVERY)]
        return fields.reference(need, [head, *map(_locked, self.lines)])


def _locked(line: Line) -> tuple[str, ...]:
    quantity = line.shown.get(fields.QUANTITY)
    amount = fields.quantity_text(None if quantity is None else float(quantity))
    return str(line.shown[fields.ITEM]), str(line.shown.get(fields.SITE, "")), amount, line.unit


def form_bytes(form: Form) -> bytes:
    return _Sheet(form).as_bytes()


class _Sheet:
    def __init__(self, form: Form) -> None:
        self._form, self._workbook = form, cells.new_workbook()
        self._sheet = self._workbook.create_sheet(form.kind)
        self._checks: dict[tuple[Field, str], list[str]] = {}
        self._styles: dict[object, Cell] = {}
        self._row = 1

    def as_bytes(self) -> bytes:
        form, sheet = self._form, self._sheet
        cells.put(sheet, 1, 1, form.kind).font = cells.TITLE_FONT
        for text in fields.INSTRUCTIONS[form.kind]:
            self._row += 1
            cells.put(sheet, self._row, 1, text)
        self._row += 1
        for label, text in form.facts.items():
            if text:
                self._label(label)
                cells.put(sheet, self._row, _FIRST_VALUE, text)
        self._row += 1
        for term, value in form.terms.items():
            self._term(term, [value])
        for part in fields.REBATE_FIELDS if form.rebates else ():
            self._term(part, [rebate.get(part) for rebate in form.rebates])
        self._table(self._row + 2)
        for (asked, unit), places in self._checks.items():
            sheet.add_data_validation(_check(asked, unit, places))
        sheet.sheet_view.showGridLines = False
        # With no password: it guards against slips, and the reference shows any change.
        sheet.protection.sheet = True
        sheet.protection.formatColumns = sheet.protection.formatRows = False
        cells.fit_to_page_width(sheet)
        return cells.as_bytes(self._workbook)

    def _label(self, text: str) -> None:
        self._row += 1
        cells.put(self._sheet, self._row, 1, text).font = cells.BOLD_FONT

    def _term(self, term: Field, values: Sequence[Value | None]) -> None:
        self._label(term.heading(self._form.currency))
        last = max(_HELP_COLUMN, _FIRST_VALUE + len(values))
        for column, value in enumerate(values, _FIRST_VALUE):
            cell = self._to_fill(term, "", self._row, column, value)
            cell.alignment = Alignment(horizontal="left", vertical="top", wrap_text=True)
        if len(values) == 1:
            self._sheet.merge_cells(None, self._row, _FIRST_VALUE, self._row, last - 1)
        longest = max(len(str(value or "")) for value in values) / (3 if len(values) == 1 else 1)
        lines = max(math.ceil(longest / (_WIDTH - 2)), 2 if term is fields.REMARKS else 1)
        self._sheet.row_dimensions[self._row].height = lines * _LINE_HEIGHT + 2
        about = cells.put(self._sheet, self._row, last, term.help)
        about.font, about.alignment = _QUIET, Alignment(horizontal="left", indent=1, vertical="top")
        self._sheet.cell(self._row, 1).alignment = Alignment(vertical="top")

    def _table(self, header: int) -> None:
        form, sheet = self._form, self._sheet
        shown, asked = form.shown, form.asked
        widths = [
            min(
                _WIDEST,
                max(_least_width(name), *(len(_text(line.shown.get(name))) + 3 for line in form.lines)),
            )
            for name in shown
        ] + [
            2 * _WIDTH if each is fields.SOURCE else _WIDTH + 3 + 3 * (each.kind == "per unit")
            for each in asked
        ]
        widths[1] = max(widths[1], _LABELS - widths[0])
        headings = [*shown, *(each.heading(form.currency) for each in asked)]
        for column, (heading, width) in enumerate(zip(headings, widths, strict=True), 1):
            cell = cells.put_header(sheet, header, column, heading.replace(" (", "\n("))
            cell.alignment = Alignment(horizontal="center", vertical="center", wrap_text=True)
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.row_dimensions[header].height = 5 * _LINE_HEIGHT
        sheet.print_title_rows = f"{header}:{header}"
        for row, line in enumerate(form.lines, header + 1):
            for column, name in enumerate(shown, 1):
                self._shown(name, line.unit, row, column, line.shown.get(name))
            for column, each in enumerate(asked, len(shown) + 1):
                if each in line.answers:
                    self._to_fill(each, line.unit, row, column, line.answers[each])
                else:
                    cell = cells.put(sheet, row, column, None)
                    cell.fill, cell.border = _CLOSED, BOX
            longest = max(len(_text(value)) for value in line.shown.values())
            if longest > _WIDEST - 2:
                sheet.row_dimensions[row].height = math.ceil(longest / (_WIDEST - 4)) * _LINE_HEIGHT

    def _shown(self, heading: str, unit: str, row: int, column: int, value: Value | None) -> None:
        cell = cells.put(self._sheet, row, column, value)
        light = _LIGHTS.get(str(value)) if heading == fields.FEEDBACK["traffic light"] else None
        is_price = heading in (fields.LAST_PRICE, fields.FEEDBACK["winning price"])
        number_format = _number_format(value, f"/ {unit}" if is_price else "", is_price)
        if not self._is_styled_as_before(cell, (heading, number_format, light)):
            cell.border, cell.number_format = BOX, number_format
            side = "right" if is_price or heading == fields.QUANTITY else "left"
            cell.alignment = Alignment(horizontal=side, vertical="top", wrap_text=True, indent=column > 1)
            if light:
                cell.fill = PatternFill("solid", fgColor=light)

    def _to_fill(self, asked: Field, unit: str, row: int, column: int, value: Value | None) -> Cell:
        cell = cells.put(self._sheet, row, column, value)
        suffix = {"per unit": f"/ {unit}", "units": unit}.get(asked.kind, "")
        suffix = f"kg {suffix}" if asked is fields.EMISSION else suffix
        is_text = asked.kind == "text"
        number_format = cells.TEXT_FORMAT if is_text else _number_format(value, suffix, asked is fields.PRICE)
        if not self._is_styled_as_before(cell, (asked, number_format)):
            cell.fill, cell.border, cell.number_format = TO_FILL, BOX, number_format
            cell.protection, cell.alignment = Protection(locked=False), Alignment(vertical="top")
        self._checks.setdefault((asked, unit if "{unit}" in asked.help else ""), []).append(cell.coordinate)
        return cell

    def _is_styled_as_before(self, cell: Cell, kind: object) -> bool:
        """Copying a style is many times faster than setting it."""
        model = self._styles.setdefault((kind, cell.quotePrefix), cell)
        if model is not cell:
            cell._style = copy(model._style)  # type: ignore[attr-defined]
        return model is not cell


def _least_width(heading: str) -> int:
    is_figure = heading in (fields.QUANTITY, fields.LAST_PRICE, *fields.FEEDBACK.values())
    return _WIDTH + 5 * is_figure


def _text(value: Value | None) -> str:
    return value if isinstance(value, str) else ""


def _number_format(value: Value | None, suffix: str, is_price: bool) -> str:
    """It shows every digit of whatever is typed, and then the unit."""
    if isinstance(value, str):
        return cells.TEXT_FORMAT
    label = re.sub(r"[^\w /.,-]", "", suffix)[:24]
    is_whole = not suffix and isinstance(value, float) and value.is_integer() and value >= 1000
    digits = "#,##0.00####" if is_price else "#,##0" if is_whole else "General"
    return f'{digits}" {label}"' if label else digits


def _check(asked: Field, unit: str, places: Sequence[str]) -> DataValidation:
    if asked.choices:
        error = f"Choose one of: {', '.join(asked.choices)}."
        check = DataValidation(type="list", formula1=f'"{",".join(asked.choices)}"', error=error)
    elif asked is fields.CURRENCY:
        error = "Type the currency's three letters, such as EUR."
        check = DataValidation(type="textLength", operator="equal", formula1="3", error=error)
    elif asked.kind == "text":
        check = DataValidation()
    else:
        most, limits = ("100", "from 0 to 100") if asked.is_percent else ("1000000000000", "of 0 or more")
        error = f"Type a number {limits}, with no unit or sign."
        check = DataValidation(type="decimal", operator="between", formula1="0", formula2=most, error=error)
    check.allow_blank = check.showInputMessage = check.showErrorMessage = True
    check.prompt = asked.help.format(unit=unit)[:_LONGEST_PROMPT] or None
    check.sqref = " ".join(places)
    return check
