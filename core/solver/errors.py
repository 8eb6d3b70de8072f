"""The ways in which the solver itself can fail."""


class SolverFailure(RuntimeError):
    """A solve could not be done. The message is for the user, and gives the remedy."""


class NumericalTrouble(SolverFailure):
    """One method failed on the model's numbers. Another may still succeed."""


NUMERICAL_TROUBLE = (
    "The solver gave up on these numbers. Look for a price, quantity or limit that is millions of times "
    "the others, and correct it or leave it blank."
)
OUT_OF_MEMORY = (
    "The solver ran out of memory. Close other programs, or plan with fewer periods, scenarios or products."
)


def library_missing(name: str, package: str) -> SolverFailure:
    return SolverFailure(
        f"The solver {name} could not be loaded. Install it again with "
        f"“pip install --force-reinstall {package}”, and start Greensource again."
    )
