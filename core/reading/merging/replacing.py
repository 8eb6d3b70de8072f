"""A later file's values replace an earlier one's, however specific the earlier row is."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from ...data.dataset import Row
from ...data.names import fold
from ...data.periods import period_identity
from ...data.schema.settings import find_setting
from ...data.schema.sheets import SHEETS, Sheet


def identity(row: Row, key: str) -> Hashable:
    """None where the key is blank, and so means all."""
    if key not in row.values:
        return None
    text = str(row.values[key])
    setting = find_setting(text) if key == "setting" else None
    return period_identity(text) if key == "period" else setting.key if setting else fold(text)


def without(row: Row, *columns: str) -> Row:
    return Row({name: value for name, value in row.values.items() if name not in columns}, row.places)


def replace_values(name: str, old: Sequence[Row], new: Sequence[Row]) -> list[Row]:
    if not (old and new):
        return [*old, *new]
    sheet = SHEETS[name]
    exact = _exact_keys(sheet)
    loose = [key.name for key in sheet.keys if key.name not in exact and not key.required]
    rivals: defaultdict[tuple[Hashable, ...], list[Row]] = defaultdict(list)
    for row in new:
        rivals[tuple(identity(row, key) for key in exact)].append(row)
    kept, narrowed = [], []
    for row in old:
        values = dict(row.values)
        for rival in rivals.get(tuple(identity(row, key) for key in exact), ()):
            pairs = [(identity(row, key), identity(rival, key)) for key in loose]
            shared = _figures(sheet, rival) & values.keys()
            if all(later in (None, earlier) for earlier, later in pairs):
                values = {} if name == "Rules" else {k: v for k, v in values.items() if k not in shared}
            elif shared and _cross(pairs):
                narrowed.append(_narrowed(rival, row, loose, shared, sheet))
        if len(values) == len(row.values):
            kept.append(row)
        elif _figures(sheet, Row(values)):
            kept.append(Row(values, row.places))
    return [*kept, *new, *narrowed]


def _exact_keys(sheet: Sheet) -> list[str]:
    """A new set of discounts replaces all of an offer's tiers, and a rule only the very same rule."""
    keys = [key.name for key in sheet.keys if key.required or sheet.name == "Rules"]
    return [key for key in keys if key != "from quantity"]


def _figures(sheet: Sheet, row: Row) -> set[str]:
    return set(row.values) - {key.name for key in sheet.keys}


def _cross(pairs: list[tuple[Hashable, Hashable]]) -> bool:
    """One row is for a period and the other for a scenario, so neither would win where they meet."""
    overlap = all(None in pair or pair[0] == pair[1] for pair in pairs)
    return overlap and any(earlier is not None and later is None for earlier, later in pairs)


def _narrowed(rival: Row, row: Row, loose: list[str], shared: set[str], sheet: Sheet) -> Row:
    keys = {key: row.values[key] for key in loose if key in row.values}
    unshared = _figures(sheet, rival) - shared
    return Row(keys | {k: v for k, v in rival.values.items() if k not in unshared}, rival.places)
