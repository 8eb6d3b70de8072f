"""Currencies and units of measure, as written in cells and headings."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

_CODES = (
    "EUR USD GBP CHF SEK NOK DKK PLN CZK HUF RON JPY CNY RMB INR CAD AUD NZD SGD HKD MXN BRL ZAR KRW AED SAR"
)
CURRENCIES = {code.casefold(): code for code in _CODES.split()}
CURRENCIES |= {"€": "EUR", "euro": "EUR", "euros": "EUR", "£": "GBP", "₹": "INR", "rs": "INR", "rmb": "CNY"}
CURRENCIES |= {"us$": "USD", "c$": "CAD", "ca$": "CAD", "a$": "AUD", "au$": "AUD", "r$": "BRL"}
CURRENCIES |= {"zł": "PLN", "kč": "CZK", "$": "$", "dollars": "$", "¥": "¥", "kr": "kr"}
_SHARED_SYMBOLS = {"$": "USD CAD AUD NZD SGD HKD MXN", "¥": "JPY CNY", "kr": "SEK NOK DKK"}
CURRENCY_PATTERN = "|".join(map(re.escape, sorted(CURRENCIES, key=len, reverse=True)))
_CURRENCY = re.compile(rf"(?<![^\W\d_])(?:{CURRENCY_PATTERN})(?![^\W\d_])|[€£$¥₹]")


def _each(names: str, size: float) -> dict[str, float]:
    return dict.fromkeys(names.split(), size)


TONNES = _each("t to mt ton tons tonne tonnes", 1) | _each("kg kgs kilo kilos kilogram kilograms", 1e-3)
TONNES |= _each("g gram grams", 1e-6) | _each("lb lbs", 0.45359237e-3) | _each("kt", 1e3)
DAYS = _each("d day days", 1) | _each("wk wks week weeks", 7) | _each("h hr hrs hour hours", 1 / 24)
KILOMETRES = _each("km", 1) | _each("mi mile miles", 1.609344)
PIECES = {"ea", "each", "pc", "pcs", "pce", "piece", "pieces", "unit", "units", "st", "stk", "item", "nos"}
LUMP_SUMS = {"ls", "lump sum", "lumpsum", "l s", "lot", "job", "lump"}
_OTHERS = "l ltr litre litres liter liters gal m m2 m3 ft lf sf sy cy box case pack roll bag pallet drum set"
_OTHERS += " ac acre sq cu yd lin cf sqm kwh mwh ream carton pair dozen doz bottle tube sheet kit bx cs pk"
UNIT_WORDS = {*TONNES, *DAYS, *KILOMETRES, *PIECES, *LUMP_SUMS, *_OTHERS.split(), "month", "months", "ppm"}

_PER = re.compile(r"(?:\bper\b|\bpro\b|\bje\b|/)\s*(1[,. ]?000|100|10|hundred|thousand)?(?!\d)\s*([a-z]\w*)?")
_THOUSANDS = re.compile(
    r"(?<![\d,. ]) ?['’]000|\(000s?\)|\b000s\b|\bthousands\b|\bin 1[,. ]?000|\bx ?1[,. ]?000"
)
_THOUSANDS_SHORT = re.compile(r"\b(k ?(eur|usd|units|pcs)|teur|tsd)\b|\bk[€$£]|[€$£]k\b")


class Measure(NamedTuple):
    """What a heading or a typed value says about its figures: "kg CO2e per 100 pcs"."""

    unit: str = ""
    per: str = ""
    factor: float = 1.0
    """From thousands, or from a figure for 100, to a figure for one."""
    currency: str = ""


NO_MEASURE = Measure()


@lru_cache(maxsize=8192)
def plain(text: str) -> str:
    """In lower case and without accents."""
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


def currency_in(text: str) -> str:
    found = [CURRENCIES[each] for each in _CURRENCY.findall(text.casefold())]
    return next((code for code in found if code not in _SHARED_SYMBOLS), found[0] if found else "")


def same_currency(one: str, other: str) -> bool:
    return one == other or any(
        a in _SHARED_SYMBOLS.get(b, "").split() for a, b in ((one, other), (other, one))
    )


@lru_cache(maxsize=4096)
def measure_in(text: str) -> Measure:
    said = re.sub(r"co2[- ]?(eq?)?", " ", plain(text).replace("_", " "))
    per = next((each for each in _PER.finditer(said) if each[1] or each[2] in UNIT_WORDS), None)
    factor = 1000.0 if _THOUSANDS.search(said) or _THOUSANDS_SHORT.search(said) else 1.0
    if per and per[1]:
        factor /= {"hundred": 100, "thousand": 1000}.get(per[1]) or int(re.sub(r"\D", "", per[1]))
    words = re.findall(r"[a-z]\w*|%", said[: per.start()] if per else said)
    units = [word for word in words if word in UNIT_WORDS - PIECES - {"to", "case"} or word == "%"]
    unit = "%" if {"%", "percent", "pct"} & set(words) else units[-1] if units else ""
    return Measure(unit, per[2] if per and per[2] in UNIT_WORDS else "", factor, currency_in(text))


@lru_cache(maxsize=1024)
def unit_name(text: str) -> str:
    """One spelling for each unit of measure that goods are counted in."""
    word = " ".join(re.findall(r"[^\W_]+", plain(text)))
    if word in TONNES:
        return next(name for name, size in TONNES.items() if size == TONNES[word])
    return "each" if word in PIECES else "lump sum" if word in LUMP_SUMS else word.removesuffix("s")
