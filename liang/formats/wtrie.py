"""Weighted patterns as a trie that is used as it lies. docs/weighted-formats.md defines it.

The patterns `a`, `ab`, `ac` and `b` are these nodes, a depth at a time:

    node          root  a  b  ab  ac
    label            0  0  1   1   2
    child count      2  2  0   0   0

The file holds counts and no offsets, so nothing in it can point outside it, and it packs well.
"""

from __future__ import annotations

import struct
from array import array
from collections import Counter
from dataclasses import replace
from itertools import chain
from mmap import mmap
from typing import NamedTuple
from zlib import crc32

from liang.errors import LiangError, quoted
from liang.formats import wpat
from liang.limits import LONGEST_COMPACT
from liang.model.notation import EDGE
from liang.model.patterns import Joints, PatternData, Weights

NAME = b"liang-wtrie"
_START = NAME + b" 1\n"
_SIZES = struct.Struct("<4I")  # of the head and the letters in bytes, the nodes, and the weights
_COLUMNS = 6  # labels, child counts, and two bytes of a mask each for breaks and for joints
_CHECKSUM = 4
MOST_LETTERS = 255

Table = dict[str, list[int]]


class Parts(NamedTuple):
    head: PatternData  # all but the patterns themselves
    letters: str  # by label
    node_count: int
    nodes: memoryview  # the columns, and then the weights


def parts_of(data: bytes | mmap, path: str) -> Parts:
    """It checks all but the shape of the trie, which whoever walks that must check."""
    first = len(_START) + _SIZES.size
    if data[: len(_START)] != _START[: len(data)]:
        raise LiangError(_why_foreign(data[:40]), path)
    sizes = _SIZES.unpack_from(data, len(_START)) if len(data) >= first else (0, 0, 0, 0)
    head_size, letters_size, count, weight_count = sizes
    start = first + head_size + letters_size
    end = start + _COLUMNS * count + weight_count
    if len(data) != end + _CHECKSUM:
        how = "cut short" if len(data) < end + _CHECKSUM else "longer than it says"
        raise _damaged(f"it is {how}", path)
    if crc32(memoryview(data)[:end]) != int.from_bytes(data[end:], "little"):
        raise _damaged("its checksum is wrong", path)
    try:
        head = wpat.read(data[first : first + head_size], path, "utf-8")
        letters = data[first + head_size : start].decode()
    except (LiangError, UnicodeDecodeError):
        raise _damaged("its settings cannot be read", path) from None
    if head.patterns or (head.joints and head.joints.patterns) or not wpat.are_letters(letters):
        raise _damaged("its settings cannot be read", path)
    return Parts(head, letters, count, memoryview(data)[start:end])


def _why_foreign(start: bytes) -> str:
    name, *version = start.split()[:2] or [b""]
    if name != NAME or not version:
        return f"it does not start with '{NAME.decode()}', so it is not a .wtrie file"
    if version == [b"1"]:
        return "its line ends were changed, as if it were text. Get a new copy, as binary"
    shown = quoted(version[0].decode("latin-1"))
    return f"it is version {shown} of the format, but this liang reads only 1. Upgrade liang"


def _damaged(sign: str, path: str) -> LiangError:
    return LiangError(f"{sign}, so it is damaged. Get a new copy, or make it again", path)


def read(data: bytes | mmap, path: str, encoding: str | None) -> PatternData:
    parts = parts_of(data, path)
    try:
        breaks, joints = _tables(parts)
    except (ValueError, IndexError):
        raise _damaged("its nodes do not make a trie", path) from None
    return with_tables(parts.head, breaks, joints)


def _tables(parts: Parts) -> tuple[Table, Table]:
    count, nodes = parts.node_count, parts.nodes
    labels, child_counts, *masks = (nodes[n * count : (n + 1) * count] for n in range(_COLUMNS))
    names = [""]
    for node, children in enumerate(child_counts):
        name, family = names[node], labels[len(names) : len(names) + children]
        if children and (
            len(name) == LONGEST_COMPACT or EDGE in name[1:] or sorted(set(family)) != list(family)
        ):
            raise ValueError
        names += [name + parts.letters[label] for label in family]
    if len(names) != 1 + sum(child_counts) or any(column[0] for column in masks):
        raise ValueError
    weights, used = nodes[_COLUMNS * count :].cast("b").tolist(), 0
    tables: tuple[Table, Table] = {}, {}
    for name, low, high, joint_low, joint_high in zip(names, *masks, strict=True):
        for table, mask in zip(tables, (low | high << 8, joint_low | joint_high << 8), strict=True):
            if mask >> len(name) > 1:
                raise ValueError
            if mask:
                table[name] = row = [0] * (len(name) + 1)
            while mask:
                row[-(mask & -mask).bit_length()] = weights[used]
                mask, used = mask & (mask - 1), used + 1
    if used != len(weights):
        raise ValueError
    return tables


def tables_of(data: PatternData) -> tuple[Table, Table]:
    """For breaks and for joints."""
    assert data.weights
    joints = data.joints.weights.table(data.joints.patterns) if data.joints else {}
    return data.weights.table(data.patterns), joints


def with_tables(data: PatternData, breaks: Table, joints: Table) -> PatternData:
    """The same settings with other patterns, which it puts in order."""

    def packed(table: Table, weights: Weights) -> tuple[tuple[str, ...], Weights]:
        patterns = tuple(sorted(table))
        values = array("i", chain.from_iterable(map(table.__getitem__, patterns)))
        return patterns, replace(weights, packed=values.tobytes())

    assert data.weights
    patterns, weights = packed(breaks, data.weights)
    new_joints = data.joints and Joints(*packed(joints, data.joints.weights))
    return replace(data, patterns=patterns, weights=weights, joints=new_joints)


def write(patterns: PatternData, path: str) -> dict[str, bytes]:
    tables = tables_of(patterns)
    beginnings = {name[:end] for name in chain(*tables) for end in range(1, len(name) + 1)}
    names = ["", *sorted(beginnings, key=lambda name: (len(name), name))]
    letters = "".join(sorted({name[-1] for name in beginnings}))
    if not wpat.are_letters(letters) or any(EDGE in name[1:-1] for name in beginnings):
        cause = "its patterns must be in lowercase, without digits, and with '.' only at an end"
        raise LiangError(f"it was not written, because {cause}", path)
    child_counts = Counter(name[:-1] for name in beginnings)
    columns = [bytes(letters.index(name[-1:]) for name in names)]
    columns.append(bytes(child_counts[name] for name in names))
    for table in tables:
        masks = [_mask_of(table.get(name, [])) for name in names]
        columns += [bytes(mask & 255 for mask in masks), bytes(mask >> 8 for mask in masks)]
    rows = (table[name] for name in names for table in tables if name in table)
    weights = array("b", (weight for row in rows for weight in reversed(row) if weight))
    head = wpat.write(with_tables(patterns, {}, {}), path)[path]
    sizes = _SIZES.pack(len(head), len(letters.encode()), len(names), len(weights))
    data = b"".join([_START, sizes, head, letters.encode(), *columns, weights.tobytes()])
    return {path: data + crc32(data).to_bytes(_CHECKSUM, "little")}


def _mask_of(row: list[int]) -> int:
    return sum(1 << back for back, weight in enumerate(reversed(row)) if weight)
