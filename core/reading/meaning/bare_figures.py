"""What the figures are that stand under bare names or periods. A title such as "kg CO2e per unit" may say."""

import re

from ...data.schema.sheets import SHEETS
from ..inquiry import Inquiry
from ..kinds import fields_of
from ..tables.headings import mentions, read_heading, words_of
from .arithmetic import ONE_SIZE, size_apart
from .meaning import Meaning
from .survey import Survey

_MAIN_FIELD = {"Offers": "price", "Demand": "demand", "Current plan": "quantity", "Open orders": "quantity"}
_MAIN_FIELD |= {"Carbon": "cap", "Criteria": "weight", "Suppliers": "order cost", "Currencies": "rate"}
_OF_PRICES = re.compile("pric|bid|quot|tender|preis|prix|precio", re.IGNORECASE)
_BESIDE_PRICES = {
    "Stock that each supplier has": "available",
    "Minimum orders": "min order",
    "Pack sizes": "order multiple",
    "Lead times": "lead time",
    "Nothing for the plan": "",
}


def field_of_figures(meaning: Meaning, inquiry: Inquiry) -> str:
    survey, role = meaning.survey, meaning.role
    if named := field_in_title(survey, role):
        return named
    if role == "Offers" and survey.twin and not any(each.told or each.priced for each in survey.free):
        return _beside_prices(survey, survey.twin, inquiry)
    return _MAIN_FIELD.get(role, "")


def field_in_title(survey: Survey, role: str) -> str:
    table = survey.table
    own = [value.name for value in SHEETS[role].values if value.kind == "number"]
    are_counts = all(each.whole and not each.priced for each in survey.free if each.numeric)
    for title in (*table.captions, table.grid.name):
        heading = read_heading(title)
        if role == "Offers" and _OF_PRICES.search(title) and not heading.sure:
            return "price"
        named = [name for name in own if name in heading.fields and (name != "available" or are_counts)]
        if role == "Offers" and are_counts and len(words_of(title)) < 5:
            named += [name for name in ("available", "min order") if mentions(title, name)]
        if role == "Offers" and heading.sure:
            named += [name for name in heading.fields if name in ("carriage", "lead time")]
            named += ["order multiple"] if heading.means("pack size") else []
        if named and (named[0] in fields_of(role) or named[0] == "carriage"):
            return named[0]
    return ""


def _beside_prices(survey: Survey, twin: Survey, inquiry: Inquiry) -> str:
    """A second table of the same suppliers and products is seldom a second price list."""
    table, where = survey.table, twin.table.place._replace(file="")
    key, text = (
        f"figures:{table.id}",
        f"The prices of these suppliers are in {where}. What does this table hold?",
    )
    pairs = [(a, b) for a in survey.bidders for b in twin.bidders if a.own == b.own]
    are_alike = len(table.sample) == len(twin.table.sample) and all(
        size_apart(*pair) <= ONE_SIZE for pair in pairs
    )
    are_counts = all(each.whole for each in survey.bidders) and not are_alike
    if not (
        are_counts
        and (
            any(0 in each.numbers for each in survey.bidders) or not all(each.whole for each in twin.bidders)
        )
    ):
        answer = inquiry.ask(key, table.place, text, "Give it a title that says so.", *_BESIDE_PRICES)
        return _BESIDE_PRICES[answer or "Stock that each supplier has"]
    text = "These counts are no prices, and are read as the stock that each supplier has."
    return _BESIDE_PRICES[inquiry.assume(key, table.place, text, *_BESIDE_PRICES)]
