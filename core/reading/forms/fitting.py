"""Whether a form that has come back still fits the need, and which of its lines do."""

import math
from collections import Counter
from typing import NamedTuple

from ...data.names import fold
from ...data.rounds import current_round
from ...data.text.numbers import exact
from ...data.text.words import counted, listing
from ..inquiry import Inquiry
from ..values.units import size_in, unit_name
from . import fields
from .need import Need, NeedLine
from .returned import FormLine, Returned

READ, LEAVE = "Read the lines that fit", "Leave this form out"


class Fit(NamedTuple):
    line: FormLine
    needed: NeedLine
    size: float
    """Our units in one of the form's."""


def fitting_lines(form: Returned, need: Need, inquiry: Inquiry) -> list[Fit]:
    """Empty for a form that is refused, left out, or waiting for the user's word."""
    if not need.lines:
        remedy = "Add it to the project that it was made from, or upload the need list with it."
        inquiry.fault(form.place, f"This is the form of {form.supplier}, but there is no need list.", remedy)
        return []
    if not any(line.key in need.lines for line in form.lines):
        tender = form.facts.get(fields.TENDER)
        problem = (
            f"This form is for another tender{f' (“{tender}”)' if tender else ''}: we need none of its lines."
        )
        inquiry.fault(form.place, problem, "Take it out of this upload, and add it to its own project.")
        return []
    fits, differences = _compared(form, need)
    if doubt := _doubt(form, need, differences):
        key, remedy = f"form:{form.place.file}", "Send a new form from the Documents page."
        answer = inquiry.ask(key, form.place, doubt, remedy, READ, LEAVE)
        if answer:
            outcome = (
                f"{counted(len(fits), 'line')} of it were read." if answer == READ else "It was left out."
            )
            inquiry.note(form.place, f"{doubt} {outcome}", "warning")
        return fits if answer == READ else []
    return fits


def _compared(form: Returned, need: Need) -> tuple[list[Fit], list[str]]:
    """A line with another quantity still fits, since its price is for the same goods and unit."""
    fits, differences = [], []
    times = Counter(line.key for line in form.lines)
    for line in form.lines:
        needed, row = need.lines.get(line.key), line.place.cell
        if needed is None:
            differences.append(f"{row} has {' at '.join(filter(None, (line.item, line.site)))}, not needed")
        elif times[line.key] > 1:
            differences.append(f"{row} is one of {times[line.key]} for {needed.label}")
        elif (size := _size(line, needed, need, form.supplier)) is None:
            differences.append(f"{row} is in {line.unit}, where we count {needed.unit}")
        else:
            fits.append(Fit(line, needed, size))
            ours = need.quantity(needed, size)
            if form.is_bid and not math.isclose(line.quantity or 0.0, ours, rel_tol=1e-6):
                given = f"{exact(line.quantity or 0.0)} {line.unit}"
                differences.append(f"{row} has {given} of {needed.label}, where we need {exact(ours)}")
    return fits, differences


def _size(line: FormLine, needed: NeedLine, need: Need, supplier: str) -> float | None:
    quoted = need.unit(supplier, needed)
    if fold(line.unit) == fold(quoted.name):
        return quoted.size
    return size_in(unit_name(line.unit), unit_name(needed.unit))


def _doubt(form: Returned, need: Need, differences: list[str]) -> str:
    stated = form.facts.get(fields.REFERENCE, "")
    made_for, latest = stated[1:].partition("-")[0], current_round(need.dataset, form.supplier)
    details = f": {'; '.join(differences[:3])}" if differences else ""
    details += f"; and {counted(len(differences) - 3, 'more line')}" if len(differences) > 3 else ""
    if stated != form.reference_for(made_for):
        what = details or ": a line has been deleted, or a locked cell changed"
        return f"The form of {form.supplier} has been edited beyond its yellow cells{what}."
    if not form.is_bid:
        return f"The form of {form.supplier} is out of date{details}." if details else ""
    if fold(delivery := form.facts.get(fields.DELIVERY, "")) != fold(need.delivery):
        return f"This form may be for another tender: its delivery is {delivery}, and ours {need.delivery}."
    if form.round < latest:
        return f"This form is out of date: it is round {form.round}, and we have its bid of round {latest}."
    if differences or made_for != need.code:
        asked = {line.key for line in form.lines}
        absent = listing((line.label for line in need.lines.values() if line.key not in asked), 3)
        details = details or (f": it does not ask for {absent}" if absent else "")
        return f"The form of {form.supplier} is out of date, since the need has changed{details}."
    return ""
