/* The source's breaks, changed only where a word's parts meet: as finders/parts.py.
 *
 * A stretch's symbols are the source's here. Most words hold no weighted pattern, and nothing that
 * passes the sieve. If only their breaks are wanted, the source's levels are all that it takes.
 */
#include "../matcher/reading.h"
#include "cutter.h"

static inline void sift_in(Stretch *s, uint8_t *restrict signs, const int kind)
{
    const PartTrie trie = *s->cutter->part_trie;
    const Table *table = s->table;
    const void *data = s->data;
    const uint16_t *symbols = s->symbols, edge = s->cutter->edge;
    const Py_ssize_t count = s->count;
    Sieve sieve = {0};
    for (Py_ssize_t at = 0; at < count; at++) {
        uint32_t letter = table_entry(table, PyUnicode_READ(kind, data, at))->part_letter;
        letter = symbols[at] == edge ? IS_EDGE : letter;
        signs[at] = letter & IS_CONSONANT;
        signs[at + 1 - LONGEST_RUN] |= (uint8_t)sift(&trie, &sieve, letter);
    }
    for (Py_ssize_t at = count; at < count + LONGEST_RUN - 1; at++)
        signs[at + 1 - LONGEST_RUN] |= (uint8_t)sift(&trie, &sieve, IS_EDGE);
}

void sift_block(Stretch *s)
{
    memset(s->signs - LONGEST_RUN, 0, LONGEST_RUN);
    s->kind == PyUnicode_1BYTE_KIND   ? sift_in(s, s->signs, PyUnicode_1BYTE_KIND)
    : s->kind == PyUnicode_2BYTE_KIND ? sift_in(s, s->signs, PyUnicode_2BYTE_KIND)
                                      : sift_in(s, s->signs, PyUnicode_4BYTE_KIND);
}

/* Takes the source's breaks. False if the parts may change them: where a gap passes the sieve, or
 * a piece has one letter or no vowel. */
static inline int take_source(Stretch *s, int start, int count, int left, int right)
{
    const uint8_t *levels = s->levels + start, *signs = s->signs + start;
    uint8_t *marks = s->marks + start;
    unsigned may_change = 0, is_bare = 1, was_cut = 0;
    for (int at = 0; at < count; at++) {
        unsigned is_allowed = (at >= left) & (at <= count - right), is_cut = levels[at] & is_allowed;
        unsigned is_inner = (at >= SHORTEST_PART) & (at <= count - SHORTEST_PART);
        may_change |= (is_cut & (is_bare | was_cut)) | (signs[at] & is_inner & ~levels[at]);
        is_bare = (is_bare | is_cut) & signs[at] / IS_CONSONANT;
        marks[at] = (uint8_t)(was_cut = is_cut);
    }
    return !(may_change | is_bare);
}

/* Sets the sums anew, from the weights alone. */
static int add_weights(Stretch *s, int start, int count)
{
    uint8_t unused[ROW + MAX_WORD + 3];
    uint16_t symbols[MAX_WORD];
    int32_t sums[MAX_WORD + 3];
    for (int at = 0; at < count; at++)
        symbols[at] = character_at(s, start + at)->weight_symbol;
    int asks = trie_word_breaks(s->trie, symbols, count, s->cutter->weight_edge, 0, s->wants_joints,
                                sums, unused + ROW);
    memcpy(s->sums + start, sums + 1, count * sizeof *sums); /* 1 for the edge */
    return !asks || s->leaves_respelling;
}

static int weigh(Stretch *s, int start, int count, int left, int right)
{
    const Cutter *cutter = s->cutter;
    uint8_t scratch[ROW + MAX_WORD + 3], *own = scratch + ROW + 1; /* 1 for the edge */
    const uint8_t *levels = s->levels ? s->levels + start : own;
    int has_weights = s->levels ? is_watched(s, start, start + count)
                                : !cutter->source_trie ||
                                      trie_word_breaks(cutter->source_trie, s->symbols + start,
                                                       count, cutter->edge, 0, 0, NULL, own - 1);
    if (!has_weights && !s->wants_joints)
        memset(s->sums + start, 0, count * sizeof *s->sums);
    else if (!add_weights(s, start, count))
        return 0;
    for (int gap = 0; !cutter->source_trie && gap < count; gap++)
        own[gap] = sum_at(s, start + gap) >= cutter->worth[SURE];

    Gaps gaps;
    for (int at = 0; at < count; at++)
        gaps.letters[at] = character_at(s, start + at)->part_letter;
    weigh_parts(cutter->part_trie, &gaps, levels, count, left, right, s->wants_joints);
    for (int gap = left; gap <= count - right; gap++) {
        int32_t worth = cutter->worth[SURE + gaps.odds[gap]];
        if (cutter->source_trie)
            s->sums[start + gap] += worth;
        else if ((gaps.odds[gap] > 0) != levels[gap])
            s->sums[start + gap] += worth - sum_at(s, start + gap);
        s->marks[start + gap] = (sum_at(s, start + gap) >= cutter->cutoff) |
                                (s->wants_joints && gaps.seams[gap] == JOINT_MARK) * JOINT;
    }
    return 1;
}

int cut_by_parts(Stretch *s, int start, int end, int left, int right)
{
    if (s->signs && s->levels && !is_watched(s, start, end) &&
        (left > end - start - right || take_source(s, start, end - start, left, right)))
        return 1;
    return weigh(s, start, end - start, left, right);
}
