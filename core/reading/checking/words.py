"""Words around the figures. They are quoted, with the term that they may be, for the buyer to count."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, chain

from ...data.messages import Place
from ...data.text.numbers import exact
from ...data.text.words import listing
from ..cells.grid import Grid
from ..inquiry import Inquiry, flag
from ..kinds import TERMS
from ..meaning.clues import is_estimate, mentions_a_sum
from ..meaning.meaning import Meaning
from ..meaning.passages import MARK, Passage, Suppliers, find_passages
from ..recipe import Term
from ..tables.headings import is_ordinary, words_of
from ..values import wording
from ..values.numbers import says_nothing
from ..values.statuses import is_bare_status, is_yes_or_no, says_in_stock, says_rejected, standing_of
from ..values.tax import tax_included
from ..values.units import plain
from ..values.wording import CARRIAGE, amount_of, speaks_of_money

_MOST_QUOTED = 5
_AGAINST = re.compile(
    r"(?i)\b(no|not|never|only|out|\w+n['’]t|discont\w+|cancel\w*|obsolete|nicht|kein\w*)\b"
)
_CLAUSES = re.compile(
    r"(?<=\w{3})(?<!Inc|Ltd|orp|ros)\.\s|;|\b(?:so|but|thus|therefore|because|as|since|while)\b"
)
_REBATE = re.compile(r"rebate|bonus|discount|rabatt|remise|descuento|sconto")
_ON_CONDITION = re.compile(r"rebate|bonus|\b(if|when|over|above|exceed\w*|from|ab)\b")
_DESCRIBING = ("incoterm", "payment days")
"""These change no price, and so are taken unasked."""
_STATED = ("Count them", "Leave them out")
_REJECTED = ("Leave the bid out", "Count it all the same")


def quoted(texts: list[str]) -> str:
    return listing((f"“{text[:120]}”" for text in dict.fromkeys(texts)), 4)


def check_words(files: Sequence[Sequence[Grid]], meanings: list[list[Meaning]], inquiry: Inquiry) -> set[str]:
    """Adds the terms that count to the recipes. Returns the suppliers whose bids do not."""
    suppliers, rejected, unread = Suppliers(list(chain(*meanings))), set(), []
    passages = (find_passages(*own, suppliers) for own in zip(files, meanings, strict=True))
    for passage in chain(*passages):
        whose = "" if passage.named[1:] else next(iter(passage.named), passage.quoter)
        own = [each for each, names in suppliers.by_table.items() if whose in names]
        turned_down = _turned_down(passage, suppliers) if own or passage.named[1:] else []
        for name in turned_down:
            text = f"The bid of {name} is marked as not valid, and is left out."
            if inquiry.assume(f"rejected:{name}", passage.place, text, *_REJECTED) == _REJECTED[0]:
                rejected.add(name)
        if not turned_down and not (own and _offer_terms(passage, whose, own, inquiry)):
            unread.append(passage)
    _quote_remarks([each for each in unread if each.heading and not _is_plain(each.text)], inquiry)
    if suppliers.by_table:
        _quote_notes([each for each in unread if not each.heading and _may_matter(each)], inquiry)
    return rejected


def _turned_down(passage: Passage, suppliers: Suppliers) -> list[str]:
    """Of several that it names, those before the verdict in its clause, or else the only one after it."""
    if not passage.named[1:]:
        return list(passage.named) if _turns_down(passage) else []
    names = []
    for clause in filter(says_rejected, _CLAUSES.split(passage.text)):
        verdict = next(filter(says_rejected, accumulate(clause.split(), "{} {}".format)), clause)
        in_all = suppliers.within(clause)
        names += suppliers.within(verdict) or in_all * (len(set(in_all)) == 1)
    return list(dict.fromkeys(names))


def _turns_down(passage: Passage) -> bool:
    label, _, said = passage.without_names.rpartition(": ")
    is_dead = standing_of(said, label) == "dead" and (is_yes_or_no(said) or is_bare_status(said))
    return not passage.product and (says_rejected(passage.text) or is_dead)


def _offer_terms(passage: Passage, whose: str, own: list[Meaning], inquiry: Inquiry) -> bool:
    """Whether its terms account for it. A table's own figure wins over one in words."""
    place, where = passage.place, Term("", 0.0, whose)
    if home := next((each for each in own if each.table.place[:2] == place[:2]), None):
        where = replace(where, row=place.row - 1, column=place.column - 1)
    home, given = home or own[0], {use.meaning for each in own for use in each.recipe.columns}
    given.update(row.use for each in own for row in each.recipe.rows)
    terms = [each for each in _stated(passage, where) if each.meaning not in given]
    terms += _taken_off(passage, where, home)
    for term in terms:
        _offer(term, passage, home, inquiry)
    return any(each.meaning not in _DESCRIBING or not speaks_of_money(passage.text) for each in terms)


def _offer(term: Term, passage: Passage, home: Meaning, inquiry: Inquiry) -> None:
    """A rebate that the project has from an earlier round counts again."""
    name, terms = TERMS[term.meaning].lower(), home.recipe.terms or ()
    is_a_share = term.meaning in ("rebate", "discount")
    key = f"{term.meaning}:{term.supplier}" if is_a_share else f"stated terms:{passage.place.file}"
    said = "count" if term.meaning in _DESCRIBING else plain(inquiry.told(key) or "")
    if not (said or is_a_share or inquiry.corrections.is_watched or home.said.terms is not None):
        text = (
            f"“{passage.text[:120]}” is read as a term of {term.supplier}: {name} {exact(float(term.value))}."
        )
        said = plain(inquiry.assume(key, passage.place, text, *_STATED))
    counts = said.startswith(("count", "yes", "1"))
    counts = counts or home.survey.known.has(term.meaning, f"{term.supplier} {term.value}")
    twin = next((each for each in terms if _subject(each) == _subject(term)), None)
    if counts and not twin and home.said.terms is None:
        home.recipe = replace(home.recipe, terms=(*terms, term))
    elif term.meaning not in _DESCRIBING and not (twin and (home.said.terms or twin.value == term.value)):
        advice = f"To count it as the {name} of {term.supplier}, answer {flag('answer', f'{key}=count')}."
        text = f"“{passage.text[:200]}” is not in the plan. {advice}"
        inquiry.note(passage.place, text, "info" if said and not counts else "warning", term)


def _subject(term: Term) -> tuple[object, ...]:
    return term.meaning, term.supplier, term.product, term.from_spend, term.lots


def _stated(passage: Passage, where: Term) -> Iterator[Term]:
    text = passage.without_names
    for meaning, figure in wording.terms_in(text) or wording.terms_in(f"{passage.heading}: {text}"):
        term = replace(where, meaning=meaning, value=amount_of(figure), currency=figure.measure.currency)
        if meaning != "min order" or passage.product:
            yield replace(term, product=passage.product if meaning == "min order" else "")
    if incoterm := wording.incoterm_in(text):
        yield replace(where, meaning="incoterm", value=incoterm)
    if days := wording.payment_days_in(text):
        yield replace(where, meaning="payment days", value=days)


def _taken_off(passage: Passage, where: Term, home: Meaning) -> list[Term]:
    said, share = plain(passage.text), wording.share_in(passage.text)
    if not (share and share < 1 and _REBATE.search(said)) or passage.product:
        return []
    if not _ON_CONDITION.search(said):
        return [replace(where, meaning="discount", value=share)]
    lots = (name for row in home.lines for name in home.texts(row, "lot") if plain(name) in said)
    term = replace(where, meaning="rebate", value=share, lots=", ".join(dict.fromkeys(lots)))
    if spend := wording.money_in(passage.text):
        term = replace(term, from_spend=amount_of(spend[0]), currency=spend[0].measure.currency)
    return [term]


def _quote_remarks(passages: list[Passage], inquiry: Inquiry) -> None:
    """A few remarks in a column are exceptions, whereas many only describe their lines."""
    columns: defaultdict[Place, list[Passage]] = defaultdict(list)
    for passage in passages:
        columns[passage.place._replace(row=0)].append(passage)
    for own in columns.values():
        telling = [each for each in own if len(own) <= _MOST_QUOTED or _is_telling(each.text)]
        said = quoted([each.text for each in telling or own])
        text = f"These lines count, whatever “{own[0].heading}” says of them: {said}."
        inquiry.note((telling or own)[0].place, text, "warning" if telling else "info")


def _quote_notes(passages: list[Passage], inquiry: Inquiry) -> None:
    sheets: defaultdict[Place, list[Passage]] = defaultdict(list)
    for passage in passages:
        sheets[Place(*passage.place[:2])].append(passage)
    for sheet, own in sheets.items():
        for passage in own[:_MOST_QUOTED]:
            whose = f" It is said of {listing(passage.named)}." if re.match(MARK, passage.text) else ""
            text = f"“{passage.text[:200]}” is not in the plan.{whose if passage.named else ''}"
            inquiry.note(passage.place, text, "warning")
        if rest := [passage.text for passage in own[_MOST_QUOTED:]]:
            inquiry.note(sheet, f"More text is not in the plan: {quoted(rest)}.", "warning")


def _is_telling(text: str) -> bool:
    return speaks_of_money(text) or bool(_AGAINST.search(text)) or says_rejected(text)


def _is_plain(text: str) -> bool:
    """It says that all is in order."""
    is_fine = says_in_stock(text) or standing_of(text) == "live" or (says_nothing(text) and text != "No")
    return is_fine and len(text.split()) < 3 and not speaks_of_money(text)


def _may_matter(passage: Passage) -> bool:
    """It speaks of money other than a total, is a footnote, or says something of one of several bidders."""
    text = passage.without_names
    is_a_sum = mentions_a_sum(text) and not re.search(rf"(?i)%|^total ({CARRIAGE})|not in", text)
    is_a_sum = is_a_sum or is_estimate(text)
    if speaks_of_money(text):
        return bool(re.search(r"[^\W\d]{3}", text)) and not is_a_sum and tax_included(text) is None
    is_a_footnote = bool(re.match(rf"{MARK}\s*\w", text))
    if says_rejected(passage.text):
        return bool(passage.named) or not (is_a_footnote or passage.is_title or passage.quoter)
    if passage.is_title or passage.quoter or (is_a_sum and (is_a_footnote or not passage.named)):
        return False
    return is_a_footnote or (bool(passage.named) and _says_something(text))


def _says_something(text: str) -> bool:
    has_more = ":" in text or len(text) < 5 or not all(map(is_ordinary, words_of(text)))
    return has_more and bool(re.search(r"[^\W\d]{2}", text)) and not _is_plain(text.rpartition(": ")[2])
