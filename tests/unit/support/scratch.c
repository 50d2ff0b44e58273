#include "tests/unit/support/scratch.h"

#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include <criterion/criterion.h>

typedef struct kept {
    struct kept *next;
    char text[];
} kept;

/* Still reachable at exit, so no leak. */
static kept *texts;
static char *directory;

static char *new_text(size_t length) {
    kept *item = calloc(1, sizeof *item + length + 1);
    cr_assert_not_null(item);
    item->next = texts;
    texts = item;
    return item->text;
}

char *text_of_list(const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    char *text = new_text(length);
    (void)vsnprintf(text, length + 1, format, again);
    va_end(again);
    return text;
}

char *text_of(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = text_of_list(format, arguments);
    va_end(arguments);
    return text;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *walk) {
    (void)about;
    (void)kind;
    (void)walk;
    (void)remove(path);
    return 0;
}

static void remove_directory(void) {
    (void)nftw(directory, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_directory(void) {
    if (directory == NULL) {
        const char *parent = getenv("TMPDIR");
        directory = text_of("%s/drg-test-XXXXXX", parent != NULL ? parent : "/tmp");
        cr_assert_not_null(mkdtemp(directory));
        cr_assert_eq(atexit(remove_directory), 0);
    }
    return directory;
}

const char *scratch_path(const char *name) {
    return text_of("%s/%s", scratch_directory(), name);
}

const char *scratch_bytes(const char *name, const void *bytes, size_t length) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    cr_assert_not_null(file, "cannot create %s", path);
    cr_assert_eq(fwrite(bytes, 1, length, file), length);
    cr_assert_eq(fclose(file), 0);
    return path;
}

const char *scratch_file(const char *name, const char *text) {
    return scratch_bytes(name, text, strlen(text));
}

char *stream_text(FILE *stream) {
    cr_assert_eq(fseek(stream, 0, SEEK_END), 0);
    const size_t length = (size_t)ftell(stream);
    char *text = new_text(length);
    rewind(stream);
    cr_assert_eq(fread(text, 1, length, stream), length);
    (void)fclose(stream);
    return text;
}

char *file_text(const char *path) {
    FILE *file = fopen(path, "rb");
    cr_assert_not_null(file, "cannot read %s", path);
    return stream_text(file);
}

bool file_exists(const char *path) {
    struct stat about;
    return lstat(path, &about) == 0;
}
