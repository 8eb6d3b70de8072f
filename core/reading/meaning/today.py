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
    seller = next(filter(_names_todays_seller, open_), None)
    prices = [each for each in open_ if each.numeric and "price" in each.heading.fields]
    price = next(filter(_is_todays, prices), prices[0] if len(prices) == 1 else None)
    if seller and price and any(map(_is_a_need, profiles)):
        for profile, name in ((seller, "current supplier"), (price, "current price")):
            profile.heading = profile.heading._replace(fields=(name,), rest="", sure=True)


def _is_a_need(profile: Profile) -> bool:
    return profile.numeric and bool("demand" in profile.heading.fields or profile.period)


def _is_todays(profile: Profile) -> bool:
    return bool(_TODAY.search(profile.own.replace("_", " ")))


def _names_todays_seller(profile: Profile) -> bool:
    return not profile.numeric and _is_todays(profile) and bool(_SELLER.search(profile.own))


def settle_today(meaning: Meaning) -> None:
    """Neither is of use without the other."""
    if not (meaning.using("current price") and meaning.using("current supplier")):
        for use in (*meaning.using("current price"), *meaning.using("current supplier")):
            use.leave_out("Today's price needs today's supplier beside it.", is_doubtful=True)
