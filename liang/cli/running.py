"""How a command starts and ends: UTF-8 out, one line for an error, and never a traceback."""

from __future__ import annotations

import errno
import io
import os
import signal
import stat
import sys
import warnings
from collections.abc import Iterable
from typing import NoReturn

import click

from liang.errors import LiangError, LiangWarning
from liang.formats.files import guard_inputs
from liang.formats.streams import name_of


def note(message: str) -> None:
    """Progress and warnings go to standard error, so that results can be piped."""
    if sys.stderr:
        print(message, file=sys.stderr, flush=True)


def report(error: LiangError) -> None:
    """For an error after which the command goes on."""
    note(f"liang: error: {error}")


def check_output_is_not(inputs: Iterable[str | None]) -> None:
    """With `a.txt >> a.txt`, the command would read what it writes, without end."""
    for path in filter(None, inputs):
        try:
            output = os.fstat(sys.stdout.fileno())
            own = os.fstat(0) if path == "-" else os.stat(path)
        except (OSError, ValueError):
            continue
        if stat.S_ISREG(output.st_mode) and output.st_ino and os.path.samestat(own, output):
            raise LiangError(
                "it is also where the output goes. Write to another file", name_of(path)
            )


def run(command: click.Command, name: str) -> NoReturn:
    if sys.stdout is None:  # it is closed, which only matters to a command that writes to it
        sys.stdout = open(os.open(os.devnull, os.O_RDONLY), "w")  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="surrogateescape")
    guard_inputs()
    warnings.simplefilter("always", LiangWarning)
    warnings.showwarning = lambda message, *_, **__: note(f"{name}: warning: {message}")
    # As an exception, a kill removes the draft of an output file on its way out.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(128 + signal.SIGTERM))
    status: object
    try:
        with command.make_context(name, sys.argv[1:]) as context:
            command.invoke(context)
        sys.stdout.flush()
        status = 0
    except click.exceptions.Exit as stop:
        status = stop.exit_code
    except click.ClickException as error:
        error.show()
        status = error.exit_code
    except KeyboardInterrupt:
        note(f"{name}: interrupted")
        status = 128 + signal.SIGINT
    except OSError as error:
        _drop_output()
        status = f"{name}: error: {error.filename or 'standard output'}: {error.strerror or error}"
        status = 0 if _is_closed_pipe(error) else status
    except LiangError as error:
        status = f"{name}: error: {error}"
    except MemoryError:
        status = f"{name}: error: there is not enough memory for this input"
    sys.exit(status)


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument."""
    on_windows = os.name == "nt" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or on_windows


def _drop_output() -> None:
    """Python flushes once more as it exits, and would print the same error again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
