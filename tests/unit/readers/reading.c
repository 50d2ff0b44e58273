#include "tests/unit/readers/reading.h"

#include <math.h>
#include <string.h>

static drg_problem *problem_in_use;
static reader *reader_in_use;

static drg_status try_open(const char *problem, const void *bytes, size_t length,
                           const char *columns, drg_error *error) {
    reader_close(reader_in_use);
    drg_problem_free(problem_in_use);
    const drg_status parsed =
        strchr(problem, '\n') == NULL
            ? drg_problem_load(&problem_in_use, problem, NULL, 0, error)
            : drg_problem_parse(&problem_in_use, "p", problem, strlen(problem), NULL, 0, error);
    cr_assert(parsed == DRG_OK, "%s", error->message);
    FILE *stream = fopen(scratch_bytes("f", bytes, length), "rb");
    const drg_status status = reader_open_stream(&reader_in_use, stream, "f", problem_in_use,
                                                 &(reader_options){.columns = columns}, error);
    fclose(stream);
    return status;
}

const reader_summary *open_bytes(const char *problem, const void *bytes, size_t length,
                                 const char *columns) {
    drg_error error;
    cr_assert(try_open(problem, bytes, length, columns, &error) == DRG_OK, "%s\nin: %.*s",
              error.message, length < 300 ? (int)length : 300, (const char *)bytes);
    return reader_summarize(reader_in_use);
}

const reader_summary *open_text(const char *problem, const char *text, const char *columns) {
    return open_bytes(problem, text, strlen(text), columns);
}

drg_status refuse_bytes(const char *problem, const void *bytes, size_t length, const char *columns,
                        const char *words) {
    drg_error error;
    const drg_status status = try_open(problem, bytes, length, columns, &error);
    cr_assert(status != DRG_OK && reader_in_use == NULL, "read, for '%s': %.*s", words,
              length < 300 ? (int)length : 300, (const char *)bytes);
    cr_assert(strstr(error.message, words) != NULL, "'%s' lacks '%s'", error.message, words);
    return status;
}

drg_status refuse_text(const char *problem, const char *text, const char *columns,
                       const char *words) {
    return refuse_bytes(problem, text, strlen(text), columns, words);
}

reader_frame frame_at(size_t index) {
    reader_frame frame;
    cr_assert(index < reader_summarize(reader_in_use)->frames);
    cr_assert(reader_get(reader_in_use, &frame, index, NULL) == DRG_OK);
    return frame;
}

static const char *shown(mpfr_srcptr value) {
    return mpfr_nan_p(value) ? "nan" : text_of("%.10g", mpfr_get_d(value, MPFR_RNDN));
}

static const char *frame_text(size_t index) {
    const reader_frame frame = frame_at(index);
    const char *text = frame.time != NULL ? text_of("%s | ", shown(frame.time)) : "";
    for (size_t i = 0; i < drg_problem_size(problem_in_use); i++) {
        text = text_of("%s%s%s", text, i > 0 ? " " : "", shown(frame.state + i));
    }
    return frame.energy != NULL ? text_of("%s | %s", text, shown(frame.energy)) : text;
}

void assert_frame(size_t index, const char *expected) {
    const char *text = frame_text(index);
    cr_assert(strcmp(text, expected) == 0, "frame %zu is '%s', not '%s'", index, text, expected);
}

void assert_last(const char *problem, const char *text, const char *columns, const char *expected) {
    const char *last = frame_text(open_text(problem, text, columns)->frames - 1);
    cr_assert(strcmp(last, expected) == 0, "read '%s', not '%s', in:\n%s", last, expected, text);
}

bool has_note(const char *words) {
    const reader_summary *summary = reader_summarize(reader_in_use);
    for (size_t i = 0; i < summary->note_count; i++) {
        if (strstr(summary->notes[i], words) != NULL) {
            return true;
        }
    }
    return false;
}

void assert_noise(mpfr_srcptr noise, double expected) {
    const double found = mpfr_get_d(noise, MPFR_RNDN);
    /* Both are rounded to double, `expected` a few times. */
    cr_assert(fabs(found - expected) <= 1e-14 * expected, "noise %g, not %g", found, expected);
}
