#include "mp/gradient/gradient.h"

#include "ref/base/error.h"

bool drg_mp_gradient_integrates(drg_gradient gradient, const drg_mp_system *system) {
    bool integrates =
        gradient == DRG_GRADIENT_AVF || gradient == DRG_GRADIENT_MMP || system->problem == NULL;
    for (size_t k = 0; k < system->manifold.count; k++) {
        integrates = integrates || system->manifold.factors[k].secant == NULL;
    }
    return integrates;
}

void drg_mp_gradient_space_init(drg_mp_gradient_space *space, drg_gradient gradient,
                                drg_mp_system *system, const drg_mp_quadrature *quadrature,
                                drg_pool *pool) {
    const size_t n = system->size;
    *space = (drg_mp_gradient_space){.system = system, .quadrature = quadrature};
    space->eta = drg_mp_array(pool, n, system->bits);
    if (gradient == DRG_GRADIENT_AVF) {
        return;
    }
    mpfr_ptr *const arrays[] = {&space->before, &space->after, &space->secant, &space->chord,
                                &space->mean};
    drg_mp_arrays(arrays, sizeof arrays / sizeof *arrays, pool, n, system->bits);
    space->site = drg_mp_array(pool, 5 * system->manifold.site_size, system->bits);
    space->numbers = drg_mp_array(pool, 4, system->bits);
    drg_mp_manifold_of_callbacks(&space->ambient, NULL, n, system->bits, pool);
    const bool sweeps = gradient == DRG_GRADIENT_IA || gradient == DRG_GRADIENT_SIA;
    if (sweeps && system->problem != NULL &&
        !drg_incidence_init(&space->incidence, system->problem, pool)) {
        pool->failed = true;
    }
}

drg_mp_pair drg_mp_pair_reversed(const drg_mp_pair *pair) {
    return (drg_mp_pair){pair->v, pair->u, pair->c, pair->to, pair->from, pair->anchor};
}

drg_status drg_mp_gradient_at(drg_mp_gradient_space *space, drg_gradient gradient, mpfr_ptr out,
                              const drg_mp_pair *pair) {
    const size_t n = space->system->size;
    switch (gradient) {
    case DRG_GRADIENT_AVF:
        /* (2.8), along gamma = from + xi eta. */
        drg_mp_subtract(space->eta, pair->to, pair->from, n);
        return drg_mp_path_means(space->quadrature, &space->system->manifold, out, pair->c,
                                 pair->from, space->eta);
    case DRG_GRADIENT_MP:
        return drg_mp_midpoint_gradient(space, out, pair);
    case DRG_GRADIENT_MMP:
        return drg_mp_spinwise_gradient(space, out, pair);
    case DRG_GRADIENT_IA:
        drg_mp_zero(out, n);
        return drg_mp_add_itoh_abe(space, out, pair);
    default: {
        /* (3.6). */
        const drg_mp_pair reversed = drg_mp_pair_reversed(pair);
        drg_mp_zero(out, n);
        DRG_TRY(drg_mp_add_itoh_abe(space, out, pair));
        DRG_TRY(drg_mp_add_itoh_abe(space, out, &reversed));
        drg_mp_shift(out, out, -1, n);
        return DRG_OK;
    }
    }
}
