/* A word's best reading, and the odds of its breaks. `part_twin.py` documents the interface. */
#ifndef LIANG_READING_H
#define LIANG_READING_H

#include "parts.h"

#define MOST_STARTS LONGEST_READ
#define NO_READING (INT32_MIN / 2)

/* A word, by the letter after each gap. */
typedef struct {
    uint32_t letters[MAX_WORD];
    uint8_t seams[MAX_WORD]; /* the mark, or 0 */
    int8_t odds[MAX_WORD];
} Gaps;

/* The gaps at which a part may start, the first of which is 0; and after them, the word's end. */
typedef struct {
    int count;
    uint8_t gaps[MOST_STARTS + 1], is_new[MOST_STARTS + 1];
} Starts;

typedef struct {
    int16_t of[MARK_COUNT];
} Sums;

/* Adds each pattern's weights to the cell of its end, in a row of `count` + 1 cells: row 2k if it
 * lies in any part from start k or before, and 2k + 1 if it begins the part at start k. All
 * patterns grow by a letter in one round, so that their nodes are fetched at the same time. */
static inline void add_patterns(const PartTrie *trie, const uint32_t *letters, int count,
                                const Starts *starts, Sums *cells)
{
    const PartNode *nodes = trie->nodes;
    struct {
        uint32_t node;
        uint16_t end, cell;
    } walks[LONGEST_READ + 2 * MOST_STARTS];
    uint8_t labels[LONGEST_READ + 1];
    int alive = 0;
    for (int at = 0, k = 0; at < count; at++) {
        k += at == starts->gaps[k + 1];
        labels[at] = LABEL_OF(letters[at]);
        walks[alive].node = ROOT;
        walks[alive].end = (uint16_t)at;
        walks[alive++].cell = (uint16_t)(2 * k * (count + 1) + at);
    }
    labels[count] = EDGE_MARK;
    for (int i = 0; i < 2 * starts->count; i++) {
        walks[alive].node = i % 2 ? trie->any : i ? trie->later : trie->first;
        walks[alive].end = starts->gaps[i / 2];
        walks[alive++].cell = (uint16_t)((i | 1) * (count + 1) + starts->gaps[i / 2]);
    }
    for (int is_first = 1; alive; is_first = 0) {
        int kept = 0;
        for (int i = 0; i < alive; i++) {
            const PartNode *node = &nodes[walks[i].node];
            const uint16_t end = walks[i].end, cell = walks[i].cell;
            for (int mark = 0; !is_first && mark < MARK_COUNT; mark++)
                cells[cell].of[mark] += node->weights[mark];
            const uint64_t bit = (uint64_t)1 << labels[end];
            walks[kept].node = node->first_child + count_bits(node->children & (bit - 1));
            walks[kept].end = end + 1;
            walks[kept].cell = cell + 1;
            PREFETCH(&nodes[walks[kept].node]);
            kept += (node->children & bit) != 0;
        }
        alive = kept;
    }
}

/* Sets the seams, and gives by how much that reading beats the best one without a new seam. */
static inline int best_reading(const PartTrie *trie, Gaps *g, int count, const Starts *starts)
{
    const int last = starts->count, width = count + 1;
    const int8_t *marks = trie->nodes[ROOT].weights;
    Sums cells[2 * MOST_STARTS * (LONGEST_READ + 1)], inside[LONGEST_READ + 1];
    int32_t best[MOST_STARTS + 1], best_old[MOST_STARTS + 1]; /* from each start to the end */
    uint8_t next[MOST_STARTS], next_mark[MOST_STARTS];
    memset(cells, 0, 2 * last * width * sizeof *cells);
    memset(inside, 0, width * sizeof *inside);
    add_patterns(trie, g->letters, count, starts, cells);
    best[last] = best_old[last] = 0;
    for (int k = last - 1; k >= 0; k--) {
        const Sums *free = cells + 2 * k * width, *bound = free + width;
        int32_t spelt[LONGEST_READ + 1], sum = 0;
        for (int end = starts->gaps[k] + 1; end <= count; end++) {
            for (int mark = 0; mark < MARK_COUNT; mark++)
                inside[end].of[mark] += free[end].of[mark];
            spelt[end] = sum += inside[end].of[OWN] + bound[end].of[OWN];
        }
#define ENDED(end, mark) (spelt[end] + inside[end].of[mark] + bound[end].of[mark] + marks[mark])
        int32_t own = ENDED(count, EDGE_MARK), own_old = own, choice = last << 2;
        for (int j = k + 1; j < last; j++) {
            const int end = starts->gaps[j], is_new = starts->is_new[j];
            const int32_t joint = ENDED(end, JOINT_MARK) - is_new * trie->joint_doubt;
            const int32_t prefix = ENDED(end, PREFIX_MARK) - is_new * trie->prefix_doubt;
            const int32_t part =
                end - starts->gaps[k] < SHORTEST_PART ? NO_READING : Py_MAX(joint, prefix);
            choice = part + best[j] > own ? j << 2 | (JOINT_MARK + (prefix > joint)) : choice;
            own = Py_MAX(own, part + best[j]);
            own_old = Py_MAX(own_old, is_new ? NO_READING : part + best_old[j]);
        }
#undef ENDED
        best[k] = own;
        best_old[k] = own_old;
        next[k] = (uint8_t)(choice >> 2);
        next_mark[k] = choice & 3;
    }
    for (int k = 0; next[k] < last; k = next[k])
        g->seams[starts->gaps[next[k]]] = next_mark[k];
    return best[0] - best_old[0];
}

/* Given the letters, it sets the odds and the seams; but unless `wants_seams`, only those seams that
 * may change the odds. */
static inline void weigh_parts(const PartTrie *trie, Gaps *g, const uint8_t *levels, int count,
                               int left, int right, int wants_seams)
{
    uint16_t fields[MAX_WORD];
    uint8_t passes[LONGEST_RUN + LONGEST_READ];
    Starts starts;
    Sieve sieve = {0};
    const int read = count <= LONGEST_READ ? count : 0;
    int last = 0, margin = 0;
    for (int at = 0; at < read + LONGEST_RUN - 1; at++)
        passes[at + 1] = (uint8_t)sift(trie, &sieve, at < read ? g->letters[at] : IS_EDGE);
    for (int at = 0; at < count; at++) {
        fields[at] = (uint16_t)last;
        last += !(g->letters[at] & IS_CONSONANT);
        g->odds[at] = -SURE;
        g->seams[at] = 0;
    }
    for (int gap = left, earlier = 0; gap <= count - right; gap++)
        if (levels[gap] & 1 && fields[gap] > 0 && fields[gap] < last) {
            g->odds[gap] = SURE;
            wants_seams |= fields[earlier] == fields[gap] || (earlier && earlier + 1 == gap);
            if (fields[earlier] == fields[gap])
                g->odds[gap] = g->odds[earlier] = -SURE;
            earlier = gap;
        }
    starts.gaps[0] = 0;
    starts.count = 1;
    for (int gap = SHORTEST_PART; gap <= read - SHORTEST_PART; gap++) {
        const int is_new = !(levels[gap] & 1);
        const int may_start =
            (fields[gap] > 0) & (fields[gap] < last) & (!is_new || passes[gap + LONGEST_RUN]);
        starts.gaps[starts.count] = (uint8_t)gap;
        starts.is_new[starts.count] = (uint8_t)is_new;
        starts.count += may_start;
        wants_seams |= may_start & is_new;
    }
    starts.gaps[starts.count] = (uint8_t)read;
    if (starts.count > 1 && wants_seams)
        margin = Py_MIN(best_reading(trie, g, count, &starts) / 2 + 1, SURE);
    for (int k = 1; k < starts.count; k++) {
        const int seam = starts.gaps[k], odds = starts.is_new[k] ? margin : SURE;
        if (!g->seams[seam] || seam < left || seam > count - right)
            continue;
        int first = seam - (right > 1 && g->seams[seam] == JOINT_MARK), end = seam + 1 + (left > 1);
        while (fields[first - 1] == fields[seam])
            first--;
        while (end < count && fields[end] == fields[seam])
            end++;
        for (int gap = first; gap < end; gap++)
            if (g->odds[gap] == SURE && !g->seams[gap])
                g->odds[gap] = (int8_t)-odds;
        g->odds[seam] = (int8_t)odds;
    }
}

#endif
