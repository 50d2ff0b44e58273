/* The system interface that schemes see: H, its partial derivatives and Omega. */
#ifndef DRG_MP_SYSTEM_SYSTEM_H
#define DRG_MP_SYSTEM_SYSTEM_H

#include "mp/evaluate/program.h"
#include "mp/manifold/product.h"

struct drg_mp_system {
    drg_pool pool;
    size_t size;
    mpfr_prec_t bits;
    drg_retraction retraction;
    drg_mp_manifold manifold;
    const drg_problem *problem; /* NULL for a system of callbacks */
    drg_mp_program energy, differential, motion;
    drg_mp_system_callbacks callbacks;
    const size_t *group_ends;
    mpfr_ptr point, vector, result, form, gradient, field, scales; /* scratch */
    mpfr_ptr numbers;                                              /* two */
};

/* It does not look at whether its result is finite. */
drg_status drg_mp_differential(drg_mp_system *system, mpfr_ptr form, mpfr_srcptr u);

/* Omega for a problem that is all spins. */
void drg_mp_spin_omega(const drg_mp_system *system, mpfr_ptr out, mpfr_srcptr s, mpfr_srcptr y);

/* Omega(u) y of Proposition 1, for a problem with rates. */
drg_status drg_mp_rates_omega(drg_mp_system *system, mpfr_ptr out, mpfr_srcptr u, mpfr_srcptr y);

#endif
