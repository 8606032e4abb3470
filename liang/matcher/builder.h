/* What the three steps of building a trie share. A function that fails sets a Python error and
 * returns -1. */
#ifndef LIANG_BUILDER_H
#define LIANG_BUILDER_H

#include "packed.h"

typedef struct {
    uint32_t child, sibling; /* 0 for none */
    uint32_t pattern;        /* the last with these letters, counted from 1; or a compact node */
    uint32_t slot;           /* its own, and once that is filled, the base of its children */
    uint32_t suffix;         /* the slot of its longest proper suffix */
    uint16_t symbol;
    uint8_t in_pattern; /* not merely part of a watched string */
    uint8_t watched;
} Node;

typedef struct {
    Trie *trie;
    /* What to build it from. Only `watched` and `merge` are needed. */
    PyObject *patterns, *watched; /* tuples */
    const int32_t *weights;
    Py_ssize_t weight_count;
    PyObject *letters; /* a string of the first symbols */
    const Compact *compact;
    int merge;

    Node *nodes; /* those of one depth lie together, so that packing reads them in order */
    uint32_t depth_start[MAX_PATTERN + 2], depth_end[MAX_PATTERN + 2];
    uint32_t node_count, symbol_count;
    uint32_t *earlier;      /* by pattern: the one before it with the same letters */
    uint32_t *first_weight; /* by pattern */
    uint64_t *taken, *used; /* a bit for each slot that is filled, and for each base in use */
    uint32_t *open_word;    /* by symbol: the first word of bits where it might still fit */
    uint32_t recent_word[4];
    size_t slot_room, slot_count, pool_room, pool_size;
    uint32_t *known_rows; /* a hash table of one-row outputs, to store each once */
    size_t known_mask;
} Builder;

static inline int fail(const char *cause)
{
    PyErr_SetString(PyExc_ValueError, cause);
    return -1;
}

/* Resizes a block, and zeroes what is new. */
static inline int resize(void *address, size_t old_size, size_t new_size)
{
    void **block = address;
    char *resized = PyMem_Realloc(*block, new_size);
    if (!resized) {
        PyErr_NoMemory();
        return -1;
    }
    if (new_size > old_size)
        memset(resized + old_size, 0, new_size - old_size);
    *block = resized;
    return 0;
}

static inline int is_level(Py_UCS4 character) { return character - '0' < 10u; }

/* build.c: fills `b->trie`, which is new. */
int trie_build(Builder *b);

/* compact.c: room for `size` bytes in a new `block`, or NULL. */
char *in_large_pages(void **block, size_t size);

/* tree.c */
int grow_tree(Builder *b);

/* outputs.c: each lays a node's own patterns over the output `inherited` from its suffix. */
int start_outputs(Builder *b);
int64_t level_output(Builder *b, uint32_t pattern, uint32_t inherited);
int64_t paired_output(Builder *b, uint32_t node, uint32_t inherited);
int64_t weight_output(Builder *b, uint32_t pattern, uint32_t inherited, int letters);

#endif
