"""From the values of the model's variables to the decisions of a plan."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from mip import Var

from ..plan.outcome import Allowances, Decisions
from ..problem.arrays import Floats
from .variables import Model

_DUST = 1e-9


def read_decisions(model: Model, values: list[float]) -> Decisions:
    problem, shape = model.problem, model.problem.products.demand.shape
    traded = _array(model.bought, shape[1:], values) - _array(model.sold, shape[1:], values)
    banked = _array(model.banked, shape[1:], values)
    allowances = Allowances(np.maximum(traded, 0.0), np.maximum(-traded, 0.0), banked)
    net_stock = _array(model.stock, shape, values) - _array(model.backorders, shape, values)
    orders = read_orders(model, values)
    following = np.clip(_array(model.following, orders.shape, values), 0.0, orders)
    return Decisions(
        orders,
        _array(model.trucks, problem.trucks.serves.shape, values).round(),
        allowances.expected(problem.probability),
        net_stock[..., 0] if problem.is_paper else None,
        *((following, allowances) if problem.following else (None, None)),
    )


def read_orders(model: Model, values: list[float]) -> Floats:
    return _array(model.orders, model.limit.shape, values)


def _array(variables: Mapping[Any, Var], shape: int | tuple[int, ...], values: list[float]) -> Floats:
    array = np.zeros(shape)
    for key, variable in variables.items():
        array[key] = values[variable.idx]
    # A solver's 99.999999997 is a hundred.
    return np.where(np.abs(array - array.round()) <= _DUST * np.maximum(array, 10), array.round(), array)
