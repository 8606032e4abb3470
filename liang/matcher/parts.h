/* The patterns of parts, and their sieve. `model/parts.py` says what they mean. */
#ifndef LIANG_PARTS_H
#define LIANG_PARTS_H

#include "match.h"

#define MOST_SYMBOLS 64
#define SHORTEST_PART 2
#define LONGEST_READ 64
#define SURE 22
#define LONGEST_RUN 6
#define SIEVE_FACTOR 0x9E3779B97F4A7C15u

/* A letter is its label, two flags, and what the sieve sees of its code point. */
#define LABEL_OF(letter) ((letter) % MOST_SYMBOLS)
#define IS_CONSONANT 128
#define IS_EDGE 64
#define CODE_OF(letter) ((letter) >> 8)

/* The labels of the marks. A node has no child with one, so an unknown letter takes the first. */
enum { EDGE_MARK, START_MARK, JOINT_MARK, PREFIX_MARK, MARK_COUNT };
#define OWN START_MARK

typedef struct {
    uint64_t children; /* a bit for each letter's label */
    uint32_t first_child;
    int8_t weights[MARK_COUNT]; /* its own, and those with a mark after it */
} PartNode;

typedef struct {
    PyObject_HEAD PartNode *nodes; /* one with nothing, and then the root */
    void *block;
    uint8_t *labels; /* by code point */
    Py_UCS4 labels_size;
    uint32_t any, first, later; /* the nodes at which a part starts */
    uint32_t *sieve;
    int sieve_shift;
    unsigned char least, joint_doubt, prefix_doubt;
} PartTrie;

#define ROOT 1

extern PyTypeObject PartTrieType;

static inline uint32_t part_letter(const PartTrie *trie, Py_UCS4 character)
{
    if (character == '.')
        return IS_EDGE;
    return character % 1024 << 8 | (character < trie->labels_size ? trie->labels[character] : 0);
}

/* ---- The sieve. It slides along a word or a whole text, and takes no branch. */

typedef struct {
    uint64_t key, reach, sums; /* the last letters; a byte for each gap in this word; their sums */
} Sieve;

#define EACH_BYTE 0x0101010101010101u

static inline uint64_t sieve_row(const PartTrie *trie, uint64_t key, int run)
{
    key = (key & (((uint64_t)1 << 10 * run) - 1)) + ((uint64_t)run << 60);
    uint64_t row = trie->sieve[key * SIEVE_FACTOR >> trie->sieve_shift];
    return (row | row << 28) & 15 * EACH_BYTE;
}

/* Takes a letter, and says whether the gap passes that lies LONGEST_RUN letters back. */
static inline int sift(const PartTrie *trie, Sieve *s, uint32_t letter)
{
    const uint64_t nothing = 8 * (3 * 0x010101u + 2 * 0x0101000000u + 0x01010000000000u);
    const uint64_t goes_on = letter & IS_EDGE ? 0 : UINT64_MAX;
    s->key = s->key << 10 | CODE_OF(letter);
    s->reach = s->reach << 8 | 0xFFFF;
    uint64_t rows = (sieve_row(trie, s->key, 2) & 0xFFFFFF) +
                    (sieve_row(trie, s->key, 4) & 0xFFFFFFFFFF) +
                    sieve_row(trie, s->key, 6);
    s->sums = (s->sums << 8) + (((rows ^ nothing) & s->reach) ^ nothing);
    s->key &= goes_on;
    s->reach &= goes_on;
    return (uint8_t)(s->sums >> 8 * LONGEST_RUN) >= trie->least;
}

#endif
