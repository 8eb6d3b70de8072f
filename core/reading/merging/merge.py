"""One dataset from workbooks and buyers' files, in the order given."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from ...data.dataset import Dataset, Row, Value
from ...data.messages import Place
from ...data.names import fold
from ...data.schema.sheets import SHEETS
from ...data.text.words import listing
from ..checking.likelihood import doubt_large_moves, doubt_low_prices, doubt_no_orders
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..kinds import PAID_TODAY
from .calendar import Calendar
from .currencies import in_quoted_currencies
from .demand import WHOLE_TERM, Source, choose_standby_demand, merge_demand
from .fitting import (
    fit_periods,
    latest_prices,
    only_known,
    spread_over_offers,
)
from .items import Matched, match_items
from .naming import unify_names
from .packs import unpack
from .purchases import date_orders, use_purchases
from .replacing import identity, replace_values
from .rounds import Rounds
from .scorecard import follow_scorecard, scorecard, with_green_criteria
from .sites import fit_sites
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
    today = [Dataset().with_rows("Current plan", todays_orders(own, dataset)) for own in _files(sources)]
    fitted = [_fit(source, dataset, calendar, inquiry) for source in sources]
    offers = list(dict.fromkeys(chain.from_iterable(map(_priced_pairs, fitted))))
    if not offers:
        _explain_no_prices(sources, dataset, inquiry)
    fitted = [
        source if isinstance(source, Dataset) else list(spread_over_offers(source, offers))
        for source in fitted
    ]
    fitted = in_quoted_currencies(fitted, inquiry)
    rounds = Rounds(sources, inquiry)
    for source in fitted:
        dataset = rounds.follow(dataset, _with_offers(dataset, source, calendar, inquiry), source)
    dataset = _without_unpriced(dataset, sources)
    suppliers = names_in(dataset.rows("Offers"), "supplier")
    gone = set(map(fold, {supplier for supplier, _ in offers})) - set(map(fold, suppliers))
    for source in _pool_scorecards([*fitted, *(each for each in today if each.tables)]):
        if isinstance(source, list):
            source = _as_dataset(source, suppliers, calendar, inquiry)
        elif suppliers and source.rows("Scores") and not source.rows("Offers") and source is fitted[0]:
            source = _marks_of(suppliers, source, inquiry)
        for sheet in source.tables.keys() - {"Demand", "Offers", "Earlier bids", *_SCORE_SHEETS}:
            dataset = dataset.with_rows(sheet, replace_values(sheet, dataset.rows(sheet), source.rows(sheet)))
        dataset = follow_scorecard(dataset, source, inquiry)
    tables = {
        name: [
            row
            for row in dataset.rows(name)
            if not gone or _outlasts(name, row) or identity(row, "supplier") not in gone
        ]
        for name in SHEETS
    }
    dataset = Dataset({name: tuple(rows) for name, rows in tables.items() if rows})
    return doubt_no_orders(dataset, _files(sources), inquiry)


def _with_offers(before: Dataset, source: Source, calendar: Calendar, inquiry: Inquiry) -> Dataset:
    """The unit that an earlier price was quoted in goes with that price."""
    rows = source.rows("Offers") if isinstance(source, Dataset) else _joined(source, "Offers")
    if not before.rows("Offers"):
        return before.with_rows("Offers", rows)
    priced = {_offer(row) for row in rows if "price" in row.values}
    kept = _withdraw(before, source, calendar, inquiry).rows("Offers")
    is_quoted = ("quoted unit", "quoted size")
    kept = tuple(
        replace(row, values={k: v for k, v in row.values.items() if k not in is_quoted})
        if "quoted size" in row.values and _offer(row) in priced
        else row
        for row in kept
    )
    return before.with_rows("Offers", replace_values("Offers", kept, rows))


def _outlasts(sheet: str, row: Row) -> bool:
    """What a supplier bid before, and is paid today, stays when it has no offer left."""
    return sheet == "Earlier bids" or (sheet == "Current plan" and "price" in row.values)


def _files(sources: Sequence[Source]) -> list[list[Entry]]:
    return [source for source in sources if isinstance(source, list)]


def aligned(sources: Sequence[Source], inquiry: Inquiry) -> tuple[list[Source], Matched]:
    """With one name and one unit for each thing, and without the figures that the user does not believe."""
    choose_standby_demand(sources, inquiry)
    sources = use_purchases(sources, inquiry)
    matched, files = match_items(sources, inquiry), _files(sources)
    entries = [entry for own in files for entry in own]
    exact = [source for source in sources if isinstance(source, Dataset)]
    for key, home in (("product", "Demand"), ("supplier", "Offers")):
        settled = (
            row
            for each in exact
            for row in (*(each.rows(home) or each.rows("Scores")), *each.rows("Current plan"))
        )
        unify_names(key, home, names_in(settled, key), entries, inquiry)
    fit_sites(sources, inquiry)
    facts = Facts(exact, entries)
    unpack(files, facts.units, inquiry)
    convert_units([entry for own in files for entry in own], facts, inquiry)
    needed = {entry.name("product") for entry in entries if entry.sheet == "Demand"}
    needed.update(names_in((row for each in exact for row in each.rows("Demand")), "product"))
    doubted = set(doubt_large_moves(sources, inquiry))
    if not any(key.startswith("rate:") and each.answer is None for key, each in inquiry.questions.items()):
        doubted |= doubt_low_prices(
            [each for own in files for each in own if each not in doubted], needed, inquiry
        )
    for own in files if doubted else ():
        own[:] = [entry for entry in own if entry not in doubted]
    describe_products(files, facts)
    return list(sources), matched


def _fit(source: Source, demand: Dataset, calendar: Calendar, inquiry: Inquiry) -> Source:
    if isinstance(source, Dataset):
        return source
    entries = [entry for entry in source if entry.sheet not in ("Demand", PAID_TODAY)]
    entries = only_known(entries, "product", names_in(demand.rows("Demand"), "product"), inquiry)
    entries = date_orders(fit_timing(entries, calendar, inquiry), calendar.periods, inquiry)
    if calendar.periods == [WHOLE_TERM]:
        entries = latest_prices(entries, inquiry)
    return fit_periods(fit_validity(entries, calendar, inquiry), calendar, inquiry)


def _priced_pairs(source: Source) -> Iterator[tuple[str, str]]:
    rows = source.rows("Offers") if isinstance(source, Dataset) else source
    return (_pair(row) for row in rows if "price" in row.values)


def _explain_no_prices(sources: Sequence[Source], demand: Dataset, inquiry: Inquiry) -> None:
    priced = [
        each for source in sources if isinstance(source, list) for each in source if "price" in each.values
    ]
    if priced:
        quoted = listing(dict.fromkeys(entry.name("product") for entry in priced), 3)
        needed = listing(names_in(demand.rows("Demand"), "product"), 3)
        problem = f"No price matches the demand: the prices are for {quoted}, and the demand for {needed}."
        inquiry.fault(priced[0].sheet_place, problem, "Name the products and periods alike in both.")


def _pair(row: Row | Entry) -> tuple[str, str]:
    return str(row.values.get("supplier", "")), str(row.values.get("product", ""))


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


def _withdraw(dataset: Dataset, source: Source, calendar: Calendar, inquiry: Inquiry) -> Dataset:
    """ "No bid" takes away the earlier price, for the periods and scenarios that it names."""
    declined = [entry for entry in source if entry.withdrawn] if isinstance(source, list) else []
    if not declined:
        return dataset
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
    if not declined and all("price" in row.values for row in dataset.rows("Offers")):
        return dataset
    priced = {_pair(row) for row in dataset.rows("Offers") if "price" in row.values}
    if not declined and all("price" in row.values or _pair(row) in priced for row in dataset.rows("Offers")):
        return dataset
    # Terms in a buyer's file, such as a seller's stock, mean nothing without a price either.
    declined |= {
        _offer(each.row()) for own in _files(sources) for each in own if each.sheet == "Offers" and priced
    }
    declined -= {(fold(supplier), fold(product)) for supplier, product in priced}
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
    waiting = [entry for entry in entries if entry.sheet == "Open orders"]
    others = [entry for entry in entries if entry.sheet != "Open orders"]
    bidding = only_known(others, "supplier", suppliers, inquiry) + waiting
    # The scales are judged on all suppliers, so that a score does not depend on who happens to bid.
    dataset = scorecard([entry for entry in entries if entry.sheet in _SCORE_SHEETS], calendar, inquiry)
    dataset = with_green_criteria(dataset, inquiry)
    names = {entry.name("supplier") for entry in bidding}
    marked = [row for row in dataset.rows("Scores") if row.values.get("supplier", "") in names]
    dataset = dataset.with_rows("Scores", marked) if marked or not dataset.rows("Scores") else Dataset()
    for sheet in {entry.sheet for entry in bidding} - set(_SCORE_SHEETS):
        dataset = dataset.with_rows(sheet, _joined(bidding, sheet))
    return dataset
