"""A second look at whoever is cheapest, for what was said in words that we do not know."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ...data.names import core_words, has_legal_form
from ...text.words import listing
from ..cells.grid import Grid, text_of
from ..entries.entry import Entry
from ..inquiry import Inquiry, Level, flag
from ..meaning.mapping import headings_of
from ..meaning.meaning import Meaning
from ..meaning.rows import remark_columns
from ..meaning.statuses import mentions_an_end
from ..values.numbers import says_nothing

_LONGEST_TABLE, _LONGEST_NOTES, _WORDS_OF_A_SENTENCE = 5000, 300, 7
_RESERVATION = re.compile(
    r"\b(no|not|never|only|until|but|however|nicht|kein\w*|nur|pas|plus|non|niet|geen|sin|n[aã]o)\b|n't",
    re.IGNORECASE,
)
_WINS = re.compile(r"(lowest|low) (responsi\w+|bidder)|apparent low", re.IGNORECASE)
Contest = list[Entry]
"""The offers for one product, cheapest first."""


def check_winners(
    grids: Sequence[Grid], read: dict[Meaning, list[Entry]], dropped: set[Entry], inquiry: Inquiry
) -> None:
    winners: set[str] = set()
    for meaning, entries in read.items():
        if meaning.role == "Offers" and len(meaning.survey.table.body) <= _LONGEST_TABLE:
            contests = _contests([entry for entry in entries if entry not in dropped])
            winners.update(contest[0].name("supplier") for contest in contests)
            _doubt_lowest_throughout(meaning, contests, inquiry)
            _quote_remarks(meaning, contests, inquiry)
    used = {meaning.survey.table.grid for meaning in read if meaning.role}
    for grid in grids:
        if winners and grid not in used and not grid.hidden:
            _quote_sentences(grid, winners, inquiry)


def _contests(entries: list[Entry]) -> list[Contest]:
    offers: defaultdict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if isinstance(entry.values.get("price"), float):
            offers[entry.name("product")].append(entry)
    contested = (own for own in offers.values() if len({entry.name("supplier") for entry in own}) > 1)
    return [sorted(own, key=lambda entry: float(entry.values["price"])) for own in contested]


def _doubt_lowest_throughout(meaning: Meaning, contests: list[Contest], inquiry: Inquiry) -> None:
    """A buyer's target undercuts every bid, is no firm, and is usually added after the bids."""
    uses = {use.across["supplier"]: use for use in meaning.using("price") if "supplier" in use.across}
    winners = {contest[0].name("supplier") for contest in contests}
    if len(contests) < 2 or len(winners) > 1 or (name := winners.pop()) not in uses:
        return
    profile, rivals = uses[name].profile, [each for each in uses if each != name]
    if has_legal_form(name) or profile.told or meaning.survey.known.has("supplier", name):
        return
    if len(rivals) > 1 and (all(map(has_legal_form, rivals)) or name == list(uses)[-1]):
        undo = flag("column", f"{headings_of(meaning.survey.profiles)[profile]}=ignore")
        text = f"“{name}” is lowest on every line. Check that it is a bidder, and not a figure of your own."
        inquiry.note(profile.place, f"{text} To leave it out, answer {undo}.", "warning")


def _quote_remarks(meaning: Meaning, contests: list[Contest], inquiry: Inquiry) -> None:
    """What is said of the cheapest offer, and of no rival's, may be why it is cheapest."""
    for profile in (use.profile for use in remark_columns(meaning)):
        said = {
            row + 1: text
            for row, text in zip(profile.table.body, profile.written, strict=True)
            if text and not says_nothing(text)
        }
        remarks = {
            f"“{text[:80]}” (row {first.place.row})"
            for first, *rivals in contests
            if (text := said.get(first.place.row))
            and not mentions_an_end(text)
            and not any(each.place.row in said for each in rivals)
        }
        if remarks:
            text = f"The cheapest offer counts, whatever its remark says: {listing(sorted(remarks), 3)}."
            level: Level = "warning" if any(map(_RESERVATION.search, remarks)) else "assumption"
            inquiry.note(profile.place, text, level)


def _only_names_the_winner(text: str) -> bool:
    last = text.rstrip(". ").rpartition(". ")[2]
    return bool(_WINS.search(last)) and not _RESERVATION.search(last)


def _quote_sentences(grid: Grid, winners: set[str], inquiry: Inquiry) -> None:
    """Minutes on a sheet of their own may rule a bidder out in any words."""
    unquoted = {name: f" {' '.join(core_words(name))} " for name in sorted(winners) if len(name) > 2}
    for row, cells in enumerate(grid.rows[:_LONGEST_NOTES]):
        for at, text in enumerate(map(text_of, cells)):
            if len(text.split()) < _WORDS_OF_A_SENTENCE or _only_names_the_winner(text):
                continue
            words = f" {' '.join(core_words(f'{text} .'))} "
            for name in [name for name, own in unquoted.items() if own in words]:
                del unquoted[name]
                said = f"The bid of {name} counts, whatever this says: “{text[:200]}”"
                inquiry.note(grid.place(row, at), said, "warning")
