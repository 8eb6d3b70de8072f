"""CSV that a spreadsheet opens as it is, with no formula."""

import re

import pandas as pd

# Some programs trim leading space, or take full-width signs for the ordinary ones.
_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
# Where the list separator is a semicolon, Excel starts a new cell there whatever the quotes say.
_FORMULA_AFTER_SEPARATOR = re.compile(r"(?<=[;\t\r\n])(?=[ \"]*[=+\-@])")


def safe_csv(frame: pd.DataFrame) -> bytes:
    """UTF-8 with the mark that Excel needs. Text that would be a formula gets a leading apostrophe."""
    rows = [list(map(_defused, row)) for row in frame.to_numpy(object)]
    safe = pd.DataFrame(rows, columns=list(map(_defused, frame.columns)), dtype=object)
    return safe.to_csv(index=False, lineterminator="\r\n").encode("utf-8-sig", "replace")


def _defused(value: object) -> object:
    if not isinstance(value, str):
        return value
    text = _FORMULA_AFTER_SEPARATOR.sub("'", value)
    return "'" + text if _FORMULA_START.match(text) else text
