"""The report: one HTML file that opens offline and prints well."""

from collections.abc import Sequence
from pathlib import Path

from plotly.offline import get_plotlyjs

from ..explain.sections import award_section, today_section
from ..explain.today import against_today
from ..plan.outcome import Outcome
from ..plan.plan import Plan
from . import contents
from .headline import horizon, key_figures, lead_sentence, proof_sentence
from .html import section_html, table_html, tag
from .section import Section

# The browser itself then refuses to load or send anything.
_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:"
_SHRINK_WIDE_TABLES = """
for (const table of document.querySelectorAll("table")) {
  if (table.offsetWidth > 701) table.style.zoom = 700 / table.offsetWidth;
}"""


def html_report(plan: Plan, *, sections: Sequence[Section] = ()) -> str:
    problem, outcome = plan.problem, contents.outcome_of(plan)
    title = f"Order plan for {horizon(problem)}"
    parts = (
        today_section(plan),
        contents.orders(problem, outcome),
        contents.stock(problem, outcome),
        contents.carbon(problem, outcome),
        award_section(plan),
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
            *(section_html(part, problem.settings.currency) for part in parts),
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
        tag("p", " ".join(against_today(plan).sentences)),
        "<dl class=figures>",
        *(f"<div>{tag('dt', label)}{tag('dd', text)}</div>" for label, text in figures),
        "</dl>",
        *(
            table_html(title, table, problem.settings.currency)
            for title, table in contents.summary_tables(problem, outcome).items()
        ),
    ]
