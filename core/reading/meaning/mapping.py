"""The user's word on what a heading means, and the one question that asks for it."""

import hashlib
from collections import Counter
from itertools import permutations

from ...data.messages import Place
from ...data.names import fold, near_match
from ...data.schema.sheets import SHEETS
from ...data.text.words import listing
from ..inquiry import ColumnQuestion, Inquiry, flag
from ..tables.headings import Heading, mentions
from .arithmetic import ONE_SIZE, multiplies, size_apart
from .clues import is_a_firm
from .meaning import ROW_HELPERS, Meaning, fields_of
from .profile import Profile

_FIELDS = {"quantity": ("demand", "quantity"), "demand": ("demand", "quantity"), "date": ("period",)}
MEANINGS = tuple(
    dict.fromkeys(
        (
            *("supplier", "product", "price", "quantity", "date", "total", "bidder", "ignore"),
            *(name for role in SHEETS for name in fields_of(role)),
        )
    )
)
_SAMPLES, _LONGEST_SAMPLE = 3, 24


def headings_of(profiles: list[Profile]) -> dict[Profile, str]:
    """A name for each column that the user can tell it by."""
    titles = Counter(fold(each.title) for each in profiles)
    return {
        each: each.title if titles[fold(each.title)] == 1 else f"column {each.letter}" for each in profiles
    }


def flag_to_ignore(profile: Profile, meaning: Meaning) -> str:
    return flag("column", f"{headings_of(meaning.survey.profiles)[profile]}=ignore")


def layout_of(profiles: list[Profile]) -> str:
    names = sorted(map(fold, headings_of(profiles).values()))
    # Tables with no headings have nothing in common, so an answer holds for the very same rows alone.
    names += [text for each in profiles if not each.table.header for text in each.texts]
    headings = "\n".join(names)
    return hashlib.sha256(headings.encode()).hexdigest()[:16]


def _meaning(text: str) -> str:
    return " ".join(text.replace("_", " ").casefold().split())


def name_our_own(profiles: list[Profile]) -> None:
    """A table under exactly the headings of one of our sheets means by them what the workbook does."""
    headings = {each.own for each in profiles}
    for sheet in SHEETS.values():
        required = {key.name for key in sheet.keys if key.required}
        if required <= headings <= sheet.columns.keys():
            for profile in profiles:
                if profile.own not in ("quantity", "demand"):
                    profile.heading = Heading((profile.own,), sure=True)
            return


def apply_answers(tables: list[list[Profile]], inquiry: Inquiry) -> None:
    """A column that the user has named wins over any other for that meaning."""
    everywhere = {fold(heading): meaning for heading, meaning in inquiry.corrections.headings.items()}
    met = set()
    for profiles in tables:
        own = inquiry.corrections.layouts.get(layout_of(profiles), {})
        said = {fold(heading): meaning for heading, meaning in own.items()} | everywhere
        for profile, heading in headings_of(profiles).items():
            names = [fold(each) for each in (heading, profile.own, *profile.labels[-1:])]
            met.update(names)
            if meaning := next((_meaning(said[name]) for name in names if name in said), ""):
                _tell(profile, meaning)
            elif any(_meaning(said.get(fold(each), "")) == "ignore" for each in profile.labels):
                _tell(profile, "ignore")
            met.update(map(fold, profile.labels))
        _overrule(profiles)
    for heading, meaning in inquiry.corrections.headings.items():
        _check_answer(heading, meaning, tables, met, inquiry)


def _tell(profile: Profile, meaning: str) -> None:
    if meaning not in MEANINGS:
        return
    profile.told, read = meaning, profile.heading
    if meaning == "bidder":
        profile.heading = read if "price" in read.fields and not read.sure else Heading()
    else:
        fields = ("aside",) if meaning == "ignore" else _FIELDS.get(meaning, (meaning,))
        profile.heading = Heading(fields, sure=True, wordy=read.wordy)


def _overrule(profiles: list[Profile]) -> None:
    taken = {name for each in profiles if each.told not in ("", "ignore") for name in each.heading.fields}
    taken = taken - {"score"} | (
        {"supplier", "price"} if any(each.told == "bidder" for each in profiles) else set()
    )
    for profile in profiles:
        if not profile.told and profile.heading.sure and taken.intersection(profile.heading.fields):
            _tell(profile, "ignore")


def _check_answer(
    heading: str, meaning: str, tables: list[list[Profile]], met: set[str], inquiry: Inquiry
) -> None:
    place = Place(flag("column", f"{heading}={meaning}"))
    if _meaning(meaning) not in MEANINGS:
        meant = near_match(meaning, MEANINGS)
        remedy = f"Use {listing(MEANINGS[:8], 8).replace(' and ', ', ')} or a column of the workbook."
        inquiry.fault(place, f"“{meaning}” is no meaning.", f"Did you mean “{meant}”?" if meant else remedy)
    elif fold(heading) not in met:
        present = list(dict.fromkeys(name for each in tables for name in headings_of(each).values()))
        meant = near_match(heading, present)
        remedy = f"The headings are {listing((f'“{each}”' for each in present), 12)}."
        remedy = remedy if present else "A workbook in our own format is read by its own headings."
        inquiry.fault(
            place, f"No table has the heading “{heading}”.", f"Did you mean “{meant}”?" if meant else remedy
        )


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
    return ColumnQuestion(table.id, layout_of(survey.profiles), table.place, doubt, samples, chosen)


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
