"""What a heading names: a declared column, or one of the few other things that buyers' tables hold."""

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from ...schema.sheets import SHEETS
from ..values.units import CURRENCIES, UNIT_WORDS, measure_in, plain

KEYS = ("supplier", "product", "period", "scenario", "criterion")

# Columns that no sheet keeps, but that are needed to understand the others or must not be taken for them.
_HELPERS = {
    "total": "total, total price, total cost, total bid, total amount, total value, amount, bid amount, "
    "sum, extension, extended, extended price, extended cost, extended amount, extended total, ext, "
    "ext price, ext cost, line total, subtotal, value, spend, gesamt, gesamtpreis, summe, lump sum, "
    "grand total",
    "line": "no, nr, line, line item, pos, position, sr no, s no, sl no, ref, lot, id, seq, bid item, "
    "pay item",
    "product": "code, designation, desc, service, specification, p n, pn, mpn, matnr, short text, work",
    "unit": "unit, uom, uo m, u m, um, unit of measure, unit of measurement, unit of issue, base unit, "
    "order unit, einheit, bun, oun",
    "currency": "currency, curr, cur, ccy, crcy, currency code, wahrung",
    "price unit": "price unit, per, price per, price quantity, preiseinheit",
    "demand": "quant, qnty, q ty, qty req, no of unit, number of unit",
    "pack size": "pack size, pack qty, case pack, unit per box, unit per case, unit per pack, qty per pack",
    "rater": "rater, assessor, evaluator, reviewer, auditor, judge, scorer, panel, panelist, panel member",
    "score": "score, rating, grade, mark, point, result, raw score",
    "weighted": "weighted, weighted score, weighted total, weighted rating, weighted point, total score, "
    "overall, overall score, overall rating, final score, total point, average, avg, mean, average score",
    "max score": "max, maximum, max score, maximum score, max point, maximum point, point possible, "
    "possible point, point available, out of",
    "direction": "direction, better, polarity, better if, scale, range, scoring",
    "measure": "key figure, measure, attribute, data type, version",
    "order": "po, po no, po number, purchase order, order no, order number, purchasing document",
    "aside": "comment, note, remark, status, rank, ranking, country, city, address, phone, telephone, "
    "email, e mail, contact, website, zip, postcode, region, plant, site, location, warehouse, customer, "
    "buyer, owner, category, group, material group, family, segment, brand, model, size, type, class, "
    "incoterm, term, payment term, valid from, valid to, valid until, effective date, expiry date, "
    "last updated, evidence, justification, recommendation, decision, target, definition, vat, tax, "
    "variance, difference, saving, supplier part, vendor part, supplier item, vendor item, supplier sku, "
    "vendor sku, manufacturer part, safety stock, awarded to, winner, employee, revenue, "
    "turnover, duns",
}
_CODE_WORDS = {"no", "nr", "num", "number", "code", "id", "ref", "sku", "key", "pn", "mpn", "matnr", "nummer"}
_NAME_WORDS = {"name", "description", "desc", "text", "title", "designation", "bezeichnung", "particular"}
_BESIDE_A_KEY = _CODE_WORDS | _NAME_WORDS | {"of", "or", "and", "the", "our", "raw", "bid", "work", "scope"}
_BESIDE_A_KEY |= {"evaluation", "assessment", "sub", "legal", "short", "stock", "line", "contract"}
_BESIDE_A_PERIOD = {"delivery", "due", "need", "required", "requirement", "planning", "fiscal", "calendar"}
_BESIDE_A_PERIOD |= {"start", "starting", "ending", "commencing", "forecast", "demand", "by", "order", "req"}
_PREFERRED = {
    "net",
    "new",
    "final",
    "revised",
    "forecast",
    "negotiated",
    "quoted",
    "offered",
    "landed",
    "fcst",
}
_DOUBTED = {
    "list",
    "old",
    "previous",
    "prior",
    "last",
    "gross",
    "incl",
    "including",
    "inc",
    "standard",
    "std",
}
_DOUBTED |= {"actual", "original", "initial", "total", "manufacturer", "retail", "budget", "target", "firm"}
_BESIDE_A_VALUE = {
    "est",
    "estimated",
    "approx",
    "approximate",
    "annual",
    "yearly",
    "monthly",
    "weekly",
    "year",
}
_BESIDE_A_VALUE |= {"planned", "plan", "expected", "required", "requested", "needed", "current", "average"}
_BESIDE_A_VALUE |= {"avg", "per", "in", "of", "a", "ex", "excl", "excluding", "vat", "tax", "supplier", "the"}
_BESIDE_A_VALUE |= {"vendor", "bidder", "product", "item", "order", "purchase", "contract", "delivered", "eq"}
_BESIDE_A_VALUE |= {
    "percent",
    "pct",
    "100",
    "1000",
    "000",
    "1",
    "thousand",
    "base",
    "fob",
    "exw",
    "ddp",
    "dap",
}
_BESIDE_A_VALUE |= {"cif", "e", "sale", "material", "opening", "available", "period", "bid", "intensity"}
_OURS_ONLY = {"emission": ("upstream emission",), "demand": ("capacity", "min order", "quantity")}
_TOKEN = re.compile(r"(?i:co[2₂]e?)|[A-Z]+(?=[A-Z][a-z]{2})|[^\W\d_][^\W\dA-Z_]+|[^\W\d_a-z]+|[^\W\d_]|\d+|#")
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


def _stem(word: str) -> str:
    word = "no" if word == "#" else plain(word)
    word = re.sub(r"(?<=\w\w)ies$", "y", word)
    return word[:-1] if len(word) > 3 and word.endswith("s") and not word.endswith("ss") else word


def words_of(text: str) -> list[str]:
    return [_stem(word) for word in _TOKEN.findall(text)]


def _phrases() -> dict[tuple[str, ...], tuple[str, ...]]:
    columns = [column for sheet in SHEETS.values() for column in sheet.columns.values()]
    named = [(column.name, column.name) for column in columns]
    named += [(other, column.name) for column in columns for other in column.other_names]
    named += [(other, field) for field, others in _HELPERS.items() for other in others.split(", ")]
    fields: defaultdict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    for phrase, field in named:
        # "Units" is a quantity and "Unit" a unit of measure; the cells tell them apart.
        fields[tuple(words_of(phrase))][field] = None
    return {phrase: tuple(names) for phrase, names in fields.items()}


_PHRASES = _phrases()
_UNITS = {_stem(word) for word in (*UNIT_WORDS, *CURRENCIES)}


def _harmless(word: str, fields: tuple[str, ...]) -> bool:
    """Whether a word beside the phrase leaves its meaning as it is."""
    same = {*fields, *(name for field in fields for name in _OURS_ONLY.get(field, ()) if field == "emission")}
    named = _PHRASES.get((word,), ())
    if same.intersection(named):
        return True
    if fields[0] in (*KEYS, "line", "rater", "truck", "trader"):
        return word in _BESIDE_A_KEY or (fields[0] == "period" and word in _BESIDE_A_PERIOD)
    if any(field in fields for name in named for field in _OURS_ONLY.get(name, ())):
        return True
    if fields[0] in ("aside", "order"):
        return word in _BESIDE_A_KEY or bool(set(named) & set(KEYS))
    if fields[0] in ("unit", "currency", "price unit"):
        return word in _CODE_WORDS
    return word in _BESIDE_A_VALUE or word in _PREFERRED or word in _DOUBTED or word in _UNITS


@lru_cache(maxsize=8192)
def read_heading(text: str) -> Heading:
    tokens = list(_TOKEN.finditer(text)) if len(text) < 120 else []
    words = [_stem(token[0]) for token in tokens]
    brackets = [each.span() for each in _BRACKETS.finditer(text)]
    inside = [any(start <= token.start() < end for start, end in brackets) for token in tokens]
    best: tuple[tuple[int, ...], range, list[int]] | None = None
    for start in range(len(words)):
        for stop in range(start + 1, min(start + 4, len(words)) + 1):
            if fields := _PHRASES.get(tuple(words[start:stop])):
                span = range(start, stop)
                odd = [at for at, word in enumerate(words) if at not in span and not _harmless(word, fields)]
                vague = fields[0] in (*KEYS, "line", "aside") or "unit" in fields
                merit = (
                    inside[start],
                    sum(not inside[at] for at in odd),
                    -len(span),
                    vague,
                    fields[0] == "line",
                )
                if best is None or merit < best[0]:
                    best = (merit, span, odd)
    if best is None or (best[0][0] and not all(inside)):
        return Heading()
    _, span, odd = best
    fields = _PHRASES[tuple(words[span.start : span.stop])]
    if "total" in fields and measure_in(text).per:
        fields = ("emission",) if {"co2", "co2e"} & set(words) else ("price",)
    elif "total" in fields and len(span) == 1 and (other := _totalled(words)):
        fields = other
    return Heading(
        fields,
        _rest(text, tokens[span.start].start(), tokens[span.stop - 1].end()) if odd else "",
        sure=all(inside[at] for at in odd),
        rank=bool(_PREFERRED.intersection(words)) - 2 * bool(_DOUBTED.intersection(words)),
        wordy=1 if _NAME_WORDS.intersection(words) else -bool(_CODE_WORDS.intersection(words)),
    )


def _totalled(words: list[str]) -> tuple[str, ...]:
    """ "Total quantity" is a quantity rather than a sum of money."""
    return next((_PHRASES[word,] for word in words if "demand" in _PHRASES.get((word,), ())), ())


def _rest(text: str, start: int, stop: int) -> str:
    parts = [without_units(part).strip(" \n-–—:_/,()[]") for part in (text[:start], text[stop:])]
    telling = [part for part in parts if set(words_of(part)) - _UNITS - _PREFERRED - _DOUBTED - {"per", "in"}]
    return " ".join(" ".join(telling).split())


def without_units(text: str) -> str:
    """ "Acme" from "Acme (EUR/kg)"."""

    def keep(match: re.Match[str]) -> str:
        return match[0] if set(words_of(match[0])) - _UNITS - {"per", "in", "100", "1000"} else ""

    return " ".join(_BRACKETS.sub(keep, text).split())
