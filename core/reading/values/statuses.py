"""Words that say whether a line, a quote or a bidder still counts."""

import re
from functools import lru_cache
from typing import Literal

from .units import plain

Standing = Literal["dead", "returned", "open", "done", "live", ""]

_REJECTED = (
    r"(?:non|not|un).?(?:responsi[vb]|complian|conform)|disqualif|withdr[ae]wn?\b|\brejected\b|late bid"
    r"|\birregular\b|\b(was|were|is|been) (excluded|eliminated|ruled out|set aside)"
    r"|\bineligible|\binvalid|ausgeschlossen|abgelehnt|zuruckgezogen|\brejete|irrecevable"
    r"|\becarte|rechazad|descalificad|respint|\besclus|afgewezen|desclassificad"
)
_DEAD = re.compile(
    rf"{_REJECTED}|\bcancel|\bcanc\b|\bcx?nl|\bcxl|\bvoid|\bexpired\b|\blapsed|\bobsolete|discontinued"
    r"|\binactive|supersed|\breplaced\b|\bdelet(ed|ion)|\bfail(ed)?$|\bloekz|losch|\bremoved|\bdeclined|\bdenied|\brefused|\brevoked"
    r"|\brescinded|\bretracted|\bblocked|\bsuspended|blacklisted|debarred|\bterminated|\babandoned"
    r"|\baborted|\bdropped|\bscrapped|\bduplicate|out.?dated|out of date|called off|end of life|\beol\b"
    r"|\b(?:not|no longer) (?:valid|active|needed|required|approved|offered|accepted)|\bunapproved"
    r"|storn|abgelaufen|ungultig|geloscht|gesperrt|inaktiv|verfallen|\bannul|\bexpiree?\b|perime|\brefuse"
    r"|\bretire|\binactif|\banulad|\bcadu[cq]|\bvencid|expirad|inactiv[oa]|\bscadut|rifiutat|geannuleerd"
    r"|verlopen|vervallen|rejeitad|anulowan|makulerad|\biptal|отмен|取消|作废"
)
_DENIED = re.compile(
    r"^\W*(?:no|none) (?:bid|of|one|offer|quote|tender)\w*(?: \w+){0,4} (?:was|were|is|are|been) $"
    r"|\b(?:not|never|nicht)(?: been| yet)? $|\b(?:if|unless|may|can|could|will|shall)(?: \w+){0,3} $"
)
_STANDINGS: dict[Standing, re.Pattern[str]] = {
    "returned": re.compile(r"returned|retourn|devuelt|zuruckgesandt"),
    "open": re.compile(
        r"open|on order|ordered|in transit|outstanding|pending|awaiting|back.?order|placed|not (yet )?"
        r"(received|delivered)|offen|bestellt|ouverte?|en cours|abiert[oa]|pendiente|apert[oa]|in corso"
    ),
    "done": re.compile(
        r"(fully |partial(ly)? )?(received|arrived|delivered|complete|closed|invoiced|paid|fulfil|shipped"
        r"|posted)"
        r"|partial|late|delayed|on.?time|geliefert|erledigt|abgeschlossen|livre|recu|entregad|recibid"
        r"|consegnat|ricevut|geleverd|ontvangen"
    ),
    "live": re.compile(
        r"pass|valid|active|live|current|ok|approved|accepted|confirmed|firm|released|planned|forecast|new|yes"
        r"|awarded|not awarded|won|lost|submitted|quoted|responsive|compliant|qualified|preferred|selected"
        r"|final|issued|sent|in force|good|admitted|in stock|available|required|needed|gultig|aktiv"
        r"|freigegeben|bestatigt|actif"
        r"|vigente|activ[oa]|attiv[oa]|geldig|confirm"
    ),
}
_SINCE = r"( (by|on|in|last|since) .*)?"
_DEAD_ALONE = re.compile(
    r"(timed out|pulled|dq\W?d?|not considered|do not (use|order|buy)|turned down|shelved|binned|axed"
    r"|struck (off|out)|not (going ahead|proceeding)|delisted|ruled out|set aside|not eligible|written off"
    rf"|no longer (available|sold|made|wanted)|no.go){_SINCE}"
)
# Outside a column of statuses, "Excluded" may be the freight, and "Ran out" the reason for an order.
_DEAD_AS_A_STATUS = re.compile(
    r"(ended|past|stale|excluded|eliminated|ceased|stopped|killed|r[au]n out|recalled|reversed|dead"
    rf"|no longer \w+){_SINCE}"
)
_SOLD_OUT = re.compile(
    r"(temp\w*\.? |currently |now )?(out of stock|sold.?out|(no|nil|zero) stock|stock.?out|unavailable|oos\b"
    r"|not (currently )?(available|in stock))|ausverkauft|vergriffen|nicht (lieferbar|verfugbar"
    r"|auf lager)"
    r"|(en )?rupture|epuise|indisponible|agotado|sin stock|esaurito|uitverkocht"
)
_NO_STOCK = re.compile(
    r"(temp\w*\.? |currently )?(out$|none( left)?$|nil$|o/s$|(on )?back.?order|b/o$|awaiting stock|exhausted"
    r"|depleted|[✗✘❌])"
)
_IN_STOCK = re.compile(
    r"(in|ex|from).?stock|in$|stock(ed)?$|avail|plenty|lots|ample|high|good|ok|ready|immediate|ships|unlimited"
    r"|on hand|[✓✔]|(auf )?lager|lieferbar|verfugbar|en stock|disponib|op voorraad"
)
_SUBJECT = re.compile(r"quot(e|ation)|bid|offer|order|line|item|po|price|request")
_OF_ANOTHER = re.compile(
    r"(replac(es|ing|ement)|supersedes|instead|see|for|formerly|previous|earlier|after)\b"
)
_LIVE_HEADING = re.compile(
    r"(?:is |still |quote |offer |bid |line )*(?:active|valid|approved|current|enabled|live|usable|good|aktiv"
    r"|gultig|actif|activo|(?P<Offers>compliant|responsive|eligible)|(?P<Demand>wanted|needed|required))"
    r"(?: (?:quote|offer|bid))?\W*"
)
_DATE_FIRST = re.compile(r"^\d+[./-]\d+[./-]\d+\W+")
_YES = {"yes", "y", "true", "x", "1", "ja", "oui", "si", "l", "✓"}
_NO = {"no", "n", "false", "0", "nein", "non", "nee"}


def _says(pattern: re.Pattern[str], text: str) -> bool:
    """Not in "no bid was rejected" or "may be cancelled"."""
    said = plain(text).replace("_", " ")
    return any(not _DENIED.search(said[: found.start()]) for found in pattern.finditer(said))


def says_rejected(text: str) -> bool:
    return _says(re.compile(_REJECTED), text)


def mentions_an_end(text: str) -> bool:
    return _says(_DEAD, text)


def says_sold_out(text: str) -> bool:
    return bool(_SOLD_OUT.match(plain(text).strip()))


def has_no_stock(text: str) -> bool:
    """Also in words that say so only of a stock, such as "None"."""
    return says_sold_out(text) or plain(text) in _NO or bool(_NO_STOCK.match(plain(text).strip()))


def says_in_stock(text: str) -> bool:
    return plain(text) in _YES or bool(_IN_STOCK.match(plain(text).strip()))


@lru_cache(maxsize=4096)
def standing_of(text: str, heading: str = "") -> Standing:
    """Of a status, or of a yes or no under a heading such as "Active" or "Cancelled"."""
    said = _DATE_FIRST.sub("", plain(text).replace("_", " ")).strip(" *()[]-")
    if is_yes_or_no(text) and is_yes_or_no_status(heading):
        return "live" if is_no(text) == mentions_an_end(heading) else "dead"
    if mentions_an_end(said) and not _OF_ANOTHER.match(said):
        return "dead"
    if _DEAD_ALONE.fullmatch(said) or _DEAD_AS_A_STATUS.fullmatch(said):
        return "dead"
    return next((standing for standing, pattern in _STANDINGS.items() if pattern.match(said)), "")


def is_a_standing(text: str) -> bool:
    """As a whole, unlike "Newcastle" or "Latex"."""
    said = plain(text).replace("_", " ").strip(" *()[]-")
    return is_bare_status(text) or any(pattern.fullmatch(said) for pattern in _STANDINGS.values())


def is_yes_or_no_status(heading: str, role: str = "") -> bool:
    """Only a need can be "Required", and only an offer "Compliant"."""
    said = plain(heading).replace("_", " ")
    if found := _LIVE_HEADING.fullmatch(said):
        return not role or found.lastgroup in (None, role)
    return len(said.split()) < 4 and mentions_an_end(said)


def is_yes_or_no(text: str) -> bool:
    return _first_answer(text) in _YES or is_no(text)


def is_no(text: str) -> bool:
    return _first_answer(text) in _NO


def _first_answer(text: str) -> str:
    """ "no" from "No - called off"."""
    said = plain(text).strip(" *()[]")
    return found[1] if (found := re.match(r"(yes|no) ?[-–,:(]", said)) and " " in said else said


def is_bare_status(text: str) -> bool:
    """ "Cancelled" or "Expired in May", rather than a remark that mentions some other cancelled thing."""
    words = plain(text).split()
    if not words or len(words) > 6 or _OF_ANOTHER.match(words[0]):
        return False
    if _DEAD_ALONE.fullmatch(" ".join(words[1:] if _SUBJECT.fullmatch(words[0]) else words)):
        return True
    opening = words[1:2] if _SUBJECT.fullmatch(words[0]) else [words[0], *re.findall(r"^\w+ \w+(?=,)", text)]
    return any(map(mentions_an_end, opening)) or (len(words) < 4 and mentions_an_end(text))
