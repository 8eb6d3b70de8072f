"""Rebates and Delivered."""

import numpy as np

from ....data.names import fold, unknown_name
from ....data.text.words import listing
from ...inputs import Delivered, Rebate
from ...problem import Problem
from .offers import OfferIndex
from .source import Source
from .suppliers import listed


def read_rebates(source: Source, problem: Problem) -> tuple[Rebate, ...]:
    findings, lots, rebates = source.findings, {fold(lot): lot for lot in problem.products.lots}, []
    for record in source.records["Rebates"]:
        values, text = record.values, record.values.get("lots", "")
        names = [text] if fold(text) in lots else listed(text)
        if unknown := next((name for name in names if fold(name) not in lots), None):
            remedy = unknown_name(unknown, list(lots.values()), "give its products that lot in Products")
            findings.fault(record, "lots", f"The lot “{unknown}” is not in Products.", remedy)
        elif "rebate" in values:
            named = tuple(dict.fromkeys(lots[fold(name)] for name in names))
            rebates.append(Rebate(values["supplier"], values["rebate"], values.get("from spend", 0.0), named))
        elif not findings.is_spoilt("Rebates", "rebate"):
            findings.fault(record, "rebate", "The rebate is blank.", "Fill it in, or delete the row.")
    return tuple(dict.fromkeys(rebate for rebate in rebates if rebate.rate))


def read_delivered(source: Source, index: OfferIndex, problem: Problem) -> Delivered:
    offers, findings, rows, strangers = problem.offers, source.findings, [], []
    for record in source.records["Delivered"]:
        values = record.values
        supplier = source.axes.supplier.find(values["supplier"])
        offer = index.find(values | {"supplier": supplier})
        quantity, spend = values.get("quantity", 0.0), values.get("spend")
        if spend is None and offer is not None and offers.priced[offer].any():
            spend = quantity * (offers.price[offer, offers.priced[offer].argmax()] @ problem.probability)
        elif spend is None and quantity and not findings.is_spoilt("Delivered", "spend"):
            text = "This delivery has no spend, and no offer to take its price from."
            findings.fault(record, "spend", text, "Give what it cost.")
        if supplier is None:
            strangers.append(values["supplier"])
        places = [-1 if each is None else each for each in (supplier, values["product"], offer)]
        rows.append((*places, quantity, spend or 0.0, values.get("tonnes", 0.0)))
    if strangers:
        findings.assume(f"Deliveries from {listing(dict.fromkeys(strangers))} count as a former supplier's.")
    columns = np.array(rows, dtype=float).reshape(-1, 6).T
    supplier_of, product, offer_of = columns[:3].astype(np.int64)
    periods = tuple(record.values.get("period", "") for record in source.records["Delivered"])
    return Delivered(supplier_of, product, offer_of, periods, columns[3], columns[4], columns[5])
