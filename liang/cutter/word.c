/* One word to its cuts, in the steps of words/breaker.py and finders/libhyphen.py.
 *
 *     characters     a f b r e k e n
 *     marks         0 0 3 0 0 1 0 0 0
 *
 * A step that returns an int is false if it finds that only Python can cut the word.
 */
#include "cutter.h"

static void clear_marks(Stretch *s, int start, int end)
{
    if (start < end)
        memset(s->marks + start, 0, end - start);
}

/* ---- Patterns */

/* Matches `count` symbols between two edges, and marks the gaps from `first` to `last`. */
static inline int match(const Stretch *s, const Trie *trie, const uint16_t *symbols, int start,
                        int count, int first, int last)
{
    const Cutter *cutter = s->cutter;
    uint8_t scratch[ROW + MAX_WORD + 3], *levels = scratch + ROW;
    int32_t sums[MAX_WORD + 3];
    uint16_t edge = trie == s->trie ? cutter->edge : cutter->second_edge;
    if (trie_word_breaks(trie, symbols, count, edge, cutter->cutoff, s->wants_joints, sums,
                         levels) &&
        !s->leaves_respelling)
        return 0;
    if (first <= last)
        memcpy(s->marks + start + first, levels + 1 + first, last - first + 1); /* 1: the edge */
    if (trie->weighted)
        memcpy(s->sums + start, sums + 1, count * sizeof *sums);
    return 1;
}

/* The same for a part of a block that was matched in one go. */
static inline int take_matched(Stretch *s, int start, int end, int first, int last)
{
    if (first <= last)
        memcpy(s->marks + start + first, s->levels + start + first, last - first + 1);
    return !is_watched(s, start, end);
}

static inline int cut_part(Stretch *s, int start, int end, int left, int right)
{
    int count = end - start;
    if (s->cutter->part_trie)
        return cut_by_parts(s, start, end, left, right);
    return s->levels ? take_matched(s, start, end, left, count - right)
                     : match(s, s->trie, s->symbols + start, start, count, left, count - right);
}

/* ---- libhyphen's two levels */

/* The minima, with the digits at either end of the part added. */
static void pass_digits(const Stretch *s, int start, int end, int *left, int *right)
{
    for (int at = start; at < end && classes_at(s, at) & DIGIT; at++)
        ++*left;
    for (int at = end; at > start && classes_at(s, at - 1) & DIGIT; at--)
        ++*right;
}

static int next_cut(const uint8_t *marks, int at, int end)
{
    while (++at < end && !(marks[at] & 1))
        ;
    return at;
}

/* The first level splits the word, and each part again. The second cuts a part that is left. */
static int cut_compound(Stretch *s, Span word)
{
    const Cutter *cutter = s->cutter;
    uint16_t symbols[MAX_WORD];
    for (int at = word.start; at < word.end; at++)
        symbols[at - word.start] = character_at(s, at)->second_symbol;
    for (int start = word.start, end = word.end; start < word.end;) {
        int count = end - start;
        if (count > 1) {
            if (!match(s, cutter->compound_trie, symbols + (start - word.start), start, count, 1,
                       count - 1))
                return 0;
            int joint = next_cut(s->marks, start, end);
            if (joint < end) {
                for (int gap = joint; gap < end; gap++)
                    s->marks[gap] |= (s->marks[gap] & 1) * JOINT;
                end = joint;
                continue;
            }
            int left = start > word.start ? cutter->compound_left : 0;
            int right = end < word.end ? cutter->compound_right : 0;
            if (word.seen & DIGIT)
                pass_digits(s, start, end, &left, &right);
            if (!match(s, s->trie, s->symbols + start, start, count, Py_MAX(left, 1),
                       count - Py_MAX(right, 1)))
                return 0;
        }
        start = end;
        end = next_cut(s->marks, start, word.end);
    }
    return 1;
}

static void drop_no_hyphen(Stretch *s, Span word)
{
    PyObject *strings = s->cutter->no_hyphen;
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(strings); i++) {
        PyObject *string = PyTuple_GET_ITEM(strings, i);
        Py_ssize_t length = PyUnicode_GET_LENGTH(string), same;
        for (int at = word.start; at + length <= word.end; at++) {
            for (same = 0; same < length; same++)
                if (character_at(s, at + same)->folded != PyUnicode_READ_CHAR(string, same))
                    break;
            if (same == length)
                s->marks[at] = s->marks[at + length] = 0;
        }
    }
}

static int cut_as_libhyphen(Stretch *s, Span word)
{
    int left = s->cutter->left, right = s->cutter->right;
    if (word.seen & DIGIT)
        pass_digits(s, word.start, word.end, &left, &right);
    if (word.seen & SPLITS) {
        if (!cut_compound(s, word))
            return 0;
        clear_marks(s, word.start, Py_MIN(word.start + left, word.end));
        clear_marks(s, Py_MAX(word.end - right + 1, word.start), word.end);
    } else if (!cut_part(s, word.start, word.end, left, right)) {
        return 0;
    }
    if (word.seen & NO_HYPHEN)
        drop_no_hyphen(s, word);
    return 1;
}

/* ---- Exceptions: a sorted list, behind a filter that few other words pass */

static inline uint32_t fingerprint(Py_ssize_t length, Py_UCS4 first, Py_UCS4 middle, Py_UCS4 last)
{
    return ((((uint32_t)length * 61 + first) * 61 + middle) * 61 + last) * 0x9E3779B1u >>
           (32 - FILTER_BITS);
}

void filter_exceptions(Cutter *cutter)
{
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(cutter->exception_words); i++) {
        PyObject *word = PyTuple_GET_ITEM(cutter->exception_words, i);
        Py_ssize_t length = PyUnicode_GET_LENGTH(word);
        if (length) {
            uint32_t bit = fingerprint(length, PyUnicode_READ_CHAR(word, 0),
                                       PyUnicode_READ_CHAR(word, length / 2),
                                       PyUnicode_READ_CHAR(word, length - 1));
            cutter->exception_filter[bit / 8] |= 1 << bit % 8;
        }
    }
}

static int compare(const Stretch *s, int start, int end, PyObject *listed)
{
    Py_ssize_t length = PyUnicode_GET_LENGTH(listed);
    for (int at = 0; at < end - start && at < length; at++) {
        Py_UCS4 ours = character_at(s, start + at)->key, theirs = PyUnicode_READ_CHAR(listed, at);
        if (ours != theirs)
            return ours < theirs ? -1 : 1;
    }
    return (end - start > length) - (end - start < length);
}

static int overrule(Stretch *s, int start, int end, PyObject *marked)
{
    for (int gap = start; gap < end; gap++)
        s->marks[gap] &= JOINT;
    for (Py_ssize_t i = 0, gap = start; i < PyUnicode_GET_LENGTH(marked); i++)
        if (PyUnicode_READ_CHAR(marked, i) != '-')
            gap++;
        else if (gap - start >= s->cutter->left && end - gap >= s->cutter->right)
            s->marks[gap] |= EXCEPTION_LEVEL;
    return PyUnicode_GET_LENGTH(marked) > 0;
}

static int look_up_exception(Stretch *s, int start, int end)
{
    const Cutter *cutter = s->cutter;
    for (Py_ssize_t low = 0, high = PyTuple_GET_SIZE(cutter->exception_words); low < high;) {
        Py_ssize_t middle = (low + high) / 2;
        int order = compare(s, start, end, PyTuple_GET_ITEM(cutter->exception_words, middle));
        if (!order)
            return overrule(s, start, end, PyTuple_GET_ITEM(cutter->exception_marks, middle));
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return 1;
}

static inline int apply_exception(Stretch *s, int start, int end)
{
    uint32_t bit =
        fingerprint(end - start, character_at(s, start)->key,
                    character_at(s, start + (end - start) / 2)->key, character_at(s, end - 1)->key);
    return !(s->cutter->exception_filter[bit / 8] >> bit % 8 & 1) ||
           look_up_exception(s, start, end);
}

/* ---- The word as it is written */

static int cut_parts(Stretch *s, Span word)
{
    for (int start = word.start, end; start < word.end; start = end + 1) {
        end = end_of_part(s, word, start);
        if (start < end && !(cut_part(s, start, end, s->cutter->left, s->cutter->right) &&
                             apply_exception(s, start, end)))
            return 0;
    }
    return 1;
}

/* True only if the word is sure to be in NFC. */
static int is_composed(const Stretch *s, Span word)
{
    uint32_t base = 0, previous = 0;
    for (int at = word.start; at < word.end; at++) {
        const Character *character = character_at(s, at);
        uint32_t order = character->combining_class;
        if ((order && previous > order) ||
            (character->classes & COMPOSES_BACK && base & COMPOSES_FORWARD))
            return 0;
        base = order ? base : character->classes;
        previous = order;
    }
    return 1;
}

/* Keeps the cuts between the clusters of a part, with the minima counted in clusters. */
static void keep_clusters_whole(Stretch *s, Span word)
{
    for (int start = word.start, end; start < word.end; start = end + 1) {
        end = word.seen & OUTSIDE ? end_of_part(s, word, start) : word.end;
        int last = count_clusters(s, start, end) - s->cutter->right, left = s->cutter->left;
        for (int at = start, state = 0, before = 0; at < end; at++) {
            int starts = starts_cluster(character_at(s, at), &state);
            s->marks[at] &= -(starts & (before >= left) & (before <= last));
            before += starts;
        }
        s->marks[end] = 0;
    }
}

static void keep_readable(Stretch *s, Span word)
{
    for (int at = word.start; word.seen & JOINER && at < word.end; at++)
        if (classes_at(s, at) & JOINER)
            s->marks[at] = s->marks[at + 1] = 0;
    if (word.seen & WIDE && word.seen & (JOINS_CLUSTER | NOT_LETTER))
        keep_clusters_whole(s, word);
}

static int drop_held(Stretch *s, Span word)
{
    for (int at = word.start; at < word.end; at++)
        if (s->marks[at] & 1 && classes_at(s, at) & HELD) {
            if (s->wants_respelled)
                return 0;
            s->marks[at] = 0;
        }
    return 1;
}

int cut_word(Stretch *s, Span word)
{
    const Cutter *cutter = s->cutter;
    if (word.seen & (s->wants_respelled ? REFOLDS | RESPELLS : REFOLDS) ||
        (word.seen & (COMPOSES_BACK | ORDERED) && !is_composed(s, word)))
        return 0;
    int is_cut = cutter->compound_trie ? cut_as_libhyphen(s, word)
                 : word.seen & OUTSIDE
                     ? cut_parts(s, word)
                     : cut_part(s, word.start, word.end, cutter->left, cutter->right);
    if (!is_cut || !apply_exception(s, word.start, word.end))
        return 0;
    if (s->keeps_readable && word.seen & (JOINER | WIDE))
        keep_readable(s, word);
    if (cutter->needs_vowels)
        keep_vowels(s, word);
    if (cutter->tells_joints && s->wants_joints)
        mark_joints(s, word);
    return !(word.seen & HELD) || s->leaves_respelling || drop_held(s, word);
}
