"""What one column of a table holds, from its heading as a whole, its values and its neighbours."""

import re
from collections.abc import Callable, Iterator

from ...data.schema.sheets import SHEETS
from ..kinds import CRITERION_FACTS, ORDERS, fields_of
from ..tables.headings import read_heading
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
_OTHER_STATUS = "complian|contract|payment|paid|time"
BY_SUPPLIER = "it differs between suppliers, and a plan has one such figure for each product"
_PER_MANY = re.compile(r"(per|pro|je|/) ?(100|1[,. ]?000|hundred|thousand)\b.{0,8}", re.IGNORECASE)
_SCALE = r"\b[01]\s*(?:[-–]|to|bis|a)\s*(?:5|10|100)\b|(?:out of|/) ?(?:5|10|20|100)\W*$|\bstars\b"
_RATING = r"score|rating|ecovadis|iso ?14001|\besg\b|\bcdp\b|\bmarks?\b|punkte|bewertung"


def weigh_fields(profile: Profile, survey: Survey, role: str, *, criteria_down: bool) -> dict[str, Evidence]:
    if role == "Scores":
        return _of_a_scorecard(profile, survey, criteria_down)
    fields = fields_of(role)
    named = [name for name in profile.heading.fields if name in (*fields, "carriage") and not is_key(name)]
    cases = {name: _by_heading(name, profile, survey, role) for name in named}
    found = {name: Evidence(weight) for name, weight in _by_values(profile, survey, role) if name in fields}
    if profile in survey.free:
        found |= {"score": _as_a_mark(profile, survey)} if "score" in fields else {}
        found |= {FIGURES: _as_bare_figures(profile, survey, role)} if profile.numeric else {}
    return cases | {name: a for name, a in found.items() if a.weight > cases.get(name, Evidence()).weight}


def _by_heading(name: str, profile: Profile, survey: Survey, role: str) -> Evidence:
    heading, sheet = profile.heading, fields_of(role).get(name)
    if name in ("price", "total") and not heading.sure:
        return (survey.bids.get(profile) if name == "price" else None) or weigh_price(profile, survey)
    column = SHEETS[sheet or role].columns.get(name)
    # A price or quantity that is all words is still read, so that the fault names its cell.
    is_main = name in ("price", "total", "demand", "quantity") and heading.sure
    may_be_words = is_main or name in _WORDS_OR_FIGURES or (column and column.kind != "number")
    return weigh(
        (TOLD, profile.told, "you said so"),
        (5, heading.sure and name != "measure", "its heading says so"),
        (0.5, sheet == role, "it belongs to such a table"),
        (
            -4,
            not (profile.numeric or may_be_words or (name == "score" and profile.graded)),
            "it holds no figures",
        ),
        *_with_further_words(name, profile, survey, role),
        *_neighbours(name, profile, survey, role),
    )


def _with_further_words(name: str, profile: Profile, survey: Survey, role: str) -> tuple[Clue, ...]:
    heading = profile.heading
    is_figure = name not in (*_WORDS, "score", "max score", "measure")
    if heading.sure or not is_figure or survey.known.has("supplier", profile.own):
        return ()
    others = [each.heading for each in survey.others if each is not profile]
    recurs = any(a.rest == heading.rest or (a.fields == heading.fields and not a.sure) for a in others)
    lone = name in ("demand", "quantity") and role != "Offers" and not survey.holds("demand")
    return (
        (2, True, "its heading has the word"),
        (3, recurs or profile.period or profile.scenario, "the rest says whose or when"),
        (3, name == "lead time" and profile.measure.unit in DAYS, "it is a time"),
        (2, lone and len(survey.free) < 3, "no other column has it"),
    )


def _neighbours(name: str, profile: Profile, survey: Survey, role: str) -> list[Clue]:
    if name in ("available", "opening stock"):
        is_a_time = any(measure_in(each).unit in DAYS for each in profile.names[:5])
        whose = _whose_stock(profile, survey, role) if name == "available" else []
        return [(-4, is_a_time, "it holds times"), *whose]
    if name == "price" and not (bid := survey.bids.get(profile, Evidence(4))).convincing:
        return [(-9, True, bid.objection.rstrip(".").lower() or "it is no bid")]
    if name in _OBJECTIONS:
        weight, holds, clause = _OBJECTIONS[name]
        return [(weight, holds(profile, survey, role), clause)]
    is_a_fact = fields_of(role).get(name) == "Products" and profile.numeric and name != "cn code"
    return [(-9, is_a_fact and _differs_by_supplier(profile, survey), BY_SUPPLIER)]


def _is_no_status(profile: Profile, _: Survey, role: str) -> bool:
    return profile.holds_initials or (role in ORDERS and profile.says(_OTHER_STATUS))


def _has_a_net_price(_: Profile, survey: Survey, role: str) -> bool:
    return role == "Offers" and any(each.heading.rank > 0 and not each.told for each in survey.prices)


def _names_units(profile: Profile, *_: object) -> bool:
    return not (profile.numeric or (set(profile.names) <= PRICE_UNITS.keys() and len(profile.names) > 1))


def _is_a_lines_weight(profile: Profile, _: Survey, role: str) -> bool:
    return role != "Criteria" and not profile.measure.per and profile.says("total|gross|line")


def _is_no_tenders(profile: Profile, survey: Survey, role: str) -> bool:
    return role == "Offers" and not (survey.holds("demand") or (survey.is_needed and not profile.numeric))


def _is_no_exchange(profile: Profile, survey: Survey, role: str) -> bool:
    return role != "Currencies" and not (survey.holds("currency") and "price" not in profile.heading.fields)


_OBJECTIONS: dict[str, tuple[float, Callable[[Profile, Survey, str], bool], str]] = {
    "status": (-9, _is_no_status, "it is not the line's status"),
    "carriage": (-9, lambda _, __, role: role not in ("Offers", "Suppliers"), "it is no term of an offer"),
    "discount": (-4, _has_a_net_price, "the net price is read instead"),
    "price unit": (-4, _names_units, "it names units"),
    "weight": (-4, _is_a_lines_weight, "it is not the weight of one unit"),
    "holding cost": (-4, lambda profile, *_: profile.says(r"annual|year|p\.a"), "it is for a year"),
    "lot": (-4, _is_no_tenders, "it is no lot of a tender"),
    "rate": (-9, _is_no_exchange, "it is no exchange rate"),
}


def _differs_by_supplier(profile: Profile, survey: Survey) -> bool:
    groups = repeats(survey.best("product")) if survey.has("supplier") else []
    return any(len({profile.numbers[at] for at in group} - {None}) > 1 for group in groups)


def _whose_stock(profile: Profile, survey: Survey, role: str) -> list[Clue]:
    """Against its being the buyer's opening stock, or with "Quantity offered", the demand."""
    has_demand = survey.holds("demand")
    if "opening stock" not in profile.heading.fields:
        is_the_need = profile.says("offered") and not (survey.is_needed or has_demand)
        return [(-9, is_the_need, "no other quantity is given")]
    is_quotation = (not has_demand or survey.is_quotation) and len(survey.bidders) < 2
    is_sellers = survey.has("supplier") or any(profile.parts) or profile in survey.whose or is_quotation
    groups = repeats(survey.best("product"))
    steady = len(groups) > 1 and all(len({profile.texts[at] for at in each} - {""}) == 1 for each in groups)
    return [
        (1 if is_sellers and role == "Offers" else -3, True, "no seller stands beside it"),
        (-3, steady and has_demand, "it is the same whoever sells"),
    ]


def _by_values(profile: Profile, survey: Survey, role: str) -> Iterator[tuple[str, float]]:
    """The fields that its cells show it to be, each with its weight."""
    heading, names = profile.heading, profile.names[:40]
    is_open = not heading.sure or heading.means("aside")
    yield "unit", 5 * (heading.means("price unit") and _names_units(profile))
    yield "measure", 7 * (profile is survey.measures)
    yield "direction", 6 * (not profile.numeric and all(map(says_direction, names)))
    if profile.told:
        return
    yield "status", 6 * _holds_statuses(profile, survey, role, is_open=is_open)
    yield "tax basis", 7 * _holds_tax_bases(profile)
    yield "pack size", 5 * (is_open and _holds_packs(profile, survey))
    yield validity_end(profile), 7
    if not profile.numeric:
        are_currencies = 2 * sum(map(is_currency, names)) > len(names)
        yield "currency", 6 * (are_currencies and (is_open or heading.means("price")))
        yield "price unit", 6 * (is_open and any(map(_PER_MANY.fullmatch, names)))


def _holds_statuses(profile: Profile, survey: Survey, role: str, *, is_open: bool) -> bool:
    """Some rule their row out, or every row has one of a few, unlike in a column of remarks or marks."""
    names = profile.names
    if all(map(is_yes_or_no, names[:40])):
        return is_yes_or_no_status(profile.own, role)
    are_standings = 2 * sum(map(is_a_standing, names[:9])) >= len(names) < 9
    if not (is_open and are_standings) or _is_no_status(profile, survey, role):
        return False
    rules_out = any(is_bare_status(each) or (role == "Offers" and says_sold_out(each)) for each in names)
    is_plain = not (profile.graded or profile.heading.sure or profile.says("reason|why"))
    return rules_out or (is_plain and len(names) > 1 and len(profile.cells) >= len(profile.table.full_lines))


def _holds_tax_bases(profile: Profile) -> bool:
    names = profile.names[:40]
    if all(map(is_yes_or_no, names)):
        return tax_included(profile.own) is not None
    if "tax rate" in profile.heading.fields:
        return all(tax_basis(each) is not None for each in names)
    return all(tax_included(each) is not None or plain(each) in ("gross", "net") for each in names)


def _holds_packs(profile: Profile, survey: Survey) -> bool:
    names = profile.names[:40]
    if profile.numeric:
        units = (measure_in(name).unit for name in names)
        return not survey.holds("demand") and all(is_measured(unit) and unit != "m" for unit in units)
    is_a_size = profile.heading.sure and re.search(r"(?i)\d ?x ?\d+$", names[-1])
    return not is_a_size and any(map(pack_in, names)) and all(pack_in(a) or is_single(a) for a in names)


def _as_a_mark(profile: Profile, survey: Survey) -> Evidence:
    whose, has_scale = survey.has("supplier") or len(profile.labels) > 1, profile.says(_SCALE)
    is_a_term = profile.says("deliver|packag|servic|manage|water|energy")
    is_like_one = profile.in_percent or (not is_a_term and (not profile.numeric or profile.largest <= 10))
    return weigh(
        (4, profile.says(_RATING), "its heading says so"),
        (4, whose and has_scale, "its heading gives a scale"),
        (4, whose and sounds_like_criterion(profile.own) and is_like_one, "it marks a merit"),
        (-9, profile.priced or (profile in survey.bidders and not has_scale), "it holds money"),
    )


def _as_bare_figures(profile: Profile, survey: Survey, role: str) -> Evidence:
    """Under a period, a scenario, a quantity break or a name, or as the table's only figures."""
    own = [value.name for value in SHEETS[role].values]
    is_only = len(survey.free) == 1 and not survey.holds(*own)
    when = profile.period or profile.scenario
    of_products = not (survey.names_goods or survey.product or survey.holds(*own[:1]))
    if role == "Offers":
        return _as_bare_prices(profile, survey, is_only=is_only, of_products=of_products)
    is_demand = of_products or (survey.topic == role and not survey.holds("demand"))
    is_timed = when and role in ("Demand", "Carbon", *ORDERS)
    is_said = is_timed or {"Demand": is_demand, "Suppliers": survey.measures}.get(role)
    return Evidence(4 * bool(is_said) + 4 * is_only)


def _as_bare_prices(profile: Profile, survey: Survey, *, is_only: bool, of_products: bool) -> Evidence:
    when = profile.period or profile.scenario or profile.tier is not None
    if profile in survey.bids and (survey.bidders or not when):
        return Evidence() if _is_beside_a_price(profile, survey) else survey.bids[profile]
    return weigh(
        (4, when, "its heading says when"),
        (4, of_products or survey.known.has("product", profile.own), "it is a product's"),
        (4, is_only and (profile.priced or survey.topic == "Offers"), "no other column has the prices"),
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
    is_small = profile.numeric and profile.largest <= 10
    is_marked = profile.says("warrant|guarantee" + "|terms|location|finish|project" * is_small)
    return profile.graded and (is_marked or not profile.heading.means(*_NO_CRITERION))


def _has_a_direction(profile: Profile, marks: list[Profile]) -> bool:
    """A row that says which way is better for each criterion says so for this column too."""
    rows = zip(*(each.texts for each in (profile, *marks)), strict=True) if marks else ()
    is_headed_so = len(profile.labels) > 1 and says_direction(profile.labels[-1])
    is_said = is_headed_so or any(all(map(says_direction, a)) or are_bare_directions({*a}) for a in rows)
    return profile.numeric and profile.heading.means("aside", "payment days") and is_said


def is_overall(profile: Profile) -> bool:
    is_so_headed = profile.says("^(total|overall|weighted) .*(score|rating)")
    return is_so_headed or profile.heading.means("weighted", "total")


def _of_a_scorecard(profile: Profile, survey: Survey, criteria_down: bool) -> dict[str, Evidence]:
    heading = profile.heading
    marks = [each for each in survey.others if _may_be_marks(each) or survey.known.has("criterion", each.own)]
    holds_marks = profile in marks or (not criteria_down and _has_a_direction(profile, marks))
    score = weigh(
        (TOLD, profile.told == "score", "you said so"),
        (4, holds_marks and profile.labels, "it holds marks"),
        (13, heading.means("weighted") and not marks, "it is the only mark"),
        (-9, is_overall(profile), WORKED_OUT),
        (
            -9,
            "total" in heading.fields and (profile.priced or profile.largest > 1000),
            "it is a sum of money",
        ),
        (-9, profile.dated or profile.holds_years, "it holds dates"),
    )
    return {"score": score} | dict.fromkeys(_facts_in(profile, marks, criteria_down), Evidence(6))


def _facts_in(profile: Profile, marks: list[Profile], criteria_down: bool) -> list[str]:
    """What it says of the criterion in each row, or of the one to its left."""
    heading = profile.heading
    follows_a_mark = any(each.index < profile.index for each in marks) and profile.measure.unit in ("", "%")
    possible = CRITERION_FACTS if criteria_down else ("weight",) * follows_a_mark
    facts = list(filter(heading.means, (*possible, "rater")))
    says_which_way = criteria_down and (heading.means("unit") or all(map(says_direction, profile.names)))
    return facts + ["direction"] * says_which_way
