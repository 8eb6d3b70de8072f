"""What one column of a table holds, from its heading as a whole, its values and its neighbours."""

import re

from ...data.schema.sheets import SHEETS
from ..kinds import CRITERION_FACTS, ORDERS, fields_of
from ..tables.headings import read_heading, words_of
from ..values.statuses import is_a_standing, is_bare_status, is_yes_or_no, is_yes_or_no_status, says_sold_out
from ..values.tax import tax_basis, tax_included
from ..values.units import DAYS, PRICE_UNITS, is_currency, is_measured, is_single, measure_in, pack_in, plain
from .bids import WORKED_OUT, weigh_price
from .clues import are_bare_directions, says_direction, sounds_like_criterion
from .evidence import TOLD, Clue, Evidence, weigh
from .keys import repeats
from .meaning import is_key
from .profile import Profile
from .survey import Survey
from .times import validity_end

FIGURES = "figures"
"""Stands for whatever the table's bare figures are: prices, quantities, or what its title says."""
_WORDS = {"unit", "currency", "price unit", "line", "lot", "status", "material", "sector", "transport"}
_WORDS |= {"rater", "current supplier", "supplier item", "incoterm", "origin", "country", "cn code"}
_WORDS_OR_FIGURES = _WORDS | {"available", "pack size", "lead time", "direction", "active", "value", "source"}
_WORDS_OR_FIGURES |= {"payment days"}
_NO_CRITERION = {"aside", "line", "order", "unit", "currency", "period", "measure", "total", "weighted"}
_NO_CRITERION |= {"lot", "from quantity", "weight", "status", "tax rate", "site", "country", "origin"}
_NO_CRITERION |= {"incoterm", "payment days", "cn code", "supplier item"}
BY_SUPPLIER = "it differs between suppliers, and a plan has one such figure for each product"
_OTHER_STATUS = re.compile(r"complian|contract|payment|paid|time")
_PER_MANY = re.compile(r"(per|pro|je|/) ?(100|1[,. ]?000|hundred|thousand)\b.{0,8}", re.IGNORECASE)
_SCALE = re.compile(
    r"\b[01]\s*(?:[-–]|to|bis|a)\s*(?:5|10|100)\b|(?:out of|/) ?(?:5|10|20|100)\W*$|\bstars\b"
)
_RATING = re.compile(r"score|rating|ecovadis|iso ?14001|\besg\b|\bcdp\b|\bmarks?\b|punkte|bewertung")


def weigh_fields(profile: Profile, survey: Survey, role: str, *, criteria_down: bool) -> dict[str, Evidence]:
    if role == "Scores":
        return _of_a_scorecard(profile, survey, criteria_down)
    fields, heading = fields_of(role), profile.heading
    named = [name for name in heading.fields if (name in fields or name == "carriage") and not is_key(name)]
    cases = {name: _by_heading(name, profile, survey, role) for name in named}
    for name, evidence in _by_values(profile, survey, role).items():
        if name in (*fields, FIGURES) and evidence.weight > cases.get(name, Evidence()).weight:
            cases[name] = evidence
    return cases


def _by_heading(name: str, profile: Profile, survey: Survey, role: str) -> Evidence:
    heading, fields = profile.heading, fields_of(role)
    if name in ("price", "total") and not heading.sure:
        return (survey.bids.get(profile) if name == "price" else None) or weigh_price(profile, survey)
    others = [] if heading.sure else survey.others
    alike = sum(each.heading.fields == heading.fields and not each.heading.sure for each in others) > 1
    whose = sum(each.heading.rest == heading.rest for each in others) > 1
    is_figure = name not in _WORDS and name not in ("score", "max score", "measure")
    is_name = survey.known.has("supplier", profile.own)
    lone = name in ("demand", "quantity") and fields[name] == role and not survey.holds("demand")
    partly = not heading.sure and is_figure and not is_name
    return weigh(
        (TOLD, profile.told, "you said so"),
        (5, heading.sure and name != "measure", "its heading says so"),
        (2, partly, "its heading has the word"),
        (3, partly and (alike or whose or profile.period or profile.scenario), "the rest says whose or when"),
        (2, partly and lone and len(survey.free) < 3, "no other column has it"),
        (0.5, fields.get(name) == role, "it belongs to such a table"),
        (-4, name not in _WORDS_OR_FIGURES and not _has_figures(name, profile, role), "it holds no figures"),
        *_neighbours(name, profile, survey, role),
    )


def _has_figures(name: str, profile: Profile, role: str) -> bool:
    """A price or quantity that is all words is still read, so that the fault names its cell."""
    column = SHEETS[fields_of(role).get(name, role)].columns.get(name)
    is_main = name in ("price", "total", "demand", "quantity") and profile.heading.sure
    return (
        profile.numeric
        or is_main
        or (column is not None and column.kind != "number")
        or (name == "score" and profile.graded)
    )


def _is_a_count(profile: Profile) -> bool:
    return profile.numeric or (set(profile.names) <= PRICE_UNITS.keys() and len(profile.names) > 1)


def _neighbours(name: str, profile: Profile, survey: Survey, role: str) -> list[Clue]:
    has_net_price = name == "discount" and any(
        each.heading.rank > 0 and not each.told for each in survey.prices
    )
    is_line_weight = profile.measure.per == "" and re.search("total|gross|line", plain(profile.own))
    is_a_time = (-4, any(measure_in(name).unit in DAYS for name in profile.names[:5]), "it holds times")
    is_no_fate = (
        -9,
        role in ORDERS and _OTHER_STATUS.search(plain(profile.own)),
        "it is not the order's status",
    )
    is_bid = survey.bids.get(profile, Evidence(4))
    is_a_tender = survey.holds("demand") or (survey.is_needed and not profile.numeric)
    is_an_exchange = survey.holds("currency") and "price" not in profile.heading.fields
    clues: dict[str, list[Clue]] = {
        "available": [*_whose_stock(profile, survey, role), *_offered(profile, survey), is_a_time],
        "opening stock": [is_a_time],
        "status": [is_no_fate, (-9, profile.holds_initials, "it holds the states of a country")],
        "carriage": [(-9, role not in ("Offers", "Suppliers"), "it is not a term of an offer")],
        "discount": [(-4, has_net_price and role == "Offers", "the net price is read instead")],
        "price": [(-9, not is_bid.convincing, is_bid.objection.rstrip(".").lower() or "it is no bid")],
        "lead time": [(3, profile.measure.unit in DAYS and not profile.heading.sure, "it is a time")],
        "price unit": [(-4, not _is_a_count(profile), "it names units")],
        "weight": [(-4, role != "Criteria" and is_line_weight, "it is not the weight of one unit")],
        "holding cost": [(-4, re.search(r"annual|year|p\.a", plain(profile.own)), "it is for a year")],
        "lot": [(-4, role == "Offers" and not is_a_tender, "it is no lot of a tender")],
        "rate": [(-9, role != "Currencies" and not is_an_exchange, "it is no exchange rate")],
        "cn code": [],
    }
    if name not in clues and fields_of(role).get(name) == "Products" and profile.numeric:
        return [(-9, _differs_by_supplier(profile, survey), BY_SUPPLIER)]
    return clues.get(name, [])


def _differs_by_supplier(profile: Profile, survey: Survey) -> bool:
    groups = repeats(survey.keys["product"][:1]) if {"supplier", "product"} <= survey.keys.keys() else []
    return any(len({profile.numbers[at] for at in group} - {None}) > 1 for group in groups)


def _whose_stock(profile: Profile, survey: Survey, role: str) -> list[Clue]:
    """Against its being the buyer's opening stock, which has the same words."""
    if "opening stock" not in profile.heading.fields:
        return []
    beside_a_seller = "supplier" in survey.keys or any(profile.parts) or profile in survey.whose
    is_quotation = not survey.holds("demand") or survey.is_quotation
    groups = repeats(survey.keys["product"][:1]) if "product" in survey.keys else []
    steady = len(groups) > 1 and all(len({profile.texts[at] for at in each} - {""}) == 1 for each in groups)
    is_sellers = role == "Offers" and (beside_a_seller or (is_quotation and len(survey.bidders) < 2))
    return [
        (1, is_sellers, "it stands beside a seller's price"),
        (-3, not is_sellers, "no seller stands beside it"),
        (-3, steady and survey.holds("demand"), "it is the same whoever sells"),
    ]


def _offered(profile: Profile, survey: Survey) -> list[Clue]:
    """ "Quantity offered" is a limit where the demand is given elsewhere, and otherwise the demand."""
    if "offered" not in words_of(profile.own):
        return []
    return [(-9, not survey.is_needed and not survey.holds("demand"), "no other quantity is given")]


def _by_values(profile: Profile, survey: Survey, role: str) -> dict[str, Evidence]:
    heading, names = profile.heading, profile.names[:40]
    is_open = not profile.told and (not heading.sure or heading.means("aside"))
    is_text, is_free = is_open and not profile.numeric, profile in survey.free
    flags = is_yes_or_no_status(profile.own, role) and all(map(is_yes_or_no, names))
    statuses = is_text and len(profile.names) < 9 and 2 * sum(map(is_a_standing, names)) >= len(names)
    rules_out = any(is_bare_status(each) or (role == "Offers" and says_sold_out(each)) for each in names)
    statuses = statuses and (rules_out or _is_sorted_by_words(profile))
    statuses = statuses and not (role in ORDERS and _OTHER_STATUS.search(plain(profile.own)))
    is_a_size = not heading.sure or (
        heading.means("aside") and not re.search(r"(?i)\d ?x ?\d+$", " ".join(names))
    )
    packs = (
        is_text
        and is_a_size
        and any(map(pack_in, names))
        and all(pack_in(each) or is_single(each) for each in names)
    )
    weighed = (is_measured(unit) and unit != "m" for unit in (measure_in(name).unit for name in names))
    packs = packs or (is_open and profile.numeric and not survey.holds("demand") and all(weighed))
    taxed = tax_included(profile.own) is not None and all(map(is_yes_or_no, names))
    taxed = taxed or all(tax_included(each) is not None or plain(each) in ("gross", "net") for each in names)
    taxed = taxed or ("tax rate" in heading.fields and all(tax_basis(each) is not None for each in names))
    may_be_currencies = not (profile.told or profile.numeric) and (is_open or heading.means("price"))
    are_currencies = may_be_currencies and 2 * sum(map(is_currency, names)) > len(names)
    end = validity_end(profile) if role == "Offers" and not profile.told else ""
    return {
        "status": weigh((6, not profile.told and (flags or statuses), "it holds statuses")),
        "currency": weigh((6, are_currencies, "it holds currencies")),
        "pack size": weigh((5, packs, "it holds packs")),
        "tax basis": weigh((7, taxed and not profile.told, "it says whether prices include tax")),
        "unit": weigh((5, heading.means("price unit") and not _is_a_count(profile), "it names units")),
        "direction": weigh(
            (6, not profile.numeric and all(map(says_direction, names)), "it holds directions")
        ),
        "price unit": weigh((6, is_text and any(map(_PER_MANY.fullmatch, names)), "it holds price units")),
        "measure": weigh((7, profile is survey.measures, "it says what each row's figures are")),
        "score": _as_a_mark(profile, survey) if is_free else Evidence(),
        end: weigh((7, end, "it says when the price holds")),
        FIGURES: _as_bare_figures(profile, survey, role) if is_free and profile.numeric else Evidence(),
    }


def _is_sorted_by_words(profile: Profile) -> bool:
    """Every row has one of a few words, unlike in a column of remarks or of marks."""
    is_full = len(profile.cells) >= len(profile.table.full_lines)
    is_plain = not (profile.graded or profile.heading.sure or all(map(is_yes_or_no, profile.names)))
    return is_full and is_plain and len(profile.names) > 1 and not re.search("(?i)reason|why", profile.own)


def _as_a_mark(profile: Profile, survey: Survey) -> Evidence:
    own = plain(profile.own)
    whose = "supplier" in survey.keys or len(profile.labels) > 1
    return weigh(
        (4, _RATING.search(own), "its heading says so"),
        (4, whose and _SCALE.search(own) and not profile.priced, "its heading gives a scale"),
        (4, whose and sounds_like_criterion(own) and _is_like_a_mark(profile), "it marks a merit"),
        (-9, profile.priced or (profile in survey.bidders and not _SCALE.search(own)), "it holds money"),
    )


def _is_like_a_mark(profile: Profile) -> bool:
    is_a_term = re.search(r"deliver|packag|servic|manage|water|energy", plain(profile.own))
    return profile.in_percent or (not is_a_term and (not profile.numeric or profile.largest <= 10))


def _as_bare_figures(profile: Profile, survey: Survey, role: str) -> Evidence:
    """Under a name, a period, a scenario or a quantity break."""
    when = profile.period or profile.scenario or (profile.tier is not None and role == "Offers")
    if role == "Offers" and profile in survey.bids and not (when and not survey.bidders):
        return Evidence() if _is_beside_a_price(profile, survey) else survey.bids[profile]
    lacks_goods = not survey.names_goods and not survey.product
    own = [value.name for value in SHEETS[role].values]
    is_only = len(survey.free) == 1 and not survey.holds(*own)
    return weigh(
        (4, when and role in ("Offers", "Demand", "Carbon", *ORDERS), "its heading says when"),
        (4, lacks_goods and role in ("Offers", "Demand") and not survey.holds(*own[:1]), "it is a product's"),
        (4, role == "Offers" and survey.known.has("product", profile.own), "it is a known product's"),
        (4, survey.measures and role == "Suppliers", "each row says what they are"),
        (4, is_only and role != "Offers", "no other column has the table's figures"),
        (4, is_only and (profile.priced or survey.topic == role), "no other column has the prices"),
        (4, role == "Demand" and survey.topic == role and not survey.holds("demand"), "the title says so"),
    )


def _is_beside_a_price(profile: Profile, survey: Survey) -> bool:
    """Such as labour: under the same bidder as a price, or under none where the prices have one."""
    over, prices = profile.labels[-2:-1], [each for each in survey.prices if each.heading.sure]
    if profile.told:
        return False
    if not over:
        return len({each.labels[-2] for each in prices if len(each.labels) > 1}) > 1
    return not read_heading(over[0]).sure and any(each.labels[-2:-1] == over for each in prices)


def _may_be_marks(profile: Profile) -> bool:
    """Under "Payment terms" may stand days, or a mark for them."""
    is_marked = (
        profile.numeric
        and profile.largest <= 10
        and re.search("terms|location|finish|project", plain(profile.own))
    )
    is_marked = is_marked or re.search("warrant|guarantee", plain(profile.own))
    return profile.graded and (bool(is_marked) or not profile.heading.means(*_NO_CRITERION))


def _has_a_direction(profile: Profile, marks: list[Profile]) -> bool:
    """A row that says which way is better for each criterion says so for this column too."""
    rows = zip(*(each.texts for each in (profile, *marks)), strict=True)
    is_headed_so = len(profile.labels) > 1 and says_direction(profile.labels[-1])
    directions = (
        all(map(says_direction, row)) or are_bare_directions(set(row)) for row in rows if len(row) > 1
    )
    return profile.numeric and (is_headed_so or any(directions))


def _of_a_scorecard(profile: Profile, survey: Survey, criteria_down: bool) -> dict[str, Evidence]:
    heading = profile.heading
    marks = [each for each in survey.others if _may_be_marks(each) or survey.known.has("criterion", each.own)]
    if not criteria_down and heading.means("aside", "payment days") and _has_a_direction(profile, marks):
        marks.append(profile)
    is_overall = heading.means("weighted", "total") or re.match(
        r"(total|overall|weighted) .*(score|rating)", profile.own, re.IGNORECASE
    )
    is_money = "total" in heading.fields and (profile.priced or profile.largest > 1000)
    follows_a_mark = any(each.index < profile.index for each in marks) and profile.measure.unit in ("", "%")
    facts = {name: heading.means(name) and criteria_down for name in CRITERION_FACTS}
    facts["weight"] = heading.means("weight") and (criteria_down or follows_a_mark)
    facts["direction"] = criteria_down and (
        heading.means("direction", "unit") or all(map(says_direction, profile.names))
    )
    facts["rater"] = heading.means("rater")
    score = weigh(
        (TOLD, profile.told == "score", "you said so"),
        (4, profile in marks and profile.labels, "it holds marks"),
        (13, heading.means("weighted") and not marks, "it is the only mark"),
        (-9, is_overall, WORKED_OUT),
        (-9, is_money, "it is a sum of money"),
        (-9, profile.dated or profile.holds_years, "it holds dates"),
    )
    return {"score": score} | {
        name: weigh((6, holds, "its heading says so")) for name, holds in facts.items()
    }
