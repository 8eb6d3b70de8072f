"""The supplier or product of a table that has no column and no title for it."""

import re
from collections import Counter

from ...data.schema.sheets import SHEETS
from ..cells.grid import text_of
from ..inquiry import Inquiry
from ..meaning.meaning import Meaning
from ..meaning.profile import Profile
from .entry import Entry

_QUESTIONS = {"supplier": "Which supplier is this table for?", "product": "Which product is it for?"}
_HOST = re.compile(r"(?:https?://|www\.)(?:www\d?\.)?([\w-]+(?:\.[\w-]+)+)", re.IGNORECASE)
_NO_SHOP = re.compile(r"data ?sheet|image|photo|picture|drawing|manual|spec", re.IGNORECASE)


def supply_missing_names(meaning: Meaning, entries: list[Entry], inquiry: Inquiry) -> None:
    table = meaning.survey.table
    for key, question in _QUESTIONS.items():
        needs = ("price", "score", "quantity") if key == "supplier" else ("price", "demand")
        lacking = [] if meaning.using(key) else [each for each in entries if key not in each.values]
        unnamed = [each for each in lacking if any(name in each.places for name in needs)]
        if not unnamed:
            continue
        lacking = [each for each in lacking if each.sheet != "Criteria" and key in SHEETS[each.sheet].columns]
        may_be_inferred = not inquiry.told(f"{key}:{table.id}") and key == "supplier"
        if may_be_inferred and (links := _links(meaning)):
            _name_by_links(lacking, links, inquiry)
        elif may_be_inferred and (doubt := _why_a_column_may_name_it(meaning, unnamed)):
            meaning.failing = doubt
            _name(lacking, key, "Unnamed supplier", meaning)
        elif may_be_inferred and _is_the_only_seller(meaning):
            text = "No supplier is named. As no one else quotes, these are the prices of “Unnamed supplier”."
            inquiry.note(table.place, text, "assumption")
            _name(lacking, key, "Unnamed supplier", meaning)
        else:
            remedy = f"Add a column “{key}”, or a title such as “{key.capitalize()}: its name”."
            lead = meaning.first_range if may_be_inferred else None
            asked = lead or table
            name = inquiry.ask(f"{key}:{asked.id}", asked.place, question, remedy) or f"Unnamed {key}"
            if lead:
                inquiry.note(table.place, f"These prices are taken to be {name}'s too.", "assumption")
            _name(lacking, key, name.strip(), meaning)


def _name(entries: list[Entry], key: str, name: str, meaning: Meaning) -> None:
    for entry in entries:
        entry.values = {key: name, **entry.values}
        entry.places = {key: meaning.survey.table.place, **entry.places}


def _is_the_only_seller(meaning: Meaning) -> bool:
    """The user has named the columns, and none as the supplier's."""
    is_told = any(use.profile.told for use in meaning.uses)
    return is_told and meaning.role == "Offers" and not meaning.survey.known.has("figures", "price")


def _links(meaning: Meaning) -> Profile | None:
    unused = (use.profile for use in meaning.uses if not (use.field or use.profile.told))
    for profile in (each for each in unused if meaning.role == "Offers" and not _NO_SHOP.search(each.own)):
        if 2 * sum(bool(_HOST.match(text)) for text in profile.texts) > len(profile.table.full_lines):
            return profile
    return None


def _name_by_links(entries: list[Entry], links: Profile, inquiry: Inquiry) -> None:
    for entry in entries:
        place = entry.place._replace(column=links.index + 1)
        host = _HOST.match(text_of(links.table.grid.rows[place.row - 1][links.index]))
        entry.values = {"supplier": host[1].casefold() if host else "Unnamed supplier", **entry.values}
        entry.places = {"supplier": place, **entry.places}
    inquiry.note(
        links.place, "No supplier is named, so each line's is the shop that its link leads to.", "warning"
    )


def _why_a_column_may_name_it(meaning: Meaning, entries: list[Entry]) -> str:
    if any(use.profile.told for use in meaning.uses):
        return ""
    plain = [each for each in entries if each.values.keys() == {"product", "price"} and each.quantity is None]
    products = Counter((each.name("product"), each.valid, each.line[1]) for each in plain)
    if 2 * sum(count > 1 for count in products.values()) > len(products):
        return "A product has several prices, but no column is known to name the supplier."
    unused = [use.profile for use in meaning.uses if not use.field]
    unknown = [each for each in unused if len(each.names) > 1 and not (each.numeric or each.heading.sure)]
    is_guessed = any(use.profile is meaning.survey.label for use in meaning.using("product"))
    if unknown and is_guessed:
        return "No column is known to name the supplier or the product."
    rows = len(meaning.survey.table.full_lines)
    recurring = [
        each for each in unknown if 2 * len(each.names) <= rows < 2 * len(each.cells) and each.labels
    ]
    is_alone = not meaning.survey.known.has("figures", "price")
    return "No column is known to name the supplier." if recurring and is_alone else ""
