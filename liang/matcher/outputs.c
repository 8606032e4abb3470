/* The pool of outputs: what each state says of the gaps behind it. */
#include "builder.h"

/* Where `size` more bytes can go. */
static void *pool_end(Builder *b, size_t size)
{
    if (b->pool_size + size > b->pool_room) {
        size_t room = 2 * (b->pool_size + size) + 4096;
        if (resize(&b->trie->pool, room, room) < 0)
            return NULL;
        b->pool_room = room;
    }
    return b->trie->pool + b->pool_size;
}

/* Keeps what was written at the end, and returns its index. */
static inline int64_t keep(Builder *b, size_t size, size_t unit)
{
    size_t index = b->pool_size / unit;
    b->pool_size += size;
    return b->pool_size / unit > MAX_INDEX ? fail("there are too many patterns for one trie")
                                           : (int64_t)index;
}

static int64_t store(Builder *b, const void *rows, size_t size)
{
    void *end = pool_end(b, size);
    if (!end)
        return -1;
    memcpy(end, rows, size);
    return keep(b, size, ROW);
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
    int64_t index = store(b, row, ROW);
    b->known_rows[place] = (uint32_t)index;
    return index;
}

int64_t level_output(Builder *b, uint32_t pattern, uint32_t inherited)
{
    uint8_t levels[MAX_PATTERN + 8] = {0}, *end = levels + sizeof levels;
    size_t rows = OUTPUT_SIZE(inherited) + 1;
    memcpy(end - rows * ROW, b->trie->pool + (OUTPUT_INDEX(inherited) + 1 - rows) * ROW,
           rows * ROW);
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
    int64_t index =
        rows == 1 ? store_row_once(b, end - ROW) : store(b, end - rows * ROW, rows * ROW);
    return index < 0 ? -1 : (int64_t)OUTPUT(index + rows - 1, rows - 1);
}

int64_t weight_output(Builder *b, uint32_t pattern, uint32_t inherited, int letters)
{
    const int32_t *own = b->weights + b->first_weight[pattern];
    int size = letters + 1, suffix_size = OUTPUT_SIZE(inherited);
    if (b->earlier[pattern])
        return fail("two weighted patterns have the same letters");
    for (; size > suffix_size && !*own; size--)
        own++;
    int32_t *sums = pool_end(b, size * sizeof *sums);
    if (!sums)
        return -1;
    const int32_t *theirs = (int32_t *)b->trie->pool + OUTPUT_INDEX(inherited);
    for (int k = 0, shared = suffix_size - size; k < size; k++, shared++)
        sums[k] = own[k] + (theirs[Py_MAX(shared, 0)] & -(shared >= 0));
    int64_t index = keep(b, size * sizeof *sums, sizeof *sums);
    return index < 0 ? -1 : (int64_t)OUTPUT(index, size);
}

/* Of a compact node: one row in each pool, or two if it reaches further back. */
int64_t paired_output(Builder *b, uint32_t node, uint32_t inherited)
{
    const Compact *c = b->compact;
    size_t rows = OUTPUT_SIZE(inherited) + 1, old_rows = rows;
    if (c->masks[c->count + node] | c->masks[3 * c->count + node])
        rows = 2;
    size_t last = b->pool_size / ROW + rows - 1;
    if (last > MAX_INDEX)
        return fail("there are too many patterns for one trie");
    b->pool_size += rows * ROW;
    const int8_t *weight = c->weights + b->first_weight[node];
    for (size_t joints = 0; joints < 2; joints++) {
        int16_t *pool = (int16_t *)(joints ? b->trie->joint_pool : b->trie->pool);
        int16_t *end = pool + (last + 1) * SHORT_ROW;
        const int16_t *old_end = pool + (OUTPUT_INDEX(inherited) + 1) * SHORT_ROW;
        memcpy(end - SHORT_ROW, old_end - SHORT_ROW, ROW);
        if (old_rows > 1)
            memcpy(end - 2 * SHORT_ROW, old_end - 2 * SHORT_ROW, ROW);
        else if (rows > 1)
            memset(end - 2 * SHORT_ROW, 0, ROW);
        for (uint32_t gaps = gaps_of_node(c, node, joints); gaps; gaps &= gaps - 1)
            end[-1 - lowest_bit(gaps)] += *weight++;
    }
    return OUTPUT(last, rows - 1);
}

/* Output 0 says nothing. */
int start_outputs(Builder *b)
{
    static const uint8_t no_levels[ROW];
    if (b->compact) {
        b->pool_size = ROW;
        memset(b->trie->pool, 0, ROW);
        memset(b->trie->joint_pool, 0, ROW);
        return 0;
    }
    size_t most_rows = b->trie->weighted ? 0 : PyTuple_GET_SIZE(b->patterns);
    for (b->known_mask = 15; b->known_mask < most_rows * 5 / 4;)
        b->known_mask = b->known_mask * 2 + 1;
    if (resize(&b->known_rows, 0, (b->known_mask + 1) * sizeof *b->known_rows) < 0)
        return -1;
    return store(b, no_levels, ROW) < 0 ? -1 : 0;
}
