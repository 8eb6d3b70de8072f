"""Currencies and units of measure, as written in cells and headings."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

# ISO 4217: those in use, and those withdrawn since 2020.
_CODES = (
    "AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BOV BRL BSD BTN BWP BYN BZD "
    "CAD CDF CHE CHF CHW CLF CLP CNY COP COU CRC CUC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP "
    "GEL GHS GIP GMD GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW "
    "KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MXV MYR MZN NAD "
    "NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE "
    "SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD USN UYI UYU UYW UZS VED "
    "VES VND VUV WST XAF XCD XCG XDR XOF XPF YER ZAR ZMW ZWG ZWL"
)
_COMMON_CODES = (
    "EUR USD GBP CHF SEK NOK DKK PLN CZK HUF RON JPY CNY INR CAD AUD NZD SGD HKD MXN BRL ZAR KRW AED SAR"
)
_SIGNS = {"€": "EUR", "£": "GBP", "₹": "INR", "₺": "TRY", "₩": "KRW", "₽": "RUB", "₴": "UAH", "₪": "ILS"}
_SIGNS |= {"₫": "VND", "฿": "THB", "₦": "NGN", "₱": "PHP", "₸": "KZT", "$": "$", "¥": "¥"}
_IN_ANY_CASE = {code.casefold(): code for code in _COMMON_CODES.split()} | _SIGNS
_IN_ANY_CASE |= {"euro": "EUR", "euros": "EUR", "rs": "INR", "rmb": "CNY", "dollars": "$", "kr": "kr"}
_IN_ANY_CASE |= {"us$": "USD", "c$": "CAD", "ca$": "CAD", "a$": "AUD", "au$": "AUD", "r$": "BRL"}
_IN_ANY_CASE |= {
    "zł": "PLN",
    "(rm)": "MYR",
    "kč": "CZK",
    "руб": "RUB",
    "грн": "UAH",
    "rd$": "DOP",
    "sfr": "CHF",
    "円": "JPY",
    "元": "CNY",
}
# KGS is far more often kilograms, unless a cell holds nothing else.
CURRENCY_WORDS = {code.casefold(): code for code in _CODES.split() if code != "KGS"} | _IN_ANY_CASE
_SHARED_SYMBOLS = {
    "$": "USD CAD AUD NZD SGD HKD MXN ARS CLP COP TWD",
    "¥": "JPY CNY",
    "kr": "SEK NOK DKK ISK",
}


def _any_of(words: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(words, key=len, reverse=True)))


CURRENCY_PATTERN = _any_of(CURRENCY_WORDS)
_CURRENCY = re.compile(rf"(?<![^\W\d_])(?:{_any_of(_IN_ANY_CASE)})(?![^\W\d_])|[{''.join(_SIGNS)}]")
# The rarer codes spell words such as ALL, TOP and TRY, so they count only where a currency would stand.
_RARE_CURRENCY = re.compile(
    r"(?:^|[(\[]|\d ?|(?i:\bin|price|cost|total|amount|currency|rate)[\s_:,]+)"
    r"([A-Z]{3}|(?<=_)[a-z]{3})(?=$|[)\]/.,]| ?\d| (?i:per)\b)"
)


def _each(names: str, size: float) -> dict[str, float]:
    return dict.fromkeys(names.split(), size)


TONNES = _each("t to tn mt ton tons tonne tonnes tonnen tonelada toneladas", 1) | _each(
    "kg kgs kilo kilos kilogram kilograms", 1e-3
)
TONNES |= _each("g gram grams", 1e-6) | _each("lb lbs", 0.45359237e-3) | _each("kt", 1e3)
DAYS = _each("d day days", 1) | _each("wk wks week weeks", 7) | _each("h hr hrs hour hours", 1 / 24)
DURATIONS = DAYS | _each("month months", 30.4) | _each("tage jours dias", 1) | _each("wochen semaines", 7)
DURATIONS["working days"] = 7 / 5
KILOMETRES = _each("km", 1) | _each("mi mile miles", 1.609344)
PIECES = {
    "ea",
    "each",
    "pc",
    "pcs",
    "pce",
    "piece",
    "pieces",
    "unit",
    "units",
    "st",
    "stk",
    "item",
    "nos",
    "pz",
}
LUMP_SUMS = {"ls", "lump sum", "lumpsum", "l s", "lot", "job", "lump", "sum"}
LITRES = _each("l ltr litre litres liter liters", 1) | _each("ml", 1e-3) | _each("hl", 100)
_COUNTS = {"each": 1.0, "dozen": 12.0}
PRICE_UNITS = {"E": 1, "EA": 1, "C": 100, "M": 1000}
"""Each, hundred and thousand, as distributors write them."""
_CONTAINERS = "box boxes case cases pack packs roll bag pallet drum ream carton bx cs pk ctn reel bundle sack"
_CONTAINERS += " tray sleeve crate packet pkt pkg tub bale strip punnet keg spool shipper"
CONTAINERS = {*_CONTAINERS.split(), "package", "karton", "packung", "caja", "boite", "scatola", "doos"}
_MEASURES = "gal gallon m metre metres meter meters m2 m3 ft lf sf sy cy ac acre sq cu yd lin cf sqm kwh mwh"
_MEASURES += " cwt troy oz ounce ounces quintal quintals bushel bushels bbl gallons yard yards feet sqft cbm"
_MEASURED = {*TONNES, *LITRES, *KILOMETRES, *_MEASURES.split()}
_OTHERS = {
    "set",
    "pair",
    "dozen",
    "doz",
    "dz",
    "sets",
    "pairs",
    "bottle",
    "tube",
    "sheet",
    "kit",
    "month",
    "months",
    "mes",
    "ppm",
}
UNIT_WORDS = {*_MEASURED, *DAYS, *PIECES, *LUMP_SUMS, *CONTAINERS, *_OTHERS}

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
_SPELLINGS = dict.fromkeys(("metre", "metres", "meter", "meters"), "m")
_SPELLINGS |= {
    "boxes": "box",
    "bx": "box",
    "cs": "case",
    "pk": "pack",
    "ctn": "carton",
    "doz": "dozen",
    "dz": "dozen",
}


@lru_cache(maxsize=8192)
def plain(text: str) -> str:
    """In lower case and without accents."""
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


@lru_cache(maxsize=4096)
def currency_in(text: str) -> str:
    found = [_IN_ANY_CASE[each] for each in _CURRENCY.findall(text.casefold())]
    rare = (CURRENCY_WORDS.get(each.casefold()) for each in _RARE_CURRENCY.findall(text.strip()))
    found += filter(None, rare)
    return next((code for code in found if code not in _SHARED_SYMBOLS), found[0] if found else "")


@lru_cache(maxsize=256)
def currency_named(text: str) -> str:
    """In a cell that holds nothing but a currency. One that we do not know keeps its label."""
    code = text.strip(" *").upper()
    return code if len(code) == 3 and code in _CODES.split() else currency_in(text) or code


def is_currency(text: str) -> bool:
    return text.strip().casefold() in _IN_ANY_CASE or text.strip() in _CODES.split()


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
    word = "t" if word in ("metric ton", "metric tons", "metric tonne", "metric tonnes") else word
    for sizes in (TONNES, LITRES):
        if word in sizes:
            return next(name for name, size in sizes.items() if size == sizes[word])
    if word in PIECES or word in LUMP_SUMS:
        return "each" if word in PIECES else "lump sum"
    return _SPELLINGS.get(word, word.removesuffix("s"))


def size_in(unit: str, other: str) -> float | None:
    """How many of `other` one `unit` is, where both are masses, volumes or counts, or the same."""
    sizes = next((each for each in (TONNES, LITRES, _COUNTS) if unit in each and other in each), None)
    return sizes[unit] / sizes[other] if sizes else 1.0 if unit == other else None


def is_measured(unit: str) -> bool:
    """Goods that are weighed or measured can be bought in fractions."""
    return bool(unit) and _MEASURED.issuperset(unit.split())


_COUNT = r"(\d+(?:,\d{3})*(?:[.,]\d+)?)\s*([a-z]+?)?"
_PACKS = (
    re.compile(rf"(?:per )?(?:{_any_of(CONTAINERS)})\W*(?:of|x|a|de|zu)?\W*{_COUNT}\W*"),
    re.compile(rf"{_COUNT}?\W*(?:per )?(?:{_any_of(CONTAINERS)}|(?<=/)(?:bl|bg|rl|ct|dr|tb))\W*"),
)


def is_single(text: str) -> bool:
    return plain(text) in (*PIECES, "1", "single", "singles", "loose", "individual")


@lru_cache(maxsize=1024)
def pack_in(text: str) -> tuple[float, str] | None:
    """The size and its unit, from "box of 100", "24/case", "25 kg bag" or "6 x 2 l"."""
    said = re.sub(r"(?<![\w.])\.(?=\d)", "0.", plain(text).strip())
    if found := re.fullmatch(r"(\d*) ?(?:dz|doz|dozen)", said):
        return 12.0 * int(found[1] or 1), ""
    if found := re.fullmatch(r"(\d+) ?(?:['’]?s|pcs?|pieces|nos?|cn?t|count|units|ea|each)\.?", said):
        return float(found[1]), ""
    if found := re.fullmatch(rf"(\d+)\s*[x×]\s*{_COUNT}", said):
        count, size, unit = float(found[1]), found[2], found[3]
    elif found := _PACKS[1].fullmatch(said) or _PACKS[0].fullmatch(said):
        count, size, unit = 1.0, found[1], found[2]
    else:
        return None
    measure = unit_name(unit) if is_measured(unit_name(unit or "")) else ""
    return count * float(re.sub(r",(?=\d{3}\b)", "", size).replace(",", ".").rstrip(".")), measure


def duration_in(text: str) -> str:
    """The unit of time that it names."""
    said = plain(text)
    if re.search(
        r"(work(ing)?|business).?days?|\b[wb]d\b|werktag|arbeitstag|ouvr(e|able)|habiles|lavorativ", said
    ):
        return "working days"
    return next((word for word in re.findall("[a-z]+", said) if word in DURATIONS), "")
