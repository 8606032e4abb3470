"""What the edges of words say about breaks inside words.

A substring that begins many words is likely to begin a part of a compound too, and one that ends
many words to end a part. The solver learns how far to trust such hints, from nothing up, and the
result is added to the candidates' outer weights. So they cost nothing when the patterns are used.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from patgen.learning.weighted.candidates import DOTS, LONGEST, Candidates, Gaps

_SHORTEST = 3
_SCALE = 0.3  # beside that of a pattern's own weight


def edge_hints(candidates: Candidates, starts: Gaps) -> csr_matrix:
    """A row for each cell of a flattened model, and a column for each kind of hint.

    `starts` has the place of each word, and where another would lie.
    """
    begins, ends = starts[:-1], starts[1:] - 1
    cells, values = [], []
    for length in range(_SHORTEST, LONGEST + 1):
        numbers = candidates.starting_at[length]
        fits = ends - begins >= length
        whole_words = numbers[begins[ends - begins == length]]
        for dot, places in ((0, begins[fits]), (length, ends[fits] - length)):
            found, counts = np.unique(numbers[places], return_counts=True)
            found, counts = found[found > 0], counts[found > 0]
            for hint in (np.ones(len(found)), np.log1p(counts) / 2, np.isin(found, whole_words)):
                cells.append(found[hint > 0] * DOTS + dot)
                values.append(hint[hint > 0] * _SCALE)
    columns = np.repeat(np.arange(len(cells)), [len(column) for column in cells])
    return csr_matrix(
        (np.concatenate(values), (np.concatenate(cells), columns)),
        shape=(candidates.count * DOTS, len(cells)),
    )


def blended(hints: csr_matrix, trust: NDArray[np.float64]) -> csr_matrix:
    """All kinds as one, in the proportions that a fit has found. The solver is faster with one."""
    return hints @ csr_matrix(trust[:, None] / max(float(np.linalg.norm(trust)), 1e-9))
