"""Greensource: what to order from whom.

What is exported here is the public API. Every other module is internal and may change.
"""

from .api import read, solve, sweep
from .data.messages import Fault, InputError, Note
from .plan.outcome import Summary
from .plan.plan import Goal, Plan
from .problem.problem import Problem
from .solver.library import choose_highsbox as _choose_highsbox

_choose_highsbox()

__all__ = ["Fault", "Goal", "InputError", "Note", "Plan", "Problem", "Summary", "read", "solve", "sweep"]
