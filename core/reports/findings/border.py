"""A plan's border charge: the bill with its working, and the years ahead."""

from collections.abc import Iterator, Sequence

import pandas as pd

from ...analysis.border.bill import BillLine, bill_lines, is_before_the_charge, tonnes_charged_twice
from ...analysis.border.outlook import Outlook, same_award
from ...data.text.columns import marked, with_total, without_empty_columns
from ...data.text.numbers import exact, money, percent, price, tonnes
from ...data.text.words import counted, listing
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...problem.border.codes import spaced
from ...problem.border.countries import country_name
from ...problem.border.tables import CREDIT, DATE, FIRST_YEAR, THRESHOLD_TONNES
from ...problem.border.working import Working
from ...problem.problem import Problem
from ..charts.carbon import years_chart
from .finding import Chart, Finding

BY_SUPPLIER, WORKING, BY_YEAR = "By supplier", "The working", "Year by year"
_GOODS, _CHARGE = "Goods (t)", "Border charge"
_AFRESH, _MOST = "Planning afresh saves", "Could save at most"


def border_finding(plan: Plan) -> Finding | None:
    """None without the charge, or without a plan."""
    problem, outcome = plan.problem, plan.outcome
    if not (problem.border and outcome):
        return None
    lines = bill_lines(problem, outcome)
    lead, remarks = _lead(problem, outcome, lines), list(_remarks(problem, outcome))
    if not lines:
        return Finding("Border charge", lead, remarks, method=[standing(problem)])
    years = same_award(problem, outcome)
    chart = Chart("The same award, as the free share ends", years_chart(problem, years))
    tables = {
        BY_SUPPLIER: _by_supplier(problem, lines),
        WORKING: _working_table(problem, lines),
        BY_YEAR: _by_year(problem, years),
    }
    charts = [chart] if any(each.border_charge.any() for each in years.values()) else []
    return Finding("Border charge", lead, remarks, charts, tables, [*_method(lines), standing(problem)])


def standing(problem: Problem) -> str:
    tables = problem.imports.tables
    own = len(tables.defaults) + len(tables.benchmarks) + len(tables.years)
    replaced = f", under {counted(own, 'row')} of your own" if own else ""
    return f"An estimate for planning, and no declaration. It uses the EU's tables of {DATE}{replaced}."


def _lead(problem: Problem, outcome: Outcome, lines: Sequence[BillLine]) -> str:
    assert problem.border
    charge, goods = float(outcome.border_charge.sum()), tonnes(sum(line.tonnes for line in lines))
    if charge:
        owed = money(charge, problem.settings.currency, short=True)
        owed = f"at least {owed}" if problem.border.questions else owed
        return f"This plan owes {owed} at the EU's border, on {goods} of goods."
    if problem.border.questions:
        return "The border charge is not known until the questions below are answered."
    if not lines and is_before_the_charge(problem):
        return f"Nothing is owed, because the charge began in {FIRST_YEAR}, after this plan's dates."
    if not lines:
        return "Nothing is owed: this plan orders no covered goods from outside the EU."
    if _years_within_threshold(outcome):
        return f"Nothing is owed: {goods} of goods is within the {THRESHOLD_TONNES:g} t a year that are free."
    why = (
        "the free share, or carbon paid, covers it" if problem.border.price.any() else "the carbon price is 0"
    )
    return f"Nothing is owed on this plan's {goods} of covered goods: {why}."


def _years_within_threshold(outcome: Outcome) -> list[int]:
    return [
        year for year, imported in outcome.imported.items() if 0 < imported <= THRESHOLD_TONNES * (1 + 1e-7)
    ]


def _remarks(problem: Problem, outcome: Outcome) -> Iterator[str]:
    if twice := tonnes_charged_twice(problem, outcome):
        scheme = "the tax" if problem.carbon.regime == "tax" else "your cap"
        also = f"The same goods also have {tonnes(twice)} of CO₂e under {scheme}"
        yield f"{also}, so their carbon counts twice."
    if years := _years_within_threshold(outcome):
        yield (
            f"In {listing(map(str, years))} your imports stay within {THRESHOLD_TONNES:g} t, with "
            f"{tonnes(problem.settings.other_imports)} besides this plan. Above that, all is charged."
        )


def _method(lines: Sequence[BillLine]) -> Iterator[str]:
    yield (
        "Certificates are the tonnes of goods, times their embedded emission less the free share of the "
        "benchmark. Each costs the carbon price, less any carbon price that was paid abroad."
    )
    concerned: dict[str, dict[str, None]] = {}
    for line in lines:
        for note in line.working.notes:
            concerned.setdefault(note, {})[f"{line.product} from {line.supplier}"] = None
    yield from (f"{listing(names, 3)}: {note}" for note, names in concerned.items())
    yield "Later years keep the carbon price, the demand and the bids as they are."
    yield f"Source: {CREDIT}."


def _by_supplier(problem: Problem, lines: Sequence[BillLine]) -> pd.DataFrame:
    rows = []
    for supplier in dict.fromkeys(line.supplier for line in lines):
        own = [line for line in lines if line.supplier == supplier]
        kinds = {"verified" if line.working.verified else "default" for line in own}
        figures = kinds.pop() if len(kinds) == 1 else "both"
        rows.append((supplier, figures, sum(line.tonnes for line in own), sum(line.charge for line in own)))
    table = pd.DataFrame(rows, columns=["Supplier", "Figures", _GOODS, _CHARGE])
    table = marked(table, problem.settings.currency, [_CHARGE])
    return with_total(table, _GOODS, _CHARGE) if len(rows) > 1 else table


def _working_table(problem: Problem, lines: Sequence[BillLine]) -> pd.DataFrame:
    currency = problem.settings.currency
    table = pd.DataFrame(
        {
            "Supplier": line.supplier,
            "Product": line.product,
            "Code and origin": f"{spaced(line.working.code)}, {country_name(line.working.origin)}",
            "Year": str(line.year),
            _GOODS: line.tonnes,
            "Certificates a tonne": working_text(line.working, currency),
            "Certificates": line.certificates,
            _CHARGE: line.charge,
        }
        for line in lines
    )
    table = table.drop(columns="Year") if table["Year"].nunique() == 1 else table
    return with_total(marked(table, currency, [_CHARGE]), _GOODS, "Certificates", _CHARGE)


def working_text(working: Working, currency: str | None) -> str:
    """Such as "2.31 × 1.1 − 97.5 % × 1.364 = 1.2111"."""
    embedded = exact(working.emission) + (f" × {exact(1 + working.mark_up)}" if working.mark_up else "")
    free = f"{percent(working.free_share)} × {exact(working.benchmark)}"
    result = f"= {exact(round(working.chargeable, 4))}" if working.chargeable else "is not above 0"
    paid = f", less {price(working.carbon_paid, currency)} paid" if working.carbon_paid else ""
    return f"{embedded} − {free} {result}{paid}"


def _by_year(problem: Problem, years: dict[int, Outcome]) -> pd.DataFrame:
    tables = problem.imports.tables
    rows = [
        (str(year), tables.free_share(year), tables.mark_up(year), float(each.border_charge.sum()))
        for year, each in years.items()
    ]
    table = pd.DataFrame(rows, columns=["Year", "Free share", "Mark-up", _CHARGE])
    table.attrs["share"] = ["Free share", "Mark-up"]
    return marked(table, problem.settings.currency, [_CHARGE])


def with_outlook(by_year: pd.DataFrame, outlook: Outlook) -> pd.DataFrame:
    """The table of years, with what planning afresh would do in each."""
    changed = {str(each.year): each for each in outlook.years if each.what}
    found = [changed.get(year) for year in by_year["Year"]]
    table = by_year.copy()
    table[_AFRESH] = pd.Series([each and each.saving for each in found], dtype=float)
    table["What moves"] = [each.what if each else "" for each in found]
    table.attrs["money"] = [_CHARGE, _AFRESH]
    return without_empty_columns(table, _AFRESH, "What moves")


def turning_points(outlook: Outlook, currency: str | None) -> pd.DataFrame:
    rows = []
    if first := outlook.first_change:
        rows.append((f"In {first.year}, at today's price", first.what))
    elif outlook.years:
        rows.append((f"Not by {outlook.years[-1].year}, at today's price", ""))
    if (switch := outlook.price_switch) and switch.price is not None:
        rows.append((f"Today, at about {money(float(f'{switch.price:.3g}'), currency)} a tonne", switch.what))
    elif switch:
        rows.append((f"Not up to {money(switch.holds_to, currency)} a tonne, today", ""))
    return without_empty_columns(
        pd.DataFrame(rows, columns=["The award changes", "What moves"]), "What moves"
    )


def requests_table(outlook: Outlook, currency: str | None) -> pd.DataFrame:
    rows = [(each.supplier, each.charge, each.saving, each.what) for each in outlook.requests]
    table = pd.DataFrame(rows, columns=["Supplier", "Charged now", _MOST, "What would move"])
    return marked(without_empty_columns(table, "What would move"), currency, ["Charged now", _MOST])
