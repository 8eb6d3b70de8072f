"""`greensource`: starts the dashboard."""

import argparse
import os
import subprocess
import sys
from pathlib import Path

from .console import say

_APP = Path(__file__).resolve().parents[2] / "app.py"
_THIS_COMPUTER = ("localhost", "127.0.0.1", "::1")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=_port, metavar="N", help="default: the first free one from 8501")
    parser.add_argument("--host", metavar="ADDRESS", help="listen on this address; default: localhost")
    parser.add_argument("--no-browser", action="store_true", help="do not open the browser")


def _port(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"“{text}” is not a port; use a number from 1 to 65535")
    return int(text)


def server_command(arguments: argparse.Namespace) -> list[str]:
    has_screen = sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))
    options = {
        "server.address": arguments.host or "localhost",
        "server.port": arguments.port,
        "server.headless": str(arguments.no_browser or not has_screen).lower(),
        "server.showEmailPrompt": "false",
        "server.fileWatcherType": "none",
        "browser.gatherUsageStats": "false",
    }
    flags = [f"--{name}={value}" for name, value in options.items() if value is not None]
    # -P keeps the user's folder, which may hold any Python file, off the import path.
    return [sys.executable, "-P", "-m", "streamlit", "run", str(_APP), *flags]


def run(arguments: argparse.Namespace) -> int:
    if arguments.host and arguments.host not in _THIS_COMPUTER:
        say(f"Anyone who can reach {arguments.host} can use this dashboard: it has no login or encryption.")
    command = server_command(arguments)
    if sys.platform != "win32":
        os.execv(command[0], command)
    return subprocess.call(command)
