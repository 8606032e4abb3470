"""The table of commands. It is the one place where `liang` names `patgen`."""

from __future__ import annotations

from importlib import import_module

import click

COMMANDS = {
    "hyphenate": "liang.cli.hyphenate",
    "show": "liang.cli.show",
    "explain": "liang.cli.explain",
    "wrap": "liang.cli.wrap",
    "convert": "liang.cli.convert",
    "languages": "liang.cli.languages",
    "train": "patgen.cli.train",
    "shrink": "patgen.cli.shrink",
    "evaluate": "patgen.cli.evaluate",
    "audit": "patgen.cli.audit",
    "tune": "patgen.cli.tune",
    "check": "patgen.cli.check",
    "fix": "patgen.cli.fix",
    "diff": "patgen.cli.diff",
    "propose": "patgen.cli.propose",
}


def load_command(name: str) -> click.Command:
    command: click.Command = import_module(COMMANDS[name]).command
    return command


def trainers_kernel() -> str:
    """The name of its module."""
    from patgen.levels.kernel import kernel  # only --version pays for the trainer

    return kernel.__name__
