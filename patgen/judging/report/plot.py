"""Bad against missed, as inline SVG."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from math import floor, log10

from patgen.judging.evaluation import Evaluation
from patgen.judging.report.analysis import THRESHOLDS

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777")
_WIDTH, _HEIGHT, _LEFT, _BOTTOM, _MARGIN = 640, 380, 60, 50, 20

Series = tuple[str, Evaluation, Sequence[Evaluation]]  # a name, a result, and one by threshold


def colour(index: int) -> str:
    return COLOURS[index % len(COLOURS)]


class _Axis:
    """Where one source lies far from the rest, a square-root scale keeps the rest apart."""

    def __init__(self, name: str, values: Sequence[float], start: int, end: int) -> None:
        self._power = 0.5 if max(values) > 20 * min(values) > 0 else 1
        self.name = name + " (square-root scale)" * (self._power != 1)
        self._start, self._end = start, end
        largest = max(max(values), 0.01) ** self._power
        unit = 10.0 ** floor(log10(largest / 5))
        step = next(size * unit for size in (1, 2, 5, 10, 20) if size * unit * 8 > largest)
        self.ticks = [(step * n) ** (1 / self._power) for n in range(int(largest / step) + 2)]
        self.middle = (start + end) / 2

    def __call__(self, value: float) -> float:
        share: float = (value / self.ticks[-1]) ** self._power
        return round(self._start + share * (self._end - self._start), 1)


def plot(series: Sequence[Series]) -> str:
    results = [point for _, result, curve in series for point in (result, *curve)]
    x = _Axis("missed %", [result.missed_percent for result in results], _LEFT, _WIDTH - _MARGIN)
    y = _Axis("bad %", [result.bad_percent for result in results], _HEIGHT - _BOTTOM, _MARGIN)

    def dot(result: Evaluation, radius: int, index: int, label: str) -> str:
        title = escape(f"{label}: {result.bad:,} bad, {result.missed:,} missed")
        return (
            f'<circle cx="{x(result.missed_percent)}" cy="{y(result.bad_percent)}" r="{radius}" '
            f'fill="{colour(index)}"><title>{title}</title></circle>'
        )

    parts = [f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="Bad against missed">']
    for tick in x.ticks:
        parts.append(f'<path class="grid" d="M{x(tick)} {y(0)}V{_MARGIN}"/>')
        parts.append(f'<text x="{x(tick)}" y="{y(0) + 22}" text-anchor="middle">{tick:g}</text>')
    for tick in y.ticks:
        parts.append(f'<path class="grid" d="M{x(0)} {y(tick)}H{_WIDTH - _MARGIN}"/>')
        parts.append(f'<text x="{x(0) - 12}" y="{y(tick) + 4}" text-anchor="end">{tick:g}</text>')
    parts.append(f'<text x="{x.middle}" y="{_HEIGHT - 8}" text-anchor="middle">{x.name}</text>')
    upright = f'transform="translate(14 {y.middle}) rotate(-90)"'
    parts.append(f'<text {upright} text-anchor="middle">{y.name}</text>')
    for index, (name, result, curve) in enumerate(series):
        if curve:
            points = " ".join(f"{x(r.missed_percent)},{y(r.bad_percent)}" for r in curve)
            parts.append(f'<polyline points="{points}" fill="none" stroke="{colour(index)}"/>')
            labels = (f"{name} at {threshold}" for threshold in THRESHOLDS)
            parts += [dot(r, 3, index, label) for r, label in zip(curve, labels, strict=True)]
        parts.append(dot(result, 9, index, name))
        centre = f'x="{x(result.missed_percent)}" y="{y(result.bad_percent) + 4}"'
        parts.append(f'<text class="number" {centre}>{index + 1}</text>')
    return "\n".join([*parts, "</svg>"])
