/* Seeded random problems: a smooth energy on a product of up to three spaces. */
#ifndef DRG_TESTS_RANDOM_PROBLEM_H
#define DRG_TESTS_RANDOM_PROBLEM_H

#include <stdint.h>

#include <drg/drg.h>

enum {
    MOST_SIZE = 27 /* three rotations */
};

typedef struct {
    uint64_t state;
    const char *replay; /* the seed and the text, for the message of a failure */
    drg_problem *problem;
    size_t size;
} random_problem;

/* The seeds that a test runs: 1 to `usual`, or to the value of the variable DRG_TEST_SEEDS. */
unsigned last_seed(unsigned usual);

/* Its Omega is `omega` times the identity: skew for 0, and for 1 the field is the gradient. */
random_problem random_problem_new(unsigned seed, int omega);

/* The next number of the problem's sequence, in (-1, 1). */
double random_real(random_problem *r);

#endif
