"""Demand, Products, Open orders and Scenarios."""

import numpy as np

from ....data.text.words import listing
from ...arrays import Floats
from ...inputs import Products
from ..lookup import Lookup, add_up_repeats
from .source import Source

_KEYS = ("product", "period", "scenario")
# Three scenarios typed as 0.333 each are meant to add up; 0.3 each are not.
_PROBABILITY_TOLERANCE = 0.0011


def read_products(source: Source, tonnes_per_money: Floats) -> Products:
    fields = source.value_fields("Products", source.lookup("Products", *_KEYS))
    return Products(
        names=source.axes.product.names,
        item=source.lines.item,
        site=source.lines.site,
        description=source.labels("Products", "description", "product", str),
        unit=source.labels("Products", "unit", "product", str),
        cn_code=source.labels("Products", "cn code", "product", str),
        route=source.labels("Products", "route", "product"),
        demand=_demand(source),
        open_orders=_open_orders(source),
        lot=source.labels("Products", "lot", "product"),
        material=source.labels("Products", "material", "product"),
        sector=source.labels("Products", "sector", "product"),
        tonnes_per_money=tonnes_per_money,
        **fields,
    )


def _open_orders(source: Source) -> Floats:
    arriving = np.zeros((len(source.axes.product), len(source.axes.period)))
    is_reported = source.findings.is_spoilt("Open orders", "quantity")
    for record in source.records["Open orders"]:
        if "quantity" not in record.values and not is_reported:
            source.findings.fault(
                record, "quantity", "The quantity is blank.", "Fill it in, or delete the row."
            )
    for record in add_up_repeats("Open orders", source.records["Open orders"], "quantity", source.findings):
        arriving[record.values["product"], record.values["period"]] += record.values["quantity"]
    return arriving


def _demand(source: Source) -> Floats:
    axes, findings = source.axes, source.findings
    records = add_up_repeats("Demand", source.records["Demand"], "demand", findings)
    shape = (len(axes.product), len(axes.period), len(axes.scenario))
    found = Lookup.by_keys("Demand", records, _KEYS, shape, findings).find("demand")
    if findings.is_spoilt("Demand", "demand"):
        return found.values
    if not found.given.any():
        findings.sheet_fault("Demand", "No row gives a demand.", "Fill in the demand column.")
    partly = np.any(found.given.any(axis=2) & ~found.given.all(axis=2), axis=1)
    if partly.any():
        names = listing(axes.product.names[i] for i in np.flatnonzero(partly))
        findings.warn(f"Demand for {names} is given in some scenarios only, and is taken as 0 in the others.")
    return found.values


def read_probability(source: Source) -> Floats:
    names, findings = source.axes.scenario.names, source.findings
    found = source.lookup("Scenarios", "scenario").find("probability")
    equal = np.full(len(names), 1 / len(names))
    if findings.is_spoilt("Scenarios", "probability"):
        return equal
    if not found.given.any():
        if len(names) > 1:
            findings.assume(
                f"The {len(names)} scenarios have no probabilities, so they are taken as equally likely."
            )
        return equal
    records = source.records["Scenarios"]
    for record in records:
        if not found.given[record.values["scenario"]]:
            problem = f"The scenario “{names[record.values['scenario']]}” has no probability."
            findings.fault(record, "probability", problem, "Give one for every scenario, or for none.")
    total = float(found.values.sum())
    if abs(total - 1) > _PROBABILITY_TOLERANCE:
        problem = f"The probabilities add up to {total:.6g}, not 1."
        findings.fault(records[-1], "probability", problem, "Change them so that they add up to 1 (100 %).")
    if findings.is_spoilt("Scenarios", "probability"):
        return equal
    if abs(total - 1) > 1e-9:
        findings.assume(f"The probabilities add up to {total:.9g}, and were scaled to add up to 1.")
    return found.values / total
