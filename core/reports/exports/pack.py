"""The Excel plan pack: the plan to send on, then the inputs and settings that restore it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.styles import Font

from ...data.dataset import Dataset
from ...data.workbook.cells import BOLD_FONT, GREEN, GREY, TITLE_FONT, as_bytes, new_workbook
from ...data.workbook.saved_cases import add_saved_cases
from ...data.workbook.writer import add_input_sheets
from ...plan.plan import Plan
from ..documents.decision import Decision
from ..documents.recommendation import sign_off_finding
from ..findings import plan as contents
from ..findings.border import border_finding
from ..findings.carbon import carbon_finding
from ..findings.finding import Finding
from ..findings.headline import horizon, key_figures, lead_sentence
from ..findings.reasons import reason_findings
from .excel import Page, add_finding

_WARNING_FONT = Font(name="Calibri", size=11, bold=True, color="9A4A00")
_QUIET_FONT = Font(name="Calibri", size=11, color=GREY)
_RESULTS = "Plan"
"""The reader knows a sheet of results by this first word."""
_ABOUT = (
    "The sheets after the green tabs are the inputs and settings: upload this file to Greensource to restore "
    "the case. They hold every supplier's prices, so do not send the whole file to a supplier."
)


def plan_pack(
    plan: Plan,
    dataset: Dataset,
    *,
    saved_cases: Sequence[Mapping[str, Any]] = (),
    sections: Sequence[Finding] = (),
    chosen: str = "",
    signed: Decision | None = None,
    on_progress: Callable[[tuple[str, int, int]], None] = lambda _: None,
) -> bytes:
    """`chosen` names a plan that was chosen by hand. `signed` is shown here, and restored from `saved_cases`.

    `on_progress` gets what is being written, and how many of how many steps are done.
    """
    problem, outcome = plan.problem, contents.outcome_of(plan)
    parts = [contents.orders, contents.trucks, contents.stock]
    parts += [contents.stock_by_period] if outcome.stock[0].size > 1 else []
    parts += [carbon_finding] if problem.economics.has_emissions else []
    results = [part(problem, outcome) for part in parts] + [border_finding(plan)]
    findings = list(
        filter(None, (*results, *reason_findings(plan, dataset), contents.assumptions(plan), *sections))
    )
    findings += [sign_off_finding(signed)] if signed else []
    steps = len(findings) + 2
    workbook = new_workbook()
    _add_summary(workbook, Decision(plan, chosen=chosen))
    for done, finding in enumerate(findings):
        on_progress((finding.title, done, steps))
        add_finding(workbook, finding, _RESULTS, problem.settings.currency)
    for sheet in workbook.worksheets:
        sheet.sheet_properties.tabColor = GREEN
    on_progress(("Inputs", steps - 2, steps))
    add_input_sheets(workbook, dataset, problem.settings)
    if saved_cases:
        add_saved_cases(workbook, saved_cases)
    on_progress(("Saving", steps - 1, steps))
    return as_bytes(workbook)


def _add_summary(workbook: Workbook, decision: Decision) -> None:
    plan, problem, outcome = decision.plan, decision.plan.problem, decision.outcome
    page = Page(workbook, "Plan summary", problem.settings.currency)
    page.paragraph(f"Order plan for {horizon(problem)}", TITLE_FONT)
    for warning in contents.warnings(plan):
        page.paragraph(f"Warning: {warning}", _WARNING_FONT)
    page.paragraph(lead_sentence(problem, outcome), BOLD_FONT)
    for text in contents.comparisons(plan):
        page.paragraph(text)
    page.table("", pd.DataFrame(key_figures(problem, outcome).items(), columns=["Figure", "This plan"]))
    for title, table in contents.summary_tables(problem, outcome).items():
        page.table(title, table)
    for text in ("", *filter(None, [decision.basis]), _ABOUT):
        page.paragraph(text, _QUIET_FONT)
    page.finish()
