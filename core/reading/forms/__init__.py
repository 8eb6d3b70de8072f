"""Our own bid and footprint forms: what they ask, and how they are read when they come back."""

from .applying import with_forms
from .returned import is_form

__all__ = ["is_form", "with_forms"]
