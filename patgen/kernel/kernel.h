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

#include "../../liang/matcher/bits.h"

#define MAX_DEPTH 120

typedef struct {
    PyObject_HEAD
    uint32_t size;
    int depth;
    uint32_t *sorted; /* by rank: the position */
    uint32_t *rank;   /* by position */
    uint8_t *common;  /* by rank: letters shared with the rank before; 0 at both ends */
    uint8_t *reach;   /* by position: the longest pattern that can start here, at most `depth` */
} Index;

extern PyTypeObject IndexType, RoundType;

#endif
