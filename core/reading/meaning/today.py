"""A price beside the need, with its "current supplier", is what is paid today and no bid."""

import re

from .meaning import Meaning
from .profile import Profile

_TODAY = re.compile(
    r"\b(current|incumbent|existing|present|aktuell\w*|bisherig\w*|actuel|attuale|huidige)\b", re.IGNORECASE
)
_SELLER = re.compile(
    r"supplier|vendor|source|incumbent|lieferant|fournisseur|fornitore|leverancier", re.IGNORECASE
)


def name_todays_columns(profiles: list[Profile]) -> None:
    """Before the table's role is weighed, since these two say nothing of it."""
    open_ = [each for each in profiles if each.cells and not each.told]
    said = {each: each.own.replace("_", " ") for each in open_}
    sellers = [
        each
        for each in open_
        if not each.numeric and _TODAY.search(said[each]) and _SELLER.search(said[each])
    ]
    prices = [each for each in open_ if each.numeric and "price" in each.heading.fields]
    prices = [each for each in prices if _TODAY.search(said[each])] or (prices if len(prices) == 1 else [])
    has_need = any("demand" in each.heading.fields or each.period for each in profiles if each.numeric)
    if sellers and prices and has_need:
        for profile, name in ((sellers[0], "current supplier"), (prices[0], "current price")):
            profile.heading = profile.heading._replace(fields=(name,), rest="", sure=True)


def settle_today(meaning: Meaning) -> None:
    """Neither is of use without the other."""
    if not (meaning.using("current price") and meaning.using("current supplier")):
        for use in (*meaning.using("current price"), *meaning.using("current supplier")):
            use.leave_out("Today's price needs today's supplier beside it.", is_doubtful=True)
