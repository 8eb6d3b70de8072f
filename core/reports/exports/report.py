"""The report: the recommendation and its annex, as one HTML file that opens offline and prints well."""

from collections.abc import Sequence
from pathlib import Path

from plotly.offline import get_plotlyjs

from ...plan.plan import Plan
from ..documents.decision import Decision
from ..documents.recommendation import annex, recommendation
from ..findings.finding import Finding
from .html import finding_html, paper_html, tag

# The browser itself then refuses to load or send anything.
_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:"
_SHRINK_WIDE_TABLES = """
for (const table of document.querySelectorAll("table")) {
  if (table.offsetWidth > 701) table.style.zoom = 700 / table.offsetWidth;
}"""


def style_sheet(name: str) -> str:
    return Path(__file__).with_name(f"{name}.css").read_text(encoding="utf-8")


def html_report(subject: Decision | Plan, *, sections: Sequence[Finding] = ()) -> str:
    """`sections` are for a plan alone; a decision has its own."""
    decision = subject if isinstance(subject, Decision) else Decision(subject, sections=tuple(sections))
    paper, parts = recommendation(decision), annex(decision)
    return "\n".join(
        [
            '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            tag("title", paper.title),
            f"<style>{style_sheet('paper')}{style_sheet('report')}</style>",
            f"<script>{get_plotlyjs()}</script>" if any(part.charts for part in parts) else "",
            "</head><body>",
            paper_html(paper),
            '<article class="paper annex">',
            tag("h1", "Annex"),
            *(finding_html(part, decision.plan.problem.settings.currency) for part in parts),
            f"</article><script>{_SHRINK_WIDE_TABLES}</script></body></html>\n",
        ]
    )
