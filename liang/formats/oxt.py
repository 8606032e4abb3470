"""A LibreOffice extension: a zip file with a dictionary, and the locales that it is for."""

from __future__ import annotations

import io
import re
import zlib
from collections.abc import Sequence
from html import escape
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from liang.errors import LiangError, quoted
from liang.formats import dic
from liang.limits import LARGEST_CHAPTER
from liang.model.patterns import PatternData

_MANIFEST = """\
<?xml version="1.0" encoding="UTF-8"?>
<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
  <manifest:file-entry manifest:full-path="dictionaries.xcu"
    manifest:media-type="application/vnd.sun.star.configuration-data"/>
</manifest:manifest>
"""
_DESCRIPTION = """\
<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="liang.hyphenation.{name}"/>
  <version value="{version}"/>
  <display-name><name lang="en">Hyphenation patterns for {locales}</name></display-name>
</description>
"""
_DICTIONARIES = """\
<?xml version="1.0" encoding="UTF-8"?>
<oor:component-data xmlns:oor="http://openoffice.org/2001/registry"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    oor:name="Linguistic" oor:package="org.openoffice.Office">
  <node oor:name="ServiceManager"><node oor:name="Dictionaries">
    <node oor:name="HyphDic_liang_{name}" oor:op="fuse">
      <prop oor:name="Locations" oor:type="oor:string-list"><value>%origin%/{file}</value></prop>
      <prop oor:name="Format" oor:type="xs:string"><value>DICT_HYPH</value></prop>
      <prop oor:name="Locales" oor:type="oor:string-list"><value>{locales}</value></prop>
    </node>
  </node></node>
</oor:component-data>
"""


def read(data: bytes, path: str, encoding: str | None) -> PatternData:
    try:
        with ZipFile(io.BytesIO(data)) as extension:
            found = [
                m for m in extension.infolist() if re.search(r"(?:^|/)hyph[^/]*\.dic$", m.filename)
            ]
            if len(found) != 1:
                raise LiangError(f"it holds {len(found)} files named hyph*.dic, and not one", path)
            with extension.open(found[0]) as member:
                dictionary = member.read(LARGEST_CHAPTER + 1)
    except LiangError:
        raise
    except (BadZipFile, EOFError, OSError, RuntimeError, ValueError, zlib.error) as error:
        raise LiangError(f"it is not a sound extension: {error}", path) from None
    if len(dictionary) > LARGEST_CHAPTER:
        raise LiangError(f"its dictionary is over the limit of {LARGEST_CHAPTER >> 20} MiB", path)
    return dic.read(dictionary, f"{path}: {found[0].filename}", encoding)


def write_extension(
    patterns: PatternData, path: str, locales: Sequence[str], version: str
) -> bytes:
    for locale in locales:
        if not re.fullmatch(r"[a-z]{2,3}(-[A-Za-z0-9]{2,8})*", locale):
            raise LiangError(f"{quoted(locale)} is not a locale, such as nl-NL", path)
    if not re.fullmatch(r"[0-9]+(\.[0-9]+)*", version):
        raise LiangError(f"a version is numbers between full stops, not {quoted(version)}", path)
    name = locales[0].replace("-", "_")
    fields = {"name": name, "file": f"hyph_{name}.dic", "locales": escape(" ".join(locales))}
    members = {
        "META-INF/manifest.xml": _MANIFEST.encode(),
        "description.xml": _DESCRIPTION.format(version=version, **fields).encode(),
        "dictionaries.xcu": _DICTIONARIES.format(**fields).encode(),
        fields["file"]: dic.write(patterns, path)[path],
        "README.txt": f"{patterns.notice}\n".encode("utf-8", "replace"),
    }
    with ZipFile(archive := io.BytesIO(), "w") as extension:
        for (
            member,
            content,
        ) in members.items():  # with no date, the same patterns give the same file
            info = ZipInfo(member)
            info.external_attr = 0o644 << 16
            extension.writestr(info, content, ZIP_DEFLATED)
    return archive.getvalue()
