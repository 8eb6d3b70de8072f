"""Numbers typed as text, and the decimal mark that a file uses."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import filterfalse
from typing import NamedTuple

from ..cells.grid import Broken, Cell, Formatted
from .units import CURRENCY_PATTERN, NO_MEASURE, PIECES, UNIT_WORDS, Measure, currency_in, measure_in

# The dot in "Rs.75" ends an abbreviation, but that in "$.75" is the decimal point.
_NUMBER = re.compile(
    rf"""(?P<before>[-+(\s]*(?:(?:{CURRENCY_PATTERN})(?:(?<=[a-z])\.|\.\s)?\s*)?[-+(\s]*)
    (?P<digits>[.,]?[0-9](?:[.,']?[0-9]|\ [0-9]{{3}})*+)(?:[.,:]-{{1,2}}|\.)?(?P<exponent>e[-+]?[0-9]{{1,2}})?
    (?P<after>(?:[^0-9.,'].*)?)""",
    re.VERBOSE,
)
# Most cells, and never in doubt: three decimals could be a group of thousands.
_PLAIN = re.compile(r"[0-9]+(\.(?:[0-9]{1,2}|[0-9]{4,}))?")
_COINS = re.compile(r"([0-9]{1,2}(?:\.[0-9]+)?) ?(p|¢)")
# Before other figures, these letters start a product's code or name a day.
_LOCAL_SIGNS = re.compile(
    r"^(?:(?P<CHF>Fr\.)(?= ?[0-9'’]+\.(?:[0-9]{2}|[-–]+)$)|(?P<MYR>RM)(?= ?[0-9,]+\.[0-9]{2}$)"
    r"|(?P<ZAR>R)(?= ?[0-9][0-9, ]*[.,][0-9]{2}$)|(?P<PHP>Php)|(?P<KES>K[Ss]hs?\.?)|(?P<PEN>S/\.?)(?= ?[0-9])"
    r"|(?P<IDR>Rp\.?)(?= ?[0-9]+[.,]))"
)
_DIGIT = re.compile(r"\d")
_AFTER = re.compile(
    rf"(?<![a-jl-z])(?:{CURRENCY_PATTERN})(?![a-z])|[€£$¥₹]|co2e?|\bnett?\b"
    r"|\bper\b|(?:(?<=/)|(?<=per)) ?(?:1[,. ]000|10{1,3})\b|/-|[%/()*.\s]|-$"
)
# Also a rank in brackets. A raised digit must go before it is normalised into an ordinary one.
_FOOTNOTE = re.compile(r"^\s*(?:\*+|['@])|[†‡]|(?<=[0-9])\s*(?:⁽?[⁰¹²³⁴-⁹]+⁾?|[(\[][1-9][0-9]?[)\]])\s*$")
_SPELLINGS = {
    ".": re.compile(
        r"([0-9]*|[1-9][0-9]{0,2}(,[0-9]{2,3})*,[0-9]{3}|[1-9][0-9]{0,2}([ '][0-9]{3})+)(\.[0-9]*)?"
    ),
    ",": re.compile(r"([0-9]*|[1-9][0-9]{0,2}([. '][0-9]{3})+)(,[0-9]+)?"),
}
_CODE = re.compile(rf"\b(?=[a-z]{{3}}\b)(?:{CURRENCY_PATTERN})\b")
_DASH = re.compile(rf"(?:{CURRENCY_PATTERN})?\s*-+\s*(?:{CURRENCY_PATTERN})?")
_NOTHING = re.compile(
    r"n/?a|n\.a\.?|nil|none|null|nan|not (given|available|applicable|provided|stated|known|rated|assessed)"
    r"|unknown|tb[acd]|pending|k\.a\.|no data|\?+|_+|\$ ?_*|\(blank\)"
)
_DECLINED = re.compile(
    r"no[- ]?(bid|quote|offer|price|response|submi\w+)s?\b.*|n/?[bq]|n\.b\.?|dnb|dnq|x|declined?|withdrawn"
    r"|(did not|not|unable to) (bid|quote|offer|tender|suppl|stock|carr|submit)\w*|non[- ]?responsive"
    r"|discontinued|disqualified|regret\w*|kein angebot|[a-z ]+ not available"
)

_FREE = re.compile(r"n/c|nc|no (charge|cost)|free( of charge)?|f\.?o\.?c\.?|gratis|kostenlos")
_INCLUDED = re.compile(r"(included|incl|inc|inkl|incidental)\b\.?( (in|with|above|below|to)\b.*)?")


class Figure(NamedTuple):
    """A number as read with a decimal point and with a decimal comma; None where it cannot be."""

    with_point: float | None
    with_comma: float | None
    measure: Measure = NO_MEASURE

    @property
    def ambiguous(self) -> bool:
        return self.with_point is not None and self.with_comma not in (None, self.with_point)

    def value(self, mark: str = ".") -> float:
        first, second = (self[1], self[0]) if mark == "," else (self[0], self[1])
        return first if first is not None else second or 0.0


def figure_in(cell: Cell) -> Figure | None:
    """A percentage comes as shown, so 12 % is 12 with the unit "%"."""
    if isinstance(cell, str):
        return _typed(cell) if cell and len(cell) < 50 else None
    if isinstance(cell, Formatted):
        if cell.format == "%":
            return Figure(cell * 100, cell * 100, Measure("%"))
        return Figure(float(cell), float(cell), Measure(currency=currency_in(cell.format)))
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return Figure(float(cell), float(cell))
    return None


@lru_cache(maxsize=65536)
def _tidy(text: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    return re.sub("[−–—‑]", "-", text).replace("’", "'")


@lru_cache(maxsize=65536)
def _typed(text: str) -> Figure | None:
    if plain := _PLAIN.fullmatch(text):
        return Figure(number := float(text), None if plain[1] else number)
    if not _DIGIT.search(text):
        return None
    if coins := _COINS.fullmatch(text.strip()):
        return Figure(float(coins[1]) / 100, None, Measure(currency="GBP" if coins[2] == "p" else "$"))
    text = _LOCAL_SIGNS.sub(lambda sign: f"{sign.lastgroup} ", text.strip())
    match = _NUMBER.fullmatch(_tidy(_FOOTNOTE.sub("", text)))
    if not match or not (measure := _measure_around(match["before"], match["after"], text)):
        return None
    point, comma = (_spelt(match, mark, measure) for mark in _SPELLINGS)
    if point not in (None, comma) and (match["exponent"] or _has_no_decimal_comma(match)):
        comma = None
    return None if point is None and comma is None else Figure(point, comma, measure)


def _measure_around(before: str, after: str, text: str) -> Measure | None:
    """None where the words make it no number. "$1.2M" is a million as often as the price of a thousand."""
    if any(word not in UNIT_WORDS and word != "k" for word in _AFTER.sub(" ", after).split()):
        return None
    measure, code = measure_in(f"{before} {after}"), _CODE.search(f"{before} {after}")
    if code and not measure.currency:
        # "PEN 5" is money, but "Pen 5" is a product.
        return measure._replace(currency=code[0].upper()) if code[0].upper() in text else None
    return None if after == "m" and text.endswith("M") and currency_in(before) else measure


def _spelt(number: re.Match[str], mark: str, measure: Measure) -> float | None:
    before, digits, after = number["before"], number["digits"], number["after"]
    if not _SPELLINGS[mark].fullmatch(digits):
        return None
    value = float(re.sub(rf"[^0-9{mark}]", "", digits).replace(",", ".") + (number["exponent"] or ""))
    value *= 1000 if "k" in _AFTER.sub(" ", after).split() and measure.factor != 1000 else 1
    # In India, "1,200/-" closes a round sum.
    is_negative = "-" in before or re.search("(?<!/)-$", after) or ("(" in before and ")" in after)
    return -value if is_negative else value


def _has_no_decimal_comma(number: re.Match[str]) -> bool:
    """By its currency, or as there are no 1.2 pieces. An export may write one piece as "1,000 pcs"."""
    digits, after = number["digits"], number["after"].strip(" .")
    if "," not in digits:
        return "£" in number["before"]
    is_a_count = after in PIECES - {"st", "stk"} and not digits.endswith("000")
    return is_a_count or after == "円" or bool(re.search("[$£¥₹₱]", number["before"]))


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The marks that these cells prove to be in use."""
    texts = {cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell)}
    others = list(filterfalse(_PLAIN.fullmatch, texts))
    figures = filter(None, map(figure_in, others))
    marks = {"." if each.with_comma is None else "," for each in figures if None in each[:2]}
    return marks | {"."} if len(others) < len(texts) else marks


def plain_number(cell: Cell) -> float | None:
    """Of a cell that has no unit, sign or mark that could be in doubt."""
    if type(cell) is str:
        return float(cell) if _PLAIN.fullmatch(cell) else None
    return cell if type(cell) is float else None


def is_dash(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DASH.fullmatch(_tidy(cell)))


def says_no_bid(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DECLINED.fullmatch(_tidy(cell).strip("*\"'() ")))


def says_free(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_FREE.fullmatch(_tidy(cell).strip("*() ")))


def says_included(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_INCLUDED.fullmatch(_tidy(cell).strip("*() ")))


def number_in(cell: Cell) -> float | None:
    """For comparing sizes. 1,234 is taken for the larger reading, so that sums agree under either mark."""
    figure = figure_in(cell)
    if figure is None:
        return None
    return max(figure.value("."), figure.value(","), key=abs) if figure.ambiguous else figure.value()


def says_nothing(cell: Cell) -> bool:
    """A blank, a dash, or words such as "n/a" and "No bid"."""
    if not isinstance(cell, str) or isinstance(cell, Broken) or figure_in(cell):
        return False
    return not cell.strip() or is_dash(cell) or says_no_bid(cell) or bool(_NOTHING.fullmatch(_tidy(cell)))
