"""The solver's inner loop: in C if that was compiled, otherwise in NumPy."""

from __future__ import annotations

from typing import TYPE_CHECKING

from liang.compiled import compiled_or_twin

if TYPE_CHECKING:
    from patgen.learning.fitting.descent import twin as descent
else:
    descent = compiled_or_twin(f"{__name__}._sweep", f"{__name__}.twin")

__all__ = ["descent"]
