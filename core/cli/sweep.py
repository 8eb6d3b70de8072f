"""`greensource sweep INPUT --vary NAME=V1,V2,…`"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from ..analysis.studies.grid import sweep
from ..analysis.studies.running.runner import Plans, Precision, solved
from ..data.schema.settings import SETTING_DECLARATIONS, find_setting
from ..plan.plan import Plan
from ..reports.exports.as_dict import plan_as_dict
from .console import NO_PLAN, SUCCESS, say, show, show_json, table_lines
from .options import add_inputs, assignment, check_output, load_case, write_output
from .solver_options import add_solver_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    add = parser.add_argument
    add("--vary", action="append", required=True, type=_axis, metavar="NAME=V1,V2,...",
        help="a setting and its values, such as omega=0,5,10; a second one makes a grid")  # fmt: skip
    add_solver_options(parser)
    add("--out", type=Path, metavar="FILE", help="write every point's figures (.xlsx or .csv)")
    add("--scheduler", metavar="ADDRESS", help="solve on this Dask cluster; default: this machine's cores")


def run(arguments: argparse.Namespace) -> int:
    if arguments.out:
        check_output(arguments.out, arguments.inputs, (".xlsx", ".csv"))
    _, problem = load_case(arguments)
    precision = Precision(arguments.gap, arguments.time_limit, arguments.solver)
    plans = sweep(problem, arguments.vary, precision, arguments.scheduler, _report_progress)
    keys = [setting.key for name, _ in arguments.vary if (setting := find_setting(name))]
    for text in dict.fromkeys(note.text for plan in plans for note in plan.notes if note.level == "warning"):
        say(f"Warning: {text}")
    if arguments.json:
        show_json([plan_as_dict(plan) for plan in plans])
    else:
        show("\n".join(_summary(plans, keys)))
    if arguments.out:
        write_output(arguments.out, _export(plans, keys, arguments.out))
    return SUCCESS if any(plan.outcome for plan in plans) else NO_PLAN


def _axis(text: str) -> tuple[str, list[str]]:
    name, values = assignment(text)
    listed = [value.strip() for value in values.split(",")]
    if not all(listed):
        raise argparse.ArgumentTypeError(f"“{text}” has an empty value; write it like omega=0,5,10")
    return name, listed


def _report_progress(plans: Plans) -> None:
    if sys.stderr.isatty() and None in plans:
        say(f"Solved {len(solved(plans))} of {len(plans)}")


def _summary(plans: Sequence[Plan], keys: Sequence[str]) -> list[str]:
    from ..analysis.studies.measures import HEADLINE, figure_text, some_measures, status_of
    from ..reports.findings.settings import setting_text

    headings = [each for each in HEADLINE if any(each in some_measures(plan) for plan in plans)]
    rows = [[*keys, *headings, "Status"]]
    for plan in plans:
        settings, figures = plan.problem.settings, some_measures(plan)
        values = [setting_text(key, getattr(settings, key), settings.currency) for key in keys]
        texts = [
            figure_text(each, figures[each], settings.currency) if each in figures else "-"
            for each in headings
        ]
        rows.append([*values, *texts, status_of(plan)])
    return table_lines(rows)


def _export(plans: Sequence[Plan], keys: Sequence[str], path: Path) -> bytes:
    from ..analysis.studies.measures import DISTANCE_CAVEAT, is_fraction, measures, status_of, table
    from ..plan.tables import orders_table
    from ..reports.exports.csv_file import safe_csv
    from ..reports.exports.excel import tables_to_excel

    def point(plan: Plan) -> dict[str, object]:
        return {SETTING_DECLARATIONS[key].column.name: getattr(plan.problem.settings, key) for key in keys}

    problem = plans[0].problem
    shares = [SETTING_DECLARATIONS[key].column.name for key in keys if is_fraction(key)]
    figures = table(
        (point(each) | {"Status": status_of(each)} | measures(each) for each in plans), problem, (), shares
    )
    if path.suffix.lower() == ".csv":
        return safe_csv(figures)
    orders = (
        point(plan) | {str(heading): value for heading, value in order.items()}
        for plan in plans
        if plan.outcome
        for order in orders_table(plan.problem, plan.outcome).to_dict("records")
    )
    tables = {"Sweep": figures, "Orders": table(orders, problem, (), shares)}
    return tables_to_excel(tables, paragraphs=[DISTANCE_CAVEAT])
