/* The patterns of parts as a Python type: from the packed nodes to those of `parts.h`. */
#include "builder.h"
#include "reading.h"

static int learn_labels(PartTrie *trie, PyObject *symbols, PyObject *consonants)
{
    Py_ssize_t count = PyUnicode_GET_LENGTH(symbols);
    if (count > MOST_SYMBOLS)
        return fail("the parts have too many different letters");
    for (Py_ssize_t i = 0; i < count; i++)
        trie->labels_size = Py_MAX(trie->labels_size, PyUnicode_READ_CHAR(symbols, i) + 1);
    for (Py_ssize_t i = 0; i < PyUnicode_GET_LENGTH(consonants); i++)
        trie->labels_size = Py_MAX(trie->labels_size, PyUnicode_READ_CHAR(consonants, i) + 1);
    if (resize(&trie->labels, trie->labels_size, trie->labels_size + 1) < 0)
        return -1;
    memset(trie->labels, EDGE_MARK, trie->labels_size);
    for (Py_ssize_t i = MARK_COUNT; i < count; i++)
        trie->labels[PyUnicode_READ_CHAR(symbols, i)] = (uint8_t)i;
    for (Py_ssize_t i = 0; i < PyUnicode_GET_LENGTH(consonants); i++)
        trie->labels[PyUnicode_READ_CHAR(consonants, i)] |= IS_CONSONANT;
    return 0;
}

typedef struct {
    const uint8_t *labels, *child_counts;
    const int8_t *weights;
    uint32_t *first_children, used;
    PartNode *nodes;
} Packed;

/* Finds each node's first child. False if the nodes make no trie. */
static int is_trie(Packed *p, size_t count, size_t symbol_count)
{
    size_t child = 1;
    for (size_t node = 0; node < count; node++) {
        const size_t first = child, end = child + p->child_counts[node];
        if (node >= child || end > count)
            return 0;
        p->first_children[node] = (uint32_t)first;
        for (; child < end; child++)
            if (p->labels[child] >= symbol_count ||
                (child > first && p->labels[child] <= p->labels[child - 1]))
                return 0;
    }
    return child == count;
}

/* A child with a mark gives its weight to its parent. Each family is followed by its descendants,
 * so that the rest of a long part is fetched in one go. */
static void unpack(Packed *p, uint32_t node, uint32_t place, int depth)
{
    uint32_t child = p->first_children[node], end = child + p->child_counts[node];
    PartNode own = {.first_child = p->used};
    for (; child < end && p->labels[child] < MARK_COUNT; child++)
        own.weights[p->labels[child]] = p->weights[child];
    own.weights[OWN] = p->weights[node];
    end = depth < LONGEST_READ ? end : child;
    p->used += end - child;
    for (uint32_t i = child; i < end; i++) {
        own.children |= (uint64_t)1 << p->labels[i];
        unpack(p, i, own.first_child + i - child, depth + 1);
    }
    p->nodes[place] = own;
}

/* The place of the node that these marks lead to, or that of the one with nothing. */
static uint32_t unpack_start(Packed *p, const uint8_t *marks, int count)
{
    uint32_t node = 0;
    for (int i = 0; i < count; i++) {
        const uint8_t *family = p->labels + p->first_children[node];
        const uint8_t *found = memchr(family, marks[i], p->child_counts[node]);
        if (!found)
            return 0;
        node = (uint32_t)(found - p->labels);
    }
    const uint32_t place = p->used++;
    unpack(p, node, place, 0);
    return place;
}

static int build(PartTrie *trie, PyObject *symbols, const uint8_t *bytes, size_t size)
{
    const size_t count = size / 3;
    if (!count || size % 3 || count > MAX_INDEX)
        return fail("the nodes do not make a trie");
    Packed p = {bytes, bytes + count, (const int8_t *)bytes + 2 * count, PyMem_New(uint32_t, count),
                .used = ROOT};
    trie->nodes = p.nodes = (PartNode *)in_large_pages(&trie->block, (count + 2) * sizeof *p.nodes);
    int result = !p.first_children || !p.nodes                       ? (PyErr_NoMemory(), -1)
                 : is_trie(&p, count, PyUnicode_GET_LENGTH(symbols)) ? 0
                                                                     : fail("the nodes do not make a trie");
    if (!result) {
        p.nodes[0] = (PartNode){0};
        unpack_start(&p, NULL, 0);
        trie->any = unpack_start(&p, (uint8_t[]){START_MARK}, 1);
        trie->first = unpack_start(&p, (uint8_t[]){EDGE_MARK, START_MARK}, 2);
        trie->later = unpack_start(&p, (uint8_t[]){JOINT_MARK, START_MARK}, 2);
    }
    PyMem_Free(p.first_children);
    return result;
}

/* With no rows it gets two, whose numbers all stand for 0. */
static int copy_sieve(PartTrie *trie, const uint8_t *bytes, Py_ssize_t size)
{
    if (size && (size < 4 << 4 || size > 4 << 20 || size & (size - 1)))
        return fail("the sieve's rows must be a power of 2 in number");
    if (!(trie->sieve = PyMem_Calloc(size / 4 + 2, 4)))
        return PyErr_NoMemory(), -1;
    for (Py_ssize_t i = 0; i < size; i++)
        trie->sieve[i / 4] |= (uint32_t)bytes[i] << i % 4 * 8;
    if (!size)
        trie->sieve[0] = trie->sieve[1] = 0x88888888u;
    trie->sieve_shift = size ? 64 - highest_bit(size / 4) : 63;
    return 0;
}

static PyObject *parts_new(PyTypeObject *type, PyObject *args, PyObject *keywords)
{
    PyObject *symbols, *consonants;
    const uint8_t *nodes, *sieve;
    Py_ssize_t nodes_size, sieve_size;
    unsigned char doubts[2], least;
    (void)keywords;
    if (!PyArg_ParseTuple(args, "Uy#(bb)Uy#b", &symbols, &nodes, &nodes_size, doubts, doubts + 1,
                          &consonants, &sieve, &sieve_size, &least))
        return NULL;
    PartTrie *trie = (PartTrie *)type->tp_alloc(type, 0);
    if (!trie)
        return NULL;
    trie->joint_doubt = doubts[0];
    trie->prefix_doubt = doubts[1];
    trie->least = least;
    if (learn_labels(trie, symbols, consonants) < 0 || copy_sieve(trie, sieve, sieve_size) < 0 ||
        build(trie, symbols, nodes, nodes_size) < 0)
        Py_CLEAR(trie);
    return (PyObject *)trie;
}

static void parts_free(PartTrie *trie)
{
    PyMem_Free(trie->block);
    PyMem_Free(trie->labels);
    PyMem_Free(trie->sieve);
    Py_TYPE(trie)->tp_free(trie);
}

static PyObject *parts_weigh(PartTrie *trie, PyObject *args)
{
    PyObject *word, *levels;
    Py_ssize_t left, right;
    if (!PyArg_ParseTuple(args, "USnn", &word, &levels, &left, &right))
        return NULL;
    Py_ssize_t count = PyUnicode_GET_LENGTH(word);
    if (count != PyBytes_GET_SIZE(levels) || count < 0 || count > MAX_WORD ||
        Py_MIN(left, right) < 1)
        return fail("each letter needs a level, and the minima start at 1"), NULL;
    const uint8_t *given = (uint8_t *)PyBytes_AS_STRING(levels);
    Gaps gaps;
    for (Py_ssize_t at = 0; at < count; at++)
        gaps.letters[at] = part_letter(trie, PyUnicode_READ_CHAR(word, at));
    left = Py_MIN(left, MAX_WORD);
    right = Py_MIN(right, MAX_WORD);
    weigh_parts(trie, &gaps, given, (int)count, (int)left, (int)right, 1);
    PyObject *list = PyList_New(count), *marks = PyDict_New();
    for (Py_ssize_t gap = 0; list && marks && gap < count; gap++) {
        PyList_SET_ITEM(list, gap, PyLong_FromLong(gaps.odds[gap]));
        int mark = gaps.seams[gap] == JOINT_MARK ? '>' : '~';
        PyObject *seam = gaps.seams[gap] ? Py_BuildValue("{nC}", gap, mark) : NULL;
        if (PyErr_Occurred() || (seam && PyDict_Update(marks, seam) < 0))
            Py_CLEAR(list);
        Py_XDECREF(seam);
    }
    return Py_BuildValue("NN", list, marks);
}

static PyMethodDef methods[] = {{"weigh", (PyCFunction)parts_weigh, METH_VARARGS, NULL}, {NULL}};

PyTypeObject PartTrieType = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "liang.matcher._packed.PartTrie",
    .tp_basicsize = sizeof(PartTrie),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = parts_new,
    .tp_dealloc = (destructor)parts_free,
    .tp_methods = methods,
};
