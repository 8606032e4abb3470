"""Weighted patterns, with the short patterns and small weights that a .wtrie holds."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain
from math import ceil

from liang.conversion.losses import warn_of
from liang.errors import LiangError, warn
from liang.formats.wtrie import MOST_LETTERS, Table, tables_of, with_tables
from liang.limits import LARGEST_COMPACT_WEIGHT, LONGEST_COMPACT
from liang.model.patterns import PatternData, Weights


def for_wtrie(data: PatternData, path: str) -> PatternData:
    tables = tables_of(data)
    if len(set("".join(chain(*tables)))) > MOST_LETTERS:
        cause = f"a .wtrie holds at most {MOST_LETTERS} different letters. Write a .wpat"
        raise LiangError(cause, path)
    long = [name for name in chain(*tables) if len(name) > LONGEST_COMPACT]
    warn_of(long, "pattern", f"a .wtrie holds at most {LONGEST_COMPACT} letters of one", path)
    for table in tables:
        for name in long:
            table.pop(name, None)
    steps = [least_step(table) for table in tables]
    if max(steps) > 1:
        warn(
            "its weights were rounded to fit a byte, which can change the least sure breaks. "
            "liang shrink keeps those of a vocabulary as they are",
            path,
        )
    return with_tables(in_steps(data, *steps), *map(_rounded, tables, steps))


def least_step(table: Table) -> int:
    """By which the weights must be divided to fit."""
    return ceil(max(map(abs, chain([1], *table.values()))) / LARGEST_COMPACT_WEIGHT)


def in_steps(data: PatternData, step: int, joint_step: int) -> PatternData:
    """The settings for weights that are divided by these steps."""

    def divided(weights: Weights, by: int) -> Weights:
        # With a bias of 0, a gap that no pattern speaks of would break.
        bias = min(round(weights.bias / by), -1) if weights.bias < 0 else round(weights.bias / by)
        return replace(weights, bias=bias, scale=weights.scale / by)

    assert data.weights
    joints = data.joints and replace(
        data.joints, weights=replace(divided(data.joints.weights, joint_step), scale=1)
    )
    return replace(data, weights=divided(data.weights, step), joints=joints)


def _rounded(table: Table, step: int) -> Table:
    rows = ((name, [round(weight / step) for weight in row]) for name, row in table.items())
    return {name: row for name, row in rows if any(row)}
