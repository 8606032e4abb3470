"""Hyphenation with Liang's algorithm. The names in `__all__` are public; the modules are not."""

from liang.conversion import write_patterns
from liang.errors import LiangError, LiangWarning
from liang.formats import read_patterns
from liang.hyphenator import Hyphenator
from liang.languages.tags import list_languages
from liang.model.breaks import Break
from liang.model.patterns import PatternSet
from liang.shortcuts import (
    hyphenate,
    hyphenate_file,
    hyphenate_folder,
    hyphenate_html,
    hyphenate_markdown,
    remove_hyphens,
)
from liang.sources import load

__version__ = "0.1.0"
__all__ = [
    "Break",
    "Hyphenator",
    "LiangError",
    "LiangWarning",
    "PatternSet",
    "hyphenate",
    "hyphenate_file",
    "hyphenate_folder",
    "hyphenate_html",
    "hyphenate_markdown",
    "list_languages",
    "load",
    "read_patterns",
    "remove_hyphens",
    "write_patterns",
]
