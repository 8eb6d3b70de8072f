"""The terms that a remark states in plain words."""

import re
from typing import NamedTuple

from .numbers import Figure, figure_in
from .units import CONTAINERS, CURRENCY_PATTERN, currency_in, plain

CARRIAGE = (
    r"shipping|freight|carriage|deliver(?:y|ies)|postage|cartage|courier|haulage|transport(?:ation)?|trucking"
    r"|logistics|forwarding|drayage|p ?& ?p|s ?& ?h|versand\w*|fracht\w*|porto|livraison|envio|flete"
    r"|spedizione"
)
_LEAST = r"min\b\.?|minimum|smallest|mindest\w+"
_AMOUNT = re.compile(
    rf"(?<![\w.,/-])(?:(?:{CURRENCY_PATTERN})\.? ?)?\d(?:[\d.,']*\d)?(?: ?(?:{CURRENCY_PATTERN})(?![a-z]))?"
    r"(?![\w%/-]|[.,]\d| ?(?:%|-|to \d|(?:\w+ )?(?:days?|weeks?|wks?|hours?|hrs?|months?|km|miles|kg)\b))",
    re.IGNORECASE,
)
_SENTENCES = re.compile(r"[;\n]|(?<=\w{5})\. (?=[A-Z])")
_CLAUSES = re.compile(r"[;\n]|(?<!\bmin)(?<!\brs)[.,] (?!\d)| (?:and|but|or|otherwise) ", re.IGNORECASE)
# Any other word may make it a different thing, as in "Failed delivery £60" or "Shipping account: 4829".
_OF_A_PLAIN_TERM = re.compile(
    rf"\b(?:{CARRIAGE}|{_LEAST}|mo[qv]|orders?|purchases?|spend|buy|qty|quantity|invoice|basket|value|amount"
    r"|charge[sd]?|fees?|costs?|rate|flat|fixed|standard|small|net|handling|packing|packaging|extra|additional"
    r"|plus|add(?:s|ed)?|incurs?|appl(?:y|ies)|requires?|required|accepted|has|have|is|are|will|be|there|a|an"
    r"|the|and|or|but|otherwise|of|on|for|at|to|if|you|your|we|our|all|any|per|each|drop|shipment|consignment|free|paid|prepaid"
    r"|waived|included|no|over|above|from|exceed\w*|more|under|below|less|than|notes?|nb|remarks?|comments?"
    r"|terms?|conditions?|please|estimated|est|approx|ex|excl|vat|pcs|pieces|units?|ea|site|frei|franco|ab"
    r"|haus|frais|de|gastos?|\w*wert)\b"
)
_NO_TERM_OF_OURS = re.compile(
    r"\b(totals?\W+(inc\w*|with)|penalt\w+|liab\w+|insur\w+|award\w*|bidder|restocking|returns?|late|failed|interest|option\w*"
    r"|express|shelf life|(tariff|hs) (code|no|number))\b"
)
_FREE = re.compile(r"\b(free|paid|prepaid|waived|frei|franco)\b")
_NOT_CHARGED = re.compile(rf"{_FREE.pattern}|\bincluded\b|\bno\b.*(charge|fee|cost)")
_ABOVE = re.compile(r"\b(over|above|from|ab|exceed\w*|more)\b|>")
_BELOW = re.compile(r"\b(under|below|less than)\b|<")
_BY_THE_UNIT = re.compile(r"\beach\b|(\bper |/)(?!order|deliver|drop|shipment|consignment)\w")
_A_SUM = re.compile(r"value|spend|amount|invoice|basket|wert")
_A_CHARGE = re.compile(r"charge|fee|cost")
_CHARGES = rf"{_LEAST}|\bmo[qv]\b|multiples?|surcharge|\bfee\b|deposit|tooling|set.?up|\bduty|tariff(?! code)"
_OF_TERMS = re.compile(
    rf"(?:{_CHARGES})\D{{0,20}}\d|\d[^\d.]{{0,12}}(?:{_CHARGES})"
    r"|^(?:total )?(?:shipping|freight|carriage)(?: \(.*\))?: ?[1-9]"
    rf"|(?:{CARRIAGE}|duty)\W+(?:\w+ ){{0,2}}(?:extra|additional|not included|excluded|at cost|tb[acd])\b"
    rf"|(?:plus|\+|excl\w*\.?|without)\W*(?:{CARRIAGE}|duty)|\bper (?:\d|dozen|hundred|thousand)"
    rf"|\b(?:{'|'.join(sorted(CONTAINERS))})s? (?:of|x) ?\d"
)
_INCOTERM = re.compile(r"\b(EXW|FCA|FAS|FOB|CFR|CIF|CPT|CIP|DAP|DPU|DDP|DDU|DAT)\b|(?i:\b(ex.?works)\b)")
_PAYMENT = re.compile(r"\bpay(?:ment|able)\D{0,20}(\d{1,3}) ?(?:days|d\b)|\bnet (\d{1,3})\b(?![.,]\d)")
_PERCENT = re.compile(r"(\d+(?:[.,]\d+)?) ?%")


class Stated(NamedTuple):
    field: str
    figure: Figure


def terms_in(text: str) -> list[Stated]:
    """From "Carriage £12 on orders under £150", "Minimum order: $500" or "MOQ 400"."""
    if not any(map(str.isdigit, text)):
        return []
    is_of_carriage = bool(re.search(CARRIAGE, plain(text)))
    return [
        term for clause in _CLAUSES.split(_on_our_terms(text)) for term in _in_clause(clause, is_of_carriage)
    ]


def _on_our_terms(text: str) -> str:
    """Less the sentences about totals, penalties, options and the like."""
    return "; ".join(each for each in _SENTENCES.split(text) if not _NO_TERM_OF_OURS.search(plain(each)))


def amount_of(figure: Figure) -> float:
    """Terms are round sums, so "1,500" is over a thousand. One such as "9.559" is not read."""
    return max(figure.value("."), figure.value(","))


def _figures(text: str) -> list[Figure]:
    return [figure for each in _AMOUNT.findall(text) if (figure := figure_in(each)) and figure.value() > 0]


def _in_clause(clause: str, is_of_carriage: bool) -> list[Stated]:
    said, figures = plain(clause), _figures(clause)
    is_unclear = any(each.ambiguous and each.value(",") % 50 and each.value(".") % 50 for each in figures)
    has_other_words = re.search(r"[^\W_]", _OF_A_PLAIN_TERM.sub("", plain(_AMOUNT.sub(" ", clause))))
    if not figures or is_unclear or has_other_words:
        return []
    first, is_money = figures[0], bool(figures[0].measure.currency)
    is_per_order = re.search(r"per (order|delivery|drop|shipment)", said) and not re.search(_LEAST, said)
    names_carriage = is_per_order or re.search(rf"\b(?:{CARRIAGE})\b(?! to:| note| no\b)", said)
    if len(figures) == 2 and names_carriage and _BELOW.search(said) and is_money:
        charge, threshold = sorted(figures, key=amount_of)
        return [Stated("order cost", charge), Stated("free delivery from", threshold)]
    if len(figures) > 1:
        return []
    if is_of_carriage and (_ABOVE.search(said) or _BELOW.search(said) or _NOT_CHARGED.search(said)):
        is_free_above = _ABOVE.search(said) and _NOT_CHARGED.search(said)
        is_paid_from = is_money and _FREE.search(said) and not _BELOW.search(said)
        return [Stated("free delivery from", first)] if is_free_above or is_paid_from else []
    if re.search(
        rf"\bmo[qv]\b|(?:{_LEAST})\W*(?:order|purchase|spend|buy|qty|quantity|invoice|basket)", said
    ):
        is_a_sum = is_money or _A_SUM.search(said) or "mov" in said
        return [Stated("min order value" if is_a_sum else "min order", first)]
    label = re.fullmatch(r"((?:[^\s\d]+ ){0,4}[^\s\d]+?) ?[:=] ?[\d.,']+", said.strip())
    # After a bare "Delivery" may as well stand days.
    is_bare = label and (_A_CHARGE.search(said) or "deliver" not in said)
    is_a_charge = names_carriage and (is_money or is_bare)
    return [Stated("order cost", first)] if is_a_charge and not _BY_THE_UNIT.search(said) else []


def incoterm_in(text: str) -> str:
    found = _INCOTERM.search(text)
    return (found[1] or "EXW") if found else ""


def payment_days_in(text: str) -> float | None:
    found = _PAYMENT.search(plain(text))
    return float(found[1] or found[2]) if found else None


def money_in(text: str) -> list[Figure]:
    return [figure for figure in _figures(text) if figure.measure.currency]


def share_in(text: str) -> float | None:
    found = _PERCENT.search(text)
    return float(found[1].replace(",", ".")) / 100 if found else None


def speaks_of_money(text: str) -> bool:
    """It has a sum, a percentage, or a word such as "freight" or "minimum" beside a figure or an "extra"."""
    said = re.sub(r"(heavy|light|medium|standard).duty", "", plain(text))
    is_priced = currency_in(text) and re.search(r": ?\d", text)
    return bool(money_in(text) or share_in(text) or is_priced or _OF_TERMS.search(said) or terms_in(text))
