import pytest

from core.solver import one_objective
from core.solver.memory import Memory


@pytest.fixture
def nothing_remembered(monkeypatch):
    monkeypatch.setattr(one_objective, "_memory", Memory())
