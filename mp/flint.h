/* The one place that includes FLINT and Arb.
 *
 * FLINT 2.9 has Arb as a library apart, with headers at the top of the include path; FLINT 3
 * contains it. Both declare their stdio, GMP and MPFR functions only if those headers came first.
 */
#ifndef DRG_MP_FLINT_H
#define DRG_MP_FLINT_H

#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>

#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/mpoly.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/arb.h>
#include <flint/arb_hypgeom.h>
#include <flint/arb_mat.h>
#include <flint/arb_poly.h>
#include <flint/arf.h>
#include <flint/mag.h>
#else
#include <arb.h>
#include <arb_hypgeom.h>
#include <arb_mat.h>
#include <arb_poly.h>
#include <arf.h>
#include <mag.h>
#endif

/* FLINT 3.2 renamed these two. Use the new names. */
#if __FLINT_RELEASE < 30200
#define flint_rand_init flint_randinit
#define flint_rand_clear flint_randclear
#endif

#endif
