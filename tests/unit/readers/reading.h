/* Opening texts as trajectories. What is opened lasts until the next one is. */
#ifndef DRG_TESTS_READING_H
#define DRG_TESTS_READING_H

#include <criterion/criterion.h>

#include "tests/unit/support/scratch.h"
#include "verify/readers/reader.h"

/* Problems whose starts are easy to write down. The energy of SPIN starts at 0.8. */
#define SPIN "state s on sphere\nenergy = s.z\nflow spin\nstart s = [0.6, 0, 0.8]\n"
#define PAIR                                                                                       \
    "state s[2] on sphere\nenergy = dot(s[1], s[2])\nflow spin\nstart s[j] = [0.6, 0, 0.8]\n"
#define PLANE                                                                                      \
    "state q, p on real(2)\nenergy = dot(p, p) + dot(q, q)\nflow canonical(q, p)\n"                \
    "start q = [1, 2]\nstart p = [3, 4]\n"

/* Each asserts that the input is read. */
const reader_summary *open_bytes(const char *problem, const void *bytes, size_t length,
                                 const char *columns);
const reader_summary *open_text(const char *problem, const char *text, const char *columns);

/* Each asserts that the input is refused, with `words` in the message. The file is called "f". */
drg_status refuse_bytes(const char *problem, const void *bytes, size_t length, const char *columns,
                        const char *words);
drg_status refuse_text(const char *problem, const char *text, const char *columns,
                       const char *words);

reader_frame frame_at(size_t index);

/* Asserts a frame, written as "time | state | energy" by %.10g, without the parts that it lacks. */
void assert_frame(size_t index, const char *expected);

/* Opens the text, and asserts its last frame. */
void assert_last(const char *problem, const char *text, const char *columns, const char *expected);

bool has_note(const char *words);

/* Asserts that a noise is `expected` but for its rounding. */
void assert_noise(mpfr_srcptr noise, double expected);

#endif
