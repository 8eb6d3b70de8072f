"""The use of each column, once the table's role is known."""

import re

from ...data.names import fold
from ...schema.sheets import SHEETS
from ..inquiry import Inquiry
from ..tables.headings import read_heading
from ..tables.lines import is_period
from .across import name_columns
from .clues import sounds_like_criterion, sounds_like_scenario
from .meaning import CRITERION_FACTS, Meaning, Use, fields_of, is_key
from .profile import Profile
from .rivals import leave_out_overall_score, settle_rivals
from .roles import guess_role
from .survey import Survey
from .times import time_columns, validity_end
from .titles import find_constants, lacks

_MAIN_FIELD = {"Offers": "price", "Demand": "demand", "Scores": "score", "Current plan": "quantity"}
_MAIN_FIELD |= {"Carbon": "cap"}
_QUOTE_DATE = re.compile(r"(?!.*(deliver|due|need|requir)).*(date|valid|updated).*", re.IGNORECASE)
_NO_CRITERION = (
    "aside",
    "line",
    "order",
    "unit",
    "currency",
    "period",
    "measure",
    "total",
    "weighted",
    "from quantity",
)


def understand(survey: Survey, inquiry: Inquiry) -> Meaning:
    table, corrections = survey.table, inquiry.corrections
    role = corrections.roles.get(table.id)
    reason = "You left it out."
    if role is None:
        role = "" if table.grid.hidden else guess_role(survey)
        reason = "Its sheet is hidden." if table.grid.hidden else "It does not look like input to a plan."
    meaning = Meaning(survey, role, [Use(profile) for profile in survey.profiles])
    if role:
        _assign(meaning, inquiry)
    if role and not meaning.values and role != "Rules":
        reason = f"No column holds the figures that {role} needs."
        meaning.role = role if table.id in corrections.roles else ""
    meaning.reason = "" if meaning.role else reason
    return meaning


def _assign(meaning: Meaning, inquiry: Inquiry) -> None:
    table = meaning.survey.table
    uses = {use.profile: use for use in meaning.uses}
    for key, profiles in _key_columns(meaning).items():
        for profile in profiles:
            numbers_lines = key == "product" and profile.serial and profile is not profiles[0]
            uses[profile].field = "line" if numbers_lines else key
    for use in meaning.uses:
        if not use.field:
            _assign_value(use, meaning)
    corrected = {
        use.profile: choice
        for use in meaning.uses
        if (choice := inquiry.corrections.columns.get((table.id, use.profile.index)))
        and choice[0] in ("", *fields_of(meaning.role))
    }
    for profile, (field, _) in corrected.items():
        for rival in meaning.using(field) if is_key(field) else ():
            rival.leave_out("You chose another column.")
        uses[profile].field, uses[profile].reason = field, "You left it out."
    meaning.uses.sort(key=lambda use: _preference(use, meaning.survey))
    leave_out_overall_score(meaning, set(corrected))
    time_columns(meaning)
    for use in meaning.values:
        if use.profile in meaning.survey.whose:
            use.across["supplier"] = f"the supplier in “{meaning.survey.whose[use.profile].title}”"
    if meaning.survey.product and lacks(meaning, "product"):
        meaning.constants["product"] = meaning.survey.product
    across = _key_across(meaning)
    name_columns(meaning, across)
    for profile, (field, label) in corrected.items():
        _correct(uses[profile], field, label, across)
    settle_rivals(meaning, set(corrected), inquiry)
    find_constants(meaning)


def _preference(use: Use, survey: Survey) -> int:
    rivals = next((each for each in survey.keys.values() if use.profile in each), None)
    return rivals.index(use.profile) if rivals and is_key(use.field) else 0


def _correct(use: Use, field: str, label: str, across: str) -> None:
    use.field = field
    if field and label and label != ", ".join(use.across.values()):
        key = "period" if is_period(label) else "scenario" if sounds_like_scenario(label) else across
        use.across = use.across | {key or "period": label}
    if field == "score" and across != "supplier":
        use.across.setdefault("criterion", use.profile.own)


def _key_columns(meaning: Meaning) -> dict[str, list[Profile]]:
    survey, role = meaning.survey, meaning.role
    keys = dict(survey.keys)
    if role in ("Scores", "Criteria"):
        _find_criteria(keys, survey, role)
    elif survey.label and (key := _key_of_label(survey.label, survey, role)):
        keys[key] = [survey.label]
    if role == "Offers" and "period" in keys:
        # The date of a quote says when it was given, not when the goods are needed.
        keys["period"] = [
            each for each in keys["period"] if not _QUOTE_DATE.fullmatch(each.own) and not validity_end(each)
        ]
    allowed = {"Offers": ("from quantity",), "Scores": ("criterion",)}.get(role, ())
    return {key: each for key, each in keys.items() if key in (*SHEETS[role].columns, *allowed)}


def _key_of_label(label: Profile, survey: Survey, role: str) -> str:
    """What a column of names under an unknown heading is: the first key that the role lacks."""
    lacking = [key.name for key in SHEETS[role].keys if key.required and key.name not in survey.keys]
    if "product" in lacking and not ("supplier" in lacking and survey.across("product")):
        return "product"
    # Beside a column of products it is more often a section or a colour than the supplier.
    says_who = fold(label.own) in ("name", "source", "from", "who") or "product" not in survey.keys
    return next((key for key in lacking if key != "period" and (key != "supplier" or says_who)), "")


def _find_criteria(keys: dict[str, list[Profile]], survey: Survey, role: str) -> None:
    label = survey.label
    if "product" in keys and not survey.down("product") and ("supplier" not in keys or not survey.free):
        described = keys.pop("product")
        keys.setdefault("criterion", [each for each in described if not each.serial][:1] or described[:1])
    if "criterion" in keys:
        keys["criterion"] = keys["criterion"][:1]
    elif "supplier" not in keys and (label := label or next(iter(survey.named("aside")), None)):
        down = sum(map(sounds_like_criterion, label.names)) / max(len(label.names), 1)
        across = sum(sounds_like_criterion(each.own) for each in survey.free) / max(len(survey.free), 1)
        criteria_down = (
            role == "Criteria" or survey.across("supplier") or survey.holds("weight") or down > across
        )
        keys["criterion" if criteria_down else "supplier"] = [label]
    elif label and not survey.free and survey.holds("score"):
        keys["criterion"] = [label]


def _assign_value(use: Use, meaning: Meaning) -> None:
    survey, role, profile = meaning.survey, meaning.role, use.profile
    heading, fields = profile.heading, fields_of(role)
    if not profile.cells:
        use.leave_out("It is empty.")
    elif role == "Offers" and (end := validity_end(profile)):
        use.field = end
    elif profile is survey.measures and "measure" in fields:
        use.field = "measure"
    elif role == "Scores":
        _assign_score(use, meaning)
    elif profile in survey.free and not _names_a_field(profile, meaning):
        if "score" in fields and not profile.priced and _is_rating(profile):
            use.field, use.across = "score", {"criterion": profile.own}
        elif profile.numeric and not _is_beside_a_price(profile, survey):
            use.field = _main_field(meaning)
    elif heading.sure or _names_a_field(profile, meaning):
        named = [name for name in heading.fields if name in fields and not is_key(name) and name != "measure"]
        use.field = min(named, key=lambda name: fields[name] != role, default="")
        _check_value(use, meaning)


def _is_beside_a_price(profile: Profile, survey: Survey) -> bool:
    """Such as freight: under the same bidder as a price, or under none where the prices have one."""
    over = profile.labels[-2:-1]
    bidders = {each.labels[-2] for each in survey.prices if each.heading.sure and len(each.labels) > 1}
    if not over and len(bidders) > 1:
        return True
    return (
        bool(over)
        and not read_heading(over[0]).sure
        and any(each.heading.sure and each.labels[-2:-1] == over for each in survey.prices)
    )


def _is_rating(profile: Profile) -> bool:
    return bool(
        re.search(r"score|rating|ecovadis|iso ?14001|\besg\b|recycled|\bcdp\b", profile.own, re.IGNORECASE)
    )


def _names_a_field(profile: Profile, meaning: Meaning) -> bool:
    """ "Acme unit price" and "Jan demand" do, although they have words left over."""
    heading, survey = profile.heading, meaning.survey
    if (
        heading.sure
        or not heading.fields
        or is_key(heading.fields[0])
        or survey.known.has("supplier", profile.own)
    ):
        return False
    if heading.fields[0] in ("aside", "line", "score", "weighted", "max score", "order"):
        return False
    alike = [each for each in survey.others if each.heading.fields == heading.fields]
    rest_recurs = sum(each.heading.rest == heading.rest for each in survey.others) > 1
    if len(alike) > 1 or rest_recurs or profile.period or profile.scenario:
        return True
    return _MAIN_FIELD.get(meaning.role) in heading.fields and len(survey.free) < 3


def _main_field(meaning: Meaning) -> str:
    """What figures under a bare name or period are. A title such as "kg CO2e per unit" may say."""
    table, own = meaning.survey.table, SHEETS[meaning.role].values
    for title in (*table.captions, table.grid.name, table.surroundings[-1]):
        heading = read_heading(title)
        if named := [value.name for value in own if value.name in heading.fields]:
            return named[0]
        if meaning.survey.topic and re.search("pric|bid|quot|tender", title, re.IGNORECASE):
            break
    return _MAIN_FIELD.get(meaning.role, "")


def _check_value(use: Use, meaning: Meaning) -> None:
    profile, survey = use.profile, meaning.survey
    if use.field == "score":
        use.across = {"criterion": profile.own}
    elif use.field == "lead time" and not (survey.is_exact or "period" in profile.title.casefold()):
        use.leave_out("A lead time counts in whole periods. Choose “lead time” for it if it is given so.")
    elif use.field in ("capacity", "holding cost") and re.search(
        r"annual|year|p\.a", profile.own, re.IGNORECASE
    ):
        use.leave_out(f"It is for a year, and the {use.field} is for one period.")
    elif use.field == "discount" and meaning.role == "Offers":
        if not profile.numeric or any(each.heading.rank > 0 for each in survey.prices):
            use.leave_out("The net price is read instead." if profile.numeric else "It is no plain discount.")
    elif use.field == "price unit" and not profile.numeric:
        use.field = "unit"
    elif use.field == "total" and not survey.holds("demand"):
        has_unit_prices = any("price" in each.heading.fields for each in survey.prices) or survey.free
        use.field = "" if has_unit_prices else "price"
        use.reason = "It is a total."
    elif not use.field and "total" in profile.heading.fields:
        use.reason = "It is a total."
    elif not use.field and "price" in profile.heading.fields:
        use.reason = "No supplier is named for this price."


def _assign_score(use: Use, meaning: Meaning) -> None:
    profile, survey = use.profile, meaning.survey
    heading, criteria_down = profile.heading, bool(meaning.using("criterion"))
    helpers = CRITERION_FACTS if criteria_down else ()
    if named := [name for name in (*helpers, "rater") if heading.means(name)]:
        use.field = named[0]
    elif heading.means("weight") and meaning.using("score") and profile.measure.unit in ("", "%"):
        use.field = "weight"
    elif "total" in heading.fields and (profile.priced or profile.largest > 1000):
        use.reason = "It is a sum of money."
    elif criteria_down and heading.means("unit"):
        use.field = "direction"
    elif heading.means("weighted", "total") or re.match(
        r"(total|overall|weighted) .*(score|rating)", profile.own, re.I
    ):
        use.reason = "It is worked out from the other columns."
        scored = [
            each for each in survey.others if each.graded and not each.heading.means(*_NO_CRITERION, "weight")
        ]
        use.field = "score" if not scored and heading.means("weighted") else ""
    elif (
        profile.graded
        and profile.labels
        and not profile.dated
        and not heading.means(*_NO_CRITERION, "weight")
    ):
        use.field = "score"


def _key_across(meaning: Meaning) -> str:
    """The key that the headings must give, because no column does."""
    wanted = [key.name for key in SHEETS[meaning.role].keys if key.required]
    wanted += ["criterion"] if meaning.role == "Scores" else []
    missing = [key for key in wanted if lacks(meaning, key)]
    return missing[0] if missing else ""
