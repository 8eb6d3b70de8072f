"""The report's answers and the studies' findings, over a change and a restart."""

from core.projects import activity
from pages.shared.studies import running
from tests.pages.apps import click, open_app, text_of, workspace_of
from tests.tiny import tiny_dataset

STRESS = "pages/what_if/stress.py"


def test_a_study_and_its_answer_outlast_a_restart_and_are_renewed_only_on_a_click(monkeypatch):
    monkeypatch.setattr(running, "_SMALL_CASE", 0)
    app = open_app(STRESS, tiny_dataset({"demand swing": 0.2}))
    click(app, "Run the study")
    click(app, "Add to the report")
    (first,) = workspace_of(app).answers.all()
    assert first.page == STRESS

    activity._activities.clear()
    app = open_app(STRESS, store=workspace_of(app).store)
    space = workspace_of(app)
    assert "Up to date" in text_of(app.main) and first.finding.lead in text_of(app.main)
    space.set_settings({"omega": 20})
    assert "before a change to Cost of unmet demand" in text_of(app.run().main)
    click(app, "Run the study again")
    assert space.sections[0].lead.startswith("Out of date")
    click(app, "Renew in the report")
    (renewed,) = space.answers.all()
    assert not renewed.outdated_by and renewed.finding.lead != first.finding.lead
