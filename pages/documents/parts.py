"""What the views share: the award that documents come from, who sends them, and their preview."""

from collections.abc import Mapping
from dataclasses import asdict, fields

import streamlit as st

from core.data.text.words import listing
from core.projects.cache import Slot
from core.projects.sign_off import changed_since
from core.reports.documents.decision import PLACED, Change, Decision, Sender
from core.reports.documents.paper import Paper
from core.reports.exports.html import paper_html
from core.reports.exports.report import style_sheet
from pages.shared.display import lead, plain
from pages.shared.session import workspace
from pages.shared.signed import signed
from pages.shared.solving import require_plan

COLUMNS = (1, 2)
_SENDER, _CHANGED = "sender", Slot[list[str]]("changed since the sign-off")
_FRAME = ".paper { max-height: 520px; overflow: auto; padding: 24px 32px; border: 1px solid #dde3e0; }"
_ABOUT_US = {
    "company": ("Our company", ""),
    "person": ("Contact", ""),
    "tender": ("Name of the tender", ""),
    "order_prefix": ("Order numbers start with", "PO and the date"),
}
_SIGNED, _IN_FORCE = "The signed award", "The plan in force"


def plan_in_force() -> Decision:
    space = workspace()
    if not space.is_whole:
        lead("This needs a plan, and the data makes none yet.")
        st.page_link("pages/data/data.py", label="See what is missing", icon=":material/arrow_forward:")
        st.stop()
    plan, _ = require_plan()
    changes = (
        Change(f"{each.when:%d %b %Y %H:%M}", each.who, each.what, "; ".join(each.details))
        for each in space.changes
    )
    chosen = space.adopted.label if space.adopted else ""
    return Decision(
        plan, space.dataset, space.name, chosen=chosen, changes=tuple(changes), sections=space.sections
    )


def changed_since_sign_off() -> list[str]:
    space, award = workspace(), signed()
    if award is None:
        return []
    inputs = award, space.key, space.adopted
    return space.cache.get(_CHANGED, inputs, lambda: changed_since(award, space.case, space.adopted))


def decision_in_use(*, to_order: bool = False) -> Decision:
    """The signed award. Once the plan has moved on from it, the user may ask for that plan instead.

    After planning again, what is left `to_order` comes first: the award's orders would be placed twice.
    """
    award = signed()
    if award is None:
        return plan_in_force()
    if changed := changed_since_sign_off():
        now = workspace().dataset
        is_under_way = to_order and any(
            now.rows(sheet) not in ((), award.dataset.rows(sheet)) for sheet in PLACED
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            source = st.segmented_control(
                "Documents from",
                (_SIGNED, _IN_FORCE),
                default=_IN_FORCE if is_under_way else _SIGNED,
                required=True,
                key=f"source {workspace().project_id} {len(workspace().saved_cases)} {is_under_way}",
                label_visibility="collapsed",
            )
            since = f"Changed since the sign-off: {listing(changed, 3)}."
            placed = "The signed award still holds the orders that you have since placed."
            st.caption(placed if is_under_way else plain(since), width="stretch")
        if source == _IN_FORCE:
            return plan_in_force()
    return award


def decision_key(decision: Decision) -> tuple[object, ...]:
    """What a file made from it depends on, besides the case in force."""
    about = decision.project, decision.date, decision.signed_by, len(decision.changes)
    return *about, decision.plan.summary, tuple(each.lead for each in decision.sections)


def source_remark(decision: Decision) -> str:
    if decision.signed_by:
        return f"{decision.standing}."
    return "From the plan in force, which is not signed off and moves with the sliders."


def sender() -> Sender:
    kept = workspace().kept(_SENDER, {})
    return Sender(**{each.name: str(kept.get(each.name, "")) for each in fields(Sender)})


def ask_about_us(*names: str) -> Sender:
    """Inputs for these fields of the sender, which is kept with the project."""
    space, now = workspace(), asdict(sender())

    def keep(name: str, key: str) -> None:
        space.keep(_SENDER, asdict(sender()) | {name: st.session_state[key].strip()})

    for name in names:
        label, placeholder = _ABOUT_US[name]
        key = f"sender {name} {space.project_id} {now[name]}"
        st.text_input(label, now[name], 80, key, on_change=keep, args=(name, key), placeholder=placeholder)
    return sender()


def choose_recipient(about: Mapping[str, str], key: str) -> str:
    """Lists who gets what, and gives the one to preview."""
    if len(about) > 8:
        return st.selectbox("Preview for", about, format_func=lambda name: f"{name}: {about[name]}", key=key)
    return st.radio(
        "Preview for",
        about,
        format_func=lambda name: f"{plain(name)} :gray[· {plain(about[name])}]",
        key=key,
        label_visibility="collapsed",
    )


def preview(paper: Paper) -> None:
    st.html(f"{paper_html(paper, 'h2')}<style>{style_sheet('paper')}{_FRAME}</style>")
