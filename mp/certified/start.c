/* The checks of a start. Balls cannot prove that a number is zero, so each check asks for a strict
 * inequality at rising precisions, and gives up at the last. */
#include "mp/certified/model.h"

#include "mp/certified/reason.h"
#include "ref/base/error.h"
#include "ref/base/limits.h"
#include "ref/method/messages.h"

enum {
    FIRST_BITS = 64,
    LEAST_MANIFOLD_BITS = 1024, /* so that the verdict hardly depends on the digits asked for */
    MOST_RANK_BITS = 1024,      /* a determinant is dear */
    MOST_BITS = DRG_MAX_FLOW_EXTRA_BITS / 2
};

typedef struct {
    drg_mp_model *model;
    arb_ptr state;
    arb_ptr values; /* of the nodes of the flow */
    drg_id undefined;
} probe;

static bool has_value(probe *p, slong bits) {
    return drg_mp_model_start(p->state, p->model, bits);
}

/* Whether the determinant of J J^T is positive. */
static bool rows_are_independent(arb_srcptr jacobian, slong rows, slong columns, slong bits) {
    arb_mat_t gram;
    arb_t determinant;
    arb_mat_init(gram, rows, rows);
    arb_init(determinant);
    for (slong i = 0; i < rows; i++) {
        for (slong j = 0; j < rows; j++) {
            arb_dot(arb_mat_entry(gram, i, j), NULL, 0, jacobian + i * columns, 1,
                    jacobian + j * columns, 1, columns, bits);
        }
    }
    arb_mat_det(determinant, gram, bits);
    const bool independent = arb_is_positive(determinant);
    arb_mat_clear(gram);
    arb_clear(determinant);
    return independent;
}

static bool has_full_rank(probe *p, slong bits) {
    drg_mp_formula *normals = &p->model->normals;
    const drg_problem *problem = p->model->problem;
    arb_ptr entries = _arb_vec_init(normals->count + 1);
    bool full =
        has_value(p, bits) && drg_mp_formula_enclose(entries, normals, p->state, NULL, bits);
    arb_srcptr jacobian = entries;
    for (size_t i = 0; full && i < problem->run_count; i++) {
        const drg_run *run = &problem->runs[i];
        if (run->space == DRG_SPACE_CONSTRAINED) {
            const slong rows = (slong)(run->size - run->dimension);
            full = rows_are_independent(jacobian, rows, (slong)run->size, bits);
            jacobian += rows * (slong)run->size;
        }
    }
    _arb_vec_clear(entries, normals->count + 1);
    return full;
}

static bool is_analytic(probe *p, slong bits) {
    const drg_mp_ode *ode = &p->model->ode;
    if (!has_value(p, bits)) {
        return false;
    }
    p->undefined =
        drg_mp_enclose_nodes(p->values, 1, &ode->graph, 0, ode->flow.end, p->state, NULL, bits);
    return p->undefined < 0;
}

/* The first precision at which the test holds, or 0. */
static slong bits_to_see(bool (*test)(probe *p, slong bits), probe *p, slong most) {
    for (slong bits = FIRST_BITS; bits <= most; bits *= 2) {
        if (test(p, bits)) {
            return bits;
        }
    }
    return 0;
}

static drg_status check(slong *needed, probe *p, slong bits, drg_error *error) {
    const drg_problem *problem = p->model->problem;
    const slong defined = bits_to_see(has_value, p, MOST_BITS);
    bits = FLINT_MAX(bits, FLINT_MAX(2 * defined, LEAST_MANIFOLD_BITS));
    if (defined == 0 || !has_value(p, bits)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "%s:%d: the start has no provable finite value",
                        problem->name, problem->start_line);
    }
    const slong stray = drg_mp_model_stray_factor(p->model, p->state, bits);
    if (stray >= 0) {
        char name[DRG_NAME_SIZE];
        drg_problem_coordinate(name, problem, (size_t)stray);
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "%s:%d: the start is not on the manifold, in the factor that holds %s; "
                        "decimals are exact, so write it with unit(), sqrt() and the like",
                        problem->name, problem->start_line, name);
    }
    if (p->model->normals.count > 0 && bits_to_see(has_full_rank, p, MOST_RANK_BITS) == 0) {
        return drg_explain_lost_rank(problem, error);
    }
    const slong analytic = bits_to_see(is_analytic, p, MOST_BITS);
    if (analytic == 0) {
        return drg_mp_explain_start(error, &p->model->ode.graph.nodes[p->undefined]);
    }
    *needed = analytic > FIRST_BITS ? analytic : 0;
    return DRG_OK;
}

drg_status drg_mp_model_check_start(slong *needed, drg_mp_model *model, slong bits,
                                    drg_error *error) {
    const slong each = (slong)sizeof(arb_struct) + FLINT_MAX(bits, LEAST_MANIFOLD_BITS) / 8;
    if (drg_mp_ask_memory((double)model->nodes * (double)each) != DRG_OK) {
        return DRG_NO_MEMORY(error);
    }
    probe p = {model, _arb_vec_init(model->size), _arb_vec_init(model->ode.flow.end), 0};
    const drg_status status = check(needed, &p, bits, error);
    _arb_vec_clear(p.state, model->size);
    _arb_vec_clear(p.values, model->ode.flow.end);
    return status;
}
