"""A line is matched by the buyer's number, by what was confirmed before, or by a proposal to confirm."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from ...data.names import fold
from .descriptions import Descriptions, described, sizes_agree

_LEAST_LIKENESS = 0.45
_CLEAR_LEAD = 0.02
_MOST_CANDIDATES = 5


class Item(NamedTuple):
    number: str
    """The buyer's name for it, which is its description where it has no number."""
    description: str = ""
    unit: str = ""


class Line(NamedTuple):
    key: str
    """What the supplier calls it, by which a confirmed match is found again."""
    description: str = ""
    numbers: tuple[str, ...] = ()
    """Its cells that may hold the buyer's number, the likeliest first."""


class Match(NamedTuple):
    line: Line
    item: Item | None
    by: Literal["number", "confirmed", "proposed", ""]
    """The buyer's own description counts as their number. It can be confirmed that a line is no item."""
    candidates: tuple[Item, ...] = ()
    """The likeliest first."""

    @property
    def sizes_differ(self) -> bool:
        """The line bears the item's number, but describes something else."""
        if self.by != "number" or not self.item:
            return False
        return not sizes_agree(described(self.line.description), described(self.item.description))


class _Names:
    """Finds an item by a name that only it has, at need without leading zeros and punctuation."""

    def __init__(self, named: Iterable[tuple[str, Item]]) -> None:
        self._exact: dict[str, Item | None] = {}
        self._loose: dict[str, Item | None] = {}
        for name, item in named:
            for index, key in ((self._exact, fold(name)), (self._loose, self._bare(name))):
                if key:
                    index[key] = item if index.get(key, item) == item else None

    @staticmethod
    def _bare(name: str) -> str:
        # Between two figures a mark matters: 1.5 is not 15.
        return re.sub(r"(?<!\d)[-_./]|[-_./](?!\d)|^0+(?=\d)", "", fold(name))

    def find(self, name: str) -> Item | None:
        return self._exact.get(fold(name)) or self._loose.get(self._bare(name))


def number_column(columns: Mapping[int, Sequence[str]], items: Sequence[Item]) -> int | None:
    """The column that holds the buyer's numbers, whatever its heading.

    Short figures are met by chance, in a count of the lines or a quantity, so they prove nothing.
    """
    names = _Names((item.number, item) for item in items)
    best, most = None, 0
    for at, cells in columns.items():
        values = set(filter(None, cells))
        found = {item for a in values if not re.fullmatch(r"\d{1,3}", a) and (item := names.find(a))}
        if len(found) > most and 2 * len(found) >= min(len(values), len(items)):
            best, most = at, len(found)
    return best


def match_lines(
    lines: Sequence[Line], items: Sequence[Item], confirmed: Mapping[str, str] | None = None
) -> list[Match]:
    """In the order of `lines`. `confirmed` gives an item's number by a line's key, or "" for no item."""
    numbers = _Names((item.number, item) for item in items)
    descriptions = _Names((item.description, item) for item in items)
    said = {fold(key): number for key, number in (confirmed or {}).items()}
    matches: dict[Line, Match] = {}
    for line in dict.fromkeys(lines):
        told = said.get(fold(line.key))
        if item := next(filter(None, map(numbers.find, line.numbers)), None):
            matches[line] = Match(line, item, "number")
        elif told is not None and ((item := numbers.find(told)) or not told):
            matches[line] = Match(line, item, "confirmed")
        elif item := numbers.find(text := line.description or line.key) or descriptions.find(text):
            matches[line] = Match(line, item, "number")
    taken = {match.item for match in matches.values()}
    if rest := [line for line in dict.fromkeys(lines) if line not in matches]:
        matches |= _proposed(rest, items, taken)
    return [matches[line] for line in lines]


def _proposed(lines: Sequence[Line], items: Sequence[Item], taken: set[Item | None]) -> dict[Line, Match]:
    """The closest pairs go first, and each item goes once. A tie between two items proposes neither."""
    index = Descriptions([item.description or item.number for item in items])
    alike = {a: [(share, items[at]) for share, at in index.like(a.description or a.key)] for a in lines}
    matches, used = {}, set(taken)
    for line in sorted(lines, key=lambda each: -alike[each][0][0] if alike[each] else 0):
        (first, item), (second, _), *_ = [*alike[line], (0.0, None), (0.0, None)]
        candidates = tuple(each for _, each in alike[line][:_MOST_CANDIDATES])
        is_clear = first >= _LEAST_LIKENESS and first - second > _CLEAR_LEAD and item not in used
        matches[line] = Match(line, item if is_clear else None, "proposed" if is_clear else "", candidates)
        used.add(matches[line].item)
    return matches


def too_few(matches: Sequence[Match], items: Sequence[Item]) -> bool:
    """Under half of the lines are matched, and it is no catalogue that covers most of the need.

    Lines that the buyer has said are none of their items do not count.
    """
    counted = {match for match in matches if match.item or match.by != "confirmed"}
    matched = [match.item for match in counted if match.item]
    return 2 * len(matched) < len(counted) and 2 * len(set(matched)) <= len(items)
