"""The names of a project's entries. They are stored, so they never change."""

DATA = "data"
ABOUT = "about"
"""What the list of projects says of the data, without reading it."""
NAME = "name"
"""Only once the user has given one. Until then a project is called by its data's title."""
PLAN = "plan"
"""One that was chosen in place of the solved plan."""
CHANGES = "changes"
REVIEW, REVIEW_FILES = "review", "review files"
"""Of files that are not in use yet."""

# These are followed by the name of a setting, a saved case or a page's own value.
# A setting is stored in a list of one, since it may be None.
SETTING, CASE, VALUE = "setting ", "case ", "value "

# And these by a title.
ANSWER, STUDY = "answer ", "study "
