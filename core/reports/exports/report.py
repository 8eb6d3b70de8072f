"""The report: one HTML file that opens offline and prints well."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from plotly.offline import get_plotlyjs

from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...plan.tables import orders_table
from ...problem.problem import Problem
from ...problem.sums import by_supplier
from ..charts.carbon import capped_chart, products_chart, uncapped_chart
from ..charts.orders import flow_chart, period_chart
from ..charts.overview import award_chart
from ..charts.stock import service_chart
from ..findings import plan as contents
from ..findings.carbon import carbon_finding
from ..findings.finding import Chart, Finding
from ..findings.headline import horizon, key_figures, lead_sentence, proof_sentence
from ..findings.reasons import reason_findings
from .html import chart_html, finding_html, table_html, tag

# The browser itself then refuses to load or send anything.
_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:"
_SHRINK_WIDE_TABLES = """
for (const table of document.querySelectorAll("table")) {
  if (table.offsetWidth > 701) table.style.zoom = 700 / table.offsetWidth;
}"""


def html_report(plan: Plan, *, sections: Sequence[Finding] = ()) -> str:
    problem, outcome = plan.problem, contents.outcome_of(plan)
    title = f"Order plan for {horizon(problem)}"
    parts = (
        replace(contents.orders(problem, outcome), charts=_order_charts(problem, outcome)),
        replace(contents.stock(problem, outcome), charts=_stock_charts(problem, outcome)),
        replace(carbon_finding(problem, outcome), charts=_carbon_charts(problem, outcome)),
        *reason_findings(plan),
        *sections,
        contents.assumptions(plan),
    )
    return "\n".join(
        [
            '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            tag("title", title),
            f"<style>{Path(__file__).with_suffix('.css').read_text(encoding='utf-8')}</style>",
            f"<script>{get_plotlyjs()}</script>",
            "</head><body><main>",
            tag("h1", title),
            *_summary(plan, outcome),
            *(finding_html(part, problem.settings.currency) for part in parts),
            tag("p", f"{proof_sentence(plan)} Made with Greensource.", "quiet"),
            f"</main><script>{_SHRINK_WIDE_TABLES}</script></body></html>\n",
        ]
    )


def _summary(plan: Plan, outcome: Outcome) -> list[str]:
    problem = plan.problem
    figures = key_figures(problem, outcome).items()
    return [
        *(tag("p", warning, "warning") for warning in contents.warnings(plan)),
        tag("p", lead_sentence(problem, outcome), "lead"),
        *(tag("p", text) for text in contents.comparisons(plan)),
        "<dl class=figures>",
        *(f"<div>{tag('dt', label)}{tag('dd', text)}</div>" for label, text in figures),
        "</dl>",
        *map(chart_html, _award_charts(problem, outcome)),
        *(
            table_html(title, table, problem.settings.currency)
            for title, table in contents.summary_tables(problem, outcome).items()
        ),
    ]


def _award_charts(problem: Problem, outcome: Outcome) -> list[Chart]:
    winners = np.count_nonzero(by_supplier(problem, outcome.spend.sum(axis=1)))
    return [Chart("Spend by supplier", award_chart(problem, outcome))] if winners > 1 else []


def _order_charts(problem: Problem, outcome: Outcome) -> list[Chart]:
    if not outcome.spend.any():
        return []
    orders = orders_table(problem, outcome)
    charts = [Chart("Who supplies what, by spend", flow_chart(problem, orders))]
    if len(problem.periods) > 1:
        charts.append(Chart("Spend by period of arrival", period_chart(problem, orders)))
    return charts


def _stock_charts(problem: Problem, outcome: Outcome) -> list[Chart]:
    if outcome.summary.on_time_rate == 1 or len(problem.products.names) == 1:
        return []
    return [Chart("Demand that is met late or not at all", service_chart(problem, outcome))]


def _carbon_charts(problem: Problem, outcome: Outcome) -> list[Chart]:
    charts, emits = [], outcome.summary.total_emissions > 0
    if len(problem.periods) == 1:
        return (
            [Chart("Emissions by product", products_chart(problem, outcome))]
            if emits and len(problem.products.names) > 1
            else []
        )
    if outcome.summary.capped_emissions:
        charts.append(
            Chart(
                "Counted against the cap" if problem.carbon.cap.any() else "Our own emissions",
                capped_chart(problem, outcome),
            )
        )
    if any(tonnes.any() for tonnes in outcome.uncapped.values()):
        charts.append(Chart("Our suppliers' emissions", uncapped_chart(problem, outcome)))
    return charts
