import io
from dataclasses import replace
from datetime import date

import docx
import pytest
from openpyxl import load_workbook

from core.problem.validation.build import build_problem
from core.reports.documents.alternatives import alternatives
from core.reports.documents.decision import Decision
from core.reports.documents.recommendation import recommendation
from core.reports.exports.pack import plan_pack
from core.reports.exports.report import html_report
from core.reports.exports.word import word_bytes
from core.solver.two_step import solve
from tests.tiny import demand, offer, row, tiny_dataset


@pytest.fixture(scope="module")
def decision():
    """Far wins the bolts at 9 in all, and Near the nuts at 5. Low quotes less, but its duty makes it 12."""
    dataset = tiny_dataset(
        {"currency": "EUR"},
        Demand=[*demand(100), *demand(100, product="Nut")],
        Products=[row(product=name, lot="Fasteners") for name in ("Bolt", "Nut")],
        Offers=[
            *(offer("Far", 10, currency="USD"), offer("Low\x07", 8, duty=0.5)),
            *(offer("Near", 11), offer("Near", 5, "Nut")),
        ],
        Currencies=[row(currency="USD", rate=0.9)],
        Current_plan=[
            row(supplier="Near", product=name, period="1", quantity=100) for name in ("Bolt", "Nut")
        ],
    )
    plan = solve(build_problem(dataset), gap=1e-6)
    return Decision(plan, dataset, "Fasteners", date(2026, 12, 1), alternatives=alternatives(plan))


def words(decision):
    document = docx.Document(io.BytesIO(word_bytes(recommendation(decision))))
    rows = (" | ".join(cell.text for cell in row.cells) for table in document.tables for row in table.rows)
    return "\n".join([*(paragraph.text for paragraph in document.paragraphs), *rows]).replace("\xa0", " ")


def test_each_alternative_has_the_cost_that_can_be_worked_out_by_hand(decision):
    assert [(each.name, round(each.cost), each.why_not) for each in decision.alternatives] == [
        ("Today's orders", 1600, "It costs more in purchases."),
        ("The lowest quote on each line", 1700, "It costs more in duty."),
        ("One supplier for each lot", 1600, "It costs more in purchases."),
        ("Without Far", 1600, "It costs more in purchases."),
    ]


def test_the_recommendation_has_all_that_whoever_signs_asks_for(decision):
    text = words(decision)
    for expected in (
        *("Recommendation: Fasteners", "1 December 2026", "Not signed off", "Expected cost\n€1,400"),
        *(
            "Saving on today\n€200",
            "Far (new) | 1 item in Fasteners | €900 | 64.3 %",
            "Without Far | €1,600 | +€200",
        ),
        *(
            "€900 is priced in USD. A rate 10 % higher adds €90.",
            "one offer only for 1 item: €500",
            "Approved | ",
        ),
        "proven to be the best",
    ):
        assert expected in text
    assert "Signed off | Ada | 1 December 2026" in words(replace(decision, signed_by="Ada"))


def test_costs_that_are_not_counted_yet_stand_among_the_risks():
    dataset = tiny_dataset(
        {"currency": "EUR"},
        Products=[row(product="Bolt", cn_code="73181588", weight=1)],
        Suppliers=[row(supplier="Cheap", country="IN", incoterm="FOB"), row(supplier="Dear", country="DE")],
    )
    text = words(Decision(solve(build_problem(dataset)), dataset))
    assert (
        "a cost is missing: Cheap (freight and duty)" in text and "may be owed on goods from Cheap." in text
    )


def test_a_plan_chosen_by_hand_is_never_called_proven(decision):
    chosen = replace(decision, chosen="Point 3")
    pack = load_workbook(io.BytesIO(plan_pack(chosen.plan, chosen.dataset, chosen=chosen.chosen)))
    for text in (words(chosen), html_report(chosen), str(list(pack["Plan summary"].values))):
        assert "chosen by hand (Point 3)" in text and "proven" not in text


def test_todays_orders_at_their_own_prices_are_not_held_to_the_terms_of_a_new_bid():
    def why_not(**paid):
        today = [row(supplier="Dear", product="Bolt", period="1", quantity=100, **paid)]
        offers = [offer("Cheap", 10), offer("Dear", 12, min_order=500)]
        plan = solve(build_problem(tiny_dataset(Offers=offers, Current_plan=today)))
        return alternatives(plan, may_solve=False)[0].why_not

    assert "breaks the suppliers' terms" in why_not()
    assert why_not(price=12) == "It costs more in purchases."
