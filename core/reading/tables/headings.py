"""What a heading names: a declared column, or one of the few other things that buyers' tables hold."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from ...data.schema.sheets import SHEETS
from ..values.units import CONTAINERS, CURRENCY_WORDS, UNIT_WORDS, measure_in, plain
from .vocabulary import (
    ABBREVIATED,
    BESIDE_A_KEY,
    BESIDE_A_PERIOD,
    BESIDE_A_VALUE,
    CODE_WORDS,
    DOUBTED,
    NAME_WORDS,
    PREFERRED,
    WORDS,
    phrases_in,
    word_set,
)

KEYS = ("supplier", "product", "period", "scenario", "criterion")
Fields = tuple[str, ...]
_LONGEST_PHRASE = 5
# Everyday words, which name our column only in a table that has our own headings throughout.
_ONLY_WHEN_EXACT = {"green", "source", "primary", "recycled", "factor", "spend", "transport", "freight"}
_ONLY_WHEN_EXACT |= {"benchmark", "route", "year", "from year", "round", "group", "groups", "lots", "tonnes"}
_ONLY_WHEN_EXACT |= {"internal", "description", "vendor number", "lead days", "other costs", "from spend"}
_OURS_ONLY = {"emission": ("upstream emission",), "demand": ("capacity", "min order", "quantity")}
_TOKEN = re.compile(r"(?i:co[2₂]e?)|[A-Z]+(?=[A-Z][a-z]{2})|[^\W\d_][^\W\dA-Z_]+|[^\W\d_a-z]+|[^\W\d_]|\d+|#")
_TAX_RATE = re.compile(r"\d+(?:[.,]\d+)? ?%(?= ?(?:vat|tax|gst|mwst|ust|tva|iva|btw))", re.IGNORECASE)
_SYLLABLES = word_set("de du di da do la le or in of ex je st to ve on at ton land ville")
_A_BIDDERS_FIGURE = re.compile(r"(?i)(.+?) ?\((unit (?:price|cost)|extension|extended \w+|total)\)")
_BRACKETS = re.compile(r"\([^)]*\)|\[[^\]]*\]")


class Heading(NamedTuple):
    fields: tuple[str, ...] = ()
    """What it may name; the table's role chooses among them."""
    rest: str = ""
    """The words left over, such as the bidder in "Acme unit price"."""
    sure: bool = False
    """No word outside brackets is left over."""
    rank: int = 0
    """Above 0 for a net or new figure, below 0 for a list, old or actual one."""
    wordy: int = 0
    """Above 0 for a name or description, below 0 for a code or number."""

    def means(self, *fields: str) -> bool:
        return self.sure and any(field in self.fields for field in fields)


@lru_cache(maxsize=8192)
def _stem(word: str) -> str:
    word = "no" if word == "#" else plain(word)
    word = re.sub(r"(?<=\w\w)ies$", "y", word)
    return word[:-1] if len(word) > 3 and word.endswith("s") and not word.endswith("ss") else word


def _unaccented(text: str) -> str:
    """Letter for letter, and in its case, so that "MÍNIMO" is one word in capitals."""
    if text.isascii():
        return text
    bases = (unicodedata.normalize("NFD", letter)[0] for letter in text)
    return "".join(base if base.isascii() else letter for base, letter in zip(bases, text, strict=True))


def words_of(text: str) -> list[str]:
    return [_stem(word) for word in _TOKEN.findall(_unaccented(text))]


def _phrases() -> dict[tuple[str, ...], tuple[str, ...]]:
    columns = [column for sheet in SHEETS.values() for column in sheet.columns.values()]
    named = [(other, column.name) for column in columns for other in column.other_names]
    named += [(column.name, column.name) for column in columns if column.name not in _ONLY_WHEN_EXACT]
    named += [(phrase, field) for field, text in WORDS.items() for phrase in phrases_in(text)]
    fields: defaultdict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    for phrase, field in named:
        # "Units" is a quantity and "Unit" a unit of measure; the cells tell them apart.
        fields[tuple(words_of(phrase))][field] = None
        if field == "demand":
            fields[tuple(words_of(phrase))]["quantity"] = None
    fields["quantity",] = {"demand": None, "quantity": None}
    return {phrase: tuple(names) for phrase, names in fields.items()}


_PHRASES = _phrases()
_UNITS = {_stem(word) for word in (*UNIT_WORDS, *CURRENCY_WORDS, "pence")}
_IN_PHRASES = {word for phrase in _PHRASES for word in phrase}
_BESIDE_A_FIGURE = BESIDE_A_VALUE | PREFERRED | DOUBTED | _UNITS
_ORDINARY = _IN_PHRASES | _BESIDE_A_FIGURE | BESIDE_A_KEY | BESIDE_A_PERIOD


def is_ordinary(word: str) -> bool:
    """A word of the trade, rather than of a name."""
    return word in _ORDINARY or word.isdigit()


def is_a_unit(word: str) -> bool:
    return word in _UNITS or word in CONTAINERS


def mentions(text: str, field: str) -> bool:
    """Anywhere in it, which is weaker than meaning it."""
    return any(field in fields for _, fields in _phrases_in(words_of(text)))


def _phrases_in(words: list[str]) -> Iterator[tuple[range, tuple[str, ...]]]:
    for start in range(len(words)):
        for stop in range(start + 1, min(start + _LONGEST_PHRASE, len(words)) + 1):
            if fields := _PHRASES.get(tuple(words[start:stop])):
                yield range(start, stop), fields


def _harmless(word: str, fields: tuple[str, ...]) -> bool:
    """Whether a word beside the phrase leaves its meaning as it is."""
    named, field = set(_PHRASES.get((word,), ())), fields[0]
    same = {*fields, "upstream emission"} if "emission" in fields else set(fields)
    if same & named or (word.isdigit() and field == "discount"):
        return True
    if field in (*KEYS, "line", "lot", "rater", "truck", "trader", "site", "supplier item", "cn code"):
        return word in BESIDE_A_KEY or (field == "period" and word in BESIDE_A_PERIOD)
    if any(each in fields for name in named for each in _OURS_ONLY.get(name, ())):
        return True
    if field in ("aside", "order", "status"):
        return word in BESIDE_A_KEY or not named.isdisjoint(KEYS)
    return word in (CODE_WORDS if field in ("unit", "currency", "price unit") else _BESIDE_A_FIGURE)


@lru_cache(maxsize=8192)
def read_heading(text: str) -> Heading:
    """By the whole heading: its best phrase, and what the other words do to that."""
    heading = _read(_TAX_RATE.sub(" ", text)) if len(text) < 120 else Heading()
    if heading.sure or len(text) >= 120 or spelt_out(text).split() == words_of(text):
        return heading
    return whole if (whole := _read(spelt_out(text))).sure else heading


@lru_cache(maxsize=8192)
def spelt_out(text: str) -> str:
    """ "unit price" from "UNITPRICE" or "UntPrc", and "artikel nummer" from "Artikelnummer"."""
    words = words_of(text)
    # Three letters alone are more often a firm's initials.
    may_be_short = len("".join(words)) > 3
    return " ".join(_in_full(word) if may_be_short else word for word in words)


def _in_full(word: str) -> str:
    if word in _ORDINARY or len(word) > 40:
        return word
    return next(_splits(word, 2), "") or next(_splits(word, 3), "") or _long_form(word) or _short_splits(word)


def _long_form(short: str) -> str:
    """The word that it starts, or of which it has the first letter and some consonants in turn."""
    for word in (each for each in ABBREVIATED if 3 <= len(short) < len(each) and each[0] == short[0]):
        # "Multi" and "Cate" are names sooner than they are cut short.
        if word.startswith(short) and (len(short) == 3 or short[-1] not in "aeiou"):
            return word
        consonants = re.sub("[aeiou]", "", word[1:])
        if re.search(".*".join(map(re.escape, short[1:])), consonants) and (short[3:] or len(consonants) < 5):
            return word
    return ""


def _splits(word: str, parts: int) -> Iterator[str]:
    for at in range(2, min(len(word) - 1, 20)):
        first, rest = word[:at], word[at:]
        for stem in (first, first.removesuffix("en"), first.removesuffix("s")):
            if stem not in _ORDINARY or stem in _SYLLABLES:
                continue
            is_long = max(len(stem), len(rest)) > 3 or not {stem, rest}.isdisjoint(("po", "ord", "qty"))
            if is_long and rest in _ORDINARY and rest not in _SYLLABLES:
                yield f"{stem} {rest}"
            elif parts > 2 and len(stem) > 3:
                yield from (f"{stem} {each}" for each in _splits(rest, parts - 1))


def _short_splits(word: str) -> str:
    """Two words run together, of which one or both have lost their vowels. Or else the word as it is."""

    def whole(part: str) -> str:
        if part in _ORDINARY:
            return part if len(part) > 2 or part in ("po", "dt", "no", "nm", "id") else ""
        return "" if re.search("[aeiou]", part[1:]) else _long_form(part)

    pairs = ((whole(word[:at]), whole(word[at:])) for at in range(2, len(word) - 1))
    return next((f"{a} {b}" for a, b in pairs if a and b and a + b != word), word)


def _read(text: str) -> Heading:
    tokens = list(_TOKEN.finditer(_unaccented(text)))
    words = [_stem(token[0]) for token in tokens]
    brackets = [range(*each.span()) for each in _BRACKETS.finditer(text)]
    inside = {at for at, token in enumerate(tokens) for each in brackets if token.start() in each}
    _, span, fields, odd = min(_readings(words, inside), key=itemgetter(0), default=((), range(0), (), set()))
    if not span or (span.start in inside and len(inside) < len(words)):
        # "Acme (unit price)" is Acme's price. In any other heading, a bracket only explains.
        found = _A_BIDDERS_FIGURE.fullmatch(text)
        return _read(found[2])._replace(rest=found[1], sure=False) if found else Heading()
    if set() < odd <= inside and words[span.start : span.stop] == ["value"]:
        return Heading()  # As in "Value (ohms)".
    if "price" in fields and {"extended", "ext"}.intersection(words[at] for at in odd & inside):
        fields, odd = ("total",), set()
    elif "total" in fields:
        fields = _totalled(text, words, span) or fields
    rest = _rest(text, tokens[span.start].start(), tokens[span.stop - 1].end()) if odd else ""
    rank = bool(PREFERRED.intersection(words)) - 2 * len(DOUBTED.intersection(words))
    wordy = bool(NAME_WORDS.intersection(words)) or -bool(CODE_WORDS.intersection(words))
    return Heading(fields, rest, odd <= inside, rank, int(wordy))


def _readings(words: list[str], inside: set[int]) -> Iterator[tuple[Any, range, Fields, set[int]]]:
    """Each phrase, with how poorly it fits, and the words that it leaves over."""
    for span, fields in _phrases_in(words):
        # "Qty (packs)" counts packs, unlike "Qty pack" and "Qty (per pack)".
        if len(span) != 2 or inside & set(span) != {span[-1]} or words[span[-1]] not in CONTAINERS:
            odd = {at for at, word in enumerate(words) if at not in span and not _harmless(word, fields)}
            vague = (fields[0] in (*KEYS, "line", "aside") or "unit" in fields) + (fields[0] == "line")
            yield (span.start in inside, len(odd - inside), -len(span), vague), span, fields, odd


def _totalled(text: str, words: list[str], span: range) -> Fields:
    """ "Total quantity" is a quantity, and "Amount per kg" a price, rather than a sum of money."""
    if measure_in(text).per:
        return ("emission",) if {"co2", "co2e"} & set(words) else ("price",)
    named = (_PHRASES.get((word,), ()) for word in words if len(span) == 1)
    return next((fields for fields in named if "demand" in fields), ())


def _rest(text: str, start: int, stop: int) -> str:
    parts = [without_units(part).lstrip(". ").strip(" \n-–—:_/,()[]") for part in (text[:start], text[stop:])]
    telling = [part for part in parts if set(words_of(part)) - _UNITS - PREFERRED - DOUBTED - {"per", "in"}]
    return " ".join(" ".join(telling).split())


def without_units(text: str) -> str:
    """ "Acme" from "Acme (EUR/kg)"."""

    def keep(match: re.Match[str]) -> str:
        return match[0] if set(words_of(match[0])) - _UNITS - {"per", "in", "100", "1000"} else ""

    return " ".join(_BRACKETS.sub(keep, text).split())
