"""Starting Sage, whole or modular."""

from __future__ import annotations

from importlib import import_module

_MODULAR_PARTS = ("combinat", "modules", "groups", "gap", "graphs", "flint", "pari")


def start_sage() -> None:
    """Load Sage's library in an order that works: its modules cannot be imported first in a plain Python."""
    try:
        import_module("sage.all")
    except ImportError:
        try:
            for part in _MODULAR_PARTS:
                import_module(f"passagemath_{part}")
        except ImportError as error:
            raise ImportError(
                "hlbc needs SageMath. Install it into your Sage with 'sage -pip install .' in the hlbc folder, "
                "or get a modular Sage along with it by 'pip install \".[passagemath]\"'"
            ) from error
