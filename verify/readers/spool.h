/* Bytes that are written once, in order, and then read in any order, in 2 MiB of memory. What does
 * not fit goes to a file without a name in $TMPDIR. Start from all zero. */
#ifndef DRG_READERS_SPOOL_H
#define DRG_READERS_SPOOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SPOOL_BLOCKS 512

typedef struct {
    unsigned char *memory; /* what is not yet in the file; later, a cache of the file's blocks */
    size_t held, capacity;
    uint64_t cached[SPOOL_BLOCKS]; /* the number, from 1, of the block in each slot */
    uint64_t size;
    bool has_file;
    int file;
    int failure; /* the errno of the first call that failed; after it, reads give zeros */
} spool;

void spool_write(spool *s, const void *bytes, size_t count);

/* Needs at + count <= size. No write may follow. */
void spool_read(spool *s, void *bytes, uint64_t at, size_t count);

void spool_clear(spool *s);

#endif
