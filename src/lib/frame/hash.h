/* A 64-bit hash. Two different frames are taken for one with a chance of about 1 in 10^19. */
#ifndef FRAME_HASH_H
#define FRAME_HASH_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define HASH_FACTOR UINT64_C(0x9E3779B97F4A7C15)

/* The word is scattered first, or a change to its top bit could be undone by the next word's. */
static inline uint64_t hash_word(uint64_t hash, uint64_t word)
{
    word *= UINT64_C(0xD6E8FEB86659FD93);
    hash = (hash ^ word ^ word >> 32) * HASH_FACTOR;
    return hash ^ hash >> 29;
}

static inline uint64_t hash_pair(uint64_t hash, uint32_t high, uint32_t low)
{
    return hash_word(hash, (uint64_t)high << 32 | low);
}

static inline uint64_t hash_bytes(uint64_t hash, const void *data, size_t size)
{
    const uint8_t *bytes = data;
    uint64_t word;

    hash = hash_word(hash, size + 1);
    for (; size >= sizeof word; size -= sizeof word, bytes += sizeof word) {
        memcpy(&word, bytes, sizeof word);
        hash = hash_word(hash, word);
    }
    if (size == 0)
        return hash;
    for (word = 0; size > 0; size--)
        word = word << 8 | *bytes++;
    return hash_word(hash, word);
}

#endif
