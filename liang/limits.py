"""Limits on input, well above real use. docs/limits.md says what happens past each."""

LONGEST_WORD = 1_000  # MAX_WORD in matcher/match.h must agree
LONGEST_PATTERN = 120  # letters and edge marks; MAX_PATTERN in C must agree
LARGEST_WEIGHT = 100_000  # either way; MAX_WEIGHT in C must agree
LONGEST_COMPACT = 15  # letters of a pattern in a .wtrie; COMPACT_DEPTH in C must agree
LARGEST_COMPACT_WEIGHT = 127
LONGEST_LINE = 1_000_000  # of a file that is read whole; a list of patterns may be one line
LONGEST_CHUNK = 100_000  # running text between two spaces
LARGEST_FILE = 1 << 30  # bytes of a file that is read whole
DEEPEST_INPUT = 16
MOST_COMPOUND_PARTS = 2 * LONGEST_WORD  # only a change of spelling can make more
LONGEST_TEMPLATE = 1_000_000  # one tag of a template, or one formula
LONGEST_FIELD = 1_000  # the same, of the kinds that stay on one line
LARGEST_BOOK = 1 << 30  # bytes of an EPUB, unpacked
LARGEST_CHAPTER = 1 << 26  # bytes of one of its documents, and of a Markdown file
