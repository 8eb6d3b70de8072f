"""The demand of all files together. It settles the products and periods for every other sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ...data.dataset import Row
from ...data.messages import Place
from ...data.names import fold
from ...data.periods import period_identity
from ...data.text.words import listing
from ..extracting.entry import Entry, Source, drop, entries_in, files_in, rows_in, sheet_of
from ..gathering import GATHERED, MOST_DAYS
from ..inquiry import Inquiry
from ..kinds import ORDERS
from ..values.amounts import tidy
from ..values.dates import extent_of, is_date
from .calendar import Calendar, kind_of
from .replacing import replace_values

WHOLE_TERM = "Whole term"
_SPREADS = ("The total, spread evenly", "The need in every period")


def choose_standby_demand(sources: Sequence[Source], inquiry: Inquiry) -> None:
    """Keeps the quantities of bids, once for each line, if no file gives other demand."""
    demand = [entry for entry in entries_in(sources) if entry.sheet == "Demand"]
    best = 0 if rows_in(sources, "Demand") else min((entry.standby for entry in demand), default=0)
    needed = {fold(str(row.values.get("product"))) for row in rows_in(sources, "Demand")}
    needed.update(fold(entry.name("product")) for entry in demand if not entry.standby)
    firsts: dict[tuple[object, ...], Entry] = {}
    unlike: list[Entry] = []
    for entry in (each for each in demand if each.standby == (best or 1)):
        key = (
            fold(entry.name("product")),
            period_identity(entry.name("period")),
            entry.name("scenario"),
            entry.name("site"),
        )
        first = firsts.setdefault((entry.place.file, *key), entry)
        if entry.standby == 2 and first.table == entry.table:  # Two lines of one form are both needed.
            firsts |= {} if first is entry else {(entry,): entry}
        elif first.values["demand"] != entry.values["demand"] and (best or key[0] in needed):
            unlike.append(entry)
    _note_standby(list(firsts.values()), unlike, inquiry, is_used=bool(best))
    drop(
        files_in(sources),
        {each for each in demand if each.standby}.difference(firsts.values() if best else ()),
    )


def _note_standby(firsts: list[Entry], unlike: list[Entry], inquiry: Inquiry, *, is_used: bool) -> None:
    if firsts and is_used:
        inquiry.note(
            firsts[0].sheet_place, "Its quantities are the demand, as no other is given.", "assumption"
        )
    if unlike:
        names = listing(dict.fromkeys(each.name("product") for each in unlike), 3)
        fate = (
            "The first is used." if is_used else "If they are a term, head them “Min order” or “Pack size”."
        )
        inquiry.note(unlike[0].place, f"The rows for {names} have different quantities. {fate}", "warning")


def merge_demand(sources: Sequence[Source], inquiry: Inquiry) -> list[Row]:
    given = [
        [each for each in source if each.sheet == "Demand"] if isinstance(source, list) else source
        for source in sources
    ]
    labels = [_periods(_rows(source)) for source in given]
    merged: list[Row] = []
    for source in given:
        calendar = Calendar(_periods(merged))
        if isinstance(source, list):
            _gather_days(source, inquiry)
            own = _periods(_rows(source))
            whole = (
                calendar
                if set(calendar.periods) - {WHOLE_TERM}
                else Calendar(own or next(filter(None, labels), []))
            )
            source = _with_periods(source, calendar, whole.periods, inquiry)
        rows = _rows(source)
        if merged and rows and (merged := _comparable(merged, rows, inquiry)):
            _note_kept_periods(merged, rows, inquiry)
        merged = replace_values("Demand", merged, rows)
    return merged


def _rows(source: Source) -> list[Row]:
    return [entry.row() for entry in source] if isinstance(source, list) else list(source.rows("Demand"))


def _sheet_place(row: Row) -> Place:
    return Place(*next(iter(row.places.values()), Place())[:2])


def _periods(rows: Sequence[Row]) -> list[str]:
    return list(dict.fromkeys(str(row.values["period"]) for row in rows if "period" in row.values))


def _gather_days(entries: list[Entry], inquiry: Inquiry) -> None:
    """Needs on scattered dates are no series of periods, and very many days make too large a plan."""
    labels = {entry.name("period") for entry in entries}
    days = {label: extent[0] for label in labels if is_date(label) and (extent := extent_of(label))}
    if len(days) < max(len(labels), 3):
        return
    ordered = sorted(days.values())
    gaps = {(later - earlier).days for earlier, later in pairwise(ordered)}
    is_scattered = max(gaps) > 4 and any(gap % 7 for gap in gaps) and (ordered[-1] - ordered[0]).days > 31
    options = sorted(GATHERED, key=lambda each: each != ("Months" if is_scattered else "Days"))
    place, text = (
        entries[0].sheet_place,
        f"The demand has {len(days):,} different dates. What are the plan's periods?",
    )
    if len(days) > MOST_DAYS and not is_scattered:
        remedy = "So many make a large plan, and months are usual."
        answer = inquiry.ask(f"periods:{place.file}", place, text, remedy, *options) or "Months"
    else:
        answer = inquiry.offer(f"periods:{place.file}", place, text, *options)
    if pattern := GATHERED[answer]:
        for entry in entries:
            entry.values["period"] = days[entry.name("period")].strftime(pattern)
        inquiry.note(place, f"Its dates are gathered into {answer.lower()}.", "assumption")


def _with_periods(
    entries: list[Entry], calendar: Calendar, periods: list[str], inquiry: Inquiry
) -> list[Entry]:
    timed = []
    for entry in entries:
        if "period" in entry.values:
            same = calendar.same(entry.name("period"))
            if same and kind_of([same]) == kind_of([entry.name("period")]):
                entry.values["period"] = same
            timed.append(entry)
            continue
        quantity = entry.values.get("demand", 0.0)
        if len(periods) > 1 and isinstance(quantity, float):
            text = f"This quantity has no period, but the plan runs over {listing(periods, 3)}. What is it?"
            answer = inquiry.ask(
                f"spread:{entry.table}", entry.place, text, "Add a column “period”.", *_SPREADS
            )
            quantity = quantity if answer == _SPREADS[1] else tidy(quantity / len(periods))
        for period in periods or [WHOLE_TERM]:
            timed.append(replace(entry, values={**entry.values, "period": period, "demand": quantity}))
    return timed


def _comparable(old: list[Row], new: list[Row], inquiry: Inquiry) -> list[Row]:
    """Demand by quarter cannot update demand by month: the same need would be counted twice."""
    if kind_of(_periods(old)) & kind_of(_periods(new)) or not _periods(new):
        return old
    text = "Its periods are of another kind than those of the earlier demand, so it replaces all of that."
    inquiry.note(_sheet_place(new[0]), text, "warning")
    return []


def _note_kept_periods(old: list[Row], new: list[Row], inquiry: Inquiry) -> None:
    covered = set(map(period_identity, _periods(new)))
    if new[0].places and (
        kept := [period for period in _periods(old) if period_identity(period) not in covered]
    ):
        place = _sheet_place(new[0])
        inquiry.note(place, f"It does not cover {listing(kept)}, where the earlier demand stays.", "warning")


def fit_sites(sources: Sequence[Source], inquiry: Inquiry) -> None:
    """Needs at several sites stay apart, where the rest of the data can follow."""
    if not (sited := [entry for entry in entries_in(sources) if "site" in entry.values]):
        return
    first = next((each for each in sited if each.sheet == "Demand"), None)
    if first and (sheet := next(_sheets_without_sites(sources), "")):
        names = listing(dict.fromkeys(each.name("site") for each in sited))
        inquiry.note(
            first.places["site"], f"The needs of {names} are added up, as {sheet} has no sites.", "assumption"
        )
        for entry in sited:
            del entry.values["site"]
    elif needs := {_line(row) for each in sources for row in sheet_of(each, "Demand")}:
        drop(files_in(sources), {each for each in sited if _line(each) not in needs})


def _line(row: Row | Entry) -> tuple[str, str]:
    return fold(str(row.values.get("product"))), fold(str(row.values.get("site", "")))


def _sheets_without_sites(sources: Sequence[Source]) -> Iterator[str]:
    for sheet in ("Demand", "Trucks", *ORDERS, "Products"):
        rows = (row.values for each in sources for row in sheet_of(each, sheet))
        if any("site" not in row and (sheet != "Products" or "opening stock" in row) for row in rows):
            yield sheet
