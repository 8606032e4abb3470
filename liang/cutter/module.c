/* The cutter as a Python type. Each call gets the cuts, and builds its result on them. */
#include "cutter.h"
#include <structmember.h>

static PyObject *trie_type, *part_trie_type;

/* ---- One word */

typedef struct {
    Stretch stretch;
    int length; /* 0 for a word that is too long to cut */
    uint32_t seen;
    PyObject *asked; /* the cuts, if Python gave them; otherwise the marks hold them */
    uint16_t symbols[MAX_WORD];
    uint8_t marks[MAX_WORD + SPARE_MARKS];
    int32_t sums[MAX_WORD + 1];
} Word;

static inline int is_string(PyObject *text)
{
    if (PyUnicode_Check(text))
        return PyUnicode_READY(text) == 0;
    PyErr_Format(PyExc_TypeError, "a str is needed, not %.100s", Py_TYPE(text)->tp_name);
    return 0;
}

static int has_count(Py_ssize_t given, Py_ssize_t needed)
{
    if (given != needed)
        PyErr_Format(PyExc_TypeError, "it takes %zd arguments, not %zd", needed, given);
    return given == needed;
}

/* Each takes in those before it, but for the last. For the first, the result is always in the
 * marks. */
typedef enum { PLAIN_CUTS, RESPELLED_CUTS, WITH_JOINTS, UNREVISED } Wanted;

/* 1 if the marks hold the cuts, and 0 if only Python can cut it. */
static int cut_here(Cutter *cutter, PyObject *text, Wanted wanted, Word *word)
{
    if (!is_string(text))
        return -1;
    int kind = PyUnicode_KIND(text);
    const void *data = PyUnicode_DATA(text);
    int length = PyUnicode_GET_LENGTH(text) > MAX_WORD ? 0 : (int)PyUnicode_GET_LENGTH(text);
    word->length = length;
    word->asked = NULL;
    word->stretch = (Stretch){
        .cutter = cutter,
        .trie = trie_for(cutter->trie, length),
        .table = &cutter->word_table,
        .kind = kind,
        .data = data,
        .keeps_readable = cutter->keeps_readable,
        .wants_respelled = wanted == RESPELLED_CUTS || wanted == WITH_JOINTS,
        .wants_joints = wanted >= WITH_JOINTS || cutter->joints_only,
        .leaves_respelling = wanted == UNREVISED,
        .symbols = word->symbols,
        .marks = word->marks,
        .sums = word->sums,
    };
    uint32_t seen = 0;
    for (int at = 0; at < length; at++) {
        const Character *character =
            look_up(cutter, &cutter->word_table, PyUnicode_READ(kind, data, at));
        if (!character)
            return -1;
        seen |= character->classes;
        word->symbols[at] = character->symbol;
    }
    for (int at = 0; at < length; at += SPARE_MARKS)
        memset(word->marks + at, 0, SPARE_MARKS);
    word->seen = seen;
    return !length || cut_word(&word->stretch, (Span){0, length, seen});
}

static PyObject *cuts_of(const Word *word)
{
    PyObject *cuts = PyList_New(0);
    if (cuts && append_cuts(cuts, &word->stretch, (Span){0, word->length, 0}, 0) < 0)
        Py_CLEAR(cuts);
    return cuts;
}

PyObject *revised_cuts(Cutter *cutter, PyObject *text)
{
    Word word;
    int is_cut = cutter->ask_revised ? cut_here(cutter, text, UNREVISED, &word) : 0;
    if (is_cut <= 0)
        return is_cut ? NULL : PyObject_CallOneArg(cutter->ask_word, text);
    return PyObject_CallFunction(cutter->ask_revised, "ON", text, cuts_of(&word));
}

static int cut(Cutter *cutter, PyObject *text, Wanted wanted, Word *word)
{
    int is_cut = cut_here(cutter, text, wanted, word);
    if (is_cut)
        return Py_MIN(is_cut, 0);
    if (!(word->asked = revised_cuts(cutter, text)))
        return -1;
    if (wanted >= RESPELLED_CUTS)
        return 0;
    int result = mark_plain(word->asked, word->marks, word->length);
    Py_CLEAR(word->asked);
    return result;
}

static PyObject *cutter_positions(Cutter *cutter, PyObject *text)
{
    Word word;
    return cut(cutter, text, PLAIN_CUTS, &word) < 0 ? NULL : positions_of(word.marks, word.length);
}

static PyObject *cutter_split(Cutter *cutter, PyObject *text)
{
    Word word;
    return cut(cutter, text, PLAIN_CUTS, &word) < 0 ? NULL
                                                    : pieces_of(text, word.marks, word.length);
}

static PyObject *cutter_cuts(Cutter *cutter, PyObject *text)
{
    Word word;
    if (cut(cutter, text, WITH_JOINTS, &word) < 0)
        return NULL;
    return word.asked ? word.asked : cuts_of(&word);
}

static PyObject *cutter_breaks(Cutter *cutter, PyObject *text)
{
    Word word;
    if (cut(cutter, text, WITH_JOINTS, &word) < 0)
        return NULL;
    PyObject *breaks =
        word.asked ? asked_breaks(text, word.asked) : breaks_of(text, &word.stretch, word.length);
    Py_XDECREF(word.asked);
    return breaks;
}

static PyObject *cutter_best(Cutter *cutter, PyObject *text)
{
    Word word;
    if (cut(cutter, text, WITH_JOINTS, &word) < 0)
        return NULL;
    if (!word.asked)
        return best_of(text, &word.stretch, word.length);
    PyObject *best = PyObject_CallFunctionObjArgs(cutter->choose_best, text, word.asked, NULL);
    Py_DECREF(word.asked);
    return best;
}

static PyObject *cutter_fit(Cutter *cutter, PyObject *const *args, Py_ssize_t count)
{
    Word word;
    int is_cut = has_count(count, 2) ? cut_here(cutter, args[0], WITH_JOINTS, &word) : -1;
    if (is_cut < 0)
        return NULL;
    if (!is_cut || word.seen & (NOT_LETTER | UNEVEN) ||
        !(PyLong_Check(args[1]) || PyFloat_Check(args[1])))
        return PyObject_CallFunctionObjArgs(cutter->ask_fit, cutter, args[0], args[1], NULL);
    double width = PyLong_Check(args[1]) ? PyLong_AsDouble(args[1]) : PyFloat_AS_DOUBLE(args[1]);
    if (width == -1 && PyErr_Occurred())
        return NULL;
    int gap = (width >= word.length ? word.length : width >= 1 ? (int)width : 0) - 1;
    while (gap > 0 && !(word.marks[gap] & 1))
        gap--;
    return break_at(args[0], &word.stretch, word.length, gap);
}

static PyObject *cutter_show(Cutter *cutter, PyObject *const *args, Py_ssize_t count)
{
    Word word;
    if (!has_count(count, 2) || !is_string(args[1]) ||
        cut(cutter, args[0], RESPELLED_CUTS, &word) < 0)
        return NULL;
    PyObject *shown = word.asked    ? asked_shown(args[0], word.asked, args[1])
                      : word.length ? with_hyphens(args[0], word.marks, args[1])
                                    : Py_NewRef(args[0]);
    Py_XDECREF(word.asked);
    return shown;
}

/* ---- Text */

/* `options` are the arguments `min_length` and `skip_capitalized`. */
static uint8_t *marks_of(Cutter *cutter, PyObject *text, PyObject *const *options, PyObject *cuts)
{
    Py_ssize_t min_length = is_string(text) ? PyNumber_AsSsize_t(options[0], NULL) : -1;
    int skip_capitalized = min_length == -1 && PyErr_Occurred() ? -1 : PyObject_IsTrue(options[1]);
    return skip_capitalized < 0 ? NULL : cut_text(cutter, text, min_length, skip_capitalized, cuts);
}

static PyObject *cutter_text_cuts(Cutter *cutter, PyObject *const *args, Py_ssize_t count)
{
    PyObject *cuts = has_count(count, 3) ? PyList_New(0) : NULL;
    uint8_t *marks = cuts ? marks_of(cutter, args[0], args + 1, cuts) : NULL;
    if (!marks)
        Py_CLEAR(cuts);
    PyMem_Free(marks);
    return cuts;
}

static PyObject *cutter_hyphenate(Cutter *cutter, PyObject *const *args, Py_ssize_t count)
{
    if (!has_count(count, 4) || !is_string(args[1]))
        return NULL;
    uint8_t *marks = marks_of(cutter, args[0], args + 2, NULL);
    PyObject *result = marks ? with_hyphens(args[0], marks, args[1]) : NULL;
    PyMem_Free(marks);
    return result;
}

static PyObject *joined(PyObject *strings)
{
    PyObject *nothing = strings ? PyUnicode_New(0, 0) : NULL;
    PyObject *text = nothing ? PyUnicode_Join(nothing, strings) : NULL;
    Py_XDECREF(nothing);
    return text;
}

/* Carries the marks of what is seen over to the sources. Both are tuples of strings. */
static PyObject *woven(PyObject *sources, PyObject *seen, const uint8_t *marks, PyObject *hyphen)
{
    PyObject *source = joined(sources);
    if (!source)
        return NULL;
    uint8_t *carried = PyMem_Calloc(PyUnicode_GET_LENGTH(source) + 1, 1), *to = carried;
    for (Py_ssize_t i = 0; carried && i < PyTuple_GET_SIZE(seen); i++) {
        Py_ssize_t written = PyUnicode_GET_LENGTH(PyTuple_GET_ITEM(sources, i));
        Py_ssize_t read = PyUnicode_GET_LENGTH(PyTuple_GET_ITEM(seen, i));
        memcpy(to, marks, written == read ? read : written && read);
        to += written;
        marks += read;
    }
    PyObject *result = carried ? with_hyphens(source, carried, hyphen) : PyErr_NoMemory();
    PyMem_Free(carried);
    Py_DECREF(source);
    return result;
}

static PyObject *cutter_weave(Cutter *cutter, PyObject *const *args, Py_ssize_t count)
{
    if (!has_count(count, 5) || !is_string(args[2]))
        return NULL;
    PyObject *sources = PySequence_Tuple(args[0]);
    PyObject *seen = sources ? PySequence_Tuple(args[1]) : NULL, *text = joined(seen);
    PyObject *result = NULL;
    uint8_t *marks = NULL;
    if (text && PyTuple_GET_SIZE(sources) != PyTuple_GET_SIZE(seen))
        PyErr_SetString(PyExc_ValueError, "each source needs what is seen of it");
    else if (text && (marks = marks_of(cutter, text, args + 3, NULL)))
        result = woven(sources, seen, marks, args[2]);
    PyMem_Free(marks);
    Py_XDECREF(sources);
    Py_XDECREF(seen);
    Py_XDECREF(text);
    return result;
}

/* ---- The type */

static int has_strings(PyObject *tuple)
{
    for (Py_ssize_t i = 0; tuple && i < PyTuple_GET_SIZE(tuple); i++)
        if (!is_string(PyTuple_GET_ITEM(tuple, i)))
            return 0;
    return 1;
}

static int is_consistent(const Cutter *c)
{
    enum { MOST = 1 << 24 };
    if (Py_MIN(c->left, c->right) < 1 || Py_MIN(c->compound_left, c->compound_right) < 0 ||
        Py_MAX(Py_MAX(c->left, c->right), Py_MAX(c->compound_left, c->compound_right)) > MOST ||
        c->longest_chunk < 0 || c->longest_chunk > MOST || !c->compound_trie != !c->no_hyphen ||
        (c->tells_joints && c->trie->weighted && !c->trie->paired && !c->joint_trie) ||
        (c->joint_trie && c->joint_trie->paired) || (c->part_trie && !c->trie->weighted) ||
        (c->source_trie && (c->source_trie->weighted || !c->part_trie)) ||
        (c->joint_trie && !(c->joint_trie->weighted && c->trie->weighted)) ||
        (c->compound_trie && (c->compound_trie->weighted || c->trie->weighted)) ||
        PyTuple_GET_SIZE(c->exception_words) != PyTuple_GET_SIZE(c->exception_marks)) {
        PyErr_SetString(PyExc_ValueError, "the tables do not belong together");
        return 0;
    }
    return has_strings(c->exception_words) && has_strings(c->exception_marks) &&
           has_strings(c->no_hyphen);
}

#define FOR_EACH_OBJECT(c, DO)                                                                     \
    DO(c->words), DO(c->describe), DO(c->ask_word), DO(c->ask_text_word), DO(c->is_address),       \
        DO(c->trie), DO(c->compound_trie), DO(c->exception_words), DO(c->exception_marks),         \
        DO(c->no_hyphen), DO(c->curve), DO(c->joint_trie), DO(c->choose_best), DO(c->ask_fit),     \
        DO(c->ask_revised), DO(c->part_trie), DO(c->source_trie)

static PyObject *cutter_new(PyTypeObject *type, PyObject *args, PyObject *keywords)
{
    static char *names[] = {"words",
                            "describe",
                            "ask_word",
                            "ask_text_word",
                            "is_address",
                            "choose_best",
                            "ask_fit",
                            "longest_chunk",
                            "trie",
                            "left",
                            "right",
                            "keeps_readable",
                            "exception_words",
                            "exception_marks",
                            "cutoff",
                            "bias",
                            "scale",
                            "curve",
                            "compound_trie",
                            "compound_left",
                            "compound_right",
                            "no_hyphen",
                            "needs_vowels",
                            "tells_joints",
                            "joints_only",
                            "joint_trie",
                            "joint_cutoff",
                            "ask_revised",
                            "part_trie",
                            "source_trie",
                            "worth",
                            NULL};
    Cutter *c = (Cutter *)type->tp_alloc(type, 0);
    if (!c)
        return NULL;
    const char *worth = NULL;
    Py_ssize_t worth_size = 0;
    table_start(&c->word_table, 0);
    table_start(&c->text_table, 1);
    int is_parsed = PyArg_ParseTupleAndKeywords(
        args, keywords, "OOOOOOOiO!iipO!O!|iddSO!iiO!pppO!iOO!O!y#", names, &c->words, &c->describe,
        &c->ask_word, &c->ask_text_word, &c->is_address, &c->choose_best, &c->ask_fit,
        &c->longest_chunk, trie_type, &c->trie, &c->left, &c->right, &c->keeps_readable,
        &PyTuple_Type, &c->exception_words, &PyTuple_Type, &c->exception_marks, &c->cutoff,
        &c->bias, &c->scale, &c->curve, trie_type, &c->compound_trie, &c->compound_left,
        &c->compound_right, &PyTuple_Type, &c->no_hyphen, &c->needs_vowels, &c->tells_joints,
        &c->joints_only, trie_type, &c->joint_trie, &c->joint_cutoff, &c->ask_revised,
        part_trie_type, &c->part_trie, trie_type, &c->source_trie, &worth, &worth_size);
    if (is_parsed && worth_size == sizeof c->worth)
        memcpy(c->worth, worth, sizeof c->worth);
    FOR_EACH_OBJECT(c, Py_XINCREF);
    if (!is_parsed || !is_consistent(c)) {
        Py_DECREF(c);
        return NULL;
    }
    c->edge = trie_symbol(first_trie(c, c->trie), '.');
    c->second_edge = second_trie(c) ? trie_symbol(second_trie(c), '.') : 0;
    c->weight_edge = trie_symbol(c->trie, '.');
    filter_exceptions(c);
    return (PyObject *)c;
}

/* Nothing that it holds refers back to it, so it needs no help from the collector. */
static void cutter_free(Cutter *c)
{
    for (int i = 0; i < KEPT_CONFIDENCES; i++)
        Py_XDECREF(c->confidences[i]);
    table_free(&c->word_table);
    table_free(&c->text_table);
    FOR_EACH_OBJECT(c, Py_XDECREF);
    Py_TYPE(c)->tp_free(c);
}

#define METHOD(name, convention)                                                                   \
    {                                                                                              \
#name, (PyCFunction)(void (*)(void))cutter_##name, convention, NULL                        \
    }

static PyMethodDef methods[] = {
    METHOD(cuts, METH_O),
    METHOD(positions, METH_O),
    METHOD(split, METH_O),
    METHOD(breaks, METH_O),
    METHOD(best, METH_O),
    METHOD(fit, METH_FASTCALL),
    METHOD(show, METH_FASTCALL),
    METHOD(text_cuts, METH_FASTCALL),
    METHOD(hyphenate, METH_FASTCALL),
    METHOD(weave, METH_FASTCALL),
    {NULL},
};

static PyMemberDef members[] = {
    {"words", T_OBJECT_EX, offsetof(Cutter, words), READONLY, NULL},
    {NULL},
};

static PyTypeObject CutterType = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "liang.cutter._loop.Cutter",
    .tp_basicsize = sizeof(Cutter),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = cutter_new,
    .tp_dealloc = (destructor)cutter_free,
    .tp_methods = methods,
    .tp_members = members,
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_loop", .m_size = -1};

PyMODINIT_FUNC PyInit__loop(void)
{
    PyObject *matcher = PyImport_ImportModule("liang.matcher._packed");
    trie_type = matcher ? PyObject_GetAttrString(matcher, "Trie") : NULL;
    part_trie_type = trie_type ? PyObject_GetAttrString(matcher, "PartTrie") : NULL;
    Py_XDECREF(matcher);
    PyObject *module = part_trie_type && results_start() == 0 ? PyModule_Create(&definition) : NULL;
    if (module && (PyModule_AddType(module, &CutterType) < 0 ||
                   PyModule_AddObjectRef(module, "Trie", trie_type) < 0))
        Py_CLEAR(module);
    return module;
}
