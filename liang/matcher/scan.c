/* The short cut from plain words and plain prose to their breaks. Whatever is not plain is handed
 * back, for the Python code that holds all the rules. `twin.py` documents the interface. */
#include "packed.h"

/* A character's class; `shortcut.py` has the same numbers. An unlisted character has none. */
enum {
    LOWER = 1 << 16, UPPER = 2 << 16, CASELESS = 4 << 16, SPACE = 8 << 16,
    PUNCTUATION = 16 << 16, STOP = 32 << 16, DIGIT = 64 << 16,
    ROMAN = 128 << 16, HELD = 256 << 16,
    LETTER = LOWER | UPPER | CASELESS,
};

#define MAX_PLAIN 200 /* characters in a word, or between two spaces */
#define BLOCK 65536   /* characters scanned in one go, without the GIL */

typedef struct {
    PyObject_HEAD
    Trie *trie;
    uint32_t *classes; /* by code point: the class, with the lowercase letter's symbol below it */
    Py_UCS4 classes_size;
    Py_ssize_t left, right;
    int32_t cutoff;
    uint16_t edge;
} Scanner;

static inline uint32_t class_of(const Scanner *scanner, Py_UCS4 character)
{
    return character < scanner->classes_size ? scanner->classes[character] : 0;
}

/* Writes the gaps at which a word breaks. Returns how many, or -1 if the word is watched. */
static inline int find_breaks(const Scanner *scanner, const uint32_t *letters, int length,
                              uint8_t *gaps)
{
    uint16_t symbols[MAX_PLAIN + 2];
    uint8_t scratch[ROW + MAX_PLAIN + 3], *levels = scratch + ROW;
    symbols[0] = symbols[length + 1] = scanner->edge;
    for (int i = 0; i < length; i++)
        symbols[i + 1] = (uint16_t)letters[i];
    if (scanner->trie->weighted) {
        int32_t sums[MAX_PLAIN + 3];
        if (trie_sums(scanner->trie, symbols, length + 2, sums))
            return -1;
        for (int i = 0; i < length + 3; i++)
            levels[i] = sums[i] >= scanner->cutoff;
    } else if (trie_levels(scanner->trie, symbols, length + 2, levels)) {
        return -1;
    }
    int count = 0;
    for (Py_ssize_t gap = scanner->left; gap <= length - scanner->right; gap++) {
        gaps[count] = (uint8_t)gap;
        count += levels[gap + 1] & !(letters[gap] & HELD); /* + 1 for the edge mark */
    }
    return count;
}

static PyObject *scanner_positions(Scanner *scanner, PyObject *word)
{
    if (!PyUnicode_Check(word) || PyUnicode_GetLength(word) > MAX_PLAIN)
        Py_RETURN_NONE;
    int kind = PyUnicode_KIND(word), length = (int)PyUnicode_GET_LENGTH(word);
    const void *data = PyUnicode_DATA(word);
    uint32_t letters[MAX_PLAIN];
    uint8_t gaps[MAX_PLAIN];
    for (int i = 0; i < length; i++)
        if (!((letters[i] = class_of(scanner, PyUnicode_READ(kind, data, i))) & LETTER))
            Py_RETURN_NONE;
    int count = find_breaks(scanner, letters, length, gaps);
    if (count < 0)
        Py_RETURN_NONE;
    PyObject *positions = PyList_New(count);
    for (int i = 0; positions && i < count; i++) /* small integers exist already: no failure */
        PyList_SET_ITEM(positions, i, PyLong_FromLong(gaps[i]));
    return positions;
}

typedef struct {
    Py_ssize_t start, end, written; /* a chunk handed back, and the length of the output before it */
} Deferred;

typedef struct {
    const Scanner *scanner;
    int kind;
    const void *text;
    Py_ssize_t length, min_length, hyphen_length;
    int skip_capitalized;
    Py_UCS4 *hyphen, *output;
    Deferred *deferred;
    Py_ssize_t read, written, deferred_count;
} Scan;

/* Writes one chunk with its hyphens. Returns the end of the output, or NULL if it is not plain. */
static inline Py_UCS4 *write_chunk(const Scan *scan, const Py_UCS4 *characters,
                                   const uint32_t *classes, int length, Py_UCS4 *output)
{
    for (int start = 0, end; start < length; start = end) {
        end = start + 1;
        if (!(classes[start] & LETTER)) {
            if (!classes[start] || (classes[start] & STOP && classes[end] & (LETTER | DIGIT)))
                return NULL;
            *output++ = characters[start];
            continue;
        }
        uint32_t in_all = classes[start], later = 0;
        for (; classes[end] & LETTER; end++) {
            in_all &= classes[end];
            later |= classes[end];
        }
        if (later & UPPER)
            for (int i = start + 1; i < end; i++)
                if (classes[i - 1] & LOWER && classes[i] & UPPER)
                    return NULL;
        uint8_t gaps[MAX_PLAIN];
        int count = find_breaks(scan->scanner, classes + start, end - start, gaps);
        if (count < 0 || (count && in_all & ROMAN))
            return NULL;
        if (end - start < scan->min_length || (scan->skip_capitalized && classes[start] & UPPER))
            count = 0;
        int done = start;
        for (int k = 0; k <= count; k++) {
            int next = k < count ? start + gaps[k] : end;
            /* A fixed size copies without a branch; the buffers have room for the excess. */
            memcpy(output, characters + done, 8 * sizeof *output);
            for (int i = 8; i < next - done; i++)
                output[i] = characters[done + i];
            output += next - done;
            done = next;
            for (Py_ssize_t i = 0; k < count && i < scan->hyphen_length; i++)
                *output++ = scan->hyphen[i];
        }
    }
    return output;
}

static inline void scan_block_of_kind(Scan *scan, const int kind)
{
    const Scanner *scanner = scan->scanner;
    Py_ssize_t at = scan->read, length = scan->length, stop = Py_MIN(at + BLOCK, length);
    Py_UCS4 *output = scan->output, characters[MAX_PLAIN + 8] = {0};
    uint32_t classes[MAX_PLAIN + 1];
    scan->deferred_count = 0;
    while (at < stop) {
        Py_ssize_t start = at;
        uint32_t in_any = 0;
        for (; at < length; at++) {
            Py_UCS4 character = PyUnicode_READ(kind, scan->text, at);
            uint32_t class = class_of(scanner, character);
            if (class & SPACE)
                break;
            Py_ssize_t place = Py_MIN(at - start, MAX_PLAIN);
            characters[place] = character;
            classes[place] = class;
            in_any |= class;
        }
        Py_UCS4 *end = NULL;
        if (at - start <= MAX_PLAIN && !(in_any & LETTER && in_any & DIGIT)) {
            classes[at - start] = SPACE;
            end = write_chunk(scan, characters, classes, (int)(at - start), output);
        }
        if (end)
            output = end;
        else
            scan->deferred[scan->deferred_count++] = (Deferred){start, at, output - scan->output};
        if (at < length)
            *output++ = PyUnicode_READ(kind, scan->text, at++);
    }
    scan->read = at;
    scan->written = output - scan->output;
}

static void scan_block(Scan *scan)
{
    if (scan->kind == PyUnicode_1BYTE_KIND)
        scan_block_of_kind(scan, PyUnicode_1BYTE_KIND);
    else
        scan_block_of_kind(scan, scan->kind);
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

static PyObject *scanner_scan(Scanner *scanner, PyObject *args)
{
    PyObject *text, *hyphen, *pieces = NULL;
    Scan scan = {.scanner = scanner};
    if (!PyArg_ParseTuple(args, "UUnp", &text, &hyphen, &scan.min_length, &scan.skip_capitalized))
        return NULL;
    scan.kind = PyUnicode_KIND(text);
    scan.text = PyUnicode_DATA(text);
    scan.length = PyUnicode_GET_LENGTH(text);
    scan.hyphen_length = PyUnicode_GET_LENGTH(hyphen);
    size_t most_read = Py_MIN(scan.length, BLOCK + MAX_PLAIN + 1) + 8;
    scan.hyphen = PyUnicode_AsUCS4Copy(hyphen);
    if ((size_t)scan.hyphen_length < PY_SSIZE_T_MAX / sizeof(Py_UCS4) / most_read - 1)
        scan.output = PyMem_New(Py_UCS4, most_read * (1 + scan.hyphen_length));
    scan.deferred = PyMem_New(Deferred, most_read / 2);
    pieces = scan.hyphen && scan.output && scan.deferred ? PyList_New(0) : PyErr_NoMemory();
    while (pieces && scan.read < scan.length) {
        /* For a short text, handing the GIL over costs more than the scan. */
        PyThreadState *thread = scan.length - scan.read > 4096 ? PyEval_SaveThread() : NULL;
        scan_block(&scan);
        if (thread)
            PyEval_RestoreThread(thread);
        if (append_block(pieces, text, &scan) < 0 || PyErr_CheckSignals() < 0)
            Py_CLEAR(pieces);
    }
    PyMem_Free(scan.hyphen);
    PyMem_Free(scan.output);
    PyMem_Free(scan.deferred);
    return pieces;
}

static PyObject *scanner_new(PyTypeObject *type, PyObject *args, PyObject *keywords)
{
    static char *names[] = {"trie", "characters", "folded", "classes", "left", "right", "cutoff",
                            NULL};
    PyObject *characters, *folded, *classes;
    Trie *trie;
    Py_ssize_t left, right;
    int cutoff;
    if (!PyArg_ParseTupleAndKeywords(args, keywords, "O!UUO!nni", names, &TrieType, &trie,
                                     &characters, &folded, &PyList_Type, &classes, &left, &right,
                                     &cutoff))
        return NULL;
    Py_ssize_t count = PyUnicode_GET_LENGTH(characters);
    if (left < 1 || right < 1 || PyUnicode_GET_LENGTH(folded) != count ||
        PyList_GET_SIZE(classes) != count)
        return PyErr_Format(PyExc_ValueError, "the minima or the lengths are wrong");
    Scanner *scanner = (Scanner *)type->tp_alloc(type, 0);
    if (!scanner)
        return NULL;
    scanner->trie = (Trie *)Py_NewRef(trie);
    scanner->left = left;
    scanner->right = right;
    scanner->cutoff = cutoff;
    scanner->edge = trie_symbol(trie, '.');
    for (Py_ssize_t i = 0; i < count; i++)
        scanner->classes_size = Py_MAX(scanner->classes_size, PyUnicode_READ_CHAR(characters, i) + 1);
    if (!(scanner->classes = PyMem_Calloc(scanner->classes_size + 1, sizeof(uint32_t))))
        PyErr_NoMemory();
    for (Py_ssize_t i = 0; i < count && !PyErr_Occurred(); i++)
        scanner->classes[PyUnicode_READ_CHAR(characters, i)] =
            (uint32_t)PyLong_AsSize_t(PyList_GET_ITEM(classes, i)) << 16 |
            trie_symbol(trie, PyUnicode_READ_CHAR(folded, i));
    if (PyErr_Occurred())
        Py_CLEAR(scanner);
    return (PyObject *)scanner;
}

static void scanner_free(Scanner *scanner)
{
    Py_XDECREF(scanner->trie);
    PyMem_Free(scanner->classes);
    Py_TYPE(scanner)->tp_free(scanner);
}

static PyMethodDef scanner_methods[] = {
    {"positions", (PyCFunction)scanner_positions, METH_O, NULL},
    {"scan", (PyCFunction)scanner_scan, METH_VARARGS, NULL},
    {NULL},
};

PyTypeObject ScannerType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "liang.matcher._packed.Scanner",
    .tp_basicsize = sizeof(Scanner),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = scanner_new,
    .tp_dealloc = (destructor)scanner_free,
    .tp_methods = scanner_methods,
};
