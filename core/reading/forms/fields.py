"""What the forms say and ask, declared once for writing them and for reading them back.

A form hides nothing. Its reference is a check on its locked cells, and on the need that it was made for.
"""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from ...data.names import fold

BID, FOOTPRINT = "Bid form", "Footprint form"
INSTRUCTIONS = {
    BID: (
        "Please fill in the yellow cells, and send this file back. Leave a price empty for no bid.",
        "Prices and quantities are for the unit on their line. Quantities are our estimate, not an order.",
    ),
    FOOTPRINT: (
        "Please fill in the yellow cells, and send this file back. Leave a cell empty if you do not know.",
        "A footprint is the emissions of making and delivering one of the unit on its line.",
    ),
}

TENDER, SUPPLIER, ROUND, DELIVERY = "Tender", "Supplier", "Round", "Delivery"
REPLY_BY, MESSAGE, REFERENCE = "Reply by", "Please note", "Greensource reference"
FACTS = (TENDER, SUPPLIER, ROUND, DELIVERY, REPLY_BY, MESSAGE, REFERENCE)
VALUE_COLUMN = 2
"""Above the lines, a value stands this many columns to the right of its label."""

ITEM, DESCRIPTION, LOT, SITE, QUANTITY, UNIT = "Item", "Description", "Lot", "Site", "Quantity", "Unit"
LAST_PRICE = "Your last price"
FEEDBACK = {"rank": "Your rank", "traffic light": "How you stand", "winning price": "Price that would win"}
SHOWN = (ITEM, DESCRIPTION, LOT, SITE, QUANTITY, UNIT, LAST_PRICE, *FEEDBACK.values())

INCOTERMS = ("EXW", "FCA", "FAS", "FOB", "CFR", "CIF", "CPT", "CIP", "DAP", "DPU", "DDP")


@dataclass(frozen=True)
class Field:
    """A cell to fill in. In its texts, {unit} is the line's unit and {money} the plan's currency."""

    name: str
    column: str
    """Where it is kept in the workbook format."""
    measure: str = ""
    """Follows the name in brackets."""
    help: str = ""
    kind: Literal["text", "number", "per unit", "units"] = "number"
    scale: float = 1.0
    """The form's figure for 1 in the workbook."""
    for_all_sites: bool = False
    choices: tuple[str, ...] = ()

    @property
    def is_percent(self) -> bool:
        return self.measure == "%"

    def heading(self, currency: str) -> str:
        return (
            f"{self.name} ({self.measure.format(money=currency or 'money')})" if self.measure else self.name
        )

    def factor(self, size: float) -> float:
        """From the workbook's figure to the form's, where the form's unit is `size` of ours."""
        return self.scale * {"per unit": size, "units": 1 / size}.get(self.kind, 1.0)


# fmt: off
PRICE = Field("Price", "price", "per unit", "For 1 {unit}, in your currency, without VAT.", "per unit")
CURRENCY = Field("Currency", "currency", help="Of your prices: three letters, such as EUR.", kind="text")
LEAD_DAYS = Field("Lead time", "lead days", "days", "From our order to its arrival.")
EMISSION = Field("Footprint", "upstream emission", "kg CO2e per unit",
                 "Kilograms of CO2e for making and delivering 1 {unit}.", "per unit", 1000)
ORIGIN = Field("Origin", "origin", "if not as above", "The country where this item is made.", "text",
               for_all_sites=True)
OFFER_FIELDS = (
    Field("Minimum order", "min order", "units", "The least of one order, in {unit}.", "units"),
    LEAD_DAYS,
    Field("Capacity", "available", "units, all sites", "The most that you can deliver in all, in {unit}.",
          "units", for_all_sites=True),
    Field("Your item number", "supplier item", kind="text", for_all_sites=True),
)
FOOTPRINT_FIELDS = (
    EMISSION,
    Field("Recycled share", "recycled share", "%", "Of its material. It helps even without a footprint.",
          scale=100),
)
SOURCE = Field("Source of the figure", "", help="Such as a product declaration.", kind="text")
VERIFIED_FIELDS = (
    Field("Verified emissions", "embedded emission", "t CO2e per t of goods",
          "For the EU's border charge (CBAM): the embedded emissions that a verifier has confirmed.",
          for_all_sites=True),
    Field("CBAM benchmark", "benchmark", "t CO2e per t of goods",
          "The benchmark that goes with the verified figure.", for_all_sites=True),
    Field("Carbon price paid", "carbon paid", "{money} per t of goods",
          "What was paid for these emissions where the goods are made.", for_all_sites=True),
)
LINE_FIELDS = (PRICE, CURRENCY, *OFFER_FIELDS, ORIGIN, *FOOTPRINT_FIELDS, SOURCE, *VERIFIED_FIELDS)

INCOTERM = Field("Incoterm", "incoterm", help="On which your prices stand.", kind="text", choices=INCOTERMS)
COUNTRY = Field("Country of origin", "country", help="Where your goods are made.", kind="text")
SUPPLIER_FIELDS = (INCOTERM, Field("Payment", "payment days", "days", "After delivery."), COUNTRY)
REMARKS = Field("Remarks", "", help="Anything else that we should know.", kind="text")
TERM_FIELDS = (CURRENCY, *SUPPLIER_FIELDS, REMARKS)

REBATE_FIELDS = (
    Field("Rebate", "rebate", "%", "What comes back on our purchases. The best one that we earn counts.",
          scale=100),
    Field("… from purchases of", "from spend", "{money}", "Leave it empty if any amount earns it."),
    Field("… if you win these lots", "lots", help="Separated by commas. Only their purchases count.",
          kind="text"),
)
"""Each has a row, and each rebate a column."""
# fmt: on


def name_of(heading: str) -> str:
    """A heading or label without its measure, folded."""
    return fold(heading.partition("(")[0])


def check_code(rows: Iterable[Sequence[str]]) -> str:
    """The same in whatever order the rows come, so that sorting a form does no harm."""
    texts = sorted("\x1f".join(map(fold, row)) for row in rows)
    return hashlib.sha256("\x1e".join(texts).encode(errors="replace")).hexdigest()[:8].upper()


def reference(need: str, locked: Iterable[Sequence[str]]) -> str:
    """`locked` has the supplier, round and delivery, and each line's item, site, quantity and unit."""
    return f"N{need}-F{check_code(locked)}"


def quantity_text(quantity: float | None) -> str:
    return "" if quantity is None else f"{quantity:.10g}"
