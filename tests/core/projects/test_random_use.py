"""Random work in several tabs, through restarts, full disks and damage, beside a model of what is kept."""

import random
from dataclasses import dataclass, field
from itertools import count

import pytest

from core.projects import entries, library
from core.projects.case import Data
from core.projects.edits import Typing
from core.projects.store.state import MOST_STEPS
from core.projects.store.user_store import Allowance, UserStore
from core.projects.unsaved import keep_typing, save_edits, unsaved_edits
from core.projects.workspace import Workspace
from core.reports.findings.finding import Finding
from core.solver.two_step import solve
from tests.tiny import offer, tiny_dataset


def priced(price):
    return tiny_dataset(Offers=[offer("Only", price)])


@dataclass
class Model:
    """One project: facts by name, of which None is absent, and what each step would restore."""

    facts: dict
    undo: list = field(default_factory=list)
    redo: list = field(default_factory=list)

    def change(self, facts, is_step=True):
        if self.facts.get("plan") and any(
            self.facts.get(each) != facts.get(each, self.facts.get(each)) for each in ("price", "omega")
        ):
            facts, is_step = {"plan": None} | facts, True
        if facts.get("plan", self.facts.get("plan")) != self.facts.get("plan"):
            facts = {"omega": self.facts.get("omega")} | facts
        if is_step:
            self.undo, self.redo = (
                [*self.undo, {name: self.facts.get(name) for name in facts}][-MOST_STEPS:],
                [],
            )
        self.facts |= facts

    def take(self, steps, back):
        if steps:
            back.append({name: self.facts.get(name) for name in steps[-1]})
            self.facts |= steps.pop()


def facts_of(space):
    typed = [edit["now"]["price"] for edit in unsaved_edits(space).get("Offers", [])]
    answer = space.answers.find("Answer")
    return {
        "price": space.dataset.rows("Offers")[0].values["price"],
        "omega": space.case.changes.get("omega"),
        "plan": space.adopted and space.adopted.label,
        "typed": next(iter(typed), None),
        "answer": answer and answer.finding.lead,
    } | {record["number"]: True for record in space.saved_cases}


def present(facts):
    return {name: value for name, value in facts.items() if value is not None}


class Buyer:
    def __init__(self, folder, seed):
        self.store, self.draws, self.numbers = UserStore(folder, "me"), random.Random(seed), count(1)
        self.tabs, self.models = [Workspace(self.store)], {}
        self.start(self.tabs[0], None, next(self.numbers))

    def act(self, actions, tab=None):
        tab = tab or self.draws.choice(self.tabs)
        tab.refresh()
        self.draws.choice(actions)(self, tab, self.models[tab.project_id], next(self.numbers))
        assert present(facts_of(tab)) == present(self.models[tab.project_id].facts)

    def check_the_store(self):
        listed = library.listed_projects(self.store)
        assert len({each.name for each in listed}) == len(listed)
        stored = {each.id: Workspace(self.store, each.id) for each in listed}
        for id, model in self.models.items():
            if isinstance(id, int):  # A copy that an upload left, which is known only by what it holds.
                assert present(model.facts) in [
                    present(facts_of(each)) for key, each in stored.items() if key not in self.models
                ]
            else:
                steps = stored[id].project.state
                assert present(facts_of(stored[id])) == present(model.facts)
                assert (len(steps.undo), len(steps.redo)) == (len(model.undo), len(model.redo))
        assert len(stored) == len(self.models)

    def edit(self, tab, model, number):
        tab.edit(priced(number))
        model.change({"price": number})

    def type(self, tab, model, number):
        saved = offer("Only", model.facts["price"])
        seen = offer("Only", model.facts.get("typed") or model.facts["price"])
        keep_typing(tab, "Offers", [Typing(0, saved, seen, offer("Only", number))])
        model.change({"typed": number}, is_step=False)

    def save_typing(self, tab, model, number):
        save_edits(tab)
        if typed := model.facts.get("typed"):
            model.change({"price": typed})
            model.facts["typed"] = None

    def slide(self, tab, model, number):
        tab.set_settings({"omega": number / 100})
        model.change({"omega": number / 100}, is_step=False)

    def choose_plan(self, tab, model, number):
        tab.adopt(solve(tab.problem), str(number))
        model.change({"plan": str(number)})

    def add_answer(self, tab, model, number):
        tab.answers.add(Finding("Answer", str(number)))
        model.change({"answer": str(number)}, is_step=False)

    def save_case(self, tab, model, number):
        tab.save_case({"name": "Base", "number": number})
        model.change({number: True}, is_step=False)

    def delete_case(self, tab, model, number):
        if tab.saved_cases:
            record = self.draws.choice(tab.saved_cases)
            tab.delete_case(record["name"])
            model.change({record["number"]: None})

    def undo(self, tab, model, number):
        tab.undo()
        model.take(model.undo, model.redo)

    def redo(self, tab, model, number):
        tab.redo()
        model.take(model.redo, model.undo)

    def replace(self, tab, model, number):
        tab.load(priced(number), "Bids")
        self.models[number] = Model(dict(model.facts))
        model.change({"price": number} | {name: None for name in ("omega", "typed") if model.facts.get(name)})

    def start(self, tab, model, number):
        tab.use(Data.of(priced(number), "Bids"), as_new_project=True)
        self.models[tab.project_id] = Model({"price": number})

    def open_tab(self, tab, model, number):
        id = self.draws.choice([each for each in self.models if isinstance(each, str)])
        self.tabs = [*self.tabs[-2:], Workspace(self.store, id)]

    def restart(self, tab, model, number):
        entries._data.clear()
        entries._plans.clear()
        self.tabs = [Workspace(self.store, each.project_id) for each in self.tabs]

    def work_on_a_full_disk(self, tab, model, number):
        self.store.allowance = Allowance(days=9, megabytes=0)
        for _ in range(3):
            self.act((*WORK, *UPLOADS), tab)
        self.store.allowance = None
        tab.refresh()

    def work_and_lose_the_file(self, tab, model, number):
        self.store.database.back_up()
        self.act(WORK, tab)
        self.store.database.path.write_bytes(b"")
        for each in self.tabs:
            each.refresh()


WORK = (
    Buyer.edit,
    Buyer.type,
    Buyer.save_typing,
    Buyer.slide,
    Buyer.choose_plan,
    Buyer.add_answer,
    Buyer.save_case,
    Buyer.delete_case,
    Buyer.undo,
    Buyer.undo,
    Buyer.undo,
    Buyer.redo,
)
UPLOADS = (Buyer.replace, Buyer.start)
EVENTS = (Buyer.open_tab, Buyer.restart, Buyer.work_on_a_full_disk, Buyer.work_and_lose_the_file)


@pytest.mark.parametrize("seed", range(4))
def test_nothing_is_lost_or_lands_in_another_project(tmp_path, seed):
    buyer = Buyer(tmp_path, seed)
    for _ in range(4):
        for _ in range(15):
            buyer.act((*WORK, *WORK, *UPLOADS, *EVENTS))
        buyer.check_the_store()
