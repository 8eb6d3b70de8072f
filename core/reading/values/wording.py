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
_OF_TERMS = re.compile(
    rf"(?:{_LEAST}|\bmoq\b|\bmov\b|multiples?|surcharge|\bfee\b|deposit|tooling|set.?up|\bduty|tariff)\D{{0,20}}\d"
    rf"|\d[^\d.]{{0,12}}(?:{_LEAST}|\bmoq\b|surcharge|\bfee\b|deposit|tooling|set.?up|\bduty|tariff)"
    rf"|(?:{CARRIAGE}|duty)\W+(?:\w+ ){{0,2}}(?:extra|additional|not included|excluded|at cost|tb[acd])\b"
    rf"|(?:plus|\+|excl\w*\.?|without)\W*(?:{CARRIAGE}|duty)|(?:\bper |^/)(?:\d|dozen|hundred|thousand)"
    r"|^(?:total )?(?:shipping|freight|carriage|postage)(?: \(.*\))?: ?[1-9]"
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
    r"|correct|revis|adjust|calculat|updat|estimat|plann|order|schedul|pass|contract|qualifi|bas|furnish|appli"
    r"|plat|galvani[sz]|coat|harden|thread|flang|anodi[sz]|paint|polish|treat|print|chill|dri|expedit|collect)ed\b"
)


class Term(NamedTuple):
    field: str
    figure: Figure


def terms_in(text: str) -> list[Term]:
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


def _in_clause(clause: str, is_of_carriage: bool) -> list[Term]:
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
        return [Term("order cost", charge), Term("free delivery from", threshold)]
    if len(figures) > 1:
        return []
    if is_of_carriage and (_ABOVE.search(said) or _BELOW.search(said) or _NOT_CHARGED.search(said)):
        is_free_above = _ABOVE.search(said) and _NOT_CHARGED.search(said)
        is_paid_from = is_money and _FREE.search(said) and not _BELOW.search(said)
        return [Term("free delivery from", first)] if is_free_above or is_paid_from else []
    if re.search(
        rf"\bmo[qv]\b|(?:{_LEAST})\W*(?:order|purchase|spend|buy|qty|quantity|invoice|basket)", said
    ):
        is_a_sum = is_money or _A_SUM.search(said) or "mov" in said
        return [Term("min order value" if is_a_sum else "min order", first)]
    label = re.fullmatch(r"((?:[^\s\d]+ ){0,4}[^\s\d]+?) ?[:=] ?[\d.,']+", said.strip())
    # After a bare "Delivery" may as well stand days.
    is_bare = label and (_A_CHARGE.search(said) or "deliver" not in said)
    is_a_charge = names_carriage and (is_money or is_bare)
    return [Term("order cost", first)] if is_a_charge and not _BY_THE_UNIT.search(said) else []


def speaks_of_terms(text: str) -> bool:
    """Of anything that would change the price or the quantity, whether or not it can be read."""
    text = _on_our_terms(text)
    said = re.sub(r"(heavy|light|medium|standard).duty", "", plain(text))
    carriage = (each for each in _CLAUSES.split(text) if re.search(CARRIAGE, plain(each)))
    is_charged = any(figure.measure.currency for clause in carriage for figure in _figures(clause))
    return bool(_OF_TERMS.search(said) or is_charged or terms_in(text))


def speaks_of_a_pack(text: str) -> bool:
    return bool(_OF_A_PACK.search(plain(text)))


def has_reservation(text: str) -> bool:
    return bool(_RESERVATION.search(_NO_RESERVATION.sub("", plain(text))))


def without_approvals(text: str) -> str:
    """Less words such as "awarded" or "plated", which take nothing from an offer."""
    return _APPROVES.sub("", plain(text))


def is_like_a_verdict(text: str) -> bool:
    """A status in words that we do not know is nearly always a participle, such as "Parked"."""
    return bool(_VERDICT.search(without_approvals(text)))
