"""A customs code, a weight and a country, from the words of a name. They are only ever proposed."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from .materials import propose


class Kind(NamedTuple):
    """A kind of goods that the border charge covers."""

    name: str
    code: str
    """The commonest for it, or "" where the name does not say enough."""


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})(?:e?s)?\b")


def _kinds(*rows: tuple[str, str, str]) -> tuple[tuple[re.Pattern[str], Kind], ...]:
    return tuple((_words(pattern), Kind(name, code)) for pattern, name, code in rows)


# The first match wins.
# fmt: off
_BY_ITSELF = _kinds(
    (r"clinker|klinker", "Cement clinker", "2523 10 00"),
    (r"white cement", "White cement", "2523 21 00"),
    (r"cement(?! (board|mixer))|zement|cem i+", "Cement", "2523 29 00"),
    (r"urea|harnstoff", "Urea", "3102 10 19"),
    (r"ammonium nitrate", "Ammonium nitrate", "3102 30 90"),
    (r"npk", "NPK fertiliser", "3105 20 10"),
    (r"fertili[sz]er", "Other fertilisers", ""),
    (r"ammonia", "Ammonia", "2814 10 00"),
    (r"nitric acid", "Nitric acid", "2808 00 00"),
    (r"hydrogen(?! (per|chlor|sul|fluor|carb|phos))|wasserstoff", "Hydrogen", "2804 10 00"),
)
_ALUMINIUM = _kinds(
    (r"ingot|billet|slab|sow", "Unwrought aluminium", "7601"),
    (r"tube|pipe|rohr", "Aluminium tubes", "7608"),
    (r"profile?|extrusion|rail|angle|channel", "Aluminium profiles", "7604 29 90"),
    (r"bar|rod", "Aluminium bars", "7604 29 10"),
    (r"foil|folie", "Aluminium foil", "7607"),
    (r"sheet|plate|coil|strip|blech", "Aluminium sheet", "7606"),
    (r"wire|draht", "Aluminium wire", "7605"),
)
_STAINLESS = _kinds(
    (r"bolt|screw|schraube", "Stainless bolts and screws", "7318 15 75"),
    (r"nut|mutter", "Stainless nuts", "7318 16 39"),
    (r"washer", "Washers", "7318 22 00"),
    (r"tube|pipe|rohr", "Stainless tubes", "7306 40 80"),
    (r"sheet|plate|coil|strip|blech", "Stainless sheet", "7219 34"),
    (r"bar|rod", "Stainless bars", "7222 20"),
)
_STEEL_BY_ITSELF = _kinds(
    (r"bolt|screw|schraube", "Bolts and screws", "7318 15 88"),
    (r"(hex|lock|wing|flange) nut|nut m\d+|mutter", "Nuts", "7318 16 92"),
    (r"washer", "Washers", "7318 22 00"),
    (r"hdg|dx5\dd|(galvani[sz]ed|coated) (steel )?(sheet|coil|strip)", "Coated steel sheet", "7210"),
    (r"crc|dc0\d|cold.?rolled|kaltband", "Cold-rolled steel", "7209"),
    (r"hrc|hot.?rolled (steel )?(coil|sheet|plate|strip)|warmband", "Hot-rolled steel", "7208"),
    (r"rebar|reinforcing (bar|steel)|betonstahl", "Reinforcing bars", "7214 20"),
    (r"(ipe|he[abm]|upn) ?\d+", "Steel sections", "7216"),
    (r"(pig|foundry) iron|roheisen", "Pig iron", "7201"),
)
_STEEL = _kinds(
    (r"tube|pipe|rohr", "Steel tubes", "7306 30 77"),
    (r"beam|angle|channel|section|profile?", "Steel sections", "7216"),
    (r"sheet|plate|coil|strip|blech", "Hot-rolled steel", "7208"),
    (r"wire rod", "Wire rod", "7213"),
    (r"wire|draht", "Steel wire", "7217 10 39"),
    (r"billet", "Steel billets", "7207 11 14"),
    (r"bar|rod", "Steel bars", "7214 99 79"),
)
_LEGAL_FORMS = tuple((re.compile(rf"[\s,]({pattern})$"), country) for pattern, country in (
    (r"gmbh( & co kg)?", "DE"), (r"(pvt|private) (ltd|limited)", "IN"), (r"aş|ltd şti", "TR"),
    (r"sp z ?o ?o", "PL"), (r"sro", "CZ"), (r"slu?", "ES"), (r"spa", "IT"), (r"bv", "NL"), (r"oyj?", "FI"),
    (r"ab", "SE"), (r"aps|a/s", "DK"), (r"kft|zrt", "HU"), (r"sdn bhd", "MY"), (r"sa de cv", "MX"),
))
# fmt: on
_IS_STAINLESS = _words(r"stainless|inox|edelstahl|ss ?3\d\dl?|a[24]-[78]0")
_KILOGRAMS = {"g": 1e-3, "kg": 1.0, "kgs": 1.0, "kilo": 1.0, "kilogram": 1.0, "lb": 0.45359237}
_KILOGRAMS |= dict.fromkeys(("t", "mt", "to", "tonne"), 1e3)


@lru_cache(maxsize=16384)
def proposed_kind(name: str, material: str = "") -> Kind | None:
    """None where the name does not suggest covered goods."""
    text, proposal = _plain(name), propose(name)
    material = material or proposal.material or ""
    if proposal.sector in ("medicines", "medical supplies"):
        return None
    if found := _first(_BY_ITSELF, text):
        return found
    if material == "aluminium":
        return _first(_ALUMINIUM, text) or Kind("Other aluminium goods", "")
    if material not in ("steel", ""):
        return None
    if _IS_STAINLESS.search(text):
        return _first(_STAINLESS, text) or Kind("Other steel goods", "")
    if (found := _first(_STEEL_BY_ITSELF, text)) or not material:
        return found
    return _first(_STEEL, text) or Kind("Other steel goods", "")


def is_plainly_uncovered(name: str) -> bool:
    """Whether the name says what the goods are, and those are none that the charge covers."""
    return any(propose(name)) and proposed_kind(name) is None


def proposed_weight(unit: str, name: str) -> float | None:
    """Kilograms, where the unit is a weight or a pack of one, such as "25 kg bag" or "Ingot (t)"."""
    in_brackets = re.search(r"\(([^()]*)\)\s*$", name)
    text = _plain(unit or (in_brackets[1] if in_brackets else ""))
    match = re.fullmatch(r"(?:[a-z]+ of )?(\d+(?:\.\d+)?)? ?([a-z]+?)s?(?: (?:bag|sack|drum|coil))?", text)
    return float(match[1] or 1) * _KILOGRAMS[match[2]] if match and match[2] in _KILOGRAMS else None


@lru_cache(maxsize=4096)
def proposed_country(supplier: str) -> str | None:
    """The ISO code of the country whose legal form the name ends in."""
    text = _plain(supplier).replace(".", "")
    return next((country for pattern, country in _LEGAL_FORMS if pattern.search(text)), None)


def _plain(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().replace("_", " ").split())


def _first(kinds: tuple[tuple[re.Pattern[str], Kind], ...], text: str) -> Kind | None:
    return next((kind for words, kind in kinds if words.search(text)), None)
