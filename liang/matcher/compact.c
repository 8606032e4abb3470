/* A trie on the nodes of a .wtrie file. It is ready at once, but walks anew from every letter. So
 * when it has matched enough to be worth the wait, it unfolds into an ordinary packed trie. */
#include "builder.h"
#ifdef __linux__
#include <sys/mman.h>
#endif

#define WORTH_UNFOLDING 100000 /* letters, which take about as long to walk as that does */
#define COLUMNS 6
#define LARGE_PAGE ((size_t)2 << 20)

#define EACH_BYTE 0x0101010101010101u

static inline uint64_t eight_at(const uint8_t *bytes)
{
    uint64_t eight;
    memcpy(&eight, bytes, sizeof eight);
    return eight;
}

static inline uint32_t sum_of_bytes(uint64_t eight)
{
    const uint64_t even = 0x00FF00FF00FF00FFu;
    return (uint32_t)(((eight & even) + (eight >> 8 & even)) * 0x0001000100010001u >> 48);
}

/* The place after up to eight nodes. They are counted at once, since a loop's end is a surprise. */
static inline Place passing(const Compact *c, Place place, uint32_t first, uint32_t nodes)
{
    static const uint8_t ones[16] = {255, 255, 255, 255, 255, 255, 255, 255};
    if (first + 8 > c->count) {
        for (uint32_t node = first; node < first + nodes; node++)
            place =
                (Place){place.child + c->child_counts[node], place.weight + weights_of(c, node)};
        return place;
    }
    uint64_t wanted = eight_at(ones + 8 - nodes), bit_counts = 0;
    for (size_t column = 0; column < 4; column++) {
        uint64_t bits = eight_at(c->masks + column * c->count + first) & wanted;
        bits -= bits >> 1 & 0x55 * EACH_BYTE;
        bits = (bits & 0x33 * EACH_BYTE) + (bits >> 2 & 0x33 * EACH_BYTE);
        bit_counts += (bits + (bits >> 4)) & 0x0F * EACH_BYTE;
    }
    return (Place){place.child + sum_of_bytes(eight_at(c->child_counts + first) & wanted),
                   place.weight + sum_of_bytes(bit_counts)};
}

static inline Place place_of(const Compact *c, uint32_t node)
{
    return passing(c, c->places[node / PER_PLACE], node - node % PER_PLACE, node % PER_PLACE);
}

/* Adds to the count + 1 gaps around the symbols. */
static void compact_sums(const Compact *c, const uint16_t *symbols, Py_ssize_t count,
                         int wants_joints, int32_t *sums)
{
    for (Py_ssize_t start = 0; start < count; start++) {
        Place place = c->places[0];
        for (uint32_t node = 0, depth = 0; start + depth < count; depth++) {
            uint32_t label = symbols[start + depth] - 1u;
            const uint8_t *child =
                label > 255 ? NULL : memchr(c->labels + place.child, label, c->child_counts[node]);
            if (!child)
                break;
            node = (uint32_t)(child - c->labels);
            place = place_of(c, node);
            const int8_t *weight = c->weights + place.weight;
            int32_t *last = sums + start + depth + 1;
            for (size_t joints = 0; joints <= (wants_joints != 0); joints++)
                for (uint32_t gaps = gaps_of_node(c, node, joints); gaps; gaps &= gaps - 1)
                    last[-lowest_bit(gaps)] += *weight++ * (joints ? JOINT_UNIT : 1);
        }
    }
}

static uint8_t any_bits(const uint8_t *bytes, size_t start, size_t end)
{
    uint8_t bits = 0;
    for (size_t at = start; at < end; at++)
        bits |= bytes[at];
    return bits;
}

/* Notes the places and depths. True if each node has one parent, and weights for its own gaps. */
static int is_tree(Compact *c, size_t weight_count)
{
    Place place = {1, 0};
    for (uint32_t node = 0; node <= c->count; node += PER_PLACE) {
        c->places[node / PER_PLACE] = place;
        place = passing(c, place, node, Py_MIN(c->count - node, PER_PLACE));
    }
    if (place.child != c->count || place.weight != weight_count)
        return 0;
    for (int depth = 0; depth <= COMPACT_DEPTH; depth++) {
        uint32_t start = c->depth_start[depth], gaps = 0;
        uint32_t end = c->depth_start[depth + 1] = place_of(c, start).child;
        for (size_t column = 0; column < 4; column++)
            gaps |= any_bits(c->masks + column * c->count, start, end) << column % 2 * 8;
        if (depth ? gaps >> (depth + 1) : gaps)
            return 0;
    }
    return c->depth_start[COMPACT_DEPTH + 1] == c->count;
}

/* Labels rise within a family, so each fall must be at the start of one. */
static int has_sound_labels(const Compact *c, uint32_t letter_count, uint32_t edge_label)
{
    const uint8_t *labels = c->labels, *child_counts = c->child_counts;
    uint32_t faults = 0, falls = 0;
    for (size_t node = 1; node < c->count; node++) {
        faults |= labels[node] >= letter_count;
        falls += labels[node] <= labels[node - 1];
    }
    for (size_t node = c->depth_start[2]; node < c->count; node++)
        faults |= (labels[node] == edge_label) & (child_counts[node] > 0);
    for (size_t node = 0, first = 1; first < c->count; first += child_counts[node++])
        falls -= (child_counts[node] > 0) & (labels[first] <= labels[first - 1]);
    return !faults && !falls;
}

static int attach(Trie *trie, Py_ssize_t count)
{
    Compact *c = &trie->compact;
    const uint8_t *start = trie->content.buf;
    Py_ssize_t weight_count = trie->content.len - COLUMNS * Py_MIN(Py_MAX(count, 0), MAX_INDEX);
    if (count < 1 || count > MAX_INDEX || weight_count < 0)
        return fail("the nodes are cut short");
    *c = (Compact){(uint32_t)count, start, start + count, start + 2 * count,
                   (const int8_t *)start + COLUMNS * count};
    size_t index_size = (count / PER_PLACE + 1) * sizeof(Place);
    /* The packed part has no patterns. It gives the symbols, and finds the watched strings. */
    Builder b = {.trie = trie, .watched = trie->watched, .letters = trie->letters, .merge = 1};
    if (resize(&c->places, 0, index_size) < 0 || trie_build(&b) < 0)
        return -1;
    trie->nbytes += trie->content.len + index_size;
    if ((Py_ssize_t)trie->letter_count != PyUnicode_GET_LENGTH(trie->letters) ||
        !is_tree(c, weight_count) ||
        !has_sound_labels(c, trie->letter_count, trie_symbol(trie, '.') - 1u))
        return fail("the nodes do not make a trie");
    return 0;
}

/* Matching jumps all over the arrays, which goes much faster where they lie in large pages. */
char *in_large_pages(void **block, size_t size)
{
    size = (size + LARGE_PAGE - 1) / LARGE_PAGE * LARGE_PAGE;
    if (!(*block = PyMem_Malloc(size + LARGE_PAGE)))
        return NULL;
    char *start = (char *)*block + (0 - (uintptr_t)*block) % LARGE_PAGE;
#ifdef MADV_HUGEPAGE
    madvise(start, size, MADV_HUGEPAGE);
#endif
    return start;
}

static int unfold(const Trie *trie, Trie *full)
{
    const Compact *c = &trie->compact;
    /* Only a node with a row's length of letters can have two rows. */
    size_t pool_room = (2 * (size_t)c->count - c->depth_start[SHORT_ROW]) * ROW;
    size_t slot_room = (c->count + c->count / 4) * sizeof(Slot);
    char *start = in_large_pages(&full->block, slot_room + 2 * pool_room);
    if (!start)
        return -1;
    full->weighted = full->paired = 1;
    full->pool = (uint8_t *)start;
    full->joint_pool = full->pool + pool_room;
    Builder b = {
        .trie = full, .watched = trie->watched, .letters = trie->letters, .compact = c, .merge = 1};
    if (trie_build(&b) < 0)
        return -1;
    if (b.slot_count * sizeof(Slot) <= slot_room) {
        Slot *built = full->slots;
        full->slots = memcpy(start + 2 * pool_room, built, b.slot_count * sizeof(Slot));
        full->slots_in_block = 1;
        PyMem_Free(built);
    }
    return 0;
}

static const Trie *choose(Trie *trie, Py_ssize_t letters)
{
    if (trie->matched < 0 || (trie->matched += letters) < WORTH_UNFOLDING)
        return trie;
    trie->matched = -1; /* one try: if it fails, the nodes still serve */
    Trie *full = (Trie *)Py_TYPE(trie)->tp_alloc(Py_TYPE(trie), 0);
    if (full && unfold(trie, full) == 0) {
        trie->nbytes += full->nbytes;
        return trie->unfolded = full;
    }
    Py_XDECREF(full);
    PyErr_Clear();
    return trie;
}

PyObject *trie_from_nodes(PyTypeObject *type, PyObject *args)
{
    PyObject *letters, *content, *watched;
    Py_ssize_t count;
    if (!PyArg_ParseTuple(args, "UnOO!", &letters, &count, &content, &PyTuple_Type, &watched))
        return NULL;
    Trie *trie = (Trie *)type->tp_alloc(type, 0);
    if (!trie)
        return NULL;
    trie->weighted = trie->paired = 1;
    trie->add_sums = compact_sums;
    trie->choose = choose;
    trie->letters = Py_NewRef(letters);
    trie->watched = Py_NewRef(watched);
    if (PyObject_GetBuffer(content, &trie->content, PyBUF_SIMPLE) < 0 || attach(trie, count) < 0)
        Py_CLEAR(trie);
    return (PyObject *)trie;
}
