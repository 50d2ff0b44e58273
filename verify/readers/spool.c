#include "verify/readers/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BLOCK ((size_t)4096)
#define MEMORY (SPOOL_BLOCKS * BLOCK)

static void create_file(spool *s) {
    const char *folder = getenv("TMPDIR");
    char path[4096];
    snprintf(path, sizeof path, "%s/drg-XXXXXX", folder != NULL && *folder ? folder : "/tmp");
    s->file = mkstemp(path);
    s->has_file = s->file >= 0;
    if (!s->has_file || unlink(path) != 0 || fcntl(s->file, F_SETFD, FD_CLOEXEC) != 0) {
        s->failure = errno;
    }
}

static void flush(spool *s) {
    if (!s->has_file) {
        create_file(s);
    }
    for (size_t done = 0; done < s->held && s->failure == 0;) {
        const ssize_t written = write(s->file, s->memory + done, s->held - done);
        if (written < 0) {
            s->failure = errno;
        } else {
            done += (size_t)written;
        }
    }
    s->held = 0;
}

static void make_room(spool *s) {
    if (s->capacity == MEMORY) {
        flush(s);
        return;
    }
    const size_t capacity = s->capacity == 0 ? BLOCK : 2 * s->capacity;
    unsigned char *memory = realloc(s->memory, capacity);
    if (memory == NULL) {
        s->failure = ENOMEM;
        return;
    }
    s->memory = memory;
    s->capacity = capacity;
}

void spool_write(spool *s, const void *bytes, size_t count) {
    const unsigned char *from = bytes;
    s->size += count;
    while (count > 0 && s->failure == 0) {
        if (s->held == s->capacity) {
            make_room(s);
            continue;
        }
        const size_t part = count < s->capacity - s->held ? count : s->capacity - s->held;
        memcpy(s->memory + s->held, from, part);
        s->held += part;
        from += part;
        count -= part;
    }
}

static const unsigned char *block_at(spool *s, uint64_t block) {
    const size_t slot = block % SPOOL_BLOCKS;
    unsigned char *bytes = s->memory + slot * BLOCK;
    if (s->has_file && s->cached[slot] != block + 1) {
        const uint64_t left = s->size - block * BLOCK;
        const size_t count = left < BLOCK ? left : BLOCK;
        if (pread(s->file, bytes, count, (off_t)(block * BLOCK)) != (ssize_t)count) {
            s->failure = EIO;
        }
        s->cached[slot] = block + 1;
    }
    return bytes;
}

void spool_read(spool *s, void *bytes, uint64_t at, size_t count) {
    if (s->has_file && s->held > 0) {
        flush(s);
    }
    unsigned char *to = bytes;
    for (size_t done = 0; done < count && s->failure == 0;) {
        const size_t within = (at + done) % BLOCK;
        const size_t part = count - done < BLOCK - within ? count - done : BLOCK - within;
        memcpy(to + done, block_at(s, (at + done) / BLOCK) + within, part);
        done += part;
    }
    if (s->failure != 0) {
        memset(bytes, 0, count);
    }
}

void spool_clear(spool *s) {
    if (s->has_file) {
        close(s->file);
    }
    free(s->memory);
}
