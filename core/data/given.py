"""Values as the tables give them: before validation, scenarios, interest and exchange rates."""

from collections import defaultdict
from collections.abc import Hashable

from .dataset import Dataset, Row, Value
from .names import fold
from .periods import period_identity
from .schema.sheets import SHEETS

_OWNERS = ("supplier", "product")


class Given:
    """Looks up Offers, Suppliers or Products. As in a plan, the row with the most keys filled wins."""

    def __init__(self, dataset: Dataset, sheet: str) -> None:
        self._owners = [key for key in _OWNERS if key in SHEETS[sheet].columns]
        self._rows: defaultdict[tuple[str, ...], list[Row]] = defaultdict(list)
        for row in dataset.rows(sheet):
            self._rows[tuple(name_in(row, key) for key in self._owners)].append(row)

    def rows(self, *owners: str) -> list[Row]:
        """`owners` are the supplier and the product, or the one of them that the sheet has."""
        return self._rows.get(tuple(map(fold, owners)), [])

    def value(self, column: str, *owners: str, site: str = "", period: str = "") -> Value | None:
        """Without a `period`, only what holds for all periods. A row for one scenario never counts."""
        wanted: dict[str, Hashable] = {"site": fold(site), "period": period and period_identity(period)}
        best, most = None, -1
        for row in self.rows(*owners):
            if column in row.values and not name_in(row, "scenario"):
                keys = {key: identity for key in wanted if (identity := _identity(row, key))}
                if keys.items() <= wanted.items() and len(keys) >= most:
                    best, most = row.values[column], len(keys)
        return best

    def text(self, column: str, *owners: str, site: str = "", period: str = "") -> str:
        value = self.value(column, *owners, site=site, period=period)
        return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value).strip()

    def figure(self, column: str, *owners: str, site: str = "", period: str = "") -> float | None:
        return figure_of(self.value(column, *owners, site=site, period=period))


def figure_of(value: Value | None) -> float | None:
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else None


def as_quoted(figure: float) -> float:
    """Without the noise of a change of unit, so that 0.78 times 1,000 is 780."""
    return float(f"{figure:.12g}")


def name_in(row: Row, key: str) -> str:
    """Folded, and empty for a blank."""
    return fold(str(row.values.get(key, "")))


def setting_in(dataset: Dataset, name: str) -> Value | None:
    rows = (row for row in reversed(dataset.rows("Settings")) if name_in(row, "setting") == fold(name))
    return next((row.values.get("value") for row in rows), None)


def _identity(row: Row, key: str) -> Hashable:
    name = name_in(row, key)
    return period_identity(str(row.values[key])) if name and key == "period" else name
