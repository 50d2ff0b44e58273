/* Square roots and elementary functions of fractions, as variables with relations.
 *
 * Every relation is true, but not every true relation is known: sqrt(x^2) and x, or log(x y) and
 * log(x), stay independent. So a zero result proves, and any other result says nothing. */
#ifndef DRG_PROOFS_FUNCTIONS_H
#define DRG_PROOFS_FUNCTIONS_H

#include "ref/graph/graph.h"
#include "verify/proofs/algebra/fraction.h"

/* exp(i x) as cos x and sin x, or exp(x) with no imaginary part. */
typedef struct {
    fraction real, imaginary;
} phase;

typedef struct {
    drg_op op;
    fraction argument, value;
} atom;

/* An argument whose whole multiples get their phase as a power. */
typedef struct {
    bool circular;
    fraction unit;
    phase value;
} base_angle;

typedef struct {
    ring *ring;
    fraction pi;
    atom *atoms;
    base_angle *bases; /* the first is a fraction of 2 pi */
    slong atom_count, base_count, capacity;
    slong *parts;
} function_table;

/* Base angle k is the first argument that needed it, cut into parts[k] parts. When sin(x/2) turns
 * up after sin(x), parts[k] grows and the ring fails with RING_RESTART; the caller then starts
 * again with the same array. It has RING_MAX_VARIABLES entries, which start as 1. */
void functions_reset_parts(slong *parts);
void functions_init(function_table *table, ring *r, slong *parts);
void functions_clear(function_table *table);

/* Takes for granted that a >= 0, so that sqrt(a^2) is a. */
void functions_assume_positive(function_table *table, const fraction *a);

/* A square root, a logarithm, or an inverse circular or hyperbolic function. out is not a. */
void functions_apply(function_table *table, fraction *out, drg_op op, const fraction *a);

/* Multiplies `product` by exp(i a) if circular, and by exp(a) if not. */
void functions_turn(function_table *table, phase *product, bool circular, const fraction *a);

void phase_init(const ring *r, phase *z); /* to one */
void phase_clear(const ring *r, phase *z);

/* For the table itself: the base angles 2 pi, and log(a), whose exponential is known. */
void functions_add_full_turn(function_table *table);
void functions_add_logarithm(function_table *table, const fraction *logarithm, const fraction *a);

#endif
