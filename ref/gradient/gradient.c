#include "ref/gradient/gradient.h"

#include "ref/base/error.h"
#include "ref/evaluate/array.h"

bool drg_gradient_integrates(drg_gradient gradient, const drg_system *system) {
    bool integrates =
        gradient == DRG_GRADIENT_AVF || gradient == DRG_GRADIENT_MMP || system->problem == NULL;
    for (size_t k = 0; k < system->manifold.count; k++) {
        integrates = integrates || system->manifold.factors[k].secant == NULL;
    }
    return integrates;
}

void drg_gradient_space_init(drg_gradient_space *space, drg_gradient gradient, drg_system *system,
                             const drg_quadrature *quadrature, drg_pool *pool) {
    const size_t n = system->size;
    *space = (drg_gradient_space){.system = system, .quadrature = quadrature};
    space->eta = drg_array(pool, n);
    if (gradient == DRG_GRADIENT_AVF) {
        return;
    }
    double **arrays[] = {&space->before, &space->after, &space->secant, &space->chord,
                         &space->mean};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++) {
        *arrays[k] = drg_array(pool, n);
    }
    space->site = drg_array(pool, 5 * system->manifold.site_size);
    drg_manifold_of_callbacks(&space->ambient, NULL, n, pool);
    space->ambient.workers = system->manifold.workers; /* as the quadrature has scratch for */
    const bool sweeps = gradient == DRG_GRADIENT_IA || gradient == DRG_GRADIENT_SIA;
    if (sweeps && system->problem != NULL &&
        !drg_incidence_init(&space->incidence, system->problem, pool)) {
        pool->failed = true;
    }
}

drg_pair drg_pair_reversed(const drg_pair *pair) {
    return (drg_pair){pair->v, pair->u, pair->c, pair->to, pair->from, pair->anchor};
}

drg_status drg_gradient_at(drg_gradient_space *space, drg_gradient gradient, double *out,
                           const drg_pair *pair) {
    const size_t n = space->system->size;
    switch (gradient) {
    case DRG_GRADIENT_AVF:
        /* (2.8), along gamma = from + xi eta. */
        drg_add_scaled(space->eta, pair->to, -1, pair->from, n);
        return drg_path_means(space->quadrature, &space->system->manifold, out, pair->c, pair->from,
                              space->eta);
    case DRG_GRADIENT_MP:
        return drg_midpoint_gradient(space, out, pair);
    case DRG_GRADIENT_MMP:
        return drg_spinwise_gradient(space, out, pair);
    case DRG_GRADIENT_IA:
        drg_zero(out, n);
        return drg_add_itoh_abe(space, out, 1, pair);
    default: {
        /* (3.6). */
        const drg_pair reversed = drg_pair_reversed(pair);
        drg_zero(out, n);
        DRG_TRY(drg_add_itoh_abe(space, out, 0.5, pair));
        return drg_add_itoh_abe(space, out, 0.5, &reversed);
    }
    }
}
