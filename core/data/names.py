"""When two names are the same, and which known name a misspelt one resembles."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

_LEGAL_FORM = re.compile(
    r"(?<=[\s,])(inc|incorporated|llc|llp|ltd|limited|corp|corporation|co|company|plc|gmbh|ag|kg|ab|as|a/s|aps"
    r"|oy|bv|nv|sa|sas|sarl|srl|spa|sl|pty|pvt|cie|bros|group|sons|söhne|soehne"
    r"|aş|sp z oo|sro|kft|pte|bhd|ltda)\W*$"
)
_LONGEST_START = 40
"""In words. Every start of a name is kept, which takes the square of its length."""
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u2060\ufeff\xad"))


@lru_cache(maxsize=65536)
def fold(name: str) -> str:
    """The name without the differences of case and spacing that nobody means."""
    if name.isascii():
        return "".join(name.lower().split())
    return "".join(unicodedata.normalize("NFKC", name).casefold().translate(_INVISIBLE).split())


def near_match(name: str, known: Iterable[str]) -> str | None:
    """The known name that was most likely meant. It is for proposing, never for assuming."""
    by_fold = {fold(each): each for each in known}
    matches = difflib.get_close_matches(fold(name), by_fold, n=1, cutoff=0.7)
    return by_fold[matches[0]] if matches else None


def has_legal_form(name: str) -> bool:
    return bool(_LEGAL_FORM.search(name.casefold().replace(".", ""))) and not re.search(
        r"(\d|per|in) ?kg", name
    )


def core_words(name: str) -> tuple[str, ...]:
    """The words of a name without accents, punctuation, leading zeros and legal form."""
    text = re.sub(r"\.(?!\d)", "", name.casefold())
    for _ in range(3):
        text = _LEGAL_FORM.sub("", text).rstrip(" ,&") or text
    text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return tuple(word.lstrip("0") or "0" for word in re.findall(r"[^\W\d_]+|\d+", text) if word != "and")


class Lookalikes:
    """Finds the name that may be the same thing as another, and not just its sibling.

    "Acme" may be "Acme, Inc.", and "120" may be "00120", but "Part 12" is not "Part 13". Names are indexed
    by their ends, so that long lists stay quick.
    """

    def __init__(self, names: Iterable[str]) -> None:
        self._by_end: defaultdict[str, dict[str, tuple[str, ...]]] = defaultdict(dict)
        self._whole: dict[tuple[str, ...], str] = {}
        self._by_start: dict[tuple[str, ...], str] = {}
        for name in names:
            words = core_words(name)
            self._whole.setdefault(words, name)
            for stop in range(1, min(len(words), _LONGEST_START)):
                self._by_start.setdefault(words[:stop], name)
            for end in _ends(words):
                self._by_end[end][name] = words

    def find(self, name: str) -> str | None:
        words = core_words(name)
        if not words or words in self._whole:
            return self._whole.get(words) if words else None
        rivals = {other: its for end in _ends(words) for other, its in self._by_end.get(end, {}).items()}
        likeness = {other: _likeness(words, its) for other, its in list(rivals.items())[:200]}
        if likeness and max(likeness.values()) >= 0.82:
            return max(likeness, key=likeness.__getitem__)
        stops = range(min(len(words) - 1, _LONGEST_START), 0, -1)
        starts = [words[:stop] for stop in stops if len("".join(words[:stop])) > 2]
        longer = self._by_start.get(words) if len("".join(words)) > 2 else None
        return next((self._whole[start] for start in starts if start in self._whole), longer)


def _ends(words: tuple[str, ...]) -> tuple[str, ...]:
    letters, digits = "".join(words), " ".join(word for word in words if word.isdigit())
    return f"{letters[:2]}…{digits}", f"{digits}…{letters[-3:]}", "".join(sorted(letters))


def _likeness(one: tuple[str, ...], other: tuple[str, ...]) -> float:
    a, b = "".join(one), "".join(other)
    if a == b or (sorted(one) == sorted(other) and sum(map(str.isdigit, one)) < 2):
        return 1.0
    if [word for word in one if word.isdigit()] != [word for word in other if word.isdigit()]:
        return 0.0
    # Only the words that differ are compared: "Supplier A" is nothing like "Supplier B".
    a, b = "".join(w for w in one if w not in other), "".join(w for w in other if w not in one)
    return difflib.SequenceMatcher(None, a, b).ratio() + 0.1 if min(len(a), len(b)) > 2 else 0.0


def unknown_name(name: str, known: list[str], otherwise: str) -> str:
    """The remedy for a name that is not known, with the near match if there is one."""
    match = near_match(name, known)
    return (
        f"Did you mean “{match}”? If not, {otherwise}."
        if match
        else f"{otherwise[0].upper()}{otherwise[1:]}."
    )
