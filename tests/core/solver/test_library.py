import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[3]


def test_a_highspy_that_cannot_solve_is_passed_over(tmp_path):
    (tmp_path / "highspy").mkdir()
    (tmp_path / "highspy" / "_core.py").write_text("")
    environment = {name: value for name, value in os.environ.items() if name != "PMIP_HIGHS_LIBRARY"}
    program = (
        "import core; print(core.solve(core.read('tests/cases/wagner-whitin.xlsx')).summary.expected_cost)"
    )
    done = subprocess.run(
        [sys.executable, "-c", program],
        cwd=ROOT,
        env=environment | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
        check=True,
    )
    assert round(float(done.stdout)) == 864
