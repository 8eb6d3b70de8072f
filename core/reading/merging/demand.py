"""The demand of all files together. It settles the products and periods for every other sheet."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ...data.dataset import Dataset, Row
from ...data.messages import Place
from ...data.names import fold
from ...data.periods import period_identity
from ...data.text.words import listing
from ..extracting.entry import Entry
from ..gathering import GATHERED, MOST_DAYS
from ..inquiry import Inquiry
from ..values.amounts import tidy
from ..values.dates import extent_of, is_date
from .calendar import Calendar, kind_of
from .replacing import replace_values

Source = Dataset | list[Entry]
WHOLE_TERM = "Whole term"
_SPREADS = ("The total, spread evenly", "The need in every period")


def choose_standby_demand(sources: Sequence[Source], inquiry: Inquiry) -> None:
    """Keeps the quantities of bids, once for each line, if no file gives other demand."""
    files = [source for source in sources if isinstance(source, list)]
    demand = [entry for entries in files for entry in entries if entry.sheet == "Demand"]
    exact = any(source.rows("Demand") for source in sources if isinstance(source, Dataset))
    best = 0 if exact else min((entry.standby for entry in demand), default=0)
    unused = [entry for entry in demand if entry.standby == 1 and not best]
    if unused or best:
        place = next(entry for entry in demand if entry.standby == (best or 1)).place._replace(
            row=0, column=0
        )
        said = "Its quantities are the demand, as no other is given."
        inquiry.note(
            place,
            said if best else "Its quantities are not used, as other demand is given.",
            "assumption" if best else "info",
        )
    needed = {fold(entry.name("product")) for entry in demand if not entry.standby}
    _note_unlike_offers([each for each in unused if exact or fold(each.name("product")) in needed], inquiry)
    for entries in files if any(entry.standby for entry in demand) else ():
        first: dict[tuple[object, ...], Entry] = {}
        unlike: dict[str, tuple[Entry, Entry]] = {}
        for entry in entries:
            if entry.standby and entry.standby == best:
                key = (
                    fold(entry.name("product")),
                    period_identity(entry.name("period")),
                    entry.name("scenario"),
                )
                if first.setdefault(key, entry).values["demand"] != entry.values["demand"]:
                    unlike.setdefault(entry.name("product"), (first[key], entry))
        if unlike:
            _note_unlike(unlike, inquiry)
        kept = set(first.values())
        entries[:] = [entry for entry in entries if not entry.standby or entry in kept]


def _note_unlike_offers(unused: list[Entry], inquiry: Inquiry) -> None:
    """Rivals who were asked for one need quote for one quantity."""
    firsts: dict[tuple[str, ...], Entry] = {}
    for entry in unused:
        first = firsts.setdefault((entry.table, fold(entry.name("product")), entry.name("period")), entry)
        if first.values["demand"] != entry.values["demand"]:
            text = f"The offers for {entry.name('product')} are for different quantities, which are not used."
            remedy = "If they are a term, head them “Min order”, “Pack size” or “Available”."
            inquiry.note(entry.place, f"{text} {remedy}", "warning")
            return


def _note_unlike(unlike: dict[str, tuple[Entry, Entry]], inquiry: Inquiry) -> None:
    first, entry = next(iter(unlike.values()))
    where = first.place.cell if first.sheet_place == entry.sheet_place else first.place._replace(file="")
    text = f"The quantity of {listing(unlike, 3)} differs from row to row. The first is used, as in {where}."
    inquiry.note(entry.place, text, "warning")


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
