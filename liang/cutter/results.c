/* From marks to what a call returns. `asked` is the list of cuts that Python gave for a word. */
#include "cutter.h"
#include <math.h>
#include <structmember.h>

#define GATHER (PY_LITTLE_ENDIAN ? 0x0102040810204080u : 0x8040201008040201u)

#define MOST_FIELDS 8

/* A class with slots, whose objects are made without its `__init__`. */
typedef struct {
    PyTypeObject *type;
    int count;
    Py_ssize_t offsets[MOST_FIELDS];
} Record;

static Record cut_record, break_record;
static PyObject *marked, *empty, *names[4];
enum { IS_PLAIN, SHIFTED, APPLIED_TO, POSITION };

static int find_record(Record *record, PyObject *module, const char *name,
                       const char *const *fields)
{
    PyObject *type = PyObject_GetAttrString(module, name);
    record->type = (PyTypeObject *)type;
    for (record->count = 0; type && fields[record->count]; record->count++) {
        PyObject *slot = PyObject_GetAttrString(type, fields[record->count]);
        if (slot && Py_IS_TYPE(slot, &PyMemberDescr_Type))
            record->offsets[record->count] = ((PyMemberDescrObject *)slot)->d_member->offset;
        else
            type = PyErr_Format(PyExc_TypeError, "%s has no slot %s", name, fields[record->count]);
        Py_XDECREF(slot);
    }
    return type != NULL;
}

int results_start(void)
{
    static const char *const of_cut[] = {"position", "start",      "end",   "before", "after",
                                         "level",    "confidence", "joint", NULL};
    static const char *const of_break[] = {"position",   "before", "after",
                                           "confidence", "joint",  NULL};
    static const char *const used[] = {"is_plain", "shifted", "applied_to", "position"};
    PyObject *module = PyImport_ImportModule("liang.model.breaks");
    int is_ready = module && find_record(&cut_record, module, "Cut", of_cut) &&
                   find_record(&break_record, module, "Break", of_break) &&
                   (marked = PyObject_GetAttrString(module, "marked")) &&
                   (empty = PyUnicode_New(0, 0));
    Py_XDECREF(module);
    for (size_t i = 0; is_ready && i < Py_ARRAY_LENGTH(used); i++)
        is_ready = (names[i] = PyUnicode_InternFromString(used[i])) != NULL;
    return is_ready ? 0 : -1;
}

/* Takes over the values, which may be NULL. */
static inline PyObject *new_record(const Record *record, PyObject **values)
{
    PyObject *made = record->type->tp_alloc(record->type, 0);
    int failed = !made;
    for (int i = 0; i < record->count; i++) {
        failed |= !values[i];
        if (made)
            *(PyObject **)((char *)made + record->offsets[i]) = values[i];
        else
            Py_XDECREF(values[i]);
    }
    if (failed)
        Py_CLEAR(made);
    return made;
}

/* Takes over the item, which may be NULL. */
static void set_item(PyObject **list, int index, PyObject *item)
{
    if (item)
        PyList_SET_ITEM(*list, index, item);
    else
        Py_CLEAR(*list);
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

static int has_confidence(const Stretch *s, int gap)
{
    return s->trie->weighted && LEVEL_OF(s->marks[gap]) != EXCEPTION_LEVEL;
}

/* As `Weights.confidence`. The reference is borrowed. */
static PyObject *confidence(const Stretch *s, int gap)
{
    Cutter *cutter = s->cutter;
    int32_t sum = sum_at(s, gap);
    uint32_t place = (uint32_t)sum % KEPT_CONFIDENCES;
    if (!cutter->confidences[place] || cutter->their_sums[place] != sum) {
        double against = -along(cutter->curve, (sum + cutter->bias) / cutter->scale);
        Py_XSETREF(cutter->confidences[place],
                   PyFloat_FromDouble(1 / (1 + pow(2.718281828459045, Py_MIN(against, 700)))));
        cutter->their_sums[place] = sum;
    }
    return cutter->confidences[place];
}

static PyObject *confidence_at(const Stretch *s, int gap)
{
    return Py_XNewRef(has_confidence(s, gap) ? confidence(s, gap) : Py_None);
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
        PyObject *cut = new_record(&cut_record, values);
        int failed = !cut || PyList_Append(cuts, cut) < 0;
        Py_XDECREF(cut);
        if (failed)
            return -1;
    }
    return 0;
}

/* None for gap 0. */
PyObject *break_at(PyObject *word, const Stretch *s, int length, int gap)
{
    if (gap <= 0)
        return Py_NewRef(Py_None);
    PyObject *values[] = {PyLong_FromLong(gap), PyUnicode_Substring(word, 0, gap),
                          PyUnicode_Substring(word, gap, length), confidence_at(s, gap),
                          joint_at(s, gap)};
    return new_record(&break_record, values);
}

PyObject *breaks_of(PyObject *word, const Stretch *s, int length)
{
    uint16_t gaps[MAX_WORD];
    int count = gaps_of(s->marks, length, gaps);
    PyObject *breaks = PyList_New(count);
    for (int i = 0; breaks && i < count; i++)
        set_item(&breaks, i, break_at(word, s, length, gaps[i]));
    return breaks;
}

/* As words/best.py. */
PyObject *best_of(PyObject *word, const Stretch *s, int length)
{
    uint16_t gaps[MAX_WORD];
    int count = gaps_of(s->marks, length, gaps), best = 0;
    double highest = 0;
    for (int i = 0; i < count; i++) {
        int gap = gaps[i], mark = s->marks[gap];
        PyObject *chance = has_confidence(s, gap) ? confidence(s, gap) : Py_None;
        if (!chance)
            return NULL;
        double merit =
            chance != Py_None ? PyFloat_AS_DOUBLE(chance) : 4 * (LEVEL_OF(mark) == EXCEPTION_LEVEL);
        merit += 2 * (s->cutter->tells_joints && mark & JOINT);
        best = merit >= highest ? gap : best;
        highest = Py_MAX(merit, highest);
    }
    return break_at(word, s, length, best);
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
        PyObject *item = cut ? PyObject_CallMethodOneArg(cut, names[method], argument) : NULL;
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
        PyObject *is_plain = cut ? PyObject_GetAttr(cut, names[IS_PLAIN]) : NULL;
        PyObject *position = is_plain == Py_True ? PyObject_GetAttr(cut, names[POSITION]) : NULL;
        Py_ssize_t gap = position ? PyLong_AsSsize_t(position) : 0;
        if (0 < gap && gap < length)
            marks[gap] = 1;
        Py_XDECREF(is_plain);
        Py_XDECREF(position);
    }
    return PyErr_Occurred() ? -1 : 0;
}
