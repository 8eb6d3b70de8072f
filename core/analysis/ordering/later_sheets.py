"""A dataset's rows from a later period on, open to change."""

from collections.abc import Mapping, Sequence

from ...data.dataset import Dataset, Row, Value
from ...data.names import fold
from ...data.periods import period_identity
from ...data.schema.sheets import SHEETS
from ...reading.history.purchases import SHEET as PAST_PURCHASES


class LaterSheets:
    def __init__(self, dataset: Dataset, ahead: Sequence[str]) -> None:
        self.ahead = ahead
        position = {period_identity(label): at for at, label in enumerate(ahead)} | {None: -1}
        self.rows = {
            name: [row for row in rows if name == PAST_PURCHASES or key_of(row.values, "period") in position]
            for name, rows in dataset.tables.items()
        }
        # Labels that are no dates take their order from Demand.
        self.rows["Demand"].sort(key=lambda row: position[key_of(row.values, "period")])
        self._found: dict[str, dict[tuple[object, ...], list[int]]] = {}

    def put(self, sheet: str, keys: Mapping[str, Value], column: str, figure: float) -> None:
        """The figure stands in one row with just these keys, in place of any that such rows gave."""
        rows, same = self.rows.setdefault(sheet, []), self.with_keys(sheet, keys)
        for at in same:
            rows[at] = Row(
                {name: v for name, v in rows[at].values.items() if name != column}, rows[at].places
            )
        if not same:
            same.append(len(rows))
            rows.append(Row(keys))
        rows[same[0]] = Row({**rows[same[0]].values, column: float(f"{figure:.12g}")}, rows[same[0]].places)

    def with_keys(self, sheet: str, keys: Mapping[str, Value]) -> list[int]:
        def identity(values: Mapping[str, Value]) -> tuple[object, ...]:
            return tuple(key_of(values, key.name) for key in SHEETS[sheet].keys)

        if sheet not in self._found:
            self._found[sheet] = {}
            for at, row in enumerate(self.rows.get(sheet, ())):
                self._found[sheet].setdefault(identity(row.values), []).append(at)
        return self._found[sheet].setdefault(identity(keys), [])


def key_of(values: Mapping[str, Value], key: str) -> object:
    name = str(values.get(key, "")).strip()
    if not name:
        return None
    return period_identity(name) if key == "period" else fold(name)
