/* Opening the file of an earlier run, and copying its rows. */
#include "verify/cli/integrate/earlier.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ref/base/error.h"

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
    const ssize_t length = getline(&self->line, &self->room, self->stream);
    if (length <= 0 || self->line[length - 1] != '\n') {
        return false;
    }
    self->line[length - 1] = '\0';
    self->line_number++;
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

static drg_status read_notes(earlier *self, drg_error *error) {
    static const char format[] = "# format: " CSV_FORMAT "\n";
    char first[sizeof format];
    if (fgets(first, sizeof first, self->stream) == NULL || strcmp(first, format) != 0) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "%s:1: expected '# format: " CSV_FORMAT "'; a run can be continued only "
                        "from its file as drg wrote it",
                        self->path);
    }
    self->line_number = 1;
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

drg_status earlier_copy(earlier *self, output *out, drg_error *error) {
    char block[1 << 16];
    (void)fseeko(self->stream, self->rows_begin, SEEK_SET);
    for (off_t left = self->rows_end - self->rows_begin; left > 0;) {
        const size_t count = left < (off_t)sizeof block ? (size_t)left : sizeof block;
        if (fread(block, 1, count, self->stream) != count) {
            return cannot_read(self, error);
        }
        (void)fwrite(block, 1, count, out->stream);
        DRG_TRY(output_check(out, error));
        left -= (off_t)count;
    }
    return output_take_over(out, self->path, error);
}
