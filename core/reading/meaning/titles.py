"""Keys that a title or a sheet's name gives for a whole table, such as the supplier of one quotation."""

import re

from ...data.names import has_legal_form
from ...schema.sheets import SHEETS
from ..tables.headings import read_heading
from ..tables.lines import is_period
from .clues import Known, is_estimate, sounds_like_scenario, sounds_like_supplier, topic_of
from .meaning import Meaning

_FROM = re.compile(
    r"(?:quot\w+|offer|bid|price list|prices|proposal|tender)\s+(?:from|by)\W+(.+)", re.IGNORECASE
)
_BESIDE_A_NAME = re.compile(
    r"\b(quot\w+|offer|bid|price ?list|prices|pricing|scorecard|20\d\d)\b", re.IGNORECASE
)
_UNNAMED_SHEET = re.compile(r"(sheet|table|tabelle|feuil|hoja|blad|page|data|lot|part)?\W*\d*", re.IGNORECASE)


def stated_name(key: str, text: str, known: Known) -> str:
    """The name that a title gives: "Supplier: Acme", "Quote from Acme", or one that is known."""
    label, colon, entry = text.partition(":")
    if colon and read_heading(label).means(key) and entry.strip():
        return " ".join(entry.split())
    if key == "scenario":
        return text if sounds_like_scenario(text) or known.has(key, text) else ""
    if key == "period":
        return text if is_period(text) else ""
    if found := known.within(key, text):
        return found
    if key != "supplier" or (colon and len(label) < 25 and not _BESIDE_A_NAME.search(label)):
        return ""
    if match := _FROM.match(text):
        return match[1]
    name = " ".join(_BESIDE_A_NAME.sub("", text).split()).strip(" -–:")
    return name if sounds_like_supplier(name) and (has_legal_form(name) or name == text) else ""


def find_constants(meaning: Meaning) -> None:
    survey, table = meaning.survey, meaning.survey.table
    for key in (key.name for key in SHEETS[meaning.role].keys if lacks(meaning, key.name)):
        names = (stated_name(key, text, survey.known) for text in _titles_for(key, meaning))
        if name := next(filter(None, names), ""):
            meaning.constants[key] = name
    if lacks(meaning, "supplier") and any(map(is_estimate, table.surroundings)):
        for use in meaning.using("price") + meaning.using("total"):
            use.leave_out("It is the buyer's own figure, not a bid.")


def _titles_for(key: str, meaning: Meaning) -> list[str]:
    table, role = meaning.survey.table, meaning.role
    if key in ("scenario", "period"):
        return [table.grid.name, *table.captions[:1]] if role == "Demand" else []
    one_product = key == "product" and role in ("Offers", "Demand") and not meaning.using("supplier")
    if one_product or (key == "supplier" and role in ("Offers", "Scores")):
        return [*(text for text in table.captions if ":" in text), *table.surroundings]
    return []


def name_by_sheets(meanings: list[Meaning]) -> None:
    """Like tables on sheets with names of their own are one supplier's each."""
    for role in ("Offers", "Scores"):
        unnamed = [each for each in meanings if each.role == role and lacks(each, "supplier")]
        alike = [each for each in meanings if each.role == role and not each.using("supplier")]
        if len({each.survey.table.grid for each in alike}) < 2:
            continue
        for meaning in unnamed:
            name = " ".join(_BESIDE_A_NAME.sub("", meaning.survey.table.grid.name).split()).strip(" -–")
            if not _UNNAMED_SHEET.fullmatch(name) and not topic_of([name]) and _share_rows(meaning, alike):
                meaning.constants["supplier"] = name


def _share_rows(meaning: Meaning, others: list[Meaning]) -> bool:
    """Sheets for different suppliers name the same products; sheets for different ranges do not."""

    def names(each: Meaning) -> set[str]:
        return {name for use in each.using("product") + each.using("criterion") for name in use.profile.names}

    return any(names(meaning) & names(other) for other in others if other is not meaning)


def lacks(meaning: Meaning, key: str) -> bool:
    return not (meaning.using(key) or meaning.runs_across(key) or key in meaning.constants)
