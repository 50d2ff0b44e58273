#include "ref/language/flat.h"

#include <stdlib.h>

#include "ref/base/error.h"
#include "ref/base/limits.h"
#include "ref/graph/arithmetic.h"
#include "ref/language/flat_factor.h"

/* The arrays of `size` roots, all in the one block that starts at `differential`. There are never
 * more equations than coordinates. */
enum {
    DIFFERENTIAL,
    GRADIENT,
    OMEGA,
    FIELD,
    START,
    EXACT,
    EQUATIONS,
    STATE,
    VECTOR,
    ARRAYS
};

static drg_id *array(const drg_flat *flat, size_t which) {
    return flat->differential + which * flat->size;
}

static void write_factors(drg_flat *flat, const drg_problem *problem) {
    const drg_id *state = array(flat, STATE);
    for (const drg_run *run = problem->runs; run < problem->runs + problem->run_count; run++) {
        for (size_t k = 0; k < run->count; k++) {
            const size_t at = run->offset + k * run->size;
            drg_flat_equations(&flat->graph, flat->equations + flat->equation_count, run,
                               state + at);
            flat->equation_count += run->size - run->dimension;
            if (flat->gradient != NULL) {
                drg_flat_sharp(&flat->graph, flat->gradient + at, run, state + at,
                               flat->differential + at);
            }
        }
    }
}

static void write_roots(drg_flat *flat, const drg_problem *problem) {
    drg_graph *graph = &flat->graph;
    drg_id *state = array(flat, STATE);
    const drg_id *vector = array(flat, VECTOR);
    for (size_t i = 0; i < (flat->omega != NULL ? 2 : 1) * flat->size; i++) {
        state[i] = drg_graph_leaf(graph, DRG_OP_INPUT, (int64_t)i);
    }
    const drg_id zero = drg_whole(graph, 0);
    drg_flat_map(graph, &flat->energy, &problem->energy, state, vector, zero);
    drg_flat_map(graph, flat->differential, &problem->differential, state, vector, zero);
    write_factors(flat, problem);
    /* The normal part of the differential drops out of s x y, and a line has none. */
    const drg_id *y = problem->flow == DRG_FLOW_OWN ? flat->gradient : flat->differential;
    drg_flat_map(graph, flat->field, &problem->motion, state, y, zero);
    if (flat->omega != NULL) {
        drg_flat_map(graph, flat->omega, &problem->motion, state, vector, zero);
    }
    drg_flat_map(graph, flat->start, &problem->start, state, vector, zero);
    if (flat->exact != NULL) {
        const drg_id time = drg_graph_leaf(graph, DRG_OP_TIME, 0);
        drg_flat_map(graph, flat->exact, &problem->exact, state, vector, time);
    }
}

static drg_status write_out(drg_flat *flat, const drg_problem *problem) {
    /* Each coordinate takes a node for itself, and at least one for its motion. */
    if (problem->size > DRG_MAX_NODES / 2) {
        return DRG_ERR_LIMIT;
    }
    flat->differential = calloc(ARRAYS * flat->size, sizeof *flat->differential);
    if (flat->differential == NULL) {
        return DRG_ERR_MEMORY;
    }
    if (problem->flow != DRG_FLOW_RATES) {
        flat->gradient = array(flat, GRADIENT);
        flat->omega = array(flat, OMEGA);
    }
    flat->field = array(flat, FIELD);
    flat->start = array(flat, START);
    flat->exact = drg_problem_has_exact(problem) ? array(flat, EXACT) : NULL;
    flat->equations = array(flat, EQUATIONS);
    write_roots(flat, problem);
    return flat->graph.status;
}

drg_status drg_flat_init(drg_flat *flat, const drg_problem *problem, drg_error *error) {
    *flat = (drg_flat){.size = problem->size};
    const drg_status status = write_out(flat, problem);
    if (status == DRG_OK) {
        return DRG_OK;
    }
    drg_flat_clear(flat);
    if (status == DRG_ERR_LIMIT) {
        return DRG_FAIL(error, status,
                        "%s: past the limit of %d operations with its loops written out",
                        problem->name, DRG_MAX_NODES);
    }
    return DRG_NO_MEMORY(error);
}

void drg_flat_clear(drg_flat *flat) {
    drg_graph_clear(&flat->graph);
    free(flat->differential);
    *flat = (drg_flat){0};
}
