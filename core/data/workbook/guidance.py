"""The help and drop-downs that Excel shows while someone types in a canonical sheet."""

from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from ..schema.column import LARGEST_NUMBER, Column
from .describe import help_text

LAST_ROW = 1_048_576
_LONGEST_PROMPT, _LONGEST_TITLE = 255, 32


def guide(sheet: Worksheet, cells: str, column: Column, suggestions: str = "") -> None:
    """Shows the column's help in `cells`, and checks what is typed there.

    `suggestions` is a range of names to offer; any other name is accepted too.
    """
    rule = _check(column)
    if rule.type is None and suggestions:
        rule = DataValidation(type="list", formula1=suggestions, showErrorMessage=False)
    rule.allow_blank = rule.showInputMessage = True
    rule.promptTitle = column.name[:_LONGEST_TITLE]
    rule.prompt = help_text(column)[:_LONGEST_PROMPT]
    rule.add(cells)
    sheet.add_data_validation(rule)


def _check(column: Column) -> DataValidation:
    choices = ("yes", "no") if column.kind == "yes/no" else column.choices
    if choices:
        error = f"Use one of: {', '.join(choices)}."
        return DataValidation(
            type="list", formula1=f'"{",".join(choices)}"', error=error, showErrorMessage=True
        )
    if column.kind != "number":
        return DataValidation()
    limits = f"of at least {column.minimum:g}" if column.minimum > -LARGEST_NUMBER else ""
    if column.maximum < LARGEST_NUMBER:
        limits = f"from {column.minimum:g} to {column.maximum:g}"
    return DataValidation(
        type="whole" if column.whole else "decimal",
        operator="between",
        formula1=f"{column.minimum:.15g}",
        formula2=f"{column.maximum:.15g}",
        error=f"Type a {'whole ' if column.whole else ''}number {limits}".strip() + ".",
        showErrorMessage=True,
    )
