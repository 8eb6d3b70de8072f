"""Tables: all of the project's data, to see and to change."""

from core.problem.assumptions import problem_notes
from pages.data.editor import edit_tables
from pages.data.messages import show_faults
from pages.shared.display import show_notes
from pages.shared.session import workspace
from pages.shared.undo import undo_buttons

space = workspace()
if faults := space.case.data.faults:
    show_faults(faults, "Change the tables below.")
edit_tables()
undo_buttons()
if space.is_whole:
    show_notes(problem_notes(space.problem))
