"""Whose projects a browser sees, and what becomes of the first release's files."""

import gzip
import json
import os
import shutil
import time
from pathlib import Path

import pytest

from core.analysis.studies.cases import SavedCase
from core.projects import library
from core.projects.visitor import store_of
from core.projects.workspace import Workspace
from tests.released.writing import remember
from tests.tiny import tiny_dataset

RELEASED = Path(__file__).parents[2] / "released" / "658b72a" / "storage"
TOKEN, OTHER = "ab" * 32, "cd" * 32
DIRECT = {"Host": "localhost:8501", "Origin": "http://localhost:8501"}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("GREENSOURCE_STORAGE", str(tmp_path))
    return tmp_path


@pytest.fixture
def released(folder):
    shutil.copytree(RELEASED, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    return {part: next(folder.glob(f"*.{part}.json.gz")) for part in ("data", "state")}


def visit(token=TOKEN, listens_on="localhost", headers=DIRECT):
    return Workspace(store_of(token, listens_on, headers))


def case_names(space):
    return [SavedCase.from_record(record).name for record in space.saved_cases]


def test_on_ones_own_computer_clearing_the_cookies_loses_nothing(folder):
    visit().load(tiny_dataset(), "Bids")
    assert visit(OTHER).title == "Bids"


@pytest.mark.parametrize(
    "way",
    [
        {"listens_on": "0.0.0.0"},
        {"listens_on": None},
        {"headers": DIRECT | {"X-Forwarded-For": "192.0.2.7"}},
        {"headers": DIRECT | {"Host": "buying.example"}},
        {"headers": DIRECT | {"Origin": "https://buying.example"}},
    ],
)
def test_on_a_shared_server_browsers_stay_apart(folder, way):
    visit().load(tiny_dataset(), "The administrator's")
    visit(**way).load(tiny_dataset(), "Bids")
    assert visit(**way).title == "Bids" and visit(OTHER, **way).is_sample
    assert TOKEN.encode() not in (folder / "work.sqlite3").read_bytes()


def test_a_login_counts_only_where_the_server_is_told_to_trust_it(folder, monkeypatch):
    def as_user(name, token):
        return visit(token, headers=DIRECT | {"X-Remote-User": name, "X-Forwarded-For": "192.0.2.7"})

    monkeypatch.setenv("GREENSOURCE_LOGIN_HEADER", "X-Remote-User")
    as_user("buyer1", TOKEN).load(tiny_dataset(), "Bids")
    assert as_user("buyer1", OTHER).title == "Bids" and as_user("buyer2", TOKEN).is_sample
    monkeypatch.delenv("GREENSOURCE_LOGIN_HEADER")
    assert as_user("buyer1", OTHER).is_sample


def test_a_browsers_earlier_projects_pass_to_its_first_login_with_a_notice(folder, monkeypatch):
    proxied = DIRECT | {"X-Remote-User": "buyer1", "X-Forwarded-For": "192.0.2.7"}
    earlier = visit(headers=proxied)
    earlier.set_settings({"omega": 3})
    remember(earlier.store, "columns", 1)
    monkeypatch.setenv("GREENSOURCE_LOGIN_HEADER", "X-Remote-User")
    space = visit(headers=proxied)
    assert (space.case.changes, space.remembered("columns")) == ({"omega": 3}, 1)
    assert "now belong to your login" in space.notices[0] and not visit(headers=proxied).notices
    monkeypatch.delenv("GREENSOURCE_LOGIN_HEADER")
    visit(headers=proxied).set_settings({"omega": 4})
    assert visit(headers=proxied).case.changes == {"omega": 4}


def test_the_computers_own_projects_pass_to_no_login_and_that_is_said(folder, monkeypatch):
    visit().load(tiny_dataset(), "Bids")
    monkeypatch.setenv("GREENSOURCE_LOGIN_HEADER", "X-Remote-User")
    space = visit(headers=DIRECT | {"X-Remote-User": "buyer1"})
    assert space.is_sample and "no login sees them" in space.notices[0]


@pytest.mark.parametrize(
    ("token", "listens_on"), [(TOKEN, "localhost"), (OTHER, "localhost"), (TOKEN, "0.0.0.0")]
)
def test_the_first_releases_work_opens_whole_and_once_even_after_a_quarter(released, token, listens_on):
    for path in released.values():
        os.utime(path, (time.time() - 92 * 86400,) * 2)
    assert visit("ef" * 32, "0.0.0.0").is_sample
    visit(token, listens_on)
    space = visit(token, listens_on)
    assert (space.name, space.case.changes) == ("Spring tender", {"omega": 8, "cap_change": -0.2})
    assert (case_names(space), space.notices) == (["As quoted", "Cap cut"], [])
    assert len(library.listed_projects(space.store)) == 1
    space.erase()
    assert visit(token, listens_on).is_sample and not any(path.exists() for path in released.values())


def test_a_damaged_data_file_spares_the_saved_cases(released):
    tables = json.loads(gzip.decompress(released["data"].read_bytes()))["tables"]
    released["data"].write_bytes(b"broken")
    visit().set_settings({"omega": 2})
    space = visit()
    assert case_names(space) == ["As quoted", "Cap cut"] and "could not be read" in space.notices[0]
    assert [row.values for row in space.dataset.rows("Offers")] == tables["Offers"]


def test_a_damaged_state_file_spares_the_data_and_is_said(released):
    released["state"].write_bytes(released["state"].read_bytes()[:100])
    space = visit()
    assert space.name == "Spring tender" and "their file is damaged" in space.notices[0]


def test_cases_that_a_second_server_had_cut_off_from_their_data_come_back(released):
    data = json.loads(gzip.decompress(released["data"].read_bytes()))
    released["data"].write_bytes(gzip.compress(json.dumps(data | {"key": "another"}).encode()))
    assert case_names(visit()) == ["As quoted", "Cap cut"]
