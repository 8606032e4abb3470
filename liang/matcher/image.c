/* A built trie as bytes, to be mapped into memory in place of building it again.
 *
 * An image is made when the package is installed, and is trusted as the compiled code is. Its
 * header only tells whether it is whole, for this machine, and of these patterns.
 */
#include "packed.h"

#define IMAGE_MARK 0x6C690001u /* raise it when slots or outputs change their meaning */

typedef struct {
    uint32_t mark, key, slot_count, pool_size, symbols_size, letter_count, weighted, has_inner_edge;
} Header;

PyObject *trie_image(Trie *trie, PyObject *key)
{
    Header header = {IMAGE_MARK,         (uint32_t)PyLong_AsUnsignedLongMask(key),
                     trie->slot_count,   trie->pool_size,
                     trie->symbols_size, trie->letter_count,
                     trie->weighted,     trie->has_inner_edge};
    if (PyErr_Occurred())
        return NULL;
    if (trie->lengths)
        return PyErr_Format(PyExc_ValueError, "this trie's outputs are not merged");
    const void *parts[] = {&header, trie->slots, trie->pool, trie->symbols};
    size_t sizes[] = {sizeof header, header.slot_count * sizeof(Slot), header.pool_size,
                      header.symbols_size * sizeof(uint16_t)};
    PyObject *image = PyBytes_FromStringAndSize(NULL, sizes[0] + sizes[1] + sizes[2] + sizes[3]);
    for (size_t i = 0, at = 0; image && i < 4; at += sizes[i++])
        if (sizes[i])
            memcpy(PyBytes_AS_STRING(image) + at, parts[i], sizes[i]);
    return image;
}

static int attach(Trie *trie, uint32_t key)
{
    char *start = trie->image.buf;
    Header header = {0};
    if ((size_t)trie->image.len >= sizeof header)
        memcpy(&header, start, sizeof header);
    uint64_t pool = sizeof header + (uint64_t)header.slot_count * sizeof(Slot);
    uint64_t symbols = pool + header.pool_size;
    if (header.mark != IMAGE_MARK || header.key != key || (uintptr_t)start % 4 ||
        symbols + (uint64_t)header.symbols_size * sizeof(uint16_t) != (uint64_t)trie->image.len) {
        PyErr_SetString(PyExc_ValueError, "this is not the image of these patterns");
        return -1;
    }
    trie->slots = (Slot *)(start + sizeof header);
    trie->pool = (uint8_t *)start + pool;
    trie->symbols = (uint16_t *)(start + symbols);
    trie->slot_count = header.slot_count;
    trie->pool_size = header.pool_size;
    trie->symbols_size = header.symbols_size;
    trie->letter_count = header.letter_count;
    trie->weighted = header.weighted;
    trie->has_inner_edge = header.has_inner_edge;
    trie->nbytes = trie->image.len;
    return trie_list_alphabet(trie);
}

PyObject *trie_from_image(PyTypeObject *type, PyObject *args)
{
    PyObject *image;
    unsigned int key;
    if (!PyArg_ParseTuple(args, "OI", &image, &key))
        return NULL;
    Trie *trie = (Trie *)type->tp_alloc(type, 0);
    if (trie &&
        (PyObject_GetBuffer(image, &trie->image, PyBUF_SIMPLE) < 0 || attach(trie, key) < 0))
        Py_CLEAR(trie);
    return (PyObject *)trie;
}
