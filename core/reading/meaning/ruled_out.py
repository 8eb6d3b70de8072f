"""The statuses and remarks in a table that take their row out of the plan."""

import re
from collections.abc import Iterator

from ..inquiry import Inquiry
from ..values.numbers import says_nothing
from ..values.units import plain
from .meaning import ORDERS, Meaning, Use
from .statuses import Standing, has_no_stock, is_bare_status, is_yes_or_no, says_sold_out, standing_of

DEAD = "Its status says that it does not count."
DEAD_BY_REMARK = "A remark says that it does not count."
_OPTIONS = ("Count them", "Leave them out")
_MOST_STATUSES, _MOST_REMARKS = 8, 100
_REMARKS = re.compile(
    r"remark|comment|note|reason|term|type|decision|recommend|bemerk|anmerk|remarque|observ|opmerk",
    re.IGNORECASE,
)
_OF_SUPPLY = re.compile(r"deliver|lead|ship|dispatch|\beta\b|liefer|livr|d[eé]lai|entrega", re.IGNORECASE)
_TERMS = ("carriage", "duty", "min order", "min order value")


def unused_columns(meaning: Meaning) -> list[Use]:
    """Of a list of offers, needs or orders, other than those that the user left out."""
    unused = [use for use in meaning.uses if not (use.field or use.profile.told) and use.profile.cells]
    return unused if meaning.role in ("Offers", "Demand", *ORDERS) else []


def remark_columns(meaning: Meaning) -> list[Use]:
    """Unused columns of words, other than those known to be harmless, such as a brand."""
    return [
        use
        for use in unused_columns(meaning)
        if not use.profile.numeric
        if _REMARKS.search(use.profile.own)
        or not use.profile.heading.sure
        or use.profile.heading.means(*_TERMS)
    ]


def doubtful_statuses(use: Use, role: str) -> list[str]:
    """Those that we do not know, and those such as "Closed" that say little of a need or an offer."""
    profile = use.profile
    standings = {name: _standing(name, profile.own, role) for name in profile.names if not says_nothing(name)}
    unclear = ("",) if role in ORDERS else ("", "done")
    is_mixed = len(standings) > 1 or len(profile.cells) < len(profile.table.full_lines)
    return [name for name, standing in standings.items() if standing in unclear and is_mixed]


def ruling_texts(meaning: Meaning, inquiry: Inquiry) -> dict[int, dict[str, str]]:
    """For each column, the texts that rule their row out, with the reason."""
    found: dict[int, dict[str, str]] = {}
    for profile in (use.profile for use in remark_columns(meaning)):
        # Very many different texts under an unknown heading are names, such as "Cancela" for a gate.
        if len(profile.names) <= _MOST_REMARKS or _REMARKS.search(profile.own):
            said = (name for name in profile.names if _rules_out(name, meaning.role))
            found[profile.index] = dict.fromkeys(said, DEAD_BY_REMARK)
    for use in meaning.uses if meaning.role == "Offers" and not meaning.runs_across("supplier") else ():
        if use.field in ("", "lead time") and not use.profile.told and _OF_SUPPLY.search(use.profile.own):
            gone = (
                name for name in use.profile.names if says_sold_out(name) and "available" not in plain(name)
            )
            found.setdefault(use.profile.index, {}).update(dict.fromkeys(gone, DEAD_BY_REMARK))
    for use in meaning.using("status"):
        found[use.profile.index] = dict.fromkeys(_dead_statuses(use, meaning.role, inquiry), DEAD)
    return found


def _rules_out(remark: str, role: str) -> bool:
    """A purchase that broke the buyer's rules was made all the same."""
    return is_bare_status(remark) and not (role in ORDERS and "complian" in plain(remark))


def _standing(status: str, heading: str, role: str) -> Standing:
    """ "Out of stock" ends an offer, but is the reason for a need."""
    is_unstocked = role == "Offers" and has_no_stock(status) and not is_yes_or_no(status)
    return "dead" if is_unstocked else standing_of(status, heading)


def _dead_statuses(use: Use, role: str, inquiry: Inquiry) -> Iterator[str]:
    profile = use.profile
    yield from (name for name in profile.names if _standing(name, profile.own, role) == "dead")
    for name in doubtful_statuses(use, role)[:_MOST_STATUSES]:
        text = f"Do the rows with “{name}” under “{profile.title}” count?"
        if inquiry.offer(f"status:{name}", profile.place, text, *_OPTIONS) == _OPTIONS[1]:
            yield name
