/* Liang's algorithm: walk the word once, and lay each state's output over the gaps behind it. */
#include "packed.h"

static void walk_from(const Slot *slots, uint64_t links, const uint16_t *symbols, Py_ssize_t start,
                      Py_ssize_t end, uint32_t *outputs)
{
    for (Py_ssize_t i = start; i < end; i++) {
        const Slot *state = trie_step(slots, links, symbols[i]);
        outputs[i] = state->output;
        links = state->links;
    }
}

void trie_walk(const Trie *trie, const uint16_t *symbols, Py_ssize_t count, uint32_t *outputs)
{
    walk_from(trie->slots, trie->slots->links, symbols, 0, count, outputs);
}

#define LANES 8

/* Each lane takes a stretch of words, and each turn tries one slot: a hit moves on, a miss falls
 * back. That needs no branch, and the lanes wait for their slots at the same time. */
void trie_walk_words(const Trie *trie, const uint16_t *symbols, Py_ssize_t count, uint16_t edge,
                     uint32_t *outputs)
{
    const Slot *slots = trie->slots, *at_edge = trie_step(slots, slots->links, edge);
    Py_ssize_t at[LANES], end[LANES];
    uint64_t links[LANES];
    outputs[0] = at_edge->output;
    for (int lane = 0; lane < LANES; lane++) {
        at[lane] = lane ? end[lane - 1] : 1;
        for (end[lane] = Py_MAX(at[lane], count * (lane + 1) / LANES); symbols[end[lane] - 1] != edge;)
            end[lane]++;
        links[lane] = at_edge->links;
    }
    for (Py_ssize_t turns = 0;;) {
        for (; turns > 0; turns--)
            for (int lane = 0; lane < LANES; lane++) {
                uint16_t symbol = symbols[at[lane]];
                Slot tried = slots[BASE(links[lane]) + symbol];
                uint64_t fallback = slots[FAIL(links[lane])].links;
                uint64_t is_hit = SYMBOL(tried.links) == symbol;
                outputs[at[lane]] = tried.output;
                links[lane] = fallback ^ ((fallback ^ tried.links) & (0 - is_hit));
                at[lane] += is_hit;
            }
        turns = count;
        for (int lane = 0; lane < LANES; lane++)
            turns = Py_MIN(turns, end[lane] - at[lane]);
        if (!turns)
            break;
    }
    for (int lane = 0; lane < LANES; lane++)
        walk_from(slots, links[lane], symbols, at[lane], end[lane], outputs);
}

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

void trie_levels(const Trie *trie, const uint32_t *outputs, Py_ssize_t count, uint8_t *levels)
{
    const uint8_t *pool = trie->pool;
    Window window;
    memset(&window, 0, sizeof window);
    levels[0] = 0;
    for (Py_ssize_t i = 0; i < count; i++) {
        uint32_t output = outputs[i];
        const uint8_t *row = pool + (size_t)OUTPUT_INDEX(output) * ROW;
        uint8_t *gaps = levels + i + 2 - ROW;
        window = slide(window, row);
        memcpy(gaps, &window, ROW);
        /* A long pattern reaches gaps that have left the window. */
        for (int back = OUTPUT_SIZE(output) * ROW; back > 0; back--)
            if (row[-back] > gaps[-back])
                gaps[-back] = row[-back];
    }
}

void trie_sums(const Trie *trie, const uint32_t *outputs, Py_ssize_t count, int32_t *sums)
{
    memset(sums, 0, (count + 1) * sizeof *sums);
    for (Py_ssize_t i = 0; i < count; i++) {
        const int32_t *weights = (const int32_t *)trie->pool + OUTPUT_INDEX(outputs[i]);
        int size = OUTPUT_SIZE(outputs[i]);
        for (int k = 0; k < size; k++)
            sums[i + 2 - size + k] += weights[k];
    }
}

void trie_breaks(const Trie *trie, const uint32_t *outputs, Py_ssize_t count, int32_t cutoff,
                 int32_t *sums, uint8_t *levels)
{
    if (!trie->weighted) {
        trie_levels(trie, outputs, count, levels);
        return;
    }
    trie_sums(trie, outputs, count, sums);
    for (Py_ssize_t i = 0; i <= count; i++)
        levels[i] = sums[i] >= cutoff;
}
