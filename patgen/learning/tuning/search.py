"""Which levels to try next.

The built-in profiles come first. After them, Optuna's sampler takes turns with small changes to the
best trial so far: there are up to 41 parameters, too many for the sampler alone to refine a winner.
"""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from math import ceil, floor

import optuna
from optuna.distributions import BaseDistribution, IntDistribution

from patgen.learning.tuning.journal import Levels, Trial
from patgen.levels.parameters import PROFILES, Level

LONGEST = 13
_MOST_LEVELS = 8
_RANGES = {
    "shortest": IntDistribution(1, 6),
    "longest": IntDistribution(1, LONGEST),
    "good_weight": IntDistribution(1, 8, log=True),
    "bad_weight": IntDistribution(1, 1000, log=True),
    "threshold": IntDistribution(1, 100_000, log=True),
}
_SPACE: dict[str, BaseDistribution] = {
    "levels": IntDistribution(1, _MOST_LEVELS),
    **{f"{name} {n}": span for n in range(_MOST_LEVELS) for name, span in _RANGES.items()},
}
_CHANGES_PER_SAMPLE = 3


@dataclass(frozen=True)
class Aim:
    bad_cost: float
    size: float | None

    def cost(self, trial: Trial) -> tuple[float, int]:
        return self.bad_cost * trial.bad + trial.missed, trial.patterns

    def value(self, trial: Trial) -> float:
        """Too large a trial still shows the way, so it gets a penalty rather than a ban."""
        excess = max(trial.patterns / self.size, 1) if self.size else 1
        return (self.cost(trial)[0] + 1) * excess**4


class Search:
    def __init__(self, aim: Aim, earlier: list[Trial], seed: int) -> None:
        self._aim = aim
        self._random = random.Random(f"{seed} {len(earlier)}")
        verbosity = optuna.logging.get_verbosity()
        optuna.logging.set_verbosity(optuna.logging.WARNING)
        sampler = optuna.samplers.TPESampler(seed=self._random.getrandbits(32), n_startup_trials=4)
        self._study = optuna.create_study(sampler=sampler)
        optuna.logging.set_verbosity(verbosity)
        self._tried: dict[Levels, Trial] = {}
        for trial in earlier:
            self.tell(trial)
        self._proposals = self._propose()

    def ask(self) -> Levels:
        return next(levels for levels in self._proposals if levels not in self._tried)

    def tell(self, trial: Trial) -> None:
        self._tried[trial.levels] = trial
        levels = [_clamped(level) for level in trial.levels[:_MOST_LEVELS]]
        values = {f"{name} {n}": v for n, lv in enumerate(levels) for name, v in asdict(lv).items()}
        values["levels"] = len(levels)
        spans = {name: _SPACE[name] for name in values}
        value = self._aim.value(trial)
        self._study.add_trial(
            optuna.trial.create_trial(params=values, distributions=spans, value=value)
        )

    def _propose(self) -> Iterator[Levels]:
        for levels in PROFILES.values():
            yield levels
            # Higher thresholds give fewer patterns.
            for _ in range(12):
                excess = self._tried[levels].patterns / (self._aim.size or float("inf"))
                if excess > 1:
                    levels = _scaled(levels, max(min(excess, 4), 1.3))
                    yield levels
        while True:
            yield self._sampled()
            for _ in range(_CHANGES_PER_SAMPLE):
                yield self._changed(min(self._tried.values(), key=self._aim.value).levels)

    def _sampled(self) -> Levels:
        trial = self._study.ask()
        levels = []
        for n in range(trial.suggest_int("levels", 1, _MOST_LEVELS)):
            shortest, longest, *costs = (
                trial.suggest_int(f"{name} {n}", span.low, span.high, log=span.log)
                for name, span in _RANGES.items()
            )
            levels.append(Level(shortest, max(shortest, longest), *costs))
        # The result comes back through `tell`, in the same way as any other trial's.
        self._study.tell(trial, state=optuna.trial.TrialState.FAIL)
        return tuple(levels)

    def _changed(self, levels: Levels) -> Levels:
        changed, draw = list(levels), self._random.random()
        if draw < 0.06 and len(levels) > 1:
            return levels[:-1]
        if draw < 0.12 and len(levels) < _MOST_LEVELS:
            return (*levels, levels[max(len(levels) - 2, 0)])
        if draw < 0.18:
            return _scaled(levels, self._random.choice([0.7, 1.4]))
        for _ in range(self._random.randint(1, 3)):
            n, name = self._random.randrange(len(levels)), self._random.choice(list(_RANGES))
            values = asdict(changed[n])
            step = max(round(values[name] * 0.4), 1) if _RANGES[name].log else 1
            values[name] = max(values[name] + self._random.choice([-step, step]), 1)
            values["longest"] = max(values["shortest"], values["longest"])
            changed[n] = _clamped(Level(**values))
        return tuple(changed)


def _clamped(level: Level) -> Level:
    return Level(**{name: min(value, _RANGES[name].high) for name, value in asdict(level).items()})


def _scaled(levels: Levels, factor: float) -> Levels:
    rounding = ceil if factor > 1 else floor
    return tuple(
        _clamped(replace(level, threshold=max(rounding(level.threshold * factor), 1)))
        for level in levels
    )
