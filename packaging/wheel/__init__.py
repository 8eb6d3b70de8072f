"""Greensource: what to order from whom. The public API is that of `greensource.core`."""

from typing import TYPE_CHECKING

from . import core

if TYPE_CHECKING:
    from .core import *  # noqa: F403
else:
    __all__ = core.__all__

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(core, name)

    def __dir__():
        return [*globals(), *__all__]
