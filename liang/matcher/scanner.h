/* The short cut from plain words and plain prose to their breaks. Whatever is not plain is handed
 * back, for the Python code that holds all the rules. `twin.py` documents the interface. */
#ifndef LIANG_SCANNER_H
#define LIANG_SCANNER_H

#include "packed.h"

/* A character's class; `shortcut.py` has the same numbers. An unlisted character has none. */
enum {
    LOWER = 1 << 16, UPPER = 2 << 16, CASELESS = 4 << 16, SPACE = 8 << 16,
    PUNCTUATION = 16 << 16, STOP = 32 << 16, DIGIT = 64 << 16, APOSTROPHE = 128 << 16,
    ROMAN = 256 << 16, HELD = 512 << 16,
    LETTER = LOWER | UPPER | CASELESS,
};

#define MAX_PLAIN 200 /* characters in a word, or between two spaces */

typedef struct {
    PyObject_HEAD
    Trie *trie;
    uint32_t *classes; /* by code point: the class, above the symbol to match; 0 at the end */
    Py_UCS4 classes_size;
    int left, right; /* at most MAX_PLAIN, which no plain word reaches */
    int32_t cutoff;
    uint16_t edge;
} Scanner;

static inline uint32_t class_of(const Scanner *scanner, Py_UCS4 character)
{
    return scanner->classes[Py_MIN(character, scanner->classes_size)];
}

PyObject *scanner_scan(Scanner *scanner, PyObject *args);

#endif
