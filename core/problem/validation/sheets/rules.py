"""Rules."""

from dataclasses import replace

from ....data.names import fold, unknown_name
from ....data.schema.column import UnsuitableValue
from ...problem import Problem
from ...rules.catalog import kind_named
from ...rules.rule import Rule
from ..records import Record
from .source import Source


def read_rules(source: Source, problem: Problem) -> tuple[Rule, ...]:
    """The active rules. Those that are switched off are checked all the same."""
    rules = []
    for record in source.records["Rules"]:
        rule = _read_rule(source, problem, record)
        if rule is None or not record.values.get("active", True):
            continue
        if sheet := rule.lacks(problem):
            text = f"A “{rule.kind}” rule needs {sheet.lower()}, and there are none."
            source.findings.fault(record, "rule", text, f"Add {sheet}, or switch the rule off.")
        rules.append(rule)
    return tuple(dict.fromkeys(rules))


def _read_rule(source: Source, problem: Problem, record: Record) -> Rule | None:
    findings, values = source.findings, record.values
    name = values["rule"]
    kind = kind_named(name)
    axes = source.lines.items, source.axes.supplier, source.axes.period
    names = {axis.key: axis.names[values[axis.key]] for axis in axes if axis.key in values}
    labels = (
        ("group", "supplier", "Suppliers", problem.suppliers.group_names),
        ("lot", "product", "Products", problem.products.lots),
    )
    for key, single, sheet, known in (each for each in labels if each[0] in values):
        found = next((each for each in known if fold(each) == fold(values[key])), None)
        if single in values:
            findings.fault(record, key, f"This rule names both a {single} and a {key}.", "Leave one blank.")
        elif found is None:
            remedy = unknown_name(values[key], list(known), f"give it to some rows of {sheet}")
            findings.fault(record, key, f"The {key} “{values[key]}” is not in {sheet}.", remedy)
        else:
            names[key] = found
    for key in names.keys() - kind.form.keys:
        findings.fault(
            record, key, f"A “{name}” rule cannot be limited to one {key}.", "Leave this cell blank."
        )
    rule = kind(
        names.get("supplier"),
        names.get("product"),
        names.get("period"),
        0.0,
        names.get("group"),
        names.get("lot"),
    )
    if kind.form.figure is None:
        return rule
    column = kind.form.figure.column
    if "value" not in values:
        if not str(findings.dataset.rows("Rules")[record.index].values.get("value", "")).strip():
            findings.fault(record, "value", f"This “{name}” rule has no value.", f"Give the {column.name}.")
        return None
    try:
        return replace(rule, value=float(column.parse(values["value"])))
    except UnsuitableValue as error:
        findings.fault(record, "value", error.problem, error.remedy)
        return None
