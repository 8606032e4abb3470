/* One level's passes. A pass visits only the candidates that would put some gap right, and stops
 * counting the gaps that one would spoil as soon as they are too many. */
#include "kernel.h"

typedef struct {
    PyObject_HEAD
    Index *index;
    Py_buffer levels;
    int level;
    int16_t *gain;     /* by gap: its weight if this level can put it right, minus it if spoil */
    uint32_t *fixable; /* the gaps that had a gain above 0 at the last pass */
    size_t fixable_count;
    int same_gain;     /* what all those gain, or 0 if they differ */
    uint64_t *marked;  /* a bit for each rank; all clear between passes */
    int64_t good, bad, missed;
} Round;

static void round_free(Round *round)
{
    Py_XDECREF(round->index);
    PyBuffer_Release(&round->levels);
    PyMem_RawFree(round->gain);
    PyMem_RawFree(round->fixable);
    PyMem_RawFree(round->marked);
    Py_TYPE(round)->tp_free(round);
}

static int prepare(Round *round, const uint8_t *restrict breaks, const uint8_t *restrict weights)
{
    size_t size = round->index->size;
    const uint8_t *restrict levels = round->levels.buf;
    int16_t *restrict gain = round->gain = PyMem_RawCalloc(size + MAX_DEPTH + 1, sizeof *gain);
    round->marked = PyMem_RawCalloc(size / 64 + 1, sizeof *round->marked);
    if (!gain || !round->marked)
        return -1;
    uint8_t odd = round->level & 1;
    size_t count = 0;
    for (size_t start = 0; start < size; start += 256) { /* 16-bit sums vectorise best */
        uint16_t good = 0, bad = 0, wanted = 0, fixable = 0;
        for (size_t gap = start, end = Py_MIN(start + 256, size); gap < end; gap++) {
            uint8_t is_break = breaks[gap] & 1, is_found = levels[gap] & 1, weight = weights[gap];
            uint8_t open = is_found != odd ? weight : 0;
            good += is_break & is_found ? weight : 0;
            bad += is_found & ~is_break ? weight : 0;
            wanted += is_break ? weight : 0;
            gain[gap] = is_break == odd ? open : -open;
            fixable += gain[gap] > 0;
        }
        round->good += good;
        round->bad += bad;
        round->missed += wanted - good;
        count += fixable;
    }
    uint32_t *fixable = round->fixable = PyMem_RawMalloc((count + 1) * sizeof *fixable);
    if (!fixable)
        return -1;
    for (size_t gap = 0, found = 0; found < count; gap++) {
        fixable[found] = (uint32_t)gap;
        found += gain[gap] > 0;
    }
    round->fixable_count = count;
    round->same_gain = count ? gain[fixable[0]] : 0;
    for (size_t i = 0; i < count && round->same_gain; i++)
        if (gain[fixable[i]] != round->same_gain)
            round->same_gain = 0;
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

/* Eight ranks at once: whether all share `length` letters with the rank before. */
static inline int all_share(const uint8_t *common, int length)
{
    const uint64_t ones = 0x0101010101010101u;
    uint64_t bytes;
    memcpy(&bytes, common, 8); /* `length` is below 128, so a borrow shows in a top bit */
    return !((bytes - ones * length) & ~bytes & ones * 0x80);
}

static inline size_t stretch_start(const Index *index, size_t rank, int length)
{
    while (rank >= 8 && all_share(index->common + rank - 7, length))
        rank -= 8;
    while (index->common[rank] >= length)
        rank--;
    return rank;
}

static inline size_t stretch_end(const Index *index, size_t rank, int length)
{
    for (rank++; rank + 8 <= index->size && all_share(index->common + rank, length);)
        rank += 8;
    while (index->common[rank] >= length)
        rank++;
    return rank;
}

/* Marks the rank of each fixable gap's candidate, which sorts them by candidate for free. */
static void mark_candidates(Round *round, int length, uint32_t dot)
{
    const Index *index = round->index;
    size_t kept = 0;
    for (size_t i = 0; i < round->fixable_count; i++) {
        round->fixable[kept] = round->fixable[i];
        kept += round->gain[round->fixable[i]] > 0;
    }
    for (size_t i = 0; i < kept; i++) {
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
            gain += round->same_gain ? round->same_gain
                                     : round->gain[round->index->sorted[rank] + dot];
        round->marked[word] = bits;
    }
    return gain;
}

static inline int spoils_more_than(const Round *round, size_t start, size_t end, int dot,
                                   int64_t allowed)
{
    const uint32_t *sorted = round->index->sorted;
    const int16_t *gain = round->gain + dot;
    for (size_t rank = start; rank < end && allowed >= 0; rank++)
        allowed += Py_MIN(gain[sorted[rank]], 0);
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
    for (size_t word = 0; word * 64 < index->size; word++) {
        while (round->marked[word]) {
            size_t rank = word * 64 + lowest_bit(round->marked[word]);
            size_t end = stretch_end(index, rank, length);
            int64_t gain = take_gain(round, rank, end, dot);
            int64_t surplus = Py_MIN(gain, most_gain) * good_weight - threshold;
            if (surplus < 0 || failed)
                continue;
            size_t start = stretch_start(index, rank, length);
            int is_undecided = spoils_more_than(round, start, end, dot, surplus / bad_weight);
            PyObject *position = PyLong_FromUnsignedLong(index->sorted[rank]);
            failed = !position || PyList_Append(lists[is_undecided], position) < 0;
            Py_XDECREF(position);
        }
    }
    PyObject *both = failed ? NULL : PyTuple_Pack(2, lists[0], lists[1]);
    Py_XDECREF(lists[0]);
    Py_XDECREF(lists[1]);
    return both;
}

static PyObject *round_apply(Round *round, PyObject *args)
{
    PyObject *starts;
    int length, dot;
    if (!PyArg_ParseTuple(args, "O!ii", &PyList_Type, &starts, &length, &dot) ||
        check_pass(round, length, dot) < 0)
        return NULL;
    const Index *index = round->index;
    uint8_t *levels = round->levels.buf;
    int64_t fixed = 0, spoiled = 0;
    for (Py_ssize_t i = 0; i < PyList_GET_SIZE(starts); i++) {
        size_t start = PyLong_AsSize_t(PyList_GET_ITEM(starts, i));
        if (start >= index->size)
            return PyErr_Format(PyExc_ValueError, "a start lies outside the text");
        size_t end = stretch_end(index, index->rank[start], length);
        for (size_t rank = stretch_start(index, index->rank[start], length); rank < end; rank++) {
            size_t gap = index->sorted[rank] + dot;
            int gain = round->gain[gap];
            if (gain && levels[gap] < round->level) {
                levels[gap] = (uint8_t)round->level;
                fixed += Py_MAX(gain, 0);
                spoiled -= Py_MIN(gain, 0);
                round->gain[gap] = 0;
            }
        }
    }
    int64_t found = round->level & 1 ? fixed : -spoiled;
    round->good += found;
    round->missed -= found;
    round->bad += round->level & 1 ? spoiled : -fixed;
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
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "patgen.kernel._passes.Round",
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
