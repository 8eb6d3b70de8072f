"""The word “proven” claims no more than the solve did."""

from dataclasses import replace

import pytest

from core.reports.findings.headline import proof_sentence
from core.solver.two_step import solve
from tests.tiny import tiny


@pytest.mark.parametrize(
    ("status", "gap", "gap_money", "said"),
    [
        ("optimal", 0.0, 0.0, "proven to be the best"),
        ("optimal", 0.004, 4.0, "within 0.4 % of the best"),
        ("optimal", 0.004, None, "within 0.4 % of the best"),
        ("optimal", 1e-6, 90.0, "could gain at most"),
        ("feasible", 0.2, 200.0, ""),
        ("feasible", 0.0, 0.0, ""),
        ("feasible", None, None, ""),
    ],
)
def test_a_plan_is_called_proven_only_as_far_as_it_is(status, gap, gap_money, said):
    sentence = proof_sentence(replace(solve(tiny()), status=status, gap=gap, gap_money=gap_money))
    assert said in sentence if said else not sentence
    assert ("be the best" in sentence) == (said == "proven to be the best")
