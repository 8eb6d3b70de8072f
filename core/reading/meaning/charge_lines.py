"""Shipping, a minimum order value and the like, where they stand among the products."""

import re
from functools import lru_cache

from ..inquiry import Inquiry
from ..tables.headings import read_heading
from ..values.units import CONTAINERS, currency_in, plain
from ..values.wording import CARRIAGE
from .arithmetic import ONE_SIZE
from .meaning import Meaning

_OPTIONS = ("A product", "A charge for each order")
_ROWS_AT_THE_FOOT, _LONGEST_QUOTE = 3, 300
# Spares reading every product's name as a heading.
_MAY_BE_A_TERM = re.compile(
    r"ship|fr[aei]|carria|post|transp|trasp|haul|del|handl|courier|versand|port|liefer|livr|env|entreg|flete"
    r"|cartage|truck|logistic|forward|dray|drop|fuel|spediz|consegna|verzend|vracht|lever|min|mov|order"
    r"|set.?up|\b[sp]\W+[hp]\b"
)
_OF_CARRIAGE = (
    rf"({CARRIAGE}|drop.?off|({CARRIAGE}|drop|del|handling|fuel|truck)\W+(\w+ )?(fee|(sur)?charge|cost)s?)"
    r"( ?[(,:–-].*| (to|at|per|and|&|from) .*)?"
)
_KINDS = (
    r"pack(ag)?ing|handling|insurance|loading|and|plus|add|est(imated)?|standard|flat|rate|fixed|local|site"
    r"|domestic|inland|inbound|ground|total|ups|fedex|dhl|usps"
)
# By its last word: "Packing & forwarding" is a charge, "Shipping box" a product, and "Debris haulage" either.
_IS_CARRIAGE = re.compile(rf"(({_KINDS})\W+){{0,3}}{_OF_CARRIAGE}")
_ENDS_IN_CARRIAGE = re.compile(rf"(\w+\W+){{1,3}}{_OF_CARRIAGE}")
_FEE = re.compile(r"\b(fees?|(sur)?charges?|set.?up|tooling|mobili[sz]ation)\W*$")

_MORE = r"(to|and|&|\+|und|et|y|per|pro|incl|frei|franco)(\W|$)"

_DELIVERY = r"(delivery|(an)?lieferung|livraison|entrega|consegna|levering)\b"


def may_be_a_charge(label: str) -> bool:
    said = plain(label).replace("_", " ")
    return bool(_MAY_BE_A_TERM.search(said) or _FEE.search(said))


@lru_cache(maxsize=4096)
def _term_named(label: str) -> str:
    """The field, or "delivery" where the figures may as well be days."""
    said, heading = plain(label).replace("_", " "), read_heading(label)
    if said.rpartition(" ")[2] in CONTAINERS and " per " not in said:
        return ""
    if heading.means("min order value", "free delivery from", "order cost"):
        return heading.fields[0]
    is_carriage = "carriage" in heading.fields and (heading.sure or re.match(_MORE, plain(heading.rest)))
    if is_carriage or (_IS_CARRIAGE.fullmatch(said) and not re.fullmatch(_DELIVERY, said)):
        return "order cost"
    return "delivery" if re.match(rf"{_DELIVERY}\s*($|{_MORE})", said) else ""


def charge_in(row: int, label: str, above: list[int], meaning: Meaning, inquiry: Inquiry) -> str:
    """Nothing for a product. A charge that is taken for one goes to its cheapest bidder alone."""
    survey, quantities = meaning.survey, meaning.numbers(row, "demand")
    if not label or survey.known.has("need", label) or set(quantities) - {1}:
        return ""
    # Among thousands of parts, "Transport lock" is one too.
    is_a_part = survey.is_needed and len(survey.table.body) > _LONGEST_QUOTE and not read_heading(label).sure
    term = _term_named(label) if may_be_a_charge(label) and not is_a_part else ""
    if term == "delivery":
        has_currency = any(map(currency_in, meaning.texts(row, "price")))
        is_money = quantities or has_currency or meaning.texts(row, "total")
        term = "order cost" if is_money else ""
    if term or not (_is_like_a_charge(label, meaning) or _stands_out(row, above, meaning)):
        return term
    text = f"“{label}” is read as a product, and not as a charge that each supplier makes for an order."
    answer = inquiry.assume(f"charge:{label}", survey.table.grid.place(row), text, *_OPTIONS)
    return "order cost" if answer == _OPTIONS[1] else ""


def _is_like_a_charge(label: str, meaning: Meaning) -> bool:
    said = plain(label)
    if meaning.survey.is_needed:
        return bool(_FEE.search(said) or re.match(_DELIVERY, said) or _ENDS_IN_CARRIAGE.fullmatch(said))
    has_rivals = meaning.runs_across("supplier") or meaning.using("supplier")
    return bool(has_rivals and _ENDS_IN_CARRIAGE.fullmatch(said))


def _stands_out(row: int, above: list[int], meaning: Meaning) -> bool:
    """The only line with a quantity of 1, at the foot of a comparison, at very different prices."""
    if row not in meaning.table.body[-_ROWS_AT_THE_FOOT:] or meaning.survey.is_needed:
        return False
    counts = {count for each in above for count in meaning.numbers(each, "demand")}
    is_alone = counts and 1 not in counts and meaning.numbers(row, "demand") == [1]
    is_bare = meaning.runs_across("supplier") and not meaning.texts(row, "unit", "line", "total")
    bids = list(filter(None, meaning.numbers(row, "price")))
    return bool(is_alone and is_bare and bids and meaning.texts(row, "product")) and max(
        bids
    ) >= ONE_SIZE * min(bids)
