"""Whether words speak of money, and which term they may state. None counts until the buyer says so."""

import re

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
_CLAUSES = re.compile(r"[;\n]|(?<!\bmin)(?<!\brs)[.,] (?!\d)| (?:and|but|or|otherwise) ", re.IGNORECASE)
_NO_TERM_OF_OURS = re.compile(
    r"%|\b(includ\w+|totals?|penalt\w+|liab\w+|insur\w+|returns?|late|failed|option\w*|express|account|address"
    r"|each|per (?!order|deliver|drop|shipment|consignment)\w+)\b"
)

_A_MINIMUM = re.compile(rf"\bmo[qv]\b|({_LEAST})\W*(order|purchase|spend|buy|qty|quantity|invoice|basket)")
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


def terms_in(text: str) -> list[tuple[str, Figure]]:
    """From "Carriage £12 on orders under £150", "Minimum order: $500" or "MOQ 400"."""
    clauses = _CLAUSES.split(text) if any(map(str.isdigit, text)) else []
    return [
        term
        for clause in clauses
        if (figures := sorted(_figures(clause), key=amount_of)) and not _NO_TERM_OF_OURS.search(plain(clause))
        for term in zip(_meanings(plain(clause), figures[0], plain(text)), figures, strict=False)
    ]


def _meanings(clause: str, least: Figure, text: str) -> list[str]:
    """Of its figures, the smallest first."""
    if _A_MINIMUM.search(clause):
        is_a_sum = least.measure.currency or re.search("value|spend|amount|invoice|basket|wert|mov", clause)
        return ["min order value" if is_a_sum else "min order"]
    if re.search(CARRIAGE, text) and re.search(r"\b(free|paid|prepaid|waived|frei|franco|no)\b", clause):
        return ["free delivery from"]
    # After a bare "Delivery" may as well stand days.
    is_money = least.measure.currency or re.search(r"(?<!delivery): ?[\d.,']+$", clause)
    is_carriage = re.search(rf"\b(?:{CARRIAGE})\b|per (order|drop|shipment)", clause)
    is_a_limit = re.search(r"^\D*\b(under|below|less than|over|above)\b", clause)
    return ["order cost", "free delivery from"] if is_money and is_carriage and not is_a_limit else []


def amount_of(figure: Figure) -> float:
    """Terms are round sums, so "1,500" is over a thousand. One such as "9.559" is not read."""
    return max(figure.value("."), figure.value(","))


def _figures(text: str) -> list[Figure]:
    return [figure for each in _AMOUNT.findall(text) if (figure := figure_in(each)) and figure.value() > 0]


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
