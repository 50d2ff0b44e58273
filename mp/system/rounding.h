/* Telling rounding from real errors in a system. The contracts are those of ref/system/rounding.h.
 */
#ifndef DRG_MP_SYSTEM_ROUNDING_H
#define DRG_MP_SYSTEM_ROUNDING_H

#include "mp/system/system.h"
#include "ref/system/allowances.h"

bool drg_mp_on_manifold(drg_mp_system *system, mpfr_srcptr u, int bits);
void drg_mp_scales(const drg_mp_system *system, mpfr_ptr scales, mpfr_srcptr a);
void drg_mp_step_noise(drg_mp_system *system, mpfr_ptr scales, mpfr_srcptr u, mpfr_srcptr h);
void drg_mp_gradient_noise(drg_mp_system *system, mpfr_ptr noise, mpfr_srcptr u);
bool drg_mp_energy_kept(drg_mp_system *system, mpfr_srcptr u, mpfr_srcptr v, size_t stages,
                        mpfr_srcptr change);
drg_status drg_mp_check_flow(drg_mp_system *system, mpfr_srcptr u, drg_error *error);

#endif
