"""One dataset from workbooks and buyers' files, in the order given."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ...data.dataset import Dataset, Row, Value
from ...data.messages import Place
from ...data.names import fold
from ...data.schema.sheets import SHEETS
from ...data.text.words import listing
from ..checking.likelihood import doubt_large_moves, doubt_low_prices, doubt_no_orders
from ..entries.common import pair_of
from ..extracting.entry import Entry, Source, drop, entries_in, files_in, rows_in, sheet_of
from ..inquiry import Inquiry
from ..kinds import PAID_TODAY
from .calendar import Calendar
from .currencies import in_quoted_currencies
from .demand import WHOLE_TERM, choose_standby_demand, fit_sites, merge_demand
from .fitting import fit_periods, latest_prices, only_known, spread_over_offers
from .items import Items
from .naming import unify_names
from .packs import unpack
from .purchases import date_orders, use_purchases
from .replacing import identity, replace_values, without
from .rounds import Rounds
from .scorecard import follow_scorecard, scorecard, with_green_criteria
from .timing import fit_timing
from .today import todays_orders
from .units import Facts, convert_units, describe_products
from .validity import fit_validity

_SCORE_SHEETS = ("Scores", "Criteria")


def names_in(rows: Iterable[Row], key: str) -> list[str]:
    return list(map(str, dict.fromkeys([row.values[key] for row in rows if key in row.values])))


def merge(sources: Sequence[Source], inquiry: Inquiry) -> Dataset:
    """Of sources that are `aligned`."""
    if len(sources) == 1 and isinstance(sources[0], Dataset):
        return sources[0]
    dataset = Dataset().with_rows("Demand", merge_demand(sources, inquiry))
    calendar = Calendar(names_in(dataset.rows("Demand"), "period"))
    today = [Dataset().with_rows("Current plan", todays_orders(own, dataset)) for own in files_in(sources)]
    fitted = [_fit(source, dataset, calendar, inquiry) for source in sources]
    offers = {pair_of(a): None for each in fitted for a in sheet_of(each, "Offers") if "price" in a.values}
    if not offers:
        _explain_no_prices(sources, dataset, inquiry)
    fitted = [each if isinstance(each, Dataset) else spread_over_offers(each, offers) for each in fitted]
    fitted, rounds = in_quoted_currencies(fitted, inquiry), Rounds(sources, inquiry)
    for source in fitted:
        dataset = rounds.follow(dataset, _with_offers(dataset, source, calendar, inquiry), source)
    dataset = _with_other_sheets(_without_unpriced(dataset, sources), [*fitted, *today], calendar, inquiry)
    gone = set(map(fold, dict(offers.keys()))) - set(map(fold, names_in(dataset.rows("Offers"), "supplier")))
    return doubt_no_orders(_without_suppliers(dataset, gone), entries_in(sources), inquiry)


def _with_other_sheets(
    dataset: Dataset, sources: list[Source], calendar: Calendar, inquiry: Inquiry
) -> Dataset:
    suppliers = names_in(dataset.rows("Offers"), "supplier")
    for source in _pool_scorecards([each for each in sources if each != Dataset()]):
        if isinstance(source, list):
            source = _as_dataset(source, suppliers, calendar, inquiry)
        elif suppliers and source.rows("Scores") and not source.rows("Offers") and source is sources[0]:
            source = _marks_of(suppliers, source, inquiry)
        for sheet in source.tables.keys() - {"Demand", "Offers", "Earlier bids", *_SCORE_SHEETS}:
            dataset = dataset.with_rows(sheet, replace_values(sheet, dataset.rows(sheet), source.rows(sheet)))
        dataset = follow_scorecard(dataset, source, inquiry)
    return dataset


def _with_offers(before: Dataset, source: Source, calendar: Calendar, inquiry: Inquiry) -> Dataset:
    """The unit that an earlier price was quoted in goes with that price."""
    rows = source.rows("Offers") if isinstance(source, Dataset) else _joined(source, "Offers")
    if not before.rows("Offers"):
        return before.with_rows("Offers", rows)
    priced = {_offer(row) for row in rows if "price" in row.values}
    kept = [
        without(row, "quoted unit", "quoted size")
        if "quoted size" in row.values and _offer(row) in priced
        else row
        for row in _withdraw(before, source, calendar, inquiry)
    ]
    return before.with_rows("Offers", replace_values("Offers", kept, rows))


def _without_suppliers(dataset: Dataset, gone: set[str]) -> Dataset:
    """What a supplier bid before, and is paid today, stays when it has no offer left."""

    def stays(sheet: str, row: Row) -> bool:
        is_past = sheet == "Earlier bids" or (sheet == "Current plan" and "price" in row.values)
        return is_past or identity(row, "supplier") not in gone

    tables = {
        name: tuple(row for row in dataset.rows(name) if not gone or stays(name, row)) for name in SHEETS
    }
    return Dataset({name: rows for name, rows in tables.items() if rows})


def aligned(sources: Sequence[Source], inquiry: Inquiry) -> tuple[list[Source], Items]:
    """With one name and one unit for each thing, and without the figures that the user does not believe."""
    choose_standby_demand(sources, inquiry)
    sources = use_purchases(sources, inquiry)
    items, files, entries = Items(sources, inquiry), files_in(sources), entries_in(sources)
    items.match(entries)
    for key, home in (("product", "Demand"), ("supplier", "Offers")):
        settled = (rows_in(sources, home) or rows_in(sources, "Scores")) + rows_in(sources, "Current plan")
        unify_names(key, home, names_in(settled, key), entries, inquiry)
    fit_sites(sources, inquiry)
    facts = Facts(rows_in(sources, "Products"), entries)
    unpack(files, facts.units, inquiry)
    convert_units(entries_in(sources), facts, inquiry)
    drop(files, set(doubt_large_moves(sources, inquiry)))
    if not any(key.startswith("rate:") and each.answer is None for key, each in inquiry.questions.items()):
        needed = {str(row.values.get("product")) for each in sources for row in sheet_of(each, "Demand")}
        drop(files, doubt_low_prices(entries_in(sources), needed, inquiry))
    for own in files:
        describe_products(own, facts)
    return list(sources), items


def _fit(source: Source, demand: Dataset, calendar: Calendar, inquiry: Inquiry) -> Source:
    if isinstance(source, Dataset):
        return source
    entries = [entry for entry in source if entry.sheet not in ("Demand", PAID_TODAY)]
    entries = only_known(entries, "product", names_in(demand.rows("Demand"), "product"), inquiry)
    entries = date_orders(fit_timing(entries, calendar, inquiry), calendar.periods, inquiry)
    if calendar.periods == [WHOLE_TERM]:
        entries = latest_prices(entries, inquiry)
    return fit_periods(fit_validity(entries, calendar, inquiry), calendar, inquiry)


def _explain_no_prices(sources: Sequence[Source], demand: Dataset, inquiry: Inquiry) -> None:
    if priced := [each for each in entries_in(sources) if "price" in each.values]:
        quoted = listing(dict.fromkeys(entry.name("product") for entry in priced), 3)
        needed = listing(names_in(demand.rows("Demand"), "product"), 3)
        problem = f"No price matches the demand: the prices are for {quoted}, and the demand for {needed}."
        inquiry.fault(priced[0].sheet_place, problem, "Name the products and periods alike in both.")


def _offer(row: Row) -> tuple[object, object]:
    return identity(row, "supplier"), identity(row, "product")


def _joined(entries: Iterable[Entry], sheet: str) -> list[Row]:
    """Entries with the same keys share a row, unless they give the same column."""
    names = [key.name for key in SHEETS[sheet].keys]
    keyed = set(names)
    rows: list[tuple[dict[str, Value], dict[str, Place]]] = []
    latest: dict[tuple[object, ...], tuple[dict[str, Value], dict[str, Place]]] = {}
    for entry in entries:
        if entry.sheet != sheet or (keyed.issuperset(entry.values) and sheet != "Rules"):
            continue
        row = latest.get(keys := tuple(map(entry.values.get, names)))
        if row is None or sheet == "Rules" or not keyed.issuperset(row[0].keys() & entry.values):
            row = latest[keys] = entry.values.copy(), entry.places.copy()
            rows.append(row)
        else:
            row[0].update(entry.values)
            row[1].update(entry.places)
    return [Row(*row) for row in rows]


def _withdraw(dataset: Dataset, source: Source, calendar: Calendar, inquiry: Inquiry) -> Iterator[Row]:
    """ "No bid" takes away the earlier price, for the periods that it names."""
    when: defaultdict[object, dict[object, Entry]] = defaultdict(dict)
    for entry in (each for each in entries_in([source]) if each.withdrawn):
        when[_offer(entry.row())][identity(entry.row(), "period")] = entry
    for row in dataset.rows("Offers"):
        periods = when.get(_offer(row), {}) if when and "price" in row.values else {}
        if not periods or (
            "period" in row.values and periods.keys().isdisjoint((None, identity(row, "period")))
        ):
            yield row
            continue
        file = next(iter(periods.values())).place.file
        offer = " from ".join(pair_of(row)[::-1])
        inquiry.note(Place(file), f"It has no bid for {offer}, so the earlier price is gone.")
        yield without(row, "price")
        if None not in periods and "period" not in row.values:
            price = without(row, *row.values.keys() - {"supplier", "product", "site", "scenario", "price"})
            left = (Row({**price.values, "period": period}, row.places) for period in calendar.periods)
            yield from (each for each in left if identity(each, "period") not in periods)


def _without_unpriced(dataset: Dataset, sources: Sequence[Source]) -> Dataset:
    """The terms of an offer that was declined go with it. Those in a buyer's file need a price too."""
    rows, keys = dataset.rows("Offers"), {key.name for key in SHEETS["Offers"].keys}
    if not (unpriced := [row for row in rows if "price" not in row.values]):
        return dataset
    priced = {_offer(row) for row in rows if "price" in row.values}
    entries = (each for each in entries_in(sources) if each.sheet == "Offers" and (priced or each.withdrawn))
    declined = {_offer(each.row()) for each in entries} - priced
    gone = {id(row) for row in unpriced if keys.issuperset(row.values) or _offer(row) in declined}
    return dataset.with_rows("Offers", (row for row in rows if id(row) not in gone))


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


def _marks_of(suppliers: list[str], scorecard: Dataset, inquiry: Inquiry) -> Dataset:
    """A scorecard that came before any prices also marks suppliers who then do not bid."""
    bidding = set(map(fold, suppliers))
    others = [name for name in names_in(scorecard.rows("Scores"), "supplier") if fold(name) not in bidding]
    if others:
        inquiry.note(Place(), f"The marks of suppliers who offer nothing are left out: {listing(others)}.")
    return scorecard.with_rows(
        "Scores", (row for row in scorecard.rows("Scores") if identity(row, "supplier") in bidding)
    )


def _as_dataset(entries: list[Entry], suppliers: list[str], calendar: Calendar, inquiry: Inquiry) -> Dataset:
    entries = [entry for entry in entries if entry.sheet != "Offers"]
    bidding = only_known([a for a in entries if a.sheet != "Open orders"], "supplier", suppliers, inquiry)
    # The scales are judged on all suppliers, so that a score does not depend on who happens to bid.
    dataset = scorecard([entry for entry in entries if entry.sheet in _SCORE_SHEETS], calendar, inquiry)
    dataset, names = with_green_criteria(dataset, inquiry), {entry.name("supplier") for entry in bidding}
    marked = [row for row in dataset.rows("Scores") if row.values.get("supplier", "") in names]
    dataset = dataset.with_rows("Scores", marked) if marked or not dataset.rows("Scores") else Dataset()
    for sheet in {entry.sheet for entry in entries}.difference(_SCORE_SHEETS):
        dataset = dataset.with_rows(sheet, _joined(entries if sheet == "Open orders" else bidding, sheet))
    return dataset
