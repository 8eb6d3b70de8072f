"""Keys that a title or a sheet's name gives for a whole table, such as the supplier of one quotation."""

import re
from collections import Counter
from itertools import takewhile

from ...data.names import has_legal_form
from ...data.schema.sheets import SHEETS
from ..cells.grid import text_of
from ..inquiry import Inquiry
from ..kinds import ORDERS
from ..tables.headings import read_heading
from ..tables.lines import is_period
from ..tables.table import Table
from . import clues
from .clues import Known, is_estimate, is_no_bidder, sounds_like_scenario, sounds_like_supplier
from .meaning import Meaning
from .survey import Survey

_FROM = re.compile(r"(?i)(?:quot\w+|offer|bid|price list|prices|proposal|tender)\s+(?:from|by)\W+(.+)")
_BESIDE_A_NAME = re.compile(r"(?i)\b(quot\w+|offer|bid|price ?list|prices|pricing|scorecard|20\d\d)\b")
_NO_FIRM = "It names no firm, so it is taken for your own figure. A title “Supplier: …” makes it a bid."
_CUSTOMER = re.compile(r"(?i)((sold|bill|ship|deliver|invoice) to|customer( name)?|client|end user):?|to:")
_OF_A_VERSION = re.compile(
    r"(?i)\d|\b(old|new|later|earlier|first|second|final|draft|copy|rev\w*|updat\w*)\b"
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
    if key in ("scenario", "period"):
        is_one = is_period(text) if key == "period" else sounds_like_scenario(text) or known.has(key, text)
        return text if is_one else ""
    has_another_label = colon and len(label) < 25 and not _BESIDE_A_NAME.search(label)
    return known.within(key, text) or ("" if key != "supplier" or has_another_label else _firm_in(text))


def _firm_in(title: str) -> str:
    if found := _FROM.match(title):
        return found[1]
    name = " ".join(_BESIDE_A_NAME.sub("", title).split()).strip(" -–:")
    return name if has_legal_form(name) or (name == title and sounds_like_supplier(name)) else ""


def names_a_supplier(survey: Survey) -> bool:
    """In a title or a section's heading. A firm's name alone in a title may be the buyer's."""
    titles = [text for text in survey.table.captions if ":" in text or _FROM.match(text)]
    for line in map(survey.table.line, survey.table.body[:_ROWS_TRIED]):
        if len(line.cells) <= 2 and not line.figures:
            titles.append(": ".join(text_of(cell).rstrip(":") for cell in line.cells.values()))
    return any(stated_name("supplier", text, survey.known) for text in titles)


def find_constants(meaning: Meaning) -> None:
    survey, table = meaning.survey, meaning.table
    for key in (key.name for key in SHEETS[meaning.role].keys if lacks(meaning, key.name)):
        names = (stated_name(key, text, survey.known) for text in _titles_for(key, meaning))
        if name := next(filter(None, names), ""):
            meaning.constants[key] = name
    is_own = any(map(is_estimate, table.captions if survey.is_quotation else table.surroundings))
    nearest = (*table.captions[:1], table.grid.name) if survey.is_quotation else ()
    is_own = is_own or any(map(is_no_bidder, nearest))
    if is_own and meaning.role not in ORDERS and lacks(meaning, "supplier"):
        for use in meaning.using("price") + meaning.using("total"):
            use.leave_out("It is the buyer's own figure, not a bid.")


def _titles_for(key: str, meaning: Meaning) -> list[str]:
    table, role, survey = meaning.table, meaning.role, meaning.survey
    if key in ("scenario", "period"):
        return [table.grid.name, *table.captions[:1]] * (role == "Demand" and not survey.named("total"))
    roles: dict[str, tuple[str, ...]] = {"supplier": ("Offers", "Scores", *ORDERS)}
    roles["product"] = () if meaning.using("supplier") else ("Offers", "Demand")
    if role not in roles.get(key, ()):
        return []
    # What the first of several quotations says of its supplier does not hold for those below it.
    others = set(table.sheet_captions) - set(table.captions) if survey.is_quotation else set()
    others |= _customers(table) if key == "supplier" else set()
    around = table.titles_and_file if key == "supplier" else table.surroundings
    labelled = (text for text in table.captions if ":" in text)
    return [text for text in (*labelled, *around) if text not in others]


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
    forms = _leave_out_own_forms(meanings)
    for role in ("Offers", "Scores"):
        _name_alike([a for a in meanings if a.role == role and not a.using("supplier") and a not in forms])
    ranges = [each for each in meanings if each.role == "Offers" and lacks(each, "supplier")]
    ranges = [each for each in ranges if not _share_rows(each, ranges) and not each.using("demand")]
    for meaning in ranges[1:]:
        meaning.first_range = ranges[0].table


def _name_alike(alike: list[Meaning]) -> None:
    own = {each: [each.table.grid.name, *each.table.captions[: each.role == "Offers"]] for each in alike}
    titles = Counter(text for each in own.values() for text in set(each))
    # A name that heads every quotation is the buyer's, or the file's.
    is_shared = len({each.constants.get("supplier") for each in alike}) == 1
    for meaning in alike:
        is_the_buyers = is_shared and meaning.survey.is_quotation and "supplier" in meaning.constants
        if is_the_buyers or lacks(meaning, "supplier"):
            names = (name_in_title(text) for text in own[meaning] if titles[text] == 1)
            if (name := next(filter(None, names), "")) and _share_rows(meaning, alike):
                meaning.constants["supplier"] = name


def name_by_files(meanings: list[Meaning], inquiry: Inquiry) -> None:
    """Like price lists that name no supplier, each in a file named like a firm, are those firms'."""
    alike = [a for a in meanings if a.using("price") and a.role == "Offers" and lacks(a, "supplier")]
    stems = {each: each.table.titles_and_file[-1] for each in alike}
    names = {each: name_in_title(stem) for each, stem in stems.items() if not _OF_A_VERSION.search(stem)}
    for meaning, name in names.items() if len(set(names.values()) - {""}) >= max(len(alike), 2) else ():
        if _share_rows(meaning, alike) and not inquiry.told(f"supplier:{meaning.table.id}"):
            meaning.constants["supplier"] = name
            text = f"By its file's name, these are the prices of {name}."
            inquiry.note(meaning.table.place, text, "assumption")


def _leave_out_own_forms(meanings: list[Meaning]) -> set[Meaning]:
    """Beside a comparison of the bidders, a priced copy of its lines that names no firm is the buyer's."""
    offers, forms = [each for each in meanings if each.role == "Offers"], set()
    comparisons = [each for each in offers if each.runs_across("supplier")]
    unnamed = (each for each in offers if lacks(each, "supplier") and each.using("demand"))
    for meaning in (each for each in unnamed if _share_rows(each, comparisons)):
        may_be_a_firm = bool(name_in_title(meaning.table.grid.name))
        for use in (a for a in meaning.using("price") + meaning.using("total") if not a.profile.told):
            use.leave_out(_NO_FIRM, is_doubtful=may_be_a_firm and use.profile.filled)
            forms.add(meaning)
    return forms


def name_in_title(title: str) -> str:
    name = " ".join(_BESIDE_A_NAME.sub("", title).split()).strip(" -–")
    is_a_heading = clues.is_a_heading(name) or clues.hints_at_a_heading(name)
    is_paperwork = is_a_heading or _UNNAMED_SHEET.fullmatch(name)
    return "" if is_paperwork or clues.topic_of([name]) or ":" in name or is_period(name) else name


def _share_rows(meaning: Meaning, others: list[Meaning]) -> bool:
    """Sheets for different suppliers name the same products; sheets for different ranges do not."""

    def names(each: Meaning) -> set[str]:
        return {name for use in each.using("product") + each.using("criterion") for name in use.profile.names}

    return any(names(meaning) & names(other) for other in others if other is not meaning)


def lacks(meaning: Meaning, key: str) -> bool:
    return not (meaning.using(key) or meaning.runs_across(key) or key in meaning.constants)
