/* One level's passes. A pass visits only the candidates that would put some gap right, and stops
 * counting the gaps that one would spoil as soon as they are too many. */
#include "kernel.h"

#define BLOCK 256   /* gaps whose weights add up in 16 bits, which vectorise best */
#define BATCH 8     /* candidates */
#define PER_LINE 16 /* positions in a cache line */

typedef struct {
    PyObject_HEAD Index *index;
    PyObject *weights;
    Py_buffer levels;
    int level;
    int same_weight; /* that of every gap that counts, or 0 if they differ */
    /* A bit for each gap: these are read in no order, and as bits they stay in the cache. */
    uint64_t *is_open;  /* this level can still change it */
    uint64_t *is_right; /* it is open, and a change would spoil it */
    uint32_t *fixable;  /* the gaps that were open and wrong at the last pass */
    size_t fixable_count;
    uint64_t *marked; /* a bit for each rank or gap; all clear between calls */
    size_t words;     /* in each array of bits */
    int64_t good, bad, missed;
} Round;

static inline int bit_at(const uint64_t *bits, size_t at) { return bits[at / 64] >> at % 64 & 1; }

static inline int weight_at(const Round *round, size_t gap)
{
    return round->same_weight ? round->same_weight
                              : (uint8_t)PyBytes_AS_STRING(round->weights)[gap];
}

static void round_free(Round *round)
{
    Py_XDECREF(round->index);
    Py_XDECREF(round->weights);
    PyBuffer_Release(&round->levels);
    PyMem_RawFree(round->is_open);
    PyMem_RawFree(round->is_right);
    PyMem_RawFree(round->fixable);
    PyMem_RawFree(round->marked);
    Py_TYPE(round)->tp_free(round);
}

/* Of 64 bytes that are 0 or 1. The product gathers eight of them in its top byte. */
static inline uint64_t packed_bits(const uint8_t *flags)
{
    uint64_t bits = 0;
    for (int at = 0; at < 64; at += 8) {
        uint64_t eight;
        memcpy(&eight, flags + at, 8);
        bits |= eight * (PY_LITTLE_ENDIAN ? 0x0102040810204080u : 0x8040201008040201u) >> 56 << at;
    }
    return bits;
}

/* Fills the counts, `same_weight` and the gaps' bits. */
static void survey(Round *round, const uint8_t *__restrict breaks,
                   const uint8_t *__restrict weights)
{
    const uint8_t *__restrict levels = round->levels.buf;
    uint8_t odd = round->level & 1, lightest_less_one = 255, heaviest = 0;
    for (size_t start = 0, size = round->index->size; start < size; start += BLOCK) {
        uint8_t is_open[BLOCK] = {0}, is_right[BLOCK] = {0};
        uint16_t good = 0, bad = 0, wanted = 0, fixable = 0;
        for (size_t i = 0, count = Py_MIN(BLOCK, size - start); i < count; i++) {
            uint8_t is_break = breaks[start + i] & 1, is_found = levels[start + i] & 1;
            uint8_t weight = weights[start + i];
            good += is_break & is_found ? weight : 0;
            bad += is_found & ~is_break ? weight : 0;
            wanted += is_break ? weight : 0;
            is_open[i] = (is_found ^ odd) & (weight != 0);
            is_right[i] = is_open[i] & (is_break ^ odd);
            fixable += is_open[i] ^ is_right[i];
            lightest_less_one = Py_MIN(lightest_less_one, (uint8_t)(weight - 1));
            heaviest = Py_MAX(heaviest, weight);
        }
        for (size_t i = 0; i < BLOCK; i += 64) {
            round->is_open[(start + i) / 64] = packed_bits(is_open + i);
            round->is_right[(start + i) / 64] = packed_bits(is_right + i);
        }
        round->good += good;
        round->bad += bad;
        round->missed += wanted - good;
        round->fixable_count += fixable;
    }
    round->same_weight = lightest_less_one + 1 == heaviest ? heaviest : 0;
}

static int prepare(Round *round, const uint8_t *breaks, const uint8_t *weights)
{
    size_t words = round->words = (round->index->size + (size_t)Py_MAX(BLOCK, MAX_DEPTH)) / 64 + 1;
    round->is_open = PyMem_RawCalloc(words, sizeof(uint64_t));
    round->is_right = PyMem_RawCalloc(words, sizeof(uint64_t));
    round->marked = PyMem_RawCalloc(words, sizeof(uint64_t));
    if (!round->is_open || !round->is_right || !round->marked)
        return -1;
    survey(round, breaks, weights);
    uint32_t *next = round->fixable = PyMem_RawMalloc(round->fixable_count * sizeof *next);
    if (!next)
        return -1;
    for (size_t word = 0; word < words; word++)
        for (uint64_t bits = round->is_open[word] ^ round->is_right[word]; bits; bits &= bits - 1)
            *next++ = (uint32_t)(word * 64 + lowest_bit(bits));
    return 0;
}

static PyObject *round_new(PyTypeObject *type, PyObject *args, PyObject *keywords)
{
    static char *names[] = {"index", "breaks", "weights", "levels", "level", NULL};
    Index *index;
    PyObject *breaks, *weights;
    Round *round = (Round *)type->tp_alloc(type, 0);
    if (!round)
        return NULL;
    if (PyArg_ParseTupleAndKeywords(args, keywords, "O!SSw*i", names, &IndexType, &index, &breaks,
                                    &weights, &round->levels, &round->level)) {
        round->index = (Index *)Py_NewRef(index);
        round->weights = Py_NewRef(weights);
        if (PyBytes_GET_SIZE(breaks) != index->size || PyBytes_GET_SIZE(weights) != index->size ||
            round->levels.len != index->size)
            PyErr_SetString(PyExc_ValueError, "there must be one byte for each gap");
        else if (prepare(round, (uint8_t *)PyBytes_AS_STRING(breaks),
                         (uint8_t *)PyBytes_AS_STRING(weights)) < 0)
            PyErr_NoMemory();
    }
    if (PyErr_Occurred())
        Py_CLEAR(round);
    return (PyObject *)round;
}

/* Marks the rank of each fixable gap's candidate, which sorts them by candidate for free. */
static void mark_candidates(Round *round, int length, uint32_t dot)
{
    const Index *index = round->index;
    size_t kept = 0;
    for (size_t i = 0; i < round->fixable_count; i++) {
        round->fixable[kept] = round->fixable[i];
        kept += bit_at(round->is_open, round->fixable[i]);
    }
    for (size_t i = 0; i < kept; i++) {
        uint32_t later = round->fixable[Py_MIN(i + AHEAD, kept - 1)];
        PREFETCH(index->rank + later);
        PREFETCH(index->reach + later);
        uint32_t gap = round->fixable[i], start = gap - Py_MIN(gap, dot), rank = index->rank[start];
        uint64_t fits = (gap >= dot) & (index->reach[start] >= length);
        round->marked[rank / 64] |= fits << rank % 64;
    }
    round->fixable_count = kept;
}

/* The gain of the marked ranks from `rank` up to `end`, whose marks it clears. */
static inline int64_t take_gain(Round *round, size_t rank, size_t end, int dot)
{
    int64_t gain = 0;
    for (size_t word = rank / 64; word * 64 < end; word++) {
        uint64_t bits = round->marked[word];
        for (; bits && (rank = word * 64 + lowest_bit(bits)) < end; bits &= bits - 1)
            gain += round->same_weight ? round->same_weight
                                       : weight_at(round, round->index->sorted[rank] + dot);
        round->marked[word] = bits;
    }
    return gain;
}

typedef struct {
    size_t start, end; /* its ranks */
    int64_t allowed;   /* the most weight that it may spoil */
} Candidate;

static inline int spoils_too_much(const Round *round, Candidate candidate, int dot)
{
    const uint32_t *sorted = round->index->sorted;
    size_t rank = candidate.start, end = candidate.end;
    int64_t allowed = candidate.allowed;
    if (!round->same_weight) {
        for (; rank < end && allowed >= 0; rank++)
            if (bit_at(round->is_right, sorted[rank] + dot))
                allowed -= weight_at(round, sorted[rank] + dot);
        return allowed < 0;
    }
    /* Now in gaps. It is settled when none are allowed any more, or all that are left. */
    for (allowed /= round->same_weight; allowed >= 0 && (uint64_t)allowed < end - rank;) {
        PREFETCH(sorted + Py_MIN(rank + 8 * PER_LINE, end));
        for (size_t stop = Py_MIN(rank + PER_LINE, end); rank < stop; rank++)
            allowed -= bit_at(round->is_right, sorted[rank] + dot);
    }
    return allowed < 0;
}

static int check_pass(const Round *round, int length, int dot)
{
    if (length >= 1 && length <= round->index->depth && dot >= 0 && dot <= length)
        return 0;
    PyErr_SetString(PyExc_ValueError, "the length or the dot is out of range");
    return -1;
}

static PyObject *round_judge(Round *round, PyObject *args)
{
    int length, dot, good_weight, bad_weight, threshold;
    if (!PyArg_ParseTuple(args, "iiiii", &length, &dot, &good_weight, &bad_weight, &threshold) ||
        check_pass(round, length, dot) < 0)
        return NULL;
    if (good_weight < 1 || bad_weight < 1 || threshold < 1)
        return PyErr_Format(PyExc_ValueError, "the weights and the threshold start at 1");
    const Index *index = round->index;
    PyObject *lists[2] = {PyList_New(0), PyList_New(0)}; /* chosen, undecided */
    int failed = !lists[0] || !lists[1];
    int64_t most_gain = INT64_MAX / good_weight;
    mark_candidates(round, length, dot);
    for (size_t word = 0; word * 64 < index->size;) {
        /* A few are found before any is weighed, so that their positions can be fetched. */
        Candidate batch[BATCH], *last = batch;
        while (last < batch + BATCH && word * 64 < index->size) {
            if (!round->marked[word]) {
                word++;
                continue;
            }
            size_t rank = word * 64 + lowest_bit(round->marked[word]);
            size_t end = stretch_end(index, rank, length);
            int64_t gain = take_gain(round, rank, end, dot);
            int64_t surplus = Py_MIN(gain, most_gain) * good_weight - threshold;
            if (surplus < 0)
                continue;
            *last = (Candidate){stretch_start(index, rank, length), end, surplus / bad_weight};
            for (size_t at = 0; at < Py_MIN(end - last->start, 4 * PER_LINE); at += PER_LINE)
                PREFETCH(index->sorted + last->start + at);
            last++;
        }
        for (Candidate *c = batch; c < last && !failed; c++) {
            int is_undecided = spoils_too_much(round, *c, dot);
            PyObject *position = PyLong_FromUnsignedLong(index->sorted[c->start]);
            failed = !position || PyList_Append(lists[is_undecided], position) < 0;
            Py_XDECREF(position);
        }
    }
    PyObject *both = failed ? NULL : PyTuple_Pack(2, lists[0], lists[1]);
    Py_XDECREF(lists[0]);
    Py_XDECREF(lists[1]);
    return both;
}

/* Gives the level to the marked gaps that are open, in the text's order, and clears the marks. */
static void change_marked_gaps(Round *round)
{
    uint8_t *levels = round->levels.buf;
    int64_t changed = 0, spoiled = 0;
    for (size_t word = 0; word < round->words; word++) {
        if (!round->marked[word])
            continue;
        uint64_t done = 0;
        for (uint64_t bits = round->marked[word] & round->is_open[word]; bits; bits &= bits - 1) {
            size_t gap = word * 64 + lowest_bit(bits);
            if (levels[gap] < round->level) {
                levels[gap] = (uint8_t)round->level;
                changed += weight_at(round, gap);
                spoiled += weight_at(round, gap) * bit_at(round->is_right, gap);
                done |= (uint64_t)1 << gap % 64;
            }
        }
        round->is_open[word] &= ~done;
        round->is_right[word] &= ~done;
        round->marked[word] = 0;
    }
    int64_t fixed = changed - spoiled, found = round->level & 1 ? fixed : -spoiled;
    round->good += found;
    round->missed -= found;
    round->bad += round->level & 1 ? spoiled : -fixed;
}

static PyObject *round_apply(Round *round, PyObject *args)
{
    PyObject *starts;
    int length, dot;
    if (!PyArg_ParseTuple(args, "O!ii", &PyList_Type, &starts, &length, &dot) ||
        check_pass(round, length, dot) < 0)
        return NULL;
    const Index *index = round->index;
    uint64_t *marked = round->marked;
    for (Py_ssize_t i = 0; i < PyList_GET_SIZE(starts); i++) {
        size_t start = PyLong_AsSize_t(PyList_GET_ITEM(starts, i));
        if (start >= index->size) {
            memset(marked, 0, round->words * sizeof *marked);
            return PyErr_Format(PyExc_ValueError, "a start lies outside the text");
        }
        size_t end = stretch_end(index, index->rank[start], length);
        for (size_t rank = stretch_start(index, index->rank[start], length); rank < end; rank++) {
            size_t gap = index->sorted[rank] + dot;
            marked[gap / 64] |= (uint64_t)1 << gap % 64;
        }
    }
    if (PyList_GET_SIZE(starts))
        change_marked_gaps(round);
    Py_RETURN_NONE;
}

static PyObject *round_counts(Round *round, PyObject *unused)
{
    return Py_BuildValue("LLL", (long long)round->good, (long long)round->bad,
                         (long long)round->missed);
}

static PyMethodDef round_methods[] = {
    {"judge", (PyCFunction)round_judge, METH_VARARGS, NULL},
    {"apply", (PyCFunction)round_apply, METH_VARARGS, NULL},
    {"counts", (PyCFunction)round_counts, METH_NOARGS, NULL},
    {NULL},
};

PyTypeObject RoundType = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "patgen.levels.kernel._passes.Round",
    .tp_basicsize = sizeof(Round),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = round_new,
    .tp_dealloc = (destructor)round_free,
    .tp_methods = round_methods,
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_passes", .m_size = -1};

PyMODINIT_FUNC PyInit__passes(void)
{
    PyObject *module = PyModule_Create(&definition);
    if (module &&
        (PyModule_AddType(module, &IndexType) < 0 || PyModule_AddType(module, &RoundType) < 0))
        Py_CLEAR(module);
    return module;
}
