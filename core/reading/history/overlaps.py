"""Two exports of one history often share some months."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from ...data.messages import Place
from ...data.names import fold
from .purchases import Purchase


def without_overlaps(purchases: Iterable[Purchase]) -> tuple[list[Purchase], dict[Place, int]]:
    """The lines, each once, and for each file or sheet how many it repeated of an earlier one's.

    Two sites can place the same order on the same day. So lines are repeats only where they are most of a
    table's lines in the days that the earlier ones cover.
    """
    tables: defaultdict[Place, list[Purchase]] = defaultdict(list)
    for line in purchases:
        tables[Place(line.place.file, line.place.sheet)].append(line)
    kept: list[Purchase] = []
    repeated = {}
    for place, lines in tables.items():
        fresh = _not_among(kept, lines) if kept else lines
        if repeats := len(lines) - len(fresh):
            first, last = min(line.day for line in kept), max(line.day for line in kept)
            if 2 * repeats > sum(first <= line.day <= last for line in lines):
                lines, repeated[place] = fresh, repeats
        kept += lines
    return kept, repeated


def _not_among(earlier: list[Purchase], lines: list[Purchase]) -> list[Purchase]:
    unmatched, fresh = Counter(map(_identity, earlier)), []
    for line in lines:
        unmatched[_identity(line)] -= 1
        if unmatched[_identity(line)] < 0:
            fresh.append(line)
    return fresh


def _identity(line: Purchase) -> tuple[object, ...]:
    return fold(line.supplier), fold(line.product), line.day, line.quantity, round(line.spend or 0.0, 2)
