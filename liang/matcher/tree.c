/* The first step of building: the alphabet, and a linked tree of the patterns' letters. */
#include "builder.h"

#define MAX_WEIGHT 100000 /* times the 7,380 patterns that can cover a gap, it fits 32 bits */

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

static uint32_t child_for(Builder *b, uint32_t parent, uint16_t symbol, Py_ssize_t depth)
{
    Node *nodes = b->nodes;
    uint32_t child = nodes[parent].child;
    while (child && nodes[child].symbol != symbol)
        child = nodes[child].sibling;
    if (!child) {
        child = b->depth_end[depth]++;
        b->node_count++;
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
        if (++letters > MAX_PATTERN)
            break;
        node = child_for(b, node, b->trie->symbols[character], letters);
        b->nodes[node].in_pattern |= number != 0;
    }
    if (!letters || letters > MAX_PATTERN)
        return fail("a pattern needs from 1 to 120 letters");
    if (number) {
        b->earlier[number] = b->nodes[node].pattern;
        b->nodes[node].pattern = number;
    } else {
        b->nodes[node].watched = 1;
    }
    return letters;
}

/* A compact node that has weights counts as the pattern with its number. */
static void insert_compact(Builder *b)
{
    const Compact *c = b->compact;
    for (uint32_t depth = 0, child = 1, weight = 0; depth <= COMPACT_DEPTH; depth++) {
        uint32_t here = b->depth_start[depth], below = b->depth_start[depth + 1];
        for (uint32_t node = c->depth_start[depth]; node < c->depth_start[depth + 1]; node++) {
            Node *parent = &b->nodes[here++];
            b->first_weight[node] = weight;
            weight += weights_of(c, node);
            parent->pattern = weight > b->first_weight[node] ? node : 0;
            for (int i = 0; i < c->child_counts[node]; i++) {
                b->nodes[below] =
                    (Node){.sibling = parent->child, .symbol = c->labels[child++] + 1};
                parent->child = below++;
            }
        }
        b->depth_end[depth + 1] = below;
    }
    b->node_count = c->count;
}

static int list_alphabet(Trie *trie)
{
    trie->alphabet = PyFrozenSet_New(NULL);
    for (Py_UCS4 code = 0; trie->alphabet && code < trie->symbols_size; code++) {
        if (!trie->symbols[code] || trie->symbols[code] > trie->letter_count)
            continue;
        PyObject *letter = PyUnicode_FromOrdinal(code);
        if (!letter || PySet_Add(trie->alphabet, letter) < 0)
            Py_CLEAR(trie->alphabet);
        Py_XDECREF(letter);
    }
    return trie->alphabet ? 0 : -1;
}

int grow_tree(Builder *b)
{
    PyObject *watched = b->watched;
    const Compact *compact = b->compact;
    Py_ssize_t count = b->patterns ? PyTuple_GET_SIZE(b->patterns) : 0;
    Py_ssize_t all = count + PyTuple_GET_SIZE(watched), weight_count = b->weight_count;
    size_t characters = compact ? compact->count : 1, weights_needed = 0,
           of_length[MAX_PATTERN + 1] = {0};
    for (Py_ssize_t i = 0; i < all; i++) {
        PyObject *text =
            i < count ? PyTuple_GET_ITEM(b->patterns, i) : PyTuple_GET_ITEM(watched, i - count);
        Py_ssize_t length = PyUnicode_GetLength(text);
        if (length < 0)
            return -1;
        characters += length;
        of_length[Py_MIN(length, MAX_PATTERN)]++;
    }
    if (characters > INT32_MAX)
        return fail("there are too many patterns for one trie");
    if (!(b->nodes = PyMem_New(Node, characters))) {
        PyErr_NoMemory();
        return -1;
    }
    b->nodes[b->node_count++] = (Node){0};
    b->depth_end[0] = 1;
    for (size_t depth = 1, start = 1, reaching = all; depth <= MAX_PATTERN; depth++) {
        b->depth_start[depth] = b->depth_end[depth] = (uint32_t)start;
        start += reaching -= of_length[depth - 1];
        if (compact && depth <= COMPACT_DEPTH)
            start += compact->depth_start[depth + 1] - compact->depth_start[depth];
    }
    size_t numbers = compact ? compact->count : (size_t)count + 1;
    if (resize(&b->earlier, 0, (count + 1) * sizeof *b->earlier) < 0 ||
        (b->trie->weighted && resize(&b->first_weight, 0, numbers * sizeof(uint32_t)) < 0))
        return -1;
    for (Py_ssize_t i = 0; b->letters && i < PyUnicode_GET_LENGTH(b->letters); i++)
        if (add_symbol(b, PyUnicode_READ_CHAR(b->letters, i)) < 0)
            return -1;
    if (compact)
        insert_compact(b);
    for (Py_ssize_t i = 0; i < count; i++) {
        Py_ssize_t letters = insert(b, PyTuple_GET_ITEM(b->patterns, i), (uint32_t)i + 1);
        if (letters < 0)
            return -1;
        if (b->trie->weighted)
            b->first_weight[i + 1] = (uint32_t)weights_needed;
        weights_needed += letters + 1;
    }
    if (b->trie->weighted && weights_needed != (size_t)weight_count)
        return fail("there must be one weight for each gap of each pattern");
    int is_too_large = 0;
    for (Py_ssize_t i = 0; i < weight_count; i++)
        is_too_large |= (b->weights[i] > MAX_WEIGHT) | (b->weights[i] < -MAX_WEIGHT);
    if (is_too_large)
        return fail("a weight must lie between -100,000 and 100,000");

    b->trie->letter_count = b->symbol_count - 1;
    for (Py_ssize_t i = count; i < all; i++)
        if (insert(b, PyTuple_GET_ITEM(watched, i - count), 0) < 0)
            return -1;
    return list_alphabet(b->trie);
}
