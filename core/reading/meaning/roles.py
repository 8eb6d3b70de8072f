"""Which canonical sheet a table is, judged by its columns first and its titles second."""

import re
from pathlib import PurePath

from ...data.names import fold
from ...schema.sheets import SHEETS, Sheet
from ..tables.headings import read_heading
from ..values.units import plain
from .clues import is_comparison, says_quantity, sounds_like_criterion
from .survey import Survey
from .titles import names_a_supplier

_PLAIN_SHEETS = ("Settings", "Rules", "Trucks", "Market", "Carbon", "Scenarios")
_NO_INPUT = re.compile(r"\b(actuals|history|historical|shipments|spend|inventory|stock levels?|last year)\b")


def guess_role(survey: Survey) -> str:
    """A sheet's name, or nothing where the table does not look like input."""
    grid = survey.table.grid
    title = fold(grid.name or PurePath(grid.file).stem)
    for sheet in SHEETS.values():
        if fold(sheet.name) == title and _fits(sheet, survey) and sheet.name not in ("Products", "Suppliers"):
            return sheet.name
    if survey.product:
        return "Offers"
    for name in _PLAIN_SHEETS:
        if _fits(SHEETS[name], survey) and set(survey.keys) <= set(SHEETS[name].columns):
            return name
    if _is_scorecard(survey):
        return "Scores"
    if (
        "product" not in survey.keys
        and survey.holds("weight")
        and ("criterion" in survey.keys or survey.label)
    ):
        return "Criteria"
    if "product" in survey.keys or (
        survey.label and "supplier" not in survey.keys and "period" not in survey.keys
    ):
        return _role_by_product(survey)
    if "supplier" in survey.keys:
        return _role_by_supplier(survey)
    if survey.measures and survey.across("supplier"):
        return "Offers"
    if "period" in survey.keys and survey.label:
        return _role_by_product(survey)
    counts = [each for each in survey.free if each.numeric and not each.priced] or survey.holds("demand")
    return (
        "Demand"
        if "period" in survey.keys and counts and survey.topic in ("", "Demand") and not _is_record(survey)
        else ""
    )


def _fits(sheet: Sheet, survey: Survey) -> bool:
    keyed = all(key.name in survey.keys for key in sheet.keys if key.required and key.name != "carrier")
    if sheet.name == "Rules":
        return keyed
    across = (
        sheet.name == "Carbon" and survey.measures and "cap" in read_heading(survey.measures.names[0]).fields
    )
    return keyed and bool(across or survey.holds(*(value.name for value in sheet.values)))


def _is_scorecard(survey: Survey) -> bool:
    figures = survey.free or survey.named("score") or survey.named("weighted")
    if survey.down("product") and "criterion" not in survey.keys:
        return "supplier" in survey.keys and not survey.prices and survey.topic == "Scores" and bool(figures)
    if "criterion" in survey.keys or (survey.holds("max score") and survey.topic == "Scores"):
        return bool(figures)
    if "product" in survey.keys and "supplier" in survey.keys:
        criteria = [each for each in survey.free if sounds_like_criterion(each.own)]
        return not survey.prices and not survey.timed and bool(criteria or survey.holds("score"))
    rows = [*survey.keys.get("product", ()), *filter(None, [survey.label])]
    if "supplier" in survey.keys or not rows or survey.holds("demand") or survey.timed:
        return False
    criteria_down = any(2 * sum(map(sounds_like_criterion, each.names)) >= len(each.names) for each in rows)
    criteria_across = 2 * sum(sounds_like_criterion(each.own) for each in survey.free) > len(survey.free)
    if survey.topic == "Offers" and not survey.holds("weight", "score"):
        return False
    weighed = survey.holds("weight") and not any(
        each.measure.unit not in ("", "%") for each in survey.named("weight")
    )
    told = survey.topic == "Scores" or survey.holds("score") or (weighed and "product" not in survey.keys)
    return bool(figures) and (told or criteria_across or (criteria_down and not survey.prices))


def _role_by_product(survey: Survey) -> str:
    has_supplier, topic = "supplier" in survey.keys, survey.topic
    has_time = "period" in survey.keys or bool(survey.timed)
    has_quantity = survey.holds("demand")
    if has_supplier and has_quantity and has_time and (topic == "Current plan" or survey.holds("order")):
        return "Current plan"
    if has_supplier and survey.holds("discount") and not survey.prices:
        return "Discounts"
    terms = [read_heading(name) for name in survey.measures.names] if survey.measures else []
    if (survey.prices and _is_price_list(survey)) or (
        any(each.means("price") for each in terms) and not survey.timed
    ):
        return "Offers"
    if survey.timed:
        return _role_over_time(survey)
    bidders = [each for each in survey.free if each.numeric and not is_comparison(each.own)]
    scenarios = sum(bool(each.scenario) for each in survey.others if each.numeric) > 1
    if scenarios and not survey.across("supplier") and topic != "Offers":
        return "Demand"
    if bidders and not has_supplier:
        priced = any(each.priced for each in bidders)
        if survey.across("supplier") or topic == "Offers" or (priced and len(bidders) > 1):
            return "Offers"
        if has_quantity and len(survey.free) > 1 and not has_time and topic != "Demand":
            return "Offers"
    if has_quantity and ("product" in survey.keys or topic == "Demand" or survey.label):
        ordered = has_supplier and has_time and topic != "Demand"
        return "Current plan" if ordered and survey.holds("quantity") else "Demand"
    if bidders and topic == "Demand":
        return "Demand"
    if "product" not in survey.keys:
        return ""
    if survey.holds(*(value.name for value in SHEETS["Offers"].values)):
        return "Offers"
    if survey.holds(*(value.name for value in SHEETS["Products"].values)):
        return "Products"
    if bidders and has_supplier and sum(each.tier is not None for each in bidders) > 1:
        return "Offers"
    return "Offers" if len(bidders) > 1 and not has_supplier and survey.down("product") else ""


def _is_price_list(survey: Survey) -> bool:
    """Prices beside a forecast, with no one who quotes them, are the buyer's own standard costs."""
    unit_prices = [each for each in survey.prices if "price" in each.heading.fields]
    if survey.timed and not any(each.period for each in unit_prices) and survey.topic != "Offers":
        return "supplier" in survey.keys and survey.topic != "Demand" and bool(unit_prices)
    if not unit_prices and not survey.holds("demand"):
        return survey.topic == "Offers" and not survey.timed
    if "supplier" in survey.keys:
        return bool(unit_prices) or survey.topic != "Demand"
    bids = [
        each
        for each in unit_prices or survey.prices
        if not any(map(is_comparison, [*each.parts, *each.labels[:-1]]))
    ]
    if (
        survey.whose
        or survey.across("supplier")
        or len(bids) > 1
        or any(any(each.parts[:-1]) for each in bids)
    ):
        return True
    named = any(survey.known.within("supplier", text) for text in survey.table.surroundings)
    named = named or (survey.topic != "Demand" and (survey.is_quotation or names_a_supplier(survey)))
    return bool(bids) and (named or survey.topic == "Offers" or not survey.holds("demand"))


def _is_record(survey: Survey) -> bool:
    """Of what happened, rather than of what is needed."""
    titles = plain(" ".join([*survey.table.captions, survey.table.grid.name]))
    return bool(_NO_INPUT.search(titles)) and not re.search("forecast|demand", titles)


def _role_over_time(survey: Survey) -> str:
    if survey.topic == "Current plan" and "supplier" in survey.keys:
        return "Current plan"
    if _is_record(survey):
        return ""
    if any(each.heading.means("demand") for each in survey.timed) or survey.topic == "Demand":
        return "Demand"
    if "supplier" in survey.keys or (survey.topic == "Offers" and not survey.measures):
        return "Offers"
    return "Demand"


def _role_by_supplier(survey: Survey) -> str:
    if survey.label and (survey.prices or survey.holds("demand")):
        return _role_by_product(survey)
    free = survey.free
    quantities = survey.quantity_row is not None or any(map(says_quantity, survey.keys["supplier"][0].names))
    if survey.across("product") or (quantities and (free or len(survey.named("price")) > 1)):
        return "Offers"
    criteria = [each for each in free if sounds_like_criterion(each.own)]
    rated_by_name = any(re.search("score|rating", each.own, re.IGNORECASE) for each in criteria)
    if (
        survey.topic == "Scores"
        or survey.holds("score", "rater")
        or rated_by_name
        or 2 * len(criteria) > len(free)
    ):
        plain_terms = survey.holds(*(value.name for value in SHEETS["Suppliers"].values)) and not criteria
        return "Suppliers" if plain_terms and not survey.holds("score") else "Scores"
    if survey.holds(*(value.name for value in SHEETS["Suppliers"].values)):
        return "Suppliers"
    if any(each.measure.per for each in survey.named("emission", "upstream emission")) and not free:
        return "Offers"
    if survey.topic == "Offers" or any(each.priced for each in free):
        is_matrix = len(free) > 1 and all(each.numeric for each in free) and not survey.prices
        return "Offers" if is_matrix else ""
    rated = [each for each in free if each.numeric and each.largest <= 100]
    return "Scores" if criteria or (len(rated) == len(free) > 1 and not survey.timed) else ""
