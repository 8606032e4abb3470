/* The scanner as a Python type, and its short cut for one word. */
#include "scanner.h"

static PyObject *scanner_positions(Scanner *scanner, PyObject *word)
{
    if (!PyUnicode_Check(word) || PyUnicode_GET_LENGTH(word) > MAX_PLAIN)
        Py_RETURN_NONE;
    int kind = PyUnicode_KIND(word), length = (int)PyUnicode_GET_LENGTH(word), count = 0;
    const void *data = PyUnicode_DATA(word);
    uint16_t classes[MAX_PLAIN];
    uint32_t outputs[MAX_PLAIN + 2];
    uint8_t scratch[ROW + MAX_PLAIN + 3], *levels = scratch + ROW, gaps[MAX_PLAIN];
    int32_t sums[MAX_PLAIN + 3];

    const Slot *slots = scanner->trie->slots, *state = trie_step(slots, slots->links, scanner->edge);
    uint32_t seen = outputs[0] = state->output;
    for (int i = 0; i < length; i++) {
        Character letter = look_up(scanner, PyUnicode_READ(kind, data, i));
        if (!((classes[i] = letter.class) & LETTER))
            Py_RETURN_NONE;
        state = trie_step(slots, state->links, letter.symbol);
        seen |= outputs[i + 1] = state->output;
    }
    seen |= outputs[length + 1] = trie_step(slots, state->links, scanner->edge)->output;
    if (seen & WATCHED)
        Py_RETURN_NONE;

    trie_breaks(scanner->trie, outputs, length + 2, scanner->cutoff, sums, levels);
    for (int gap = scanner->left; gap <= length - scanner->right; gap++) {
        gaps[count] = (uint8_t)gap;
        count += levels[gap + 1] & !(classes[gap] & HELD); /* + 1 for the edge mark */
    }
    PyObject *positions = PyList_New(count);
    for (int i = 0; positions && i < count; i++) /* small integers exist already: no failure */
        PyList_SET_ITEM(positions, i, PyLong_FromLong(gaps[i]));
    return positions;
}

static PyObject *scanner_new(PyTypeObject *type, PyObject *args, PyObject *keywords)
{
    static char *names[] = {"trie", "characters", "folded", "classes", "left", "right", "cutoff",
                            NULL};
    PyObject *characters, *folded, *classes;
    Trie *trie;
    int left, right, cutoff;
    if (!PyArg_ParseTupleAndKeywords(args, keywords, "O!UUO!iii", names, &TrieType, &trie,
                                     &characters, &folded, &PyList_Type, &classes, &left, &right,
                                     &cutoff))
        return NULL;
    Py_ssize_t count = PyUnicode_GET_LENGTH(characters);
    if (left < 1 || right < 1 || PyUnicode_GET_LENGTH(folded) != count ||
        PyList_GET_SIZE(classes) != count)
        return PyErr_Format(PyExc_ValueError, "the minima or the lengths are wrong");
    Scanner *scanner = (Scanner *)type->tp_alloc(type, 0);
    if (!scanner)
        return NULL;
    scanner->trie = (Trie *)Py_NewRef(trie);
    scanner->left = Py_MIN(left, MAX_PLAIN);
    scanner->right = Py_MIN(right, MAX_PLAIN);
    scanner->cutoff = cutoff;
    scanner->edge = trie_symbol(trie, '.');
    Py_UCS4 size = 0;
    for (Py_ssize_t i = 0; i < count; i++)
        size = Py_MAX(size, PyUnicode_READ_CHAR(characters, i) + 1);
    scanner->character_count = size;
    if (!(scanner->characters = PyMem_Calloc(size + 1, sizeof(Character))))
        PyErr_NoMemory();
    for (Py_ssize_t i = 0; i < count && !PyErr_Occurred(); i++)
        scanner->characters[PyUnicode_READ_CHAR(characters, i)] =
            (Character){(uint16_t)PyLong_AsSize_t(PyList_GET_ITEM(classes, i)),
                        trie_symbol(trie, PyUnicode_READ_CHAR(folded, i))};
    if (PyErr_Occurred())
        Py_CLEAR(scanner);
    return (PyObject *)scanner;
}

static void scanner_free(Scanner *scanner)
{
    Py_XDECREF(scanner->trie);
    PyMem_Free(scanner->characters);
    Py_TYPE(scanner)->tp_free(scanner);
}

static PyMethodDef scanner_methods[] = {
    {"positions", (PyCFunction)scanner_positions, METH_O, NULL},
    {"scan", (PyCFunction)scanner_scan, METH_VARARGS, NULL},
    {NULL},
};

PyTypeObject ScannerType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "liang.matcher._packed.Scanner",
    .tp_basicsize = sizeof(Scanner),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = scanner_new,
    .tp_dealloc = (destructor)scanner_free,
    .tp_methods = scanner_methods,
};
