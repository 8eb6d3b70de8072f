"""Telling the user how our sums compare with the totals in their file."""

from ...data.text.numbers import number
from ...data.text.words import listing
from ..inquiry import Inquiry
from ..meaning.meaning import Meaning


def _amount(value: float) -> str:
    return number(value, 0 if round(value, 2).is_integer() else 2)


def note_totals(meaning: Meaning, inquiry: Inquiry) -> None:
    place = meaning.survey.table.grid.place()
    if agreed := [each for each in meaning.agreements if each.agrees]:
        sums = listing((f"{each.label} {_amount(each.ours)}" for each in agreed), 6)
        inquiry.note(place, f"Our sums agree with its totals: {sums}.")
    if unmet := [each for each in meaning.agreements if not each.agrees]:
        sums = listing(
            (
                f"{each.label} {_amount(each.ours)}, not {_amount(each.theirs)} ({each.place.cell})"
                for each in unmet
            ),
            4,
        )
        text = f"The lines that we read do not add up to its totals: {sums}."
        inquiry.note(place, f"{text} Check for a line that we missed, or an error in the file.", "warning")
