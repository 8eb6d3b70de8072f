"""Bidders whom the buyer has ruled out: in a heading, a row of statuses, or a note on any sheet."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ...data.messages import Place
from ...data.names import core_words
from ..cells.grid import Grid, text_of
from ..inquiry import Inquiry
from ..tables.headings import read_heading
from ..values.statuses import (
    is_bare_status,
    is_yes_or_no,
    is_yes_or_no_status,
    mentions_an_end,
    says_rejected,
    standing_of,
)
from .meaning import Meaning
from .profile import Profile

NOT_VALID = "The bid is marked as not valid."
_STATUS = re.compile(r"status|result|outcome|decision|eligib|responsive|complian", re.IGNORECASE)
_REMARK = re.compile(r"remark|comment|\bnotes?\b", re.IGNORECASE)
MARK = r"(\*+|\^+|†+|‡+|#+(?!\s*\d)|[¹²³⁴]|\([a-d1-4]\)|\[[a-d1-4]\])"
_FOOTNOTE_MARK = re.compile(r"^[*^†‡]+|[*^†‡¹²³⁴]+$")
_CLAUSES = re.compile(
    r"(?<=\w{3})(?<!Inc|Ltd|orp|ros)\.\s|;|\b(?:so|but|thus|therefore|because|as|since|while)\b"
)
_OPTIONS = ("Leave the bid out", "Count it all the same")
_LONGEST_SUMMARY, _ROWS_OF_CHECKS = 300, 30
Name = tuple[str, ...]


def without_footnote_mark(name: str) -> str:
    return _FOOTNOTE_MARK.sub("", name).strip() or name


def find_rejected(grids: Sequence[Grid], meanings: list[Meaning], inquiry: Inquiry) -> None:
    """Leaves out the columns of such bidders, and tells each table whose rows to leave out."""
    bids = [each for each in meanings if each.role == "Offers" and not each.said.confirmed]
    names = {name_words(name): name for each in bids for name in bidders_in(each) if name_words(name)}
    places = dict(_in_comparisons(bids))
    for grid in grids:
        if not grid.hidden:
            places |= dict(_on_sheet(grid, names, meanings))
    for name, place in places.items():
        shown = names.get(name, " ".join(name))
        text = f"The bid of {shown} is marked as not valid, and is left out."
        if inquiry.assume(f"rejected:{shown}", place, text, *_OPTIONS) == _OPTIONS[0]:
            for meaning in bids:
                _leave_out(meaning, name)


def name_words(text: str) -> Name:
    return core_words(re.sub(rf"(?:\s*{MARK})+$", "", " ".join(text.split())))


def bidders_in(meaning: Meaning) -> list[str]:
    down = [name for use in meaning.using("supplier") for name in use.profile.names[:_LONGEST_SUMMARY]]
    across = [use.across["supplier"] for use in meaning.values if "supplier" in use.across]
    return [*down, *across, *filter(None, [meaning.constants.get("supplier")])]


def _leave_out(meaning: Meaning, name: Name) -> None:
    meaning.rejected.update(each for each in bidders_in(meaning) if name_words(each) == name)
    for use in meaning.values:
        is_theirs = (use.across.get("supplier") or meaning.constants.get("supplier")) in meaning.rejected
        if is_theirs and use.field != "demand" and not use.profile.said:
            use.leave_out(NOT_VALID)


def _in_comparisons(meanings: list[Meaning]) -> Iterator[tuple[Name, Place]]:
    for meaning in meanings:
        table = meaning.survey.table
        bids = [use for use in meaning.values if "supplier" in use.across]
        lines = {row: line for row in table.body[-40:] if bids and not (line := table.line(row)).figures}
        for use in bids:
            at, name = use.profile.index, name_words(use.across["supplier"])
            if any(map(says_rejected, use.profile.labels)) or any(
                map(is_bare_status, use.profile.labels[:-1])
            ):
                yield name, use.profile.place
            for row, line in lines.items():
                first = min(line.cells)
                label = text_of(line.cells[first]) if first < table.first_value else ""
                if _rules_out(label, text_of(line.cells.get(at, ""))):
                    yield name, table.grid.place(row, at)


def _rules_out(label: str, said: str) -> bool:
    """In a row of words below the bids."""
    if is_yes_or_no(said):
        return is_yes_or_no_status(label, "Offers") and standing_of(said, label) == "dead"
    if _STATUS.search(label) and standing_of(said) == "dead":
        return True
    is_a_remark = not label or _STATUS.search(label) or _REMARK.search(label)
    return bool(is_a_remark) and (mentions_an_end(said) or is_bare_status(said))


def _names_products(meaning: Meaning) -> list[Profile]:
    """Also in a table that is left out, where a cancelled order says nothing of its supplier's bid."""
    if meaning.role:
        return [use.profile for use in meaning.using("product")]
    return meaning.survey.keys["product"] if meaning.survey.down("product") else []


def _on_sheet(grid: Grid, names: dict[Name, str], meanings: list[Meaning]) -> Iterator[tuple[Name, Place]]:
    """In the rows that are about a bidder as a whole, and not about one product."""
    lines = [each for each in meanings if each.survey.table.grid is grid and _names_products(each)]
    own = {row for each in lines for row in each.survey.table.body[:-40]}
    product_columns = {profile.index for each in lines for profile in _names_products(each)}
    rows = [row for row in range(len(grid.rows)) if row not in own][-_LONGEST_SUMMARY:]
    texts = {
        row: {at: text for at, cell in enumerate(grid.rows[row]) if (text := text_of(cell))} for row in rows
    }
    notes = _footnotes([list(cells.values()) for cells in texts.values()])
    data = {row for each in lines for row in each.survey.table.body}
    for row, cells in texts.items():
        if row in data and len(cells) > 2 and product_columns.intersection(cells):
            continue
        named = {at: name for at, text in cells.items() if (name := name_words(text)) in names}
        for at, name in named.items():
            theirs = [cells[at]] if len(named) > 1 else list(cells.values())
            marks = [mark for text in theirs for mark in marks_of(text)]
            remarks = [text for text in theirs if text != cells[at] and not read_heading(text).sure]
            if any(map(notes.get, marks)) or any(
                says_rejected(each) or is_bare_status(each) for each in remarks
            ):
                yield name, grid.place(row, at)
        for at, name in named.items() if len(named) > 1 and not lines else ():
            below = (texts.get(each, {}).get(at, "") for each in range(row + 1, row + _ROWS_OF_CHECKS))
            if any(says_rejected(text) and is_bare_status(text) for text in below):
                yield name, grid.place(row, at)
        if not named and len(cells) <= 2:
            yield from ((name, grid.place(row)) for name in _named_in(" ".join(cells.values()), names))


def _footnotes(rows: list[list[str]]) -> dict[str, bool]:
    """Whether each mark rules a bid out. Where a sheet explains one mark twice, the first holds."""
    notes: defaultdict[str, list[bool]] = defaultdict(list)
    for cells in rows:
        if 0 < len(cells) <= 2 and (found := re.match(rf"{MARK}[\s=:-]*(\w.*)", " ".join(cells), re.DOTALL)):
            notes[found[1]].append(mentions_an_end(found[2]))
    return {mark: said[0] for mark, said in notes.items()}


def marks_of(text: str) -> list[str]:
    ending = re.search(rf"(?:{MARK}\s*)+$", text) or re.match(r"[*^†‡]+", text)
    return re.findall(MARK, ending[0]) if ending else []


def _named_in(remark: str, names: dict[Name, str]) -> list[Name]:
    """In a clause such as "The bid of Acme was rejected": those before the verdict, or else the one after."""
    found = []
    for clause in filter(says_rejected, _CLAUSES.split(remark)):
        words = clause.split()
        stops = (stop for stop in range(len(words)) if says_rejected(" ".join(words[:stop])))
        verdict = next(stops, len(words))
        before, after = (
            names_mentioned(" ".join(part), names) for part in (words[:verdict], words[verdict:])
        )
        found += before or (after if len(after) == 1 else [])
    return found


def names_mentioned(text: str, names: Iterable[Name]) -> list[Name]:
    words = f" {' '.join(core_words(f'{text} .'))} "
    return [name for name in names if len("".join(name)) > 2 and f" {' '.join(name)} " in words]
