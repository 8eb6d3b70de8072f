"""A priced row with no product in a list of offers: another offer for the one above, or a line of its own."""

from functools import cached_property
from itertools import pairwise

from ..cells.grid import text_of
from .evidence import weigh
from .meaning import Meaning


class UnnamedLines:
    def __init__(self, meaning: Meaning) -> None:
        self.meaning, self.table = meaning, meaning.survey.table
        products = [use.profile for use in meaning.using("product")]
        is_a_list = meaning.role == "Offers" and not meaning.using("measure")
        self.has_sellers = bool(meaning.using("supplier"))
        self.columns = [each.index for each in products] if is_a_list else []
        named = [any(texts) for texts in zip(*(each.texts for each in products), strict=True)]
        groups = sum(this and not following for this, following in pairwise(named))
        self.is_written_once = 2 * groups > sum(named)
        self.codes = [
            use.profile.index
            for use in meaning.uses
            if use.field == "line" or not (use.field or use.profile.numeric or use.profile.heading.sure)
            if 10 * len(use.profile.names) >= 9 * len(use.profile.cells) > 8 * len(self.table.body)
        ]

    @cached_property
    def first_rows(self) -> dict[int, int]:
        """For each row of figures, the row with its line's number, if the two always alternate."""
        meaning, body = self.meaning, self.table.body
        if meaning.role != "Offers" or not meaning.using("line"):
            return {}
        numbered = [row for row in body if meaning.texts(row, "line")]
        priced = [row for row in body if meaning.texts(row, "price") and meaning.texts(row, "product")]
        in_turn = [row for pair in zip(numbered, priced, strict=False) for row in pair]
        alternate = len(numbered) == len(priced) > 1 and in_turn == sorted(in_turn) and numbered != priced
        return dict(zip(priced, numbered, strict=True)) if alternate else {}

    def name_for(self, row: int, above: int | None) -> str:
        """Nothing where the row has its whole name, or goes on from the row above."""
        meaning, rows = self.meaning, self.table.grid.rows
        if (first := self.first_rows.get(row, row)) != row:
            parts = [text_of(cells[self.columns[0]]) for cells in rows[first : row + 1] if self.columns]
            return (
                "" if meaning.survey.known.count("product", parts[-1:]) else " ".join(" ".join(parts).split())
            )
        if (
            above is None
            or not self.columns
            or any(rows[row][at] != "" or (row, at) in self.table.merged for at in self.columns)
        ):
            return ""

        def differs(*fields: str) -> bool:
            own, earlier = meaning.texts(row, *fields), meaning.texts(above, *fields)
            return bool(own and earlier) and own != earlier

        codes = [text for at in self.codes if (text := text_of(rows[row][at]))]
        words = [text for text in codes if any(map(str.isalpha, text))]
        if not self.has_sellers:
            # Beside bidders, rows go on as quantity breaks unless another column names this one.
            return words[0] if words and not self.is_written_once else ""
        is_a_step = differs("from quantity", "min order", "period", "scenario", "valid from", "valid to")
        goes_on = weigh(
            (5, self.is_written_once, "most products are named once for several rows"),
            (2, not codes, "nothing else tells it from the row above"),
            (
                4,
                (is_a_step or differs("demand")) and not (differs("supplier") or codes),
                "it is another step",
            ),
            (2, differs("supplier"), "it is another supplier's"),
            (-2, differs("supplier") and differs("demand"), "its quantity is not the one above"),
        )
        if goes_on.convincing:
            return ""
        is_a_code = codes and not codes[0].isdigit() and len(codes[0].split()) == 1
        return codes[0] if is_a_code else f"{codes[0]} (row {row + 1})" if codes else f"Row {row + 1}"
