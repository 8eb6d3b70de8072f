"""Footnotes, summaries and minutes that were not read, and may change the plan."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..cells.grid import Grid
from ..inquiry import Inquiry
from ..meaning.clues import tax_included
from ..meaning.statuses import is_no
from ..passages import Passage, Read, Suppliers, unread_rows
from ..tables.headings import is_ordinary, words_of
from ..values.numbers import figure_in, says_nothing
from ..values.wording import has_reservation, speaks_of_terms, without_approvals
from .verdicts import Said, only_says_it_won, sets_apart

_WORDS_OF_A_SENTENCE, _MOST_QUOTED = 4, 5


def name_unread_rows(
    grids: Sequence[Grid], read: Read, suppliers: Suppliers, winners: set[str], inquiry: Inquiry
) -> None:
    """Words under each bidder in a comparison, or beside each bidder in a summary."""
    for grid in (each for each in grids if not each.hidden):
        for label, words in _by_bidder(grid, read, suppliers):
            for name in sorted(winners & words.keys()):
                said, rivals = words[name], [each.text for other, each in words.items() if other != name]
                if sets_apart(said.text, rivals or [""], label) or speaks_of_terms(said.text):
                    text = f"{label}: {said.text}" if label else said.text
                    inquiry.note(
                        said.place, f"The bid of {name} counts, whatever this says: “{text[:200]}”", "warning"
                    )


def _by_bidder(grid: Grid, read: Read, suppliers: Suppliers) -> Iterator[tuple[str, dict[str, Said]]]:
    def is_words(text: str) -> bool:
        return not (figure_in(text) or suppliers.called(text) or (says_nothing(text) and not is_no(text)))

    under = {
        (row, use.profile.index): use.across["supplier"]
        for meaning in read
        if meaning.role == "Offers" and meaning.survey.table.grid is grid
        for use in meaning.values
        if "supplier" in use.across and not meaning.survey.whose
        for row in meaning.left_out
    }
    beside: defaultdict[int, dict[str, Said]] = defaultdict(dict)
    labels: dict[int, str] = {}
    for row, cells in unread_rows(grid, read):
        words = {at: Said(grid.place(row, at), text) for at, text in cells.items() if is_words(text)}
        names = list(filter(None, map(suppliers.called, cells.values())))
        if own := {under[row, at]: said for at, said in words.items() if (row, at) in under}:
            yield next((said.text for at, said in words.items() if (row, at) not in under), ""), own
        elif len(names) == 1:
            for at, said in words.items():
                beside[at][names[0]] = said
        elif not beside:
            labels = cells
    yield from ((labels.get(at, ""), words) for at, words in beside.items())


def name_unread_passages(
    passages: list[Passage], read: Read, winners: set[str], settled: set[str], inquiry: Inquiry
) -> None:
    """A sentence about a winner may rule it out in any words. One about terms matters whoever it is about."""
    warned: dict[str, Passage] = {}
    compared = {meaning.survey.table.place[:2] for meaning in read if meaning.runs_across("supplier")}
    for passage in (each for each in passages if each.text not in settled):
        text = passage.text
        is_of_tax = passage.named and not (passage.quoter or passage.place[:2] in compared)
        if speaks_of_terms(passage.without_names) and (tax_included(text) is None or is_of_tax):
            warned.setdefault(
                f"“{text[:200]}” is not in the plan. To count it, give it a line or a column.", passage
            )
        elif (names := sorted(winners.intersection(passage.named))) and _says_something(passage):
            warned.setdefault(f"The bid of {names[0]} counts, whatever this says: “{text[:200]}”", passage)
    for text, passage in list(warned.items())[:_MOST_QUOTED]:
        inquiry.note(passage.place, text, "warning")


def _says_something(passage: Passage) -> bool:
    """More than a name, and more than that it has won."""
    last = passage.text.rstrip(". ").rpartition(". ")[2]
    if tax_included(passage.text) is not None or only_says_it_won(last):
        return False
    in_names = {word for name in passage.named for word in name.casefold().split()}
    words = [word for word in passage.text.casefold().split() if word not in in_names]
    if passage.is_title:
        return not passage.quoter and has_reservation(" ".join(words))
    is_a_label = all(map(is_ordinary, words_of(without_approvals(" ".join(words)))))
    is_a_sentence = len(words) >= _WORDS_OF_A_SENTENCE and not is_a_label
    return is_a_sentence or (bool(words) and sets_apart(" ".join(words), [""]))
