import json

import pytest

from core.data.messages import InputError
from core.problem.validation.build import build_problem
from core.projects.sign_off import SIGN_OFF, sign_off_record, signed_decision
from core.reports.documents.alternatives import alternatives
from core.reports.documents.decision import Decision, Sender
from core.reports.documents.recommendation import recommendation
from core.solver.two_step import solve
from tests.tiny import demand, tiny_dataset


@pytest.fixture(scope="module")
def decision():
    dataset = tiny_dataset({"firm periods": 1, "demand swing": 0.2, "omega": 5}, Demand=demand(100, 100, 100))
    plan = solve(build_problem(dataset))
    return Decision(plan, dataset, "Bolts", signed_by="Ada", alternatives=alternatives(plan))


def stored(decision):
    return json.loads(json.dumps(sign_off_record(decision, "Ada", "Data")))


def test_a_stored_sign_off_gives_the_same_documents(decision):
    signed = signed_decision(stored(decision))
    assert recommendation(signed) == recommendation(decision)
    assert signed.orders(Sender()) == decision.orders(Sender())


def test_a_sign_off_that_is_now_priced_differently_says_what_was_signed(decision):
    record = stored(decision)
    record["summary"]["expected_cost"] = 1234
    assert "they were signed at 1,234" in str(recommendation(signed_decision(record)))


@pytest.mark.parametrize("part", ["date", "plan", "changes", "alternatives"])
def test_a_damaged_sign_off_is_refused_by_name(decision, part):
    record = stored(decision)
    record[SIGN_OFF][part] = [1]
    with pytest.raises(InputError, match=r"Signed award.*is damaged"):
        signed_decision(record)
