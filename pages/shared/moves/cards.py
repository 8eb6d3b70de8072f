"""The headline figures as cards."""

from collections.abc import Callable, Sequence

from core.data.text.numbers import money, number, percent, signed, tonnes
from core.plan.outcome import Outcome
from core.plan.plan import Plan
from pages.shared.display import Card, figure_row
from pages.shared.figures import Figure
from pages.shared.moves.last_move import show_last_move


def show_figures(plan: Plan, outcome: Outcome, figures: Sequence[Figure]) -> None:
    show_cards(plan, None, figures)
    show_last_move(plan)


def show_cards(plan: Plan, earlier: Plan | None, figures: Sequence[Figure]) -> None:
    writers: dict[str, Callable[[float], str]] = {
        "money": lambda x: money(x, plan.problem.settings.currency, short=True),
        "tonnes": tonnes,
        "count": number,
        "score": lambda x: number(x, 2),
        "share": percent,
    }
    cards = []
    for figure in figures:
        new, old = (figure.read(p.problem, p.outcome) if p and p.outcome else None for p in (plan, earlier))
        if new is not None:
            write = writers[figure.unit]
            cards.append(Card(figure.label, write(new), "" if old is None else signed(write(new - old))))
    figure_row(cards)
