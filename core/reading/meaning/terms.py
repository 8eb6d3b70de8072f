"""The terms that a bid states in words: in a title, a footnote, or a remark beside a price."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ...data.text.numbers import exact
from ..inquiry import Inquiry
from ..kinds import TERMS
from ..recipe import Term
from ..values.units import plain
from ..values.wording import (
    amount_of,
    incoterm_in,
    money_in,
    payment_days_in,
    share_in,
    speaks_of_money,
    terms_in,
)
from .meaning import Meaning
from .passages import Passage, Suppliers

_OPTIONS = ("Count them", "Leave them out")
_DESCRIBING = ("incoterm", "payment days")
_REBATE = re.compile(r"rebate|bonus|discount|rabatt|remise|descuento|sconto")
_ON_CONDITION = re.compile(r"rebate|bonus|\b(if|when|over|above|exceed\w*|from|ab)\b")


def propose_terms(
    passages: list[Passage], suppliers: Suppliers, inquiry: Inquiry
) -> list[tuple[Passage, Term | None]]:
    """Adds them to the recipes. Returns the other passages, each with the term that it may be."""
    homes: defaultdict[str, list[Meaning]] = defaultdict(list)
    for meaning, names in suppliers.by_table.items():
        for name in names:
            homes[name].append(meaning)
    found: defaultdict[Meaning, dict[tuple[str, ...], Term]] = defaultdict(dict)
    others: list[tuple[Passage, Term | None]] = []
    for passage in passages:
        own = homes.get(_whose(passage))
        terms, taken = _read(passage, own, found, inquiry) if own else ([], [])
        if terms != taken or not _explain(taken, passage):
            others.append((passage, next((each for each in terms if each not in taken), None)))
    for meaning in (each for each in suppliers.by_table if each.said.terms is None):
        meaning.recipe = replace(meaning.recipe, terms=tuple(found[meaning].values()))
    return others


def _whose(passage: Passage) -> str:
    return "" if passage.named[1:] else next(iter(passage.named), passage.quoter)


def _explain(terms: list[Term], passage: Passage) -> bool:
    """An Incoterm leaves over what else the passage says of money."""
    return any(each.meaning not in _DESCRIBING or not speaks_of_money(passage.text) for each in terms)


def _read(
    passage: Passage, own: list[Meaning], found: dict[Meaning, dict[tuple[str, ...], Term]], inquiry: Inquiry
) -> tuple[list[Term], list[Term]]:
    """The terms that it may state, and those of them that are accounted for."""
    home, where = _home(passage, own)
    terms = [each for each in _stated(passage, where) if not _is_given(each, own)]
    new = [each for each in terms if found[home].get(_key(each), each).value == each.value]
    if offered := _offered(passage, where, home):
        terms, new = [*terms, offered], [*new, offered] if _is_taken(offered, home, inquiry) else new
    if home.said.terms is not None:
        return terms, [each for each in terms if _key(each) in map(_key, home.said.terms)]
    for term in _counted(new, passage, inquiry):
        found[home].setdefault(_key(term), term)
    return terms, new


def _home(passage: Passage, own: list[Meaning]) -> tuple[Meaning, Term]:
    """The table whose recipe takes its terms, and a blank term at its cell."""
    where, place = Term("", 0.0, _whose(passage)), passage.place
    home = next((each for each in own if each.table.place[:2] == place[:2]), None)
    return (home, replace(where, row=place.row - 1, column=place.column - 1)) if home else (own[0], where)


def _key(term: Term) -> tuple[str, ...]:
    return term.meaning, term.supplier, term.product, str(term.from_spend), term.lots


def _is_given(term: Term, own: list[Meaning]) -> bool:
    """A table's own figure wins."""
    recipes = (each.recipe for each in own)
    return any(each.using(term.meaning) or term.meaning in (row.use for row in each.rows) for each in recipes)


def _stated(passage: Passage, where: Term) -> Iterator[Term]:
    text = passage.without_names
    for meaning, figure in terms_in(text) or terms_in(
        f"{passage.heading}: {text}" if passage.heading else ""
    ):
        term = replace(where, meaning=meaning, value=amount_of(figure), currency=figure.measure.currency)
        if meaning != "min order" or passage.product:
            yield replace(term, product=passage.product if meaning == "min order" else "")
    if incoterm := incoterm_in(text):
        yield replace(where, meaning="incoterm", value=incoterm)
    if days := payment_days_in(text):
        yield replace(where, meaning="payment days", value=days)


def _offered(passage: Passage, where: Term, home: Meaning) -> Term | None:
    """A discount has conditions that only the buyer can judge, so it counts only when they say so."""
    said, share = plain(passage.text), share_in(passage.text)
    if not (share and share < 1 and _REBATE.search(said)) or passage.product:
        return None
    if not _ON_CONDITION.search(said):
        return replace(where, meaning="discount", value=share)
    lots = ", ".join(
        dict.fromkeys(name for row in home.lines for name in home.texts(row, "lot") if plain(name) in said)
    )
    term = replace(where, meaning="rebate", value=share, lots=lots)
    spend = money_in(passage.text)[:1]
    return (
        replace(term, from_spend=amount_of(spend[0]), currency=spend[0].measure.currency) if spend else term
    )


def _is_taken(term: Term, home: Meaning, inquiry: Inquiry) -> bool:
    """Also where the project already has that rebate, from an earlier round."""
    said = plain(inquiry.told(f"{term.meaning}:{term.supplier}") or "")
    return said in ("count", "yes") or home.survey.known.has(term.meaning, f"{term.supplier} {term.value}")


def _counted(terms: list[Term], passage: Passage, inquiry: Inquiry) -> list[Term]:
    if not (priced := [each for each in terms if each.meaning not in (*_DESCRIBING, "rebate", "discount")]):
        return terms
    read = " and ".join(f"{TERMS[each.meaning].lower()} {exact(float(each.value))}" for each in priced)
    text = f"“{passage.text[:120]}” is read as a term of {terms[0].supplier}: {read}."
    answer = inquiry.assume(f"stated terms:{passage.place.file}", passage.place, text, *_OPTIONS)
    return [each for each in terms if answer == _OPTIONS[0] or each not in priced]
