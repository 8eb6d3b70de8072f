from pages.panel.controls import slider_stops

__all__ = ["slider_stops"]
