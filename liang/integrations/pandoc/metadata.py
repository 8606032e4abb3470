"""The language and the options, from a document's metadata."""

from __future__ import annotations

from typing import Any

_PREFIX = "liang-"
# Pandoc reads the values of a YAML block as Markdown, with smart punctuation.
_AS_TYPED = str.maketrans({"–": "--", "—": "---", "…": "...", "’": "'"})


def key_for(option: str) -> str:
    return _PREFIX + option.replace("_", "-")


def language_of(metadata: dict[str, Any]) -> str:
    return _text(metadata.get("lang")).strip()


def take_options(metadata: dict[str, Any]) -> dict[str, object]:
    """They are taken out, since some formats would keep them among the file's properties."""
    keys = [key for key in metadata if key.startswith(_PREFIX)]
    options = {
        key.removeprefix(_PREFIX).replace("-", "_"): _value(metadata.pop(key)) for key in keys
    }
    length = options.get("min_length")
    if isinstance(length, str) and length.isdecimal() and len(length) < 10:
        options["min_length"] = int(length)  # metadata has no numbers
    return options


def _value(node: dict[str, Any]) -> object:
    if node["t"] in ("MetaBool", "MetaString"):
        return node["c"]
    if node["t"] == "MetaList":
        return [_value(item) for item in node["c"]]
    if node["t"] == "MetaMap":
        return {key: _value(item) for key, item in node["c"].items()}
    return _text(node)


def _text(node: object) -> str:
    match node:
        case list():
            return "".join(map(_text, node))
        case {"t": "Str", "c": str(text)}:
            return text.translate(_AS_TYPED)
        case {"t": "MetaString", "c": str(text)} | {"t": "Code" | "RawInline", "c": [_, str(text)]}:
            return text
        case {"t": "Space" | "SoftBreak"}:
            return " "
        case {"c": content}:
            return _text(content)
    return ""
