"""Words that were not read, and may change the plan.

We cannot know every word for "withdrawn" or "sold out". But we can see where the file says something of the
cheapest offer that it does not say of its rivals, or speaks of money or packs beside a price.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...data.messages import Place
from ...data.names import fold
from ...text.words import listing
from ..cells.grid import Grid, text_of
from ..entries.entry import Entry
from ..inquiry import Inquiry, Level
from ..meaning.clues import tax_included
from ..meaning.meaning import Meaning, Use
from ..meaning.ruled_out import remark_columns, unused_columns
from ..meaning.statuses import (
    has_no_stock,
    is_a_standing,
    is_no,
    is_yes_or_no,
    mentions_an_end,
    says_in_stock,
    standing_of,
)
from ..passages import Passage, Read, Suppliers, unread_rows
from ..tables.headings import is_ordinary, words_of
from ..values.numbers import figure_in, says_nothing
from ..values.wording import (
    has_reservation,
    is_like_a_verdict,
    speaks_of_a_pack,
    speaks_of_terms,
    without_approvals,
)
from .winners import Contest

_WORDS_OF_A_SENTENCE, _MOST_QUOTED, _MOST_CONTESTS = 4, 5, 2000
_WINS = re.compile(
    r"(lowest|low|successful|winning|preferred) (responsi\w+|bid|tender|quote|supplier)|apparent low|\bl-?1\b"
    r"|\baward|recommend|\bselected\b",
    re.IGNORECASE,
)
_OF_A_FAULT = re.compile(r"exception|deviation|\blate\b|irregular|conflict", re.IGNORECASE)
_COLLECTED = re.compile(r"\b(exw|ex.?works|fca|fob|collect\w*|pick.?up)\b", re.IGNORECASE)
_DELIVERED = re.compile(r"\b(ddp|dap|delivered|fob dest\w*|frei haus)\b", re.IGNORECASE)
_SIZE = re.compile(r"(pack |unit )?size|format|contents?", re.IGNORECASE)


class _Said(NamedTuple):
    place: Place
    text: str


def _is_fine(text: str) -> bool:
    is_live = is_a_standing(text) and standing_of(text) in ("live", "open")
    return is_live or says_in_stock(text) or (is_yes_or_no(text) and not is_no(text))


def _sets_apart(text: str, rivals: list[str], label: str) -> bool:
    """For the worse, as far as its form shows."""
    if all(fold(each) == fold(text) for each in rivals):
        return False
    if is_yes_or_no(text):
        return is_no(text) != bool(_OF_A_FAULT.search(label))
    if _COLLECTED.search(text) and not _DELIVERED.search(text):
        return any(map(_DELIVERED.search, rivals))
    rivals_agree = len(rivals) > 1 and len(set(map(fold, rivals))) == 1 and rivals[0]
    is_a_phrase = re.search(r" [a-z]", text) and not re.search(r"\d", text)
    is_odd = any(map(_is_fine, rivals)) or (rivals_agree and is_a_phrase)
    is_odd = is_odd and not (_is_fine(text) or _WINS.search(text))
    return bool(is_odd) or has_reservation(text) or is_like_a_verdict(text) or has_no_stock(text)


def _quote(said: list[_Said], text: str, inquiry: Inquiry, level: Level = "warning") -> None:
    firsts = {each.text: each for each in reversed(said)}
    if quoted := [f"“{each.text[:80]}” (row {each.place.row})" for each in said if firsts[each.text] is each]:
        inquiry.note(said[0].place, text.format(listing(quoted, 3)), level)


def name_unread_columns(
    meaning: Meaning, contests: list[Contest], entries: list[Entry], settled: set[str], inquiry: Inquiry
) -> None:
    """In a list of offers. `settled` are the texts that were read as terms."""
    table, rows = meaning.survey.table.id, meaning.survey.table.grid.rows
    uses = [*unused_columns(meaning), *meaning.using("product")[1:]]
    uses = [use for use in uses if not use.profile.numeric or use.profile.heading.means("aside")]
    if not uses:
        return
    offers = [each for each in entries if "price" in each.values]
    if meaning.survey.is_needed:
        offers = [each for each in offers if _is_needed(each, meaning)] or offers
    wanted = set(offers)
    contests = [own for own in contests if own[0] in wanted][:_MOST_CONTESTS]
    for use in uses:
        at, title = use.profile.index, use.profile.title

        def said(entry: Entry, at: int = at) -> _Said:
            text = text_of(rows[entry.place.row - 1][at]) if entry.table == table else ""
            text = "" if says_nothing(text) and not is_no(text) else " ".join(text.split())
            return _Said(entry.place._replace(column=at + 1), text)

        terms = {name for name in use.profile.names[:5000] if _changes_a_price(name, use)}
        terms = {" ".join(name.split()) for name in terms} - settled
        if not meaning.runs_across("supplier"):
            _quote_winners([list(map(said, own)) for own in contests], terms | settled, use, meaning, inquiry)
        text = (
            f"Under “{title}” stand terms that are not in the plan: {{}}. Give each term a column of its own."
        )
        _quote([each for each in map(said, offers if terms else ()) if each.text in terms], text, inquiry)


def _is_needed(entry: Entry, meaning: Meaning) -> bool:
    names = (entry.name("product"), *entry.aliases.get("product", ()))
    return any(meaning.survey.known.has("need", name) for name in names)


def _changes_a_price(text: str, use: Use) -> bool:
    return not use.field and (speaks_of_terms(text) or speaks_of_terms(f"{use.profile.own}: {text}"))


def _quote_winners(
    contests: list[list[_Said]], skipped: set[str], use: Use, meaning: Meaning, inquiry: Inquiry
) -> None:
    profile = use.profile
    is_described = use not in remark_columns(meaning)
    telling, alone, sizes = [], [], []
    for first, *others in contests:
        rivals = [each.text for each in others]
        texts = {fold(each) for each in (first.text, *rivals) if each}
        if len(texts) > 1 and (
            _SIZE.fullmatch(profile.own) or any(map(speaks_of_a_pack, (first.text, *rivals)))
        ):
            is_read = use.field and len({tuple(re.findall(r"\d+", each)) for each in texts}) == 1
            sizes += [] if is_read else [each for each in (first, *others) if each.text]
        elif not first.text or first.text in skipped or is_described or mentions_an_end(first.text):
            continue
        elif _sets_apart(first.text, rivals, profile.own):
            telling.append(first)
        elif not any(rivals):
            alone.append(first)
    text = f"Offers are compared as if they were of one size, but “{profile.title}” differs: {{}}."
    _quote(sizes, f"{text} If the prices are for packs, add a column “Pack size”.", inquiry)
    text = f"The cheapest offer counts, whatever “{profile.title}” says of it: {{}}."
    _quote(telling, text, inquiry)
    _quote(alone, text, inquiry, "assumption")


def name_unread_terms(meaning: Meaning, entries: list[Entry], inquiry: Inquiry) -> None:
    """Words where a stock or a charge should stand."""
    offers = [each for each in entries if "price" in each.values]
    is_needed, rows = meaning.survey.is_needed, meaning.survey.table.grid.rows
    for use in meaning.values:
        unread = {name for name in use.profile.names if _is_unread(name, use.field)}
        said = [
            _Said(each.place._replace(column=use.profile.index + 1), text)
            for each in (offers if unread else ())
            if (text := text_of(rows[each.place.row - 1][use.profile.index])) in unread
            if use.across.get("supplier", each.name("supplier")) == each.name("supplier")
            if not is_needed or _is_needed(each, meaning)
        ]
        taken = "no limit" if use.field == "available" else "no charge"
        _quote(
            said,
            f"Under “{use.profile.title}”, this is taken as {taken}: {{}}. Type a figure there.",
            inquiry,
        )


def _is_unread(text: str, field: str) -> bool:
    if field not in ("available", "order cost", "freight", "duty") or figure_in(text):
        return False
    if field == "available":
        return not (says_in_stock(text) or has_no_stock(text) or re.fullmatch(r"(?i)n/a|no limit|>.*", text))
    return bool(re.fullmatch(r"(?i)tb[acd]|\?+|unknown|pending|not (given|stated|known|provided)", text))


def name_unread_rows(
    grids: Sequence[Grid], read: Read, suppliers: Suppliers, winners: set[str], inquiry: Inquiry
) -> None:
    """Words under each bidder in a comparison, or beside each bidder in a summary."""
    for grid in (each for each in grids if not each.hidden):
        for label, words in _by_bidder(grid, read, suppliers):
            for name in sorted(winners & words.keys()):
                said, rivals = words[name], [each.text for other, each in words.items() if other != name]
                if _sets_apart(said.text, rivals or [""], label) or speaks_of_terms(said.text):
                    text = f"{label}: {said.text}" if label else said.text
                    inquiry.note(
                        said.place, f"The bid of {name} counts, whatever this says: “{text[:200]}”", "warning"
                    )


def _by_bidder(grid: Grid, read: Read, suppliers: Suppliers) -> Iterator[tuple[str, dict[str, _Said]]]:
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
    beside: defaultdict[int, dict[str, _Said]] = defaultdict(dict)
    labels: dict[int, str] = {}
    for row, cells in unread_rows(grid, read):
        words = {at: _Said(grid.place(row, at), text) for at, text in cells.items() if is_words(text)}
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
        if speaks_of_terms(text) and (tax_included(text) is None or is_of_tax):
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
    if tax_included(passage.text) is not None or (_WINS.search(last) and not has_reservation(last)):
        return False
    in_names = {word for name in passage.named for word in name.casefold().split()}
    words = [word for word in passage.text.casefold().split() if word not in in_names]
    if passage.is_title:
        return not passage.quoter and has_reservation(" ".join(words))
    is_a_label = all(map(is_ordinary, words_of(without_approvals(" ".join(words)))))
    is_a_sentence = len(words) >= _WORDS_OF_A_SENTENCE and not is_a_label
    return is_a_sentence or (bool(words) and _sets_apart(" ".join(words), [""], ""))
