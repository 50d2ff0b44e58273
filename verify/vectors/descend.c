/* Steepest descent with the step lengths of Barzilai and Borwein, halved until the energy falls. */
#include "ref/base/error.h"
#include "verify/vectors/cases.h"

#define MOST_TRIALS 4000
#define SHRINK_BY 1e-9

/* Sets v = phi_u(-rate gradient), and its energy. */
static bool try_step(workspace *w, mpfr_ptr energy, mpfr_srcptr gradient, double rate) {
    for (size_t i = 0; i < w->size; i++) {
        mpfr_mul_d(w->x + i, gradient + i, -rate, MPFR_RNDN);
    }
    return drg_mp_retract(w->manifold, w->v, w->u, w->x) == DRG_OK &&
           drg_mp_system_energy(w->system, energy, w->v) == DRG_OK;
}

static double product(workspace *w, mpfr_srcptr a, mpfr_srcptr b) {
    drg_mp_metric(w->manifold, w->h, w->u, a, b);
    return mpfr_get_d(w->h, MPFR_RNDN);
}

drg_status descend(workspace *w, drg_error *error) {
    mpfr_ptr gradient = w->work;
    mpfr_ptr next = w->work + w->size;
    mpfr_ptr energy = w->result;
    mpfr_ptr ceiling = w->result + 1;
    const bool started = drg_mp_system_gradient(w->system, gradient, w->u) == DRG_OK &&
                         drg_mp_system_energy(w->system, ceiling, w->u) == DRG_OK;
    const double goal = SHRINK_BY * SHRINK_BY * product(w, gradient, gradient);
    double rate = 0.125;
    for (size_t trial = 0; started && trial < MOST_TRIALS; trial++) {
        const double square = product(w, gradient, gradient);
        if (square <= goal) {
            return DRG_OK;
        }
        if (rate * rate * square > 1 || !try_step(w, energy, gradient, rate) ||
            !mpfr_less_p(energy, ceiling) ||
            drg_mp_system_gradient(w->system, next, w->v) != DRG_OK) {
            rate /= 2;
            continue;
        }
        const double fall = square - product(w, gradient, next);
        rate *= fall > 0 ? square / fall : 2;
        mpfr_set(ceiling, energy, MPFR_RNDN);
        for (size_t i = 0; i < w->size; i++) {
            mpfr_set(w->u + i, w->v + i, MPFR_RNDN);
            mpfr_set(gradient + i, next + i, MPFR_RNDN);
        }
    }
    return DRG_FAIL(error, DRG_ERR_SOLVE, "going downhill from the start finds no critical point");
}
