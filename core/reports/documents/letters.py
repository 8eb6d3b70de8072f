"""An award or a regret letter for each bidder. It is made from that bidder's own offers alone."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...analysis.ordering.supplier_orders import Line, SupplierOrder
from ...analysis.reasons.award import Award
from ...data.names import fold
from ...data.text.numbers import exact, money, money_symbol, number, percent, price
from ...data.text.words import counted, listing
from ...reading.forms.need import Need, NeedLine
from ..findings.headline import horizon
from .decision import Decision, Sender
from .paper import Block, Paper, Table, Text

_MOST_LINES, _MOST_NAMED = 150, 25
Lost = dict[str, list[NeedLine]]
"""By the reason, which is empty where none is given."""
_FIGURES = ("Quantity", "Price", "Amount")


@dataclass(frozen=True)
class Letter:
    supplier: str
    won: int
    bid: int
    """Counts of lines."""
    paper: Paper

    @property
    def kind(self) -> str:
        return "Award" if self.won else "Regret"

    @property
    def file_name(self) -> str:
        return f"{self.kind} letter {self.supplier}.docx"


def letters(decision: Decision, sender: Sender, *, with_reasons: bool = True) -> list[Letter]:
    """The winners come first. A supplier that we know only from past purchases has not bid, and gets none."""
    problem, need, award = decision.plan.problem, Need(decision.dataset), Award(decision.plan)
    orders, products, found = decision.orders(sender), problem.products, []
    needed = [
        need.lines[fold(item), fold(site)] for item, site in zip(products.item, products.site, strict=True)
    ]
    for supplier in np.flatnonzero(~problem.suppliers.internal):
        name, offers = problem.suppliers.names[supplier], np.flatnonzero(problem.offers.supplier == supplier)
        bids = [
            o for o in offers.tolist() if need.last_price(name, needed[problem.offers.product[o]]) is not None
        ]
        own = [order for order in orders if order.supplier == name]
        won = {line.offer for order in own for line in (*order.lines, *order.forecast)}
        lost: Lost = defaultdict(list)
        for offer in (each for each in bids if each not in won):
            reason = award.reason_for_bidder(offer) if with_reasons and not decision.chosen else ""
            lost[reason].append(needed[problem.offers.product[offer]])
        if bids:
            body = _awarded(decision, own, lost) if own else _regretted(lost)
            paper = _letter(decision, sender, name, "Award" if own else "Outcome", body)
            found.append(Letter(name, len(won), len(won | set(bids)), paper))
    return sorted(found, key=lambda letter: not letter.won)


def _letter(decision: Decision, sender: Sender, supplier: str, subject: str, body: Iterable[Block]) -> Paper:
    company, term = sender.company or "[Our company]", horizon(decision.plan.problem)
    tender = sender.tender or f"supply for {term}"
    blocks = [
        Text(company, "title"),
        Text(f"\n{supplier}\n\n{decision.day}"),
        Text(f"{subject} of our tender: {tender}", "lead"),
        Text("Dear Sir or Madam,"),
        *body,
        Text(f"Yours faithfully,\n\n\n{sender.person or '[Name]'}\n{company}"),
    ]
    return Paper(f"{subject} of our tender", blocks)


def _awarded(decision: Decision, orders: Sequence[SupplierOrder], lost: Lost) -> Iterator[Block]:
    yield Text(
        "Thank you for your bid. We are pleased to award you the following, at the prices that you gave."
    )
    for order in orders:
        yield from _won(order)
    terms = {"Delivery": orders[0].incoterm, "Payment": orders[0].payment}
    yield from (Text(f"{name}: {text}", "bullet") for name, text in terms.items() if text)
    yield from (Text(text, "bullet") for text in _rebates(decision, orders[0].supplier))
    if lost:
        yield Text("We could not award you the rest of your bid.")
        yield from _lost(lost)
    yield Text(
        "The quantities are what we expect to need. This letter is not an order: our orders will follow. "
        "Please confirm that you accept the award on these terms."
    )


def _won(order: SupplierOrder) -> Iterator[Block]:
    """All periods at one price share a row."""
    joined: dict[tuple[int, float], Line] = {}
    for line in (*order.lines, *order.forecast):
        key = line.offer, line.price + line.freight
        joined[key] = replace(line, quantity=line.quantity + joined[key].quantity) if key in joined else line
    lines, symbol = sorted(joined.values(), key=lambda line: line.offer), money_symbol(order.currency)
    rows = [
        (
            *(line.item, line.description, line.site, exact(line.quantity), line.unit),
            *(price(line.price + line.freight, order.currency), symbol + number(line.amount, 2)),
        )
        for line in lines[:_MOST_LINES]
    ]
    if rest := lines[_MOST_LINES:]:
        amount = symbol + number(sum(line.amount for line in rest), 2)
        rows.append((counted(len(rest), "more line"), "As on our order", "", "", "", "", amount))
    rows.append(("Total", "", "", "", "", "", symbol + number(sum(line.amount for line in lines), 2)))
    headings = ("Item", "Description", "Site", "Quantity", "Unit", "Price", "Amount")
    yield Table(headings, rows, _FIGURES, has_total=True).without_empty_columns()
    marks = {
        "are after your quantity discounts": any(line.discount for line in lines),
        "include your carriage": any(line.freight for line in lines),
        "are what we have paid so far where you gave none": any(line.is_past_price for line in lines),
    }
    if said := [text for text, holds in marks.items() if holds]:
        yield Text(f"The prices {listing(said)}.", "quiet")


def _rebates(decision: Decision, supplier: str) -> Iterator[str]:
    """One for whole lots is left out unless the award earns it."""
    problem = decision.plan.problem
    for rebate, back in zip(problem.rebates, decision.outcome.rebates, strict=True):
        if problem.suppliers.names[rebate.supplier] == supplier and (back or not rebate.lots):
            lots = f" on {listing(rebate.lots)}" if rebate.lots else ""
            least = money(rebate.from_spend, problem.settings.currency)
            start = f", once our purchases reach {least}" if rebate.from_spend else ""
            yield f"Rebate, as you offered: {percent(rebate.rate, 2)}{lots}{start}"


def _regretted(lost: Lost) -> Iterator[Block]:
    yield Text(
        "Thank you for your bid, and for the work that went into it. We regret that it was not successful."
    )
    yield from _lost(lost)
    yield Text("We would welcome your bid in our next tender.")


def _lost(lost: Lost) -> Iterator[Block]:
    if any(lost):
        rows = [(_item_list(lines), reason) for reason, lines in lost.items()]
        yield Table(("Not awarded", "Why"), rows[:_MOST_LINES])


def _item_list(lines: Sequence[NeedLine]) -> str:
    sites: dict[str, list[str]] = {}
    for line in lines:
        sites.setdefault(f"{line.item} {line.description}".strip(), []).append(line.site)
    items = [f"{item} ({', '.join(named)})" if any(named) else item for item, named in sites.items()]
    rest = [f"and {counted(len(items) - _MOST_NAMED, 'more item')}"] if items[_MOST_NAMED:] else []
    return "\n".join([*items[:_MOST_NAMED], *rest])
