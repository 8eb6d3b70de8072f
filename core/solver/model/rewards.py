"""Money that comes back once the whole plan meets a condition: rebates, and the border charge's threshold.

Each has a binary column for being earned, and a column for the amount: amount ≤ what the orders make it
worth, and amount ≤ most · earned. They are added once the goals have the orders' coefficients, which tell
where each supplier competes.
"""

from collections.abc import Callable

import numpy as np

from ...problem.arrays import Bools, Floats, Ints, distinct, number_groups
from ...problem.inputs import Rebate
from ...problem.rebates import RebateScope, rebates_earned
from ...problem.terms.discount import discount_reached
from ...problem.threshold import import_years
from .model import Model, Rewards
from .program import magnitude

_SHARES_OF_THRESHOLD = (0.5, 0.75, 1.0, 1.5)
_SHARES_OF_IMPORTS = (0.25, 0.5, 1.0)


def add_border_threshold(model: Model) -> None:
    """Every order is charged, and a year gets its charge back if its tonnes stay within the room."""
    problem, orders = model.problem, model.orders
    years, columns = [], []
    for year in import_years(problem):
        assert problem.border
        tonnes, charge = year.tonnes[orders.cell], (problem.border.charge * year.counted)[orders.cell]
        if year.room < 0 or not charge.any():
            continue
        dearest = (charge[tonnes > 0] / tonnes[tonnes > 0]).max()
        exempt, _, _ = _add_reward(model, charge, 0.0, dearest * year.room, 1.0)
        most = max(float(tonnes @ orders.most), year.room)
        model.program.add_limit(
            "border threshold",
            np.append(orders.column, exempt),
            np.append(tonnes, most - year.room),
            most,
            ("ceiling", "firm"),
        )
        if not problem.is_paper:
            _add_need_without_imports(model, tonnes, year.room, exempt)
        years.append(year)
        columns.append(exempt)
    _keep(model, columns, lambda units: np.array([year.is_exempt(units) for year in years]))


def _add_need_without_imports(model: Model, tonnes: Floats, room: float, exempt: int) -> None:
    """Without these rows, the relaxation would be nearly exempt whatever it imports.

    For any set of lines, in tonnes: exempt · (their need − room) ≤ their supply that is not counted. That is
    stated for ever larger sets of the lines in which imports lead by most.
    """
    orders, need, weighed = model.orders, model.request.need, _weighed(model)
    weight = _least_by_line(model, tonnes, tonnes > 0)
    lines = np.flatnonzero(np.isfinite(weight) & (need > 0))
    lead = (
        _least_by_line(model, weighed, tonnes == 0)[lines] - _least_by_line(model, weighed, tonnes > 0)[lines]
    )
    ranked = np.argsort(-lead / weight[lines], kind="stable")[: (lead > 0).sum()]
    lines = lines[ranked]
    beyond = (weight[lines] * need[lines]).cumsum() - room
    if not len(lines) or beyond[-1] <= 0:
        return
    for last in distinct(np.searchsorted(beyond, beyond[-1] * np.array(_SHARES_OF_IMPORTS))).tolist():
        chosen = np.zeros(len(need))
        chosen[lines[: last + 1]] = weight[lines[: last + 1]]
        supply = 0, orders.column, -chosen[orders.product] * _usable(model) * (tonnes == 0)
        unmet = 0, model.unmet, -chosen[: len(model.unmet)]
        model.program.add_rows("border threshold", 1, (0, exempt, beyond[last]), supply, unmet, at_most=0.0)


def _weighed(model: Model) -> Floats:
    """By order column: what a unit adds to the objective."""
    return model.weighted(model.request.weights)[0][model.orders.column]


def _usable(model: Model) -> Floats:
    return model.problem.economics.usable[model.orders.cell] @ model.problem.probability


def _least_by_line(model: Model, per_unit: Floats, among: Bools) -> Floats:
    """For a usable unit from these order columns. Infinite where there is none."""
    usable, lowest = _usable(model), np.full(len(model.request.need), np.inf)
    among = among & (usable > 0)
    np.minimum.at(lowest, model.orders.product[among], per_unit[among] / usable[among])
    return lowest


def add_rebates(model: Model) -> None:
    problem, program = model.problem, model.program
    if not problem.rebates:
        return
    weighed = _weighed(model)
    columns = [_add_rebate(model, rebate, weighed) for rebate in problem.rebates]
    supplier = np.array([rebate.supplier for rebate in problem.rebates])
    several, row = number_groups(supplier, np.bincount(supplier)[supplier] > 1)
    program.add_rows("one rebate", len(several), (row, np.array(columns), 1.0), at_most=1.0)

    def earned(units: Floats) -> Bools:
        spend = units * problem.economics.expected_price * (1 - discount_reached(problem, units))
        return rebates_earned(problem, units, spend) > 0

    _keep(model, columns, earned)


def _keep(model: Model, columns: list[int], earned: Callable[[Floats], Bools]) -> None:
    if columns:
        model.rewards.append(Rewards(np.array(columns), earned))


def _add_reward(
    model: Model, worth: Floats, known: float, most: float, rate: float
) -> tuple[int, int, float]:
    """`worth` is by order column. Returns the columns earned and amount, and the money in 1 of the amount."""
    program, unit = model.program, magnitude(worth)
    (earned,) = program.add_columns(1, upper=1.0, integer=True).tolist()
    (amount,) = program.add_columns(1, upper=most / unit).tolist()
    program.unit[amount] = magnitude(model.product_unit[model.orders.product] * (worth > 0))
    program.add_rows(
        "reward", 1, (0, amount, 1.0), (0, model.orders.column, -worth / unit), at_most=known / unit
    )
    program.add_rows("reward", 1, (0, amount, 1.0), (0, earned, -most / unit), at_most=0.0)
    model.goals["cost"].add(amount, -rate * unit)
    return earned, amount, unit


def _add_rebate(model: Model, rebate: Rebate, weighed: Floats) -> int:
    program, orders, scope = model.program, model.orders, RebateScope.of(model.problem, rebate)
    price = model.expected_price * scope.counted[orders.offer]
    most = float(price @ orders.most) + scope.delivered
    earned, amount, unit = _add_reward(model, price, scope.delivered, most, rebate.rate)
    program.upper[earned] = scope.is_open
    if rebate.from_spend > 0:
        reached = 0, earned, rebate.from_spend / unit
        bought = 0, orders.column, -price / unit
        program.add_rows("rebate", 1, reached, bought, at_most=scope.delivered / unit, traits=("floor",))
        program.add_rows("rebate", 1, reached, (0, amount, -1.0), at_most=0.0)
    if rebate.lots:
        _add_whole_lots(model, scope, earned)
    if not model.problem.is_paper:
        _add_unrebated_need(model, rebate, scope, weighed, (earned, amount, unit))
    return earned


def _add_whole_lots(model: Model, scope: RebateScope, earned: int) -> None:
    """Once earned, no rival has an order in the lots, and so the supplier covers each line's need."""
    problem, program, orders = model.problem, model.program, model.orders
    lines, row = number_groups(orders.product, scope.rivals[orders.offer])
    each, count = np.arange(len(lines)), np.bincount(row[row >= 0], minlength=len(lines))
    program.add_rows(
        "rebate", len(lines), (row, orders.column, 1 / orders.most), (each, earned, count), at_most=count
    )
    if not problem.is_paper:
        place = np.full(len(problem.products.names), -1)
        place[lines] = each
        usable = _usable(model) * scope.counted[orders.offer]
        supply, owed = (
            (place[orders.product], orders.column, -usable),
            (each, earned, model.request.need[lines]),
        )
        unmet = place[: len(model.unmet)], model.unmet, -1.0
        program.add_rows("rebate", len(lines), supply, owed, unmet, at_most=0.0)


def _add_unrebated_need(
    model: Model, rebate: Rebate, scope: RebateScope, weighed: Floats, columns: tuple[int, int, float]
) -> None:
    """Without these rows, the relaxation would pay a whole rebate for a sliver of its threshold.

    As far as it is not earned, the need of any set of lines is covered by units that get no rebate. With
    all units valued at the supplier's price, and its purchases on the other lines added:

        amount ≤ its purchases + the rivals' supply of those lines − (1 − earned) · their need

    That is stated for ever larger sets of the lines in which the supplier competes best.
    """
    orders, need, price, usable = model.orders, model.request.need, model.expected_price, _usable(model)
    (earned, amount, unit), theirs = columns, scope.counted[orders.offer]
    value = _least_by_line(model, price, theirs)
    lines = np.flatnonzero(np.isfinite(value))
    rival = np.maximum(_least_by_line(model, weighed, ~theirs)[lines], 1e-100)
    behind = _least_by_line(model, weighed, theirs)[lines] / rival
    lines, behind = lines[np.argsort(behind, kind="stable")], np.sort(behind)
    worth = (value[lines] * need[lines]).cumsum()
    targets = (rebate.from_spend - scope.delivered) * np.array(_SHARES_OF_THRESHOLD)
    sizes: Ints = np.append(
        np.searchsorted(worth, targets) + 1, np.searchsorted(behind, (1, 1 + rebate.rate))
    )
    for size in [len(lines)] if rebate.lots else distinct(np.minimum(sizes, len(lines))).tolist():
        valued = np.zeros(len(need))
        valued[lines[:size]] = value[lines[:size]] / unit
        supply = np.where(theirs, price / unit, valued[orders.product] * usable)
        owed = float(valued @ need)
        model.program.add_rows(
            "rebate",
            1,
            (0, amount, 1.0),
            (0, orders.column, -supply),
            (0, model.unmet, -valued[: len(model.unmet)]),
            (0, earned, -owed - scope.delivered / unit),
            at_most=-owed,
        )
