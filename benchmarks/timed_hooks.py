"""Run MkDocs or Sphinx, and write to the file `hooks` the share of its CPU time that went on liang.

That is the time to import the integration, and the time inside each of its hooks.
"""

from __future__ import annotations

import runpy
import sys
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from pathlib import Path
from time import process_time
from typing import Any

_spent: list[float] = []
# What the tool loads in any case is not ours.
_LOADED_ANYWAY = {"mkdocs": "mkdocs.config.defaults", "sphinx": "sphinx.application"}
_SPHINX_HOOKS = ("setup", "_take_fingerprint", "_start", "_mark_body")


def _timed(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)  # it also keeps the priority that MkDocs reads
    def call(*arguments: Any, **named: Any) -> Any:
        start = process_time()
        try:
            return function(*arguments, **named)
        finally:
            _spent.append(process_time() - start)

    return call


def main() -> None:
    tool = sys.argv.pop(1)
    import_module(_LOADED_ANYWAY[tool])
    module = _timed(import_module)(f"liang.integrations.{tool}")
    owner = module.Plugin if tool == "mkdocs" else module
    events = [name for name in vars(owner) if name.startswith(("on_", "load_"))]
    for name in events or _SPHINX_HOOKS:
        setattr(owner, name, _timed(getattr(owner, name)))
    try:
        runpy.run_module(tool, run_name="__main__")
    finally:
        Path("hooks").write_text(str(sum(_spent) / process_time()))


if __name__ == "__main__":
    main()
