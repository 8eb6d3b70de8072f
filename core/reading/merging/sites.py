"""Needs at several sites stay apart, where the rest of the data can follow."""

from collections.abc import Sequence

from ...data.dataset import Dataset
from ...data.names import fold
from ...data.text.words import listing
from ..inquiry import Inquiry
from ..kinds import ORDERS
from .demand import Source


def fit_sites(sources: Sequence[Source], inquiry: Inquiry) -> None:
    files = [source for source in sources if isinstance(source, list)]
    if not (sited := [entry for own in files for entry in own if "site" in entry.values]):
        return
    rows = [
        (name, row.values)
        for each in sources
        if isinstance(each, Dataset)
        for name, own in each.tables.items()
        for row in own
    ]
    rows += [(entry.sheet, entry.values) for own in files for entry in own]
    needs = {
        (fold(str(values.get("product"))), fold(str(values.get("site", ""))))
        for sheet, values in rows
        if sheet == "Demand"
    }
    whole = [
        sheet
        for sheet, values in rows
        if "site" not in values and (sheet in ("Demand", "Trucks", *ORDERS) or "opening stock" in values)
    ]
    if whole and (first := next((each for each in sited if each.sheet == "Demand"), None)):
        names = listing(dict.fromkeys(each.name("site") for each in sited))
        inquiry.note(
            first.places["site"],
            f"The needs of {names} are added up, as {whole[0]} has no sites.",
            "assumption",
        )
        for entry in sited:
            del entry.values["site"]
    elif needs:
        unneeded = {
            each for each in sited if (fold(each.name("product")), fold(each.name("site"))) not in needs
        }
        for own in files:
            own[:] = [entry for entry in own if entry not in unneeded]
