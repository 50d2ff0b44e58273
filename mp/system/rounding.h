/* Telling rounding from real errors in a system. The contracts are those of ref/system/rounding.h,
 * but that a noise is given as its log2. */
#ifndef DRG_MP_SYSTEM_ROUNDING_H
#define DRG_MP_SYSTEM_ROUNDING_H

#include "mp/system/system.h"
#include "ref/system/allowances.h"

bool drg_mp_on_manifold(drg_mp_system *system, mpfr_srcptr u, int bits);
double drg_mp_gradient_noise(drg_mp_system *system, mpfr_srcptr u);
double drg_mp_step_noise(drg_mp_system *system, mpfr_srcptr u, mpfr_srcptr h);
bool drg_mp_energy_kept(drg_mp_system *system, mpfr_srcptr u, mpfr_srcptr h, size_t stages,
                        mpfr_srcptr change);
drg_status drg_mp_check_flow(drg_mp_system *system, mpfr_srcptr u, drg_error *error);

#endif
