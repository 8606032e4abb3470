/* The pool of outputs: what each state says of the gaps behind it. */
#include "builder.h"

#define MAX_WEIGHT 100000 /* times the 7,380 patterns that can cover a gap, it fits 32 bits */

static int64_t store(Builder *b, const void *values, size_t size, size_t unit)
{
    if (b->pool_size + size > b->pool_room) {
        size_t room = 2 * (b->pool_size + size) + 4096;
        if (resize(&b->trie->pool, room, room) < 0)
            return -1;
        b->pool_room = room;
    }
    size_t index = b->pool_size / unit;
    memcpy(b->trie->pool + b->pool_size, values, size);
    b->pool_size += size;
    return b->pool_size / unit > MAX_INDEX ? fail("there are too many patterns for one trie")
                                           : (int64_t)index;
}

static int64_t store_row_once(Builder *b, const uint8_t *row)
{
    uint64_t halves[2];
    memcpy(halves, row, ROW);
    uint64_t hash = (halves[0] * 31 + halves[1]) * 0x9E3779B97F4A7C15u;
    size_t place = (hash ^ hash >> 32) * 0x9E3779B97F4A7C15u >> 36 & b->known_mask;
    for (; b->known_rows[place]; place = (place + 1) & b->known_mask)
        if (!memcmp(b->trie->pool + (size_t)b->known_rows[place] * ROW, row, ROW))
            return b->known_rows[place];
    int64_t index = store(b, row, ROW, ROW);
    b->known_rows[place] = (uint32_t)index;
    return index;
}

int64_t level_output(Builder *b, uint32_t pattern, uint32_t inherited)
{
    uint8_t levels[MAX_PATTERN + 8] = {0}, *end = levels + sizeof levels;
    size_t rows = OUTPUT_SIZE(inherited) + 1;
    memcpy(end - rows * ROW, b->trie->pool + (OUTPUT_INDEX(inherited) + 1 - rows) * ROW, rows * ROW);
    for (; pattern; pattern = b->earlier[pattern]) {
        PyObject *text = PyTuple_GET_ITEM(b->patterns, pattern - 1);
        int kind = PyUnicode_KIND(text);
        const void *data = PyUnicode_DATA(text);
        uint8_t *gap = end - 1;
        Py_UCS4 character, following = 0; /* of two digits in one gap, the last counts */
        for (Py_ssize_t i = PyUnicode_GET_LENGTH(text); i-- > 0; following = character) {
            character = PyUnicode_READ(kind, data, i);
            if (!is_level(character)) {
                gap--;
            } else if (character - '0' > *gap && !is_level(following)) {
                *gap = (uint8_t)(character - '0');
                rows = Py_MAX(rows, (size_t)(end - gap + ROW - 1) / ROW);
            }
        }
    }
    int64_t index = rows == 1 ? store_row_once(b, end - ROW)
                              : store(b, end - rows * ROW, rows * ROW, ROW);
    return index < 0 ? -1 : (int64_t)OUTPUT(index + rows - 1, rows - 1);
}

int64_t weight_output(Builder *b, uint32_t pattern, uint32_t inherited, int letters)
{
    int32_t sums[MAX_PATTERN + 1] = {0};
    int size = letters + 1, suffix_size = OUTPUT_SIZE(inherited), first = 0;
    if (b->earlier[pattern])
        return fail("two weighted patterns have the same letters");
    memcpy(sums + size - suffix_size, (int32_t *)b->trie->pool + OUTPUT_INDEX(inherited),
           suffix_size * sizeof *sums);
    for (int k = 0; k < size; k++) {
        int32_t weight = b->weights[b->first_weight[pattern] + k];
        if (weight > MAX_WEIGHT || weight < -MAX_WEIGHT)
            return fail("a weight must lie between -100,000 and 100,000");
        sums[k] += weight;
    }
    while (first < size && !sums[first])
        first++;
    int64_t index = store(b, sums + first, (size - first) * sizeof *sums, sizeof *sums);
    return index < 0 ? -1 : (int64_t)OUTPUT(index, size - first);
}

/* Output 0 says nothing. */
int start_outputs(Builder *b)
{
    static const uint8_t no_levels[ROW];
    for (b->known_mask = 15; b->known_mask < (size_t)PyTuple_GET_SIZE(b->patterns) * 5 / 4;)
        b->known_mask = b->known_mask * 2 + 1;
    if (resize(&b->known_rows, 0, (b->known_mask + 1) * sizeof *b->known_rows) < 0)
        return -1;
    return store(b, no_levels, ROW, ROW) < 0 ? -1 : 0;
}
