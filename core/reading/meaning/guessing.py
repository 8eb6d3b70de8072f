"""The one question about a table that is not understood, with our best guess at its columns."""

from collections.abc import Iterable
from itertools import permutations

from ..inquiry import ColumnQuestion
from ..kinds import ROW_HELPERS
from ..tables.headings import mentions
from .arithmetic import ONE_SIZE, multiplies, size_apart
from .clues import is_a_firm
from .meaning import Meaning, Use
from .profile import Profile
from .said import MEANINGS, headings_of
from .survey import Survey

_SAMPLES, _LONGEST_SAMPLE = 3, 24


def column_question(meaning: Meaning, doubt: str) -> ColumnQuestion:
    survey = meaning.survey
    headings = {each: heading for each, heading in headings_of(survey.profiles).items() if each.cells}
    samples = {
        heading: tuple(_shortened(name) for name in each.names[:_SAMPLES])
        for each, heading in headings.items()
    }
    guess = _guess(meaning)
    chosen = {heading: guess[each] for each, heading in headings.items() if each in guess}
    table = survey.table
    return ColumnQuestion(table.id, table.place, doubt, samples, chosen)


def _shortened(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _LONGEST_SAMPLE else f"{text[: _LONGEST_SAMPLE - 1]}…"


def _guess(meaning: Meaning) -> dict[Profile, str]:
    """What is understood already, and for the rest what the values suggest."""
    guess = _understood(meaning)
    left = [use.profile for use in meaning.uses if use.profile not in guess and _is_open(use, meaning)]
    _fill(guess, "date", sorted((each for each in left if each.dated), key=lambda each: not each.by_the_day))
    texts = [each for each in left if not (each.numeric or each.dated or each.names[0].startswith("http"))]
    _guess_product(guess, texts, meaning.survey)
    _guess_supplier(guess, texts, meaning.survey)
    numeric = [each for each in left if each.numeric]
    figures = [each for each in numeric if each.holds_figures and not (each.counts_rows or each.in_percent)]
    _guess_line_totals(guess, figures or numeric)
    _guess_bidders(guess, figures or numeric)
    _guess_figures(guess, figures or numeric, meaning.survey)
    return guess


def _is_open(use: Use, meaning: Meaning) -> bool:
    profile = use.profile
    is_settled = profile.heading.sure and (use.field == "product" or not meaning.failing)
    return bool(profile.cells) and not (profile.told or is_settled or use.field in ROW_HELPERS)


def _fill(guess: dict[Profile, str], name: str, candidates: Iterable[Profile]) -> None:
    if name not in guess.values() and (found := next((c for c in candidates if c not in guess), None)):
        guess[found] = name


def _guess_product(guess: dict[Profile, str], texts: list[Profile], survey: Survey) -> None:
    """Once the columns that plainly name suppliers are out of the way."""
    _fill(guess, "supplier", (each for each in texts if survey.known.count("supplier", each.names)))
    _fill(guess, "supplier", filter(_names_firms, texts))
    kinds = [each for each in survey.named("aside") if mentions(each.own, "product") and each.cells]
    if len(kinds) == 1 and survey.holds("order") and not survey.known.size("need"):
        _fill(guess, "product", kinds)
    _fill(guess, "product", sorted(texts, key=lambda each: _as_products(each, survey), reverse=True))


def _names_firms(profile: Profile) -> bool:
    names = profile.names[:20]
    return 2 * sum(is_a_firm(name.replace("_", " ")) for name in names) >= len(names) > 1


def _guess_supplier(guess: dict[Profile, str], texts: list[Profile], survey: Survey) -> None:
    goods = (each for each, name in guess.items() if name == "product")
    is_one_sellers = len(survey.table.body) > 8 and all(len(a.names) > 0.8 * len(a.cells) for a in goods)
    if "bidder" not in guess.values() and ("date" in guess.values() or not is_one_sellers):
        names = [each for each in texts if len(each.names) > 1 and not _holds_codes(each)]
        _fill(guess, "supplier", sorted(names, key=_is_a_label))


def _guess_line_totals(guess: dict[Profile, str], figures: list[Profile]) -> None:
    counts = [each for each, name in guess.items() if name == "quantity"]
    for line in permutations([*counts, *figures[:8]], 3):
        if line[0].whole >= line[1].whole and multiplies(*line):
            for name, each in zip(("quantity", "price", "total"), line, strict=True):
                _fill(guess, name, [each])
    _fill(guess, "quantity", (each for each in figures if mentions(each.own, "demand")))


def _guess_bidders(guess: dict[Profile, str], figures: list[Profile]) -> None:
    rivals = [a for a in figures if len(a.names) > 1 and a.whole <= min(figures, key=_as_prices).whole]
    for a, b in permutations(rivals[:50], 2) if "supplier" not in guess.values() else ():
        if a not in guess and size_apart(a, b) <= ONE_SIZE:
            guess[a] = "bidder"


def _guess_figures(guess: dict[Profile, str], figures: list[Profile], survey: Survey) -> None:
    is_need = len(figures) == 1 and figures[0].whole and not figures[0].priced
    if "bidder" not in guess.values() and not (
        is_need and {"supplier", "quantity"}.isdisjoint(guess.values())
    ):
        broken = sorted((each for each in figures if not each.whole), key=_as_prices)
        _fill(guess, "price", broken or sorted(figures, key=lambda each: (len(each.names) == 1, -each.index)))
    _fill(guess, "quantity", (each for each in figures if each.whole and not survey.known.size("need")))


def _as_prices(profile: Profile) -> tuple[bool, ...]:
    return not profile.priced, profile.whole, len(profile.names) == 1


def _understood(meaning: Meaning) -> dict[Profile, str]:
    names = {"demand": "quantity", "period": "date"}
    guess: dict[Profile, str] = {}
    for use in meaning.uses:
        field = (
            use.field
            if meaning.role
            else next(iter(use.profile.heading.fields if use.profile.heading.sure else ()), "")
        )
        name = "bidder" if field == "price" and "supplier" in use.across else names.get(field, field)
        fits = name not in ("price", "quantity", "total") or (use.profile.numeric and not use.across)
        if name in MEANINGS[:7] and fits and (name == "bidder" or name not in guess.values()):
            guess[use.profile] = name
    return guess


def _as_products(profile: Profile, survey: Survey) -> tuple[object, ...]:
    """Each line has a number of its own, but products recur or stand first."""
    is_a_number = profile.is_a_reference and any(each.dated for each in survey.profiles)
    return survey.known.count("product", profile.names), not is_a_number, len(profile.names)


def _holds_codes(profile: Profile) -> bool:
    """One for each row, whereas a supplier's code recurs."""
    return len(profile.names) == len(profile.cells) > 2 and all(
        any(map(str.isdigit, name)) for name in profile.names
    )


def _is_a_label(profile: Profile) -> tuple[object, ...]:
    """Units and codes make worse suppliers than names do."""
    names = profile.names[:20]
    are_codes = all(any(map(str.isdigit, name)) for name in names)
    return not any(map(is_a_firm, names)), all(len(name) < 4 for name in names), are_codes
