/* The short cut from plain words and plain prose to their breaks. Whatever is not plain is handed
 * back, for the Python code that holds all the rules. `twin.py` documents the interface. */
#ifndef LIANG_SCANNER_H
#define LIANG_SCANNER_H

#include "packed.h"

/* A character's class; `shortcut.py` has the same numbers. An unlisted character has none. */
enum {
    LOWER = 1, UPPER = 2, CASELESS = 4, SPACE = 8, PUNCTUATION = 16, STOP = 32, DIGIT = 64,
    APOSTROPHE = 128, ROMAN = 256, HELD = 512,
    LETTER = LOWER | UPPER | CASELESS,
};

#define MAX_PLAIN 200 /* characters in a word, or between two spaces */

typedef struct {
    uint16_t class, symbol;
} Character;

typedef struct {
    PyObject_HEAD
    Trie *trie;
    Character *characters; /* by code point, and one more for all the rest */
    Py_UCS4 character_count;
    int left, right; /* at most MAX_PLAIN, which no plain word reaches */
    int32_t cutoff;
    uint16_t edge;
} Scanner;

static inline Character look_up(const Scanner *scanner, Py_UCS4 code)
{
    return scanner->characters[Py_MIN(code, scanner->character_count)];
}

PyObject *scanner_scan(Scanner *scanner, PyObject *args);

#endif
