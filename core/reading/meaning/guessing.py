"""The one question about a table that is not understood, with our best guess at its columns."""

from itertools import permutations

from ..inquiry import ColumnQuestion
from ..kinds import ROW_HELPERS
from ..tables.headings import mentions
from .arithmetic import ONE_SIZE, multiplies, size_apart
from .clues import is_a_firm
from .meaning import Meaning
from .profile import Profile
from .said import MEANINGS, headings_of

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
    used = {
        use.profile
        for use in meaning.uses
        if use.field in ROW_HELPERS or (use.field == "product" and use.profile.heading.sure)
    }
    left = [each for each in meaning.survey.profiles if each.cells and each not in (*guess, *used)]
    left = [each for each in left if not each.told and not (each.heading.sure and not meaning.failing)]

    def fill(name: str, candidates: list[Profile]) -> None:
        if name not in guess.values() and (found := next((c for c in candidates if c not in guess), None)):
            guess[found] = name

    known = meaning.survey.known
    texts = [each for each in left if not (each.numeric or each.dated)]
    figures = [
        each for each in left if each.numeric and each.filled and not (each.counts_rows or each.in_percent)
    ]
    figures = [each for each in figures if not each.dated] or [each for each in left if each.numeric]
    fill("date", sorted((each for each in left if each.dated), key=lambda each: not each.by_the_day))
    fill("supplier", [each for each in texts if known.count("supplier", each.names)])
    fill(
        "supplier",
        [
            each
            for each in texts
            if 2 * sum(is_a_firm(name.replace("_", " ")) for name in each.names[:20])
            >= len(each.names[:20])
            > 1
        ],
    )
    kinds = [each for each in meaning.survey.named("aside") if mentions(each.own, "product") and each.cells]
    fill(
        "product",
        kinds if len(kinds) == 1 and not known.size("need") and meaning.survey.holds("order") else [],
    )
    texts = [each for each in texts if not each.names[0].startswith("http")]
    fill("product", sorted(texts, key=lambda each: _as_products(each, meaning), reverse=True))
    goods = [each for each, name in guess.items() if name == "product"]
    is_one_sellers = len(meaning.survey.table.body) > 8 and all(
        len(each.names) > 0.8 * len(each.cells) for each in goods
    )
    if "bidder" not in guess.values() and ("date" in guess.values() or not is_one_sellers):
        names = [each for each in texts if len(each.names) > 1 and not _holds_codes(each)]
        fill(
            "supplier",
            sorted(names, key=lambda each: (not any(map(is_a_firm, each.names[:20])), _is_a_label(each))),
        )
    counts = [each for each, name in guess.items() if name == "quantity"]
    for quantity, price, total in permutations([*counts, *figures[:8]], 3):
        if quantity.whole >= price.whole and multiplies(quantity, price, total):
            for name, each in (("quantity", quantity), ("price", price), ("total", total)):
                fill(name, [each])
    fill("quantity", [each for each in figures if mentions(each.own, "demand")])
    varied = sorted(figures, key=lambda each: (not each.priced, each.whole, len(each.names) == 1))
    if "supplier" not in guess.values():
        rivals = [a for a in varied if len(a.names) > 1 and not (a.whole and not varied[0].whole)]
        alike = [a for a in rivals if any(a is not b and size_apart(a, b) <= ONE_SIZE for b in rivals)]
        guess |= {each: "bidder" for each in alike if each not in guess}
    is_need = (
        len(figures) == 1 and figures[0].whole and not figures[0].priced and "supplier" not in guess.values()
    )
    if "bidder" not in guess.values() and not (is_need and "quantity" not in guess.values()):
        fill(
            "price",
            [each for each in varied if not each.whole]
            or sorted(varied, key=lambda each: (len(each.names) == 1, -each.index)),
        )
    fill("quantity", [each for each in figures if each.whole and not known.size("need")])
    return guess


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


def _as_products(profile: Profile, meaning: Meaning) -> tuple[object, ...]:
    """Each line has a number of its own, but products recur or stand first."""
    is_a_number = profile.is_a_reference and any(each.dated for each in meaning.survey.profiles)
    return meaning.survey.known.count("product", profile.names), not is_a_number, len(profile.names)


def _holds_codes(profile: Profile) -> bool:
    """One for each row, whereas a supplier's code recurs."""
    return len(profile.names) == len(profile.cells) > 2 and all(
        any(map(str.isdigit, name)) for name in profile.names
    )


def _is_a_label(profile: Profile) -> tuple[object, ...]:
    """Units and codes make worse suppliers than names do."""
    names = profile.names[:20]
    return all(len(name) < 4 for name in names), all(any(map(str.isdigit, name)) for name in names)
