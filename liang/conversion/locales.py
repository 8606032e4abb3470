"""The locales under which LibreOffice looks for a language's dictionary."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable

from liang.errors import LiangError

# A tag, and the regions of its locales. A language that is not here has one named like itself.
_REGIONS = """
    af ZA NA; as IN; be BY; bn BD IN; ca ES; cs CZ; cy GB; da DK; de DE AT CH LI LU BE; de-ch CH;
    el GR; en US; en-gb GB AU IE IN NZ ZA; eo; es ES MX AR CO CL PE VE; et EE; eu ES; fr FR BE CA
    CH LU; fur IT; ga IE; gl ES; grc GR; gu IN; hi IN; hsb DE; hy AM; ia; it IT CH; ka GE; kn IN;
    la VA; ml IN; mr IN; nb NO; nl NL BE; nn NO; oc FR; or IN; pa IN; pt PT BR; rm CH; sa IN; sl SI;
    sq AL; sr RS ME; sv SE FI; ta IN; te IN; tk TM; uk UA; zu ZA
"""


def locales_for(
    given: str | Iterable[str] | None, notice: str, path: str, source: str = ""
) -> list[str]:
    """Those given, or else those of the tag in the notice or in the name of a file."""
    if given is not None:
        names = (given if isinstance(given, str) else " ".join(given)).replace(",", " ").split()
        locales = [each for name in names for each in _completed(name.replace("_", "-"))]
        if locales:
            return locales
    in_name = (
        r"(?i)^hyph[-_]([a-z]{2,3}(?:[-_][a-z]{2}\b)?)\b|^(?!my)([a-z]{2}(?:[-_][a-z]{2}\b)?)\b"
    )
    found = re.search(r"(?m)^\s+tag:\s*([a-zA-Z-]+)", notice)
    for name in (source, path):
        found = found or re.search(in_name, os.path.basename(name))
    if not found:
        raise LiangError(
            "an extension needs its language. Give it with --locale, such as nl-NL", path
        )
    return locales_of_tag(next(filter(None, found.groups())).replace("_", "-"))


def locales_of_tag(tag: str) -> list[str]:
    table = {name: regions for name, *regions in map(str.split, _REGIONS.split(";"))}
    primary, _, rest = tag.lower().partition("-")
    regions = table.get(f"{primary}-{rest[:2]}", table.get(primary, [primary.upper()]))
    return [f"{primary}-{region}" for region in regions] or [primary]


def _completed(name: str) -> list[str]:
    if "-" not in name:
        return locales_of_tag(name)
    primary, *rest = name.split("-")
    return [
        "-".join([primary.lower(), *(each.upper() if len(each) == 2 else each for each in rest)])
    ]
