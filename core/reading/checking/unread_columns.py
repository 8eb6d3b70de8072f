"""Words beside the offers that were not read, and may change the plan."""

import re
from functools import cached_property

from ...data.text.words import listing
from ..cells.grid import text_of
from ..entries.entry import Entry
from ..inquiry import Inquiry, Level
from ..meaning.meaning import Meaning, Use
from ..meaning.ruled_out import remark_columns, unused_columns
from ..meaning.statuses import has_no_stock, is_no, mentions_an_end, says_in_stock
from ..values.numbers import figure_in, says_nothing
from ..values.wording import speaks_of_a_pack, speaks_of_terms
from .verdicts import Said, sets_apart
from .winners import Bidding, Contest

_SIZE = re.compile(r"(pack |unit )?size|format|contents?", re.IGNORECASE)
_NO_LIMIT = re.compile(r"n/a|no limit|>.*", re.IGNORECASE)
_UNKNOWN = re.compile(r"tb[acd]|\?+|unknown|pending|not (given|stated|known|provided)", re.IGNORECASE)


def name_unread_columns(bidding: Bidding, settled: set[str], inquiry: Inquiry) -> None:
    """`settled` are the texts that were read as terms."""
    for meaning in bidding.by_meaning:
        columns = _Columns(meaning, bidding, inquiry)
        remarks = remark_columns(meaning)
        for use in meaning.values:
            columns.name_words_for_figures(use)
        for use in remarks:
            terms = columns.name_terms(use, settled)
            columns.name_verdicts(use, terms | settled)
        if not meaning.using("pack size"):
            for use in (*unused_columns(meaning), *meaning.using("product")[1:]):
                columns.name_sizes(use)


class _Columns:
    def __init__(self, meaning: Meaning, bidding: Bidding, inquiry: Inquiry) -> None:
        self.meaning, self.table, self.bidding = meaning, meaning.survey.table, bidding
        self.inquiry = inquiry

    @cached_property
    def offers(self) -> list[Entry]:
        """Of a catalogue, only those that are needed."""
        survey = self.meaning.survey
        priced = [each for each in self.bidding.by_meaning[self.meaning] if "price" in each.values]
        return [each for each in priced if each.is_needed(survey.known)] if survey.is_needed else priced

    @cached_property
    def contests(self) -> list[Contest]:
        """Those that this list wins. Beside a comparison of bidders, a remark is about no one offer."""
        if self.meaning.runs_across("supplier"):
            return []
        own = set(self.offers)
        return [contest for contest in self.bidding.contests if contest[0] in own]

    def _said(self, entry: Entry, use: Use) -> Said:
        at = use.profile.index
        text = text_of(self.table.grid.rows[entry.place.row - 1][at]) if entry.table == self.table.id else ""
        return Said(entry.place._replace(column=at + 1), " ".join(text.split()))

    def _holding(self, texts: set[str], use: Use) -> list[Said]:
        whose = use.across.get("supplier")
        offers = (each for each in self.offers if whose in (None, each.name("supplier"))) if texts else ()
        return [said for each in offers if (said := self._said(each, use)).text in texts]

    def _quote(self, before: str, said: list[Said], after: str = "", level: Level = "warning") -> None:
        firsts: dict[str, str] = {}
        for each in said:
            firsts.setdefault(each.text, f"“{each.text[:80]}” (row {each.place.row})")
        if firsts:
            self.inquiry.note(
                said[0].place, f"{before}: {listing(firsts.values(), 3)}. {after}".strip(), level
            )

    def name_words_for_figures(self, use: Use) -> None:
        if use.field == "available":
            words = {name for name in use.profile.names if not (figure_in(name) or _NO_LIMIT.fullmatch(name))}
            unread, taken = (
                {name for name in words if not (says_in_stock(name) or has_no_stock(name))},
                "limit",
            )
        elif use.field in ("order cost", "freight", "duty"):
            unread, taken = set(filter(_UNKNOWN.fullmatch, use.profile.names)), "charge"
        else:
            return
        text = f"Under “{use.profile.title}”, this is taken as no {taken}"
        self._quote(text, self._holding(unread, use), "Type a figure there.")

    def name_terms(self, use: Use, settled: set[str]) -> set[str]:
        texts = {" ".join(name.split()) for name in use.profile.names} - settled
        terms = {
            each for each in texts if speaks_of_terms(f"{use.profile.own}: {each}") or speaks_of_terms(each)
        }
        text = f"Under “{use.profile.title}” stand terms that are not in the plan"
        self._quote(text, self._holding(terms, use), "Give each term a column of its own.")
        return terms

    def name_verdicts(self, use: Use, skipped: set[str]) -> None:
        telling, alone = [], []
        for contest in self.contests:
            first, *others = (self._said(each, use) for each in contest)
            is_blank = says_nothing(first.text) and not is_no(first.text)
            if is_blank or first.text in skipped or mentions_an_end(first.text):
                continue
            rivals = ["" if says_nothing(each.text) else each.text for each in others]
            if sets_apart(first.text, rivals, use.profile.own):
                telling.append(first)
            elif not any(rivals):
                alone.append(first)
        text = f"The cheapest offer counts, whatever “{use.profile.title}” says of it"
        self._quote(text, telling)
        self._quote(text, alone, level="assumption")

    def name_sizes(self, use: Use) -> None:
        """Rivals whose sizes differ may be pricing different amounts."""
        profile, is_a_size = use.profile, _SIZE.fullmatch(use.profile.own)
        if not (is_a_size or (not profile.numeric and speaks_of_a_pack("\n".join(profile.names)))):
            return
        unlike = []
        for contest in (each for each in self.contests if not any(entry.pack for entry in each)):
            said = [each for entry in contest if (each := self._said(entry, use)).text]
            figures = {tuple(re.findall(r"\d+", each.text)) for each in said}
            if len(figures) > 1 and (is_a_size or any(speaks_of_a_pack(each.text) for each in said)):
                unlike += said
        text = f"Offers are compared as if they were of one size, but “{profile.title}” differs"
        self._quote(text, unlike, "If the prices are for packs, add a column “Pack size”.")
