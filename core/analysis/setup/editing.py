"""Writing answers into a dataset."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from ...data.dataset import Dataset, Row, Value
from ...data.names import fold
from ...data.schema.settings import SETTING_DECLARATIONS, SettingValue, find_setting
from ...data.schema.sheets import SHEETS

Names = TypeVar("Names", bound=tuple[str, ...])


def with_given_settings(dataset: Dataset, values: Mapping[str, SettingValue]) -> Dataset:
    """As the data's own settings, by key. None takes one away."""
    changed = [SETTING_DECLARATIONS[key] for key in values]
    kept = (
        row for row in dataset.rows("Settings") if find_setting(str(row.values.get("setting"))) not in changed
    )
    added = (
        Row({"setting": setting.column.name, "value": value})
        for setting, value in zip(changed, values.values(), strict=True)
        if value is not None
    )
    return dataset.with_rows("Settings", (*kept, *added))


def with_column(dataset: Dataset, sheet: str, column: str, values: Mapping[Names, Value | None]) -> Dataset:
    """One value for all periods and scenarios, by the sheet's required keys. None takes it away."""
    keys = [key.name for key in SHEETS[sheet].keys]
    named = [key.name for key in SHEETS[sheet].keys if key.required]
    wanted = {tuple(map(fold, names)): (names, value) for names, value in values.items()}
    rows, written = [], set()
    for row in dataset.rows(sheet):
        whose = tuple(fold(str(row.values.get(key, ""))) for key in named)
        if whose not in wanted:
            rows.append(row)
            continue
        cells = {name: each for name, each in row.values.items() if name != column}
        value, holds_always = wanted[whose][1], cells.keys() & keys == set(named)
        if value is not None and holds_always and whose not in written:
            cells[column] = value
            written.add(whose)
        if cells.keys() - keys:
            rows.append(replace(row, values=cells))
    rows += [
        Row({**dict(zip(named, names, strict=True)), column: value})
        for whose, (names, value) in wanted.items()
        if value is not None and whose not in written
    ]
    return dataset.with_rows(sheet, rows)
