"""Hyphenate the chapters of an EPUB 2 or 3, and copy all its other members.

The book goes from one archive straight into another, so nothing is written by a member's name.
"""

from __future__ import annotations

import posixpath
import shutil
import zlib
from collections.abc import Iterator
from dataclasses import replace
from typing import BinaryIO
from urllib.parse import unquote
from xml.etree import ElementTree
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from liang.documents.marking import NO_LANGUAGE, Marking
from liang.documents.xhtml import marked_xhtml
from liang.errors import LiangError, quoted, warn
from liang.formats.files import cannot
from liang.formats.streams import decode_document
from liang.limits import LARGEST_BOOK, LARGEST_CHAPTER

_MIMETYPE = "mimetype"
_TEXT_TYPES = ("application/xhtml+xml", "text/html")
_NO_ONE_LANGUAGE = ("", "und", "mul", "mis", "zxx")
_IS_ENCRYPTED = 1  # a bit of a member's flags
_BLOCK = 1 << 18


def write_marked_epub(path: str, output: BinaryIO, marking: Marking) -> None:
    try:
        with _opened(path) as book:
            _check_members(book, path)
            chapters = dict(_chapters(book, path, marking))
            _check_not_encrypted(book, path, chapters)
            with ZipFile(output, "w") as copy:
                copy.comment = book.comment
                members = sorted(book.infolist(), key=lambda each: each.filename != _MIMETYPE)
                nameless = [
                    member.filename
                    for member in members
                    if not _copy(book, member, copy, chapters.get(member.filename), path)
                ]
            _report_nameless(nameless, len(chapters), path)
    except (BadZipFile, EOFError, zlib.error, NotImplementedError, UnicodeDecodeError) as error:
        raise LiangError(f"it is not a sound EPUB: {error or 'it is cut short'}", path) from None


def _opened(path: str) -> ZipFile:
    try:
        return ZipFile(path, metadata_encoding="utf-8")
    except OSError as error:
        raise cannot("read", path, error) from None


def _check_members(book: ZipFile, path: str) -> None:
    """zipfile gives no more of a member than the size that it declares."""
    members = book.infolist()
    if sum(member.file_size for member in members) > LARGEST_BOOK:
        raise LiangError(f"unpacked, it is over the limit of {LARGEST_BOOK >> 20:,} MiB", path)
    if len(set(book.namelist())) < len(members):
        raise BadZipFile("two members have one name")
    if _MIMETYPE not in book.namelist():
        raise BadZipFile(f"it has no {_MIMETYPE}")
    for member in members:
        if member.flag_bits & _IS_ENCRYPTED:
            raise LiangError(f"{quoted(member.filename)} is encrypted with a password", path)
        if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED) or member.header_offset < 0:
            raise BadZipFile(f"{quoted(member.filename)} is neither stored nor deflated")
    if "META-INF/signatures.xml" in book.namelist():
        warn("the book is signed, and the signature will no longer hold", path)


def _check_size(book: ZipFile, name: str, path: str) -> None:
    if book.getinfo(name).file_size > LARGEST_CHAPTER:
        cause = f"unpacked, {quoted(name)} is over the limit of {LARGEST_CHAPTER >> 20} MiB"
        raise LiangError(cause, path)


def _parsed(book: ZipFile, name: str, path: str) -> ElementTree.Element:
    if name not in book.NameToInfo:
        raise BadZipFile(f"it has no {quoted(name)}")
    _check_size(book, name, path)
    try:
        with book.open(name) as member:
            return ElementTree.fromstring(member.read(LARGEST_CHAPTER))
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise LiangError(f"{name} is not well-formed XML: {error}", path) from None


def _chapters(book: ZipFile, path: str, marking: Marking) -> Iterator[tuple[str, Marking]]:
    """The table of contents is not among them: a reader's menus show it, and do not hyphenate."""
    roots = _parsed(book, "META-INF/container.xml", path).findall(".//{*}rootfile")
    packages = [
        root.get("full-path", "") for root in roots if "pdf" not in root.get("media-type", "")
    ]
    if not packages:
        raise BadZipFile("its container names no package")
    for name in packages:
        name = name if name in book.NameToInfo else unquote(name)
        package = _parsed(book, name, path)
        tags = ((each.text or "").strip() for each in package.findall(".//{*}language"))
        tags_of_one = [tag for tag in tags if tag.lower().split("-")[0] not in _NO_ONE_LANGUAGE]
        own = _in_books_language(marking, tags_of_one, path)
        for item in package.findall(".//{*}item"):
            address = unquote(item.get("href", "").partition("#")[0])
            member = posixpath.normpath(posixpath.join(posixpath.dirname(name), address))
            is_text = item.get("media-type") in _TEXT_TYPES
            if is_text and "nav" not in item.get("properties", "").split():
                if member in book.NameToInfo:
                    _check_size(book, member, path)
                    yield member, own
                else:
                    warn(f"the book lists {quoted(member)}, but does not hold it", path)


def _in_books_language(marking: Marking, tags: list[str], path: str) -> Marking:
    """If the book names none, each chapter may name its own."""
    if marking.languages is None or not tags:
        return marking
    if (chosen := marking.languages.chosen_tag) and not any(map(marking.languages.is_chosen, tags)):
        cause = f"it says that its language is {quoted(tags[0])}, but you chose {chosen}"
        warn(f"{cause}. That serves only the text that names no other language", path)
    languages = marking.languages.for_document(tags[0])
    if languages.given is None:
        cause = f"there are no patterns for its language, {quoted(tags[0])}"
        raise LiangError(f"{cause}. Name one with -p", path)
    return replace(marking, languages=languages)


def _report_nameless(nameless: list[str], chapter_count: int, path: str) -> None:
    if nameless and len(nameless) == chapter_count:
        raise LiangError("it names no language, and nor do its chapters. Name one with -p", path)
    for name in nameless:
        warn(
            f"{quoted(name)} is left as it is, since neither it nor the book names a language", path
        )


def _check_not_encrypted(book: ZipFile, path: str, chapters: dict[str, Marking]) -> None:
    """Fonts are often obfuscated in the same way, and are simply copied."""
    if "META-INF/encryption.xml" in book.NameToInfo:
        for cipher in _parsed(book, "META-INF/encryption.xml", path).findall(
            ".//{*}CipherReference"
        ):
            if (name := posixpath.normpath(unquote(cipher.get("URI", "")).lstrip("/"))) in chapters:
                raise LiangError(f"its text is encrypted, such as {quoted(name)}", path)


def _copy(
    book: ZipFile, member: ZipInfo, copy: ZipFile, marking: Marking | None, path: str
) -> bool:
    """False for a chapter that is only copied, since nothing tells its language."""
    info = ZipInfo(member.filename, member.date_time)
    for kept in ("comment", "create_system", "external_attr", "internal_attr", "compress_type"):
        setattr(info, kept, getattr(member, kept))
    if member.filename == _MIMETYPE:
        info.compress_type = ZIP_STORED
    with book.open(member) as source, copy.open(info, "w") as target:
        if marking is None:
            shutil.copyfileobj(source, target, _BLOCK)
            return True
        data, name = source.read(), f"{path}: {member.filename}"
        blocks, codec = decode_document(iter([data]), name, None, "xml")
        try:
            marked = marked_xhtml("".join(blocks), marking, codec)
        except LiangError as error:
            if error.cause != NO_LANGUAGE:
                raise LiangError(error.cause, name, error.line) from None
            target.write(data)
            return False
        target.write(marked.encode(codec, "xmlcharrefreplace"))
        return True
