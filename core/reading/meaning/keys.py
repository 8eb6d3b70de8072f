"""Which columns name a table's rows: the supplier, the product, the period and the like."""

import re
from collections import defaultdict
from typing import TYPE_CHECKING

from ..proposals.materials import propose
from ..tables.headings import Heading, words_of
from ..tables.vocabulary import CODE_WORDS
from ..values.statuses import standing_of
from .clues import is_a_firm, sounds_like_scenario, sounds_like_supplier
from .evidence import TOLD, Evidence, weigh
from .profile import Profile

if TYPE_CHECKING:
    from .survey import Survey

DECLARED_KEYS = (
    *(
        "product",
        "period",
        "scenario",
        "supplier",
        "criterion",
        "truck",
        "carrier",
        "trader",
        "from quantity",
    ),
    *("factor", "rule", "setting", "site"),
)
_ARRIVED = re.compile(r"delivered|received|receipt|actual|arriv|\bgr\b", re.IGNORECASE)
_DUE = re.compile(r"deliver|due|need|requir|liefer|livraison|entrega|consegna", re.IGNORECASE)
_SELLERS_CODE = re.compile(r"(cat(alog(ue)?)?|stock (no|num\w*)|mf[rg]|manufacturer)\b", re.IGNORECASE)
_ON_PAPER = re.compile(r"order|created|recorded|sent|quot", re.IGNORECASE)
_OF_NO_PURCHASE = re.compile(
    r"pay|valid|vig[eê]ncia|expir|extra[cç]|export|updat|modif|atualiz|actualiz", re.IGNORECASE
)


def weigh_keys(profile: Profile, survey: "Survey") -> dict[str, Evidence]:
    heading, names = Heading() if profile is survey.corner else profile.heading, profile.names
    is_first, is_text = profile is survey.profiles[0], not profile.numeric
    is_open = not profile.told and (not heading.sure or heading.means("line", "aside", "measure"))
    is_unnamed = is_open and is_text and not heading.sure
    is_forecast = survey.topic == "Demand" or heading.means("measure") or survey.has_periods_across

    def is_known(key: str) -> bool:
        may_name = is_open and (is_text or (is_first and not profile.serial))
        count = survey.known.count(key, names) if may_name else 0
        # A catalogue has far more products than are needed.
        has_the_needs = key == "product" and 2 * count > survey.known.size("need") > 1
        return 2 * count >= max(len(names), 2) or has_the_needs

    like_scenarios = is_open and is_text and len(names) > 1 and all(map(sounds_like_scenario, names))
    is_no_code = (is_first or profile.labels) and CODE_WORDS.isdisjoint(words_of(profile.own))
    is_ranking = re.search("risk|prior|class|critic", profile.title, re.IGNORECASE)
    own = {
        "supplier": (
            (4.5, is_known("supplier"), "other tables know these suppliers"),
            (
                4,
                is_unnamed and 2 * sum(map(sounds_like_supplier, names)) > len(names),
                "they sound like firms",
            ),
            (6, heading.means("trader") and survey.holds("product"), "it trades in the products"),
            (-6, profile.numeric and profile.priced, "it holds money"),
        ),
        "product": (
            (4.7, is_known("product"), "other tables know these products"),
            (-6, profile.numeric and profile.priced, "it holds money"),
            (-6, _names_materials(profile, survey), "it says what the products are made of"),
        ),
        "site": ((4.4, is_known("site"), "other tables know these sites"),),
        "criterion": ((4.6, is_known("criterion"), "other tables know these criteria"),),
        "scenario": (
            (4.3, is_known("scenario"), "other tables know these scenarios"),
            (4.2, like_scenarios and is_forecast and not is_ranking, "they sound like scenarios"),
            (-6, profile.numeric and profile.own != "scenario", "it holds numbers"),
        ),
        "period": (
            (
                4.1,
                is_unnamed and profile.dated and is_no_code and not _are_tags(profile, survey),
                "it holds dates",
            ),
        ),
    }
    return {
        key: weigh(
            (TOLD, profile.told and heading.means(key), "you said so"),
            (5, heading.means(key), "its heading says so"),
            *own.get(key, ()),
        )
        for key in DECLARED_KEYS
    }


def _are_tags(profile: Profile, survey: "Survey") -> bool:
    """P1 and T2 mark the parts of a drawing as often as periods."""
    is_each_once = len(profile.names) == len(profile.cells)
    return (
        is_each_once
        and survey.holds("price")
        and all(re.fullmatch(r"[PTY]\d+", each) for each in profile.names)
    )


def _names_materials(profile: Profile, survey: "Survey") -> bool:
    """ "Material" is the product in an ERP export, and what it is made of in a list of parts."""
    if not profile.heading.means("material") or profile.heading.wordy or profile.numeric:
        return False
    others = [each for each in survey.named("product") if each is not profile and not each.serial]
    if any(each.own == "product" for each in others) and profile.own == "material":
        return True
    has_own_name = any(each.heading.wordy <= 0 or len(each.names) > len(profile.names) for each in others)
    if not has_own_name or survey.known.count("product", profile.names):
        return False
    sample = profile.names[:30]
    return 2 * sum(propose(name).material is not None for name in sample) >= len(sample)


def merit(key: str, profile: Profile, survey: "Survey") -> tuple[object, ...]:
    """Of several columns for one key, the best gives the name and the others further names."""
    heading, own = profile.heading, profile.own.replace("_", " ")
    if key == "period":
        is_fine = not re.search("year|quarter", own, re.IGNORECASE)
        when = 2 * bool(_ARRIVED.search(own)) + bool(_DUE.search(own)) - 2 * bool(_ON_PAPER.search(own))
        when -= 2 * bool(re.search("expect|request|plan|promis", own, re.IGNORECASE) and _ARRIVED.search(own))
        when -= 4 * bool(_OF_NO_PURCHASE.search(own))
        return (
            bool(profile.told),
            is_fine,
            profile.dated or profile.numeric,
            when,
            heading.sure,
            len(profile.names),
        )
    share = round(4 * survey.known.count(key, profile.names) / len(profile.names))
    if key == "criterion":
        return share, len(profile.names)
    described = heading.wordy >= 0 and not profile.numeric
    length = sum(map(len, profile.names[:50])) // max(len(profile.names[:50]), 1)
    # A code is a product's steadiest name, but suppliers and a tender's lines go by their words.
    by_words = key != "product" or len(survey.named("price", "total")) > 2
    fullest = max(len(each.cells) for each in survey.profiles if each.heading.means(key) or each is profile)
    style = (described, heading.wordy, length) if by_words else (-heading.wordy, -length)
    # A heading that recurs under each bidder is over that bidder's own part numbers.
    ours = sum(each.own == profile.own for each in survey.profiles) == 1 or profile is survey.profiles[0]
    is_complete = 2 * len(profile.cells) > fullest
    # With a row for each product, a column that says the same on most rows is their category.
    most = max(len(each.names) for each in survey.profiles if each.heading.means(key) or each is profile)
    is_a_category = (
        key == "product" and not survey.holds("supplier", "period") and 2 * len(profile.names) < most
    )
    return (
        profile.told == key,
        profile.has_our_numbers,
        not is_a_category,
        share,
        not profile.serial,
        not ("supplier" in survey.keys and _SELLERS_CODE.match(own)),
        ours,
        is_complete,
        heading.sure,
        heading.rank,
        *style,
    )


def repeats(keys: list[Profile]) -> list[list[int]]:
    """The places in the sample of rows that have the same names, which may be written once."""
    groups: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
    names = ("",) * len(keys)
    for at, texts in enumerate(zip(*(each.texts for each in keys), strict=True)):
        names = tuple(text or above for text, above in zip(texts, names, strict=True))
        groups[names].append(at)
    return [group for group in groups.values() if len(group) > 1]


def tells_apart(profile: Profile, groups: list[list[int]]) -> bool:
    """It differs on each of the rows that have the same names, in nearly all such groups."""
    apart = sum(len({profile.texts[at] for at in group} - {""}) == len(group) for group in groups)
    return apart >= 0.8 * len(groups) > 0


def unnamed_supplier(survey: "Survey") -> Profile | None:
    """Where a product has several prices, the one column of names under which they differ."""
    if "supplier" in survey.keys or "product" not in survey.keys or len(survey.named("price")) != 1:
        return None
    groups = repeats(survey.keys["product"][:1])
    prices = survey.named("price")[0].texts
    groups = [priced for group in groups if len(priced := [at for at in group if prices[at]]) > 1]
    if any(tells_apart(each, groups) for each in survey.named("demand")[:1]):
        return None  # Rivals quote for one quantity, so these rows are sizes or kinds.
    names = [
        each
        for each in survey.others
        if each.labels and not (each.heading.sure or each.told or each.numeric or each.dated or each.graded)
        if not any(map(standing_of, each.names[:20]))
        and not any(name[0].isdigit() for name in each.names[:20])
        if tells_apart(each, groups)
    ]
    if len(names) > 1:
        names = [each for each in names if any(map(is_a_firm, each.names[:20]))]
    return names[0] if len(names) == 1 else None


def unnamed_breaks(survey: "Survey") -> Profile | None:
    """Where an offer has several prices, the one column of counts that rises as they fall."""
    prices = [each for each in survey.named("price") if each.filled]
    is_a_matrix = "supplier" not in survey.keys and len(prices) != 1
    goods = survey.keys.get("product") or list(filter(None, [survey.label]))
    if not (is_a_matrix or len(prices) == 1) or not goods or "from quantity" in survey.keys:
        return None
    groups = repeats([*survey.keys.get("supplier", ())[:1], goods[0]])
    if is_a_matrix:
        least = survey.named("min order")
        return least[0] if len(least) == 1 and tells_apart(least[0], groups) else None
    if ranges := [each for each in survey.others if each.holds_ranges and not each.told]:
        return ranges[0] if tells_apart(ranges[0], groups) else None
    counts = [
        each
        for each in survey.others
        if each.numeric and each.whole and not each.told
        if each.heading.means("demand", "min order", "order multiple", "direction")
        or not (each.heading.sure or each.counts_rows)
        if tells_apart(each, groups) and _falls(prices[0], each, groups)
    ]
    named = [each for each in counts if each.heading.sure]
    is_from_and_to = len(counts) == 2 and counts[0].index + 1 == counts[1].index
    return next(iter(named or counts), None) if named or len(counts) == 1 or is_from_and_to else None


def _falls(price: Profile, count: Profile, groups: list[list[int]]) -> bool:
    ladders = [sorted((count.numbers[at] or 0, price.numbers[at] or 0) for at in each) for each in groups]
    return sum(ladder[-1][1] < ladder[0][1] for ladder in ladders) >= 0.8 * len(ladders)
