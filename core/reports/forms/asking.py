"""What the bid form and the footprint form share."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ...data.dataset import Value
from ...problem.border.countries import EXEMPT, country_code
from ...problem.border.working import NoCharge, covered_codes
from ...reading.forms import fields
from ...reading.forms.fields import Field
from ...reading.forms.need import Need, NeedLine
from .layout import Form


def described(line: NeedLine, unit: str) -> dict[str, Value | None]:
    return {
        fields.ITEM: line.item,
        fields.DESCRIPTION: line.description,
        fields.SITE: line.site,
        fields.UNIT: unit,
    }


def open_fields(
    need: Need, supplier: str, lines: Iterable[NeedLine], asked: Sequence[Field]
) -> Iterator[tuple[NeedLine, list[Field]]]:
    """Each line with the fields that it asks. What holds for all sites is asked on an item's first line."""
    items: set[str] = set()
    for line in lines:
        border = (fields.ORIGIN, *fields.VERIFIED_FIELDS) if _may_be_charged(need, supplier, line) else ()
        is_first = line.item not in items
        items.add(line.item)
        yield line, [each for each in (*asked, *border) if is_first or not each.for_all_sites]


def _may_be_charged(need: Need, supplier: str, line: NeedLine) -> bool:
    """A code or an origin that is still in doubt may be."""
    code = need.products.text("cn code", line.item, site=line.site)
    origin = need.offered(supplier, line, "origin") or need.suppliers.text("country", supplier)
    is_covered = bool(code) and not isinstance(covered_codes(code), NoCharge)
    return is_covered and country_code(str(origin)) not in EXEMPT


def with_reference(form: Form, need: Need) -> Form:
    return replace(form, facts={**form.facts, fields.REFERENCE: form.reference(need.code)})
