from dataclasses import replace

import pytest

from core.data.dataset import Dataset
from core.data.samples import pump_maker as sample
from core.problem.validation.build import build_problem
from core.solver.two_step import solve

HOSTILE = {
    sample.FERROVAL: "=1+1",
    sample.CIRCULA: "<b>x</b>",
    sample.MORAVA: "$a$ *b*",
    sample.RHEINAU: "</script><script>document.title='broken'</script>",
    sample.IRON: "007",
    sample.MOTOR: "@SUM(A1) & co",
    "Boom": "<!-- boom",
}


@pytest.fixture(scope="session")
def dataset():
    """The default sample, with names that a spreadsheet or a browser could take for code."""
    tables = sample.pump_maker().tables
    return Dataset(
        {
            sheet: tuple(
                replace(row, values={name: HOSTILE.get(value, value) for name, value in row.values.items()})
                for row in rows
            )
            for sheet, rows in tables.items()
        }
    )


@pytest.fixture(scope="session")
def plan(dataset):
    return solve(build_problem(dataset).with_settings(omega=8, cap_change=-0.2))
