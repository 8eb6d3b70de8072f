"""The statuses and remarks in a table that take their row out of the plan."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import filterfalse

from ..inquiry import Inquiry
from ..kinds import ORDERS
from ..tables.headings import read_heading
from ..values.numbers import says_nothing
from ..values.statuses import (
    has_no_stock,
    is_bare_status,
    is_yes_or_no,
    says_rejected,
    says_sold_out,
    standing_of,
)
from ..values.units import plain
from .clues import is_no_bidder, says_quantity
from .meaning import Meaning
from .profile import Profile

OWN_FIGURE = "It is the buyer's own figure or a comparison, not a bid."
NO_BID = "It describes the products, and is no bid."
_OPTIONS = ("Count them", "Leave them out")
_MOST_STATUSES, _MOST_REMARKS = 8, 100
REMARKS = "remark|comment|note|reason|term|decision|recommend|bemerk|anmerk|remarque|observ|opmerk"
_OF_SUPPLY = r"deliver|lead|ship|dispatch|\beta\b|liefer|livr|delai|entrega"
_TERMS = ("carriage", "duty", "min order", "min order value")


def remark_columns(meaning: Meaning) -> list[Profile]:
    """Unused columns of words, other than those known to be harmless, such as a brand."""
    unused = [use.profile for use in meaning.uses if use.field in ("", "variant") and not use.profile.told]
    has_lines = meaning.role in ("Offers", "Demand", *ORDERS)
    words = [each for each in unused if has_lines and each.cells and not each.numeric]
    return [a for a in words if a.says(REMARKS) or not a.heading.sure or a.heading.means(*_TERMS)]


def ruling_texts(meaning: Meaning, inquiry: Inquiry) -> dict[int, dict[str, str]]:
    """For each column, the texts that rule their row out, with the reason."""
    found: defaultdict[int, dict[str, str]] = defaultdict(dict)
    statuses = (each for use in meaning.using("status") for each in _dead(use.profile, meaning.role, inquiry))
    for profile, text in (*_in_remarks(meaning), *statuses):
        found[profile.index][text] = f"It says “{text}” under “{profile.title}”."
    for profile in (use.profile for use in meaning.using("supplier") if meaning.role == "Offers"):
        found[profile.index] = {name: why for name in profile.names if (why := _why_no_bidder(name, meaning))}
    return found


def _in_remarks(meaning: Meaning) -> Iterator[tuple[Profile, str]]:
    # Very many different texts under an unknown heading are names, such as "Cancela" for a gate.
    for profile in (a for a in remark_columns(meaning) if len(a.names) <= _MOST_REMARKS or a.says(REMARKS)):
        for name in filter(is_bare_status, profile.names):
            if not (meaning.role in ORDERS and "complian" in plain(name)):  # It was bought all the same.
                yield profile, name
    for use in meaning.uses if meaning.role == "Offers" and not meaning.runs_across("supplier") else ():
        if use.field in ("", "lead time") and not use.profile.told and use.profile.says(_OF_SUPPLY):
            gone = filter(says_sold_out, use.profile.names)
            yield from ((use.profile, name) for name in gone if "available" not in plain(name))


def _dead(profile: Profile, role: str, inquiry: Inquiry) -> Iterator[tuple[Profile, str]]:
    """A status that is unknown, or says little, as "Closed" does of a need, counts with a warning."""
    names, unclear = list(filterfalse(says_nothing, profile.names)), []
    for name in profile.names:
        # "Out of stock" ends an offer, but is the reason for a need.
        standing = standing_of(name, profile.own)
        if standing == "dead" or (role == "Offers" and has_no_stock(name) and not is_yes_or_no(name)):
            yield profile, name
        elif name in names and (not standing or (standing == "done" and role not in ORDERS)):
            unclear.append(name)
    is_mixed = len(names) > 1 or len(profile.cells) < len(profile.table.full_lines)
    for name in unclear[:_MOST_STATUSES] if is_mixed else ():
        text = f"Rows with “{name}” under “{profile.title}” count like the others."
        if inquiry.assume(f"status:{name}", profile.place, text, *_OPTIONS) == _OPTIONS[1]:
            yield profile, name


def _why_no_bidder(name: str, meaning: Meaning) -> str:
    if says_rejected(name):
        return "The bid is marked as not valid."
    if meaning.survey.known.has("supplier", name) or says_quantity(name):
        return ""
    if is_no_bidder(name):
        return OWN_FIGURE
    is_a_term = read_heading(name).means("unit", "product", "line", "currency")
    return NO_BID if is_a_term and meaning.runs_across("product") else ""
