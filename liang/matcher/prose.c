/* The scanner's short cut for running text.
 *
 * A block of text is matched as one long word, in which all that is not a letter is an edge mark:
 *
 *     text       (woorden, en
 *     symbols   ..woorden..en.
 *
 * Each pass over the block is free of branches that depend on the letters, because the time lost
 * to mispredicting those is most of what a word costs otherwise.
 */
#include "scanner.h"

#define BLOCK 65536 /* characters scanned in one go, without the GIL */

enum { MAY_BREAK = 1, NOT_PLAIN = 2 };

typedef struct {
    Py_ssize_t start, end, written; /* a chunk handed back, and the length of the output before it */
} Deferred;

/* Entry i of the arrays is for character `start + i - 1`, or for the gap before it. Entries 0 and
 * `count - 1` stand for a space before and after the block. */
typedef struct {
    const Scanner *scanner;
    int kind;
    const void *text;
    Py_ssize_t length, min_length, hyphen_length;
    int skip_capitalized;
    Py_UCS4 *hyphen, *output;
    Py_ssize_t start, count, written, deferred_count;
    uint16_t *classes, *symbols;
    uint32_t *outputs;
    int32_t *sums;
    uint8_t *levels, *flags;
    Deferred *deferred;
} Scan;

static int is_space(const Scan *scan, Py_ssize_t at)
{
    return look_up(scan->scanner, PyUnicode_READ(scan->kind, scan->text, at)).class & SPACE;
}

static inline void classify_kind(Scan *scan, const int kind)
{
    const Scanner scanner = *scan->scanner;
    const void *text = (const char *)scan->text + scan->start * kind;
    uint16_t *restrict classes = scan->classes, *restrict symbols = scan->symbols;
    Py_ssize_t last = scan->count - 1;
    classes[0] = classes[last] = SPACE;
    symbols[0] = symbols[last] = scanner.edge;
    for (Py_ssize_t i = 1; i < last; i++) {
        Character character = look_up(&scanner, PyUnicode_READ(kind, text, i - 1));
        classes[i] = character.class;
        symbols[i] = character.symbol;
    }
}

static void classify(Scan *scan)
{
    if (scan->kind == PyUnicode_1BYTE_KIND)
        classify_kind(scan, PyUnicode_1BYTE_KIND);
    else if (scan->kind == PyUnicode_2BYTE_KIND)
        classify_kind(scan, PyUnicode_2BYTE_KIND);
    else
        classify_kind(scan, PyUnicode_4BYTE_KIND);
}

/* Finds the gaps within the minima, and the signs of a word that Python has a rule for. */
static void set_flags(Scan *scan)
{
    const uint16_t *restrict classes = scan->classes;
    const uint32_t *restrict outputs = scan->outputs;
    uint8_t *restrict flags = scan->flags;
    Py_ssize_t count = scan->count;
    int left = scan->scanner->left, right = scan->scanner->right;
    for (Py_ssize_t i = 1; i < count - 1; i++) {
        uint16_t last = classes[i - 1], next = classes[i];
        uint16_t odd_next = (last & LOWER ? UPPER : 0) | (last & STOP ? LETTER | DIGIT : 0) |
                            (last & DIGIT ? LETTER | APOSTROPHE : 0) |
                            (last & (LETTER | APOSTROPHE) ? DIGIT : 0);
        uint8_t is_odd = (next == 0) | ((next & odd_next) != 0);
        /* A watched string may end at the space after its chunk. */
        is_odd |= (uint8_t)(outputs[i] | outputs[i + 1]) & WATCHED;
        flags[i] = (is_odd ? NOT_PLAIN : 0) | (next & HELD ? 0 : MAY_BREAK);
    }
    /* A gap may break if `left` characters before it and `right` after it are all letters. */
    for (int offset = -left; offset < right; offset++) {
        Py_ssize_t first = Py_MAX(-offset, 0), end = count - Py_MAX(offset, 0);
        for (Py_ssize_t i = first; i < end; i++)
            flags[i] &= classes[i + offset] & LETTER ? NOT_PLAIN | MAY_BREAK : NOT_PLAIN;
    }
}

/* Applies the rules that concern whole words. Most words have no capital, and need none. */
static void judge_words(Scan *scan)
{
    const uint16_t *classes = scan->classes;
    uint16_t starts = scan->min_length ? LETTER : scan->skip_capitalized ? UPPER : ROMAN;
    for (Py_ssize_t start = 1, end; start < scan->count; start = end) {
        uint64_t four;
        for (; memcpy(&four, classes + start, 8), start + 4 < scan->count; start += 4)
            if (four & 0x0001000100010001u * starts)
                break;
        end = start + 1;
        if (!(classes[start] & starts) || classes[start - 1] & LETTER)
            continue;
        uint16_t in_all = classes[start];
        for (; classes[end] & LETTER; end++)
            in_all &= classes[end];
        if (end - start < scan->min_length || (scan->skip_capitalized && classes[start] & UPPER))
            for (Py_ssize_t i = start; i < end; i++)
                scan->flags[i] &= NOT_PLAIN;
        else if (in_all & ROMAN && end - start >= scan->scanner->left + scan->scanner->right)
            scan->flags[start] |= NOT_PLAIN;
    }
    /* Going from space to space as far as a plain chunk reaches, a longer one stops the stride. */
    for (Py_ssize_t at = 0, next; at + MAX_PLAIN < scan->count - 1; at = next) {
        for (next = at + MAX_PLAIN; next > at && !(classes[next] & SPACE);)
            next--;
        if (next == at)
            for (scan->flags[++next] |= NOT_PLAIN; !(classes[next] & SPACE);)
                next++;
    }
}

static inline void write_with(Scan *scan, Py_ssize_t from, Py_ssize_t to, const int kind,
                              const Py_ssize_t hyphen_length)
{
    Py_UCS4 *restrict output = scan->output + scan->written;
    const uint8_t *flags = scan->flags, *levels = scan->levels;
    const void *text = scan->text;
    Py_ssize_t offset = scan->start - 1;
    Py_UCS4 first = scan->hyphen[0];
    for (Py_ssize_t i = from; i < to; i++) {
        int breaks = flags[i] & levels[i] & MAY_BREAK;
        *output = first;
        if (hyphen_length > 1 && breaks)
            memcpy(output, scan->hyphen, hyphen_length * sizeof *output);
        output += breaks * hyphen_length;
        *output++ = PyUnicode_READ(kind, text, offset + i);
    }
    scan->written = output - scan->output;
}

/* The usual cases get a loop of their own. */
static void write_plain(Scan *scan, Py_ssize_t from, Py_ssize_t to)
{
    if (scan->kind == PyUnicode_1BYTE_KIND && scan->hyphen_length == 1)
        write_with(scan, from, to, PyUnicode_1BYTE_KIND, 1);
    else if (scan->kind == PyUnicode_2BYTE_KIND && scan->hyphen_length == 1)
        write_with(scan, from, to, PyUnicode_2BYTE_KIND, 1);
    else
        write_with(scan, from, to, scan->kind, scan->hyphen_length);
}

static void write_block(Scan *scan)
{
    Py_ssize_t done = 1, last = scan->count - 1;
    for (Py_ssize_t at = 1; at < last; at++) {
        uint64_t eight;
        for (; memcpy(&eight, scan->flags + at, 8), at + 8 < last; at += 8)
            if (eight & 0x0101010101010101u * NOT_PLAIN)
                break;
        if (!(scan->flags[at] & NOT_PLAIN) || scan->classes[at] & SPACE)
            continue;
        Py_ssize_t start = at;
        while (!(scan->classes[start - 1] & SPACE))
            start--;
        while (!(scan->classes[at] & SPACE))
            at++;
        write_plain(scan, done, start);
        scan->deferred[scan->deferred_count++] =
            (Deferred){scan->start + start - 1, scan->start + at - 1, scan->written};
        done = at;
    }
    write_plain(scan, done, last);
}

/* Scans up to a space, or hands back one chunk that is longer than a block. Returns the end. */
static Py_ssize_t scan_block(Scan *scan)
{
    const Scanner *scanner = scan->scanner;
    Py_ssize_t end = Py_MIN(scan->start + BLOCK, scan->length);
    scan->written = scan->deferred_count = 0;
    while (end < scan->length && end > scan->start && !is_space(scan, end - 1))
        end--;
    if (end == scan->start) {
        while (end < scan->length && !is_space(scan, end))
            end++;
        scan->deferred[scan->deferred_count++] = (Deferred){scan->start, end, 0};
        return end;
    }
    scan->count = end - scan->start + 2;
    classify(scan);
    trie_walk_words(scanner->trie, scan->symbols, scan->count, scanner->edge, scan->outputs);
    trie_breaks(scanner->trie, scan->outputs, scan->count, scanner->cutoff, scan->sums, scan->levels);
    set_flags(scan);
    judge_words(scan);
    write_block(scan);
    return end;
}

static int append_new(PyObject *list, PyObject *item)
{
    int result = item ? PyList_Append(list, item) : -1;
    Py_XDECREF(item);
    return result;
}

/* Appends a block's output in turns with its deferred chunks; an empty one ends the block. */
static int append_block(PyObject *pieces, PyObject *text, const Scan *scan)
{
    Py_ssize_t done = 0;
    for (Py_ssize_t i = 0; i <= scan->deferred_count; i++) {
        Deferred chunk = i < scan->deferred_count ? scan->deferred[i]
                                                  : (Deferred){0, 0, scan->written};
        if (append_new(pieces, PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, scan->output + done,
                                                         chunk.written - done)) < 0 ||
            append_new(pieces, PyUnicode_Substring(text, chunk.start, chunk.end)) < 0)
            return -1;
        done = chunk.written;
    }
    return 0;
}

static PyObject *scan_text(Scan *scan, PyObject *text)
{
    PyObject *pieces = PyList_New(0);
    while (pieces && scan->start < scan->length) {
        /* For a short text, handing the GIL over costs more than the scan. */
        PyThreadState *thread = scan->length - scan->start > 4096 ? PyEval_SaveThread() : NULL;
        Py_ssize_t end = scan_block(scan);
        if (thread)
            PyEval_RestoreThread(thread);
        if (append_block(pieces, text, scan) < 0 || PyErr_CheckSignals() < 0)
            Py_CLEAR(pieces);
        scan->start = end;
    }
    return pieces;
}

PyObject *scanner_scan(Scanner *scanner, PyObject *args)
{
    PyObject *text, *hyphen;
    Scan scan = {.scanner = scanner};
    if (!PyArg_ParseTuple(args, "UUnp", &text, &hyphen, &scan.min_length, &scan.skip_capitalized))
        return NULL;
    scan.kind = PyUnicode_KIND(text);
    scan.text = PyUnicode_DATA(text);
    scan.length = PyUnicode_GET_LENGTH(text);
    scan.hyphen_length = PyUnicode_GET_LENGTH(hyphen);
    /* A pattern with an edge mark inside would match across two words. */
    if (scanner->trie->has_inner_edge || scan.hyphen_length > MAX_PLAIN)
        return Py_BuildValue("[sO]", "", text);

    size_t size = Py_MIN(scan.length, BLOCK) + 16;
    uint8_t *levels = PyMem_Malloc(ROW + size);
    void *blocks[] = {
        levels,
        scan.hyphen = PyUnicode_AsUCS4Copy(hyphen),
        scan.output = PyMem_New(Py_UCS4, size * (1 + scan.hyphen_length)),
        scan.classes = PyMem_Calloc(size, sizeof(uint16_t)),
        scan.outputs = PyMem_New(uint32_t, size),
        scan.symbols = PyMem_New(uint16_t, size),
        scan.sums = PyMem_New(int32_t, scanner->trie->weighted ? size : 1),
        scan.flags = PyMem_Calloc(size, 1),
        scan.deferred = PyMem_New(Deferred, size / 2),
    };
    int has_memory = 1;
    for (size_t i = 0; i < Py_ARRAY_LENGTH(blocks); i++)
        has_memory &= blocks[i] != NULL;
    scan.levels = has_memory ? levels + ROW : NULL;
    PyObject *pieces = has_memory ? scan_text(&scan, text) : PyErr_NoMemory();
    for (size_t i = 0; i < Py_ARRAY_LENGTH(blocks); i++)
        PyMem_Free(blocks[i]);
    return pieces;
}
