"""Projects: open, rename, copy or delete each piece of work."""

from collections.abc import Callable
from datetime import datetime
from functools import partial

import pandas as pd
import streamlit as st

from core.data.messages import InputError
from core.data.text.words import counted
from core.projects import library
from core.projects.library import Listing
from core.projects.store.database import StoreError
from pages.shared.display import fold, lead, plain, show_table
from pages.shared.session import workspace

_SHOWN = 20
_ROUND = "projects round"
space = workspace()


def _do(action: Callable[[], None]) -> None:
    try:
        action()
    except InputError as error:
        space.notices.append(str(error))
    except StoreError as error:
        space.notices.append(f"That could not be done: {error}.")
    st.session_state[_ROUND] += 1  # New keys close the menus.


def _rename(project: Listing, box: str) -> None:
    library.rename(space.store, project.id, st.session_state[box])


def _erase() -> None:
    space.erase()
    for key in [key for key in st.session_state if str(key).startswith("edit ")]:
        del st.session_state[key]


def _button(label: str, key: str, action: Callable[[], None], icon: str | None = None) -> None:
    st.button(
        label,
        key=f"{label} {key}",
        on_click=_do,
        args=(action,),
        icon=icon,
        type="secondary" if icon else "primary",
    )


def _show(project: Listing) -> None:
    key, is_open = f"{project.id} {st.session_state[_ROUND]}", project.id == space.project_id
    with st.container(border=True, horizontal=True, vertical_alignment="center", key=f"project {project.id}"):
        badges = [":green-badge[Open now]"] if is_open else []
        badges += [":gray-badge[Sample]"] if project.is_sample else []
        facts = [
            project.contents,
            counted(project.cases, "saved case"),
            f"changed {project.changed:%d %b %Y, %H:%M}",
        ]
        about = plain(" · ".join(filter(None, facts)))
        st.markdown(
            f"**{plain(project.name)}** {' '.join(badges)}  \n:small[:gray[{about}]]", width="stretch"
        )
        if not is_open:
            _button("Open", key, partial(space.open_project, project.id))
        with st.popover("Rename", key=f"renaming {key}"), st.form(f"name form {key}", border=False):
            st.text_input(
                "Name", project.name, max_chars=max(80, len(project.name)), key=f"name {key}", width=320
            )
            renamed = partial(_rename, project, f"name {key}")
            st.form_submit_button("Save the name", on_click=_do, args=(renamed,), type="primary")
        _button("Copy", key, partial(library.copy, space.store, project), ":material/content_copy:")
        with st.popover("Delete", key=f"deleting {key}"):
            st.write(plain(f"Delete “{project.name}”, with its data and saved cases? This cannot be undone."))
            _button("Delete for good", key, partial(space.delete_project, project.id))


def _show_changes() -> None:
    rows = [
        {
            "When": f"{each.when:%d %b %Y, %H:%M}",
            "Who": each.who,
            "Change": each.what,
            "Figures": " · ".join(each.details),
        }
        for each in reversed(space.changes)
    ]
    table = pd.DataFrame(rows)
    show_table(table.loc[:, table.any()], download="Changes")


def _where_kept() -> str:
    expiry = space.store.expiry()
    if expiry is None:
        return f"They are kept on this computer until you delete them, in {space.store.database.folder}."
    until = f"until {datetime.fromtimestamp(expiry):%d %b %Y}, and each visit moves that date on"
    if space.store.login:
        return f"They are kept on this server under your login {until}."
    return (
        f"They are kept on this server {until}. Only this browser can reach them, so download their plan "
        "packs before you clear its cookies."
    )


st.session_state.setdefault(_ROUND, 0)
try:
    projects = library.listed_projects(space.store)
except StoreError as error:
    st.error(plain(f"Your projects cannot be listed: {error}."))
    st.stop()

# The first visit's sample is stored as soon as files wait on it, and is no work of the user's.
projects = [each for each in projects if not (each.id == space.owner and each.is_untouched)]
if projects:
    lead(f"You have {counted(len(projects), 'project')}. Every change is stored as you make it.")
else:
    lead("You have no projects yet. Each upload can start one, with its own settings and saved cases.")
st.caption(plain(_where_kept()))
st.page_link(
    "pages/data/data.py",
    label="Start one from your files",
    icon=":material/upload:",
    query_params={"new": "1"},
)
if len(projects) > _SHOWN:
    sought = st.text_input("Find a project", placeholder="Part of its name", width=320).casefold()
    projects = [each for each in projects if sought in each.name.casefold()]
    if len(projects) > _SHOWN and not st.toggle(f"Show all {len(projects):,}"):
        projects = projects[:_SHOWN]
for project in projects:
    _show(project)
if space.changes:
    fold(f"Changes to {space.name}", _show_changes)
with st.popover("Erase my data", icon=":material/delete:", key=f"erase {st.session_state[_ROUND]}"):
    st.write(
        "This removes all your projects and remembered answers for good. Your own files stay as they are."
    )
    _button("Erase everything", "", _erase)
