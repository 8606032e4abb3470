/* Builds the packed trie: first a linked tree, then, breadth first, each family's place in the
 * array and each state's failure link and output. */
#include "packed.h"

#define MAX_WEIGHT 100000 /* times the 7,380 patterns that can cover a gap, it fits 32 bits */

typedef struct {
    uint32_t child, sibling; /* 0 for none */
    uint32_t pattern;        /* the last with these letters, counted from 1 */
    uint32_t slot;
    uint16_t symbol;
    uint8_t in_pattern; /* not merely part of a watched string */
    uint8_t watched;
} Node;

typedef struct {
    Trie *trie;
    PyObject *patterns;
    const int32_t *weights;
    int merge;
    Node *nodes;
    uint32_t node_count, symbol_count;
    uint32_t *earlier;      /* by pattern: the one before it with the same letters */
    size_t *first_weight;   /* by pattern */
    uint32_t *queue;
    uint64_t *taken, *used; /* a bit for each slot that is filled, and for each base in use */
    uint32_t *open_word;    /* by symbol: the first word of bits where it might still fit */
    uint32_t recent_word[4];
    size_t slot_room, slot_count, pool_room, pool_size;
    uint32_t *known_rows;   /* a hash table of one-row outputs, to store each once */
    size_t known_mask;
} Builder;

static int fail(const char *cause)
{
    PyErr_SetString(PyExc_ValueError, cause);
    return -1;
}

/* Resizes a block, and zeroes what is new. */
static int resize(void *address, size_t old_size, size_t new_size)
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

static int is_level(Py_UCS4 character) { return character - '0' < 10u; }

static int add_symbol(Builder *b, Py_UCS4 character)
{
    Trie *trie = b->trie;
    if (character >= trie->symbols_size) {
        Py_UCS4 size = (character | 0xFF) + 1;
        if (resize(&trie->symbols, trie->symbols_size * 2, size * 2) < 0)
            return -1;
        trie->symbols_size = size;
    }
    if (!trie->symbols[character]) {
        if (b->symbol_count == NO_SYMBOL)
            return fail("the patterns use more than 65,534 different letters");
        trie->symbols[character] = (uint16_t)b->symbol_count++;
    }
    return 0;
}

static uint32_t child_for(Builder *b, uint32_t parent, uint16_t symbol)
{
    Node *nodes = b->nodes;
    uint32_t child = nodes[parent].child;
    while (child && nodes[child].symbol != symbol)
        child = nodes[child].sibling;
    if (!child) {
        child = b->node_count++;
        nodes[child] = (Node){.sibling = nodes[parent].child, .symbol = symbol};
        nodes[parent].child = child;
    }
    return child;
}

/* Adds pattern `number`, or with number 0 a watched string. Returns its length in letters. */
static Py_ssize_t insert(Builder *b, PyObject *text, uint32_t number)
{
    int kind = PyUnicode_KIND(text), has_levels = number && !b->trie->weighted;
    const void *data = PyUnicode_DATA(text);
    Py_ssize_t letters = 0;
    uint32_t node = 0;
    Py_UCS4 previous = 0;
    for (Py_ssize_t i = 0; i < PyUnicode_GET_LENGTH(text); i++) {
        Py_UCS4 character = PyUnicode_READ(kind, data, i);
        if (has_levels && is_level(character))
            continue;
        if (!trie_symbol(b->trie, character) && add_symbol(b, character) < 0)
            return -1;
        b->trie->has_inner_edge |= number && letters > 1 && previous == '.';
        previous = character;
        node = child_for(b, node, b->trie->symbols[character]);
        b->nodes[node].in_pattern |= number != 0;
        letters++;
    }
    if (!letters || (number && letters > MAX_PATTERN))
        return fail("a pattern needs from 1 to 120 letters");
    if (number) {
        b->earlier[number] = b->nodes[node].pattern;
        b->nodes[node].pattern = number;
    } else {
        b->nodes[node].watched = 1;
    }
    return letters;
}

static int grow_tree(Builder *b, PyObject *watched, Py_ssize_t weight_count)
{
    Py_ssize_t count = PyTuple_GET_SIZE(b->patterns), all = count + PyTuple_GET_SIZE(watched);
    size_t characters = 1, weights_needed = 0;
    for (Py_ssize_t i = 0; i < all; i++) {
        PyObject *text = i < count ? PyTuple_GET_ITEM(b->patterns, i)
                                   : PyTuple_GET_ITEM(watched, i - count);
        Py_ssize_t length = PyUnicode_GetLength(text);
        if (length < 0)
            return -1;
        characters += length;
    }
    if (characters > INT32_MAX)
        return fail("there are too many patterns for one trie");
    if (!(b->nodes = PyMem_New(Node, characters))) {
        PyErr_NoMemory();
        return -1;
    }
    b->nodes[b->node_count++] = (Node){0};
    if (resize(&b->earlier, 0, (count + 1) * sizeof *b->earlier) < 0 ||
        (b->trie->weighted && resize(&b->first_weight, 0, (count + 1) * sizeof(size_t)) < 0))
        return -1;
    for (Py_ssize_t i = 0; i < count; i++) {
        Py_ssize_t letters = insert(b, PyTuple_GET_ITEM(b->patterns, i), (uint32_t)i + 1);
        if (letters < 0)
            return -1;
        if (b->trie->weighted)
            b->first_weight[i + 1] = weights_needed;
        weights_needed += letters + 1;
    }
    if (b->trie->weighted && weights_needed != (size_t)weight_count)
        return fail("there must be one weight for each gap of each pattern");

    b->trie->alphabet = PyList_New(0);
    for (Py_UCS4 c = 0; b->trie->alphabet && c < b->trie->symbols_size; c++) {
        if (!b->trie->symbols[c])
            continue;
        PyObject *letter = PyUnicode_FromOrdinal(c);
        if (!letter || PyList_Append(b->trie->alphabet, letter) < 0)
            Py_CLEAR(b->trie->alphabet);
        Py_XDECREF(letter);
    }
    if (!b->trie->alphabet)
        return -1;
    Py_SETREF(b->trie->alphabet, PyFrozenSet_New(b->trie->alphabet));
    if (!b->trie->alphabet)
        return -1;

    for (Py_ssize_t i = count; i < all; i++)
        if (insert(b, PyTuple_GET_ITEM(watched, i - count), 0) < 0)
            return -1;
    return 0;
}

/* ---- Packing ---- */

/* Makes room for any family with a base in the given word of bits. */
static int reserve_slots(Builder *b, size_t word)
{
    size_t old = b->slot_room, needed = (word + 3) * 64 + b->symbol_count;
    if (needed <= old)
        return 0;
    if (needed > MAX_INDEX)
        return fail("there are too many patterns for one trie");
    size_t room = (Py_MAX(needed + needed / 4, b->node_count + needed) + 63) / 64 * 64;
    if (resize(&b->trie->slots, old * sizeof(Slot), room * sizeof(Slot)) < 0 ||
        resize(&b->taken, old / 8, room / 8) < 0 || resize(&b->used, old / 8, room / 8) < 0 ||
        (!b->merge && resize(&b->trie->lengths, old, room) < 0))
        return -1;
    for (size_t i = old; i < room; i++)
        b->trie->slots[i].links = NO_SYMBOL;
    b->slot_room = room;
    return 0;
}

/* A bit for each of 64 bases: whether the slot for `symbol` is filled. */
static uint64_t taken_from(const Builder *b, size_t word, uint16_t symbol)
{
    const uint64_t *bits = b->taken + word + symbol / 64;
    return bits[0] >> symbol % 64 | bits[1] << 1 << (63 - symbol % 64);
}

/* The first base, near enough, at which all children fit. Tries 64 at a time. */
static Py_ssize_t find_base(Builder *b, uint32_t first_child)
{
    const Node *nodes = b->nodes;
    size_t word = 0, children = 0;
    for (uint32_t child = first_child; child; child = nodes[child].sibling, children++)
        word = Py_MAX(word, b->open_word[nodes[child].symbol]);
    /* Holes far behind the last family of this size are left to smaller ones: time stays linear. */
    uint32_t *recent = children == 1 ? &b->open_word[nodes[first_child].symbol]
                                     : &b->recent_word[Py_MIN(children, 5) - 2];
    if (children > 1 && *recent > word + 8)
        word = *recent - 8;
    for (;; word++) {
        if (reserve_slots(b, word) < 0)
            return -1;
        uint64_t open = ~b->used[word];
        for (uint32_t child = first_child; child && open; child = nodes[child].sibling)
            open &= ~taken_from(b, word, nodes[child].symbol);
        if (open) {
            *recent = (uint32_t)Py_MAX(word, *recent);
            return word * 64 + lowest_bit(open);
        }
    }
}

static void set_bit(uint64_t *bits, size_t index) { bits[index / 64] |= (uint64_t)1 << index % 64; }

static Py_ssize_t place_family(Builder *b, uint32_t first_child)
{
    Py_ssize_t base = find_base(b, first_child);
    if (base < 0)
        return -1;
    set_bit(b->used, base);
    for (uint32_t child = first_child; child; child = b->nodes[child].sibling)
        set_bit(b->taken, base + b->nodes[child].symbol);
    b->slot_count = Py_MAX(b->slot_count, (size_t)base + b->symbol_count);
    return base;
}

/* ---- Outputs ---- */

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

/* The output of a node's own patterns, laid over the output `inherited` from its suffix. */
static int64_t level_output(Builder *b, uint32_t pattern, uint32_t inherited)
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

static int64_t weight_output(Builder *b, uint32_t pattern, uint32_t inherited, int letters)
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

/* Fills the slot of a node `depth` letters deep, whose longest proper suffix is state `suffix`.
 * A leaf goes on as that suffix does, which saves a failed step. */
static int fill_slot(Builder *b, const Node *node, uint32_t suffix, int depth)
{
    Trie *trie = b->trie;
    Slot from = trie->slots[suffix];
    int inherits = b->merge || !node->in_pattern;
    int64_t output = inherits ? from.output : 0;
    if (node->pattern)
        output = trie->weighted ? weight_output(b, node->pattern, (uint32_t)output, depth)
                                : level_output(b, node->pattern, (uint32_t)output);
    if (output < 0)
        return -1;
    if (!b->merge)
        trie->lengths[node->slot] = inherits ? trie->lengths[suffix] : node->pattern ? depth : 0;
    Py_ssize_t base = node->child ? place_family(b, node->child) : BASE(from.links);
    if (base < 0)
        return -1;
    trie->slots[node->slot] =
        (Slot){LINKS(node->symbol, node->child ? suffix : FAIL(from.links), base),
               (uint32_t)output | (from.output & WATCHED) | node->watched};
    return 0;
}

static int pack(Builder *b)
{
    Trie *trie = b->trie;
    Node *nodes = b->nodes;
    static const uint8_t no_levels[ROW];
    for (b->known_mask = 15; b->known_mask < (size_t)PyTuple_GET_SIZE(b->patterns) * 5 / 4;)
        b->known_mask = b->known_mask * 2 + 1;
    if (resize(&b->queue, 0, b->node_count * sizeof *b->queue) < 0 ||
        resize(&b->open_word, 0, b->symbol_count * sizeof *b->open_word) < 0 ||
        resize(&b->known_rows, 0, (b->known_mask + 1) * sizeof *b->known_rows) < 0 ||
        reserve_slots(b, 0) < 0 || store(b, no_levels, ROW, ROW) < 0)
        return -1;

    /* The root is slot 0, with base 1. A symbol that starts no pattern leads to a copy of it. */
    for (uint32_t slot = 0; slot <= b->symbol_count; slot++) {
        trie->slots[slot].links = LINKS(slot ? slot - 1 : NO_SYMBOL, 0, 1);
        set_bit(b->taken, slot);
    }
    b->used[0] = 3;
    b->slot_count = 1 + b->symbol_count;

    size_t queued = 1, deeper = 1;
    int depth = 1;
    for (size_t next = 0; next < queued; next++) {
        if (next == deeper) {
            deeper = queued;
            depth++;
        }
        const Node *parent = &nodes[b->queue[next]];
        uint64_t links = trie->slots[parent->slot].links;
        for (uint32_t child = parent->child; child; child = nodes[child].sibling) {
            Node *node = &nodes[child];
            const Slot *suffix =
                next ? trie_step(trie->slots, trie->slots[FAIL(links)].links, node->symbol)
                     : trie->slots;
            node->slot = BASE(links) + node->symbol;
            if (fill_slot(b, node, (uint32_t)(suffix - trie->slots), depth) < 0)
                return -1;
            if (node->child)
                b->queue[queued++] = child;
        }
    }
    return 0;
}

int trie_build(Trie *trie, PyObject *patterns, const int32_t *weights, Py_ssize_t weight_count,
               int merge, PyObject *watched)
{
    Builder b = {.trie = trie, .patterns = patterns, .weights = weights, .merge = merge,
                 .symbol_count = 1};
    int failed = grow_tree(&b, watched, weight_count) < 0 || pack(&b) < 0;
    if (!failed) {
        size_t slot_bytes = b.slot_count * sizeof(Slot);
        failed = resize(&trie->slots, slot_bytes, slot_bytes) < 0 ||
                 resize(&trie->pool, b.pool_size, b.pool_size) < 0;
        trie->nbytes = slot_bytes + b.pool_size + trie->symbols_size * 2 + (merge ? 0 : b.slot_room);
    }
    void *scratch[] = {b.nodes, b.earlier, b.first_weight, b.queue,
                       b.taken, b.used,    b.open_word,    b.known_rows};
    for (size_t i = 0; i < Py_ARRAY_LENGTH(scratch); i++)
        PyMem_Free(scratch[i]);
    return failed ? -1 : 0;
}
