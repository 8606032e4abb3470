"""One pass of dual coordinate descent. The C extension `_sweep` does the same."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray


def sweep(
    order: NDArray[np.int64],
    row_starts: NDArray[np.int64],
    cells: NDArray[np.int32],
    dense: NDArray[np.float32],
    rows: NDArray[np.float32],
    table: NDArray[np.float32],
    trust: NDArray[np.float32],
    /,
) -> None:
    """Moves each row's pull in turn, so that its sum comes as near to its target as it may.

    A row's sum is that of the weights of its `cells`, plus `trust` times its `dense` values.
    `rows` has the columns pull, target, least pull, most pull and ridge; `table` has a weight and
    its ease for each cell. A pull moves a weight by its ease, and the trust by the dense values.
    """
    for row in order.tolist():
        own, values = cells[row_starts[row] : row_starts[row + 1]], dense[row].astype(np.float64)
        pull, target, least, most, ridge = rows[row].tolist()
        entries = table[own].astype(np.float64)
        total, ease = entries.sum(axis=0).tolist()
        slope = total + float(values @ trust) - target + ridge * pull
        wanted = pull - slope / (ease + float(values @ values) + ridge)
        rows[row, 0] = min(max(wanted, least), most)
        if step := float(rows[row, 0]) - pull:
            table[own, 0] = entries[:, 0] + step * entries[:, 1]
            trust[:] = trust + step * values
