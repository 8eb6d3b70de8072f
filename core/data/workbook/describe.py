"""A declared column in words, for the template's help and the reference page."""

from ..schema.column import Column
from ..schema.settings import Setting
from ..schema.sheets import Sheet
from ..text.words import listing

_UNIT_WORDS = {"tonnes": "tonnes CO₂e", "fraction": "fraction (5 % is 0.05)", "load": "load units"}
COLUMN_HEADINGS = ("Column", "Meaning", "Unit or values", "If blank")
SETTING_HEADINGS = ("Setting", "Meaning", "Unit or values", "Default")


def unit_text(column: Column) -> str:
    if column.choices:
        return ", ".join(column.choices)
    if column.kind == "yes/no":
        return "yes, no"
    unit = _UNIT_WORDS.get(column.unit, column.unit)
    return f"{unit} per {column.per}" if column.per else unit


def _value_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:g}" if isinstance(value, float) else str(value)


def default_text(column: Column) -> str:
    if column.required:
        return "needed"
    return column.default_text or ("all" if column.default is None else _value_text(column.default))


def meaning(column: Column) -> str:
    sentences = [column.help.removesuffix(" Leave it blank to mean all.")]
    if column.same_across:
        sentences.append(f"The same in every {listing(column.same_across)}.")
    if column.grows:
        sentences.append("Grows with interest.")
    return " ".join(sentences)


def column_rows(sheet: Sheet) -> list[tuple[str, str, str, str]]:
    return [
        (name, meaning(each), unit_text(each), default_text(each)) for name, each in sheet.columns.items()
    ]


def setting_row(setting: Setting) -> tuple[str, str, str, str]:
    default = default_text(setting.column)
    if setting.paper_default is not None:
        default += f" (paper: {_value_text(setting.paper_default)})"
    return setting.column.name, setting.column.help, unit_text(setting.column), default


def help_text(column: Column) -> str:
    lines = [meaning(column)]
    if unit := unit_text(column):
        lines.append(f"{'Unit' if column.kind == 'number' else 'One of'}: {unit}.")
    if not column.required and column.kind != "any":
        lines.append(f"If blank: {default_text(column)}.")
    return "\n".join(lines)
