#include "verify/cli/csv.h"

#include <stdarg.h>
#include <stdlib.h>

#include "ref/base/error.h"
#include "verify/cli/progress.h"

static const double flush_seconds = 0.1;

drg_status csv_begin(csv_writer *csv, output *out, const command_line *line, drg_error *error) {
    *csv = (csv_writer){.out = out};
    char *command = options_recorded(line);
    if (command == NULL) {
        return DRG_NO_MEMORY(error);
    }
    csv_note(csv, "format", CSV_FORMAT);
    csv_note(csv, "version", DRG_VERSION);
    csv_note(csv, "command", "%s", command);
    free(command);
    return DRG_OK;
}

void csv_note(csv_writer *csv, const char *key, const char *format, ...) {
    FILE *to = csv->out->stream;
    va_list arguments;
    va_start(arguments, format);
    (void)fprintf(to, "# %s: ", key);
    (void)vfprintf(to, format, arguments);
    (void)fputc('\n', to);
    va_end(arguments);
}

FILE *csv_field(csv_writer *csv) {
    if (csv->in_row) {
        (void)fputc(',', csv->out->stream);
    }
    csv->in_row = true;
    return csv->out->stream;
}

void csv_text(csv_writer *csv, const char *text) {
    (void)fputs(text, csv_field(csv));
}

void csv_double(csv_writer *csv, double value) {
    (void)fprintf(csv_field(csv), "%.17g", value);
}

void csv_mpfr(csv_writer *csv, mpfr_srcptr value, long digits) {
    /* With one digit, "#" would leave a bare point. */
    (void)mpfr_fprintf(csv_field(csv), digits > 1 ? "%#.*Rg" : "%.*Rg", (int)digits, value);
}

drg_status csv_header(csv_writer *csv, const drg_problem *problem, drg_error *error) {
    const size_t size = drg_problem_size(problem);
    csv_text(csv, "t");
    for (size_t i = 0; i < size; i++) {
        char name[DRG_NAME_SIZE];
        drg_problem_coordinate(name, problem, i);
        csv_text(csv, name);
    }
    csv_text(csv, "H");
    const drg_status status = csv_end_row(csv, error);
    csv->flushed = 0;
    return status;
}

drg_status csv_end_row(csv_writer *csv, drg_error *error) {
    (void)fputc('\n', csv->out->stream);
    csv->in_row = false;
    const double now = progress_clock();
    if (now - csv->flushed >= flush_seconds) {
        (void)fflush(csv->out->stream);
        csv->flushed = now;
    }
    return output_check(csv->out, error);
}
