/* From marks to what a call returns. `asked` is the list of cuts that Python gave for a word. */
#include "cutter.h"
#include <math.h>

#define GATHER (PY_LITTLE_ENDIAN ? 0x0102040810204080u : 0x8040201008040201u)

enum { CUT_FIELDS = 8, BREAK_FIELDS = 5 };

static PyObject *cut_type, *break_type, *marked, *empty, *no_arguments;
static PyObject *cut_fields[CUT_FIELDS], *break_fields[BREAK_FIELDS];
static PyObject *cut_methods[3];
enum { IS_PLAIN, SHIFTED, APPLIED_TO };
static PyObject *cut_slots[CUT_FIELDS]; /* the descriptors, which are quicker than the names */

static int intern_all(PyObject **fields, const char *const *names, int count)
{
    for (int i = 0; i < count; i++)
        if (!(fields[i] = PyUnicode_InternFromString(names[i])))
            return 0;
    return 1;
}

int results_start(void)
{
    static const char *const of_cut[] = {"position", "start", "end",        "before",
                                         "after",    "level", "confidence", "joint"};
    static const char *const of_break[] = {"position", "before", "after", "confidence", "joint"};
    static const char *const methods[] = {"is_plain", "shifted", "applied_to"};
    PyObject *module = PyImport_ImportModule("liang.model.breaks");
    int is_ready =
        module && (cut_type = PyObject_GetAttrString(module, "Cut")) &&
        (break_type = PyObject_GetAttrString(module, "Break")) &&
        (marked = PyObject_GetAttrString(module, "marked")) && (empty = PyUnicode_New(0, 0)) &&
        (no_arguments = PyTuple_New(0)) && intern_all(cut_fields, of_cut, CUT_FIELDS) &&
        intern_all(break_fields, of_break, BREAK_FIELDS) && intern_all(cut_methods, methods, 3);
    Py_XDECREF(module);
    for (int i = 0; is_ready && i < CUT_FIELDS; i++)
        is_ready = (cut_slots[i] = PyObject_GetAttr(cut_type, cut_fields[i])) != NULL;
    return is_ready ? 0 : -1;
}

static inline int set_field(PyObject *record, PyObject *field, PyObject *value)
{
    descrsetfunc set_slot = Py_TYPE(field)->tp_descr_set;
    return set_slot ? set_slot(field, record, value)
                    : PyObject_GenericSetAttr(record, field, value);
}

/* Appends a dataclass, made without its `__init__`. Takes over the values, which may be NULL. */
static int append_record(PyObject *list, PyObject *type, PyObject **fields, PyObject **values,
                         int count)
{
    int failed = 0;
    for (int i = 0; i < count; i++)
        failed |= !values[i];
    PyObject *record =
        failed ? NULL : PyBaseObject_Type.tp_new((PyTypeObject *)type, no_arguments, NULL);
    failed = !record;
    for (int i = 0; i < count; i++) {
        failed = failed || set_field(record, fields[i], values[i]) < 0;
        Py_XDECREF(values[i]);
    }
    failed = failed || PyList_Append(list, record) < 0;
    Py_XDECREF(record);
    return -failed;
}

static double along(PyObject *curve, double x)
{
    struct {
        double x, y;
    } ends[2];
    Py_ssize_t count = curve ? PyBytes_GET_SIZE(curve) / sizeof *ends : 0, end = 0;
    if (count < 2)
        return x;
    do
        memcpy(ends, PyBytes_AS_STRING(curve) + end++ * sizeof *ends, sizeof ends);
    while (end < count - 1 && ends[1].x <= x);
    return ends[0].y + (x - ends[0].x) * (ends[1].y - ends[0].y) / (ends[1].x - ends[0].x);
}

/* As `Weights.confidence`. */
static PyObject *confidence_at(const Stretch *s, int gap)
{
    const Cutter *cutter = s->cutter;
    if (!cutter->trie->weighted || LEVEL_OF(s->marks[gap]) == EXCEPTION_LEVEL)
        return Py_NewRef(Py_None);
    double against = -along(cutter->curve, (s->sums[gap] + cutter->bias) / cutter->scale);
    return PyFloat_FromDouble(1 / (1 + pow(2.718281828459045, Py_MIN(against, 700))));
}

static PyObject *joint_at(const Stretch *s, int gap)
{
    return s->cutter->tells_joints ? PyBool_FromLong(s->marks[gap] & JOINT) : Py_NewRef(Py_None);
}

/* Lists the gaps that break. A multiplication gathers the low bits of eight marks into a byte. */
static inline int gaps_of(const uint8_t *marks, int length, uint16_t *gaps)
{
    int count = 0;
    for (int first = 0; first < length; first += SPARE_MARKS) {
        uint64_t bits = 0;
        for (int at = 0; at < SPARE_MARKS; at += 8) {
            uint64_t eight;
            memcpy(&eight, marks + first + at, 8);
            bits |= (eight & 0x0101010101010101u) * GATHER >> 56 << at;
        }
        for (bits &= ((uint64_t)1 << Py_MIN(length - first, SPARE_MARKS)) - 1; bits;
             bits &= bits - 1)
            gaps[count++] = (uint16_t)(first + lowest_bit(bits));
    }
    return count;
}

int append_cuts(PyObject *cuts, const Stretch *s, Span word, Py_ssize_t offset)
{
    uint16_t gaps[MAX_WORD];
    int count = gaps_of(s->marks + word.start, word.end - word.start, gaps);
    for (int i = 0; i < count; i++) {
        int gap = word.start + gaps[i], level = LEVEL_OF(s->marks[gap]);
        level = s->cutter->trie->weighted && level != EXCEPTION_LEVEL ? 0 : level;
        PyObject *position = PyLong_FromSsize_t(offset + gap);
        PyObject *values[] = {
            position,         Py_XNewRef(position),   Py_XNewRef(position),  Py_NewRef(empty),
            Py_NewRef(empty), PyLong_FromLong(level), confidence_at(s, gap), joint_at(s, gap)};
        if (append_record(cuts, cut_type, cut_slots, values, CUT_FIELDS) < 0)
            return -1;
    }
    return 0;
}

PyObject *breaks_of(PyObject *word, const Stretch *s, int length)
{
    uint16_t gaps[MAX_WORD];
    int count = gaps_of(s->marks, length, gaps);
    int tells = s->cutter->tells_joints; /* otherwise the class's own None serves */
    PyObject *breaks = PyList_New(0);
    for (int i = 0; breaks && i < count; i++) {
        PyObject *values[] = {PyLong_FromLong(gaps[i]), PyUnicode_Substring(word, 0, gaps[i]),
                              PyUnicode_Substring(word, gaps[i], length), confidence_at(s, gaps[i]),
                              tells ? joint_at(s, gaps[i]) : NULL};
        if (append_record(breaks, break_type, break_fields, values, BREAK_FIELDS - !tells) < 0)
            Py_CLEAR(breaks);
    }
    return breaks;
}

/* Takes over the item, which may be NULL. */
static void set_item(PyObject **list, int index, PyObject *item)
{
    if (item)
        PyList_SET_ITEM(*list, index, item);
    else
        Py_CLEAR(*list);
}

PyObject *positions_of(const uint8_t *marks, int length)
{
    uint16_t gaps[MAX_WORD];
    int count = gaps_of(marks, length, gaps);
    PyObject *positions = PyList_New(count);
    for (int i = 0; positions && i < count; i++)
        set_item(&positions, i, PyLong_FromLong(gaps[i]));
    return positions;
}

PyObject *pieces_of(PyObject *word, const uint8_t *marks, int length)
{
    uint16_t gaps[MAX_WORD];
    int count = gaps_of(marks, length, gaps);
    PyObject *pieces = PyList_New(count + 1);
    for (int i = 0; pieces && i <= count; i++)
        set_item(&pieces, i,
                 PyUnicode_Substring(word, i ? gaps[i - 1] : 0,
                                     i < count ? gaps[i] : PyUnicode_GET_LENGTH(word)));
    return pieces;
}

/* A hyphen of one character is written at every gap, and written over where there is no break. */
static inline void insert(const void *text, const int from, void *result, const int to,
                          const uint8_t *marks, Py_ssize_t length, Py_UCS4 hyphen)
{
    for (Py_ssize_t at = 0, written = 0; at < length; at++) {
        PyUnicode_WRITE(to, result, written, hyphen);
        written += marks[at] & 1;
        PyUnicode_WRITE(to, result, written++, PyUnicode_READ(from, text, at));
    }
}

PyObject *with_hyphens(PyObject *text, const uint8_t *marks, PyObject *hyphen)
{
    Py_ssize_t length = PyUnicode_GET_LENGTH(text), size = PyUnicode_GET_LENGTH(hyphen), count = 0;
    for (Py_ssize_t at = 0; at < length; at++)
        count += marks[at] & 1;
    if (!count || !size)
        return PyUnicode_Substring(text, 0, length);
    if (size > (PY_SSIZE_T_MAX - length) / count)
        return PyErr_NoMemory();
    PyObject *result =
        PyUnicode_New(length + count * size,
                      Py_MAX(PyUnicode_MAX_CHAR_VALUE(text), PyUnicode_MAX_CHAR_VALUE(hyphen)));
    if (!result)
        return NULL;
    int from = PyUnicode_KIND(text), to = PyUnicode_KIND(result);
    const void *in = PyUnicode_DATA(text);
    void *out = PyUnicode_DATA(result);
    Py_UCS4 first = PyUnicode_READ_CHAR(hyphen, 0);
    if (size == 1 && to == PyUnicode_1BYTE_KIND)
        insert(in, PyUnicode_1BYTE_KIND, out, PyUnicode_1BYTE_KIND, marks, length, first);
    else if (size == 1 && to == PyUnicode_2BYTE_KIND && from == to)
        insert(in, PyUnicode_2BYTE_KIND, out, PyUnicode_2BYTE_KIND, marks, length, first);
    else
        for (Py_ssize_t at = 0, written = 0; at < length; at++) {
            for (Py_ssize_t i = 0; marks[at] & 1 && i < size; i++)
                PyUnicode_WRITE(to, out, written++, PyUnicode_READ_CHAR(hyphen, i));
            PyUnicode_WRITE(to, out, written++, PyUnicode_READ(from, in, at));
        }
    return result;
}

/* ---- The same from the cuts that Python gave */

/* Appends what a method gives for each cut. */
static int append_each(PyObject *list, PyObject *asked, int method, PyObject *argument)
{
    Py_ssize_t count = PyList_Size(asked);
    for (Py_ssize_t i = 0; i < count; i++) {
        PyObject *cut = PyList_GetItem(asked, i);
        PyObject *item = cut ? PyObject_CallMethodOneArg(cut, cut_methods[method], argument) : NULL;
        if (!item || PyList_Append(list, item) < 0)
            count = -1;
        Py_XDECREF(item);
    }
    return count < 0 ? -1 : 0;
}

int append_shifted(PyObject *cuts, PyObject *asked, Py_ssize_t offset)
{
    PyObject *number = PyLong_FromSsize_t(offset);
    int result = number ? append_each(cuts, asked, SHIFTED, number) : -1;
    Py_XDECREF(number);
    return result;
}

PyObject *asked_breaks(PyObject *word, PyObject *asked)
{
    PyObject *breaks = PyList_New(0);
    if (breaks && append_each(breaks, asked, APPLIED_TO, word) < 0)
        Py_CLEAR(breaks);
    return breaks;
}

PyObject *asked_shown(PyObject *word, PyObject *asked, PyObject *hyphen)
{
    return PyObject_CallFunctionObjArgs(marked, word, asked, hyphen, NULL);
}

int mark_plain(PyObject *asked, uint8_t *marks, Py_ssize_t length)
{
    Py_ssize_t count = PyList_Size(asked);
    memset(marks, 0, length);
    for (Py_ssize_t i = 0; i < count && !PyErr_Occurred(); i++) {
        PyObject *cut = PyList_GetItem(asked, i);
        PyObject *is_plain = cut ? PyObject_GetAttr(cut, cut_methods[IS_PLAIN]) : NULL;
        PyObject *position = is_plain == Py_True ? PyObject_GetAttr(cut, cut_fields[0]) : NULL;
        Py_ssize_t gap = position ? PyLong_AsSsize_t(position) : 0;
        if (0 < gap && gap < length)
            marks[gap] = 1;
        Py_XDECREF(is_plain);
        Py_XDECREF(position);
    }
    return PyErr_Occurred() ? -1 : 0;
}
