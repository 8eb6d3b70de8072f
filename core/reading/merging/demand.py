"""The demand of all files together. It settles the products and periods for every other sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ...data.dataset import Row
from ...data.messages import Place
from ...data.names import fold
from ...data.periods import period_identity
from ...data.text.words import listing
from ..entries.common import grouped, pair_of
from ..entries.loose import need_of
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
    standby = (each for each in demand if each.standby == (best or 1))
    lines = list(grouped(standby, lambda each: (each.place.file, *need_of(each))).values())
    # Two lines of one form are both needed.
    again = {each: own[0] for own in lines for each in own[1:] if best != 2 or each.table != own[0].table}
    if best:
        text = "Its quantities are the demand, as no other is given."
        inquiry.note(lines[0][0].sheet_place, text, "assumption")
    drop(files_in(sources), {*again, *(each for each in demand if each.standby != best)})
    fate = "The first is used." if best else "If they are a term, head them “Min order” or “Pack size”."
    _note_unlike(again, sources, fate, inquiry)


def _note_unlike(again: dict[Entry, Entry], sources: Sequence[Source], fate: str, inquiry: Inquiry) -> None:
    unlike = [each for each, first in again.items() if each.values["demand"] != first.values["demand"]]
    needed = {fold(pair_of(row)[1]) for each in sources if unlike for row in sheet_of(each, "Demand")}
    if unlike := [each for each in unlike if fold(each.name("product")) in needed]:
        names = listing(dict.fromkeys(each.name("product") for each in unlike), 3)
        inquiry.note(unlike[0].place, f"The rows for {names} have different quantities. {fate}", "warning")


def merge_demand(sources: Sequence[Source], inquiry: Inquiry) -> list[Row]:
    given = [sheet_of(source, "Demand") for source in sources]
    first, merged = next(filter(None, map(_periods, given)), []), list[Row]()
    for own in filter(None, given):
        rows = [each for each in own if isinstance(each, Row)]
        if entries := [each for each in own if isinstance(each, Entry)]:
            _gather_days(entries, inquiry)
            calendar = Calendar(_periods(merged))
            whole = calendar if set(calendar.periods) - {WHOLE_TERM} else Calendar(_periods(entries) or first)
            rows = [each.row() for each in _with_periods(entries, calendar, whole.periods, inquiry)]
        merged = replace_values("Demand", _comparable(merged, rows, inquiry) if merged else [], rows)
    return merged


def _comparable(old: list[Row], new: list[Row], inquiry: Inquiry) -> list[Row]:
    """Demand by quarter cannot update demand by month: the same need would be counted twice."""
    place, periods = Place(*next(iter(new[0].places.values()), Place())[:2]), _periods(new)
    if periods and kind_of(_periods(old)).isdisjoint(kind_of(periods)):
        text = "Its periods are of another kind than those of the earlier demand, so it replaces all of that."
        inquiry.note(place, text, "warning")
        return []
    covered = set(map(period_identity, periods))
    if new[0].places and (kept := [each for each in _periods(old) if period_identity(each) not in covered]):
        inquiry.note(place, f"It does not cover {listing(kept)}, where the earlier demand stays.", "warning")
    return old


def _periods(rows: Sequence[Row | Entry]) -> list[str]:
    return list(dict.fromkeys(str(row.values["period"]) for row in rows if "period" in row.values))


def _gather_days(entries: list[Entry], inquiry: Inquiry) -> None:
    """Needs on scattered dates are no series of periods, and very many days make too large a plan."""
    labels = {entry.name("period") for entry in entries}
    days = {label: extent[0] for label in filter(is_date, labels) if (extent := extent_of(label))}
    if len(days) < max(len(labels), 3):
        return
    gaps = [(later - earlier).days for earlier, later in pairwise(sorted(days.values()))]
    is_scattered = max(gaps) > 4 and any(gap % 7 for gap in gaps) and sum(gaps) > 31
    options = sorted(GATHERED, key=lambda each: each != ("Months" if is_scattered else "Days"))
    place, text = entries[0].sheet_place, f"The demand has {len(days):,} different dates."
    key, text = f"periods:{place.file}", f"{text} What are the plan's periods?"
    if len(days) > MOST_DAYS and not is_scattered:
        answer = inquiry.ask(key, place, text, "So many make a large plan, and months are usual.", *options)
    else:
        answer = inquiry.offer(key, place, text, *options)
    if pattern := GATHERED[answer := answer or "Months"]:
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
            key, remedy = f"spread:{entry.table}", "Add a column “period”."
            answer = inquiry.ask(key, entry.place, text, remedy, *_SPREADS)
            quantity = quantity if answer == _SPREADS[1] else tidy(quantity / len(periods))
        for period in periods or [WHOLE_TERM]:
            timed.append(replace(entry, values={**entry.values, "period": period, "demand": quantity}))
    return timed


def fit_sites(sources: Sequence[Source], inquiry: Inquiry) -> None:
    """Needs at several sites stay apart, where the rest of the data can follow."""
    if not (sited := [entry for entry in entries_in(sources) if "site" in entry.values]):
        return
    first = next((each for each in sited if each.sheet == "Demand"), None)
    if first and (sheet := next(_sheets_without_sites(sources), "")):
        names = listing(dict.fromkeys(each.name("site") for each in sited))
        text = f"The needs of {names} are added up, as {sheet} has no sites."
        inquiry.note(first.places["site"], text, "assumption")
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
