/* The trainer's inner loops. `twin.py` documents the interface.
 *
 * The index is a suffix array: all positions of the text, sorted by the letters that follow. The
 * occurrences of any candidate pattern are then one stretch of it.
 */
#ifndef PATGEN_KERNEL_H
#define PATGEN_KERNEL_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdint.h>
#include <string.h>

#include "../../../liang/matcher/bits.h"

#define MAX_DEPTH 120
#define GROUP 256 /* ranks */

/* With millions of words the arrays outgrow the caches, so loops ask this many items ahead. */
#define AHEAD 24

typedef struct {
    PyObject_HEAD uint32_t size;
    int depth;
    uint32_t *sorted; /* by rank: the position; then AHEAD zeros */
    uint32_t *rank;   /* by position */
    uint8_t *common;  /* by rank: letters shared with the rank before; 0 at both ends */
    uint8_t *least;   /* by group of ranks: the lowest of their `common`, to skip long stretches */
    uint8_t *reach;   /* by position: the longest pattern that can start here, at most `depth` */
} Index;

/* Eight ranks at once: whether all share `length` letters with the rank before. */
static inline int all_share(const uint8_t *common, int length)
{
    const uint64_t ones = 0x0101010101010101u;
    uint64_t bytes;
    memcpy(&bytes, common, 8); /* `length` is below 128, so a borrow shows in a top bit */
    return !((bytes - ones * length) & ~bytes & ones * 0x80);
}

static inline size_t stretch_start(const Index *index, size_t rank, int length)
{
    while (rank >= 8 && all_share(index->common + rank - 7, length))
        for (rank -= 8; index->least[rank / GROUP] >= length;)
            rank -= rank % GROUP + 1;
    while (index->common[rank] >= length)
        rank--;
    return rank;
}

static inline size_t stretch_end(const Index *index, size_t rank, int length)
{
    for (rank++; rank + 8 <= index->size && all_share(index->common + rank, length);)
        for (rank += 8; index->least[rank / GROUP] >= length;)
            rank += GROUP - rank % GROUP;
    while (index->common[rank] >= length)
        rank++;
    return rank;
}

extern PyTypeObject IndexType, RoundType;

#endif
