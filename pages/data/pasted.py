"""A table that was copied from a spreadsheet, a message or a PDF."""

import re

from core.reading.cells.opening import Upload

_RULE = re.compile(r"[\s|+:]*[-=_]{3}[-=_\s|+:]*")


def pasted(text: str, name: str = "Pasted table") -> Upload:
    """As a text file. Spreadsheets copy with tabs; elsewhere, bars or runs of spaces part the columns."""
    lines = [line for line in text.strip("\r\n").splitlines() if not _RULE.fullmatch(line)]
    if "\t" not in text:
        lines = [re.sub(r"^\s*\||\|\s*$", "", line) for line in lines]
        if not any("|" in line or ";" in line for line in lines):
            lines = _at_gaps(lines)
    return Upload(name, "\n".join(lines).encode())


def _at_gaps(lines: list[str]) -> list[str]:
    """Columns that line up are cut where all lines are blank, so that an empty cell keeps its place."""
    split = [re.split(r"\s{2,}", line.strip()) for line in lines]
    table = [line for line, cells in zip(lines, split, strict=True) if len(cells) > 1]
    used = "".join(
        " x"[any(line[at : at + 1].strip() for line in table)]
        for at in range(max(map(len, table), default=0))
    )
    spans = [found.span() for found in re.finditer("x+( x+)*", used)]
    if len(spans) == max(map(len, split), default=0):
        split = [
            [line[start:stop].strip() for start, stop in spans] if len(cells) > 1 else cells
            for line, cells in zip(lines, split, strict=True)
        ]
    return ["\t".join(cells) for cells in split]
