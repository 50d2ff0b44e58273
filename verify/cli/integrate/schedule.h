/* The steps of a run and their times. A time is k h, taken from the step as the user wrote it, so
 * no rounding builds up. */
#ifndef DRG_INTEGRATE_SCHEDULE_H
#define DRG_INTEGRATE_SCHEDULE_H

#include <stdint.h>

#include <drg/mp.h>

#define MOST_STEPS 1000000000000

typedef struct {
    const char *step, *steps, *until, *every;
} schedule_words;

typedef struct {
    long bits; /* to which the steps are right */
    uint64_t steps, every;
    uint64_t regular; /* steps of size h: all, or all but the last */
    mpfr_ptr h;       /* owns the others */
    mpfr_ptr last_h, end, scratch;
} schedule;

/* schedule_clear is safe on failure. */
drg_status schedule_init(schedule *plan, const schedule_words *words, long bits, drg_error *error);
void schedule_clear(schedule *plan);

/* The size of step number k, from 1. */
mpfr_srcptr schedule_step(const schedule *plan, uint64_t k);

/* The time after k steps. It lasts until the next call. */
mpfr_srcptr schedule_time(const schedule *plan, uint64_t k);

/* Whether the state after k steps is printed. */
bool schedule_has_row(const schedule *plan, uint64_t k);

#endif
