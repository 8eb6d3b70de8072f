"""What the user has set, in a recipe or with --column. No clue outweighs it."""

import hashlib
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...data.messages import Place
from ...data.names import fold, near_match
from ...data.schema.sheets import SHEETS
from ...data.text.words import listing
from ..inquiry import Inquiry, flag
from ..kinds import KINDS, OTHER_NAMES, fields_of
from ..recipe import ColumnUse, Recipe
from ..tables.headings import Heading
from .meaning import BY_THE_USER, NOT_USED, Meaning, is_key
from .profile import Profile

_FIELDS = {"quantity": ("demand", "quantity"), "demand": ("demand", "quantity"), "date": ("period",)}
_SHORT = ("supplier", "product", "price", "quantity", "date", "total", "bidder", "ignore")
MEANINGS = tuple(dict.fromkeys((*_SHORT, *(name for kind in KINDS for name in fields_of(kind)))))
_FORMULA = re.compile(r"(.+?) ?(?:\* ?(\d*\.?\d+))? ?(?:([-+]) ?(\d*\.?\d+))?")


def headings_of(profiles: list[Profile]) -> dict[Profile, str]:
    """A name for each column that the user can tell it by."""
    titles = Counter(name for each in profiles for name in {fold(each.title), fold(each.own)})
    return {
        each: each.title if titles[fold(each.title)] == 1 else f"column {each.letter}" for each in profiles
    }


def flag_to_ignore(profile: Profile, meaning: Meaning) -> str:
    return flag("column", f"{headings_of(meaning.survey.profiles)[profile]}=ignore")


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


def _parsed(text: str) -> tuple[str, float, float]:
    """The meaning, the factor and the amount to add, from "price*0.01" or "price+2.93"."""
    found = _FORMULA.fullmatch(" ".join(text.replace("_", " ").casefold().split()))
    if not found:
        return text, 1.0, 0.0
    return found[1], float(found[2] or 1) or 1.0, float(found[3] + found[4]) if found[3] else 0.0


def tell_columns(profiles: list[Profile], said: Recipe, inquiry: Inquiry) -> None:
    """A column that the user has named wins over any other for that meaning."""
    layouts = {} if said.columns else inquiry.corrections.layouts
    flagged = _tell_by_flags(profiles, layouts.get(_layout_of(profiles), {}) if layouts else {}, inquiry)
    taken, columns = set(flagged), {column.index: column for column in said.columns}
    for profile in (each for each in profiles if not each.told and each.index in columns):
        taken.update(_tell_by_recipe(profile, columns[profile.index], flagged))
    for profile in profiles:
        if not profile.told and profile.heading.sure and taken.intersection(profile.heading.fields):
            _tell(profile, "ignore")


def _layout_of(profiles: list[Profile]) -> str:
    """The stored key of a set of headings. Without headings, it stands for the very same rows."""
    titles = Counter(fold(each.title) for each in profiles)
    names = sorted(fold(a.title if titles[fold(a.title)] == 1 else f"column {a.letter}") for a in profiles)
    names += [text for each in profiles if not each.table.header for text in each.texts]
    return hashlib.sha256("\n".join(names).encode()).hexdigest()[:16]


def _tell_by_flags(profiles: list[Profile], remembered: Mapping[str, str], inquiry: Inquiry) -> set[str]:
    told = {**remembered, **inquiry.corrections.headings}
    by_heading = {fold(heading): _parsed(text) for heading, text in told.items()}
    taken: set[str] = set()
    for profile, heading in headings_of(profiles).items():
        names = map(fold, (heading, profile.own, *profile.labels[-1:]))
        if found := next(filter(None, map(by_heading.get, names)), None):
            profile.formula = found[1:]
            taken.update(_tell(profile, found[0]))
        elif any(by_heading.get(fold(each), ("",))[0] == "ignore" for each in profile.labels):
            _tell(profile, "ignore")
    return taken


def _tell_by_recipe(profile: Profile, column: ColumnUse, flagged: set[str]) -> set[str]:
    if column.meaning in flagged and not column.named:
        return _tell(profile, "ignore")
    profile.said, meaning = column, column.meaning or "ignore"
    if not column.named and column.from_quantity is None and column.from_quantity_in is None:
        return _tell(profile, meaning)
    profile.told = "bidder" if column.supplier and meaning == "price" else meaning
    return set()


def _tell(profile: Profile, meaning: str) -> set[str]:
    """Returns what no other column is then taken for."""
    if meaning not in MEANINGS:
        return set()
    profile.told, read = meaning, profile.heading
    if meaning == "bidder":
        profile.heading = read if "price" in read.fields and not read.sure else Heading()
        return {"supplier", "price"}
    fields = ("aside",) if meaning == "ignore" else _FIELDS.get(meaning, (OTHER_NAMES.get(meaning, meaning),))
    profile.heading = Heading(fields, sure=True, wordy=1 if meaning == "description" else read.wordy)
    shared = ("ignore", "score", "product", "discount", "other costs", "product detail", *OTHER_NAMES)
    return set() if meaning in shared else set(fields)


def impose(meaning: Meaning, *, with_names: bool = True) -> None:
    """Gives each column that the user named that meaning, whatever was made of it."""
    fields = fields_of(meaning.role)
    for use in meaning.uses if meaning.role else ():
        profile = use.profile
        wanted = [OTHER_NAMES.get(each, each) for each in _FIELDS.get(profile.told, (profile.told,))]
        if profile.told == "ignore":
            use.leave_out(BY_THE_USER)
        elif not profile.told and use.field in meaning.said.without and not use.across:
            use.leave_out(NOT_USED, is_doubtful=profile.holds_figures)
        elif profile.told and (own := [each for each in wanted if each in fields]) and use.field not in own:
            use.field, use.is_doubtful = own[0], False
        if profile.said and profile.said.meaning in fields:
            use.field = OTHER_NAMES.get(profile.said.meaning, profile.said.meaning)
            use.across = (profile.said.named if with_names else {}) or use.across
    meaning.uses.sort(key=lambda use: not (is_key(use.field) and use.profile.told == use.field))


def with_said(column: ColumnUse, profile: Profile, kind: str, recipe: Recipe) -> ColumnUse:
    """The user's column. Only what it needs and does not say is as proposed."""
    said = profile.said
    column = replace(column, supplier="") if "supplier" in recipe.without and recipe.supplier else column
    if said is None or said.meaning not in ("", *fields_of(kind)):
        factor, add = profile.formula
        return replace(column, factor=factor, add=add) if (factor, add) != (1, 0) else column
    if recipe.confirmed and said.heading:
        return said
    blank = vars(ColumnUse(-1))
    own: dict[str, Any] = {name: value for name, value in vars(said).items() if value != blank[name]}
    if not said.heading:
        return replace(replace(column, meaning=said.meaning), **own)
    own = {name: getattr(column, name) for name in ("unit", "decimal_mark", "supplier", "criterion")} | own
    own["reason"] = "" if said.meaning else BY_THE_USER
    own["written_once"] = said.written_once or (column.written_once and bool(said.reason))
    return replace(said, **own)


def check_headings(tables: list[list[Profile]], inquiry: Inquiry) -> None:
    """Refuses a --column that fits nothing."""
    present = list(dict.fromkeys(name for each in tables for name in headings_of(each).values()))
    met = {fold(label) for each in tables for profile in each for label in profile.labels}
    for heading, text in inquiry.corrections.headings.items():
        place = Place(flag("column", f"{heading}={text}"))
        if _parsed(text)[0] not in MEANINGS:
            problem, meant = f"“{text}” is no meaning.", near_match(text, MEANINGS)
            remedy = f"Use {', '.join(_SHORT)} or a column of the workbook."
        elif fold(heading) not in met.union(map(fold, present)):
            problem, meant = f"No table has the heading “{heading}”.", near_match(heading, present)
            remedy = f"The headings are {listing((f'“{each}”' for each in present), 12)}."
            remedy = remedy if present else "A workbook in our own format is read by its own headings."
        else:
            continue
        inquiry.fault(place, problem, f"Did you mean “{meant}”?" if meant else remedy)
