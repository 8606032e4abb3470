"""The HTML standard's kinds of element, as far as they decide which elements are open."""

from __future__ import annotations


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


# A soft hyphen in these would be copied, run or submitted along with the text, or is not wanted.
SKIPPED = _names("code pre listing kbd samp option select math svg nobr m:math mml:math svg:svg")
RAW_TEXT = _names("script style textarea title xmp iframe noembed noframes plaintext")
INLINE = _names("a abbr b cite del dfn em font i ins mark s small span strong time u wbr")
VOID = _names(
    "area base basefont bgsound br col embed frame hr image img input keygen link meta param "
    "source track wbr"
)
FORMATTING = _names("a b big code em font i nobr s small strike strong tt u")
HEADINGS = _names("h1 h2 h3 h4 h5 h6")
ENDS_PARAGRAPH = HEADINGS | _names(
    "address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption "
    "figure footer form header hgroup hr li listing main menu nav ol p plaintext pre search "
    "section summary ul xmp"
)
CELLS = _names("td th caption")
TABLE_SECTIONS = _names("tbody thead tfoot")
TABLE_PARTS = CELLS | TABLE_SECTIONS | _names("tr col colgroup")
SHIELDS_FORMATTING = CELLS | _names("applet marquee object template")
SCOPES = SHIELDS_FORMATTING | {"table"}
SPECIAL = (
    (ENDS_PARAGRAPH - {"dialog"})
    | SCOPES
    | TABLE_PARTS
    | RAW_TEXT
    | _names("button noscript select")
)
PASSED_BY_ITEMS = _names("address div p")  # a new item ends the last through these
END_IMPLIED = _names("dd dt li optgroup option p rb rp rt rtc")

FOREIGN = _names("svg math")
HOLD_HTML = {"svg": _names("foreignobject desc title"), "math": _names("mi mo mn ms mtext")}
LEAVE_FOREIGN = HEADINGS | _names(
    "b big blockquote body br center code dd div dl dt em embed head hr i img li listing menu meta "
    "nobr ol p pre ruby s small span strike strong sub sup table tt u ul var"
)
