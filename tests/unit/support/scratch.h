/* Files and texts for one test. All go when the test's process ends; any failure fails the test. */
#ifndef DRG_TESTS_SCRATCH_H
#define DRG_TESTS_SCRATCH_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

/* The test's own directory, empty at first, and the path of `name` in it. */
const char *scratch_directory(void);
const char *scratch_path(const char *name);

/* Writes a file there and gives its path. */
const char *scratch_file(const char *name, const char *text);
const char *scratch_bytes(const char *name, const void *bytes, size_t length);

/* All of a file, or of a seekable stream, which is then closed. */
char *file_text(const char *path);
char *stream_text(FILE *stream);

bool file_exists(const char *path);

/* A printf-style text. */
char *text_of(const char *format, ...) __attribute__((format(printf, 1, 2)));
char *text_of_list(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

#endif
