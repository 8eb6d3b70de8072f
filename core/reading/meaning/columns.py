"""The use of each column, once the table's role is known."""

import re

from ...data.names import fold
from ...data.schema.sheets import SHEETS
from ..inquiry import Inquiry
from ..kinds import KINDS, ORDERS
from ..recipe import Recipe
from ..values.statuses import is_yes_or_no
from .across import join_totals, name_columns
from .bare_figures import field_of_figures
from .bids import WORKED_OUT, is_plainly_no_bid
from .carriage import settle_carriage
from .clues import is_a_firm, is_comparison, sounds_like_criterion
from .evidence import Evidence, contenders, strongest
from .fields import BY_SUPPLIER, FIGURES, weigh_fields
from .keys import repeats, tells_apart
from .meaning import NOT_USED, Meaning, Use, is_key
from .profile import Profile
from .rivals import leave_out_overall_score, settle_rivals
from .roles import lists_rival_bids, weigh_roles
from .said import impose
from .spend import settle_spend
from .stock import settle_stock
from .survey import Survey
from .times import time_columns, validity_end
from .titles import find_constants, lacks
from .today import settle_today

NOTHING = "nothing"
_HARMLESS = {"aside", "line", "lot", "order", "weighted", "tax rate", "rate", "period", "product", "supplier"}
_HARMLESS |= {"weight", "pack size", "lead time", "demand", "quantity", "site", "supplier item"}
_HARMLESS |= {"cn code", "payment days"}
_RANK_OR_ADDRESS = re.compile(r"rank|phone|zip|postcode|plz|duns|\b(no|number|id|code)\W*$", re.IGNORECASE)
_OTHER_COSTS = re.compile(
    r"(?i)^(line item )?(freight|shipping|carriage|duty|insurance)( (cost|amount|charge)s?)?( ?\(.*\))?$"
)
_VARIANT = re.compile(r"(?i)size|colou?r|type|grade|dimensions?|diameter|length|thickness|variant")
_GROUP = re.compile(r"(?i)(material|commodity|product|item) (group|category)|category|warengruppe")
_KIND = re.compile("(?i)categor|kpi|metric|aspect")
_FOR_A_PERIOD = re.compile(r"deliver|due|need|requir|period|month|week|quarter|year", re.IGNORECASE)


def understand(survey: Survey, said: Recipe, inquiry: Inquiry) -> Meaning:
    table = survey.table
    meaning = Meaning(survey, "", [Use(profile) for profile in survey.profiles], said)
    chosen = _chosen_role(survey, inquiry)
    chosen = said.kind if chosen is None else chosen
    meaning.is_chosen = chosen is not None
    if chosen is not None:
        meaning.role, reason = chosen, "You left it out."
    elif table.grid.hidden:
        reason = "Its sheet is hidden."
    else:
        meaning.role, reason = _weighed_role(survey, inquiry), "It does not look like input to a plan."
    if meaning.role:
        _assign(meaning, inquiry)
    is_explained = any(BY_SUPPLIER in use.reason.lower() for use in meaning.uses)
    if meaning.role and not (meaning.values or is_explained) and meaning.role != "Rules":
        reason = f"No column holds the figures that {meaning.role} needs."
        meaning.role = chosen or ""
    meaning.reason = "" if meaning.role else reason
    return meaning


def _chosen_role(survey: Survey, inquiry: Inquiry) -> str | None:
    table = survey.table
    said = inquiry.told(f"table:{table.id}")
    if said is None:
        return None
    roles = {
        fold(word): role for role, text in KINDS.items() if role for word in (role, text.partition(":")[0])
    }
    if fold(said) not in (*roles, NOTHING):
        names = ", ".join(text.partition(":")[0].lower() for text in KINDS.values())
        inquiry.fault(table.place, f"“{said}” is not what a table can hold.", f"Use one of: {names}.")
    return roles.get(fold(said), "")


def _weighed_role(survey: Survey, inquiry: Inquiry) -> str:
    roles = contenders(weigh_roles(survey))
    table, remedy = survey.table, "Give it a title that says so."
    if roles == ["Current plan"] and survey.topic != roles[0] and lists_rival_bids(survey):
        has_bidders = any(re.search("(?i)bid", each.own) for each in survey.profiles)
        kinds = {KINDS[role]: role for role in sorted(["Offers", *roles], reverse=has_bidders)}
        text = f"These are read as {'bids' if has_bidders else 'purchases'}. Rivals have the same quantities."
        return kinds[inquiry.assume(f"holds:{table.id}", table.place, text, *kinds)]
    if len(roles) < 2:
        return next(iter(roles), "")
    options = {KINDS[role]: role for role in roles}
    answer = inquiry.ask(f"holds:{table.id}", table.place, "What does this table hold?", remedy, *options)
    return options.get(answer or "", roles[0])


def _assign(meaning: Meaning, inquiry: Inquiry) -> None:
    uses = {use.profile: use for use in meaning.uses}
    for key, profiles in _key_columns(meaning).items():
        for profile in profiles:
            numbers_lines = key == "product" and profile.serial and profile is not profiles[0]
            uses[profile].field = "line" if numbers_lines else key
    for use in meaning.uses:
        if not use.field:
            _assign_field(use, meaning, inquiry)
    figures = [each for each in meaning.unused if each.holds_figures]
    if meaning.is_chosen and not meaning.values and len(figures) == 1:
        uses[figures[0]].field, uses[figures[0]].is_doubtful = field_of_figures(meaning, inquiry), False
    chosen = {profile for profile in uses if profile.told}
    settle_today(meaning)
    settle_carriage(meaning, inquiry)
    settle_stock(meaning, inquiry)
    meaning.uses.sort(key=lambda use: _preference(use, meaning.survey))
    leave_out_overall_score(meaning, chosen)
    impose(meaning, with_names=False)
    time_columns(meaning)
    for use in meaning.values:
        if use.profile in meaning.survey.whose:
            use.across["supplier"] = f"the supplier in “{meaning.survey.whose[use.profile].title}”"
    if meaning.survey.product and lacks(meaning, "product"):
        meaning.constants["product"] = meaning.survey.product
    name_columns(meaning, _key_across(meaning), inquiry)
    impose(meaning)
    join_totals(meaning, "supplier")
    settle_rivals(meaning, chosen, inquiry)
    settle_spend(meaning, inquiry)
    meaning.constants |= meaning.said.named
    find_constants(meaning)


def _assign_field(use: Use, meaning: Meaning, inquiry: Inquiry) -> None:
    survey, role, profile = meaning.survey, meaning.role, use.profile
    if not profile.cells or profile.told == "ignore":
        use.leave_out("You left it out." if profile.cells else "It is empty.")
        return
    if role in ORDERS and profile.numeric and _OTHER_COSTS.search(profile.own) and not profile.in_percent:
        use.field = "other costs"
        return
    cases = weigh_fields(
        profile, survey, role, criteria_down=role == "Scores" and bool(meaning.using("criterion"))
    )
    use.field = strongest(cases)
    if use.field == FIGURES:
        use.field = field_of_figures(meaning, inquiry)
        use.reason = NOT_USED if use.field else "You left it out."
    elif use.field == "score" and role != "Scores":
        use.across = {"criterion": profile.own}
    elif use.field == "total" and role == "Offers" and not survey.holds("demand"):
        has_unit_prices = any("price" in each.heading.fields for each in survey.prices) or survey.free
        use.field, use.reason = "" if has_unit_prices else "price", "It is a total."
    elif not use.field and role == "Demand" and _GROUP.fullmatch(profile.own) and not survey.holds("lot"):
        use.field = "lot"
    elif not use.field and role == "Offers" and _VARIANT.fullmatch(profile.own):
        use.field = "variant"
    elif not use.field:
        _explain(use, cases, meaning)


def _explain(use: Use, cases: dict[str, Evidence], meaning: Meaning) -> None:
    """Figures that nothing accounts for are doubtful."""
    profile, heading = use.profile, use.profile.heading
    bid = meaning.survey.bids.get(profile)
    objection = next(filter(None, (each.objection for each in (*filter(None, [bid]), *cases.values()))), "")
    if heading.means("total", "price") and not objection:
        use.leave_out("It is a total." if heading.means("total") else "No supplier is named for this price.")
        return
    is_harmless = heading.means(*_HARMLESS) or (bid is not None and is_plainly_no_bid(profile, bid))
    is_harmless = is_harmless or (bool(objection) and heading.sure and BY_SUPPLIER not in objection.lower())
    is_harmless = is_harmless or (
        bool(meaning.survey.bidders) and heading.sure and is_comparison(profile.own)
    )
    if meaning.role == "Scores":
        is_harmless = _is_no_criterion(profile, cases)
    has_figures = profile.holds_figures and not profile.counts_rows
    # A tick, or a yes or no, under an unknown heading may be a status.
    is_a_flag = (
        not heading.sure and all(map(is_yes_or_no, profile.names[:20])) and len(set(profile.column)) > 1
    )
    is_a_flag = is_a_flag and meaning.role in ("Offers", "Demand") and not profile.filled
    use.leave_out(objection or NOT_USED, is_doubtful=(has_figures or is_a_flag) and not is_harmless)


def _is_no_criterion(profile: Profile, cases: dict[str, Evidence]) -> bool:
    """Of figures on a scorecard: they are its result, or only tell the rows apart."""
    is_result = any(clause == WORKED_OUT for _, clause in cases["score"].found)
    is_a_key = profile.heading.means("line", "lot", "order", "period", "product", "supplier")
    return is_result or is_a_key or bool(_RANK_OR_ADDRESS.search(profile.own))


def _preference(use: Use, survey: Survey) -> int:
    rivals = next((each for each in survey.keys.values() if use.profile in each), None)
    return rivals.index(use.profile) if rivals and is_key(use.field) else 0


def _key_columns(meaning: Meaning) -> dict[str, list[Profile]]:
    survey, role = meaning.survey, meaning.role
    keys = dict(survey.keys)
    if role in ("Scores", "Criteria"):
        _find_criteria(keys, survey, role)
        if "supplier" in keys and "criterion" not in keys and not repeats(keys["supplier"][:1]):
            keys.pop("product", None)  # With one row for each supplier, it only says what they sell.
    elif survey.label and (key := _key_of_label(survey.label, survey, role)):
        keys[key] = [survey.label]
    if role == "Offers":
        _sort_dates(keys, survey)
        is_shared = survey.breaks and "supplier" not in survey.keys and survey.bidders
        if survey.breaks and (
            is_shared or survey.breaks.holds_ranges or not survey.breaks.heading.means("demand", "min order")
        ):
            keys["from quantity"] = [survey.breaks]
    if survey.sites and (role == "Demand" or survey.known.count("site", survey.sites[0].names)):
        keys["site"] = survey.sites
    if role == "Currencies":
        keys["currency"] = survey.named("currency")[:1]
    allowed = {"Offers": ("from quantity", "quoted on"), "Scores": ("criterion",)}.get(role, ())
    return {key: each for key, each in keys.items() if key in (*SHEETS[role].columns, *allowed)}


def _sort_dates(keys: dict[str, list[Profile]], survey: Survey) -> None:
    """The date of a quote says when it was given, not when the goods are needed. The latest quote counts."""
    dates = [each for each in keys.get("period", ()) if not validity_end(each)]
    keys["period"] = [each for each in dates if _is_for_a_period(each)]
    offers = [keys[key][0] for key in ("supplier", "product") if key in keys]
    groups = repeats([*offers, *keys["period"][:1]]) if offers else []
    quoted = [each for each in dates if each not in keys["period"] and each.dated]
    is_long = len(survey.table.body) > len(survey.table.sample)
    keys["quoted on"] = [each for each in quoted if groups or is_long][:1]


def _is_for_a_period(profile: Profile) -> bool:
    says_date = re.search("date|datum|fecha|valid|updated", profile.own, re.IGNORECASE)
    return bool(profile.told or _FOR_A_PERIOD.search(profile.own)) or not (says_date or profile.by_the_day)


def _key_of_label(label: Profile, survey: Survey, role: str) -> str:
    """What a column of names under an unknown heading is: the first key that the role lacks."""
    lacking = [key.name for key in SHEETS[role].keys if key.required and key.name not in survey.keys]
    if "product" in lacking and not ("supplier" in lacking and survey.across("product")):
        return "product"
    # Beside a column of products it is more often a section or a colour than the supplier.
    products = survey.keys.get("product", [])[:1]
    is_a_second_name = fold(label.own) == "name" and not any(map(is_a_firm, label.names[:20]))
    is_a_second_name = (
        is_a_second_name and not repeats(products) and all(each.index < label.index for each in products)
    )
    says_who = not products or (fold(label.own) in ("name", "source", "from", "who") and not is_a_second_name)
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
    elif not survey.free and survey.holds("score"):
        keys["criterion"] = _criteria_beside(keys.get("supplier", [])[:1], survey)


def _criteria_beside(suppliers: list[Profile], survey: Survey) -> list[Profile]:
    """With one mark on each row, the criteria are in the column that tells a supplier's rows apart."""
    groups = repeats(suppliers) if suppliers else []
    kinds = (each for each in survey.others if _KIND.search(each.own) and tells_apart(each, groups))
    return [survey.label] if survey.label else list(kinds)[:1]


def _key_across(meaning: Meaning) -> str:
    """The key that the headings must give, because no column does."""
    if meaning.role in ORDERS and meaning.survey.holds("order") and meaning.using("product"):
        return ""  # Each row is one order, with one supplier.
    wanted = [key.name for key in SHEETS[meaning.role].keys if key.required]
    wanted += ["criterion"] if meaning.role == "Scores" else []
    missing = [key for key in wanted if lacks(meaning, key)]
    return missing[0] if missing else ""
