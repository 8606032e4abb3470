/* Bit scans, whose argument must not be zero, and prefetching. The trainer's kernel shares them. */
#ifndef LIANG_BITS_H
#define LIANG_BITS_H

#include <stdint.h>

#if defined(__GNUC__) && !defined(LIANG_PLAIN_C)
static inline int lowest_bit(uint64_t bits) { return __builtin_ctzll(bits); }
static inline int highest_bit(uint64_t bits) { return 63 - __builtin_clzll(bits); }
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) ((void)(address))
static inline int highest_bit(uint64_t bits)
{
    int index = 0;
    for (int step = 32; step; step /= 2)
        if (bits >> (index + step))
            index += step;
    return index;
}
static inline int lowest_bit(uint64_t bits) { return highest_bit(bits & (0 - bits)); }
#endif

static inline int count_bits(uint64_t bits)
{
    bits -= bits >> 1 & 0x5555555555555555u;
    bits = (bits & 0x3333333333333333u) + (bits >> 2 & 0x3333333333333333u);
    return (int)(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0Fu) * 0x0101010101010101u >> 56);
}

#endif
