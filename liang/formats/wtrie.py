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
from itertools import accumulate, chain, compress, pairwise, repeat
from mmap import mmap
from operator import or_
from typing import NamedTuple
from zlib import crc32

from liang.errors import LiangError, quoted
from liang.formats import wpat
from liang.limits import LONGEST_COMPACT
from liang.model.notation import EDGE
from liang.model.parts import MARKS, MOST_SYMBOLS, Parts
from liang.model.patterns import Joints, PatternData, Weights

NAME = b"liang-wtrie"
_STARTS = NAME + b" 1\n", NAME + b" 2\n"  # the second has parts
_SIZES = struct.Struct("<4I")  # of the head and the letters in bytes, the nodes, and the weights
_PART_SIZES = struct.Struct("<3I")  # of their symbols, their nodes and their sieve, in bytes
_COLUMNS = 6  # labels, child counts, and two bytes of a mask each for breaks and for joints
_CHECKSUM = 4
MOST_LETTERS = 255

Table = dict[str, list[int]]


class Sections(NamedTuple):
    head: PatternData  # all but the weighted patterns
    letters: str  # by label
    node_count: int
    nodes: memoryview  # the columns, and then the weights


def sections_of(data: bytes | mmap, path: str) -> Sections:
    """It checks all but the shape of the trie, which whoever walks that must check."""
    line = data[: len(_STARTS[0])]
    if not any(each.startswith(line) for each in _STARTS):
        raise LiangError(_why_foreign(data[:40]), path)
    has_parts = line == _STARTS[1]
    first = len(_STARTS[0]) + _SIZES.size + has_parts * _PART_SIZES.size
    sizes = data[len(line) : first].ljust(_SIZES.size + _PART_SIZES.size, b"\0")
    head_size, letters_size, count, weight_count = _SIZES.unpack_from(sizes)
    block_sizes = [head_size, letters_size, *_PART_SIZES.unpack_from(sizes, _SIZES.size)]
    start = first + sum(block_sizes)
    end = start + _COLUMNS * count + weight_count
    if len(data) != end + _CHECKSUM:
        how = "cut short" if len(data) < end + _CHECKSUM else "longer than it says"
        raise _damaged(f"it is {how}", path)
    if crc32(memoryview(data)[:end]) != int.from_bytes(data[end:], "little"):
        raise _damaged("its checksum is wrong", path)
    blocks = [data[a:b] for a, b in pairwise(accumulate(block_sizes, initial=first))]
    try:
        head = wpat.read(blocks[0], path, "utf-8")
        letters, symbols = blocks[1].decode(), blocks[2].decode()
    except (LiangError, UnicodeDecodeError):
        raise _damaged("its settings cannot be read", path) from None
    if head.patterns or (head.joints and head.joints.patterns) or not wpat.are_letters(letters):
        raise _damaged("its settings cannot be read", path)
    if has_parts != bool(head.parts) or (has_parts and not _are_symbols(symbols)):
        raise _damaged("its settings cannot be read", path)
    if head.parts:
        parts = replace(head.parts, symbols=symbols, nodes=blocks[3], sieve=blocks[4])
        head = replace(head, parts=parts)
    return Sections(head, letters, count, memoryview(data)[start:end])


def _are_symbols(symbols: str) -> bool:
    fits = len(set(symbols)) == len(symbols) <= MOST_SYMBOLS
    return fits and symbols.startswith(MARKS) and wpat.are_letters(symbols[len(MARKS) :])


def _why_foreign(start: bytes) -> str:
    name, *version = start.split()[:2] or [b""]
    if name != NAME or not version:
        return f"it does not start with '{NAME.decode()}', so it is not a .wtrie file"
    if version in ([b"1"], [b"2"]):
        return "its line ends were changed, as if it were text. Get a new copy, as binary"
    shown = quoted(version[0].decode("latin-1"))
    return f"it is version {shown} of the format, but this liang reads only 1 and 2. Upgrade liang"


def _damaged(sign: str, path: str) -> LiangError:
    return LiangError(f"{sign}, so it is damaged. Get a new copy, or make it again", path)


def read(data: bytes | mmap, path: str, encoding: str | None) -> PatternData:
    sections = sections_of(data, path)
    try:
        breaks, joints = _tables(sections)
        if sections.head.parts:
            sections.head.parts.check()
    except (ValueError, IndexError):
        raise _damaged("its nodes do not make a trie", path) from None
    return with_tables(sections.head, breaks, joints)


def patterns_in(sections: Sections) -> tuple[str, ...]:
    """The letters of those for breaks, from nodes that are known to make a trie."""
    count, nodes, names = sections.node_count, sections.nodes, [""]
    labels, child_counts, low, high = (nodes[n * count : (n + 1) * count] for n in range(4))
    parents = chain.from_iterable(map(repeat, range(count), child_counts))
    for parent, label in zip(parents, labels[1:], strict=True):
        names.append(names[parent] + sections.letters[label])
    return tuple(compress(names, map(or_, low, high)))


def _tables(sections: Sections) -> tuple[Table, Table]:
    count, nodes = sections.node_count, sections.nodes
    labels, child_counts, *masks = (nodes[n * count : (n + 1) * count] for n in range(_COLUMNS))
    names = [""]
    for node, children in enumerate(child_counts):
        name, family = names[node], labels[len(names) : len(names) + children]
        if children and (
            len(name) == LONGEST_COMPACT or EDGE in name[1:] or sorted(set(family)) != list(family)
        ):
            raise ValueError
        names += [name + sections.letters[label] for label in family]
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
    parts = patterns.parts
    settings = replace(patterns, parts=parts and replace(parts, nodes=Parts.nodes, sieve=b""))
    head = wpat.write(with_tables(settings, {}, {}), path)[path]
    sizes = _SIZES.pack(len(head), len(letters.encode()), len(names), len(weights))
    of_parts = [parts.symbols.encode(), parts.nodes, parts.sieve] if parts else []
    sizes += _PART_SIZES.pack(*map(len, of_parts)) if parts else b""
    blocks = [head, letters.encode(), *of_parts, *columns, weights.tobytes()]
    data = b"".join([_STARTS[bool(parts)], sizes, *blocks])
    return {path: data + crc32(data).to_bytes(_CHECKSUM, "little")}


def _mask_of(row: list[int]) -> int:
    return sum(1 << back for back, weight in enumerate(reversed(row)) if weight)
