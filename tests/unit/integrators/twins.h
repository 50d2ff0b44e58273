/* One problem and one method in both libraries, side by side. */
#ifndef DRG_TESTS_TWINS_H
#define DRG_TESTS_TWINS_H

#include <drg/mp.h>

enum {
    TWIN_BITS = 100,
    TWIN_SIZE = 16 /* the most coordinates */
};

typedef struct {
    const char *problem; /* a built-in's name, or the text of a file */
    const char *method;
    drg_method_options options;
    drg_retraction retraction;
    long bits; /* 0 for TWIN_BITS */
} twin_setup;

typedef struct {
    drg_problem *problem;
    drg_method method;
    size_t size;
    drg_system *system;
    drg_stepper *stepper;
    double u[TWIN_SIZE];
    drg_mp_system *mp_system;
    drg_mp_stepper *mp_stepper;
    mpfr_ptr mp_u, mp_h;
    drg_error error, mp_error;
} twins;

/* Makes the systems, the starts and the steppers, and asserts that the libraries agree on how that
 * ends. Close the twins whatever the status. */
drg_status twins_open(twins *t, twin_setup setup);
void twins_close(twins *t);

/* Steps of both, with the same assertion. */
drg_status twins_step(twins *t, double h, int steps);

/* Asserts that both libraries said `words`. */
void twins_said(const twins *t, const char *words);

/* |double - MPFR| in coordinate i, and the largest over the coordinates. */
double twins_gap_at(const twins *t, size_t i);
double twins_gap(const twins *t);

#endif
