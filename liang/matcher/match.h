/* Liang's algorithm: walk the word once, and lay each state's output over the gaps behind it. */
#ifndef LIANG_MATCH_H
#define LIANG_MATCH_H

#include "packed.h"

static inline void walk_from(const Slot *slots, uint64_t links, const uint16_t *symbols,
                             Py_ssize_t start, Py_ssize_t end, uint32_t *outputs)
{
    for (Py_ssize_t i = start; i < end; i++) {
        const Slot *state = trie_step(slots, links, symbols[i]);
        outputs[i] = state->output;
        links = state->links;
    }
}

/* A walk gives the output of the state after each symbol. */
static inline void trie_walk(const Trie *trie, const uint16_t *symbols, Py_ssize_t count,
                             uint32_t *outputs)
{
    walk_from(trie->slots, trie->slots->links, symbols, 0, count, outputs);
}

/* Tries one slot: a hit moves on and gives 1, and a miss falls back. That needs no branch. */
static inline int trie_try(const Slot *slots, uint64_t *links, uint16_t symbol, uint32_t *output)
{
    Slot tried = slots[BASE(*links) + symbol];
    uint64_t fallback = slots[FAIL(*links)].links, is_hit = SYMBOL(tried.links) == symbol;
    *output = tried.output;
    *links = fallback ^ ((fallback ^ tried.links) & (0 - is_hit));
    return (int)is_hit;
}

/* The first output from `at` in which a watched string ends, or else `end`. */
static inline Py_ssize_t next_watched(const uint32_t *outputs, Py_ssize_t at, Py_ssize_t end)
{
    for (; at + 32 <= end; at += 32) {
        uint32_t seen = 0;
        for (int i = 0; i < 32; i++)
            seen |= outputs[at + i];
        if (seen & WATCHED)
            break;
    }
    while (at < end && !(outputs[at] & WATCHED))
        at++;
    return at;
}

#define MAX_WORD 1000     /* LONGEST_WORD in limits.py */
#define FITS_CACHE 400000 /* bytes */
#define LANES 8

/* For symbols that start and end with `edge`, if no pattern has that inside it. One more
 * symbol must follow them.
 * Each lane takes a stretch of words, and the lanes wait for their slots at the same time. */
static inline void trie_walk_words(const Trie *trie, const uint16_t *symbols, Py_ssize_t count,
                                   uint16_t edge, uint32_t *outputs)
{
    const Slot *slots = trie->slots, *at_edge = trie_step(slots, slots->links, edge);
    const int fetches_ahead = trie->nbytes > FITS_CACHE;
    Py_ssize_t at[LANES], end[LANES];
    uint64_t links[LANES];
    outputs[0] = at_edge->output;
    for (int lane = 0; lane < LANES; lane++) {
        at[lane] = lane ? end[lane - 1] : 1;
        for (end[lane] = Py_MAX(at[lane], count * (lane + 1) / LANES);
             symbols[end[lane] - 1] != edge;)
            end[lane]++;
        links[lane] = at_edge->links;
    }
    for (Py_ssize_t turns = 0;;) {
        for (; turns > 0; turns--)
            for (int lane = 0; lane < LANES; lane++) {
                uint64_t own = links[lane];
                Py_ssize_t next = at[lane];
                next += trie_try(slots, &own, symbols[next], &outputs[next]);
                if (fetches_ahead) {
                    PREFETCH(&slots[BASE(own) + symbols[next]]);
                    PREFETCH(&slots[FAIL(own)]);
                }
                links[lane] = own;
                at[lane] = next;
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

static inline Window slide_sums(Window window, const int16_t *row)
{
    return _mm_add_epi16(_mm_srli_si128(window, 2), _mm_loadu_si128((const __m128i *)row));
}
#elif (defined(__ARM_NEON) || defined(_M_ARM64)) && PY_LITTLE_ENDIAN && !defined(LIANG_PLAIN_C)
#include <arm_neon.h>

typedef uint8x16_t Window;

static inline Window slide(Window window, const uint8_t *row)
{
    return vmaxq_u8(vextq_u8(window, vdupq_n_u8(0), 1), vld1q_u8(row));
}

static inline Window slide_sums(Window window, const int16_t *row)
{
    int16x8_t slid = vreinterpretq_s16_u8(vextq_u8(window, vdupq_n_u8(0), 2));
    return vreinterpretq_u8_s16(vaddq_s16(slid, vld1q_s16(row)));
}
#else
typedef union {
    uint8_t levels[ROW];
    int16_t sums[SHORT_ROW];
} Window;

static inline Window slide(Window window, const uint8_t *row)
{
    Window next = {{0}};
    memcpy(next.levels, window.levels + 1, ROW - 1);
    for (int k = 0; k < ROW; k++)
        next.levels[k] = row[k] > next.levels[k] ? row[k] : next.levels[k];
    return next;
}

static inline Window slide_sums(Window window, const int16_t *row)
{
    for (int k = 0; k < SHORT_ROW; k++)
        window.sums[k] = (int16_t)(row[k] + (k + 1 < SHORT_ROW ? window.sums[k + 1] : 0));
    return window;
}
#endif

/* Lays the output of symbol `at` over the gaps. `levels` needs ROW bytes of scratch before it. */
static inline Window lay_levels(const uint8_t *pool, uint32_t output, Window window,
                                uint8_t *levels, Py_ssize_t at)
{
    const uint8_t *row = pool + (size_t)OUTPUT_INDEX(output) * ROW;
    uint8_t *gaps = levels + at + 2 - ROW;
    window = slide(window, row);
    memcpy(gaps, &window, ROW);
    /* A long pattern reaches gaps that have left the window. */
    for (int back = OUTPUT_SIZE(output) * ROW; back > 0; back--)
        if (row[-back] > gaps[-back])
            gaps[-back] = row[-back];
    return window;
}

/* These write the count + 1 gaps around the symbols. */
static inline void trie_levels(const Trie *trie, const uint32_t *outputs, Py_ssize_t count,
                               uint8_t *levels)
{
    const uint8_t *pool = trie->pool;
    Window window;
    memset(&window, 0, sizeof window);
    levels[0] = 0;
    for (Py_ssize_t i = 0; i < count; i++)
        window = lay_levels(pool, outputs[i], window, levels, i);
}

/* Short sums slide along in the same way, with addition in place of the maximum. `sums` needs
 * SHORT_ROW of scratch before it. */
static inline void add_rows(const int16_t *pool, const uint32_t *outputs, Py_ssize_t count,
                            int16_t *sums)
{
    Window window;
    memset(&window, 0, sizeof window);
    sums[0] = 0;
    for (Py_ssize_t at = 0; at < count; at++) {
        const int16_t *row = pool + (size_t)OUTPUT_INDEX(outputs[at]) * SHORT_ROW;
        int16_t *gaps = sums + at + 2 - SHORT_ROW;
        if (at + 48 < count)
            PREFETCH(pool + (size_t)OUTPUT_INDEX(outputs[at + 48]) * SHORT_ROW);
        window = slide_sums(window, row);
        memcpy(gaps, &window, ROW);
        for (int back = OUTPUT_SIZE(outputs[at]) * SHORT_ROW; back > 0; back--)
            if (row[-back])
                gaps[-back] += row[-back];
    }
}

/* What a walk gave, and room for the count + 1 gaps around its symbols. */
typedef struct {
    const uint16_t *symbols;
    const uint32_t *outputs;
    Py_ssize_t count;
    int32_t *sums;
    int16_t *scratch; /* with SHORT_ROW more before it */
    int wants_joints; /* otherwise a pair may lack its second half */
} Walk;

static inline void trie_sums(const Trie *trie, Walk walk)
{
    const Py_ssize_t count = walk.count;
    int32_t *sums = walk.sums;
    if (trie->joint_pool) {
        add_rows((const int16_t *)trie->pool, walk.outputs, count, walk.scratch);
        for (Py_ssize_t i = 0; i <= count; i++)
            sums[i] = walk.scratch[i];
        if (walk.wants_joints) {
            add_rows((const int16_t *)trie->joint_pool, walk.outputs, count, walk.scratch);
            for (Py_ssize_t i = 0; i <= count; i++)
                sums[i] += walk.scratch[i] * JOINT_UNIT;
        }
        return;
    }
    memset(sums, 0, (count + 1) * sizeof *sums);
    if (trie->add_sums) {
        trie->add_sums(&trie->compact, walk.symbols, count, walk.wants_joints, sums);
        return;
    }
    const int32_t *pool = (const int32_t *)trie->pool;
    for (Py_ssize_t i = 0; i < count; i++) {
        const int32_t *weights = pool + OUTPUT_INDEX(walk.outputs[i]);
        int size = OUTPUT_SIZE(walk.outputs[i]);
        PREFETCH(pool + OUTPUT_INDEX(walk.outputs[Py_MIN(i + 16, count - 1)]));
        for (int k = 0; k < size; k++)
            sums[i + 2 - size + k] += weights[k];
    }
}

/* Takes either kind of trie, and makes the level odd where a gap breaks. */
static inline void trie_breaks(const Trie *trie, Walk walk, int32_t cutoff,
                               uint8_t *restrict levels)
{
    if (!trie->weighted) {
        trie_levels(trie, walk.outputs, walk.count, levels);
        return;
    }
    trie_sums(trie, walk);
    const int paired = trie->paired;
    for (Py_ssize_t i = 0; i <= walk.count; i++)
        levels[i] = (paired ? BREAK_SUM(walk.sums[i]) : walk.sums[i]) >= cutoff;
}

/* The same for one word, which it puts between two edges. Levels are laid while the walk waits for
 * its slots. True if the word holds a watched string. */
static inline int trie_word_breaks(const Trie *trie, const uint16_t *symbols, int count,
                                   uint16_t edge, int32_t cutoff, int wants_joints, int32_t *sums,
                                   uint8_t *levels)
{
    const Slot *slots = trie->slots, *state = trie_step(slots, slots->links, edge);
    const uint8_t *pool = trie->pool;
    const int weighted = trie->weighted;
    uint32_t seen = 0, outputs[MAX_WORD + 2];
    uint16_t edged[MAX_WORD + 2];
    int16_t scratch[SHORT_ROW + MAX_WORD + 3];
    const uint8_t *joint_pool = wants_joints && trie->joint_pool ? trie->joint_pool : pool;
    const size_t unit = trie->joint_pool ? ROW : sizeof(int32_t);
    Window window;
    memset(&window, 0, sizeof window);
    edged[0] = edge;
    for (int at = 0;; at++) {
        seen |= outputs[at] = state->output;
        if (weighted) {
            PREFETCH(pool + OUTPUT_INDEX(state->output) * unit);
            PREFETCH(joint_pool + OUTPUT_INDEX(state->output) * unit);
        } else {
            window = lay_levels(pool, state->output, window, levels, at);
        }
        if (at > count)
            break;
        uint16_t symbol = edged[at + 1] = at < count ? symbols[at] : edge;
        PREFETCH(&slots[BASE(slots[FAIL(state->links)].links) + symbol]); /* in case of a miss */
        state = trie_step(slots, state->links, symbol);
    }
    Walk walk = {edged, outputs, count + 2, sums, scratch + SHORT_ROW, wants_joints};
    if (weighted)
        trie_breaks(trie, walk, cutoff, levels);
    return seen & WATCHED;
}

#endif
