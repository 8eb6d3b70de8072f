"""How closely, how long and with what a problem is solved. It imports no solver, so it is quick to load."""

from ..data.messages import Fault, InputError, Place

DEFAULT_GAP = 0.005
DEFAULT_TIME_LIMIT = 300.0
SOLVERS = ("auto", "highs", "cbc", "plain")


def check_options(gap: float, time_limit: float | None, solver: str) -> None:
    """Raises `InputError` for any that a solve cannot take."""
    checks = (
        (0 <= gap < 1, f"The gap is {gap:g}.", f"Use a fraction from 0 to below 1, such as {DEFAULT_GAP}."),
        (time_limit is None or time_limit > 0, f"The time limit is {time_limit}.", "Use seconds above 0."),
        (solver.lower() in SOLVERS, f"“{solver}” is not a solver.", f"Use one of: {', '.join(SOLVERS)}."),
    )
    if faults := [Fault(Place(), problem, remedy) for sound, problem, remedy in checks if not sound]:
        raise InputError(faults)
