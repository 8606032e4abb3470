/* The first step of building: the alphabet, and a linked tree of the patterns' letters. */
#include "builder.h"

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

int grow_tree(Builder *b, PyObject *watched, Py_ssize_t weight_count)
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
