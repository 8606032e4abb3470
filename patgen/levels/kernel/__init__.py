"""The inner loops of patgen's algorithm: in C if that was compiled, otherwise in NumPy."""

from __future__ import annotations

from typing import TYPE_CHECKING

from liang.compiled import compiled_or_twin

if TYPE_CHECKING:
    from patgen.levels.kernel import twin as kernel
else:
    kernel = compiled_or_twin("patgen.levels.kernel._passes", "patgen.levels.kernel.twin")

__all__ = ["kernel"]
