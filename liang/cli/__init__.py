"""The `liang` command. A subcommand is imported only when it is called."""

from __future__ import annotations

from importlib import import_module

import click

import liang
from liang.cli.running import run

_COMMANDS = {
    "hyphenate": "liang.cli.hyphenate",
    "show": "liang.cli.show",
    "explain": "liang.cli.explain",
    "wrap": "liang.cli.wrap",
    "convert": "liang.cli.convert",
    "languages": "liang.cli.languages",
    "train": "patgen.cli.train",
    "evaluate": "patgen.cli.evaluate",
    "tune": "patgen.cli.tune",
    "check": "patgen.cli.check",
}


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(_COMMANDS[cmd_name]).command
        return command


def _print_version(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        matcher = import_module("liang.matcher").engine.__name__
        trainer = import_module("patgen.kernel").kernel.__name__
        click.echo(
            f"liang {liang.__version__} "
            f"(matcher: {'Python, on pyahocorasick' if matcher.endswith('twin') else 'C'}; "
            f"trainer: {'Python, on NumPy' if trainer.endswith('twin') else 'C'})"
        )
        context.exit()


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_print_version,
    help="Show the version, and whether the inner loops run in C.",
)
def group() -> None:
    """Hyphenate text, and make and judge hyphenation patterns."""


def main() -> None:
    run(group, "liang")
