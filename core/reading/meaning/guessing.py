"""The one question about a table that is not understood, with our best guess at its columns."""

from collections.abc import Iterable
from itertools import permutations
from operator import attrgetter

from ..inquiry import ColumnQuestion
from ..kinds import ROW_HELPERS
from .arithmetic import ONE_SIZE, multiplies, size_apart
from .clues import is_a_firm
from .meaning import Meaning, Use
from .profile import Profile
from .said import MEANINGS, headings_of

_SAMPLES, _LONGEST_SAMPLE = 3, 24
Guess = dict[Profile, str]


def column_question(meaning: Meaning, doubt: str) -> ColumnQuestion:
    headings = {each: heading for each, heading in headings_of(meaning.survey.profiles).items() if each.cells}
    samples = {heading: tuple(map(_shortened, each.names[:_SAMPLES])) for each, heading in headings.items()}
    guess = _guess(meaning)
    chosen = {heading: guess[each] for each, heading in headings.items() if each in guess}
    return ColumnQuestion(meaning.table.id, meaning.table.place, doubt, samples, chosen)


def _guess(meaning: Meaning) -> Guess:
    """What is understood already, and for the rest what the values suggest."""
    guess: Guess = {}
    for use in meaning.uses:
        name = _understood(use, meaning)
        if name == "bidder" or (name in MEANINGS[:7] and name not in guess.values()):
            guess[use.profile] = name
    left = [use.profile for use in meaning.uses if use.profile not in guess and _is_open(use, meaning)]
    _fill(guess, "date", filter(attrgetter("dated"), left))
    _guess_names(guess, [each for each in left if not (each.numeric or each.dated)], meaning)
    numeric = list(filter(attrgetter("numeric"), left))
    figures = [each for each in numeric if each.holds_figures and not (each.counts_rows or each.in_percent)]
    _guess_figures(guess, figures or numeric, meaning)
    return guess


def _shortened(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _LONGEST_SAMPLE else f"{text[: _LONGEST_SAMPLE - 1]}…"


def _understood(use: Use, meaning: Meaning) -> str:
    heading = use.profile.heading
    field = use.field if meaning.role or not heading.sure else heading.fields[0]
    if field == "price" and "supplier" in use.across:
        return "bidder"
    fits = field not in ("price", "demand", "quantity", "total") or (use.profile.numeric and not use.across)
    return {"demand": "quantity", "period": "date"}.get(field, field) if fits else ""


def _is_open(use: Use, meaning: Meaning) -> bool:
    is_settled = use.profile.heading.sure and (use.field == "product" or not meaning.failing)
    return bool(use.profile.cells) and not (use.profile.told or is_settled or use.field in ROW_HELPERS)


def _fill(guess: Guess, name: str, candidates: Iterable[Profile]) -> None:
    if name not in guess.values() and (found := next((c for c in candidates if c not in guess), None)):
        guess[found] = name


def _guess_names(guess: Guess, texts: list[Profile], meaning: Meaning) -> None:
    """Each line has a number of its own, but products are many, and suppliers recur."""
    known = meaning.survey.known
    firms = (a for a in texts if known.count("supplier", a.names) or all(map(is_a_firm, a.names[:5])))
    _fill(guess, "supplier", firms)
    texts = [each for each in texts if not (each.is_a_reference and "date" in guess.values())]
    goods = sorted(texts, key=lambda each: (-known.count("product", each.names), -len(each.names)))
    _fill(guess, "product", goods)
    if "bidder" not in guess.values() and "supplier" not in meaning.constants:
        _fill(guess, "supplier", (a for a in texts if a.names[1:] and not any(map(str.isdigit, a.names[0]))))


def _guess_figures(guess: Guess, figures: list[Profile], meaning: Meaning) -> None:
    for line in permutations([*(each for each in guess if guess[each] == "quantity"), *figures[:8]], 3):
        if line[0].whole >= line[1].whole and multiplies(*line):
            for name, each in zip(("quantity", "price", "total"), line, strict=True):
                _fill(guess, name, [each])
    prices = [each for each in figures if each.priced or not each.whole]
    for one, other in (
        permutations((prices or figures)[:50], 2) if {"supplier", "bidder"}.isdisjoint(guess.values()) else ()
    ):
        if size_apart(one, other) <= ONE_SIZE:
            guess.setdefault(one, "bidder")
    if "bidder" not in guess.values():
        is_a_need = len(figures) == 1 and {"supplier", "quantity"}.isdisjoint(guess.values())
        _fill(guess, "price", prices or figures[::-1] * (not is_a_need))
    if not meaning.survey.known.size("need"):
        _fill(guess, "quantity", (each for each in figures if each.whole))
