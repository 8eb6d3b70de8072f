"""`greensource solve INPUT`"""

import argparse
import sys
import time
from collections.abc import Callable
from pathlib import Path

from ..analysis.ranking import is_scorecard_alone
from ..data.dataset import Dataset
from ..data.text.numbers import money, percent
from ..plan.plan import Plan
from ..problem.validation.build import build_problem
from ..reports.exports.as_dict import plan_as_dict
from ..solver.two_step import solve
from .console import NO_PLAN, SUCCESS, note_lines, say, show, show_json
from .options import add_inputs, check_output, load_dataset, write_output
from .solver_options import add_solver_options
from .summary import summary_lines

_SECONDS_BETWEEN_REPORTS = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    add_solver_options(parser)
    parser.add_argument(
        "--out",
        type=Path,
        metavar="FILE",
        help="write a plan pack (.xlsx), a report (.html), each supplier's orders (.zip) or the model (.lp)",
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.out:
        check_output(arguments.out, arguments.inputs, (".xlsx", ".html", ".zip", ".lp"))
    dataset = load_dataset(arguments)
    if is_scorecard_alone(dataset):
        from . import ranking

        return ranking.run(arguments, dataset)
    plan = solve(
        build_problem(dataset),
        gap=arguments.gap,
        time_limit=arguments.time_limit,
        solver=arguments.solver,
        on_progress=_progress_reporter() if sys.stderr.isatty() else None,
    )
    if plan.status == "infeasible":
        plan = _explained(plan, arguments.time_limit, arguments.solver)
    for line in note_lines([note for note in plan.notes if note.level == "warning"]):
        say(line)
    if arguments.json:
        show_json(plan_as_dict(plan))
    elif plan.outcome:
        show("\n".join(summary_lines(plan, plan.outcome)))
    if arguments.out and (plan.outcome or arguments.out.suffix.lower() == ".lp"):
        write_output(arguments.out, _export(plan, dataset, arguments.out))
    elif arguments.out:
        say(f"There is no plan, so {arguments.out} was not written.")
    return SUCCESS if plan.outcome else NO_PLAN


def _explained(plan: Plan, time_limit: float | None, solver: str) -> Plan:
    from ..analysis.reasons.conflict import DEFAULT_SECONDS, with_diagnosis

    seconds = max(1.0, time_limit - plan.seconds) if time_limit else DEFAULT_SECONDS
    return with_diagnosis(plan, time_limit=seconds, solver="auto" if solver == "plain" else solver)


def _progress_reporter() -> Callable[[Plan], None]:
    last = time.monotonic()

    def report(plan: Plan) -> None:
        nonlocal last
        if plan.summary and time.monotonic() - last >= _SECONDS_BETWEEN_REPORTS:
            last = time.monotonic()
            cost = money(plan.summary.expected_cost, plan.problem.settings.currency, short=True)
            proof = "" if plan.gap is None else f", within {percent(plan.gap, 2)} of the best"
            say(f"After {plan.seconds:.0f} s: a plan at {cost}{proof}")

    return report


def _export(plan: Plan, dataset: Dataset, path: Path) -> bytes:
    """Each writer is imported only when it is asked for, since they load slowly."""
    match path.suffix.lower():
        case ".lp":
            from ..formulation.lp_file import lp_file

            return lp_file(plan)
        case ".html":
            from ..reports.documents.decision import Decision
            from ..reports.exports.report import html_report

            return html_report(Decision(plan, dataset)).encode()
        case ".zip":
            from ..reports.documents.decision import Decision, Sender
            from ..reports.exports.to_send import orders_zip

            return orders_zip(Decision(plan, dataset), Sender())
        case _:
            from ..reports.exports.pack import plan_pack

            return plan_pack(plan, dataset)
