"""Whether a column of figures holds prices, and whether they are one bidder's."""

import math
import re
from functools import lru_cache
from typing import TYPE_CHECKING

from ...data.names import fold
from ..cells.grid import UNCALCULATED, text_of
from ..tables.headings import read_heading, without_units, words_of
from ..tables.vocabulary import CODE_WORDS, word_set
from ..values.numbers import says_no_bid
from ..values.tax import tax_included, without_tax_remark
from ..values.units import plain
from .arithmetic import ONE_SIZE, are_close, size_apart, worked_out_from
from .clues import (
    hints_at_a_heading,
    is_a_firm,
    is_a_heading,
    is_comparison,
    may_also_be_a_firm,
    sounds_like_criterion,
    sounds_like_supplier,
)
from .evidence import TOLD, Clue, Evidence, weigh
from .profile import Profile

if TYPE_CHECKING:
    from .survey import Survey

WORKED_OUT = "it is worked out from the other columns"
OWN_FIGURE = "it is the buyer's own figure or a comparison, not a bid"
_CHOSEN, _COMPARED = "another column names it as the winner", "another column compares it with a rival"
_ALIKE, _NEEDED = "a rival's prices are of the same size", "the quantities are given elsewhere"
_NEIGHBOURS = 20
_DECIMALS = re.compile(r"\d[.,]\d\d?(?!\d)")
_VAGUE = {"rate", "value", "amount", "sum", "ext", "offer", "pu", "ep", "total"}
_NO_MONEY = word_set("index share ratio score rating factor change variance rank level center centre code")
_PER_UNIT = re.compile(r"(\s(?:[A-Z]{3}|[€£$]))?\W*(\bper\b|/)\s*\w+\W*$")


def weigh_price(profile: Profile, survey: "Survey") -> Evidence:
    """Of a column whose heading has a word for money."""
    heading = profile.heading
    money = set(words_of(profile.own)) - set(words_of(heading.rest))
    partly = (
        each for each in survey.others if each.heading.fields == heading.fields and not each.heading.sure
    )
    alone = not survey.holds("price") and (survey.names_goods or survey.topic == "Offers")
    whose = survey.known.has("supplier", heading.rest) or sounds_like_supplier(heading.rest)
    when = profile.period or profile.scenario or profile.tier is not None
    has_a_rival = not heading.sure and any(_alike(profile, each) for each in partly)
    is_vague = not heading.sure and money <= _VAGUE
    return weigh(
        (TOLD, profile.told, "you said so"),
        (4, heading.sure, "its heading says so"),
        (1, not heading.sure, "its heading has a word for money"),
        (1.5, not (heading.sure or is_vague), "that word means nothing else"),
        (2, profile.priced, "its figures have a currency"),
        (3, profile.multiplies, "the quantity and a total bear it out"),
        (3, whose or when, "the rest of its heading says whose or when"),
        (2, has_a_rival and "supplier" not in survey.keys, "it has a rival of its size"),
        (
            -3,
            is_vague and 0 < profile.largest <= 1 and not profile.priced,
            "it is a rate that never passes 1",
        ),
        (1.5, alone and not heading.sure, "no other column gives a price"),
        (-4, profile.in_percent, "it holds shares"),
        (-4, not heading.sure and _NO_MONEY.intersection(words_of(heading.rest)), "it is no sum of money"),
        (-4, profile.dated, "it holds dates"),
        (-2, not heading.sure and sounds_like_criterion(heading.rest), "its heading names a merit"),
    )


def _alike(one: Profile, other: Profile) -> bool:
    return one is not other and size_apart(one, other) <= ONE_SIZE


def bidder_name(profile: Profile) -> str:
    """What is left of its headings for a name."""
    return without_per_unit(
        next(filter(None, reversed(profile.parts)), "") or without_tax_remark(profile.own)
    )


@lru_cache(maxsize=16384)
def without_per_unit(label: str) -> str:
    """ "acme" from "acme_per_lb"."""
    spaced = without_units(label).replace("_", " ")
    return _PER_UNIT.sub("", spaced) if label != spaced or _is_per_unit(spaced) else label


def _is_per_unit(label: str) -> bool:
    found = _PER_UNIT.search(label)
    return found is not None and not without_units(f"({found[0]})")


def weigh_bidders(survey: "Survey") -> dict[Profile, Evidence]:
    """For each column of figures under what may be a name, in a table with no column of suppliers."""
    named = [each for each in survey.prices if "price" in each.heading.fields and any(each.parts)]
    bare = [each for each in survey.free if each.numeric and _may_be_price(each)]
    columns = sorted({*named, *bare}, key=lambda each: each.index)
    # Each is compared with its neighbours alone, so that the time grows only as the number of bidders.
    near = {each: columns[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS] for at, each in enumerate(columns)}
    objections = {each: _objections(each, near[each]) for each in columns}
    vouched = {each for each in columns if _is_vouched_for(each, survey)}
    quantity = next((each for each in survey.named("demand") if each.numeric), None)
    sources = {
        each: worked_out_from(each, [other for other in near[each] if other is not each], quantity)
        for each in dict.fromkeys([*columns[:_NEIGHBOURS], *columns[-_NEIGHBOURS:]])
        if each not in vouched and any(number is not None for number in each.numbers)
    }
    # Where two columns explain each other, the one with a plain heading is the result.
    results = {each for each, inputs in sources.items() if inputs and not _explains(each, sources)}
    # The buyer's own estimate shows the size of a price as well as a rival does.
    likely = (each for each in columns if not objections[each].found or is_comparison(bidder_name(each)))
    rivals = {each for each in likely if each not in results and not each.in_percent}
    compared = {each for result in results for each in sources[result]}
    plain = _has_plain_price(survey, results)
    winners = {fold(text) for each in survey.profiles if not each.numeric for text in each.texts}
    return {
        each: weigh(
            *_as_a_bid(
                each, survey, [other for other in near[each] if other in rivals], has_plain_price=plain
            ),
            (3, fold(bidder_name(each)) in winners, _CHOSEN),
            (2, each in compared, _COMPARED),
            (-9, each in results, WORKED_OUT),
            *((weight, True, clause) for weight, clause in objections[each].found),
        )
        for each in columns
    }


def _may_be_price(profile: Profile) -> bool:
    """Not "Acme pack", whose heading names another of Acme's terms."""
    fields = profile.heading.fields
    if not fields or "price" in fields or profile.parts[-1] != profile.heading.rest:
        return True
    return sum(read_heading(each).fields == fields for each in profile.table.labels[-1].values()) < 2


def _explains(column: Profile, sources: dict[Profile, list[Profile]]) -> bool:
    def is_plain(each: Profile) -> bool:
        return is_a_heading(bidder_name(each)) or hints_at_a_heading(bidder_name(each))

    return not is_plain(column) and any(
        is_plain(each) and column in sources.get(each, ()) for each in sources[column]
    )


def _is_vouched_for(profile: Profile, survey: "Survey") -> bool:
    labels = [bidder_name(profile), *profile.labels, *profile.parts]
    return bool(profile.told) or any(
        survey.known.has("supplier", each) or sounds_like_supplier(each) for each in labels if each
    )


def _objections(profile: Profile, columns: list[Profile]) -> Evidence:
    name, figures = bidder_name(profile), set(profile.numbers) - {None}
    lines = sum(number is not None for number in profile.numbers)
    is_a_flag = not profile.priced and (
        figures == {1} or any(len(set(each.numbers) - {None}) > 1 for each in columns)
    )
    is_coded = any(re.fullmatch(r"0\d+", text_of(cell)) for cell in profile.cells[:20])
    return weigh(
        (-7, is_comparison(name), OWN_FIGURE),
        (-4, is_a_heading(name) and not profile.heading.sure, "its heading is no firm's name"),
        (-2, hints_at_a_heading(name) and not profile.heading.sure, "its heading is not like a firm's name"),
        (
            -5,
            any(_extends(name, bidder_name(each)) for each in columns),
            "it is a further figure of a bidder",
        ),
        (
            -2,
            _is_a_code(profile, columns),
            "its heading is like a code",
        ),
        (-4, CODE_WORDS.intersection(words_of(name)[1:]) and not profile.heading.sure, "it holds codes"),
        (-6, profile.in_percent, "it holds shares"),
        (
            -5,
            is_coded or (profile.serial and profile.index == min(profile.table.labels[-1], default=0)),
            "it holds codes",
        ),
        (-3, lines > 1 and figures <= {0, 1} and is_a_flag, "it is only ever 0 or 1"),
    )


def _is_a_code(profile: Profile, columns: list[Profile]) -> bool:
    """An export's technical name. A firm's initials look the same, but stand over prices like a rival's."""
    own = profile.own
    if " " in own or len(own) < 2:
        return False
    have_cents = sum(not each.whole for each in columns) > 1
    if own.isupper() and (
        "_" in own or ({len(each.own) for each in columns} in ({4}, {5}) and not have_cents)
    ):
        return True
    is_cryptic = (
        own.isupper()
        or len(own) < 3
        or re.search(r"\d|[a-z][A-Z]", own)
        or not re.search("[aeiouy]", plain(own))
    )
    return bool(is_cryptic and own.isascii()) and not (
        have_cents or any(are_close(profile, each) for each in columns)
    )


def _extends(name: str, other: str) -> bool:
    """As "Acme split" does "Acme"."""
    own, theirs = name.casefold(), other.casefold()
    rest = own.removesuffix(f" {theirs}")
    return len(other) > 2 and (own.startswith(f"{theirs} ") or (rest != own and is_a_heading(rest)))


def _as_a_bid(
    profile: Profile, survey: "Survey", rivals: list[Profile], *, has_plain_price: bool
) -> tuple[Clue, ...]:
    is_headed = profile in survey.prices
    is_tender = survey.holds("demand") and not survey.has_time and survey.topic != "Demand"
    return (
        (TOLD, profile.told, "you said so"),
        (8, _is_vouched_for(profile, survey), "it is a supplier's name"),
        (4, is_headed, "its heading says that these are prices"),
        (3, any(_alike(profile, each) or _takes_turns(profile, each, survey) for each in rivals), _ALIKE),
        (
            4,
            survey.measures and any(read_heading(each).means("price") for each in survey.measures.names),
            "some rows say that they are prices",
        ),
        (3, any(map(says_no_bid, profile.cells[:300])), "it says “No bid” on some line"),
        (2, profile.priced or profile.measure.per, "its figures are money for a unit"),
        (1, profile.priced and sum(each.priced for each in rivals) > 1, "so are a rival's"),
        (1, survey.topic == "Offers", "the title speaks of prices"),
        (1, is_tender or survey.is_needed, _NEEDED),
        (4, UNCALCULATED in profile.cells[:300], "it holds formulas, which no code or label does"),
        (-3, not is_headed and has_plain_price, "another column is headed as the price"),
        (
            -3,
            not is_headed and has_plain_price and _is_sparse(profile, survey),
            "it has figures for few of the priced lines",
        ),
        (
            -9,
            not profile.told and any(each.told == "price" for each in survey.named("price")[:_NEIGHBOURS]),
            "you named the price",
        ),
    )


def _takes_turns(one: Profile, other: Profile, survey: "Survey") -> bool:
    """Rivals whose breaks start at different quantities share no row."""
    has_breaks = survey.holds("min order", "from quantity") and math.isinf(size_apart(one, other))
    return has_breaks and 0 < one.largest <= ONE_SIZE * other.largest <= ONE_SIZE**2 * one.largest


def _has_plain_price(survey: "Survey", results: set[Profile]) -> bool:
    """Rather than a list price or a budget, which may stand beside the bidders."""
    prices = (each for each in survey.prices if "price" in each.heading.fields and each.heading.rank >= 0)
    prices = (each for each in prices if each.heading.sure or each not in results)
    return any(
        len(each.labels) == 1 and not (is_comparison(each.own) or _has_an_owner(each)) for each in prices
    )


def _has_an_owner(price: Profile) -> bool:
    """As "Acme - price incl. VAT" has."""
    rest = price.heading.rest
    return bool(rest) and (is_a_firm(rest) or tax_included(price.own) is not None)


def _is_sparse(profile: Profile, survey: "Survey") -> bool:
    """Beside a quote's own price, as a part of that price would be."""
    priced = max((sum(map(bool, each.numbers)) for each in survey.prices), default=0)
    return 4 * sum(map(bool, profile.numbers)) < priced


def is_borne_out(profile: Profile, survey: "Survey") -> bool:
    """The user, or the file itself, treats it as a bid like the others, however low its prices are."""
    clauses = {clause for _, clause in survey.bids.get(profile, Evidence()).found}
    return profile.told == "bidder" or bool(clauses & {_CHOSEN, _COMPARED})


def shows_prices(profile: Profile, survey: "Survey") -> bool:
    """Something speaks of money or of a firm. Being of a neighbour's size does not."""
    found = survey.bids.get(profile, Evidence()).found
    has_decimals = not profile.whole or any(map(_DECIMALS.search, profile.texts))
    return (
        has_decimals
        or is_a_firm(bidder_name(profile))
        or any(weight > 0 and clause not in (_ALIKE, _NEEDED) for weight, clause in found)
    )


def is_plainly_no_bid(profile: Profile, evidence: Evidence) -> bool:
    """So that leaving it out needs no warning."""
    name = bidder_name(profile)
    clauses = {clause for _, clause in evidence.found}
    has_plain_heading = is_a_heading(name) or hints_at_a_heading(name)
    has_plain_heading = has_plain_heading or OWN_FIGURE in clauses or name.casefold() == "delta"
    return (OWN_FIGURE in clauses and not may_also_be_a_firm(name)) or (
        WORKED_OUT in clauses and has_plain_heading
    )
