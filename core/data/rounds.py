"""The rounds of a tender. Offers holds each supplier's latest bid, and Earlier bids those that it replaced.

Earlier bids holds, under a round's number, all the prices of a supplier that stood when that round ended.
A supplier who sat a round out has nothing under it, since its prices did not change.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable

from .dataset import Dataset, Row, Value
from .names import fold
from .periods import period_identity

SHEET = "Earlier bids"
_KEYS = ("supplier", "product", "site", "period", "scenario")
_BID = ("price", "currency")


def current_round(dataset: Dataset, supplier: str | None = None) -> int:
    """That of the supplier's latest bid, or of anybody's."""
    rows = dataset.rows(SHEET) if supplier is None else _by_supplier(dataset.rows(SHEET))[fold(supplier)]
    return 1 + max(map(_round, rows), default=0)


def rebidders(before: Dataset, after: Dataset) -> list[str]:
    """Those who have another price than before for something. Adding items to a bid is no new bid."""
    old, new = (_by_supplier(each.rows("Offers")) for each in (before, after))
    return [
        str(rows[0].values["supplier"])
        for supplier, rows in old.items()
        if supplier in new and not _prices(rows).items() <= _prices(new[supplier]).items()
    ]


def keep_round(
    before: Dataset, after: Dataset, suppliers: Collection[str] | None = None, number: int | None = None
) -> Dataset:
    """`after`, with the prices that these suppliers (by default, all `rebidders`) had `before` kept.

    A correction is no round: leave its supplier out. `number` is the round of the new bids where that is
    known, as from a form. A second bid in the same round then counts as a correction.
    """
    old, new = (_by_supplier(each.rows("Offers")) for each in (before, after))
    earlier, kept = _by_supplier(after.rows(SHEET)), list(after.rows(SHEET))
    for supplier in dict.fromkeys(map(fold, rebidders(before, after) if suppliers is None else suppliers)):
        last = 1 + max(map(_round, earlier[supplier]), default=0)
        if number is None or number > last:
            ended = last if number is None else number - 1
            kept += (_kept(row, ended, _BID) for row in old.get(supplier, ()) if row.values.keys() & _BID)
    if ended := max(map(_round, kept), default=0):
        # A row without a price says that a latecomer had no bid until now.
        latecomers = (rows for supplier, rows in new.items() if supplier not in old and not earlier[supplier])
        kept += (_kept(rows[0], ended, ()) for rows in latecomers)
    return after.with_rows(SHEET, kept)


def as_correction(dataset: Dataset, supplier: str) -> Dataset:
    """The supplier's latest bid was no round after all, so the prices that it replaced are forgotten."""
    last = (fold(supplier), current_round(dataset, supplier) - 1)
    return dataset.with_rows(
        SHEET, (row for row in dataset.rows(SHEET) if (_whose(row), _round(row)) != last)
    )


def at_round(dataset: Dataset, number: int) -> Dataset:
    """With the prices that stood when that round ended, and everything else as it is now."""
    stood: dict[str, list[Row]] = {}
    for supplier, rows in _by_supplier(dataset.rows(SHEET)).items():
        if later := {_round(row) for row in rows if _round(row) >= number}:
            first = min(later)
            stood[supplier] = [_without(row, "round") for row in rows if _round(row) == first]
    terms = (_without(row, *_BID) if _whose(row) in stood else row for row in dataset.rows("Offers"))
    return dataset.with_rows("Offers", (*terms, *(row for rows in stood.values() for row in rows)))


def _by_supplier(rows: Iterable[Row]) -> defaultdict[str, list[Row]]:
    found = defaultdict(list)
    for row in rows:
        if "supplier" in row.values:
            found[_whose(row)].append(row)
    return found


def _whose(row: Row) -> str:
    return fold(str(row.values.get("supplier", "")))


def _round(row: Row) -> int:
    """0 for what is no number, which validation reports."""
    try:
        return int(float(row.values.get("round", 0)))
    except (ValueError, OverflowError):
        return 0


def _prices(rows: Iterable[Row]) -> dict[Hashable, Value]:
    def key(row: Row) -> Hashable:
        names = (fold(str(row.values.get(name, ""))) for name in ("product", "site", "scenario", "currency"))
        return *names, "period" in row.values and period_identity(str(row.values["period"]))

    return {key(row): row.values["price"] for row in rows if "price" in row.values}


def _kept(row: Row, number: int, figures: Collection[str]) -> Row:
    cells = {name: value for name, value in row.values.items() if name in _KEYS or name in figures}
    return Row({"round": float(number), **cells}, row.places if figures else {})


def _without(row: Row, *columns: str) -> Row:
    return Row({name: value for name, value in row.values.items() if name not in columns}, row.places)
