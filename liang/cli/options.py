"""Options that several commands share."""

from __future__ import annotations

import shlex
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

import click

import liang
from liang.errors import warn
from liang.hyphenator import cutter_of
from liang.languages.naming import users_language
from liang.languages.tags import LEARNED, find_language
from liang.model.patterns import PatternData
from liang.words.source import Source

Command = Callable[..., None]
SOURCE_FLAGS = ("-p", "--patterns", "-l", "--lang")
SOURCE_HELP = "A language (a tag or a name), a pattern file, or classic:NAME."
MINIMUM = click.IntRange(min=1)


def typed_text(argument: str) -> str:
    """Under an ASCII locale, Python leaves the UTF-8 of an argument undecoded."""
    return argument.encode("utf-8", "surrogateescape").decode("utf-8", "surrogateescape")


def say_if_not_learned(source: str) -> str:
    """As a parameter's type, it leaves the source as it is."""
    variant = source.lower().replace("_", "-").partition("-x-")[2]
    language = find_language(source) if variant in LEARNED else None
    if language and not language.learned:
        warn(f"there is no {source}, so the published patterns of {language.tag} are used")
    return source


def say_if_unexpanded(name: str, source: Source) -> None:
    if isinstance(source.patterns, PatternData) and source.patterns.libhyphen:
        from liang.conversion.reducing import is_unexpanded  # only a dictionary pays for it

        if is_unexpanded(source.patterns):
            stem = shlex.quote(name.removesuffix(".dic"))
            warn(
                "it was never expanded for libhyphen, so many of its patterns do not apply, here "
                f"and in LibreOffice. To mend it: liang convert {shlex.quote(name)} {stem}.tex, "
                f"and then liang convert {stem}.tex {stem}-expanded.dic",
                name,
            )


def missing_source(context: click.Context, paths: Iterable[str] = ()) -> click.UsageError:
    command = [context.command_path, "-p", users_language(), "--learned"]
    example = " ".join([*command, *(shlex.quote(path) for path in paths if path != "-")])
    return click.UsageError(
        f"Missing option '-p': name a language or a pattern file, as in\n  {example}\n"
        "--learned gives the patterns that make the fewest mistakes. "
        "liang languages lists the languages.",
        context,
    )


class _SourceOption(click.Option):
    def process_value(self, ctx: click.Context, value: Any) -> Any:
        try:
            return super().process_value(ctx, value)
        except click.MissingParameter:
            if not any(each.name == "learned" for each in ctx.command.params):
                raise
            given = (ctx.params.get(name) for name in ("path", "files", "words"))
            typed = next((each for each in given if isinstance(each, str | tuple)), ())
            raise missing_source(ctx, [typed] if isinstance(typed, str) else typed[:3]) from None


def source_option(
    name: str = "source", required: bool = True, multiple: bool = False, more: str = ""
) -> Callable[[Command], Command]:
    return click.option(
        *SOURCE_FLAGS,
        name,
        type=say_if_not_learned,
        cls=_SourceOption,
        required=required,
        multiple=multiple,
        metavar="SOURCE",
        help=SOURCE_HELP + more,
    )


def options(*decorators: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def minima_options(default: int | None = None) -> Callable[[Command], Command]:
    shown = str(default or "the source's own")
    return options(
        *(
            click.option(
                f"--{side}",
                type=MINIMUM,
                default=default,
                metavar="N",
                help=f"The fewest letters {where} a break.  [default: {shown}]",
            )
            for side, where in (("left", "before"), ("right", "after"))
        )
    )


encoding_option = click.option(
    "--encoding", metavar="NAME", help="For input files that are not in Unicode, such as cp1251."
)
exceptions_option = click.option(
    "--exceptions", metavar="FILE", help="Hyphenated words that overrule the source."
)
learned_option = click.option(
    "--learned",
    is_flag=True,
    help="Use our learned patterns, which make the fewest mistakes, where a language has them.",
)
loading_options = options(
    learned_option,
    exceptions_option,
    minima_options(),
    click.option(
        "--threshold",
        type=float,
        metavar="P",
        help="The least confidence for a break from weighted patterns.  [default: 0.5]",
    ),
    encoding_option,
)
text_options = options(
    click.option(
        "--min-length",
        type=click.IntRange(0, 2**31),
        default=0,
        metavar="N",
        help="Leave shorter words whole.",
    ),
    click.option(
        "--skip-capitalized", is_flag=True, help="Leave words that start with a capital whole."
    ),
    click.option("--joints-only", is_flag=True, help="Break only between the words of a compound."),
)


def with_hyphenator(command: Command) -> Command:
    """Adds the options of `liang.load`, and passes on `hyphenator` and `encoding`."""

    @source_option()
    @loading_options
    @wraps(command)
    def loading(source: str, **arguments: Any) -> None:
        settings = {
            name: arguments.pop(name)
            for name in ("learned", "exceptions", "left", "right", "threshold")
        }
        hyphenator = liang.load(source, encoding=arguments["encoding"], **settings)
        say_if_unexpanded(source, cutter_of(hyphenator).words.source)
        command(hyphenator, **arguments)

    return loading
