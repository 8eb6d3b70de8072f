"""Rules."""

from dataclasses import replace

from ...schema.column import UnsuitableValue
from ...schema.sheets import RULE_FORMS
from ..records import Record
from ..rules import Rule
from .source import Source


def read_rules(source: Source, *, has_scores: bool) -> tuple[Rule, ...]:
    """The active rules. Those that are switched off are checked all the same."""
    rules = []
    for record in source.records["Rules"]:
        rule = _read_rule(source, record)
        if rule is None or not record.values.get("active", True):
            continue
        if rule.kind == "min score" and not has_scores:
            problem = "A “min score” rule needs scores, and there are none."
            source.findings.fault(record, "rule", problem, "Add Scores, or switch the rule off.")
        rules.append(rule)
    return tuple(dict.fromkeys(rules))


def _read_rule(source: Source, record: Record) -> Rule | None:
    findings, values = source.findings, record.values
    kind = values["rule"]
    form = RULE_FORMS[kind]
    names = {axis.key: axis.names[values[axis.key]] for axis in source.axes if axis.key in values}
    for key in names.keys() - form.keys:
        findings.fault(
            record, key, f"A “{kind}” rule cannot be limited to one {key}.", "Leave this cell blank."
        )
    rule = Rule(kind, names.get("supplier"), names.get("product"), names.get("period"))
    if form.value is None:
        return rule
    if "value" not in values:
        if not str(findings.dataset.rows("Rules")[record.index].values.get("value", "")).strip():
            findings.fault(
                record, "value", f"This “{kind}” rule has no value.", f"Give the {form.value.name}."
            )
        return None
    try:
        return replace(rule, value=float(form.value.parse(values["value"])))
    except UnsuitableValue as error:
        findings.fault(record, "value", error.problem, error.remedy)
        return None
