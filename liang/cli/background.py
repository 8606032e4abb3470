"""Do a job on another core, while this process does its own."""

from __future__ import annotations

import os
import pickle
import signal
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar, cast

Result = TypeVar("Result")


def has_another_core() -> bool:
    """And a safe way to fork, which Windows and macOS lack."""
    return hasattr(os, "sched_getaffinity") and len(os.sched_getaffinity(0)) >= 2


@contextmanager
def in_background(
    job: Callable[[], Result], writes_files: bool = False
) -> Iterator[Callable[[], Result]]:
    """Gives a function that waits for the result. With one core, that function does the job.

    A fork shares what is loaded for free, and neither the GIL nor the solver's random
    numbers, so the result is the same either way.
    """
    if not has_another_core():
        yield job
        return
    reader, writer = os.pipe()
    with warnings.catch_warnings():  # of idle threads in NumPy, which mends them after a fork
        warnings.simplefilter("ignore", DeprecationWarning)
        child = os.fork()
    if not child:
        try:
            os.close(reader)
            with open(writer, "wb") as pipe:
                pickle.dump(job(), pipe)
        finally:
            os._exit(0)
    os.close(writer)

    def wait() -> Result:
        try:
            return cast(Result, pickle.load(results))
        except (EOFError, pickle.UnpicklingError):
            return job()  # it failed there, so let it fail here, where the error is reported

    try:
        with open(reader, "rb") as results:
            yield wait
    finally:
        # Being terminated, it first removes its draft.
        os.kill(child, signal.SIGTERM if writes_files else signal.SIGKILL)
        os.waitpid(child, 0)
