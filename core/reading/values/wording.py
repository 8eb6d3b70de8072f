"""What a remark in free words says of an offer: its terms, or a reservation."""

import re
from typing import NamedTuple

from .numbers import Figure, figure_in
from .units import CONTAINERS, CURRENCY_PATTERN, plain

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
_CLAUSES = re.compile(r"[;\n]|(?<!min)(?<!rs)[.,] (?!\d)| (?:and|but|or|otherwise) ", re.IGNORECASE)
_LONGEST_CLAUSE = 14
_FREE = re.compile(r"\b(free|paid|prepaid|waived|frei|franco)\b")
_ABOVE = re.compile(r"\b(over|above|from|ab|exceed\w*|more)\b|>")
_BELOW = re.compile(r"\b(under|below|less than)\b|<")
_BY_THE_UNIT = re.compile(r"\beach\b|(\bper |/)(?!order|deliver|drop|shipment|consignment)\w")
_A_SUM = re.compile(r"value|spend|amount|invoice|basket|wert")
_A_CHARGE = re.compile(r"charge|fee|cost")
_OF_TIME = re.compile(r"time|day|week|date|lead|zeit|delai|plazo|zone|code|\bno\b|weight")
_OF_TERMS = re.compile(
    rf"(?:{_LEAST}|\bmoq\b|\bmov\b|multiples?|surcharge|\bfee\b|deposit|tooling|set.?up|\bduty|tariff)\D{{0,20}}\d"
    rf"|\d[^\d.]{{0,12}}(?:{_LEAST}|\bmoq\b|surcharge|\bfee\b|deposit|tooling|set.?up|\bduty|tariff)"
    rf"|(?:{CARRIAGE}|duty)\W+(?:\w+ ){{0,2}}(?:extra|additional|not included|excluded|at cost|tb[acd])\b"
    rf"|(?:plus|\+|excl\w*\.?|without)\W*(?:{CARRIAGE}|duty)|(?:\bper |^/)(?:\d|dozen|hundred|thousand)"
    r"|\bin[ck]l\w*\W+(?:of )?(?:[\d.,]+ ?% ?)?(?:vat|gst|tax)|\b(?:vat|gst|tax)\W+in[ck]l"
)
_OF_A_PACK = re.compile(
    rf"\b(?:{'|'.join(CONTAINERS)})s?\W*(?:of|x)?\W*\d|\d ?(?:/|per )?(?:{'|'.join(CONTAINERS)})s?\b"
    r"|\d ?x ?\d"
)
_RESERVATION = re.compile(
    r"\b(no(?![.:#]| ?\d)|not|never|only|but|however|unless|cannot|unable|late|missing|lacks?|off"
    r"|out(?! of \d)"
    r"|subject to|until|hold|tb[acd]|nicht|kein\w*|nur|pas|non|niet|geen|sin|nao)\b|n['’]t"
)
_NO_RESERVATION = re.compile(
    r"no (min\w*|moq|charge|extra|exceptions?|issues?|comments?|deviations?|change)|(valid|firm|held) until"
    r"|% off"
)
_VERDICT = re.compile(
    r"\b([a-z]{2,}[^e\W]ed|withdrawn|gone|lost|dead)(\W*$|[,;]| (by|on|in|at|to|for|from|until|after|the|its"
    r"|last|down|up)\b)"
)
_APPROVES = re.compile(
    r"\b(award|recommend|select|preferr|approv|accept|confirm|receiv|submitt|quot|includ|deliver|certifi|verifi"
    r"|check|sign|acknowledg|attach|enclos|provid|fix|limit|unit|negotiat|discount|stock|requir|need|request"
    r"|correct|revis|adjust|calculat|updat|estimat|plann|order|schedul|pass|contract|qualifi|bas)ed\b"
)


class Term(NamedTuple):
    field: str
    figure: Figure


def terms_in(text: str) -> list[Term]:
    """From "Carriage £12 on orders under £150", "Minimum order: $500" or "MOQ 400"."""
    if not any(map(str.isdigit, text)):
        return []
    is_of_carriage = bool(re.search(CARRIAGE, plain(text)))
    return [term for clause in _CLAUSES.split(text) for term in _in_clause(clause, is_of_carriage)]


def amount_of(figure: Figure) -> float:
    """Terms are round sums, so "1,500" is over a thousand. One such as "9.559" is not read."""
    return max(figure.value("."), figure.value(","))


def _figures(text: str) -> list[Figure]:
    return [figure for each in _AMOUNT.findall(text) if (figure := figure_in(each)) and figure.value() > 0]


def _in_clause(clause: str, is_of_carriage: bool) -> list[Term]:
    said = plain(clause)
    figures = _figures(clause)
    if (
        not figures
        or len(said.split()) > _LONGEST_CLAUSE
        or any(each.ambiguous and each.value(",") % 50 and each.value(".") % 50 for each in figures)
    ):
        return []
    first, is_money = figures[0], bool(figures[0].measure.currency)
    is_per_order = re.search(r"per (order|delivery|drop|shipment)", said) and not re.search(_LEAST, said)
    names_carriage = is_per_order or re.search(
        rf"\b(?:{CARRIAGE})\b(?! address| time| date| to:| note)", said
    )
    if len(figures) == 2 and names_carriage and _BELOW.search(said) and is_money:
        charge, threshold = sorted(figures, key=amount_of)
        return [Term("order cost", charge), Term("free delivery from", threshold)]
    if len(figures) > 1:
        return []
    if is_of_carriage and _FREE.search(said):
        return [Term("free delivery from", first)] if _ABOVE.search(said) or is_money else []
    if re.search(
        rf"\bmo[qv]\b|(?:{_LEAST})\W*(?:order|purchase|spend|buy|qty|quantity|invoice|basket)", said
    ):
        is_a_sum = is_money or _A_SUM.search(said) or "mov" in said
        return [Term("min order value" if is_a_sum else "min order", first)]
    label = re.fullmatch(r"((?:[^\s\d]+ ){0,4}[^\s\d]+?) ?[:=] ?[\d.,']+", said.strip())
    # After a bare "Delivery" may as well stand days.
    is_bare = label and not _OF_TIME.search(said) and (_A_CHARGE.search(said) or "deliver" not in said)
    is_a_charge = names_carriage and (is_money or is_bare)
    return [Term("order cost", first)] if is_a_charge and not _BY_THE_UNIT.search(said) else []


def speaks_of_terms(text: str) -> bool:
    """Of anything that would change the price or the quantity, whether or not it can be read."""
    said = re.sub(r"(heavy|light|medium|standard).duty", "", plain(text))
    carriage = (each for each in _CLAUSES.split(text) if re.search(CARRIAGE, plain(each)))
    is_charged = any(figure.measure.currency for clause in carriage for figure in _figures(clause))
    return bool(_OF_TERMS.search(said) or is_charged or terms_in(text))


def speaks_of_a_pack(text: str) -> bool:
    return bool(_OF_A_PACK.search(plain(text)))


def has_reservation(text: str) -> bool:
    return bool(_RESERVATION.search(_NO_RESERVATION.sub("", plain(text))))


def without_approvals(text: str) -> str:
    """Less words such as "awarded" or "corrected", which take nothing from an offer."""
    return _APPROVES.sub("", plain(text))


def is_like_a_verdict(text: str) -> bool:
    """A status in words that we do not know is nearly always a participle, such as "Parked"."""
    return bool(_VERDICT.search(without_approvals(text)))
