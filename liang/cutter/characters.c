/* The table of characters. Python describes each one when it is first met. */
#include "cutter.h"

#define PER_PAGE 256
#define AS_NAME(class, name) #name,

static Character unknown_page[PER_PAGE];

void table_start(Table *table, int in_text)
{
    table->in_text = in_text;
    for (int page = 0; page < PAGES; page++)
        table->pages[page] = unknown_page;
}

void table_free(Table *table)
{
    for (int page = 0; page < PAGES; page++)
        if (table->pages[page] != unknown_page)
            PyMem_Free(table->pages[page]);
}

static uint32_t classes_named(PyObject *names)
{
    static const char *known[] = {CLASSES(AS_NAME)};
    uint32_t classes = KNOWN;
    for (Py_ssize_t i = 0; i < PyList_GET_SIZE(names); i++) {
        PyObject *name = PyList_GET_ITEM(names, i);
        int number = PyUnicode_Check(name) ? 0 : CLASS_COUNT;
        while (number < CLASS_COUNT && PyUnicode_CompareWithASCIIString(name, known[number]))
            number++;
        if (number == CLASS_COUNT) {
            PyErr_Format(PyExc_ValueError, "there is no class of characters %R", name);
            return 0;
        }
        classes |= 1u << number;
    }
    return classes;
}

static int describe(Cutter *cutter, int in_text, Py_UCS4 code, Character *character)
{
    PyObject *names, *fields = PyObject_CallFunction(cutter->describe, "Ci", (int)code, in_text);
    int folded, matched, key, steps, combining_class;
    if (fields && !PyTuple_Check(fields))
        PyErr_SetString(PyExc_TypeError, "a character is described by a tuple");
    else if (fields && PyArg_ParseTuple(fields, "O!CCCii", &PyList_Type, &names, &folded, &matched,
                                        &key, &steps, &combining_class))
        *character = (Character){
            .classes = classes_named(names),
            .symbol = trie_symbol(first_trie(cutter, cutter->trie), matched),
            .second_symbol = second_trie(cutter) ? trie_symbol(second_trie(cutter), matched) : 0,
            .weight_symbol = trie_symbol(cutter->trie, matched),
            .part_letter = cutter->part_trie ? part_letter(cutter->part_trie, matched) : 0,
            .folded = folded,
            .key = key,
            .cluster_steps = steps & 0xFFFFFF,
            .combining_class = combining_class & 0xFF,
        };
    Py_XDECREF(fields);
    return character->classes ? 0 : -1;
}

const Character *table_learn(Cutter *cutter, Table *table, Py_UCS4 code)
{
    Character described = {0};
    if (describe(cutter, table->in_text, code, &described) < 0)
        return NULL;
    /* While Python ran, another thread may have got here first, and be reading the entry. */
    Character **page = &table->pages[code >> 8];
    if (*page == unknown_page) {
        Character *fresh = PyMem_Calloc(PER_PAGE, sizeof *fresh);
        if (!fresh)
            return (Character *)PyErr_NoMemory();
        *page = fresh;
    }
    Character *character = &(*page)[code & 0xFF];
    if (!character->classes)
        *character = described;
    return character;
}
