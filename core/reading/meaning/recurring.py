"""A product on several rows of a list with quantities: rival offers for one need, or several needs."""

from collections import Counter, defaultdict
from itertools import pairwise

from ...data.text.words import listing
from ..extracting.lines import Line, Lines
from ..inquiry import Inquiry, Level
from ..kinds import VALIDITY
from ..recipe import LINE, RowUse
from ..values.numbers import number_in
from .meaning import Meaning

_TELL_PRICES_APART = ("site", "period", "scenario", "from quantity", "measure", *VALIDITY)
_MOST_ROWS = 5000
_RIVALS_OR_NEEDS = ("Rival offers for one need", "Needs of their own")


def name_recurring(meaning: Meaning, inquiry: Inquiry) -> list[RowUse]:
    """A name of its own for each line that is bought although another has its product."""
    is_a_list = meaning.role == "Offers" and meaning.using("demand") and not meaning.runs_across("supplier")
    is_open = is_a_list and not meaning.survey.is_needed and len(meaning.lines) <= _MOST_ROWS
    if not (is_open if (apart := meaning.said.apart) is None else apart):
        return []
    rows = [row for row in Lines(meaning.table.grid, meaning.recipe) if row.use == LINE]
    by_product, known = defaultdict(list), meaning.survey.known
    for row in rows:
        by_product[row.label("product")].append(row)
    # A rival's quote would name the same lines by other rows.
    elsewhere = {name for name in by_product if known.has("product", name)}
    repeated = [a for name, a in by_product.items() if a[1:] and name not in elsewhere]
    repeated = [own for own in repeated if not _are_told_apart(own)]
    is_added_up = bool(repeated) and _is_added_up(meaning, rows)
    if apart:
        elsewhere = {name for name in elsewhere if not known.has("need", name)}
        repeated = [own for name, own in by_product.items() if own[1:] or name in elsewhere]
    if apart or (is_added_up and not _are_rivals(meaning, repeated, rows, inquiry)):
        lines = {row.index: f"row {row.index + 1}" for own in repeated for row in own}
    else:
        needs = (own for own in repeated if _one_seller_repeats(meaning, own) and _all_repeat(meaning, own))
        lines = {row: line for own in needs for row, line in _in_turn(meaning, own).items()}
    names = {row.index: row.label("product") for row in rows if row.index in lines and row.label("product")}
    if names:
        is_a_quote = meaning.using("total") and len({row.label("supplier") for row in rows}) == 1
        text = "Each line with the same description is a product of its own, and all are bought:"
        level: Level = "assumption" if apart or is_added_up or is_a_quote else "warning"
        inquiry.note(meaning.table.grid.place(), f"{text} {listing(dict.fromkeys(names.values()))}.", level)
    return [RowUse(at, LINE, key="product", name=f"{name} ({lines[at]})") for at, name in names.items()]


def _are_rivals(meaning: Meaning, repeated: list[list[Line]], rows: list[Line], inquiry: Inquiry) -> bool:
    """A total is for what is bought, but a pivot table also adds up quotes."""
    contested = [own for own in repeated if len({row.label("supplier") for row in own}) == len(own)]
    contested = [own for own in contested if len({_figure(meaning, a.index, "demand") for a in own}) == 1]
    if 2 * sum(map(len, contested)) <= len(rows):
        return False
    text = "Rivals price the same products, so each is bought once, though the total adds up all rows."
    table = meaning.table
    return inquiry.assume(f"rivals:{table.id}", table.place, text, *_RIVALS_OR_NEEDS) == _RIVALS_OR_NEEDS[0]


def _all_repeat(meaning: Meaning, rows: list[Line]) -> bool:
    """Where a rival prices that quantity only once, the second row is another price for the same need."""
    by_quantity: defaultdict[float, Counter[str]] = defaultdict(Counter)
    for row in rows:
        by_quantity[_figure(meaning, row.index, "demand")][row.label("supplier")] += 1
    return all(len(set(times.values())) == 1 for times in by_quantity.values())


def _are_told_apart(rows: list[Line]) -> bool:
    """By their lots, sections or line numbers, which then name them."""
    lines = [(row.label("lot"), row.section, row.label("line")) for row in rows]
    offers = {(row.label("supplier"), line) for row, line in zip(rows, lines, strict=True)}
    has_one_seller = len({supplier for supplier, _ in offers}) == 1
    # Numbers that differ from seller to seller count the rows, and are no lines of a tender.
    are_shared = has_one_seller or len(set(lines)) < len(lines)
    return len(offers) == len(rows) and len(set(lines)) > 1 and are_shared


def _figure(meaning: Meaning, row: int, field: str) -> float:
    return next((number_in(text) or 0.0 for text in meaning.texts(row, field)), 0.0)


def _is_added_up(meaning: Meaning, rows: list[Line]) -> bool:
    field = "total" if meaning.using("total") else "price"
    total = sum(_figure(meaning, row.index, field) for row in rows)
    return total > 0 and any(abs(_figure(meaning, row, field) / total - 1) < 1e-3 for row in meaning.rows)


def _one_seller_repeats(meaning: Meaning, rows: list[Line]) -> bool:
    """Other than in quantity breaks, which repeat no quantity and get cheaper as they grow."""
    steps = sorted((_figure(meaning, a.index, "demand"), _figure(meaning, a.index, "price")) for a in rows)
    has_one_offer = len({(row.label("supplier"), *map(row.label, _TELL_PRICES_APART)) for row in rows}) == 1
    if has_one_offer and meaning.using("total") and any(a[1] < b[1] for a, b in pairwise(steps)):
        return True
    if has_one_offer and steps[-1][1] < steps[0][1] and all(a[0] < b[0] for a, b in pairwise(steps)):
        return False
    seen = Counter(
        (row.label("supplier"), *map(row.label, _TELL_PRICES_APART), field, text)
        for row in rows
        for field in ("demand", "price")
        for text in meaning.texts(row.index, field)[:1]
    )
    return max(seen.values(), default=0) > 1


def _in_turn(meaning: Meaning, rows: list[Line]) -> dict[int, str]:
    """Each seller's first row for a quantity is for one need, and its second for another."""
    turns: Counter[tuple[str, float]] = Counter()
    firsts: dict[tuple[float, int], str] = {}
    lines = {}
    for row in rows:
        quantity = _figure(meaning, row.index, "demand")
        turns[row.label("supplier"), quantity] += 1
        turn = turns[row.label("supplier"), quantity]
        lines[row.index] = firsts.setdefault((quantity, turn), f"row {row.index + 1}")
    return lines
