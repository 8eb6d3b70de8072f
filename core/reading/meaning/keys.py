"""Which columns name a table's rows: the supplier, the product, the period and the like."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..proposals.materials import propose
from ..tables.headings import Heading, words_of
from ..tables.vocabulary import CODE_WORDS
from ..values.statuses import standing_of
from .clues import is_a_firm, sounds_like_scenario, sounds_like_supplier
from .evidence import TOLD, Evidence
from .profile import Profile

if TYPE_CHECKING:
    from .survey import Survey

_RARER_KEYS = ("criterion", "truck", "carrier", "trader", "from quantity", "factor", "rule", "setting")
DECLARED_KEYS = ("product", "period", "scenario", "supplier", *_RARER_KEYS, "site")


_KNOWN = {"product": 4.7, "criterion": 4.6, "supplier": 4.5, "site": 4.4, "scenario": 4.3}
"""What it weighs that other tables know the names. It is never enough against a heading."""

_DATES = {
    r"delivered|received|receipt|actual|arriv|\bgr\b": 2,
    r"^(?=.*(expect|request|plan|promis)).*(delivered|received|receipt|actual|arriv|\bgr\b)": -2,
    "deliver|due|need|requir|liefer|livraison|entrega|consegna": 1,
    "order|created|recorded|sent|quot": -2,
    "pay|valid|vigencia|expir|extrac|export|updat|modif|atualiz|actualiz": -4,
}
"""How much such a heading says that this is the day on which the goods came."""


def weigh_keys(profile: Profile, survey: "Survey") -> dict[str, Evidence]:
    heading = Heading() if profile is survey.corner else profile.heading
    is_open = not profile.told and (not heading.sure or heading.means("line", "aside", "measure"))
    is_money = profile.numeric and profile.priced
    weights = {key: (5 + TOLD * bool(profile.told)) * heading.means(key) for key in DECLARED_KEYS}
    for key, weight in _by_names(profile, survey, heading) if is_open else ():
        weights[key] += weight
    weights["supplier"] += 6 * (heading.means("trader") and survey.holds("product")) - 6 * is_money
    weights["product"] -= 6 * (is_money or _names_materials(profile, survey))
    weights["scenario"] -= 6 * (profile.numeric and profile.own != "scenario")
    return {key: Evidence(weight) for key, weight in weights.items()}


def _by_names(profile: Profile, survey: "Survey", heading: Heading) -> Iterator[tuple[str, float]]:
    """Under a heading that names no key."""
    names, is_first = profile.names, profile is survey.profiles[0]
    for key, weight in _KNOWN.items() if not profile.numeric or (is_first and not profile.serial) else ():
        count = 2 * survey.known.count(key, names)
        # A catalogue has far more products than are needed.
        if count >= max(len(names), 2) or (key == "product" and count > survey.known.size("need") > 1):
            yield key, weight
    if not profile.numeric:
        yield "supplier", 4 * (not heading.sure and 2 * sum(map(sounds_like_supplier, names)) > len(names))
        yield "scenario", 4.2 * _are_scenarios(profile, survey)
        yield "period", 4.1 * (not heading.sure and _are_periods(profile, survey))


def _are_scenarios(profile: Profile, survey: "Survey") -> bool:
    """Low and high, in a forecast."""
    is_forecast = survey.topic == "Demand" or profile.heading.means("measure")
    is_forecast = is_forecast or any(each.period for each in survey.profiles)
    sound_so = len(profile.names) > 1 and all(map(sounds_like_scenario, profile.names))
    return sound_so and is_forecast and not profile.says("risk|prior|class|critic")


def _are_periods(profile: Profile, survey: "Survey") -> bool:
    """P1 and T2 mark the parts of a drawing as often as periods."""
    is_placed = profile is survey.profiles[0] or profile.labels
    is_no_code = is_placed and CODE_WORDS.isdisjoint(words_of(profile.own))
    are_tags = len(profile.names) == len(profile.cells) and survey.holds("price")
    are_tags = are_tags and all(re.fullmatch(r"[PTY]\d+", each) for each in profile.names)
    return bool(is_no_code) and profile.dated and not are_tags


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
    heading, count = profile.heading, len(profile.names)
    if key == "period":
        when = sum(weight for words, weight in _DATES.items() if profile.says(words))
        is_fine = not profile.says("year|quarter")
        return bool(profile.told), is_fine, profile.dated or profile.numeric, when, heading.sure, count
    share = round(4 * survey.known.count(key, profile.names) / count)
    if key == "criterion":
        return share, count
    rivals = [each for each in survey.profiles if each.heading.means(key) or each is profile]
    length = sum(map(len, profile.names[:50])) // len(profile.names[:50])
    # A code is a product's steadiest name, but suppliers and a tender's lines go by their words.
    by_words = key != "product" or len(survey.named("price", "total")) > 2
    style = (heading.wordy >= 0 and not profile.numeric, heading.wordy, length)
    # With a row for each product, a column that says the same on most rows is their category.
    is_a_list = key == "product" and not survey.holds("supplier", "period")
    return (
        profile.told == key,
        profile.has_our_numbers,
        not (is_a_list and 2 * count < max(len(each.names) for each in rivals)),
        share,
        not profile.serial,
        not _holds_sellers_codes(profile, survey),
        2 * len(profile.cells) > max(len(each.cells) for each in rivals),
        heading.sure,
        heading.rank,
        *(style if by_words else (-heading.wordy, -length)),
    )


def _holds_sellers_codes(profile: Profile, survey: "Survey") -> bool:
    """By its heading, or since that recurs under each bidder."""
    is_so_headed = profile.says(r"^(cat(alog(ue)?)?|stock (no|num\w*)|mf[rg]|manufacturer)\b")
    recurs = profile is not survey.profiles[0] and [a.own for a in survey.profiles].count(profile.own) > 1
    return recurs or (is_so_headed and survey.has("supplier"))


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
    if survey.has("supplier") or not survey.has("product") or len(survey.named("price")) != 1:
        return None
    prices = survey.named("price")[0].texts
    priced = ([at for at in each if prices[at]] for each in repeats(survey.best("product")))
    groups = [each for each in priced if len(each) > 1]
    if any(tells_apart(each, groups) for each in survey.named("demand")[:1]):
        return None  # Rivals quote for one quantity, so these rows are sizes or kinds.
    names = [each for each in survey.others if tells_apart(each, groups) and _may_name_firms(each)]
    firms = [each for each in names if len(names) == 1 or any(map(is_a_firm, each.names[:20]))]
    return firms[0] if len(firms) == 1 else None


def _may_name_firms(each: Profile) -> bool:
    is_taken = each.heading.sure or each.told or each.numeric or each.dated or each.graded or not each.labels
    return not is_taken and not any(standing_of(name) or name[0].isdigit() for name in each.names[:20])


def unnamed_breaks(survey: "Survey") -> Profile | None:
    """Where an offer has several prices, the one column of counts that rises as they fall."""
    if not survey.goods or survey.has("from quantity"):
        return None
    prices = [each for each in survey.named("price") if each.filled]
    groups = repeats([*survey.best("supplier"), survey.goods[0]])
    apart = [each for each in survey.others if not each.told and tells_apart(each, groups)]
    if len(prices) != 1:
        least = survey.named("min order")
        return least[0] if len(least) == 1 and least[0] in apart and not survey.has("supplier") else None
    counts = [each for each in apart if _may_be_breaks(each) and _falls(prices[0], each, groups)]
    is_clear = len(counts) == 1 or [each.index - counts[0].index for each in counts] == [0, 1]  # From and to.
    found = [each for each in apart if each.holds_ranges] + [each for each in counts if each.heading.sure]
    return next(iter(found + counts * is_clear), None)


def _may_be_breaks(profile: Profile) -> bool:
    is_named = profile.heading.means("demand", "min order", "order multiple", "direction")
    is_open = not (profile.heading.sure or profile.counts_rows)
    return profile.numeric and profile.whole and (is_named or is_open)


def _falls(price: Profile, count: Profile, groups: list[list[int]]) -> bool:
    ladders = [sorted((count.numbers[at] or 0, price.numbers[at] or 0) for at in each) for each in groups]
    return sum(ladder[-1][1] < ladder[0][1] for ladder in ladders) >= 0.8 * len(ladders)
