"""The reference tables of docs/workbook.md. `python -m core.data.workbook.reference` renews them."""

import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..schema.factors import BUILT_IN_FACTORS, UNITS, Factor
from ..schema.settings import SETTING_DECLARATIONS
from ..schema.sheets import SETTINGS, SHEETS
from .describe import COLUMN_HEADINGS, SETTING_HEADINGS, column_rows, setting_row

PAGE = Path(__file__).parents[3] / "docs" / "workbook.md"
_MARK = "<!-- Everything below comes from core/data/schema: python -m core.data.workbook.reference -->"


def renewed(page: str) -> str:
    parts = [page.partition(_MARK)[0] + _MARK, "## Sheets"]
    for sheet in SHEETS.values():
        if sheet is not SETTINGS:
            keys = ", ".join(f"`{key.name}`" for key in sheet.keys)
            about = f"{'Required. ' if sheet.required else ''}{sheet.help} Keys: {keys}."
            parts += [f"### {sheet.name}", about, _table(COLUMN_HEADINGS, column_rows(sheet))]
    parts += [
        "## Settings",
        "The Settings sheet has the columns `setting` and `value`. "
        "On the command line, write `_` for a space.",
        _table(SETTING_HEADINGS, map(setting_row, SETTING_DECLARATIONS.values())),
        "## Built-in emission factors",
        "A row of Factors with the same name replaces one.",
    ]
    for use, unit in UNITS.items():
        factors = [each for each in BUILT_IN_FACTORS if each.use == use]
        parts += [f"By `{use}`, in {unit}, rounded from the {factors[0].source}:", _factor_list(factors)]
    return "\n\n".join(parts) + "\n"


def _factor_list(factors: Iterable[Factor]) -> str:
    def figures(factor: Factor) -> str:
        recycled = "" if factor.recycled == factor.primary else f" (recycled {factor.recycled:g})"
        return f"`{factor.name}` {factor.primary:g}{recycled}"

    return textwrap.fill(", ".join(map(figures, factors)) + ".", 120, break_on_hyphens=False)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *([f"`{name}`", *rest] for name, *rest in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


if __name__ == "__main__":
    PAGE.write_text(renewed(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
