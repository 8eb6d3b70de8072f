"""Keys that a title or a sheet's name gives for a whole table, such as the supplier of one quotation."""

import re
from collections import Counter
from itertools import takewhile
from pathlib import PurePath

from ...data.names import has_legal_form
from ...data.schema.sheets import SHEETS
from ..cells.grid import text_of
from ..inquiry import Inquiry
from ..kinds import ORDERS
from ..tables.headings import read_heading
from ..tables.lines import is_period
from ..tables.table import Table
from .clues import (
    Known,
    hints_at_a_heading,
    is_a_heading,
    is_estimate,
    is_no_bidder,
    sounds_like_scenario,
    sounds_like_supplier,
    topic_of,
)
from .meaning import Meaning
from .survey import Survey

_FROM = re.compile(
    r"(?:quot\w+|offer|bid|price list|prices|proposal|tender)\s+(?:from|by)\W+(.+)", re.IGNORECASE
)
_BESIDE_A_NAME = re.compile(
    r"\b(quot\w+|offer|bid|price ?list|prices|pricing|scorecard|20\d\d)\b", re.IGNORECASE
)
_NO_FIRM = (
    "It names no firm, so it is taken for the buyer's own figure. A title “Supplier: …” makes it a bid."
)
_CUSTOMER = re.compile(
    r"((sold|bill|ship|deliver|invoice) to|customer( name)?|client|end user):?|to:", re.IGNORECASE
)
_OF_A_VERSION = re.compile(
    r"\d|\b(old|new|later|earlier|first|second|final|draft|copy|rev\w*|updat\w*)\b", re.IGNORECASE
)
_ROWS_TRIED = 200
_UNNAMED_SHEET = re.compile(
    r"(sheet|table|tabelle|feuil|hoja|blad|page|data|lot|part|round|rev|revision|version)?\W*\d*"
    r"|(schedule|section|alternate|option|phase|plant|site|summary|comparison)\b.*",
    re.IGNORECASE,
)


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


def names_a_supplier(survey: Survey) -> bool:
    """In a title or a section's heading. A firm's name alone in a title may be the buyer's."""
    table, known = survey.table, survey.known
    titles = [text for text in table.captions if ":" in text or _FROM.match(text)]
    lines = (table.line(row) for row in table.body[:_ROWS_TRIED])
    titles += [
        ": ".join(text_of(cell).rstrip(":") for cell in line.cells.values())
        for line in lines
        if len(line.cells) <= 2 and not line.figures
    ]
    return any(stated_name("supplier", text, known) for text in titles)


def find_constants(meaning: Meaning) -> None:
    survey = meaning.survey
    for key in (key.name for key in SHEETS[meaning.role].keys if lacks(meaning, key.name)):
        names = (stated_name(key, text, survey.known) for text in _titles_for(key, meaning))
        if name := next(filter(None, names), ""):
            meaning.constants[key] = name
    if meaning.role not in ORDERS and lacks(meaning, "supplier") and _is_the_buyers(meaning):
        for use in meaning.using("price") + meaning.using("total"):
            use.leave_out("It is the buyer's own figure, not a bid.")


def _is_the_buyers(meaning: Meaning) -> bool:
    table = meaning.survey.table
    if meaning.survey.is_quotation:
        nearest = (*table.captions[:1], table.grid.name)
        return any(map(is_no_bidder, nearest)) or any(map(is_estimate, table.captions))
    return any(map(is_estimate, table.surroundings))


def _titles_for(key: str, meaning: Meaning) -> list[str]:
    table, role = meaning.survey.table, meaning.role
    if key in ("scenario", "period"):
        return (
            [table.grid.name, *table.captions[:1]]
            if role == "Demand" and not meaning.survey.named("total")
            else []
        )
    one_product = key == "product" and role in ("Offers", "Demand") and not meaning.using("supplier")
    if one_product or (key == "supplier" and role in ("Offers", "Scores", *ORDERS)):
        # What the first of several quotations says of its supplier does not hold for those below it.
        others = set(table.sheet_captions) - set(table.captions) if meaning.survey.is_quotation else set()
        around = table.titles_and_file if key == "supplier" else table.surroundings
        labelled = (text for text in table.captions if ":" in text)
        others |= _customers(table) if key == "supplier" else set()
        return [text for text in (*labelled, *around) if text not in others]
    return []


def _customers(table: Table) -> set[str]:
    """What stands below or beside "Sold to:" on a quotation names the buyer."""
    rows, found = table.grid.rows, set[str]()
    for row in range(min(table.header.start, _ROWS_TRIED)):
        for at, cell in enumerate(rows[row]):
            if label := _CUSTOMER.match(text_of(cell)):
                firm = text_of(rows[row + 1][at])
                found.update([label.string, firm if firm.casefold().startswith("company") else ""])
                if label.end() == len(label.string):
                    below = takewhile(bool, (each[at] for each in rows[row + 1 : table.header.start]))
                    found.update(map(text_of, [*rows[row][at + 1 : at + 2], *below]))
    return found


def name_by_titles(meanings: list[Meaning]) -> None:
    """Like tables, each on a sheet or under a title of its own, are one supplier's each."""
    _leave_out_own_forms(meanings)
    for role in ("Offers", "Scores"):
        alike = [each for each in meanings if each.role == role and not each.using("supplier")]
        alike = [each for each in alike if not any(use.reason == _NO_FIRM for use in each.uses)]
        titles = Counter(text for each in alike for text in set(_own_titles(each)))
        stated = Counter(each.constants.get("supplier") for each in alike)
        for meaning in alike:
            # A name that heads every quotation is the buyer's, or the file's.
            shared = meaning.survey.is_quotation and stated[meaning.constants.get("supplier")] == len(alike)
            if not (lacks(meaning, "supplier") or (shared and "supplier" in meaning.constants)):
                continue
            names = (name_in_title(text) for text in _own_titles(meaning) if titles[text] == 1)
            if (name := next(filter(None, names), "")) and _share_rows(meaning, alike):
                meaning.constants["supplier"] = name
    ranges = [each for each in meanings if each.role == "Offers" and lacks(each, "supplier")]
    ranges = [each for each in ranges if not _share_rows(each, ranges) and not each.using("demand")]
    for meaning in ranges[1:]:
        meaning.first_range = ranges[0].survey.table


def name_by_files(meanings: list[Meaning], inquiry: Inquiry) -> None:
    """Like price lists that name no supplier, each in a file named like a firm, are those firms'."""
    alike = [
        each for each in meanings if each.using("price") and each.role == "Offers" and lacks(each, "supplier")
    ]
    stems = {each: PurePath(each.survey.table.grid.file).stem.replace("_", " ") for each in alike}
    names = {each: name_in_title(stem) for each, stem in stems.items() if not _OF_A_VERSION.search(stem)}
    if len(set(names.values()) - {""}) < max(len(alike), 2):
        return
    for meaning, name in names.items():
        table = meaning.survey.table
        if _share_rows(meaning, alike) and not inquiry.told(f"supplier:{table.id}"):
            meaning.constants["supplier"] = name
            inquiry.note(table.place, f"By its file's name, these are the prices of {name}.", "assumption")


def _leave_out_own_forms(meanings: list[Meaning]) -> None:
    """Beside a comparison of the bidders, a priced copy of its lines that names no firm is the buyer's."""
    offers = [each for each in meanings if each.role == "Offers"]
    comparisons = [each for each in offers if each.runs_across("supplier")]
    for meaning in offers:
        if lacks(meaning, "supplier") and meaning.using("demand") and _share_rows(meaning, comparisons):
            may_be_a_firm = bool(name_in_title(meaning.survey.table.grid.name))
            for use in meaning.using("price") + meaning.using("total"):
                if not use.profile.told:
                    use.leave_out(_NO_FIRM, is_doubtful=may_be_a_firm and use.profile.filled)


def _own_titles(meaning: Meaning) -> list[str]:
    table = meaning.survey.table
    return [table.grid.name, *(table.captions[:1] if meaning.role == "Offers" else ())]


def name_in_title(title: str) -> str:
    name = " ".join(_BESIDE_A_NAME.sub("", title).split()).strip(" -–")
    is_paperwork = _UNNAMED_SHEET.fullmatch(name) or is_a_heading(name) or hints_at_a_heading(name)
    return "" if is_paperwork or topic_of([name]) or ":" in name or is_period(name) else name


def _share_rows(meaning: Meaning, others: list[Meaning]) -> bool:
    """Sheets for different suppliers name the same products; sheets for different ranges do not."""

    def names(each: Meaning) -> set[str]:
        return {name for use in each.using("product") + each.using("criterion") for name in use.profile.names}

    return any(names(meaning) & names(other) for other in others if other is not meaning)


def lacks(meaning: Meaning, key: str) -> bool:
    return not (meaning.using(key) or meaning.runs_across(key) or key in meaning.constants)
