/* A map of the state, ready to be evaluated in MPFR. */
#ifndef DRG_MP_EVALUATE_PROGRAM_H
#define DRG_MP_EVALUATE_PROGRAM_H

#include "mp/evaluate/array.h"
#include "ref/graph/code.h"

typedef struct {
    drg_code code;
    mpfr_ptr constants;
} drg_mp_routine;

/* What a register holds. The pointers may lead to an input or a constant, which saves a copy. */
typedef struct {
    mpfr_srcptr value;
    mpfr_srcptr other; /* the value at a second state */
    mpfr_srcptr extra; /* a slope, or a rounding error; NULL for 0 */
} drg_mp_register;

typedef struct {
    drg_mp_routine *routines; /* one for each piece */
    size_t count, size;
    drg_mp_register *registers;
    mpfr_ptr storage; /* three numbers for each register */
    mpfr_ptr scratch; /* four numbers */
    mpfr_ptr total;   /* with guard bits */
} drg_mp_program;

/* Returns false if memory is short. */
bool drg_mp_program_init(drg_mp_program *program, const drg_map *map, mpfr_prec_t bits,
                         drg_pool *pool);

/* The register, or the constant, that operand k stands for. */
drg_mp_register drg_mp_operand(const drg_mp_program *program, const drg_mp_routine *routine,
                               int32_t k);

/* Evaluates the map on a state u, and on a vector y if it reads any. */
void drg_mp_program_run(const drg_mp_program *program, mpfr_ptr out, mpfr_srcptr u, mpfr_srcptr y);

/* The value of a map with one output, summed with guard bits. */
void drg_mp_program_total(const drg_mp_program *program, mpfr_ptr total, mpfr_srcptr u);

#endif
