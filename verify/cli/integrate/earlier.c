/* Opening the file of an earlier run, and copying its rows. */
#include "verify/cli/integrate/earlier.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ref/base/error.h"
#include "ref/base/text.h"

#define FORMAT_NOTE "# format: " CSV_FORMAT

enum {
    CHUNK = 4096
};

static drg_status cannot_read(const earlier *self, drg_error *error) {
    return DRG_FAIL(error, DRG_ERR_IO, "cannot read %s: %s", self->path, strerror(errno));
}

static drg_status open_stream(earlier *self, const char *path, drg_error *error) {
    (void)snprintf(self->path, sizeof self->path, "%s.part", path);
    if (access(path, F_OK) == 0 || access(self->path, F_OK) != 0) {
        (void)snprintf(self->path, sizeof self->path, "%s", path);
    }
    struct stat about;
    if (stat(self->path, &about) == 0 && !S_ISREG(about.st_mode)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "%s is not a regular file", self->path);
    }
    self->stream = fopen(self->path, "r");
    if (self->stream == NULL) {
        return cannot_read(self, error);
    }
    if (output_is_busy(self->stream)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "%s is still being written", self->path);
    }
    output_final_name(self->final_path, self->path);
    return DRG_OK;
}

bool earlier_next_line(earlier *self) {
    ssize_t length = 0;
    while (length == 0) {
        length = getline(&self->line, &self->room, self->stream);
        if (length <= 0 || self->line[length - 1] != '\n') {
            return false;
        }
        while (length > 0 && strchr(" \t\r\n", self->line[length - 1]) != NULL) {
            length--;
        }
        self->line[length] = '\0';
        self->line_number++;
    }
    return true;
}

/* What follows `opening` in the line, or NULL. */
static const char *after(const char *line, const char *opening) {
    return strncmp(line, opening, strlen(opening)) == 0 ? line + strlen(opening) : NULL;
}

static void keep_note(earlier *self) {
    const char *command = after(self->line, "# command: drg integrate ");
    const char *fingerprint = after(self->line, "# fingerprint: ");
    const char *bits = after(self->line, "# arithmetic: " BITS_NOTE);
    if (command != NULL && self->command == NULL) {
        self->command = strdup(command);
    }
    if (fingerprint != NULL && self->fingerprint == NULL) {
        self->fingerprint = strdup(fingerprint);
    }
    if (bits != NULL) {
        self->bits = strtol(bits, NULL, 10);
    }
}

/* Replaces the stream by a temporary file with its text in UTF-8. */
static drg_status decode(earlier *self, drg_error *error) {
    FILE *copy = tmpfile();
    drg_decoder decoder = {0};
    bool written = copy != NULL;
    for (size_t count = CHUNK; written && count == CHUNK;) {
        char bytes[CHUNK], text[DRG_DECODED_SIZE(CHUNK)];
        count = fread(bytes, 1, CHUNK, self->stream);
        const size_t length = drg_decode(&decoder, text, bytes, count, count < CHUNK);
        written = fwrite(text, 1, length, copy) == length;
    }
    drg_status status = ferror(self->stream) ? cannot_read(self, error) : DRG_OK;
    if (!written || fseeko(copy, 0, SEEK_SET) != 0) {
        status = DRG_FAIL(error, DRG_ERR_STOPPED, "cannot write a temporary copy of %s: %s",
                          self->path, strerror(errno));
    }
    (void)fclose(self->stream);
    self->stream = copy;
    return status;
}

/* A file in the form that drg wrote is not decoded, which could change a path in its command. */
static drg_status check_format(earlier *self, drg_error *error) {
    char bytes[CHUNK + 1] = "", text[DRG_DECODED_SIZE(CHUNK) + 1];
    drg_decoder decoder = {0};
    const size_t count = fread(bytes, 1, CHUNK, self->stream);
    text[drg_decode(&decoder, text, bytes, count, true)] = '\0';
    const char *rest = after(text + strspn(text, "\n"), FORMAT_NOTE);
    if (rest == NULL || rest[strspn(rest, " \t")] != '\n') {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "%s:1: expected '" FORMAT_NOTE "'; a run can be continued only from "
                        "the text that drg wrote, not from a spreadsheet's",
                        self->path);
    }
    rewind(self->stream);
    const bool plain = after(bytes, FORMAT_NOTE "\n") || after(bytes, FORMAT_NOTE "\r\n");
    return plain ? DRG_OK : decode(self, error);
}

static drg_status read_notes(earlier *self, drg_error *error) {
    do {
        if (!earlier_next_line(self)) {
            return DRG_FAIL(error, DRG_ERR_INPUT,
                            "%s ends before its first row; start the run anew", self->path);
        }
        keep_note(self);
    } while (self->line[0] == '#');
    self->rows_begin = ftello(self->stream);
    return DRG_OK;
}

drg_status earlier_open(earlier *self, const char *path, drg_error *error) {
    DRG_TRY(open_stream(self, path, error));
    DRG_TRY(check_format(self, error));
    DRG_TRY(read_notes(self, error));
    word_list words;
    request_init(&self->asked);
    if (self->command == NULL || self->fingerprint == NULL ||
        !options_split(&words, self->command) ||
        options_read(&self->asked.line, words.words, words.count, NULL) != DRG_OK) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "%s does not record a run of 'drg integrate'",
                        self->path);
    }
    return DRG_OK;
}

void earlier_close(earlier *self) {
    if (self->stream != NULL) {
        (void)fclose(self->stream);
    }
    free(self->command);
    free(self->fingerprint);
    free(self->line);
}

void earlier_copy_comments(earlier *self, const output *out) {
    static const char *const own[] = {"# format: ", "# version: ", "# command: drg integrate ",
                                      "# fingerprint: ", "# arithmetic: "};
    rewind(self->stream);
    while (earlier_next_line(self) && self->line[0] == '#') {
        bool added = true;
        for (size_t k = 0; k < sizeof own / sizeof *own; k++) {
            added = added && after(self->line, own[k]) == NULL;
        }
        if (added) {
            (void)fprintf(out->stream, "%s\n", self->line);
        }
    }
}

drg_status earlier_copy(earlier *self, output *out, drg_error *error) {
    (void)fseeko(self->stream, self->rows_begin, SEEK_SET);
    while (ftello(self->stream) < self->rows_end) {
        if (!earlier_next_line(self)) {
            return cannot_read(self, error);
        }
        (void)fprintf(out->stream, "%s\n", self->line);
        DRG_TRY(output_check(out, error));
    }
    return output_take_over(out, self->path, error);
}
