/* Expressions that do not depend on the state. They are evaluated with guard bits and rounded once.
 */
#ifndef DRG_MP_EVALUATE_CONSTANTS_H
#define DRG_MP_EVALUATE_CONSTANTS_H

#include "mp/evaluate/array.h"
#include "ref/graph/map.h"

#define DRG_MP_GUARD_BITS 64

/* Room for the values of a kernel, with guard bits over `bits`; NULL if that is too much. Free it
 * with drg_mp_vector_free. */
mpfr_ptr drg_mp_kernel_values(const drg_piece *piece, mpfr_prec_t bits);

/* values[id] for each node of the kernel that uses at most the leaves in `uses`, and no input. A
 * time of NULL is 0. */
void drg_mp_kernel_constants(mpfr_ptr values, const drg_piece *piece, unsigned uses,
                             size_t instance, mpfr_srcptr t);

/* A map without inputs at time t. DRG_ERR_NOT_FINITE or DRG_ERR_MEMORY if it fails. */
drg_status drg_mp_map_constants(mpfr_ptr out, const drg_map *map, mpfr_srcptr t);

/* Exactly `count` finite constant expressions between commas. */
drg_status drg_mp_evaluate_list(mpfr_ptr values, size_t count, const char *text, drg_error *error);

#endif
