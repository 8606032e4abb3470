/* One pass of dual coordinate descent. `twin.py` documents the interface. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "../../../../liang/matcher/bits.h"

typedef struct {
    float pull, target, least, most, ridge;
} Row;

typedef struct {
    float weight, ease;
} Entry;

typedef struct {
    const int64_t *order, *row_starts;
    const int32_t *cells;
    const float *dense;
    Row *rows;
    Entry *table;
    float *trust;
    Py_ssize_t turns, width;
} Problem;

static void move_row(const Problem *p, int64_t number)
{
    const int32_t *first = p->cells + p->row_starts[number];
    const int32_t *end = p->cells + p->row_starts[number + 1];
    const float *values = p->dense + number * p->width;
    Row *row = &p->rows[number];
    double total = 0, ease = 0;
    for (const int32_t *cell = first; cell < end; cell++) {
        total += p->table[*cell].weight;
        ease += p->table[*cell].ease;
    }
    for (Py_ssize_t k = 0; k < p->width; k++) {
        total += (double)values[k] * p->trust[k];
        ease += (double)values[k] * values[k];
    }
    double pull = row->pull;
    double wanted = pull - (total - row->target + row->ridge * pull) / (ease + row->ridge);
    row->pull = (float)Py_MIN(Py_MAX(wanted, row->least), row->most);
    double step = row->pull - pull;
    if (step == 0)
        return;
    for (const int32_t *cell = first; cell < end; cell++)
        p->table[*cell].weight = (float)(p->table[*cell].weight + step * p->table[*cell].ease);
    for (Py_ssize_t k = 0; k < p->width; k++)
        p->trust[k] = (float)(p->trust[k] + step * values[k]);
}

/* Rows come in any order, so each is fetched ahead in three steps. */
static void move_rows(const Problem *p)
{
    for (Py_ssize_t turn = 0; turn < p->turns; turn++) {
        if (turn + 8 < p->turns) {
            int64_t next = p->order[turn + 2], later = p->order[turn + 5];
            PREFETCH(p->row_starts + p->order[turn + 8]);
            PREFETCH(p->rows + later);
            PREFETCH(p->dense + later * p->width);
            for (int64_t at = p->row_starts[later]; at < p->row_starts[later + 1] + 15; at += 16)
                PREFETCH(p->cells + Py_MIN(at, p->row_starts[later + 1]));
            for (int64_t at = p->row_starts[next]; at < p->row_starts[next + 1]; at++)
                PREFETCH(p->table + p->cells[at]);
        }
        move_row(p, p->order[turn]);
    }
}

enum { ORDER, ROW_STARTS, CELLS, DENSE, ROWS, TABLE, TRUST, ARRAYS };

static int is_consistent(const Problem *p, const Py_buffer *arrays)
{
    Py_ssize_t rows = arrays[ROWS].len / sizeof(Row), cells = arrays[CELLS].len / sizeof(int32_t);
    uint64_t entries = arrays[TABLE].len / sizeof(Entry);
    if (arrays[ROW_STARTS].len != (rows + 1) * 8 || arrays[DENSE].len != rows * p->width * 4)
        return 0;
    int fault = p->row_starts[0] != 0 || p->row_starts[rows] != cells;
    for (Py_ssize_t i = 0; i < rows; i++)
        fault |= p->row_starts[i] > p->row_starts[i + 1];
    for (Py_ssize_t i = 0; i < p->turns; i++)
        fault |= p->order[i] < 0 || p->order[i] >= rows;
    uint32_t highest = 0;
    for (Py_ssize_t i = 0; i < cells; i++)
        highest = Py_MAX(highest, (uint32_t)p->cells[i]);
    return !fault && highest <= INT32_MAX && (!cells || highest < entries);
}

static PyObject *sweep(PyObject *module, PyObject *args)
{
    Py_buffer a[ARRAYS];
    (void)module;
    if (!PyArg_ParseTuple(args, "y*y*y*y*w*w*w*", a + ORDER, a + ROW_STARTS, a + CELLS, a + DENSE,
                          a + ROWS, a + TABLE, a + TRUST))
        return NULL;
    Problem problem = {a[ORDER].buf, a[ROW_STARTS].buf, a[CELLS].buf,
                       a[DENSE].buf, a[ROWS].buf,       a[TABLE].buf,
                       a[TRUST].buf, a[ORDER].len / 8,  a[TRUST].len / 4};
    PyThreadState *thread = PyEval_SaveThread();
    int is_sound = is_consistent(&problem, a);
    if (is_sound)
        move_rows(&problem);
    PyEval_RestoreThread(thread);
    for (int i = 0; i < ARRAYS; i++)
        PyBuffer_Release(&a[i]);
    if (!is_sound)
        return PyErr_Format(PyExc_ValueError, "the arrays do not belong together");
    Py_RETURN_NONE;
}

static PyMethodDef functions[] = {{"sweep", sweep, METH_VARARGS, NULL}, {NULL}};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_sweep", .m_size = -1,
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__sweep(void) { return PyModule_Create(&definition); }
