"""The form on which a supplier gives its footprints. It holds nothing about prices or rivals."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence

from .layout import FormColumn, form_bytes

_INSTRUCTIONS = (
    "Please give the emissions of making and delivering one unit. Where we order pieces, that is one piece.",
    "Leave a cell empty if you do not know. A recycled share helps even without a footprint.",
)
_COLUMNS = (
    FormColumn("Supplier", 26, is_text=True),
    FormColumn("Product", 44, is_text=True),
    FormColumn("Upstream emission (kg CO2e per unit)", 22),
    FormColumn("Recycled share (%)"),
    FormColumn("Source of the figure", 36, is_text=True),
)
_LONGEST_NAME = 60


def footprint_form(supplier: str, products: Sequence[str]) -> bytes:
    return form_bytes("Footprint", _INSTRUCTIONS, _COLUMNS, [(supplier, product) for product in products])


def footprint_forms(products_by_supplier: Mapping[str, Sequence[str]]) -> bytes:
    """A zip archive with one form for each supplier."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for number, (supplier, products) in enumerate(products_by_supplier.items(), 1):
            # The number keeps apart names that differ only in what a file name cannot hold.
            name = " ".join(re.findall(r"[\w&-]+", supplier))[:_LONGEST_NAME]
            archive.writestr(f"{number:02} Footprint {name}.xlsx", footprint_form(supplier, products))
    return buffer.getvalue()
