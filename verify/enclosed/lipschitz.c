/* On S^2 the covariant derivative of F is P DF P, with P = I - s s^T. Its operator norm is at most
 * its Frobenius norm, whose square is enclosed on cubes that cover the sphere. */
#include "verify/enclosed/lipschitz.h"

#include "mp/certified/formula.h"
#include "ref/base/error.h"
#include "ref/graph/arithmetic.h"
#include "ref/language/flat.h"

enum {
    DEPTH = 4, /* the cubes have the radius 2^-DEPTH */
    BITS = 30
};

static void multiply(drg_graph *graph, drg_id *product, const drg_id *a, const drg_id *b) {
    for (size_t k = 0; k < 9; k++) {
        product[k] = drg_inner(graph, a + k / 3 * 3, 1, b + k % 3, 3, 3);
    }
}

static drg_id squared_norm(drg_flat *flat) {
    drg_graph *graph = &flat->graph;
    drg_id s[3], jacobian[9], projection[9], left[9], both[9];
    for (size_t i = 0; i < 3; i++) {
        s[i] = drg_graph_leaf(graph, DRG_OP_INPUT, (int64_t)i);
        drg_graph_gradient(graph, jacobian + 3 * i, 3, flat->field[i]);
    }
    for (size_t k = 0; k < 9; k++) {
        const drg_id outer = drg_times(graph, s[k / 3], s[k % 3]);
        projection[k] = drg_less(graph, drg_whole(graph, k / 3 == k % 3), outer);
    }
    multiply(graph, left, projection, jacobian);
    multiply(graph, both, left, projection);
    return drg_inner(graph, both, 1, both, 1, 9);
}

/* Raises `largest` to the formula's values on the cube, if that may meet the sphere. */
static void visit(mag_t largest, drg_mp_formula *formula, arb_srcptr cube) {
    arb_t value;
    mag_t size;
    arb_init(value);
    mag_init(size);
    arb_dot(value, NULL, 0, cube, 1, cube, 1, 3, BITS);
    if (arb_contains_si(value, 1)) {
        if (!drg_mp_formula_enclose(value, formula, cube, NULL, BITS)) {
            arb_indeterminate(value);
        }
        arb_get_mag(size, value);
        mag_max(largest, largest, size);
    }
    arb_clear(value);
    mag_clear(size);
}

static double largest_root(drg_mp_formula *formula) {
    const slong side = 1 << DEPTH;
    arb_ptr cube = _arb_vec_init(3);
    mag_t largest;
    mag_init(largest);
    for (slong k = 0; k < side * side * side; k++) {
        for (slong i = 0, rest = k; i < 3; i++, rest /= side) {
            arb_set_si(cube + i, 2 * (rest % side) + 1 - side);
            mag_one(arb_radref(cube + i));
            arb_mul_2exp_si(cube + i, cube + i, -DEPTH);
        }
        visit(largest, formula, cube);
    }
    mag_sqrt(largest, largest);
    const double bound = mag_is_finite(largest) ? mag_get_d(largest) : -1;
    mag_clear(largest);
    _arb_vec_clear(cube, 3);
    return bound;
}

drg_status sphere_lipschitz(double *bound, const drg_problem *problem, drg_error *error) {
    if (problem->size != 3 || problem->runs[0].space != DRG_SPACE_SPHERE ||
        problem->run_count != 1) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "the state is not one spin");
    }
    drg_flat flat;
    DRG_TRY(drg_flat_init(&flat, problem, error));
    const drg_id root = squared_norm(&flat);
    drg_mp_formula formula;
    *bound = drg_mp_formula_init(&formula, &flat.graph, &root, 1) == DRG_OK ? largest_root(&formula)
                                                                            : -1;
    drg_mp_formula_clear(&formula);
    drg_flat_clear(&flat);
    return *bound > 0
               ? DRG_OK
               : DRG_FAIL(error, DRG_ERR_INPUT, "the field's derivative has no finite bound");
}
