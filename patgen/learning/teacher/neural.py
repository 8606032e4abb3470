"""A second opinion from a sequence model, which reads the whole word at each gap."""

from __future__ import annotations

import io
import os
from collections.abc import Iterator
from hashlib import sha256
from typing import Any

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from liang.errors import LiangError
from liang.formats.files import check_writable, read_bytes, write_files
from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.fitting.learner import importance_of
from patgen.learning.fitting.text import Text
from patgen.learning.teacher.muon import HAS_BFLOAT16, muon
from patgen.levels.training import OnProgress, Progress
from patgen.wordlist.words import WordTable

PASSES = 12
_UNITS = 128
_LETTER_UNITS = 32
_WINDOW = 4  # letters around a gap
_DROPOUT = 0.15
_LARGEST_BATCH = 512  # words
_LEAST_BATCHES = 40  # in a pass
_RATE = 8e-3
# A word that was learnt is seen less often, but in a quarter of the passes at least.
_LEARNT, _LEAST_CHANCE = 0.05, 0.25
_CHECKPOINT = "liang-checkpoint 1"


class _Network(nn.Module):
    def __init__(self, letters: int) -> None:
        super().__init__()
        self.letters = nn.Embedding(letters, _LETTER_UNITS)
        self.near = nn.Linear(_WINDOW * _LETTER_UNITS, _UNITS)
        self.far = nn.LSTM(_UNITS, _UNITS, num_layers=2, bidirectional=True, dropout=_DROPOUT)
        self.both = nn.Linear(3 * _UNITS, _UNITS)
        self.odds = nn.Linear(_UNITS, 1)

    def forward(self, letters: torch.Tensor) -> torch.Tensor:
        """From words of one length between their edges, each a column, to their inner gaps."""
        with torch.autocast("cpu", torch.bfloat16, enabled=HAS_BFLOAT16):
            vectors, gaps = self.letters(letters), len(letters) - _WINDOW + 1
            windows = torch.cat([vectors[at : at + gaps] for at in range(_WINDOW)], dim=-1)
            near = functional.gelu(self.near(windows))
            far = self.far(near)[0]
            both = functional.dropout(torch.cat([far, near], dim=-1), _DROPOUT, self.training)
            return self.odds(functional.gelu(self.both(both)))[..., 0].float()


class SequenceModel:
    def __init__(
        self, words: WordTable, seed: int, checkpoint: str | None, progress: OnProgress | None
    ) -> None:
        """After each pass its state goes to the file `checkpoint`, from which it also goes on."""
        self._text, self._seed = Text(words.words), seed % 2**32
        self._alphabet = np.unique(self._text.codes)
        self._breaks = np.frombuffer(words.breaks, np.uint8).astype(np.float32)
        self._importance = importance_of(words.weights)
        self._losses = np.zeros(len(words), np.float32)  # by word, of late
        with torch.random.fork_rng():
            torch.manual_seed(self._seed)
            self._network = _Network(len(self._alphabet) + 1)
            self._optimizers = _optimizers(self._network)
            content = words.text.encode("utf-8", "replace") + words.breaks + words.weights
            self._train(checkpoint, f"{sha256(content).hexdigest()} {seed} {PASSES}", progress)
        self._network.eval()

    def odds(self, text: Text) -> Floats:
        odds, letters = np.zeros(len(text), np.float32), self._numbered(text)
        with torch.no_grad():
            for batch in _batches(text, np.arange(len(text.words)), _LARGEST_BATCH):
                gaps, around = _places(text, batch)
                odds[gaps] = self._network(torch.from_numpy(letters[around])).numpy()
        return odds

    def _numbered(self, text: Text) -> Gaps:
        return (np.searchsorted(self._alphabet, text.codes) + 1) * np.isin(
            text.codes, self._alphabet
        )

    def _train(self, checkpoint: str | None, key: str, progress: OnProgress | None) -> None:
        # One file serves all the runs of a command, such as that without the held-out words.
        runs = _read_checkpoint(checkpoint) if checkpoint else {}
        done = self._restore(runs[key]) if key in runs else 0
        for number in range(done, PASSES):
            for share in self._run_pass(number):
                if progress:
                    progress(Progress("training the network", int(1000 * share), 1000))
            if checkpoint:
                runs[key] = self._state(number + 1)
                data = io.BytesIO()
                torch.save({"format": _CHECKPOINT, "runs": runs}, data)
                write_files({checkpoint: data.getvalue()})
        if progress:
            progress(Progress("training the network", 1000, 1000))

    def _run_pass(self, number: int) -> Iterator[float]:
        """Yields the share of all the training that is done."""
        random, text = np.random.default_rng([self._seed, number]), self._text
        torch.manual_seed(int(random.integers(2**32)))
        chances = (self._losses / _LEARNT).clip(_LEAST_CHANCE if number else 1, 1)
        chosen = random.permutation(np.flatnonzero(random.random(len(chances)) < chances))
        size = min(len(chances) // _LEAST_BATCHES + 16, _LARGEST_BATCH)
        batches, letters, waiting = _batches(text, chosen, size), self._numbered(text), 0
        for index, place in enumerate(random.permutation(len(batches))):
            batch, share = batches[place], (number + index / len(batches)) / PASSES
            yield share
            gaps, around = _places(text, batch)
            losses = functional.binary_cross_entropy_with_logits(
                self._network(torch.from_numpy(letters[around])),
                torch.from_numpy(self._breaks[gaps]),
                torch.from_numpy(self._importance[gaps]),
                reduction="none",
            ).sum(dim=0)
            self._losses[batch] = np.maximum(
                losses.detach().numpy(), self._losses[batch] / 2 * (number > 0)
            )
            (losses / torch.from_numpy(np.sqrt(chances[batch]))).sum().div(10 * size).backward()
            waiting += len(batch)
            if 5 * waiting >= 3 * size or index == len(batches) - 1:  # rare lengths share a step
                self._step(_RATE * min(50 * share + 0.01, 1 - share))
                waiting = 0

    def _step(self, rate: float) -> None:
        nn.utils.clip_grad_norm_(self._network.parameters(), 1)
        for optimizer, part in zip(self._optimizers, (1, 0.5), strict=True):
            optimizer.param_groups[0]["lr"] = rate * part
            optimizer.step()
            optimizer.zero_grad()

    def _state(self, passes: int) -> dict[str, Any]:
        return {
            "passes": passes,
            "losses": torch.from_numpy(self._losses),
            "parts": [part.state_dict() for part in (self._network, *self._optimizers)],
        }

    def _restore(self, state: dict[str, Any]) -> int:
        self._losses = state["losses"].numpy()
        for part, saved in zip((self._network, *self._optimizers), state["parts"], strict=True):
            part.load_state_dict(saved)
        return int(state["passes"])


def _optimizers(network: _Network) -> list[Any]:
    """Muon is for the matrices between the layers."""
    inner = (network.near, network.far, network.both)
    matrices = [each for layer in inner for each in layer.parameters() if each.ndim == 2]
    others = [each for each in network.parameters() if all(each is not m for m in matrices)]
    return [muon(matrices), torch.optim.AdamW(others, weight_decay=0.01, fused=True)]


def _batches(text: Text, words: Gaps, size: int) -> list[Gaps]:
    """Each has words of one length, so that none needs padding."""
    lengths = text.lengths[words]
    groups = (words[lengths == length] for length in np.unique(lengths) if length > 1)
    return [batch for group in groups for batch in np.array_split(group, -(-len(group) // size))]


def _places(text: Text, batch: Gaps) -> tuple[Gaps, Gaps]:
    """The words' inner gaps, and their letters with the two edges."""
    steps = np.arange(-1, text.lengths[batch[0]] + 1)[:, None]
    return text.starts[batch] + steps[2:-1], text.starts[batch] + steps


def _read_checkpoint(path: str) -> dict[str, Any]:
    check_writable(path)
    if not os.path.exists(path):
        return {}
    data = io.BytesIO(read_bytes(path, is_text=False, is_input=False))
    try:
        saved = torch.load(data, weights_only=True)
    except Exception:  # it has no error of its own for a file of another kind
        saved = None
    if not (isinstance(saved, dict) and saved.get("format") == _CHECKPOINT):
        raise LiangError("it is not a checkpoint of the neural teacher. Move it away", path)
    return dict(saved["runs"])
