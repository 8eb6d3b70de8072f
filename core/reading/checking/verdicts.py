"""Whether words that we cannot read set the cheapest offer apart from its rivals, for the worse.

We cannot know every word for "withdrawn" or "sold out". But we can see where a file says something of the
winner that it does not say of the others, in the form that a verdict takes.
"""

import re
from typing import NamedTuple

from ...data.messages import Place
from ...data.names import fold
from ..meaning.statuses import has_no_stock, is_a_standing, is_no, is_yes_or_no, says_in_stock, standing_of
from ..values.wording import has_reservation, is_like_a_verdict

_WINS = re.compile(
    r"(lowest|low|successful|winning|preferred) (responsi\w+|bid|tender|quote|supplier)|apparent low|\bl-?1\b"
    r"|\baward|recommend|\bselected\b|^(lowest|cheapest|best|preferred|incumbent|winner)\b",
    re.IGNORECASE,
)
_OF_A_FAULT = re.compile(r"exception|deviation|\blate\b|irregular|conflict", re.IGNORECASE)
_OF_NO_CONDITION = re.compile(
    r"\b(local|[mwds]be|sme|minority|incumbent|(current|existing) (supplier|vendor)|eco|samples?)\b",
    re.IGNORECASE,
)
_COLLECTED = re.compile(r"\b(exw|ex.?works|fca|fob|collect\w*|pick.?up)\b", re.IGNORECASE)
_DELIVERED = re.compile(r"\b(ddp|dap|delivered|fob dest\w*|frei haus)\b", re.IGNORECASE)


class Said(NamedTuple):
    place: Place
    text: str


def only_says_it_won(text: str) -> bool:
    return bool(_WINS.search(text)) and not has_reservation(text)


def sets_apart(text: str, rivals: list[str], label: str = "") -> bool:
    if all(fold(each) == fold(text) for each in rivals):
        return False
    if is_yes_or_no(text):
        return is_no(text) != bool(_OF_A_FAULT.search(label)) and not _OF_NO_CONDITION.search(label)
    if _COLLECTED.search(text) and not _DELIVERED.search(text):
        return any(map(_DELIVERED.search, rivals))
    if has_reservation(text) or is_like_a_verdict(text) or has_no_stock(text):
        return True
    return _is_the_odd_one(text, rivals) and not (_is_fine(text) or only_says_it_won(text))


def _is_the_odd_one(text: str, rivals: list[str]) -> bool:
    """A rival is plainly in order, or all rivals have one text and this is a phrase."""
    rivals_agree = len(rivals) > 1 and len(set(map(fold, rivals))) == 1 and rivals[0]
    is_a_phrase = re.search(r" [a-z]", text) and not re.search(r"\d", text)
    return any(map(_is_fine, rivals)) or bool(rivals_agree and is_a_phrase)


def _is_fine(text: str) -> bool:
    is_live = is_a_standing(text) and standing_of(text) in ("live", "open")
    return is_live or says_in_stock(text) or (is_yes_or_no(text) and not is_no(text))
