"""The form on which a supplier bids. It holds nothing about a rival, and no price that we pay today."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from statistics import mode

from ...data.dataset import Value
from ...data.given import as_quoted, figure_of, name_in
from ...data.names import fold
from ...reading.forms import fields
from ...reading.forms.fields import Field
from ...reading.forms.need import Need, NeedLine
from .asking import described, open_fields, with_reference
from .layout import Form, Line

_REBATES = 3


@dataclass(frozen=True)
class Request:
    """What all the forms of a round share."""

    tender: str = ""
    round: int = 1
    reply_by: str = ""
    every_line: bool = True
    """Otherwise a supplier who has bid is asked only for the items that it bid for."""


@dataclass(frozen=True)
class Hints:
    """One supplier's feedback on its last bid."""

    kind: str = "none"
    by_line: Mapping[tuple[str, str], str | float] = field(default_factory=dict)
    """By `NeedLine.key`. A number is a price for our unit, in the bid's currency."""
    note: str = ""


def asked_lines(need: Need, supplier: str, request: Request) -> list[NeedLine]:
    lines = [line for line in need.lines.values() if line.quantity > 0]
    bid_for = {line.item for line in lines if need.offered(supplier, line, "price") is not None}
    return lines if request.every_line or not bid_for else [line for line in lines if line.item in bid_for]


def bid_form(need: Need, supplier: str, request: Request, hints: Hints | None = None) -> Form:
    """It starts from the supplier's own last bid, where it has made one."""
    hints, needed = hints or Hints(), asked_lines(need, supplier, request)
    bid = [line for line in needed if need.last_price(supplier, line) is not None]
    currencies = [str(need.offered(supplier, line, "currency") or need.currency) for line in bid]
    mixed = (fields.CURRENCY,) if len(set(map(fold, currencies))) > 1 else ()
    asked = (fields.PRICE, *mixed, *fields.OFFER_FIELDS, fields.EMISSION)
    lines = [_line(need, supplier, *each, hints) for each in open_fields(need, supplier, needed, asked)]
    facts = {
        fields.TENDER: request.tender,
        fields.SUPPLIER: supplier,
        fields.ROUND: str(request.round),
        fields.DELIVERY: need.delivery,
        fields.REPLY_BY: request.reply_by,
        fields.MESSAGE: hints.note,
    }
    terms: dict[Field, Value | None] = {fields.CURRENCY: mode(currencies or [need.currency])}
    terms |= {each: need.suppliers.value(each.column, supplier) for each in fields.SUPPLIER_FIELDS}
    terms[fields.REMARKS] = None
    rebates = _rebates(need, supplier) if bid else []
    rebates += [{}] * (_REBATES - len(rebates))
    return with_reference(Form(fields.BID, supplier, need.currency, facts, terms, lines, rebates), need)


def _line(need: Need, supplier: str, line: NeedLine, asked: Sequence[Field], hints: Hints) -> Line:
    unit, size = need.unit(supplier, line)
    shown = described(line, unit)
    shown |= {fields.LOT: line.lot, fields.QUANTITY: need.quantity(line, size)}
    answers: dict[Field, Value | None] = dict.fromkeys(asked)
    if need.last_price(supplier, line) is not None:
        answers = {each: _on_form(each, need.offered(supplier, line, each.column), size) for each in asked}
        if fields.CURRENCY in answers:
            answers[fields.CURRENCY] = answers[fields.CURRENCY] or need.currency
        shown[fields.LAST_PRICE] = answers[fields.PRICE]
    if hints.kind in fields.FEEDBACK:
        shown[fields.FEEDBACK[hints.kind]] = _on_form(fields.PRICE, hints.by_line.get(line.key), size)
    return Line(unit, shown, answers)


def _rebates(need: Need, supplier: str) -> list[Mapping[Field, Value | None]]:
    rows = (row for row in need.dataset.rows("Rebates") if name_in(row, "supplier") == fold(supplier))
    return [
        {each: _on_form(each, row.values.get(each.column), 1) for each in fields.REBATE_FIELDS}
        for row in rows
    ]


def _on_form(asked: Field, value: Value | None, size: float) -> Value | None:
    figure = figure_of(value)
    return value if figure is None else as_quoted(figure * asked.factor(size))
