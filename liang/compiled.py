"""Choose between a C extension and its Python twin."""

from __future__ import annotations

import os
from contextlib import suppress
from importlib import import_module
from types import ModuleType


def compiled_or_twin(compiled: str, twin: str) -> ModuleType:
    """Only the one that is used is imported, because some twins need heavy libraries."""
    if not os.environ.get("LIANG_PURE_PYTHON"):
        with suppress(ImportError):
            return import_module(compiled)
    return import_module(twin)
