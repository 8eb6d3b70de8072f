"""What the user is told about a case that was made from their history."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import timedelta
from itertools import pairwise
from typing import Literal

from ...data.messages import Note, Place
from ...data.text.numbers import number, percent
from ...data.text.words import counted, listing
from .back_test import limit_words
from .months import YEAR, first_day, month_words, year_words
from .purchases import Purchase
from .swings import swings_in
from .year import Year

_OPENING = "Purchase history: "
# A last purchase this many months after the one before, and unusually so, may be a slip of the pen.
_LONG_SILENCE = 6
Level = Literal["warning", "assumption", "info"]
Said = Iterator[tuple[str, Level]]


def history_notes(history: Sequence[Purchase], year: Year, limit: float | None) -> tuple[Note, ...]:
    notes = [Note(_OPENING + text, "assumption") for text in _assumed(year, limit)]
    doubts = (*_coverage(history, year), *_partial_month(history, year))
    notes[1:1] = (Note(_OPENING + text, level) for text, level in doubts)
    swings = swings_in(history, year)
    proposed = {"demand": swings.demand, "price": swings.price}
    if settings := [f"a {name} swing of {percent(value, 0)}" for name, value in proposed.items() if value]:
        reason = swings.reason.removeprefix("In your history, ")
        notes.append(Note(f"{_OPENING}{reason} To plan for that, set {listing(settings)}.", "info"))
    return tuple(notes)


def _assumed(year: Year, limit: float | None) -> Iterator[str]:
    units = sum(sum(months.values()) for months in year.demand.values())
    suppliers = counted(len({supplier for supplier, _ in year.deliveries}), "supplier")
    yield (
        f"the plan for {year_words(year.last_month + YEAR)} repeats what was bought in "
        f"{year_words(year.last_month)}: {number(units)} units of {counted(len(year.demand), 'product')} "
        f"from {suppliers}, each at its average price. Those purchases are also today's orders. "
        "Choose other months under Award › Against today, or with --history-until."
    )
    where = "under Award › Against today, with --history-limit, or for one offer in its “available”"
    yield f"each supplier is taken to sell {limit_words(limit)} of a product. Change that {where}."
    if returned := [line for line in year.lines if line.quantity < 0]:
        products = listing(dict.fromkeys(line.product for line in returned), 3)
        back = f"{number(-sum(line.quantity for line in returned))} units of {products}"
        fate = "They come off their month's demand, down to 0."
        yield f"lines with a negative quantity or total are returns ({back}). {fate}"
    yield from _free_lines(year)


def overlap_notes(repeated: Mapping[Place, int]) -> Iterator[Note]:
    for place, count in repeated.items():
        text = f"{place}: It repeats {counted(count, 'line')} of an earlier table. Each purchase counts once."
        yield Note(text, "warning")


def left_out_notes(rows: Mapping[str, int]) -> Iterator[Note]:
    """For the rows of each sheet that a choice of other months has no place for."""
    if lost := [f"{counted(count, 'row')} of {sheet}" for sheet, count in rows.items() if count]:
        text = (
            f"what names a product, supplier or period that these months lack is left out: {listing(lost)}."
        )
        yield Note(_OPENING + text, "warning")


def is_history_note(note: Note) -> bool:
    return note.text.startswith(_OPENING)


def _coverage(history: Sequence[Purchase], year: Year) -> Said:
    first = history[0].month
    if first > year.months[0]:
        yield (
            f"it begins in {month_words(first)}, so it gives demand for only {year.last_month - first + 1} "
            "of the plan's 12 months. Upload a whole year, or add the other months under Demand.",
            "warning",
        )
    months = sorted({line.month for line in history})
    *gaps, silence = [0, *(later - earlier for earlier, later in pairwise(months))]
    if year.last_month == months[-1] and silence >= max(_LONG_SILENCE, 2 * max(gaps, default=0)):
        latest, before = history[-1], months[-2]
        where = f" ({latest.place})" if any(latest.place) else ""
        yield (
            f"nothing was bought between {month_words(before)} and {month_words(latest.month)}{where}. "
            f"If that date is wrong, correct it or end the history in {month_words(before)}.",
            "warning",
        )


def _partial_month(history: Sequence[Purchase], year: Year) -> Said:
    last = max(line.day for line in history)
    dated_by_month = all(line.day.day == 1 for line in history)
    ends_within = first_day(year.last_month) <= last < first_day(year.last_month + 1) - timedelta(days=1)
    if dated_by_month or not ends_within:
        return
    spend = dict.fromkeys(year.months, 0.0)
    for line in year.lines:
        spend[line.month] += line.spend or 0.0
    last_spend = spend.pop(year.last_month)
    usual = sum(spend.values()) / len(spend)
    text = f"it ends on {last.day} {last:%b %Y}, so that month may be partial"
    effect = f"the demand for {month_words(year.last_month + YEAR)} too low"
    remedy = f"To use whole months, end the history in {month_words(year.last_month - 1)}."
    if 0 <= last_spend < usual / 2:
        share = percent(last_spend / usual, 0)
        yield f"{text} (it has {share} of a usual month's spend), and {effect}. {remedy}", "warning"
    else:
        yield f"{text}, and {effect}. {remedy}", "assumption"


def _free_lines(year: Year) -> Iterator[str]:
    if free := sum(line.quantity for line in year.lines if line.quantity > 0 and not line.spend):
        yield f"{number(free)} units were free or have no price. They count as demand, but in no price."
    unpriced = [pair for pair in year.deliveries if pair not in year.prices]
    if moved := listing((f"{item} from {seller}" for seller, item in unpriced if item in year.rivals), 3):
        fate = "In today's orders, those units come from the product's main supplier."
        yield f"nothing was paid for {moved}, so there is no such offer. {fate}"
    if lost := listing((product for product in year.demand if product not in year.rivals), 3):
        yield f"nothing was paid for {lost}, so the plan has nobody to buy from. Give a price under Offers."
