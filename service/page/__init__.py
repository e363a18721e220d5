"""The workbench in the browser: its files, and the few routes that it needs beyond the others."""

from .assets import add_page
from .routes import router

__all__ = ["add_page", "router"]
