/* The packed trie: an Aho-Corasick automaton whose families of children share one array.
 *
 * The child of a state for a symbol lies at slots[state.base + symbol], if that slot holds the
 * symbol. No two families have the same base, so the symbol is proof enough, as in TeX.
 * Each state's output is merged with those of its suffixes beforehand, so matching a letter takes
 * one transition and one output.
 */
#ifndef LIANG_PACKED_H
#define LIANG_PACKED_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdint.h>
#include <string.h>

#include "bits.h"
#include "compact.h"

#define MAX_PATTERN 120
#define MAX_INDEX 0xFFFFFFu /* of a slot or an output */
#define NO_SYMBOL 0xFFFFu   /* in an empty slot; symbol 0 stands for any unknown character */
#define ROW 16              /* levels in one vector */
#define SHORT_ROW 8         /* 16-bit sums in one */

#pragma pack(push, 4)
typedef struct {
    uint64_t links;  /* symbol: 16 bits, failure state: 24, base: 24 */
    uint32_t output; /* watched: 1 bit, size: 7, index: 24 */
} Slot;
#pragma pack(pop)

#define LINKS(symbol, fail, base) ((symbol) | (uint64_t)(fail) << 16 | (uint64_t)(base) << 40)
#define SYMBOL(links) ((uint16_t)(links))
#define FAIL(links) ((uint32_t)((links) >> 16) & MAX_INDEX)
#define BASE(links) ((uint32_t)((links) >> 40))

/* An output ends at the gap after the letter just read. With levels, `index` is its last row in
 * the pool and `size` counts the rows before that. With weights, `size` of them start at `index`.
 */
#define WATCHED 1u
#define OUTPUT(index, size) ((uint32_t)(index) << 8 | (uint32_t)(size) << 1)
#define OUTPUT_SIZE(output) ((output) >> 1 & 0x7F)
#define OUTPUT_INDEX(output) ((output) >> 8)

typedef struct Trie {
    PyObject_HEAD Slot *slots;
    uint8_t *pool; /* rows of levels, or int32 weights */
    uint8_t
        *joint_pool;   /* if unfolded: both pools are rows of 16-bit weights, at the same places */
    uint8_t *lengths;  /* of the pattern behind each slot's output; only if outputs are unmerged */
    uint16_t *symbols; /* by code point */
    Py_UCS4 symbols_size;
    uint32_t letter_count; /* the symbols up to this are the alphabet */
    Py_ssize_t nbytes;
    PyObject *alphabet;
    int weighted, has_inner_edge;
    int paired; /* its sums are the pairs of compact.h */

    /* Only for one on the nodes of a file. Other modules reach compact.c through the functions. */
    Compact compact;
    Py_buffer content;
    PyObject *letters, *watched;
    Py_ssize_t matched; /* letters */
    struct Trie *unfolded;
    void *block; /* of an unfolded one: it holds both pools, and the slots if they fit */
    int slots_in_block;
    const struct Trie *(*choose)(struct Trie *, Py_ssize_t letters);
    void (*add_sums)(const Compact *, const uint16_t *symbols, Py_ssize_t count, int wants_joints,
                     int32_t *sums);
} Trie;

/* compact.c */
PyObject *trie_from_nodes(PyTypeObject *type, PyObject *args);

/* The trie with which to match so many more letters. All have the same symbols. It needs the GIL,
 * and what it gives stays valid without. */
static inline const Trie *trie_for(Trie *trie, Py_ssize_t letters)
{
    return trie->unfolded ? trie->unfolded : trie->choose ? trie->choose(trie, letters) : trie;
}

static inline uint16_t trie_symbol(const Trie *trie, Py_UCS4 character)
{
    return character < trie->symbols_size ? trie->symbols[character] : 0;
}

/* The root has a child for every symbol, which ends the loop. */
static inline const Slot *trie_step(const Slot *slots, uint64_t links, uint16_t symbol)
{
    while (SYMBOL(slots[BASE(links) + symbol].links) != symbol)
        links = slots[FAIL(links)].links;
    return &slots[BASE(links) + symbol];
}

#endif
