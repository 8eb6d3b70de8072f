"""Shipping, a minimum order value and the like, where they stand among the products."""

import re

from ..inquiry import Inquiry
from ..tables.headings import read_heading
from ..values.numbers import figure_in, number_in
from ..values.units import CONTAINERS, plain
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
_DELIVERY = re.compile(r"(delivery|(an)?lieferung|livraison|entrega|consegna|levering)\b")
_MORE_OF_CARRIAGE = re.compile(r"(to|and|&|\+|und|et|y|per|pro|incl|frei|franco)(\W|$)")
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


def may_be_a_charge(label: str) -> bool:
    return bool(_term_named(label) or _FEE.search(plain(label)) or _ends_in_carriage(label))


def _ends_in_carriage(label: str) -> bool:
    return bool(_MAY_BE_A_TERM.search(plain(label)) and _ENDS_IN_CARRIAGE.fullmatch(plain(label)))


def _term_named(label: str) -> str:
    """The field, or "delivery" where the figures may as well be days."""
    said = plain(label).replace("_", " ")
    if not _MAY_BE_A_TERM.search(said) or (said.rpartition(" ")[2] in CONTAINERS and " per " not in said):
        return ""
    heading = read_heading(label)
    if heading.means("min order value", "free delivery from", "order cost"):
        return heading.fields[0]
    if "carriage" in heading.fields and (heading.sure or _MORE_OF_CARRIAGE.match(plain(heading.rest))):
        return "order cost"
    if _IS_CARRIAGE.fullmatch(said) and not _DELIVERY.fullmatch(said):
        return "order cost"
    found = _DELIVERY.match(said)
    rest = said[found.end() :].strip() if found else ""
    return "delivery" if found and (not rest or _MORE_OF_CARRIAGE.match(rest)) else ""


class ChargeLines:
    def __init__(self, meaning: Meaning, inquiry: Inquiry) -> None:
        self.meaning, self.survey, self.inquiry = meaning, meaning.survey, inquiry
        self._terms: dict[str, str] = {}

    def field_of(self, row: int, label: str, above: list[int]) -> str:
        """Nothing for a product."""
        if label not in self._terms:
            is_needed = not label or self.survey.known.has("need", label)
            self._terms[label] = (
                "" if is_needed else self._named(label) or self._by_the_user(row, label, above)
            )
        if not (term := self._terms[label]):
            return ""
        quantities = self._figures(row, "demand")
        if any(each not in (None, 1) for each in quantities):
            return ""
        if term != "delivery":
            return term
        prices = filter(None, map(figure_in, self.meaning.texts(row, "price")))
        has_currency = any(each.measure.currency for each in prices)
        is_money = 1 in quantities or has_currency or self.meaning.texts(row, "total")
        return "order cost" if is_money else self._by_the_user(row, label, above)

    def _named(self, label: str) -> str:
        # Among thousands of parts, "Transport lock" is one too.
        is_a_catalogue = self.survey.is_needed and len(self.survey.table.body) > _LONGEST_QUOTE
        return "" if is_a_catalogue and not read_heading(label).sure else _term_named(label)

    def _figures(self, row: int, field: str) -> list[float | None]:
        return [number_in(text) for text in self.meaning.texts(row, field)]

    def _by_the_user(self, row: int, label: str, above: list[int]) -> str:
        """A charge that is taken for a product goes to its cheapest bidder alone, or to no one."""
        if self.survey.is_needed:
            is_doubtful = (
                _FEE.search(plain(label)) or _DELIVERY.match(plain(label)) or _ends_in_carriage(label)
            )
        else:
            is_doubtful = (_ends_in_carriage(label) and self._is_one_of_rivals(row)) or self._stands_out(
                row, above
            )
        if not is_doubtful:
            return ""
        text = f"“{label}” is read as a product, and not as a charge that each supplier makes for an order."
        answer = self.inquiry.assume(f"charge:{label}", self.survey.table.grid.place(row), text, *_OPTIONS)
        return "order cost" if answer == _OPTIONS[1] else ""

    def _is_one_of_rivals(self, row: int) -> bool:
        is_single = all(each in (None, 1) for each in self._figures(row, "demand"))
        return is_single and bool(self.meaning.runs_across("supplier") or self.meaning.using("supplier"))

    def _stands_out(self, row: int, above: list[int]) -> bool:
        """The only line with a quantity of 1, at the foot of a comparison, at very different prices."""
        meaning = self.meaning
        if row not in self.survey.table.body[-_ROWS_AT_THE_FOOT:] or not meaning.runs_across("supplier"):
            return False
        if meaning.texts(row, "unit", "line", "total") or self._figures(row, "demand") != [1]:
            return False
        counts = {count for each in above for count in self._figures(each, "demand")}
        bids = list(filter(None, self._figures(row, "price")))
        return bool(counts) and 1 not in counts and len(bids) > 1 and max(bids) >= ONE_SIZE * min(bids)
