/* Sorts the suffixes of the word list: into buckets by their first letters, then each bucket by
 * keys that pack the next few letters into 32 bits. A suffix ends with its word's edge. */
#include "kernel.h"
#include <structmember.h>

#define EDGE 1 /* the symbol of the line feed; 0 pads a key */
#define BUCKET_BITS 18
#define FEW 40 /* up to here, insertion beats a radix pass */

typedef struct {
    Index *index;
    uint32_t *keys;    /* by position: the symbols from there on, up to and with the edge */
    int bits, letters; /* of a symbol, and in a key */
} Sorter;

/* An item is a key above a position. */
#define KEY(item) ((uint32_t)((item) >> 32))
#define POSITION(item) ((uint32_t)(item))

static void sort_items(uint64_t *items, uint64_t *spare, size_t count)
{
    if (count <= FEW) {
        for (size_t i = 1; i < count; i++) {
            uint64_t item = items[i];
            size_t j = i;
            for (; j && items[j - 1] > item; j--)
                items[j] = items[j - 1];
            items[j] = item;
        }
        return;
    }
    uint64_t differing = 0;
    for (size_t i = 1; i < count; i++)
        differing |= items[i] ^ items[0];
    if (!KEY(differing))
        return;
    /* Split on the highest bits that differ, into about as many parts as there are items. */
    int width = Py_MIN(highest_bit(count) + 1, 10);
    int shift = Py_MAX(highest_bit(differing) + 1 - width, 32);
    uint32_t mask = (1u << width) - 1, ends[1 << 10];
    memset(ends, 0, sizeof *ends << width);
    for (size_t i = 0; i < count; i++)
        ends[items[i] >> shift & mask]++;
    for (uint32_t digit = 0, total = 0; digit <= mask; digit++) {
        total += ends[digit];
        ends[digit] = total - ends[digit];
    }
    for (size_t i = 0; i < count; i++)
        spare[ends[items[i] >> shift & mask]++] = items[i];
    memcpy(items, spare, count * sizeof *items);
    for (uint32_t digit = 0, start = 0; digit <= mask; start = ends[digit++])
        if (ends[digit] - start > 1)
            sort_items(items + start, spare, ends[digit] - start);
}

/* The `reach` of a suffix that has `key` after `known` letters; `depth` if its word goes on. */
static inline int reach_by_key(const Sorter *s, uint32_t key, int known)
{
    int last = (31 - lowest_bit(key)) / s->bits;
    int has_edge = (key << last * s->bits) >> (32 - s->bits) == EDGE;
    return has_edge ? Py_MIN(known + last + 1, s->index->depth) : s->index->depth;
}

/* Sorts items that agree in `known` letters and hold the keys after those, and fills `common`
 * between them. */
static void sort_stretch(const Sorter *s, uint64_t *items, uint64_t *spare, uint8_t *common,
                         size_t count, int known)
{
    int deeper = known + s->letters;
    sort_items(items, spare, count);
    for (size_t start = 0, end; start < count; start = end) {
        uint32_t key = KEY(items[start]);
        for (end = start + 1; end < count && KEY(items[end]) == key;)
            end++;
        if (end < count)
            common[end] = (uint8_t)(known + (31 - highest_bit(key ^ KEY(items[end]))) / s->bits);
        if (end - start == 1)
            continue;
        int reach = reach_by_key(s, key, known);
        if (reach <= deeper) {
            memset(common + start + 1, reach, end - start - 1);
            continue;
        }
        for (size_t i = start; i < end; i++) {
            PREFETCH(s->keys + POSITION(items[Py_MIN(i + AHEAD, count - 1)]) + known);
            items[i] = (uint64_t)s->keys[POSITION(items[i]) + deeper] << 32 | POSITION(items[i]);
        }
        sort_stretch(s, items + start, spare, common + start, end - start, deeper);
    }
}

/* Fills `keys` and `reach`. Returns -1 if memory runs out. */
static int make_keys(Sorter *s, int kind, const void *text, Py_UCS4 largest)
{
    uint32_t size = s->index->size, *symbols = PyMem_RawCalloc(largest + 1, sizeof *symbols);
    if (!symbols)
        return -1;
    for (uint32_t i = 0; i < size; i++)
        symbols[PyUnicode_READ(kind, text, i)] = 1;
    uint32_t last_symbol = symbols['\n'] = EDGE;
    for (Py_UCS4 c = 0; c <= largest; c++)
        if (symbols[c] && c != '\n')
            symbols[c] = ++last_symbol;
    int bits = s->bits = highest_bit(last_symbol) + 1, depth = s->index->depth, reach = 0;
    s->letters = 32 / bits;
    uint32_t key = 0, mask = ~0u << (32 - s->letters * bits);
    for (uint32_t i = size; i-- > 0;) {
        uint32_t symbol = symbols[PyUnicode_READ(kind, text, i)];
        reach += reach < depth;
        s->index->reach[i] = (uint8_t)reach; /* at an edge, that of the word after it */
        key = (symbol << (32 - bits) | (symbol == EDGE ? 0 : key >> bits)) & mask;
        reach = symbol == EDGE ? 1 : reach;
        s->keys[i] = key;
    }
    PyMem_RawFree(symbols);
    return 0;
}

/* The first letters of a suffix. Here an edge starts a word, where in a key it ends one. */
static inline uint32_t bucket_of(const Sorter *s, uint32_t position, int shift)
{
    return (s->keys[position] | s->keys[position + 1] >> s->bits) >> shift;
}

static int sort_suffixes(Sorter *s)
{
    Index *index = s->index;
    int letters = Py_MAX(BUCKET_BITS / s->bits, 1), shift = 32 - letters * s->bits, failed = 1;
    size_t bucket_count = (size_t)1 << (32 - shift), largest = 1;
    uint32_t size = index->size, *ends = PyMem_RawCalloc(bucket_count, sizeof *ends);
    uint64_t *items = NULL;
    if (!ends)
        return -1;
    for (uint32_t i = 0; i < size; i++)
        ends[bucket_of(s, i, shift)]++;
    for (uint32_t bucket = 0, total = 0; bucket < bucket_count; bucket++) {
        largest = Py_MAX(largest, ends[bucket]);
        total += ends[bucket];
        ends[bucket] = total - ends[bucket];
    }
    for (uint32_t i = 0; i < size; i++)
        index->sorted[ends[bucket_of(s, i, shift)]++] = i;

    if ((items = PyMem_RawMalloc(2 * largest * sizeof *items))) {
        for (uint32_t bucket = 0, start = 0, previous = 0; bucket < bucket_count;
             start = ends[bucket++]) {
            uint32_t count = ends[bucket] - start, *positions = index->sorted + start;
            if (!count)
                continue;
            if (start)
                index->common[start] = (31 - shift - highest_bit(bucket ^ previous)) / s->bits;
            previous = bucket;
            if (index->reach[positions[0]] <= letters) {
                memset(index->common + start + 1, index->reach[positions[0]], count - 1);
                continue;
            }
            for (uint32_t i = 0; i < count; i++) {
                PREFETCH(s->keys + positions[i + AHEAD] + letters);
                items[i] = (uint64_t)s->keys[positions[i] + letters] << 32 | positions[i];
            }
            sort_stretch(s, items, items + largest, index->common + start, count, letters);
            for (uint32_t i = 0; i < count; i++)
                positions[i] = POSITION(items[i]);
        }
        failed = 0;
    }
    PyMem_RawFree(items);
    PyMem_RawFree(ends);
    return -failed;
}

static int build(Index *index, int kind, const void *text, Py_UCS4 largest)
{
    size_t size = index->size;
    index->sorted = PyMem_RawCalloc(size + AHEAD, sizeof(uint32_t));
    index->rank = PyMem_RawCalloc(size + 1, sizeof(uint32_t));
    index->common = PyMem_RawCalloc(size + 1, 1);
    index->least = PyMem_RawCalloc(size / GROUP + 1, 1);
    index->reach = PyMem_RawMalloc(size);
    Sorter sorter = {.index = index, .keys = index->rank}; /* no key is needed once ranks are */
    if (!index->sorted || !index->rank || !index->common || !index->least || !index->reach ||
        make_keys(&sorter, kind, text, largest) < 0 || sort_suffixes(&sorter) < 0)
        return -1;
    for (uint32_t rank = 0; rank < size; rank++) {
        PREFETCH(index->rank + index->sorted[rank + AHEAD]);
        index->rank[index->sorted[rank]] = rank;
    }
    for (size_t group = 0; group < size / GROUP; group++) { /* the last, unfilled one stays 0 */
        uint8_t least = UINT8_MAX;
        for (size_t rank = group * GROUP; rank < (group + 1) * GROUP; rank++)
            least = Py_MIN(least, index->common[rank]);
        index->least[group] = least;
    }
    return 0;
}

static PyObject *index_new(PyTypeObject *type, PyObject *args, PyObject *keywords)
{
    static char *names[] = {"text", "depth", NULL};
    PyObject *text;
    int depth, result;
    if (!PyArg_ParseTupleAndKeywords(args, keywords, "Ui", names, &text, &depth))
        return NULL;
    Py_ssize_t size = PyUnicode_GET_LENGTH(text);
    if (depth < 1 || depth > MAX_DEPTH || size < 1 || size > INT32_MAX ||
        PyUnicode_READ_CHAR(text, 0) != '\n' || PyUnicode_READ_CHAR(text, size - 1) != '\n')
        return PyErr_Format(PyExc_ValueError, "the depth or the text is wrong");
    Index *index = (Index *)type->tp_alloc(type, 0);
    if (!index)
        return NULL;
    index->size = (uint32_t)size;
    index->depth = depth;
    Py_BEGIN_ALLOW_THREADS result =
        build(index, PyUnicode_KIND(text), PyUnicode_DATA(text), PyUnicode_MAX_CHAR_VALUE(text));
    Py_END_ALLOW_THREADS if (result < 0)
    {
        Py_DECREF(index);
        return PyErr_NoMemory();
    }
    return (PyObject *)index;
}

static void index_free(Index *index)
{
    PyMem_RawFree(index->sorted);
    PyMem_RawFree(index->rank);
    PyMem_RawFree(index->common);
    PyMem_RawFree(index->least);
    PyMem_RawFree(index->reach);
    Py_TYPE(index)->tp_free(index);
}

static PyMemberDef index_members[] = {
    {"depth", T_INT, offsetof(Index, depth), READONLY, NULL},
    {NULL},
};

PyTypeObject IndexType = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "patgen.levels.kernel._passes.Index",
    .tp_basicsize = sizeof(Index),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = index_new,
    .tp_dealloc = (destructor)index_free,
    .tp_members = index_members,
};
