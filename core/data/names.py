"""When two names are the same, and which known name a misspelt one resembles."""

import difflib
import unicodedata
from collections.abc import Iterable


def fold(name: str) -> str:
    """The name without the differences of case and spacing that nobody means."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def near_match(name: str, known: Iterable[str]) -> str | None:
    """The known name that was most likely meant. It is for proposing, never for assuming."""
    by_fold = {fold(each): each for each in known}
    matches = difflib.get_close_matches(fold(name), by_fold, n=1, cutoff=0.7)
    return by_fold[matches[0]] if matches else None
