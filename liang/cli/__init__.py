"""The `liang` command. A subcommand is imported only when it is called."""

from __future__ import annotations

import click

import liang
from liang.cli.commands import COMMANDS, load_command, trainers_kernel
from liang.cli.running import run
from liang.matcher import engine


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return load_command(cmd_name) if cmd_name in COMMANDS else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Click would cut off a summary that does not fit one line."""
        rows = [(name, load_command(name).get_short_help_str(limit=1000)) for name in COMMANDS]
        with formatter.section("Commands"):
            formatter.write_dl(rows)


def _print_version(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        matcher, trainer = engine.__name__, trainers_kernel()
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
    """Hyphenate text, and make and judge hyphenation patterns.

    \b
    Start with:
      liang hyphenate -p en --learned page.html
    --learned gives the patterns that make the fewest mistakes.
    """


def main() -> None:
    run(group, "liang")
