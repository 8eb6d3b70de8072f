from pages.panel.panel import show_panel

__all__ = ["show_panel"]
