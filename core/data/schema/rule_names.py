"""The kinds of rule are the modules of `core/problem/rules/kinds`, so none can be listed without its code."""

from pathlib import Path
from pkgutil import iter_modules

_KINDS_FOLDER = Path(__file__).parents[2] / "problem" / "rules" / "kinds"
RULE_KINDS = tuple(module.name.replace("_", " ") for module in iter_modules([str(_KINDS_FOLDER)]))
