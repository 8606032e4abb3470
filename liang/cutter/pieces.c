/* The pieces between a word's cuts: as words/spelling_rules.py, and the joints of a compound. */
#include "cutter.h"

/* Most words have none, so this takes no branch. */
static int has_bare_piece(const Stretch *s, Span word)
{
    uint32_t is_bare = 1, found = 0;
    for (int at = word.start; at < word.end; at++) {
        uint32_t is_cut = s->marks[at] & 1;
        found |= is_cut & is_bare;
        is_bare = (is_bare | is_cut) & classes_at(s, at) >> NUMBER_OF_CONSONANT;
    }
    return found | is_bare;
}

static int is_from_patterns(uint8_t mark) { return mark & 1 && LEVEL_OF(mark) != EXCEPTION_LEVEL; }

/* Leaves at most one cut in the gaps from `first` to `last`. */
static void thin_field(Stretch *s, int first, int last, int may_break)
{
    int kept = -1, count = 0, is_weighted = s->cutter->trie->weighted;
    for (int gap = first; gap <= last; gap++)
        if (is_from_patterns(s->marks[gap])) {
            count++;
            if (kept < 0 || (is_weighted && sum_at(s, gap) > sum_at(s, kept)))
                kept = gap;
        }
    if (!may_break || (count > 1 && !is_weighted))
        kept = -1;
    for (int gap = first; gap <= last; gap++)
        if (gap != kept && is_from_patterns(s->marks[gap]))
            s->marks[gap] = 0;
}

void keep_vowels(Stretch *s, Span word)
{
    if (!(word.seen & OUTSIDE) && !has_bare_piece(s, word))
        return;
    for (int start = word.start, end; start < word.end; start = end + 1) {
        end = end_of_part(s, word, start);
        int field = start;
        for (int at = start; at < end; at++)
            if (!(classes_at(s, at) & CONSONANT)) {
                thin_field(s, field, at, field > start);
                field = at + 1;
            }
        thin_field(s, field, end - 1, 0);
    }
}

/* Where parts meet at a joint, the mark says so already. That counts for twice the cutoff. */
static inline void weigh_joint(Stretch *s, int gap, int32_t sum)
{
    int cutoff = s->marks[gap] & JOINT ? -s->cutter->joint_cutoff : s->cutter->joint_cutoff;
    s->marks[gap] = LEVEL_OF(s->marks[gap]) | (sum >= cutoff) * JOINT;
}

static void weigh_joints(Stretch *s, int start, int end)
{
    const Cutter *cutter = s->cutter;
    if (s->trie->paired) {
        for (int gap = start + 1; gap < end; gap++)
            weigh_joint(s, gap, JOINT_SUM(s->sums[gap]));
        return;
    }
    uint16_t symbols[MAX_WORD];
    uint8_t is_joint[ROW + MAX_WORD + 3];
    int32_t sums[MAX_WORD + 3];
    for (int at = start; at < end; at++)
        symbols[at - start] = character_at(s, at)->second_symbol;
    trie_word_breaks(cutter->joint_trie, symbols, end - start, cutter->second_edge,
                     cutter->joint_cutoff, 0, sums, is_joint + ROW);
    for (int gap = start + 1; gap < end; gap++)
        weigh_joint(s, gap, sums[1 + gap - start]); /* 1 for the edge */
}

/* A dictionary's first level has marked its own. */
void mark_joints(Stretch *s, Span word)
{
    for (int start = word.start, end; s->trie->weighted && start < word.end; start = end + 1) {
        end = word.seen & OUTSIDE ? end_of_part(s, word, start) : word.end;
        if (start < end)
            weigh_joints(s, start, end);
    }
    for (int gap = word.start; s->cutter->joints_only && gap < word.end; gap++)
        if (!(s->marks[gap] & JOINT))
            s->marks[gap] = 0;
}
