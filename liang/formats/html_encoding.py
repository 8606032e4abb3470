"""The encoding that a page declares, as the HTML standard's prescan finds it."""

from __future__ import annotations

import re

_SPACE = "\t\n\f\r "
_ATTRIBUTE = (
    rf"[{_SPACE}/]*+([^>][^{_SPACE}/>=]*+)"
    rf"""(?:[{_SPACE}]*+=[{_SPACE}]*+(?:"([^"]*+)"?|'([^']*+)'?|([^{_SPACE}>]*+)))?"""
)
_MARKUP = rf"""(?sx) <!(?=--).*?(?:-->|\Z)
    | <(?:(?P<meta>meta)(?=[\t\n\f\r\ /]) | /?[a-z][^\t\n\f\r\ >]*+)
      (?P<attributes>(?-x:(?:{_ATTRIBUTE})*+))
    | <[!/?][^>]*+"""
_IN_CONTENT = (
    rf"""charset[{_SPACE}]*=[{_SPACE}]*(?:"([^"]*)"|'([^']*)'|([^{_SPACE};"'][^{_SPACE};]*))"""
)
_XML_DECLARATION = r"""<\?xml[^>]*?encoding\s*=\s*["']([^"'>]+)"""
_SCANNED = 4096  # bytes. The standard asks for 1,024, and browsers do heed a later one


def declared_encoding(start: bytes, is_xml: bool) -> str | None:
    """Python's name for it. In XML, only the XML declaration counts."""
    text = start[:_SCANNED].decode("latin-1").lower()
    for markup in () if is_xml else re.finditer(_MARKUP, text):
        if markup["meta"] and (codec := _named_by_meta(markup["attributes"])):
            return codec
    declaration = re.match(_XML_DECLARATION, text)
    return _for_page(declaration[1]) if declaration else None


def codec_for_label(label: str) -> str | None:
    """By the Encoding Standard, in which Latin-1 and ASCII mean Windows-1252."""
    import webencodings

    try:
        encoding = webencodings.lookup(label)
    except LookupError:  # the standard's "replacement", which is no encoding
        return None
    if encoding is None or encoding.name == "replacement":
        return None
    return "cp1252" if encoding.name == "x-user-defined" else str(encoding.codec_info.name)


def _named_by_meta(source: str) -> str | None:
    found = reversed(re.findall(_ATTRIBUTE, source))
    attributes = {name: "".join(value) for name, *value in found}
    if "charset" in attributes:
        return _for_page(attributes["charset"])
    label = re.search(_IN_CONTENT, attributes.get("content", ""))
    if label and attributes.get("http-equiv") == "content-type":
        return _for_page("".join(label.groups("")))
    return None


def _for_page(label: str) -> str | None:
    """A page whose label can be read as ASCII is not in UTF-16."""
    codec = "utf-8" if label == "utf-8" else codec_for_label(label)
    return "utf-8" if codec and codec.startswith("utf-16") else codec
