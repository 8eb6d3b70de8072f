"""What the plan pack and the report both say about a plan."""

import pandas as pd

from ...analysis.reasons.today import against_today
from ...data.messages import Fault, InputError, Place
from ...data.schema.settings import SETTING_DECLARATIONS
from ...data.text.columns import with_total, without_empty_columns
from ...data.text.numbers import money, percent
from ...data.text.words import counted
from ...plan import tables
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...plan.priorities import willingness_to_pay
from ...problem.problem import Problem
from .finding import Finding
from .headline import footprint_caveat
from .saving import back_test_sentences, saving_sentences
from .settings import setting_text

_TONNES, _SCORE = "Emissions (t)", "Green score"


def outcome_of(plan: Plan) -> Outcome:
    if plan.outcome is None:
        raise InputError(
            [Fault(Place(), "There is no plan to write.", "Change the rules or allow more time.")]
        )
    return plan.outcome


def warnings(plan: Plan) -> list[str]:
    return [note.text for note in plan.notes if note.level == "warning"]


def comparisons(plan: Plan) -> list[str]:
    """Paragraphs on the saving, whether it would have lasted, and the footprints."""
    paragraphs = (
        saving_sentences(against_today(plan)),
        back_test_sentences(plan),
        footprint_caveat(plan),
    )
    return [" ".join(sentences) for sentences in paragraphs if sentences]


def summary_tables(problem: Problem, outcome: Outcome) -> dict[str, pd.DataFrame]:
    award = without_empty_columns(tables.award_table(problem, outcome).drop(columns="Units"), _TONNES, _SCORE)
    return {
        "The award": with_total(award, "Spend", "Share of spend", _TONNES),
        "Where the money goes": with_total(tables.cost_table(problem, outcome), "Amount"),
    }


def orders(problem: Problem, outcome: Outcome) -> Finding:
    table = without_empty_columns(
        tables.orders_table(problem, outcome), "Discount", "Tier from", _TONNES, _SCORE
    )
    if any(problem.products.unit):
        units = dict(zip(problem.products.names, problem.products.unit, strict=True))
        table.insert(list(table).index("Quantity") + 1, "Unit", table["Product"].map(units))
    table.attrs["grouped"] = True
    prices = "after discounts" + (", and averaged over the scenarios" if len(problem.scenarios) > 1 else "")
    about = f"{counted(len(table), 'order')}, by supplier. Unit prices are {prices}."
    if _TONNES in table and outcome.decisions.trucks.any():
        about += " Emissions are those of the goods, without their trucks."
    return Finding("Orders", about, tables={"Orders": with_total(table, "Spend", _TONNES)})


def trucks(problem: Problem, outcome: Outcome) -> Finding | None:
    table = without_empty_columns(tables.trucks_table(problem, outcome), _TONNES)
    if table.empty:
        return None
    full = percent(table["Load"].sum() / table["Capacity"].sum(), 0)
    about = f"{counted(int(table['Trucks'].sum()), 'trip')}, on average {full} full."
    return Finding("Trucks", about, tables={"Trucks": with_total(table, "Trucks", "Freight", _TONNES)})


def stock(problem: Problem, outcome: Outcome) -> Finding:
    summary = outcome.summary
    about = (
        f"The plan meets {percent(summary.fill_rate)} of expected demand by the end, and "
        f"{percent(summary.on_time_rate)} in the period when it is needed. The worst served come first."
    )
    service = without_empty_columns(tables.service_table(problem, outcome), "In period", "In scenario")
    found = {"By product": service, "What comes back from customers": tables.loop_table(problem, outcome)}
    return Finding("Stock", about, tables={title: table for title, table in found.items() if len(table)})


def stock_by_period(problem: Problem, outcome: Outcome) -> Finding:
    about = "Stock and backorders are at the end of each period. Supply counts usable units."
    return Finding("Stock by period", about, tables={"Stock by period": tables.stock_table(problem, outcome)})


def assumptions(plan: Plan) -> Finding:
    problem, currency = plan.problem, plan.problem.settings.currency
    values = problem.settings.as_dict() | {"regime": problem.carbon.regime}
    settings = [
        (setting.label, setting_text(key, values[key], currency), setting.column.help)
        for key, setting in SETTING_DECLARATIONS.items()
        if values[key] is not None
    ]
    found = {"Settings": pd.DataFrame(settings, columns=["Setting", "Value", "Meaning"])}
    if len(problem.scenarios) > 1:
        found["Scenarios"] = pd.DataFrame({"Scenario": problem.scenarios, "Probability": problem.probability})
    rules = [f"Rule: {rule.sentence(currency)}." for rule in problem.rules]
    notes = [note.text for note in plan.notes if note.level != "warning"]
    return Finding("Assumptions", remarks=[*_priorities(plan), *rules, *notes], tables=found)


def _priorities(plan: Plan) -> list[str]:
    pays = willingness_to_pay(
        plan.problem, {name: goal.scale for name, goal in plan.goals.items() if goal.scale}
    )
    offers = []
    if pays.per_tonne:
        offers.append(f"{money(pays.per_tonne, plan.problem.settings.currency)} to avoid a tonne of CO₂e")
    if pays.per_score_point:
        offers.append(f"{percent(pays.per_score_point)} of the typical price for a point of green score")
    return [f"With these priorities the plan pays up to {', and '.join(offers)}."] if offers else []
