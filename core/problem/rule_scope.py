# type: ignore
import numpy as np

from ..rules.rule import Rule


def products_of(problem, rule):
    return Rule.products(rule, problem)


def periods_of(problem, rule):
    return Rule.periods(rule, problem)


def offers_of(problem, rule):
    return Rule.offers(rule, problem)


def orders_of(problem, rule):
    return Rule.orders(rule, problem)


def barred_by(problem, rule):
    return rule.barred(problem)


def skipped_products(problem, rule):
    return np.any([np.zeros(len(problem.products.names), dtype=bool), *rule.skips(problem).values()], axis=0)


def shares_of(problem, rule):
    return zip(*(each.tolist() for each in rule.shares(problem)[:2]), strict=True)
