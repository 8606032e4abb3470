/* The trie as a Python type. `twin.py` documents the interface. */
#include "builder.h"
#include "parts.h"
#include <structmember.h>

static PyObject *trie_new(PyTypeObject *type, PyObject *args, PyObject *keywords)
{
    static char *names[] = {"patterns", "weights", "merge", "watched", NULL};
    PyObject *patterns, *watched;
    Py_buffer weights;
    int merge;
    if (!PyArg_ParseTupleAndKeywords(args, keywords, "O!z*pO!", names, &PyTuple_Type, &patterns,
                                     &weights, &merge, &PyTuple_Type, &watched))
        return NULL;
    Trie *trie = (Trie *)type->tp_alloc(type, 0);
    if (trie) {
        trie->weighted = weights.obj != NULL;
        Builder b = {trie, patterns, watched, weights.buf, weights.len / 4, .merge = merge};
        if (trie_build(&b) < 0)
            Py_CLEAR(trie);
    }
    PyBuffer_Release(&weights);
    return (PyObject *)trie;
}

static void trie_free(Trie *trie)
{
    void *arrays[] = {trie->block,
                      trie->slots_in_block ? NULL : trie->slots,
                      trie->block ? NULL : trie->pool,
                      trie->lengths,
                      trie->symbols,
                      trie->compact.places};
    for (size_t i = 0; i < Py_ARRAY_LENGTH(arrays); i++)
        PyMem_Free(arrays[i]);
    PyBuffer_Release(&trie->content);
    Py_XDECREF(trie->letters);
    Py_XDECREF(trie->watched);
    Py_XDECREF(trie->unfolded);
    Py_XDECREF(trie->alphabet);
    Py_TYPE(trie)->tp_free(trie);
}

static PyObject *list_of(const int32_t *numbers, Py_ssize_t count)
{
    PyObject *list = PyList_New(count);
    for (Py_ssize_t i = 0; list && i < count; i++) {
        PyObject *number = PyLong_FromLong(numbers[i]);
        if (number)
            PyList_SET_ITEM(list, i, number);
        else
            Py_CLEAR(list);
    }
    return list;
}

static PyObject *values_of(Trie *own, PyObject *text, int of_joints)
{
    Py_ssize_t count = PyUnicode_GetLength(text);
    if (count < 0)
        return NULL;
    const Trie *trie = trie_for(own, count);
    PyObject *values;
    uint16_t *symbols = PyMem_New(uint16_t, count + 1);
    uint32_t *outputs = PyMem_New(uint32_t, count + 1);
    void *gaps =
        PyMem_Calloc(count + 1 + ROW, trie->weighted ? sizeof(int32_t) + sizeof(int16_t) : 1);
    if (!symbols || !outputs || !gaps) {
        values = PyErr_NoMemory();
    } else {
        for (Py_ssize_t i = 0; i < count; i++)
            symbols[i] = trie_symbol(trie, PyUnicode_READ_CHAR(text, i));
        trie_walk(trie, symbols, count, outputs);
        if (trie->weighted) {
            int32_t *sums = gaps;
            int16_t *scratch = (int16_t *)(sums + count + 1) + SHORT_ROW;
            trie_sums(trie, (Walk){symbols, outputs, count, sums, scratch, of_joints});
            for (Py_ssize_t i = 0; trie->paired && i <= count; i++)
                sums[i] = of_joints ? JOINT_SUM(sums[i]) : BREAK_SUM(sums[i]);
            values = list_of(sums, count + 1);
        } else {
            trie_levels(trie, outputs, count, (uint8_t *)gaps + ROW);
            values = PyBytes_FromStringAndSize((char *)gaps + ROW, count + 1);
        }
    }
    PyMem_Free(symbols);
    PyMem_Free(outputs);
    PyMem_Free(gaps);
    return values;
}

static PyObject *trie_values(Trie *trie, PyObject *text) { return values_of(trie, text, 0); }

static PyObject *trie_joint_values(Trie *trie, PyObject *text)
{
    return trie->paired ? values_of(trie, text, 1)
                        : PyErr_Format(PyExc_ValueError, "this trie has no weights for joints");
}

static PyObject *trie_applied(Trie *trie, PyObject *text)
{
    Py_ssize_t count = PyUnicode_GetLength(text);
    if (count < 0)
        return NULL;
    if (!trie->lengths)
        return PyErr_Format(PyExc_ValueError, "this trie's outputs are merged");
    PyObject *lengths = PyBytes_FromStringAndSize(NULL, count);
    const Slot *state = trie->slots;
    for (Py_ssize_t i = 0; lengths && i < count; i++) {
        uint16_t symbol = trie_symbol(trie, PyUnicode_READ_CHAR(text, i));
        state = trie_step(trie->slots, state->links, symbol);
        PyBytes_AS_STRING(lengths)[i] = trie->lengths[state - trie->slots];
    }
    return lengths;
}

static PyMethodDef trie_methods[] = {
    {"values", (PyCFunction)trie_values, METH_O, NULL},
    {"applied", (PyCFunction)trie_applied, METH_O, NULL},
    {"joint_values", (PyCFunction)trie_joint_values, METH_O, NULL},
    {"from_nodes", (PyCFunction)trie_from_nodes, METH_VARARGS | METH_CLASS, NULL},
    {NULL},
};

static PyMemberDef trie_members[] = {
    {"alphabet", T_OBJECT_EX, offsetof(Trie, alphabet), READONLY, NULL},
    {"nbytes", T_PYSSIZET, offsetof(Trie, nbytes), READONLY, NULL},
    {NULL},
};

static PyTypeObject TrieType = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "liang.matcher._packed.Trie",
    .tp_basicsize = sizeof(Trie),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = trie_new,
    .tp_dealloc = (destructor)trie_free,
    .tp_methods = trie_methods,
    .tp_members = trie_members,
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_packed", .m_size = -1};

PyMODINIT_FUNC PyInit__packed(void)
{
    PyObject *module = PyModule_Create(&definition);
    if (module &&
        (PyModule_AddType(module, &TrieType) < 0 || PyModule_AddType(module, &PartTrieType) < 0))
        Py_CLEAR(module);
    return module;
}
