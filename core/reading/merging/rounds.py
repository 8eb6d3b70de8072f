"""A later bid from a supplier is a new round, unless the buyer says that it only corrects the earlier one."""

from collections.abc import Sequence

from ...data.dataset import Dataset
from ...data.names import fold
from ...data.rounds import SHEET, keep_round, rebidders
from ...data.text.words import listing
from ..inquiry import Inquiry
from .demand import Source
from .replacing import replace_values

_OPTIONS = ("A new round", "A correction")


class Rounds:
    def __init__(self, sources: Sequence[Source], inquiry: Inquiry) -> None:
        self.inquiry, self.bidders = inquiry, set[str]()
        self.has_history = any(isinstance(each, Dataset) and each.rows("Past purchases") for each in sources)
        """Its averages are no bids."""

    def follow(self, before: Dataset, after: Dataset, source: Source) -> Dataset:
        if isinstance(source, Dataset):
            self.bidders.update(fold(str(row.values.get("supplier"))) for row in source.rows("Offers"))
            return after.with_rows(SHEET, replace_values(SHEET, after.rows(SHEET), source.rows(SHEET)))
        bids = [each for each in source if "price" in each.places and each.sheet == "Offers"]
        firsts = {
            fold(name): entry
            for name, entry in {each.name("supplier"): each for each in reversed(bids)}.items()
        }
        is_again = not self.bidders.isdisjoint(firsts)
        self.bidders.update(firsts)
        if self.has_history or not (is_again or (firsts and after.rows(SHEET))):
            return after
        quoted = {(fold(each.name("supplier")), fold(each.name("product"))) for each in bids}
        new_round = []
        for name in (each for each in rebidders(before, after) if fold(each) in firsts):
            place, text = (
                firsts[fold(name)].sheet_place,
                f"These prices replace earlier ones of {name}. What are they?",
            )
            if self.inquiry.offer(f"round:{name}", place, text, *_OPTIONS) == _OPTIONS[0]:
                new_round.append(name)
            own = (
                row.values
                for row in after.rows("Offers")
                if "price" in row.values and row.values.get("supplier") == name
            )
            if kept := [
                str(row["product"])
                for row in own
                if (fold(name), fold(str(row.get("product")))) not in quoted
            ]:
                text = f"The earlier price of {name} stays for {listing(dict.fromkeys(kept))}."
                self.inquiry.note(place, text, "assumption")
        return keep_round(before, after, new_round)
