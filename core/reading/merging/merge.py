"""One dataset from workbooks and buyers' files, in the order given."""

from collections.abc import Iterable, Iterator, Sequence

from ...data.dataset import Dataset, Row
from ...data.messages import Place
from ...data.names import fold
from ...schema.sheets import SHEETS
from ...text.words import listing
from ..entries.entry import Entry
from ..inquiry import Inquiry
from .calendar import Calendar
from .demand import Source, choose_standby_demand, merge_demand
from .fitting import convert_units, fit_periods, only_known, spread_over_offers
from .naming import unify_names
from .replacing import identity, replace_values
from .scorecard import follow_scorecard, scorecard
from .validity import fit_validity

_SCORE_SHEETS = ("Scores", "Criteria")


def names_in(rows: Iterable[Row], key: str) -> list[str]:
    return list(dict.fromkeys(str(row.values[key]) for row in rows if key in row.values))


def merge(sources: Sequence[Source], inquiry: Inquiry) -> Dataset:
    if len(sources) == 1 and isinstance(sources[0], Dataset):
        return sources[0]
    _align_names(sources, inquiry)
    dataset = Dataset().with_rows("Demand", merge_demand(sources, inquiry))
    calendar = Calendar(names_in(dataset.rows("Demand"), "period"))
    fitted = [_fit(source, dataset, calendar, inquiry) for source in sources]
    prices = [_sheet_rows(source, "Offers", priced=True) for source in fitted]
    if not any(prices):
        _explain_no_prices(sources, dataset, inquiry)
    offers = list(dict.fromkeys(_pair(row) for rows in prices for row in rows))
    fitted = [
        source if isinstance(source, Dataset) else list(spread_over_offers(source, offers))
        for source in fitted
    ]
    for source in fitted:
        dataset = _withdraw(dataset, source, calendar, inquiry)
        dataset = dataset.with_rows(
            "Offers", replace_values("Offers", dataset.rows("Offers"), _sheet_rows(source, "Offers"))
        )
    dataset = _without_unpriced(dataset, sources)
    suppliers = names_in(dataset.rows("Offers"), "supplier")
    gone = {fold(supplier) for supplier, _ in offers} - set(map(fold, suppliers))
    for source in _pool_scorecards(fitted):
        source = source if isinstance(source, Dataset) else _as_dataset(source, suppliers, calendar, inquiry)
        for sheet in SHEETS.keys() - {"Demand", "Offers", *_SCORE_SHEETS}:
            dataset = dataset.with_rows(sheet, replace_values(sheet, dataset.rows(sheet), source.rows(sheet)))
        dataset = follow_scorecard(dataset, source, inquiry)
    tables = {
        name: [row for row in dataset.rows(name) if identity(row, "supplier") not in gone] for name in SHEETS
    }
    return Dataset({name: tuple(rows) for name, rows in tables.items() if rows})


def _align_names(sources: Sequence[Source], inquiry: Inquiry) -> None:
    choose_standby_demand(sources, inquiry)
    entries = [entry for source in sources if isinstance(source, list) for entry in source]
    for key, home in (("product", "Demand"), ("supplier", "Offers")):
        settled = names_in(
            (row for each in sources if isinstance(each, Dataset) for row in each.rows(home)), key
        )
        unify_names(key, home, settled, entries, inquiry)
    convert_units(entries, inquiry)


def _fit(source: Source, demand: Dataset, calendar: Calendar, inquiry: Inquiry) -> Source:
    if isinstance(source, Dataset):
        return source
    entries = [entry for entry in source if entry.sheet != "Demand"]
    entries = only_known(entries, "product", names_in(demand.rows("Demand"), "product"), inquiry)
    return fit_periods(fit_validity(entries, calendar, inquiry), calendar, inquiry)


def _explain_no_prices(sources: Sequence[Source], demand: Dataset, inquiry: Inquiry) -> None:
    priced = [
        each for source in sources if isinstance(source, list) for each in source if "price" in each.values
    ]
    if priced:
        quoted = listing(dict.fromkeys(entry.name("product") for entry in priced), 3)
        needed = listing(names_in(demand.rows("Demand"), "product"), 3)
        problem = f"No price matches the demand: the prices are for {quoted}, and the demand for {needed}."
        inquiry.fault(priced[0].sheet_place, problem, "Name the products and periods alike in both.")


def _pair(row: Row) -> tuple[str, str]:
    return str(row.values.get("supplier", "")), str(row.values.get("product", ""))


def _offer(row: Row) -> tuple[object, object]:
    return identity(row, "supplier"), identity(row, "product")


def _sheet_rows(source: Source, sheet: str, *, priced: bool = False) -> list[Row]:
    rows = (
        source.rows(sheet)
        if isinstance(source, Dataset)
        else _joined(each for each in source if each.sheet == sheet)
    )
    return [row for row in rows if not priced or "price" in row.values]


def _joined(entries: Iterable[Entry]) -> list[Row]:
    """Entries with the same keys share a row, unless they give the same column."""
    rows: list[Entry] = []
    latest: dict[tuple[str, ...], Entry] = {}
    for entry in entries:
        keys = tuple(entry.name(key.name) for key in SHEETS[entry.sheet].keys)
        figures = entry.values.keys() - {key.name for key in SHEETS[entry.sheet].keys}
        if not figures and entry.sheet != "Rules":
            continue
        if keys not in latest or figures & latest[keys].values.keys() or entry.sheet == "Rules":
            latest[keys] = Entry(entry.sheet, {}, {})
            rows.append(latest[keys])
        latest[keys].values |= entry.values
        latest[keys].places |= entry.places
    return [entry.row() for entry in rows]


def _withdraw(dataset: Dataset, source: Source, calendar: Calendar, inquiry: Inquiry) -> Dataset:
    """ "No bid" takes away the earlier price, for the periods and scenarios that it names."""
    declined = [entry for entry in source if entry.withdrawn] if isinstance(source, list) else []
    when: dict[tuple[object, object], set[object]] = {}
    for entry in declined:
        when.setdefault(_offer(entry.row()), set()).add(identity(entry.row(), "period"))
    rows = []
    lost: dict[str, None] = {}
    for row in dataset.rows("Offers"):
        periods = when.get(_offer(row), set())
        if (
            "price" not in row.values
            or not periods
            or ("period" in row.values and not periods & {None, identity(row, "period")})
        ):
            rows.append(row)
            continue
        lost["{1} from {0}".format(*_pair(row))] = None
        rows.append(Row({name: value for name, value in row.values.items() if name != "price"}, row.places))
        if None not in periods and "period" not in row.values:
            kept = {
                name: row.values[name]
                for name in ("supplier", "product", "scenario", "price")
                if name in row.values
            }
            left = (Row(kept | {"period": period}, row.places) for period in calendar.periods)
            rows += [each for each in left if identity(each, "period") not in periods]
    if lost:
        inquiry.note(
            Place(declined[0].place.file), f"It has no bid for {listing(lost)}, so the earlier price is gone."
        )
    return dataset.with_rows("Offers", rows)


def _without_unpriced(dataset: Dataset, sources: Sequence[Source]) -> Dataset:
    """The terms of an offer that was declined go with it."""
    declined = {
        _offer(each.row())
        for source in sources
        if isinstance(source, list)
        for each in source
        if each.withdrawn
    }
    declined -= {_offer(row) for row in dataset.rows("Offers") if "price" in row.values}
    keys = {key.name for key in SHEETS["Offers"].keys}
    rows = (row for row in dataset.rows("Offers") if _offer(row) not in declined)
    return dataset.with_rows("Offers", (row for row in rows if row.values.keys() - keys))


def _pool_scorecards(sources: Sequence[Source]) -> Iterator[Source]:
    """Files that mark different suppliers, or hold only weights, are parts of one scorecard."""
    pool: list[Entry] = []
    for source in sources:
        if isinstance(source, Dataset):
            yield from (pool, source)
            pool = []
            continue
        marks = [entry for entry in source if entry.sheet in _SCORE_SHEETS]
        yield [entry for entry in source if entry.sheet not in _SCORE_SHEETS]
        if {entry.name("supplier") for entry in marks} & {entry.name("supplier") for entry in pool} - {""}:
            yield pool
            pool = []
        pool += marks
    yield pool


def _as_dataset(entries: list[Entry], suppliers: list[str], calendar: Calendar, inquiry: Inquiry) -> Dataset:
    entries = [entry for entry in entries if entry.sheet != "Offers"]
    bidding = only_known(entries, "supplier", suppliers, inquiry)
    # The scales are judged on all suppliers, so that a score does not depend on who happens to bid.
    dataset = scorecard([entry for entry in entries if entry.sheet in _SCORE_SHEETS], calendar, inquiry)
    names = {entry.name("supplier") for entry in bidding}
    marked = [row for row in dataset.rows("Scores") if row.values.get("supplier", "") in names]
    dataset = dataset.with_rows("Scores", marked) if marked or not dataset.rows("Scores") else Dataset()
    for sheet in {entry.sheet for entry in bidding} - set(_SCORE_SHEETS):
        dataset = dataset.with_rows(sheet, _sheet_rows(bidding, sheet))
    return dataset
