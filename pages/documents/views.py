"""The views of this page. It opens on the first."""

from pages.shared.view import View

VIEWS: tuple[View, ...] = ()
