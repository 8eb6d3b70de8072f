"""How alike two descriptions of goods are. Words may differ, but sizes and grades must agree."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from math import log
from typing import NamedTuple

_UNITS = "mm|cm|m|km|in|ft|ml|cl|l|mg|g|kg|t|lb|oz|v|kv|w|kw|gsm|um"
_SPELLED_OUT = re.compile(r"(?<=\d) ?(?:(l)(?:it(?:re|er)|tr)s?|(m)et(?:re|er)s?|(in)ch(?:es)?|(kg|lb)s)\b")
_MEASURED = re.compile(rf"(?<=\d) ?({_UNITS})(?=\b|x ?\d)")
_TIMES = re.compile(r"(?<=[\d\]]) ?[x×*] ?(?=\d)")
_TOKEN = re.compile(r"(?:\d+(?:[./]\d+)?|[^\W\d_]+|\[\w+\]|×)+")
_CLOTHING_SIZES = {"xs", "xl", "xxl", "xxxl"}
_STEM = 5
_MOST_RIVALS = 300


class Description(NamedTuple):
    words: frozenset[str]
    sizes: Counter[str]
    """Whatever holds a figure, and letters that stand alone: "m8", "25", "s235jr", "b"."""
    units: dict[str, str]
    """Of the sizes that are given with one."""
    shapes: tuple[tuple[str, ...], ...]
    """Sizes that are multiplied, in their order."""

    @property
    def terms(self) -> set[str]:
        return {*self.words, *self.sizes}


def described(text: str) -> Description:
    said = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    said = re.sub(r"(?<=\d)(?<!\b0),(?=\d{3}(?!\d))", "", said.replace("⁄", "/"))
    said = _SPELLED_OUT.sub(lambda unit: "".join(filter(None, unit.groups())), said)
    said = _TIMES.sub("×", _MEASURED.sub(r"[\1]", re.sub(r"(?<=\d),(?=\d)", ".", said)))
    said = re.sub(r"\b(m|dn|pn) (?=\d)", r"\1", re.sub(r"(\.\d*[1-9])0+(?!\d)|\.0+(?!\d)", r"\1", said))
    words, sizes, units, shapes = set(), Counter[str](), dict[str, str](), []
    for token in _TOKEN.findall(said):
        if token.isalpha() and len(token) > 1 and token not in _CLOTHING_SIZES:
            words.add(token.removesuffix("s")[:_STEM])
            continue
        parts = [part.rstrip("]").partition("[") for part in token.split("×") if part]
        sizes.update(size for size, _, _ in parts)
        units |= {size: unit for size, _, unit in parts if unit}
        if len(parts) > 1:
            shapes.append(tuple(size for size, _, _ in parts))
    return Description(frozenset(words), sizes, units, tuple(shapes))


def sizes_agree(one: Description, other: Description) -> bool:
    """One may say more than the other, but nothing else."""
    if not (one.sizes <= other.sizes or other.sizes <= one.sizes):
        return False
    if any(other.units.get(size, unit) != unit for size, unit in one.units.items()):
        return False
    return all(a[: len(b)] == b[: len(a)] for a, b in zip(one.shapes, other.shapes, strict=False))


class Descriptions:
    """A list to search, indexed by its terms. A term counts the more, the fewer descriptions have it."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._all = [described(text) for text in texts]
        self._having: defaultdict[str, list[int]] = defaultdict(list)
        for at, each in enumerate(self._all):
            for term in each.terms:
                self._having[term].append(at)

    def like(self, text: str) -> list[tuple[float, int]]:
        """The likeness, up to 1, and the position of each that could be the same thing. Best first."""
        sought, rivals = described(text), set[int]()
        for having in sorted((self._having.get(term, []) for term in sorted(sought.terms)), key=len):
            if rivals and len(rivals) + len(having) > _MOST_RIVALS:
                break
            rivals.update(having[:_MOST_RIVALS])
        likeness = {at: self._likeness(sought, self._all[at]) for at in rivals}
        refused = {sought.words & self._all[at].words for at in rivals if not likeness[at]}

        def is_second_best(other: Description) -> bool:
            """A bolt M8x20 is the bolt M8x25 in another size, and so no nut M8."""
            return other.sizes != sought.sizes and any(sought.words & other.words < each for each in refused)

        found = ((likeness[at], at) for at in rivals if likeness[at] and not is_second_best(self._all[at]))
        return sorted(found, key=lambda each: (-each[0], each[1]))

    def _likeness(self, one: Description, other: Description) -> float:
        # Another language shares no word, but then one size alone proves nothing: a nut M8 is no washer M8.
        if not (one.words & other.words or (one.sizes & other.sizes).total() > 1):
            return 0.0
        if not sizes_agree(one, other):
            return 0.0
        ours, theirs = one.terms, other.terms
        return 2 * self._weight(ours & theirs) / (self._weight(ours) + self._weight(theirs))

    def _weight(self, terms: set[str]) -> float:
        """A word that the list never uses tells none of its items from another, so it counts for half."""
        counts = sorted(len(self._having.get(term, ())) for term in terms)
        return sum(
            log(1 + len(self._all) / count) if count else log(1 + len(self._all)) / 2 for count in counts
        )
