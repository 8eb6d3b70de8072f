"""Bids that the buyer has marked as not valid: in a heading, a row of statuses or a footnote."""

import re

from ..cells.grid import text_of
from .meaning import Meaning, Use

NOT_VALID = "The bid is marked as not valid."
_REJECTED = re.compile(
    r"(?:non|not).?(?:responsi|compliant)|disqualified|withdrawn|\brejected\b|late bid", re.IGNORECASE
)
_STATUS = re.compile(r"status|responsive|complian|remark|comment|\bnotes?\b", re.IGNORECASE)
_FOOTNOTE_MARK = re.compile(r"^[*†‡]+|[*†‡]+$")


def says_rejected(text: str) -> bool:
    return bool(_REJECTED.search(text))


def without_footnote_mark(name: str) -> str:
    return _FOOTNOTE_MARK.sub("", name).strip() or name


def leave_out_rejected(meaning: Meaning) -> None:
    bids = [use for use in meaning.values if "supplier" in use.across]
    if not bids:
        return
    table = meaning.survey.table
    lines = [table.line(row) for row in table.body[-40:]]
    remarks = [{at: text_of(cell) for at, cell in line.cells.items()} for line in lines if not line.figures]
    rejected = {use.across["supplier"] for use in bids if _is_rejected(use, remarks, meaning)}
    for use in bids:
        if use.across["supplier"] in rejected:
            use.leave_out(NOT_VALID)


def _is_rejected(use: Use, remarks: list[dict[int, str]], meaning: Meaning) -> bool:
    if any(map(says_rejected, use.profile.labels)):
        return True
    marks = {mark for label in use.profile.labels for mark in _FOOTNOTE_MARK.findall(label)}
    for cells in remarks if meaning.role == "Offers" else ():
        first = next(iter(cells.values()))
        is_status = _STATUS.search(first) or min(cells) >= meaning.survey.table.first_value
        if is_status and says_rejected(cells.get(use.profile.index, "")):
            return True
        if marks.intersection(_FOOTNOTE_MARK.findall(first)[:1]) and says_rejected(" ".join(cells.values())):
            return True
    return False
