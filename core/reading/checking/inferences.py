"""Telling the user of each column that was read by its values, or by a heading in their own words."""

import re
from itertools import combinations

from ...data.text.words import listing
from ..inquiry import Inquiry, Level, flag
from ..meaning.arithmetic import are_close
from ..meaning.bids import shows_prices
from ..meaning.hints import BASIC_HEADINGS
from ..meaning.mapping import flag_to_ignore, headings_of
from ..meaning.meaning import ORDERS, Meaning, Use
from ..tables.headings import words_of
from ..values.units import currency_in, plain

_OF_A_PURCHASE = re.compile(r"(?i)deliver|order|receiv|invoice")
_COUNTED = ("shipment", "delivery", "order", "lot", "unit", "line", "invoice", "piece")
_PER = re.compile(r"(?:/|\b(?i:per|au|le|pro|je|por|par)\s)\s*([^\W\d]+)\W*$")


def name_inferences(meaning: Meaning, inquiry: Inquiry) -> None:
    survey = meaning.survey
    for use in (each for each in meaning.uses if each.field):
        if found := _inference(use, meaning):
            inquiry.note(use.profile.place, *found)
    if meaning.role in ORDERS and meaning.using("period"):
        _name_the_date(meaning, inquiry)
    if meaning.role == "Demand" and "supplier" in survey.keys and survey.is_needed and not survey.prices:
        text = "This table names suppliers, yet its quantities are read as demand a second time."
        inquiry.note(survey.table.place, f"{text} Check that they are not past purchases.", "warning")
    if meaning.role == "Scores":
        _name_parts_of_counts(meaning, inquiry)
    _name_bidders(meaning, inquiry)
    _account_for_price_units(meaning, inquiry)


def _inference(use: Use, meaning: Meaning) -> tuple[str, Level] | None:
    survey, profile, field = meaning.survey, use.profile, use.field
    read_as = f"“{profile.title}” is read as"
    if profile.hinted:
        undo = flag_to_ignore(profile, meaning)
        # A table cannot do without its quantity or supplier, but a term changes the award by itself.
        level: Level = "assumption" if profile.hinted in BASIC_HEADINGS else "warning"
        return f"{read_as} “{profile.hinted}”. To leave it out, answer {undo}.", level
    if field == "demand" and profile is survey.only_count and survey.topic != "Demand":
        return f"{read_as} the quantity that is needed.", "warning"
    if field == "opening stock" and "available" in profile.heading.fields:
        return f"{read_as} your own stock, so that less is ordered.", "assumption"
    if field == "from quantity" and not profile.heading.means("from quantity", "demand", "min order"):
        return f"{read_as} the quantity from which each price holds.", "warning"
    if field == "supplier" and len(meaning.using(field)) == 1 and "manufactur" in plain(profile.own):
        text = f"The orders go to the firms under “{profile.title}”."
        return f"{text} If another firm sells them, add a column “Supplier”.", "warning"
    is_guessed = (
        (field == "price" and _is_vaguely_headed(use, meaning))
        or (field == "supplier" and (profile is survey.inferred or _is_a_bare_name(use, meaning)))
        or (field == "product" and profile is survey.label and _has_rival_labels(meaning))
    )
    return (f"{read_as} the {field}.", "warning") if is_guessed else None


def _is_a_bare_name(use: Use, meaning: Meaning) -> bool:
    return use.profile is meaning.survey.label and bool(meaning.using("product")) and meaning.role == "Offers"


def _is_vaguely_headed(use: Use, meaning: Meaning) -> bool:
    """As "Acceptance rate" is, where another table has prices that these may replace."""
    profile = use.profile
    is_shown = profile.heading.sure or profile.priced or profile.multiplies or use.across
    is_named = re.search(r"(?i)pri[cx]|prei|pre[cç]|cost", profile.own)
    return not (is_shown or is_named) and meaning.survey.known.has("figures", "price")


def _name_the_date(meaning: Meaning, inquiry: Inquiry) -> None:
    """Which of several dates is taken decides which purchases count."""
    first, *others = (use.profile for use in meaning.using("period"))
    if not first.told and (rivals := [f"“{each.title}”" for each in others if each.by_the_day]):
        text = f"“{first.title}” is read as the date of each purchase, and not {listing(rivals, 3)}."
        advice = flag("column", f"{others[0].title}=date")
        level: Level = "assumption" if first.heading.sure or _OF_A_PURCHASE.search(first.own) else "warning"
        inquiry.note(first.place, f"{text} To use another, name it, as in {advice}.", level)


def _name_parts_of_counts(meaning: Meaning, inquiry: Inquiry) -> None:
    """ "On-time shipments" beside "Total shipments" grows with a supplier's business, and is no rate."""
    profiles = meaning.survey.profiles
    totals = {
        words[1]: each for each in profiles if len(words := words_of(each.own)) == 2 and words[0] == "total"
    }
    for profile in (use.profile for use in meaning.using("score") if use.profile.whole):
        noun = "".join(words_of(profile.own)[-1:])
        if noun in _COUNTED and (total := totals.get(noun)) and total is not profile and not profile.told:
            undo = flag_to_ignore(profile, meaning)
            text = f"“{profile.title}” is scored as it stands, and not as a share of “{total.title}”."
            inquiry.note(profile.place, f"{text} To leave it out, answer {undo}.", "warning")


def _name_bidders(meaning: Meaning, inquiry: Inquiry) -> None:
    """Whole numbers under unknown headings may as well be shelves, sizes or counts."""
    survey = meaning.survey
    bare = [
        use for use in meaning.using("price") if use.profile in survey.bidders and "supplier" in use.across
    ]
    if not bare:
        return
    is_totalled = any(each.agrees for each in meaning.agreements)
    # Round prices under plain names are an ordinary tabulation. Single digits are as often ranks or places.
    is_past_digits = any((number or 0) >= 10 for use in bare for number in use.profile.numbers)
    is_past_digits = is_past_digits and any(are_close(a.profile, b.profile) for a, b in combinations(bare, 2))
    if (
        is_totalled
        or is_past_digits
        or survey.prices
        or any(shows_prices(use.profile, survey) for use in bare)
    ):
        names = listing((use.across["supplier"] for use in bare), 8)
        inquiry.note(survey.table.place, f"These are read as bidders: {names}.", "assumption")
        return
    headings = headings_of(survey.profiles)
    names, first = listing((f"“{headings[use.profile]}”" for use in bare), 8), headings[bare[0].profile]
    text = f"The figures under {names} are read as bidders' prices, though nothing says that they are money."
    text += f" Check that these are suppliers. To confirm it, answer {flag('column', f'{first}=bidder')},"
    inquiry.note(
        survey.table.place,
        f"{text} or to leave one out, {flag_to_ignore(bare[0].profile, meaning)}.",
        "warning",
    )


def _account_for_price_units(meaning: Meaning, inquiry: Inquiry) -> None:
    """ "Per" something unknown, or per M, which is a thousand as often as a metre."""
    for profile in (use.profile for use in meaning.using("price")):
        said = next((each for each in profile.names[:200] if re.search(r"(/|per )M$", each)), "")
        if said and not meaning.using("unit"):
            text = f"“{said}” is read as the price of one unit of the demand."
            inquiry.note(profile.place, f"{text} If it is for a thousand, write “/1000”.", "warning")
        found, measure = _PER.search(profile.own), profile.measure
        if not found or measure.factor != 1 or currency_in(found[1]):
            continue
        is_understood = measure.per or (profile.heading.sure and not profile.heading.rest)
        if found[1] == "M" or not is_understood:
            text = f"“{profile.title}” is read as the price of one unit of the demand."
            inquiry.note(
                profile.place, f"{text} If it is for more, head it “Price per 100” or the like.", "warning"
            )


def _has_rival_labels(meaning: Meaning) -> bool:
    """Another column of names under an unknown heading could as well be the product."""
    unused = [use.profile for use in meaning.uses if not use.field and use.profile.labels]
    rivals = [each for each in unused if len(each.names) > 1 and not (each.numeric or each.heading.sure)]
    return bool(rivals) and not meaning.survey.is_needed
