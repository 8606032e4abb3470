"""A `measure` from a font file, for the command line. It knows no kerning and no ligatures."""

from __future__ import annotations

import io
from collections.abc import Callable

from liang.errors import LiangError
from liang.formats.files import read_bytes


def measure_for(path: str) -> Callable[[str], float]:
    """It gives widths in ems."""
    try:
        from fontTools.ttLib import TTFont
    except ImportError:
        cause = 'reading a font needs fontTools. In the checkout, run: pip install ".[fonts]"'
        raise LiangError(cause) from None
    data = io.BytesIO(read_bytes(path, is_text=False))
    try:
        font = TTFont(data, fontNumber=0)
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        widths = {chr(code): metrics[name][0] / em for code, name in font.getBestCmap().items()}
        missing = metrics[font.getGlyphOrder()[0]][0] / em
    except Exception:  # a damaged table can raise anything
        raise LiangError("it is not a TrueType or OpenType font", path) from None
    return lambda text: float(sum(widths.get(character, missing) for character in text))
