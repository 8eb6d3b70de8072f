"""Customs (CN) codes: how they are written, and which goods the charge covers."""

import re
from collections.abc import Collection
from typing import Literal

Sector = Literal["cement", "fertilisers", "hydrogen", "iron and steel", "aluminium"]

CODE_LENGTH = 8
NO_CODE = "not covered"
"""What a buyer writes for goods that need no code, because the charge does not cover them."""

# Only some goods under these headings are covered; under the others in the tables, all are.
_PARTLY_COVERED = ("2507", "2601", "2804", "2834", "3105", "7202")
_KAOLIN = "25070020"
_LAST_HEADING = {"72": 29, "73": 26, "76": 16, "77": 0, "00": 0}


def digits_of(code: str) -> str | None:
    """The first eight digits of a code, however it is spaced; None for text that is no code."""
    digits = re.sub(r"^(cn|hs|ex)|[\s.\-]", "", code.strip().casefold())
    return digits[:CODE_LENGTH] if re.fullmatch("[0-9]{2,11}", digits) else None


def spaced(code: str) -> str:
    """As the tariff prints it: 7208 39 00."""
    return " ".join(filter(None, (code[:4], code[4:6], code[6:])))


def says_not_covered(code: str) -> bool:
    return code.strip().casefold() in (NO_CODE, "none")


def sector_of(code: str) -> Sector:
    if code.startswith("2804"):
        return "hydrogen"
    by_chapter: dict[str, Sector] = {
        "25": "cement",
        "28": "fertilisers",
        "31": "fertilisers",
        "76": "aluminium",
    }
    return by_chapter.get(code[:2], "iron and steel")


def is_wholly_covered(start: str) -> bool:
    """Of the start of a covered code: whether every real code that begins so is covered."""
    if start[:4] not in _PARTLY_COVERED:
        return len(start) >= 4
    return len(start) >= (7 if start.startswith(_KAOLIN[:4]) else 6)


def cannot_exist(code: str, covered: Collection[str]) -> bool:
    """Of a code that begins no covered one: whether it is mistyped, and not just other goods."""
    if len(code) >= 4 and not 1 <= int(code[2:4]) <= _LAST_HEADING.get(code[:2], 99):
        return True
    starts = [code[:length] for length in (4, 6) if len(code) > length and is_wholly_covered(code[:length])]
    return any(each.startswith(start) for start in starts for each in covered)
