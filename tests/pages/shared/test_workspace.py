import os
import time

import pytest

from core.data.messages import InputError
from core.exports.section import Section
from core.solver.two_step import solve
from pages.shared import storage
from pages.shared.storage import Locker, tidy
from pages.shared.workspace import MOST_UNDO_STEPS, Workspace
from tests.tiny import demand, offer, row, tiny_dataset


@pytest.fixture
def visit(tmp_path):
    return lambda token="token": Workspace(Locker(token, tmp_path))


def test_a_later_visit_finds_data_settings_cases_and_the_chosen_plan(visit):
    first = visit()
    first.load(tiny_dataset(), "Bids", saved_cases=[{"name": "Base"}])
    first.set_settings({"omega": 7.3})
    first.adopt(solve(first.problem), "Mine")
    later = visit()
    assert (later.title, later.dataset, later.saved_cases) == ("Bids", tiny_dataset(), ({"name": "Base"},))
    assert later.problem.settings.omega == 7.3
    assert (later.adopted.label, later.adopted.plan.to_dict()) == ("Mine", first.adopted.plan.to_dict())
    assert visit("another").is_sample


def test_erasing_leaves_nothing(visit, tmp_path):
    space = visit()
    space.load(tiny_dataset(), "Bids")
    space.erase()
    assert space.is_sample and not space.can_undo
    assert list(tmp_path.iterdir()) == []


def test_files_are_private_and_do_not_name_the_token(visit, tmp_path):
    visit("secret").load(tiny_dataset(), "Bids")
    files = list(tmp_path.iterdir())
    assert len(files) == 2
    assert all("secret" not in file.name and file.stat().st_mode & 0o077 == 0 for file in files)


def test_damaged_storage_is_reported(visit, tmp_path):
    visit().load(tiny_dataset(), "Bids")
    next(tmp_path.glob("*.state.*")).write_bytes(b"broken")
    later = visit()
    assert later.title == "Bids"
    assert "could be restored" in later.notices[0]


def test_a_folder_that_cannot_be_written_loses_nothing_in_memory(tmp_path):
    (tmp_path / "file").touch()
    space = Workspace(Locker("token", tmp_path / "file" / "folder"))
    space.load(tiny_dataset(), "Bids")
    assert space.title == "Bids"
    assert "could not be stored" in space.notices[0]


def test_storage_expires_and_is_bounded(tmp_path, monkeypatch):
    (tmp_path / "other.json.gz").touch()
    ages = {"new": 0, "recent": 1, "older": 2, "expired": storage.KEPT_DAYS + 1}
    for token, days in ages.items():
        before = set(tmp_path.iterdir())
        Locker(token, tmp_path).write("data", 1)
        (path,) = set(tmp_path.iterdir()) - before
        os.utime(path, (time.time() - days * 86400,) * 2)

    def kept():
        tidy(tmp_path)
        return [token for token in ages if Locker(token, tmp_path).has("data")]

    assert kept() == ["new", "recent", "older"]
    monkeypatch.setattr(storage, "MOST_BROWSERS", 2)
    assert kept() == ["new", "recent"]
    monkeypatch.setattr(storage, "MOST_BYTES", 30)
    assert kept() == ["new"]
    assert (tmp_path / "other.json.gz").exists()


def test_bad_data_or_a_bad_setting_changes_nothing(visit):
    space = visit()
    before = space.case
    with pytest.raises(InputError):
        space.load(tiny_dataset(Offers=[offer("Cheap", -1)]), "Bad")
    with pytest.raises(InputError):
        space.set_settings({"omega": -1})
    assert space.case is before and not space.can_undo


def test_an_edit_keeps_the_panel_unless_it_edits_that_setting(visit):
    space = visit()
    space.load(tiny_dataset(), "Bids")
    space.set_settings({"omega": 3, "weight_cost": 9})
    space.edit(tiny_dataset({"omega": 11}))
    assert (space.problem.settings.omega, space.problem.settings.weight_cost) == (11, 9)
    space.set_saved_cases([{"name": "Since"}])
    space.undo()
    assert (space.problem.settings.omega, space.saved_cases) == (3, ({"name": "Since"},))


def test_a_setting_that_new_data_cannot_serve_is_reset_with_a_notice(visit):
    space, capped = visit(), {"settings": {"regime": "hard cap"}, "Carbon": [row(cap=5)]}
    space.load(tiny_dataset(**capped, Market=[row(buy_price=9)]), "Bids")
    space.set_settings({"regime": "tax", "omega": 2})
    space.edit(tiny_dataset(**capped))
    assert (space.problem.settings.regime, space.problem.settings.omega) == ("hard cap", 2)
    assert "Carbon regime" in space.notices[0]


def test_undo_is_bounded(visit):
    space = visit()
    for units in range(1, MOST_UNDO_STEPS + 5):
        space.edit(tiny_dataset(Demand=demand(units)))
    while space.can_undo:
        space.undo()
    assert space.problem.products.demand.sum() == 4


def test_a_chosen_plan_and_its_sections_last_until_a_setting_changes(visit):
    space = visit()
    space.load(tiny_dataset(), "Bids")
    space.adopt(solve(space.problem), "Mine")
    space.add_section(Section("Study"))
    space.add_section(Section("Reasons"), this_plan_only=True)
    space.set_saved_cases([{"name": "Base"}])
    assert space.adopted and len(space.sections) == 2
    space.set_settings({"omega": 1})
    assert space.adopted is None
    assert [section.title for section in space.sections] == ["Study"]
    space.edit(tiny_dataset(Demand=demand(5)))
    assert space.sections == ()
