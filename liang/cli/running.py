"""How a command starts and ends: UTF-8 out, one line for an error, and never a traceback."""

from __future__ import annotations

import io
import os
import signal
import sys
import warnings
from typing import NoReturn

import click

from liang.errors import LiangError, LiangWarning


def note(message: str) -> None:
    """Progress and warnings go to standard error, so that results can be piped."""
    if sys.stderr:
        print(message, file=sys.stderr, flush=True)


def run(command: click.Command, name: str) -> NoReturn:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="surrogateescape")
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
    except BrokenPipeError:
        _drop_output()
        status = 0
    except OSError as error:
        _drop_output()
        status = f"{name}: error: {error.filename or 'standard output'}: {error.strerror or error}"
    except LiangError as error:
        status = f"{name}: error: {error}"
    except MemoryError:
        status = f"{name}: error: there is not enough memory for this input"
    sys.exit(status)


def _drop_output() -> None:
    """Python flushes once more as it exits, and would print the same error again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
