import pytest

from core.data.schema.rule_names import RULE_KINDS
from core.problem.rules.catalog import kind_named
from core.problem.rules.rule import Rule
from tests.tiny import tiny


@pytest.mark.parametrize("name", RULE_KINDS)
def test_each_module_holds_a_whole_kind_that_survives_the_rules_sheet(name):
    kind = kind_named(name)
    rule = kind(product="Bolt", value=1.0 if kind.form.figure else 0.0)
    assert rule.kind == name
    assert tiny(Rules=[rule.as_row()], Scores=[{"supplier": "Cheap", "recycling": 5}]).rules == (rule,)


@pytest.mark.parametrize("name", RULE_KINDS)
def test_each_kind_reaches_the_array_model(name):
    hooks = ("barred", "shares", "supplier_limits", "add_rows")
    assert any(getattr(kind_named(name), hook) is not getattr(Rule, hook) for hook in hooks)


def test_a_kind_without_its_definition_and_recheck_cannot_be_made():
    class Unfinished(Rule):
        def sentence(self, currency=None):
            return ""

    with pytest.raises(TypeError, match=r"add_constraints.*broken"):
        Unfinished()
