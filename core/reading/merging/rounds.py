"""A later bid from a supplier is a new round, unless the buyer says that it only corrects the earlier one."""

from collections.abc import Sequence

from ...data.dataset import Dataset
from ...data.names import fold
from ...data.rounds import SHEET, keep_round, rebidders
from ...data.text.words import listing
from ..extracting.entry import Entry, Source, rows_in
from ..inquiry import Inquiry
from .replacing import replace_values

_OPTIONS = ("A new round", "A correction")


class Rounds:
    def __init__(self, sources: Sequence[Source], inquiry: Inquiry) -> None:
        self.inquiry, self.bidders = inquiry, set[str]()
        self.has_history = bool(rows_in(sources, "Past purchases"))
        """Its averages are no bids."""

    def follow(self, before: Dataset, after: Dataset, source: Source) -> Dataset:
        if isinstance(source, Dataset):
            self.bidders.update(fold(str(row.values.get("supplier"))) for row in source.rows("Offers"))
            return after.with_rows(SHEET, replace_values(SHEET, after.rows(SHEET), source.rows(SHEET)))
        bids = [each for each in source if "price" in each.places and each.sheet == "Offers"]
        firsts = set(map(fold, {each.name("supplier") for each in bids}))
        is_again = not self.bidders.isdisjoint(firsts)
        self.bidders.update(firsts)
        if self.has_history or not (is_again or (firsts and after.rows(SHEET))):
            return after
        again = (name for name in rebidders(before, after) if fold(name) in firsts)
        return keep_round(before, after, [name for name in again if self._is_new_round(name, bids, after)])

    def _is_new_round(self, name: str, bids: list[Entry], after: Dataset) -> bool:
        own = {fold(each.name("product")): each for each in bids if fold(each.name("supplier")) == fold(name)}
        place, rows = next(iter(own.values())).sheet_place, (row.values for row in after.rows("Offers"))
        priced = dict.fromkeys(
            str(row.get("product")) for row in rows if row.get("supplier") == name and "price" in row
        )
        if kept := [product for product in priced if fold(product) not in own]:
            self.inquiry.note(place, f"The earlier price of {name} stays for {listing(kept)}.", "assumption")
        text = f"{name} has earlier prices, which these replace. What are these?"
        return self.inquiry.offer(f"round:{name}", place, text, *_OPTIONS) == _OPTIONS[0]
