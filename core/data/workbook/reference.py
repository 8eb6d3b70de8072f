"""The reference tables of docs/workbook.md. `python -m core.data.workbook.reference` renews them."""

import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..schema.column import Column
from ..schema.factors import BUILT_IN_FACTORS, UNITS, Factor
from ..schema.settings import SETTING_DECLARATIONS
from ..schema.sheets import SETTINGS, SHEETS, Sheet
from ..text.words import listing
from .describe import default_text, setting_row, unit_text

PAGE = Path(__file__).parents[3] / "docs" / "workbook.md"
_MARK = "<!-- Everything below comes from core/data/schema: python -m core.data.workbook.reference -->"
_COMMON_KEYS = ("supplier", "product", "site", "period", "scenario")


def renewed(page: str) -> str:
    parts = [page.partition(_MARK)[0] + _MARK]
    for sheet in SHEETS.values():
        if sheet is not SETTINGS:
            parts += _sheet(sheet)
    settings = ((each.column, setting_row(each)[-1]) for each in SETTING_DECLARATIONS.values())
    parts += [
        "## Settings",
        "The Settings sheet has the columns `setting` and `value`.",
        "\n".join(_entry(*each) for each in settings),
        "## Built-in emission factors",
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


def _sheet(sheet: Sheet) -> Iterator[str]:
    keys = ", ".join(f"**`{key.name}`**" if key.required else f"`{key.name}`" for key in sheet.keys)
    yield from (f"### {sheet.name}", f"{sheet.help} Keys: {keys}.")
    groups: dict[tuple[str, ...], list[str]] = {(): []}
    for column in sheet.columns.values():
        if column.name not in _COMMON_KEYS:
            groups.setdefault(column.same_across, []).append(_entry(column, default_text(column)))
    for same_across, entries in groups.items():
        if same_across:
            yield f"The same in every {listing(same_across)}:"
        if entries:
            yield "\n".join(entries)


def _entry(column: Column, default: str) -> str:
    """What goes without saying is left out, as the page's legend tells."""
    unit = unit_text(column).replace(" (5 % is 0.05)", "")
    is_plain = default in ("0", "none", "all") or column.required
    facts = "; ".join(filter(None, (unit, "" if is_plain else default)))
    name = f"`{column.name}`{'†' if column.grows else ''}{f' [{facts}]' if facts else ''}"
    return f"- {name}: {column.help.removesuffix(' Leave it blank to mean all.')}"


if __name__ == "__main__":
    PAGE.write_text(renewed(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
