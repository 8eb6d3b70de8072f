"""The statuses and remarks in a table that take their row out of the plan."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ..inquiry import Inquiry
from ..kinds import ORDERS
from ..tables.headings import read_heading
from ..values.numbers import says_nothing
from ..values.statuses import (
    Standing,
    has_no_stock,
    is_bare_status,
    is_yes_or_no,
    says_rejected,
    says_sold_out,
    standing_of,
)
from ..values.units import plain
from .clues import is_no_bidder, says_quantity
from .meaning import Meaning, Use
from .profile import Profile

OWN_FIGURE = "It is the buyer's own figure or a comparison, not a bid."
NO_BID = "It describes the products, and is no bid."
_OPTIONS = ("Count them", "Leave them out")
_MOST_STATUSES, _MOST_REMARKS = 8, 100
REMARKS = re.compile(
    r"remark|comment|note|reason|term|decision|recommend|bemerk|anmerk|remarque|observ|opmerk",
    re.IGNORECASE,
)
_OF_SUPPLY = re.compile(r"deliver|lead|ship|dispatch|\beta\b|liefer|livr|d[eé]lai|entrega", re.IGNORECASE)
_TERMS = ("carriage", "duty", "min order", "min order value")


def remark_columns(meaning: Meaning) -> list[Use]:
    """Unused columns of words, other than those known to be harmless, such as a brand."""
    return [
        use
        for use in (meaning.uses if meaning.role in ("Offers", "Demand", *ORDERS) else ())
        if use.field in ("", "variant")
        and use.profile.cells
        and not (use.profile.told or use.profile.numeric)
        if REMARKS.search(use.profile.own)
        or not use.profile.heading.sure
        or use.profile.heading.means(*_TERMS)
    ]


def ruling_texts(meaning: Meaning, inquiry: Inquiry) -> dict[int, dict[str, str]]:
    """For each column, the texts that rule their row out, with the reason."""
    found: defaultdict[int, dict[str, str]] = defaultdict(dict)

    def rule_out(profile: Profile, texts: Iterable[str]) -> None:
        found[profile.index] |= {text: f"It says “{text}” under “{profile.title}”." for text in texts}

    for profile in (use.profile for use in remark_columns(meaning)):
        # Very many different texts under an unknown heading are names, such as "Cancela" for a gate.
        if len(profile.names) <= _MOST_REMARKS or REMARKS.search(profile.own):
            rule_out(profile, (name for name in profile.names if _rules_out(name, meaning.role)))
    for use in meaning.uses if meaning.role == "Offers" and not meaning.runs_across("supplier") else ():
        if use.field in ("", "lead time") and not use.profile.told and _OF_SUPPLY.search(use.profile.own):
            gone = (
                name for name in use.profile.names if says_sold_out(name) and "available" not in plain(name)
            )
            rule_out(use.profile, gone)
    for use in meaning.using("status"):
        rule_out(use.profile, _dead_statuses(use, meaning.role, inquiry))
    for profile in (use.profile for use in meaning.using("supplier") if meaning.role == "Offers"):
        found[profile.index] = {name: why for name in profile.names if (why := _why_no_bidder(name, meaning))}
    return {at: texts for at, texts in found.items() if texts}


def _rules_out(remark: str, role: str) -> bool:
    """A purchase that broke the buyer's rules was made all the same."""
    return is_bare_status(remark) and not (role in ORDERS and "complian" in plain(remark))


def _standing(status: str, heading: str, role: str) -> Standing:
    """ "Out of stock" ends an offer, but is the reason for a need."""
    is_unstocked = role == "Offers" and has_no_stock(status) and not is_yes_or_no(status)
    return "dead" if is_unstocked else standing_of(status, heading)


def _dead_statuses(use: Use, role: str, inquiry: Inquiry) -> Iterator[str]:
    """One that is unknown, or says little, as "Closed" does of a need, counts with a warning."""
    profile = use.profile
    standings = {name: _standing(name, profile.own, role) for name in profile.names}
    yield from (name for name, standing in standings.items() if standing == "dead")
    is_mixed = sum(not says_nothing(name) for name in standings) > 1 or len(profile.cells) < len(
        profile.table.full_lines
    )
    vague = ("",) if role in ORDERS else ("", "done")
    unclear = [name for name, each in standings.items() if each in vague and not says_nothing(name)]
    for name in unclear[:_MOST_STATUSES] if is_mixed else ():
        text = f"Rows with “{name}” under “{profile.title}” count like the others."
        if inquiry.assume(f"status:{name}", profile.place, text, *_OPTIONS) == _OPTIONS[1]:
            yield name


def _why_no_bidder(name: str, meaning: Meaning) -> str:
    if says_rejected(name):
        return "The bid is marked as not valid."
    if meaning.survey.known.has("supplier", name) or says_quantity(name):
        return ""
    if is_no_bidder(name):
        return OWN_FIGURE
    is_a_term = read_heading(name).means("unit", "product", "line", "currency")
    return NO_BID if is_a_term and meaning.runs_across("product") else ""
