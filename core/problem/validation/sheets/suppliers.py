"""Suppliers and Trucks."""

import re
from typing import Any

import numpy as np

from ....data.names import fold
from ....data.text.words import listing
from ...inputs import Suppliers, Trucks
from ..lookup import ALL, Lookup
from .source import Source


def read_suppliers(source: Source) -> Suppliers:
    fields = source.value_fields("Suppliers", source.lookup("Suppliers", "supplier", "period", "scenario"))
    lead_time = np.minimum(fields.pop("lead_time"), len(source.axes.period)).astype(np.int64)
    fields["capacity"] = np.nan_to_num(fields["capacity"], nan=np.inf)
    fields["free_delivery_from"] = np.nan_to_num(fields["free_delivery_from"], nan=np.inf)
    internal = fields.pop("internal") > 0
    spellings: dict[str, str] = {}
    groups = tuple(
        tuple(dict.fromkeys(spellings.setdefault(fold(group), group) for group in listed(text)))
        for text in source.labels("Suppliers", "groups", "supplier", str)
    )
    return Suppliers(
        names=source.axes.supplier.names,
        lead_time=lead_time,
        internal=internal,
        groups=groups,
        transport=source.labels("Suppliers", "transport", "supplier"),
        incoterm=source.labels("Suppliers", "incoterm", "supplier"),
        vendor_number=source.labels("Suppliers", "vendor number", "supplier", str),
        country=source.labels("Suppliers", "country", "supplier"),
        **fields,
    )


def listed(text: str) -> list[str]:
    """The labels in one cell."""
    return [label.strip() for label in re.split("[,;]", text) if label.strip()]


def read_trucks(source: Source) -> Trucks:
    records, findings = source.records["Trucks"], source.findings
    if records and len(set(source.lines.site)) > 1:
        remedy = "Delete the trucks, and give each offer its freight for a unit."
        findings.fault(records[0], "truck", "Trucks cannot be planned for several sites.", remedy)
    first_rows = {_kind(record.values): record for record in reversed(records)}
    position = {kind: k for k, kind in enumerate(dict.fromkeys(_kind(record.values) for record in records))}

    def locate(values: dict[str, Any]) -> tuple[Any, ...]:
        return values.get("supplier", ALL), values.get("period", ALL), position[_kind(values)]

    shape = (len(source.axes.supplier), len(source.axes.period), len(position))
    fields = source.value_fields("Trucks", Lookup("Trucks", records, shape, locate, findings))
    serves = ~np.isnan(fields["cost"])
    uncosted = []
    for kind, k in position.items():
        record = first_rows[kind]
        name = f"“{record.values['truck']}” ({record.values['carrier']})"
        if not serves[..., k].any():
            uncosted.append(name)
        elif np.isnan(fields["capacity"][..., k][serves[..., k]]).any() and not findings.is_spoilt(
            "Trucks", "capacity"
        ):
            remedy = "Give its capacity wherever it has a cost."
            findings.fault(record, "capacity", f"The truck {name} has a cost but no capacity.", remedy)
    if uncosted:
        findings.warn(f"These trucks have no cost, so they serve no supplier: {listing(uncosted)}.")
    return Trucks(
        kinds=tuple((first_rows[kind].values["truck"], kind[1]) for kind in position),
        serves=serves,
        capacity=np.nan_to_num(fields["capacity"]) * serves,
        cost=np.nan_to_num(fields["cost"]),
        emission_per_km=fields["emission_per_km"],
    )


def _kind(values: dict[str, Any]) -> tuple[str, str]:
    return fold(values["truck"]), values["carrier"]
