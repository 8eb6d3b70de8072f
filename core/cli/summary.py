"""What `solve` prints for a person."""

import numpy as np

from ..analysis.reasons.today import against_today
from ..data.text.numbers import money, percent
from ..data.text.words import counted
from ..plan.outcome import Outcome
from ..plan.plan import Plan
from ..problem.problem import Problem
from ..problem.sums import by_supplier
from ..reports.findings.headline import footprint_caveat, key_figures, lead_sentence, proof_sentence
from ..reports.findings.saving import back_test_sentences, saving_sentences
from .console import table_lines

_MOST_SUPPLIERS = 12


def summary_lines(plan: Plan, outcome: Outcome) -> list[str]:
    problem = plan.problem
    paragraphs = (
        [lead_sentence(problem, outcome), *saving_sentences(against_today(plan))],
        back_test_sentences(plan),
        footprint_caveat(plan),
        table_lines(key_figures(problem, outcome).items()),
        _award_lines(problem, outcome),
        [proof_sentence(plan), "The plan pack (--out plan.xlsx) has every order and assumption."],
    )
    return [line for lines in paragraphs if lines for line in (*filter(None, lines), "")][:-1]


def _award_lines(problem: Problem, outcome: Outcome) -> list[str]:
    spend = by_supplier(problem, outcome.spend.sum(axis=1))
    winners = [(problem.suppliers.names[j], spend[j]) for j in np.argsort(-spend, kind="stable") if spend[j]]
    if len(winners) > _MOST_SUPPLIERS:
        winners, rest = winners[: _MOST_SUPPLIERS - 1], winners[_MOST_SUPPLIERS - 1 :]
        winners.append((counted(len(rest), "other"), sum(amount for _, amount in rest)))
    rows = [
        (name, money(amount, problem.settings.currency), percent(amount / spend.sum()))
        for name, amount in winners
    ]
    return table_lines([("Supplier", "Spend", "Share"), *rows]) if rows else []
