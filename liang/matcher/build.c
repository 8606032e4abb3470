/* Packs the linked tree, breadth first: each family's place in the array, and each state's failure
 * link and output. */
#include "builder.h"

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

/* A leaf goes on as its suffix does, which saves a failed step. */
static int fill_slot(Builder *b, Node *node, int depth)
{
    Trie *trie = b->trie;
    uint32_t suffix = node->suffix;
    Slot from = trie->slots[suffix];
    int inherits = b->merge || !node->in_pattern;
    int64_t output = inherits ? from.output : 0;
    if (node->pattern)
        output = b->compact       ? paired_output(b, node->pattern, (uint32_t)output)
                 : trie->weighted ? weight_output(b, node->pattern, (uint32_t)output, depth)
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
    node->slot = (uint32_t)base;
    return 0;
}

/* Suffixes lie all over the array, so both passes over a depth fetch them ahead, in two steps. */
#define AHEAD 8

static void find_suffixes(Builder *b, int parents_depth)
{
    const Slot *slots = b->trie->slots;
    Node *nodes = b->nodes;
    for (uint32_t at = b->depth_start[parents_depth], end = b->depth_end[parents_depth]; at < end;
         at++) {
        if (at + 2 * AHEAD < end) {
            const Node *soon = &nodes[at + AHEAD];
            PREFETCH(&slots[soon[AHEAD].suffix]);
            PREFETCH(&slots[BASE(slots[soon->suffix].links) + nodes[soon->child].symbol]);
        }
        uint64_t links = slots[nodes[at].suffix].links;
        for (uint32_t child = nodes[at].child; child; child = nodes[child].sibling) {
            Node *node = &nodes[child];
            node->slot = nodes[at].slot + node->symbol;
            node->suffix = at ? (uint32_t)(trie_step(slots, links, node->symbol) - slots) : 0;
        }
    }
}

static int fill_slots(Builder *b, int depth)
{
    const Trie *trie = b->trie;
    for (uint32_t at = b->depth_start[depth], end = b->depth_end[depth]; at < end; at++) {
        if (at + 2 * AHEAD < end) {
            const Node *soon = &b->nodes[at + AHEAD];
            size_t output = OUTPUT_INDEX(trie->slots[soon->suffix].output);
            PREFETCH(&trie->slots[soon[AHEAD].suffix]);
            PREFETCH(&trie->slots[soon->slot]);
            PREFETCH(trie->pool + output * (b->weights ? sizeof(int32_t) : ROW));
            if (b->weights)
                PREFETCH(b->weights + b->first_weight[soon->pattern]);
            else if (soon->pattern && !trie->weighted)
                PREFETCH(PyTuple_GET_ITEM(b->patterns, soon->pattern - 1));
        }
        if (fill_slot(b, &b->nodes[at], depth) < 0)
            return -1;
    }
    return 0;
}

static int pack(Builder *b)
{
    Trie *trie = b->trie;
    if (resize(&b->open_word, 0, b->symbol_count * sizeof *b->open_word) < 0 ||
        reserve_slots(b, 0) < 0 || start_outputs(b) < 0)
        return -1;

    /* The root is slot 0, with base 1. A symbol that starts no pattern leads to a copy of it. */
    for (uint32_t slot = 0; slot <= b->symbol_count; slot++) {
        trie->slots[slot].links = LINKS(slot ? slot - 1 : NO_SYMBOL, 0, 1);
        set_bit(b->taken, slot);
    }
    b->used[0] = 3;
    b->slot_count = 1 + b->symbol_count;

    b->nodes[0].slot = 1;
    for (int depth = 1; depth <= MAX_PATTERN; depth++) {
        find_suffixes(b, depth - 1);
        if (fill_slots(b, depth) < 0)
            return -1;
    }
    return 0;
}

int trie_build(Builder *b)
{
    Trie *trie = b->trie;
    b->symbol_count = 1;
    int failed = grow_tree(b) < 0 || pack(b) < 0;
    if (!failed) {
        size_t slot_bytes = b->slot_count * sizeof(Slot);
        size_t pool_bytes = b->pool_size * (b->compact ? 2 : 1);
        failed = resize(&trie->slots, slot_bytes, slot_bytes) < 0 ||
                 (!b->compact && resize(&trie->pool, pool_bytes, pool_bytes) < 0);
        trie->nbytes =
            slot_bytes + pool_bytes + trie->symbols_size * 2 + (b->merge ? 0 : b->slot_room);
    }
    void *scratch[] = {b->nodes, b->earlier,   b->first_weight, b->taken,
                       b->used,  b->open_word, b->known_rows};
    for (size_t i = 0; i < Py_ARRAY_LENGTH(scratch); i++)
        PyMem_Free(scratch[i]);
    return failed ? -1 : 0;
}
