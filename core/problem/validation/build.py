"""Validates a dataset and builds its problem. Every fault is reported at once."""

from dataclasses import replace
from itertools import compress

from ...data.dataset import Dataset
from ...data.messages import InputError
from ...data.schema.sheets import SHEETS
from ...reading.history.back_test import back_test_of
from ...reading.history.basis import unpaid_products, year_behind
from ...reading.history.purchases import kept_purchases
from ..in_force import first_settled
from ..inputs import Delivered
from ..problem import Problem
from ..requirements import unmet_requirements
from .axes import Axes, find_axes, note_other_spellings, resolve_names
from .lines import Lines
from .records import Findings, Record, checked_records
from .sheets.carbon import read_imports, read_quotes
from .sheets.currencies import Rates
from .sheets.factors import Factors
from .sheets.footprints import with_footprints
from .sheets.offers import OfferIndex, read_current_orders, read_offers
from .sheets.products import read_probability, read_products
from .sheets.rules import read_rules
from .sheets.scores import read_scores
from .sheets.settings import read_settings
from .sheets.source import Source
from .sheets.suppliers import read_suppliers, read_trucks
from .sheets.tender import read_delivered, read_rebates
from .size import check_size


def build_problem(dataset: Dataset) -> Problem:
    """Raises `InputError`, whose faults each name a place and a remedy."""
    findings = Findings(dataset, notes=list(dataset.notes))
    records = checked_records(findings)
    settings = read_settings(records["Settings"], findings)
    _require_sheets(dataset, findings)
    if not (records["Demand"] and records["Offers"]):
        raise InputError(findings.faults)

    lines = Lines(records)
    axes = find_axes(records, lines.names)
    check_size(records, axes, lines)
    resolved = {sheet: _resolved(sheet, rows, axes, lines, findings) for sheet, rows in records.items()}
    note_other_spellings((lines.items, lines.sites, *axes), findings)
    source = Source(resolved, axes, lines, findings)
    suppliers = read_suppliers(source)
    index = OfferIndex(source)
    scores = read_scores(source, index)
    rates, factors, probability = Rates(source, settings.currency), Factors(source), read_probability(source)
    offers, currencies = read_offers(source, index, scores, rates, suppliers)
    products = read_products(source, factors.tonnes_per_money(rates, probability))
    current_orders, current_prices = read_current_orders(source, index, offers)
    history = kept_purchases(dataset)
    year = year_behind(dataset, history)
    problem = Problem(
        periods=axes.period.names,
        scenarios=axes.scenario.names,
        probability=probability,
        takes_swings=len(axes.scenario) == 1,
        currencies=currencies,
        factors=factors.all,
        products=products,
        suppliers=suppliers,
        offers=offers,
        trucks=read_trucks(source),
        quotes=read_quotes(source),
        criteria=scores.criteria,
        rules=(),
        rebates=(),
        delivered=Delivered.nothing(),
        imports=read_imports(source, offers, products),
        current_orders=current_orders,
        current_prices=current_prices,
        back_test=back_test_of(dataset, history, year, list(compress(suppliers.names, suppliers.internal))),
        unpaid=unpaid_products(year),
        settings=settings,
        notes=(),
        growing=source.growing,
    )
    problem = replace(
        problem,
        offers=with_footprints(problem, source, factors),
        rules=read_rules(source, problem),
        rebates=read_rebates(source, problem),
        delivered=read_delivered(source, index, problem),
    )
    problem = replace(problem, notes=tuple(findings.notes))
    if not any(sheet in ("Carbon", "Market", "Settings", "Trucks", "Offers") for sheet, _ in findings.spoilt):
        findings.faults.extend(unmet_requirements(problem, problem.border))
    if findings.faults:
        # A row for all sites is at fault once for each of them.
        raise InputError(list(dict.fromkeys(findings.faults)))
    return first_settled(problem)


def _resolved(
    sheet: str, records: list[Record], axes: Axes, lines: Lines, findings: Findings
) -> list[Record]:
    """The past has names of its own, and goods may come from a supplier that quotes no longer."""
    if sheet in ("Past purchases", "Earlier bids"):
        return records
    free = {"Open orders": ("supplier",), "Delivered": ("supplier", "period")}.get(sheet, ())
    known = [axis for axis in (axes.supplier, axes.period, axes.scenario) if axis.key not in free]
    return resolve_names(lines.resolve(sheet, records, findings), known, findings)


def _require_sheets(dataset: Dataset, findings: Findings) -> None:
    for sheet in SHEETS.values():
        if sheet.required and not any(row.values for row in dataset.rows(sheet.name)):
            columns = [key.name for key in sheet.keys if key.required] + [sheet.values[0].name]
            findings.sheet_fault(
                sheet.name,
                f"The {sheet.name} table is missing or empty.",
                f"Add it, with the columns {', '.join(columns)}.",
            )
