"""The inner loops of patgen's algorithm: in C if that was compiled, otherwise in NumPy."""

from __future__ import annotations

import os

TYPE_CHECKING = False
if TYPE_CHECKING or os.environ.get("LIANG_PURE_PYTHON"):
    from patgen.kernel import twin as kernel
else:
    try:
        import patgen.kernel._passes as kernel
    except ImportError:
        from patgen.kernel import twin as kernel

__all__ = ["kernel"]
