/* Liang's algorithm: walk the word once, and lay each state's output over the gaps behind it. */
#include "packed.h"

/* The levels of the last ROW gaps stay in a register, and slide along with the word:
 *
 *     . a f b r          . a f b r e
 *    0 0 4 3 0 4   ->   0 0 4 3 0 4 0      then the maximum with the new state's row
 */
#if (defined(__SSE2__) || defined(_M_X64)) && !defined(LIANG_PLAIN_C)
#include <emmintrin.h>

typedef __m128i Window;

static inline Window slide(Window window, const uint8_t *row)
{
    return _mm_max_epu8(_mm_srli_si128(window, 1), _mm_loadu_si128((const __m128i *)row));
}
#else
typedef struct {
    uint8_t levels[ROW];
} Window;

static inline Window slide(Window window, const uint8_t *row)
{
    Window next = {{0}};
    memcpy(next.levels, window.levels + 1, ROW - 1);
    for (int k = 0; k < ROW; k++)
        next.levels[k] = row[k] > next.levels[k] ? row[k] : next.levels[k];
    return next;
}
#endif

unsigned trie_levels(const Trie *trie, const uint16_t *symbols, Py_ssize_t count, uint8_t *levels)
{
    const Slot *slots = trie->slots, *state = slots;
    const uint8_t *pool = trie->pool;
    unsigned seen = 0;
    Window window;
    memset(&window, 0, sizeof window);
    levels[0] = 0;
    for (Py_ssize_t i = 0; i < count; i++) {
        state = trie_step(slots, state->links, symbols[i]);
        uint32_t output = state->output;
        const uint8_t *row = pool + (size_t)OUTPUT_INDEX(output) * ROW;
        uint8_t *gaps = levels + i + 2 - ROW;
        window = slide(window, row);
        memcpy(gaps, &window, ROW);
        /* A long pattern reaches gaps that have left the window. */
        for (int back = OUTPUT_SIZE(output) * ROW; back > 0; back--)
            if (row[-back] > gaps[-back])
                gaps[-back] = row[-back];
        seen |= output;
    }
    return seen & WATCHED;
}

unsigned trie_sums(const Trie *trie, const uint16_t *symbols, Py_ssize_t count, int32_t *sums)
{
    const Slot *slots = trie->slots, *state = slots;
    unsigned seen = 0;
    memset(sums, 0, (count + 1) * sizeof *sums);
    for (Py_ssize_t i = 0; i < count; i++) {
        state = trie_step(slots, state->links, symbols[i]);
        uint32_t output = state->output;
        const int32_t *weights = (const int32_t *)trie->pool + OUTPUT_INDEX(output);
        int size = OUTPUT_SIZE(output);
        for (int k = 0; k < size; k++)
            sums[i + 2 - size + k] += weights[k];
        seen |= output;
    }
    return seen & WATCHED;
}
