"""Validates a dataset and builds its problem. Every fault is reported at once."""

from ..data.dataset import Dataset
from ..data.messages import InputError
from ..schema.sheets import SHEETS
from .axes import find_axes, note_other_spellings, resolve_names
from .interest import regrow
from .problem import Problem
from .records import Findings, checked_records
from .settings import read_settings, unmet_requirements
from .sheets.carbon import read_quotes
from .sheets.offers import OfferIndex, read_current_orders, read_offers
from .sheets.products import read_probability, read_products
from .sheets.rules import read_rules
from .sheets.scores import read_scores
from .sheets.source import Source
from .sheets.suppliers import read_suppliers, read_trucks


def build_problem(dataset: Dataset) -> Problem:
    """Raises `InputError`, whose faults each name a place and a remedy."""
    findings = Findings(dataset, notes=list(dataset.notes))
    records = checked_records(findings)
    settings = read_settings(records["Settings"], findings)
    _require_sheets(dataset, findings)
    if not (records["Demand"] and records["Offers"]):
        raise InputError(findings.faults)

    axes = find_axes(records)
    resolved = {sheet: resolve_names(rows, axes, findings) for sheet, rows in records.items()}
    note_other_spellings(axes, findings)
    source = Source(resolved, axes, findings)
    index = OfferIndex(source)
    scores = read_scores(source, index)
    offers = read_offers(source, index, scores)
    problem = Problem(
        periods=axes.period.names,
        scenarios=axes.scenario.names,
        probability=read_probability(source),
        products=read_products(source),
        suppliers=read_suppliers(source),
        offers=offers,
        trucks=read_trucks(source),
        quotes=read_quotes(source),
        criteria=scores.criteria,
        rules=read_rules(source, has_scores=bool(scores.criteria)),
        current_orders=read_current_orders(source, index, offers),
        settings=settings,
        notes=tuple(findings.notes),
        growing=source.growing,
    )
    if not any(sheet in ("Carbon", "Market", "Settings", "Trucks", "Offers") for sheet, _ in findings.spoilt):
        findings.faults.extend(unmet_requirements(problem))
    if findings.faults:
        raise InputError(findings.faults)
    return regrow(problem, old_rate=0.0)


def _require_sheets(dataset: Dataset, findings: Findings) -> None:
    for sheet in SHEETS.values():
        if sheet.required and not any(row.values for row in dataset.rows(sheet.name)):
            columns = [key.name for key in sheet.keys if key.required] + [sheet.values[0].name]
            findings.sheet_fault(
                sheet.name,
                f"The {sheet.name} table is missing or empty.",
                f"Add it, with the columns {', '.join(columns)}.",
            )
