"""Reads and edits the Rules sheet of a sound dataset, so that every edit is saved with the workbook."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...data.dataset import Dataset, Row
from ...data.periods import period_identity
from ...data.schema.settings import SettingValue
from ...data.schema.sheets import RULES
from ...problem.problem import Problem
from ...problem.rules.catalog import kind_named
from ...problem.rules.rule import Rule
from ...problem.validation.axes import Axis
from .conflict import Fix
from .limits import HardCap


@dataclass(frozen=True)
class ListedRule:
    row: int
    """Its position in the sheet."""
    rule: Rule
    active: bool


def listed_rules(dataset: Dataset, problem: Problem) -> list[ListedRule]:
    """Every rule, whether on or off, with names spelt as in the problem."""
    axes = (
        Axis("supplier", "Offers", problem.suppliers.names),
        Axis("product", "Demand", problem.products.items),
        Axis("period", "Demand", problem.periods, period_identity),
        Axis("group", "Suppliers", problem.suppliers.group_names),
        Axis("lot", "Products", problem.products.lots),
    )
    listed = []
    for position, row in enumerate(dataset.rows("Rules")):
        given = {name: value for name, value in row.values.items() if str(value).strip()}
        if not given:
            continue
        cells = {name: RULES.columns[name].parse(value) for name, value in given.items()}
        kind = kind_named(str(cells["rule"]))
        names: dict[str, Any] = {
            axis.key: axis.names[at]
            for axis in axes
            if axis.key in cells and (at := axis.find(str(cells[axis.key]))) is not None
        }
        rule = kind(value=float(cells["value"]) if kind.form.figure else 0.0, **names)
        listed.append(ListedRule(position, rule, bool(cells.get("active", True))))
    return listed


def with_rule(dataset: Dataset, rule: Rule) -> Dataset:
    return dataset.with_rows("Rules", (*dataset.rows("Rules"), _row(rule)))


def with_rule_replaced(dataset: Dataset, row: int, rule: Rule) -> Dataset:
    """A rule that is off stays off."""
    switch = {name: value for name, value in dataset.rows("Rules")[row].values.items() if name == "active"}
    return _rewritten(dataset, {row: [Row({**rule.as_row(), **switch})]})


def without_rule(dataset: Dataset, row: int) -> Dataset:
    return _rewritten(dataset, {row: []})


def with_rule_switched(dataset: Dataset, row: int, *, active: bool) -> Dataset:
    return _rewritten(dataset, {row: [_switched(dataset.rows("Rules")[row], active=active)]})


def with_fix(dataset: Dataset, problem: Problem, fix: Fix) -> Dataset:
    """The fix's changes to rules, also in rows that repeat a rule. See `fix_settings` for the rest."""
    new = {change.old: change.new for change in fix.changes}
    rows = {
        each.row: [_row(rule) for rule in new[each.rule] if isinstance(rule, Rule)]
        or [_switched(dataset.rows("Rules")[each.row], active=False)]
        for each in listed_rules(dataset, problem)
        if each.active and each.rule in new
    }
    return _rewritten(dataset, rows)


def fix_settings(fix: Fix) -> dict[str, SettingValue]:
    """The settings that carry the fix's change to the hard cap, by key."""
    for change in fix.changes:
        if isinstance(change.old, HardCap):
            caps = [cap.change for cap in change.new if isinstance(cap, HardCap)]
            return {"cap_change": caps[0]} if caps else {"regime": "none"}
    return {}


def _row(rule: Rule) -> Row:
    return Row({**rule.as_row()})


def _switched(row: Row, *, active: bool) -> Row:
    return Row({**row.values, "active": "yes" if active else "no"}, row.places)


def _rewritten(dataset: Dataset, new: Mapping[int, Sequence[Row]]) -> Dataset:
    rows = enumerate(dataset.rows("Rules"))
    return dataset.with_rows("Rules", (each for position, row in rows for each in new.get(position, [row])))
