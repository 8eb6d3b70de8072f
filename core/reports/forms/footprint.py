"""The form on which a supplier gives its footprints. It holds nothing about prices or rivals."""

from collections.abc import Collection, Mapping

from ...data.dataset import Dataset
from ...data.names import fold
from ...reading.forms import fields
from ...reading.forms.need import Need
from ..exports.archive import zipped
from .asking import described, open_fields, with_reference
from .layout import Form, Line, form_bytes


def footprint_form(need: Need, supplier: str, items: Collection[str] | None = None, tender: str = "") -> Form:
    """For these items, or all that the supplier has a price for. Each is in the unit that it quotes in."""
    wanted = None if items is None else set(map(fold, items))
    needed = (
        line
        for line in need.lines.values()
        if (wanted is None or line.key[0] in wanted) and need.offered(supplier, line, "price") is not None
    )
    lines = []
    for line, asked in open_fields(need, supplier, needed, (*fields.FOOTPRINT_FIELDS, fields.SOURCE)):
        unit = need.unit(supplier, line).name
        lines.append(Line(unit, described(line, unit), dict.fromkeys(asked)))
    facts = {fields.TENDER: tender, fields.SUPPLIER: supplier}
    terms = {fields.COUNTRY: need.suppliers.value("country", supplier), fields.REMARKS: None}
    return with_reference(Form(fields.FOOTPRINT, supplier, need.currency, facts, terms, lines), need)


def footprint_forms(
    items_by_supplier: Mapping[str, Collection[str]], dataset: Dataset, tender: str = ""
) -> bytes:
    """A zip with one form for each supplier."""
    need = Need(dataset)
    forms = (footprint_form(need, supplier, items, tender) for supplier, items in items_by_supplier.items())
    return zipped((form.file_name, form_bytes(form)) for form in forms)
