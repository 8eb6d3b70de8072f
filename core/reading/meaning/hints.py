"""Headings in the buyer's own words, such as "Indent qty" or "Smallest order accepted".

No list holds every wording. One telling word is enough where the values agree with it, no other word speaks
against it, and no other column has that meaning.
"""

import re
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from ..tables.headings import is_a_unit, read_heading, spelt_out
from ..values.numbers import says_free
from ..values.statuses import has_no_stock, is_a_standing, says_in_stock
from ..values.units import CONTAINERS, DAYS, pack_in
from .arithmetic import ONE_SIZE, size_apart
from .clues import is_a_firm, sounds_like_criterion
from .profile import Profile

# Lists of words, in which * is any ending and _ a space.
_LEAST = "min minim* smallest least floor mindest* fewer_than no_order_under no_order_below"
_DELIVERY = "deliver* ship* dispatch* despatch*"
_CARRIAGE = f"{_DELIVERY} freight* carriage postage cartage courier haul* transport* trucking logistic* drop*"
_CARRIAGE += " handling forwarding p_p s_h van ocean"
_STOCK = "stock* invent* warehouse_qty depot_qty avail* on_hand in_hand oh atp soh left remaining ready"
_STOCK += " can_supply can_ship free_to sellable saleable on_shelf"
_NEEDED = "number_of no_of needed required requirement reqd eau ordered wanted buy_unit"
_NEEDED += " usage indent to_order to_buy volume"
_PACK = "pack packing packed packaging content presentation inner outer count format hold* come_in sold_as"
_PACK += " supplied_as"
_MONEY = "price cost rate"
_TIME = "date day* week* month* time lead due eta hour* until"
_MERIT = "score rating perform* reliab* mark grade rank* risk index"
_LABEL = "code id ref sku key type mode method term* class name group"
_PAST = "last previous prior old budget* target ytd actual"
_WEAK = "avail* left remaining ready from over above scale band step content inner outer count format hold*"
_WEAK += " import custom tax handling drop*"
_PLAIN = (
    "qty quantity no number unit piece pc item size per of in at on to up for by the and a is it their "
    "supplier vendor seller depot warehouse branch shop store supply can we order* buy sell sale now today "
    "current* total level balance net flat fixed standard apply valid accepted allowed required charge* fee* "
    "cost* surcharge rate amount value spend basket invoice cart percent pct site each one ship deliver "
    "despatch dispatch promise po leg"
)
_SCALE = re.compile(r"\b[01] ?([-–]|to) ?(5|10|100)\b|out of|/ ?(5|10)\W*$")
_TODAY = r"\b(current|incumbent|existing|present|aktuell\w*|bisherig\w*|actuel|attuale|huidige)\b"
_SELLER = "supplier|vendor|source|incumbent|lieferant|fournisseur|fornitore|leverancier"


@cache
def _pattern(words: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(words.split())})\b".replace("_", " ").replace("*", r"\w*"))


def _says(profile: Profile, words: str) -> bool:
    return bool(_pattern(words).search(spelt_out(profile.own)))


def _counts(profile: Profile) -> bool:
    return profile.numeric and profile.filled and not (profile.priced or profile.in_percent or profile.dated)


def _whole_counts(profile: Profile) -> bool:
    return _counts(profile) and profile.whole and profile.index > min(profile.table.labels[-1], default=0)


def _steps(profile: Profile) -> bool:
    are_open = all(re.fullmatch(r"\d+ ?\+", name) for name in profile.names)
    return _whole_counts(profile) or profile.holds_ranges or are_open


def _money(profile: Profile) -> bool:
    is_timed = profile.measure.unit in DAYS or re.search("day|week|wk", " ".join(profile.names[:20]))
    return profile.numeric and profile.filled and not (profile.dated or is_timed)


def _a_price(profile: Profile) -> bool:
    others = (read_heading(each) for each in profile.table.labels[-1].values())
    return _money(profile) and not profile.in_percent and not any("price" in each.fields for each in others)


def _a_charge(profile: Profile) -> bool:
    """Under a bare "Delivery" may as well stand days."""
    names = profile.names[:20]
    has_cents = any(re.search(r"[.,]\d\d\b", each) for each in names) or not profile.whole
    is_shown = profile.priced or has_cents or any(map(says_free, names))
    is_said = _says(profile, "charge* fee* cost* surcharge flat per") or not _says(profile, _DELIVERY)
    return _money(profile) and (is_shown or is_said)


def _a_sum(profile: Profile) -> bool:
    is_said = profile.priced or _says(profile, "value spend amount basket invoice cart total")
    return is_said and _money(profile)


def _packs(profile: Profile) -> bool:
    return _whole_counts(profile) or any(map(pack_in, profile.names[:20]))


def _stock(profile: Profile) -> bool:
    in_words = any(has_no_stock(name) or says_in_stock(name) for name in profile.names[:20])
    return in_words or (profile.numeric and not (profile.priced or profile.in_percent or profile.dated))


def _units(profile: Profile) -> bool:
    if not profile.holds_units or any(re.match(r"(per|/).*\d", name) for name in profile.names[:20]):
        return False
    may_be_marks = profile.graded or min(map(len, profile.names)) < 2
    return _says(profile, "unit uom measur* counted_in") or not may_be_marks


def _statuses(profile: Profile) -> bool:
    return len(profile.names) < 12 and not profile.holds_initials and any(map(is_a_standing, profile.names))


def _names(profile: Profile) -> bool:
    return not (profile.numeric or profile.dated or profile.graded or _statuses(profile))


class _Hint(NamedTuple):
    heading: str
    """The usual one, which the column then counts as having."""
    fits: Callable[[Profile], bool]
    words: str
    unless: str
    also: str = "*"
    """A second word that it needs."""


# The narrower meanings come first.
# fmt: off
_TERMS = (
    _Hint("free delivery from", _money, _CARRIAGE, _TIME, also="free paid prepaid waived"),
    _Hint("min order value", _a_sum, f"{_LEAST} small_order", f"{_MONEY} {_STOCK}"),
    _Hint("order multiple", _whole_counts, "mult* increment* step rounding rounded round_up round_to lot_of "
          "sold_in order_in", f"{_MONEY} {_TIME} multiplier"),
    _Hint("from quantity", _steps, "up_to valid_for slab tier* break* band bracket scale from over above",
          f"{_MONEY} {_TIME} {_MERIT} supplier vendor valid_from"),
    _Hint("min order", _counts, _LEAST, f"{_MONEY} {_STOCK} {_TIME}",
          also="order* qty quantity purchase buy lot batch run unit piece pcs call_off take fewer"),
    _Hint("pack size", _whole_counts, " ".join(sorted(CONTAINERS)),
          f"{_MONEY} {_STOCK} {_NEEDED} weight wt total pallet", also="per in"),
    _Hint("pack size", _packs, _PACK,
          f"{_MONEY} {_STOCK} {_MERIT} charge* fee weight wt required needed ordered of_pack recycl* waste"),
    _Hint("available", _stock, _STOCK,
          f"{_MONEY} {_TIME} {_MERIT} {_LABEL} {_LEAST} size our own safety segur* secur* sicher* max* "
          "reorder "
          "value no number turn*"),
    _Hint("vat rate", lambda profile: profile.in_percent, "vat gst igst hst tax", "inc* ex* amount"),
    _Hint("duty", _money, "dut* tariff custom import levy excise", f"{_LABEL} price paid no number hs hts"),
    _Hint("shipping", _a_charge, _CARRIAGE,
          f"{_TIME} {_MERIT} {_LABEL} price delivered incl* qty quantity unit_cost weight co2* distance "
          "no late"),
)
_BASICS = (
    _Hint("unit of measure", _units, "*", f"{_MERIT} {_MONEY} {_PACK} per product item"),
    _Hint("status", _statuses, "status state stage standing validity approval decision lifecycle progress",
          f"{_STOCK} pay* invoice complian* contract cert* audit quality"),
    _Hint("quantity", _counts, f"qty* quantit* {_NEEDED}",
          f"{_MONEY} {_STOCK} {_LEAST} {_MERIT} {_PAST} up_to valid max* value date break* tier slab reject* "
          "defect* return*"),
    _Hint("price", _a_price, "^each ^ea ^ek apiece net_each ^net$ ^nett$ we_pay to_pay ^per_unit ^per_piece",
          f"{_PAST} {_TIME} {_LABEL} weight wt qty quantity"),
    _Hint("supplier", _names,
          "supplier vendor seller firm party partner store source bidder agency outlet who",
          f"{_MERIT} part sku item product catalog* cat code ref id no number country contact type status "
          "city address email phone categ* rep note"),
)
# fmt: on
_OF_A_SUPPLIER = ("free delivery from", "min order value", "shipping")
BASIC_HEADINGS = frozenset(hint.heading for hint in _BASICS)


def name_by_hints(profiles: list[Profile]) -> None:
    """Gives such a column the meaning of the usual heading, and records that in `Profile.hinted`."""
    unknown = [a for a in profiles if a.cells and not (a.heading.sure or a.told or a.period)]
    has_seller = any(each.heading.means("supplier") for each in profiles)
    merits = [each for each in unknown if sounds_like_criterion(each.own) and not _says(each, _CARRIAGE)]
    for hint in (*_possible_terms(profiles, has_seller, merits), *_BASICS) if unknown else ():
        if found := _hinted_at(hint, unknown, profiles):
            rivals = [] if has_seller or found[1:] else unknown
            is_other = hint not in _BASICS and _is_a_bid_or_mark(found[0], rivals, merits)
            for profile in () if is_other else found:
                profile.heading, profile.hinted = read_heading(hint.heading), hint.heading


def _hinted_at(hint: _Hint, unknown: list[Profile], profiles: list[Profile]) -> list[Profile]:
    """It may recur under each bidder. Of two different headings, we cannot tell which is meant."""
    found = [each for each in unknown if not each.hinted and _speaks_of(each, hint)]
    is_taken = any(each.heading.means(*read_heading(hint.heading).fields) for each in profiles)
    return found if len({each.own for each in found}) == 1 and not is_taken else []


def _is_a_bid_or_mark(profile: Profile, rivals: list[Profile], merits: list[Profile]) -> bool:
    """By a rival of its size, or as "Packaging" and "Delivery" are beside "Quality"."""
    marks = {each for each in (profile, *merits) if each.numeric and not each.priced and each.largest <= 10}
    others = (each for each in rivals if each is not profile and each.numeric and not each.hinted)
    return {profile} < marks or any(size_apart(profile, each) <= ONE_SIZE for each in others)


def _possible_terms(profiles: list[Profile], has_seller: bool, merits: list[Profile]) -> tuple[_Hint, ...]:
    prices = {a.own for a in profiles if "price" in a.heading.fields and a.numeric and a.filled}
    if len(prices) == 1 or (has_seller and prices):
        return _TERMS
    if not has_seller:
        # With bidders across, "Northern Freight" and "Acme stock" are no terms of every offer.
        return tuple(each for each in _TERMS if each.heading in ("from quantity", "min order"))
    is_by_product = any(each.heading.means("product") for each in profiles)
    return () if merits else tuple(each for each in _TERMS if is_by_product or each.heading in _OF_A_SUPPLIER)


def name_todays_columns(profiles: list[Profile]) -> None:
    """A price beside the need, with its "current supplier", is what is paid today and no bid."""
    open_ = [each for each in profiles if each.cells and not each.told]
    seller = next((a for a in open_ if a.says(_TODAY) and a.says(_SELLER) and not a.numeric), None)
    prices = [each for each in open_ if each.numeric and "price" in each.heading.fields]
    prices = [each for each in prices if each.says(_TODAY) or len(prices) == 1]
    if seller and prices and any(map(_is_a_need, profiles)):
        for profile, name in ((seller, "current supplier"), (prices[0], "current price")):
            profile.heading = profile.heading._replace(fields=(name,), rest="", sure=True)


def _is_a_need(profile: Profile) -> bool:
    return profile.numeric and bool("demand" in profile.heading.fields or profile.period)


def _speaks_of(profile: Profile, hint: _Hint) -> bool:
    is_said = _says(profile, hint.words) and _says(profile, hint.also) and not _says(profile, hint.unless)
    is_other = is_a_firm(profile.own) or _SCALE.search(profile.own)
    return is_said and not is_other and hint.fits(profile) and not _has_another_subject(profile, hint)


def _has_another_subject(profile: Profile, hint: _Hint) -> bool:
    """A word after the telling one is the subject, as in "Duty cycle". So is any word beside a weak one."""
    if hint in _BASICS or hint.also != "*":
        return False
    said = spelt_out(re.sub(r"\(.*\)", "", profile.own))
    telling = (each for each in _pattern(hint.words).finditer(said) if not _pattern(_WEAK).fullmatch(each[0]))
    rest = said[next((each.end() for each in telling), 0) :]
    others = _pattern(f"{hint.words} {_PLAIN}").sub("", rest).split()
    return not all(is_a_unit(word) or word.isdigit() for word in others)
