/* The inner loop. `twin.py` documents its interface, and `tables.py` makes the data that it runs
 * on. A function that fails sets a Python error, and returns -1 or NULL. */
#ifndef LIANG_CUTTER_H
#define LIANG_CUTTER_H

#include "../matcher/parts.h"

#define SPARE_MARKS 32     /* after the last, so that they can be read this many at a time */
#define EXCEPTION_LEVEL 11 /* as in model/breaks.py */
#define JOINT 16           /* a bit of a mark, above its level */
#define LEVEL_OF(mark) ((mark) & (JOINT - 1))

/* A character's classes, by the names that Python gives them. The first are those of
 * text/running.py. A plain small letter has none of the others. */
/* clang-format off */
#define CLASSES(X)                                                                                 \
    X(SPACE, space) X(STARTS, starts) X(GOES_ON, goes_on) X(LINKS_RUNS, links)                     \
    X(KEEPS_WHOLE, keeps_whole) X(SMALL, small) X(MARK, mark) X(UPPER, upper)                      \
    X(CAPITAL, capital) X(LETTER, letter) X(ROMAN, roman) X(SIGN, sign) X(AFTER_SIGN, after_sign)  \
    X(REFOLDS, refolds)             /* does not fold to one character of its kind: ask Python */   \
    X(NOT_LETTER, not_letter)                                                                      \
    X(OUTSIDE, outside)             /* ends a part of the word */                                  \
    X(JOINER, joiner)               /* no readable break lies beside it */                         \
    X(WIDE, wide)                   /* makes the minima count clusters */                          \
    X(UNEVEN, uneven)               /* `fit` cannot count it as one column */                      \
    X(JOINS_CLUSTER, joins_cluster)                                                                \
    X(COMPOSES_FORWARD, composes_forward) X(COMPOSES_BACK, composes_back) X(ORDERED, ordered)      \
    X(HELD, held)                   /* no plain break lies before it, but a respelled one may */   \
    X(RESPELLS, respells)           /* a rule may add a respelled break */                         \
    X(CONSONANT, consonant)         /* no piece may have only these */                             \
    X(PROSE_SIGN, prose_sign)       /* may make a word only look like an identifier */             \
    X(DIGIT, digit)                 /* counts for no minimum at either end, to libhyphen */        \
    X(SPLITS, splits)               /* a dictionary's first level knows it */                      \
    X(NO_HYPHEN, no_hyphen)         /* starts one of a dictionary's NOHYPHEN strings */

/* clang-format on */

#define AS_NUMBER(class, name) NUMBER_OF_##class,
#define AS_BIT(class, name) class = 1 << NUMBER_OF_##class,
enum { CLASSES(AS_NUMBER) CLASS_COUNT };
enum { CLASSES(AS_BIT) KNOWN = 1 << CLASS_COUNT };

typedef struct {
    uint32_t classes; /* 0 until Python has described it */
    uint16_t symbol, second_symbol, weight_symbol; /* the first is the source's, if there is one */
    uint32_t part_letter;
    Py_UCS4 folded, key;
    uint32_t cluster_steps : 24, combining_class : 8;
} Character;

#define PAGES 0x1100

/* It only grows, and only under the GIL. So what was looked up under it can be read without. */
typedef struct {
    Character *pages[PAGES];
    int in_text;
} Table;

#define FILTER_BITS 16
#define KEPT_CONFIDENCES 512

typedef struct {
    PyObject_HEAD PyObject *words, *describe, *ask_word, *ask_text_word, *is_address, *choose_best;
    PyObject *ask_fit, *ask_revised;         /* the second only for a language that respells */
    Trie *trie, *compound_trie, *joint_trie; /* libhyphen's first level; the weights of joints */
    PartTrie *part_trie;
    Trie *source_trie; /* only with parts. Without it, the weights are their source */
    int32_t worth[2 * SURE + 1]; /* of the odds from -SURE up, as sums of weights */
    PyObject *exception_words, *exception_marks, *no_hyphen; /* tuples of strings */
    int left, right, compound_left, compound_right, keeps_readable, longest_chunk, cutoff;
    int needs_vowels, tells_joints, joints_only, joint_cutoff;
    double bias, scale;
    PyObject *curve;                         /* bytes: x and y of each point, as doubles */
    PyObject *confidences[KEPT_CONFIDENCES]; /* the last for each remainder of a sum */
    int32_t their_sums[KEPT_CONFIDENCES];
    uint16_t edge, second_edge, weight_edge;
    uint8_t exception_filter[1 << FILTER_BITS >> 3];
    Table word_table, text_table;
} Cutter;

/* The one whose symbols a stretch has. */
static inline const Trie *first_trie(const Cutter *cutter, const Trie *own)
{
    return cutter->source_trie ? cutter->source_trie : own;
}

/* A cutter has at most one of these. */
static inline const Trie *second_trie(const Cutter *cutter)
{
    return cutter->compound_trie ? cutter->compound_trie : cutter->joint_trie;
}

/* Characters that are being cut: one word, or a block of text. Entry i of an array is for
 * character i, or for the gap before it. */
typedef struct {
    Cutter *cutter;
    const Trie *trie; /* the form of its trie that is in use */
    const Table *table;
    int kind;
    const void *data;
    int keeps_readable, wants_respelled, wants_joints;
    int leaves_respelling; /* gives the cuts as they are before a language revises them */
    uint16_t *symbols;
    uint8_t *marks; /* the result: 0 at first, and then an odd level at each cut */
    int32_t *sums;  /* of weights, or pairs of them */
    /* For a block that was matched in one go, and otherwise NULL: */
    const uint8_t *levels;
    const uint32_t *outputs;
    uint8_t *signs; /* with parts, if only plain breaks are wanted: what `sift_block` found */
    Py_ssize_t count, next_watched;
} Stretch;

typedef struct {
    int32_t start, end;
    uint32_t seen; /* all the classes of its characters */
} Span;

/* characters.c */
void table_start(Table *table, int in_text);
void table_free(Table *table);
const Character *table_learn(Cutter *cutter, Table *table, Py_UCS4 code);

static inline const Character *table_entry(const Table *table, Py_UCS4 code)
{
    return &table->pages[code >> 8][code & 0xFF];
}

static inline const Character *look_up(Cutter *cutter, Table *table, Py_UCS4 code)
{
    const Character *character = table_entry(table, code);
    return character->classes ? character : table_learn(cutter, table, code);
}

static inline const Character *character_at(const Stretch *stretch, Py_ssize_t at)
{
    return table_entry(stretch->table, PyUnicode_READ(stretch->kind, stretch->data, at));
}

static inline uint32_t classes_at(const Stretch *stretch, Py_ssize_t at)
{
    return character_at(stretch, at)->classes;
}

static inline int32_t sum_at(const Stretch *stretch, Py_ssize_t gap)
{
    return stretch->trie->paired ? BREAK_SUM(stretch->sums[gap]) : stretch->sums[gap];
}

/* Of a block that was matched in one go. Runs of letters must be asked about in order. */
static inline int is_watched(Stretch *s, int start, int end)
{
    if (s->next_watched < start)
        s->next_watched = next_watched(s->outputs, start, s->count + 1);
    return s->next_watched <= end;
}

/* A step of the automaton in unicode.py, from the state 0. */
static inline int starts_cluster(const Character *character, int *state)
{
    int step = character->cluster_steps >> 4 * *state;
    *state = step & 7;
    return step >> 3 & 1;
}

static inline int count_clusters(const Stretch *stretch, int start, int end)
{
    int count = 0;
    for (int at = start, state = 0; at < end; at++)
        count += starts_cluster(character_at(stretch, at), &state);
    return count;
}

/* word.c. `cut_word` sets the word's marks, and is false if only Python can cut it. It needs no
 * GIL. */
void filter_exceptions(Cutter *cutter);
int cut_word(Stretch *stretch, Span word);

/* seams.c, for a cutter that has parts. The first notes of each character whether it is a consonant,
 * and whether its gap passes the sieve. The second sets the marks of a run of letters. */
void sift_block(Stretch *stretch);
int cut_by_parts(Stretch *stretch, int start, int end, int left, int right);

/* pieces.c. Steps of `cut_word`, once the patterns and exceptions have spoken. */
void keep_vowels(Stretch *stretch, Span word);
void mark_joints(Stretch *stretch, Span word);

static inline int end_of_part(const Stretch *stretch, Span word, int at)
{
    while (at < word.end && !(classes_at(stretch, at) & OUTSIDE))
        at++;
    return at;
}

/* module.c. Python's cuts for a word, which C has done what it can for. */
PyObject *revised_cuts(Cutter *cutter, PyObject *text);

/* text.c. Gives a mark for each character, to be freed. With `cuts`, it adds all cuts to that. */
uint8_t *cut_text(Cutter *cutter, PyObject *text, Py_ssize_t min_length, int skip_capitalized,
                  PyObject *cuts);

/* results.c. Each turns marks into what a call returns. */
int results_start(void);
int append_cuts(PyObject *cuts, const Stretch *stretch, Span word, Py_ssize_t offset);
int append_shifted(PyObject *cuts, PyObject *asked, Py_ssize_t offset);
int mark_plain(PyObject *asked, uint8_t *marks, Py_ssize_t length);
PyObject *positions_of(const uint8_t *marks, int length);
PyObject *pieces_of(PyObject *word, const uint8_t *marks, int length);
PyObject *breaks_of(PyObject *word, const Stretch *stretch, int length);
PyObject *break_at(PyObject *word, const Stretch *stretch, int length, int gap);
PyObject *best_of(PyObject *word, const Stretch *stretch, int length);
PyObject *asked_breaks(PyObject *word, PyObject *asked);
PyObject *with_hyphens(PyObject *text, const uint8_t *marks, PyObject *hyphen);
PyObject *asked_shown(PyObject *word, PyObject *asked, PyObject *hyphen);

#endif
