"""Patterns to a value for each gap of a word: in C if that was compiled, otherwise in Python."""

from __future__ import annotations

import os

TYPE_CHECKING = False
if TYPE_CHECKING or os.environ.get("LIANG_PURE_PYTHON"):
    from liang.matcher import twin as engine
else:
    try:
        import liang.matcher._packed as engine
    except ImportError:
        from liang.matcher import twin as engine

__all__ = ["engine"]
