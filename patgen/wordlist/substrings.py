"""Number the substrings of a word list, so that NumPy can count them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Ids = NDArray[np.int32]


def substring_ids(text: str) -> Iterator[tuple[Ids, int]]:
    """For the lengths 1, 2, 3...: an id for each starting position, and how many ids there are.

    Equal substrings get equal ids, from 1 up. A line feed is a word's edge, so it can only be a
    substring's first or last character; any other substring gets id 0.
    """
    codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
    letters, letter_count = _dense(codes.astype(np.int64) + 1, int(codes.max()) + 2)
    is_edge = codes == ord("\n")
    ids, count, length = letters, letter_count, 1
    while True:
        yield ids, count
        # A substring is the one a letter shorter, and one more letter.
        starts = max(len(text) - length, 0)
        pairs = np.zeros(len(text), np.int64)
        pairs[:starts] = ids[:starts].astype(np.int64) * letter_count + letters[length:]
        pairs[ids == 0] = 0
        if length > 1:
            pairs[:starts][is_edge[length - 1 : length - 1 + starts]] = 0
        ids, count = _dense(pairs, count * letter_count)
        length += 1


def _dense(keys: NDArray[np.int64], bound: int) -> tuple[Ids, int]:
    """The keys renumbered without holes. 0 stays 0."""
    if bound > 16 * len(keys) + 1024:
        distinct, ids = np.unique(np.append(keys, 0), return_inverse=True)
        return ids[:-1].astype(np.int32), len(distinct)
    present = np.zeros(bound, bool)
    present[keys] = True
    present[0] = False
    numbers = np.cumsum(present, dtype=np.int32)
    return numbers[keys], int(numbers[-1]) + 1
