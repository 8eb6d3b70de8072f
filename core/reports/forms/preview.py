"""The first lines of a form, as a page shows them."""

from ...reading.forms import fields
from ..documents.paper import PREVIEWED, Block, Paper, Table, Text, cell_text, lines_left_out
from .layout import Form


def form_preview(form: Form) -> Paper:
    """The cells to fill in after the price are only named, since they do not fit on a screen."""
    shown, (first, *others) = form.shown, form.asked
    prices = (fields.LAST_PRICE, fields.FEEDBACK["winning price"], first.name)
    rows = [
        [
            cell_text(cell, name in prices)
            for name, cell in (
                *((n, line.shown.get(n)) for n in shown),
                (first.name, line.answers.get(first)),
            )
        ]
        for line in form.lines[:PREVIEWED]
    ]
    asked = [
        each.name if each.name[:2].isupper() else each.name.lower()
        for each in (*form.terms, *fields.REBATE_FIELDS[:1], *others)
        if each is not fields.REMARKS
    ]
    facts = (f"{label}: {text}" for label, text in form.facts.items() if text and label != fields.REFERENCE)
    blocks: list[Block] = [
        Text(form.kind, "title"),
        Text(" · ".join(facts)),
        Text(f"It also asks for: {', '.join(dict.fromkeys(asked))}.", "quiet"),
        Table([*shown, first.name], rows, (fields.QUANTITY, *prices)),
    ]
    return Paper(form.kind, [*blocks, *lines_left_out(len(form.lines))])
