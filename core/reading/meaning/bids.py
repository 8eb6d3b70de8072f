"""Whether a column of figures holds prices, and whether they are one bidder's."""

import math
import re
from functools import lru_cache
from itertools import chain
from typing import TYPE_CHECKING

from ...data.names import fold
from ..cells.grid import UNCALCULATED
from ..tables.headings import read_heading, without_units, words_of
from ..tables.vocabulary import CODE_WORDS, word_set
from ..values.numbers import says_no_bid
from ..values.tax import tax_included, without_tax_remark
from .arithmetic import ONE_SIZE, are_close, size_apart, worked_out_from
from .clues import (
    hints_at_a_heading,
    is_a_firm,
    is_a_heading,
    is_comparison,
    sounds_like_criterion,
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
    return weigh(
        (TOLD, profile.told, "you said so"),
        (2, profile.priced, "its figures have a currency"),
        (3, profile.multiplies, "the quantity and a total bear it out"),
        (3, profile.period or profile.scenario or profile.tier is not None, "its heading says when"),
        (-4, profile.in_percent or profile.dated, "it holds shares or dates"),
        *([(4, True, "its heading says so")] if profile.heading.sure else _by_further_words(profile, survey)),
    )


def _by_further_words(profile: Profile, survey: "Survey") -> tuple[Clue, ...]:
    fields, rest = profile.heading.fields, profile.heading.rest
    is_vague = set(words_of(profile.own)) - set(words_of(rest)) <= _VAGUE
    partly = (each for each in survey.others if each.heading.fields == fields and not each.heading.sure)
    alone = not survey.holds("price") and (survey.names_goods or survey.topic == "Offers")
    return (
        (1 if is_vague else 2.5, True, "its heading has a word for money, which may mean nothing else"),
        (3, survey.is_a_supplier(rest), "the rest of its heading says whose"),
        (2, not survey.has("supplier") and any(_alike(profile, each) for each in partly), "it has a rival"),
        (1.5, alone, "no other column gives a price"),
        (
            -3,
            is_vague and 0 < profile.largest <= 1 and not profile.priced,
            "it is a rate that never passes 1",
        ),
        (-4, _NO_MONEY.intersection(words_of(rest)), "it is no sum of money"),
        (-2, sounds_like_criterion(rest), "its heading names a merit"),
    )


def _alike(one: Profile, other: Profile) -> bool:
    return one is not other and size_apart(one, other) <= ONE_SIZE


def bidder_name(profile: Profile) -> str:
    """What is left of its headings for a name."""
    name = next(filter(None, reversed(profile.parts)), "")
    return without_per_unit(name or without_tax_remark(profile.own))


@lru_cache(maxsize=16384)
def without_per_unit(label: str) -> str:
    """ "acme" from "acme_per_lb"."""
    spaced = without_units(label).replace("_", " ")
    is_per_unit = (found := _PER_UNIT.search(spaced)) and not without_units(f"({found[0]})")
    return _PER_UNIT.sub("", spaced) if label != spaced or is_per_unit else label


def weigh_bidders(survey: "Survey") -> dict[Profile, Evidence]:
    """For each column of figures under what may be a name, in a table with no column of suppliers."""
    named = [each for each in survey.unit_prices if any(each.parts)]
    columns = sorted({*named, *filter(_may_be_price, survey.free)}, key=lambda each: each.index)
    # Each is compared with its neighbours alone, so that the time grows only as the number of bidders.
    near = {each: columns[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS] for at, each in enumerate(columns)}
    objections = {each: _objections(each, near[each]) for each in columns}
    results = _results(near, survey)
    # The buyer's own estimate shows the size of a price as well as a rival does.
    rivals = {each for each in columns if not objections[each].found or is_comparison(bidder_name(each))}
    rivals -= {*results, *(each for each in columns if each.in_percent)}
    compared, plain = set(chain(*results.values())), _has_plain_price(survey)
    winners = {fold(text) for each in survey.profiles if not each.numeric for text in each.texts}
    return {
        each: weigh(
            *_as_a_bid(each, survey, rivals.intersection(near[each])),
            *(_beside_a_price(each, survey) if plain and each not in named else ()),
            (3, fold(bidder_name(each)) in winners, _CHOSEN),
            (2, each in compared, _COMPARED),
            (-9, each in results, WORKED_OUT),
            *((weight, True, clause) for weight, clause in objections[each].found),
        )
        for each in columns
    }


def _results(near: dict[Profile, list[Profile]], survey: "Survey") -> dict[Profile, list[Profile]]:
    """Those that are worked out, each with its inputs. Of two that explain each other, the plainer is."""
    quantity = next((each for each in survey.named("demand") if each.numeric), None)
    sources = {
        each: worked_out_from(each, [other for other in near[each] if other is not each], quantity)
        for each in {*list(near)[:_NEIGHBOURS], *list(near)[-_NEIGHBOURS:]}
        if not _is_vouched_for(each, survey) and set(each.numbers) != {None}
    }
    plain = {each for each in near if _is_plainly_headed(each)}
    return {
        each: inputs
        for each, inputs in sources.items()
        if inputs
        and (each in plain or not any(each in sources.get(a, ()) for a in plain.intersection(inputs)))
    }


def _is_plainly_headed(profile: Profile) -> bool:
    return is_a_heading(bidder_name(profile)) or hints_at_a_heading(bidder_name(profile))


def _may_be_price(profile: Profile) -> bool:
    """Not "Acme pack", whose heading names another of Acme's terms."""
    fields = profile.heading.fields
    if not fields or "price" in fields or profile.parts[-1] != profile.heading.rest:
        return profile.numeric
    alike = sum(read_heading(each).fields == fields for each in profile.table.labels[-1].values())
    return profile.numeric and alike < 2


def _is_vouched_for(profile: Profile, survey: "Survey") -> bool:
    labels = filter(None, [bidder_name(profile), *profile.labels, *profile.parts])
    return bool(profile.told) or any(map(survey.is_a_supplier, labels))


def _objections(profile: Profile, columns: list[Profile]) -> Evidence:
    name, figures = bidder_name(profile), [each for each in profile.numbers if each is not None]
    is_a_flag = figures[1:] and set(figures) <= {0, 1} and not profile.priced
    is_first = profile.index == min(profile.table.labels[-1], default=0)
    is_coded = (profile.serial and is_first) or any(re.fullmatch(r"0\d+", a) for a in profile.texts[:20])
    is_open = not profile.heading.sure
    return weigh(
        (-7, is_comparison(name), OWN_FIGURE),
        (-4, is_open and is_a_heading(name), "its heading is no firm's name"),
        (-2, is_open and hints_at_a_heading(name), "its heading is not like a firm's name"),
        (
            -5,
            any(_extends(name, bidder_name(each)) for each in columns),
            "it is a further figure of a bidder",
        ),
        (-2, _is_a_code(profile, columns), "its heading is like a code"),
        (-5, is_coded or (is_open and CODE_WORDS.intersection(words_of(name)[1:])), "it holds codes"),
        (-6, profile.in_percent, "it holds shares"),
        (-3, is_a_flag, "it is only ever 0 or 1"),
    )


def _is_a_code(profile: Profile, columns: list[Profile]) -> bool:
    """An export's technical name. A firm's initials look the same, but stand over prices like a rival's."""
    own, have_cents = profile.own, sum(not each.whole for each in columns) > 1
    if " " in own or len(own) < 2 or not own.isascii() or (have_cents and not ("_" in own and own.isupper())):
        return False
    if own.isupper() and ("_" in own or {len(each.own) for each in columns} in ({4}, {5})):
        return True
    is_cryptic = own.isupper() or re.search(r"^..$|\d|[a-z][A-Z]|^[^aeiouyAEIOUY]*$", own)
    return bool(is_cryptic) and not any(are_close(profile, each) for each in columns)


def _extends(name: str, other: str) -> bool:
    """As "Acme split" does "Acme"."""
    own, theirs = name.casefold(), other.casefold()
    rest = own.removesuffix(f" {theirs}")
    return len(other) > 2 and (own.startswith(f"{theirs} ") or (rest != own and is_a_heading(rest)))


def _as_a_bid(profile: Profile, survey: "Survey", rivals: set[Profile]) -> tuple[Clue, ...]:
    is_timed = survey.has("period") or survey.timed or survey.topic == "Demand"
    is_named = any(each.told == "price" for each in survey.named("price")[:_NEIGHBOURS])
    return (
        (TOLD if profile.told else -9, profile.told or is_named, "you named the price"),
        (8, _is_vouched_for(profile, survey), "it is a supplier's name"),
        (4, profile in survey.prices, "its heading says that these are prices"),
        (3, any(_alike(profile, each) or _takes_turns(profile, each, survey) for each in rivals), _ALIKE),
        (4, "price" in survey.row_terms, "some rows say that they are prices"),
        (3, any(map(says_no_bid, profile.cells[:300])), "it says “No bid” on some line"),
        (2, profile.priced or profile.measure.per, "its figures are money for a unit"),
        (1, profile.priced and sum(each.priced for each in rivals) > 1, "so are a rival's"),
        (1, survey.topic == "Offers", "the title speaks of prices"),
        (1, (survey.holds("demand") and not is_timed) or survey.is_needed, _NEEDED),
        (4, UNCALCULATED in profile.cells[:300], "it holds formulas, which no code or label does"),
    )


def _beside_a_price(profile: Profile, survey: "Survey") -> tuple[Clue, ...]:
    """It may be a part of a quote's own price."""
    priced = max(sum(map(bool, each.numbers)) for each in survey.prices)
    is_sparse = 4 * sum(map(bool, profile.numbers)) < priced
    return ((-6 if is_sparse else -3, profile not in survey.prices, "another column is headed as the price"),)


def _takes_turns(one: Profile, other: Profile, survey: "Survey") -> bool:
    """Rivals whose breaks start at different quantities share no row."""
    has_breaks = survey.holds("min order", "from quantity") and math.isinf(size_apart(one, other))
    return has_breaks and 0 < one.largest <= ONE_SIZE * other.largest <= ONE_SIZE**2 * one.largest


def _has_plain_price(survey: "Survey") -> bool:
    """Not a list price, a budget or "Acme - price incl. VAT", which may stand beside the bidders."""
    for price in (each for each in survey.unit_prices if each.heading.rank >= 0 and len(each.labels) == 1):
        rest = price.heading.rest
        has_an_owner = rest and (is_a_firm(rest) or tax_included(price.own) is not None)
        if not (has_an_owner or is_comparison(price.own)):
            return True
    return False


def is_borne_out(profile: Profile, survey: "Survey") -> bool:
    """The user, or the file itself, treats it as a bid like the others, however low its prices are."""
    clauses = {clause for _, clause in survey.bids.get(profile, Evidence()).found}
    return profile.told == "bidder" or bool(clauses & {_CHOSEN, _COMPARED})


def shows_prices(profile: Profile, survey: "Survey") -> bool:
    """Something speaks of money or of a firm. Being of a neighbour's size does not."""
    found = survey.bids.get(profile, Evidence()).found
    has_decimals = not profile.whole or any(map(_DECIMALS.search, profile.texts))
    is_shown = has_decimals or is_a_firm(bidder_name(profile))
    return is_shown or any(weight > 0 and clause not in (_ALIKE, _NEEDED) for weight, clause in found)


def is_plainly_no_bid(profile: Profile, evidence: Evidence) -> bool:
    """So that leaving it out needs no warning. Some words for the buyer's own figure also name firms."""
    name, clauses = bidder_name(profile).casefold(), {clause for _, clause in evidence.found}
    if WORKED_OUT in clauses:
        return _is_plainly_headed(profile) or OWN_FIGURE in clauses or name == "delta"
    return OWN_FIGURE in clauses and name not in ("target", "standard", "benchmark", "premium", "gap")
