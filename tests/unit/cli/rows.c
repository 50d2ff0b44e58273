#include "tests/unit/cli/rows.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include <criterion/criterion.h>
#include <mpfr.h>

#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"

static run_result integrate(const char *arguments) {
    return run_shell("cd %s && drg integrate %s", scratch_directory(), arguments);
}

const char *integrated(const char *arguments) {
    const run_result result = integrate(arguments);
    cr_assert(result.status == 0 && result.err[0] == '\0', "%s: status %d, %s", arguments,
              result.status, result.err);
    return result.out;
}

void assert_integrate(const char *arguments, int status, const char *words) {
    assert_run(integrate(arguments), status, words);
}

/* NULL after the last. The text starts with a note, and the header with "t". */
static const char *next_row(const char *at) {
    do {
        at = strchr(at, '\n');
        cr_assert_not_null(at, "a line was cut");
        at++;
    } while (*at == '#' || *at == 't');
    return *at != '\0' ? at : NULL;
}

size_t row_count(const char *csv) {
    size_t count = 0;
    for (const char *row = next_row(csv); row != NULL; row = next_row(row)) {
        count++;
    }
    return count;
}

const char *last_row(const char *csv) {
    const char *last = "";
    for (const char *row = next_row(csv); row != NULL; row = next_row(row)) {
        last = row;
    }
    return text_of("%.*s", (int)strcspn(last, "\n"), last);
}

const char *times_of(const char *csv) {
    const char *times = "";
    for (const char *row = next_row(csv); row != NULL; row = next_row(row)) {
        times = text_of("%s %.*s", times, (int)strcspn(row, ","), row);
    }
    return times + 1;
}

static const char *read_number(mpfr_ptr value, const char *text) {
    char *end = NULL;
    mpfr_strtofr(value, text, &end, 10, MPFR_RNDN);
    cr_assert(end != text && mpfr_number_p(value), "no number at: %.40s", text);
    return end + strspn(end, ", \n");
}

double largest_gap(const char *row, const char *numbers) {
    MPFR_DECL_INIT(a, 1000);
    MPFR_DECL_INIT(b, 1000);
    double largest = 0;
    do {
        row = read_number(a, row);
        numbers = read_number(b, numbers);
        mpfr_sub(a, a, b, MPFR_RNDN);
        largest = fmax(largest, fabs(mpfr_get_d(a, MPFR_RNDN)));
    } while (*numbers != '\0');
    return largest;
}
