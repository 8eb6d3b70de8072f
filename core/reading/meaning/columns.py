"""The use of each column, once the table's role is known."""

from ...data.names import fold
from ...data.schema.sheets import SHEETS
from ..inquiry import Inquiry
from ..kinds import KINDS, ORDERS
from ..recipe import Recipe
from ..values.statuses import is_yes_or_no
from .across import join_totals, name_columns
from .bids import is_plainly_no_bid
from .clues import is_a_firm, is_comparison, sounds_like_criterion
from .doubtful import field_of_figures, settle_carriage, settle_spend, settle_stock
from .evidence import Evidence, contenders, strongest
from .fields import BY_SUPPLIER, FIGURES, is_overall, weigh_fields
from .keys import repeats, tells_apart, unnamed_breaks
from .meaning import BY_THE_USER, NOT_USED, Meaning, Use, is_key
from .profile import Profile
from .rivals import leave_out_overall_score, settle_rivals
from .roles import lists_rival_bids, weigh_roles
from .said import impose
from .survey import Survey
from .times import time_columns, validity_end
from .titles import find_constants, lacks

_OTHER_COSTS = (
    r"^(line item )?(freight|shipping|carriage|duty|insurance)( (cost|amount|charge)s?)?( ?\(.*\))?$"
)
_VARIANT = "^(size|colou?r|type|grade|dimensions?|diameter|length|thickness|variant)$"
_GROUP = "^((material|commodity|product|item) (group|category)|category|warengruppe)$"
_HARMLESS = {"aside", "line", "lot", "order", "weighted", "tax rate", "rate", "period", "product", "supplier"}
_HARMLESS |= {"weight", "pack size", "lead time", "demand", "quantity", "site", "supplier item"}
_HARMLESS |= {"cn code", "payment days"}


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
    roles = {fold(word): role for role in KINDS if role for word in (role, KINDS[role].partition(":")[0])}
    if fold(said) not in (*roles, "nothing"):
        names = ", ".join(text.partition(":")[0].lower() for text in KINDS.values())
        inquiry.fault(table.place, f"“{said}” is not what a table can hold.", f"Use one of: {names}.")
    return roles.get(fold(said), "")


def _weighed_role(survey: Survey, inquiry: Inquiry) -> str:
    roles = contenders(weigh_roles(survey))
    table, remedy = survey.table, "Give it a title that says so."
    if roles == ["Current plan"] and survey.topic != roles[0] and lists_rival_bids(survey):
        has_bidders = any(each.says("bid") for each in survey.profiles)
        kinds = {KINDS[role]: role for role in sorted(["Offers", *roles], reverse=has_bidders)}
        text = f"These are read as {'bids' if has_bidders else 'purchases'}. Rivals have the same quantities."
        return kinds[inquiry.assume(f"holds:{table.id}", table.place, text, *kinds)]
    if len(roles) < 2:
        return next(iter(roles), "")
    options = {KINDS[role]: role for role in roles}
    answer = inquiry.ask(f"holds:{table.id}", table.place, "What does this table hold?", remedy, *options)
    return options.get(answer or "", roles[0])


def _assign(meaning: Meaning, inquiry: Inquiry) -> None:
    survey = meaning.survey
    _assign_fields(meaning, inquiry)
    if not (meaning.using("current price") and meaning.using("current supplier")):
        for use in (*meaning.using("current price"), *meaning.using("current supplier")):
            use.leave_out("Today's price needs today's supplier beside it.", is_doubtful=True)
    settle_carriage(meaning, inquiry)
    settle_stock(meaning, inquiry)
    ranks = {profile: at for rivals in survey.keys.values() for at, profile in enumerate(rivals)}
    meaning.uses.sort(key=lambda use: is_key(use.field) * ranks.get(use.profile, 0))
    leave_out_overall_score(meaning)
    impose(meaning, with_names=False)
    time_columns(meaning)
    for use in (each for each in meaning.values if each.profile in survey.whose):
        use.across["supplier"] = f"the supplier in “{survey.whose[use.profile].title}”"
    if survey.product and lacks(meaning, "product"):
        meaning.constants["product"] = survey.product
    name_columns(meaning, _key_across(meaning), inquiry)
    impose(meaning)
    join_totals(meaning)
    settle_rivals(meaning, inquiry)
    settle_spend(meaning, inquiry)
    meaning.constants |= meaning.said.named
    find_constants(meaning)


def _assign_fields(meaning: Meaning, inquiry: Inquiry) -> None:
    uses = {use.profile: use for use in meaning.uses}
    for key, profiles in _key_columns(meaning).items():
        for profile in profiles:
            numbers_lines = key == "product" and profile.serial and profile is not profiles[0]
            uses[profile].field = "line" if numbers_lines else key
    for use in (each for each in meaning.uses if not each.field):
        if use.profile.cells and use.profile.told != "ignore":
            _assign_field(use, meaning, inquiry)
        else:
            use.leave_out(BY_THE_USER if use.profile.cells else "It is empty.")
    figures = [each for each in meaning.unused if each.holds_figures]
    if meaning.is_chosen and not meaning.values and len(figures) == 1:
        uses[figures[0]].field, uses[figures[0]].is_doubtful = field_of_figures(meaning, inquiry), False


def _assign_field(use: Use, meaning: Meaning, inquiry: Inquiry) -> None:
    survey, role, profile = meaning.survey, meaning.role, use.profile
    cases = weigh_fields(profile, survey, role, criteria_down=bool(meaning.using("criterion")))
    use.field = _by_role(profile, meaning, strongest(cases))
    if use.field == FIGURES:
        use.field = field_of_figures(meaning, inquiry)
        use.reason = NOT_USED if use.field else BY_THE_USER
    elif use.field == "score" and role != "Scores":
        use.across = {"criterion": profile.own}
    elif use.field == "total" and role == "Offers" and not survey.holds("demand"):
        use.field, use.reason = "" if survey.unit_prices or survey.free else "price", "It is a total."
    elif not use.field:
        _explain(use, cases, meaning)


def _by_role(profile: Profile, meaning: Meaning, field: str) -> str:
    """Some headings mean something in one kind of table alone."""
    if meaning.role in ORDERS and profile.numeric and profile.says(_OTHER_COSTS) and not profile.in_percent:
        return "other costs"
    if meaning.role == "Demand" and profile.says(_GROUP) and not meaning.survey.holds("lot"):
        return field or "lot"
    return field or ("variant" if meaning.role == "Offers" and profile.says(_VARIANT) else "")


def _explain(use: Use, cases: dict[str, Evidence], meaning: Meaning) -> None:
    """Figures that nothing accounts for are doubtful."""
    profile, heading = use.profile, use.profile.heading
    weighed = (meaning.survey.bids.get(profile, Evidence()), *cases.values())
    objection = next(filter(None, (each.objection for each in weighed)), "")
    if heading.means("total", "price") and not objection:
        use.leave_out("It is a total." if heading.means("total") else "No supplier is named for this price.")
        return
    # A tick, or a yes or no, under an unknown heading may be a status.
    is_a_flag = meaning.role in ("Offers", "Demand") and not (heading.sure or profile.filled)
    is_a_flag = is_a_flag and all(map(is_yes_or_no, profile.names[:20])) and len(set(profile.column)) > 1
    may_matter = is_a_flag or (profile.holds_figures and not profile.counts_rows)
    is_doubtful = may_matter and not _is_harmless(profile, objection, meaning)
    use.leave_out(objection or NOT_USED, is_doubtful=is_doubtful)


def _is_harmless(profile: Profile, objection: str, meaning: Meaning) -> bool:
    heading, survey = profile.heading, meaning.survey
    if meaning.role == "Scores":
        is_a_key = heading.means("line", "lot", "order", "period", "product", "supplier")
        is_an_address = profile.says(r"rank|phone|zip|postcode|plz|duns|\b(no|number|id|code)\W*$")
        return is_a_key or is_an_address or is_overall(profile)
    if heading.means(*_HARMLESS) or is_plainly_no_bid(profile, survey.bids.get(profile, Evidence())):
        return True
    is_explained = objection and BY_SUPPLIER not in objection.lower()
    return heading.sure and bool(is_explained or (survey.bidders and is_comparison(profile.own)))


def _key_columns(meaning: Meaning) -> dict[str, list[Profile]]:
    survey, role = meaning.survey, meaning.role
    keys = dict(survey.keys)
    if role in ("Scores", "Criteria"):
        _find_criteria(keys, survey, role)
    elif survey.label and (key := _key_of_label(survey.label, survey, role)):
        keys[key] = [survey.label]
    if role == "Offers":
        keys |= _dates_and_breaks(keys, survey)
    if survey.sites and (role == "Demand" or survey.known.count("site", survey.sites[0].names)):
        keys["site"] = survey.sites
    keys["currency"] = survey.named("currency")[: role == "Currencies"]
    allowed = {"Offers": ("from quantity", "quoted on"), "Scores": ("criterion",)}.get(role, ())
    return {key: each for key, each in keys.items() if key in (*SHEETS[role].columns, *allowed)}


def _dates_and_breaks(keys: dict[str, list[Profile]], survey: Survey) -> dict[str, list[Profile]]:
    """The date of a quote says when it was given, not when the goods are needed. The latest quote counts."""
    dates = [each for each in keys.get("period", ()) if not validity_end(each)]
    periods = list(filter(_is_for_a_period, dates))
    offers = [keys[key][0] for key in ("supplier", "product") if key in keys]
    may_repeat = repeats([*offers, *periods[:1]]) or len(survey.table.body) > len(survey.table.sample)
    quoted = [each for each in dates if each not in periods and each.dated and may_repeat]
    found = {"period": periods, "quoted on": quoted[:1]}
    if breaks := unnamed_breaks(survey):
        is_shared = survey.bidders or breaks.holds_ranges
        is_a_term = breaks.heading.means("demand", "min order") and not is_shared
        found |= {} if is_a_term else {"from quantity": [breaks]}
    return found


def _is_for_a_period(profile: Profile) -> bool:
    is_said = profile.told or profile.says("deliver|due|need|requir|period|month|week|quarter|year")
    return bool(is_said) or not (profile.says("date|datum|fecha|valid|updated") or profile.by_the_day)


def _key_of_label(label: Profile, survey: Survey, role: str) -> str:
    """What a column of names under an unknown heading is: the first key that the role lacks."""
    lacking = [key.name for key in SHEETS[role].keys if key.required and not survey.has(key.name)]
    if "product" in lacking and not ("supplier" in lacking and survey.across("product")):
        return "product"
    may_be = {"period": False, "supplier": not survey.has("product") or _says_who(label, survey)}
    return next((key for key in lacking if may_be.get(key, True)), "")


def _says_who(label: Profile, survey: Survey) -> bool:
    """Beside a column of products it is more often a section, a colour or their second name."""
    product = survey.keys["product"][0]
    is_second = product.index < label.index and not (repeats([product]) or any(map(is_a_firm, label.names)))
    return fold(label.own) in ("source", "from", "who") or (fold(label.own) == "name" and not is_second)


def _find_criteria(keys: dict[str, list[Profile]], survey: Survey, role: str) -> None:
    if "product" in keys and not survey.down("product") and not (survey.has("supplier") and survey.free):
        keys.setdefault("criterion", sorted(keys.pop("product"), key=lambda each: each.serial))
    labels = [*filter(None, [survey.label]), *survey.named("aside")]
    if "criterion" in keys:
        keys["criterion"] = keys["criterion"][:1]
    elif labels and "supplier" not in keys:
        are_criteria = role == "Criteria" or _are_criteria(labels[0], survey)
        keys["criterion" if are_criteria else "supplier"] = labels[:1]
    elif not survey.free and survey.holds("score"):
        keys["criterion"] = _criteria_beside(survey)
    elif "supplier" in keys and not repeats(survey.best("supplier")):
        keys.pop("product", None)  # With one row for each supplier, it only says what they sell.


def _are_criteria(label: Profile, survey: Survey) -> bool:
    down = sum(map(sounds_like_criterion, label.names)) / max(len(label.names), 1)
    across = sum(sounds_like_criterion(each.own) for each in survey.free) / max(len(survey.free), 1)
    return bool(survey.across("supplier")) or survey.holds("weight") or down > across


def _criteria_beside(survey: Survey) -> list[Profile]:
    """With one mark on each row, the criteria are in the column that tells a supplier's rows apart."""
    kinds = (each for each in survey.others if each.says("categor|kpi|metric|aspect"))
    apart = (each for each in kinds if tells_apart(each, repeats(survey.best("supplier"))))
    return [*filter(None, [survey.label]), *apart][:1]


def _key_across(meaning: Meaning) -> str:
    """The key that the headings must give, because no column does."""
    if meaning.role in ORDERS and meaning.survey.holds("order") and meaning.using("product"):
        return ""  # Each row is one order, with one supplier.
    wanted = [key.name for key in SHEETS[meaning.role].keys if key.required]
    wanted += ["criterion"] if meaning.role == "Scores" else []
    missing = [key for key in wanted if lacks(meaning, key)]
    return missing[0] if missing else ""
