/* The nodes of a .wtrie file, used where they lie. docs/weighted-formats.md defines it.
 *
 * The nodes come a depth at a time, so a node's children lie side by side, and counts can stand in
 * for pointers. Counting from the start would be slow, so every eighth node has its place noted.
 */
#ifndef LIANG_COMPACT_H
#define LIANG_COMPACT_H

#include "bits.h"

#define COMPACT_DEPTH 15 /* LONGEST_COMPACT in limits.py. So a node's gaps fit in 16 bits */
#define PER_PLACE 8

/* A sum is a pair: that for a break in its low half, and that for a joint in its high half. At most
 * 135 weights of one byte meet at a gap, so neither half can overflow. */
#define JOINT_UNIT 65536
#define BREAK_SUM(pair) ((int16_t)(pair))
#define JOINT_SUM(pair) (((pair)-BREAK_SUM(pair)) / JOINT_UNIT)

typedef struct {
    uint32_t child, weight; /* a node's first of each */
} Place;

typedef struct {
    uint32_t count; /* of nodes, with the root */
    const uint8_t *labels, *child_counts;
    const uint8_t *masks; /* four columns: the low and high byte for breaks, and then for joints */
    const int8_t *weights;
    Place *places;
    uint32_t depth_start[COMPACT_DEPTH + 2];
} Compact;

#define BITS_2(n) n, n + 1, n + 1, n + 2
#define BITS_4(n) BITS_2(n), BITS_2(n + 1), BITS_2(n + 1), BITS_2(n + 2)
#define BITS_6(n) BITS_4(n), BITS_4(n + 1), BITS_4(n + 1), BITS_4(n + 2)

static inline uint32_t weights_of(const Compact *c, uint32_t node)
{
    static const uint8_t bits_in[256] = {BITS_6(0), BITS_6(1), BITS_6(1), BITS_6(2)};
    const uint8_t *masks = c->masks + node;
    return bits_in[masks[0]] + bits_in[masks[c->count]] + bits_in[masks[2 * c->count]] +
           bits_in[masks[3 * c->count]];
}

/* A bit for each gap that has a weight, from the last gap back. */
static inline uint32_t gaps_of_node(const Compact *c, uint32_t node, size_t of_joints)
{
    const uint8_t *low = c->masks + 2 * of_joints * c->count + node;
    return low[0] | low[c->count] << 8;
}

#endif
