/* A 64-bit hash. Two different frames are taken for one with a chance of about 1 in 10^19. */
#ifndef FRAME_HASH_H
#define FRAME_HASH_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Any two odd numbers whose bits look random. */
#define HASH_FACTOR UINT64_C(0x9E3779B97F4A7C15)
#define SCATTER_FACTOR UINT64_C(0xD6E8FEB86659FD93)

/* The word is scattered first, or a change to its top bit could be undone by the next word's. */
static inline uint64_t hash_word(uint64_t hash, uint64_t word)
{
    word *= SCATTER_FACTOR;
    hash = (hash ^ word ^ word >> 32) * HASH_FACTOR;
    return hash ^ hash >> 29;
}

/* Quicker, for a word that is a hash already. */
static inline uint64_t hash_append(uint64_t hash, uint64_t other)
{
    return (hash ^ hash >> 32) * HASH_FACTOR + other;
}

/* Of 16 bytes. Likewise, the first word is mixed right through before the second can undo it. */
static inline uint64_t hash_two_words(const void *data)
{
    uint64_t words[2];

    memcpy(words, data, sizeof words);

    const uint64_t hash = (hash_word(0, words[0]) + words[1]) * SCATTER_FACTOR;
    return hash ^ hash >> 29;
}

static inline uint64_t hash_bytes(uint64_t hash, const void *data, size_t size)
{
    const uint8_t *bytes = data;
    uint64_t rest[2] = {0};

    hash = hash_word(hash, size + 1);
    for (; size >= sizeof rest; size -= sizeof rest, bytes += sizeof rest)
        hash = hash_append(hash, hash_two_words(bytes));
    if (size == 0)
        return hash;
    return hash_append(hash, hash_two_words(memcpy(rest, bytes, size)));
}

#endif
