"""Picks the command, and turns every way that it can end into a message and an exit status."""

import argparse
import contextlib
import importlib
import os
import signal
import sys
import threading
from collections.abc import Sequence
from typing import NoReturn

from ..data.messages import InputError
from ..data.text.words import counted
from ..solver.errors import SolverFailure
from . import dashboard
from .console import BAD_INPUT, FAILED, accept_any_text, say, silence_native_output

# Each is a module beside this one, with `add_arguments(parser)` and `run(arguments) -> int`.
COMMANDS = {
    "solve": "work out what to order from whom",
    "sweep": "solve for each value of a setting, or of a grid of settings",
    "check": "list the problems and assumptions in the data",
    "convert": "write the data as one canonical workbook",
    "template": "write an empty workbook to fill in",
}


def entry() -> NoReturn:
    """The `greensource` program."""
    # Python would hold back Ctrl-C until the solver returns.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    accept_any_text()
    if sys.stdout and set(sys.argv[1:2]) & set(COMMANDS):
        silence_native_output()
    status = main(sys.argv[1:])
    if threading.active_count() > 1:
        os._exit(status)  # A solver left behind at the time limit could crash an orderly exit.
    sys.exit(status)


def main(words: Sequence[str]) -> int:
    try:
        arguments = _parser(words).parse_args(words)
        return int(arguments.run(arguments))
    except InputError as error:
        if len(error.faults) > 1:
            say(f"{counted(len(error.faults), 'problem')} to put right:")
        for fault in error.faults:
            say(f"- {fault}" if len(error.faults) > 1 else str(fault))
        return BAD_INPUT
    except SolverFailure as error:
        say(str(error))
    except BrokenPipeError:
        with contextlib.suppress(OSError):
            sys.stdout.close()
    except MemoryError:
        say("There was not enough memory. Close other programs, or plan fewer products.")
    except Exception as error:
        if sys.flags.dev_mode:
            raise
        say(f"Greensource failed unexpectedly ({type(error).__name__}: {error}). Your files are unchanged.")
    return FAILED


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="greensource",
        description="What to order from whom, weighing cost, carbon and green score under risk. "
        "With no command, it starts the dashboard.",
        epilog="Exit status: 0 for success, 2 for bad input, 3 for no plan.",
        allow_abbrev=False,
    )
    dashboard.add_arguments(parser)
    parser.set_defaults(run=dashboard.run)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, purpose in COMMANDS.items():
        command = commands.add_parser(
            name, help=purpose, description=f"{purpose.capitalize()}.", allow_abbrev=False
        )
        if name in words:
            module = importlib.import_module(f".{name}", __package__)
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser
