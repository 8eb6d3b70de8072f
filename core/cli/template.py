"""`greensource template FILE`"""

import argparse
from pathlib import Path

from ..data.messages import refusal
from ..data.workbook.template import template_bytes
from .console import SUCCESS
from .options import check_output, write_output


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the new .xlsx workbook")


def run(arguments: argparse.Namespace) -> int:
    path: Path = arguments.file
    check_output(path, (), (".xlsx",))
    if path.exists() and path.stat().st_size:
        raise refusal(path, "It exists already, and may be filled in.", "Choose another name, or delete it.")
    write_output(path, template_bytes())
    return SUCCESS
