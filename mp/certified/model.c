#include "mp/certified/model.h"

#include <stdlib.h>

#include "ref/base/error.h"
#include "ref/base/limits.h"

static drg_status init_normals(drg_mp_model *model, drg_flat *flat) {
    const drg_problem *problem = model->problem;
    drg_id *partials = calloc(flat->size * (DRG_MAX_CONSTRAINED_SIZE + 1), sizeof *partials);
    if (partials == NULL) {
        return DRG_ERR_MEMORY;
    }
    drg_id *normals = partials + flat->size;
    slong count = 0;
    const drg_id *equation = flat->equations;
    for (const drg_run *run = problem->runs; run < problem->runs + problem->run_count; run++) {
        const size_t rows = run->count * (run->size - run->dimension);
        for (size_t row = 0; row < rows && run->space == DRG_SPACE_CONSTRAINED; row++) {
            drg_graph_gradient(&flat->graph, partials, flat->size, equation[row]);
            for (size_t i = 0; i < run->size; i++) {
                normals[count++] = partials[run->offset + i];
            }
        }
        equation += rows;
    }
    const drg_status status = drg_mp_formula_init(&model->normals, &flat->graph, normals, count);
    free(partials);
    return status;
}

/* The checks of the start may evaluate all nodes with the most extra bits. */
static drg_status count_nodes(drg_mp_model *model, const drg_flat *flat) {
    model->nodes = (slong)flat->graph.count;
    return model->nodes > DRG_MAX_FLOW_BYTES / (DRG_MAX_FLOW_EXTRA_BITS / 8) ? DRG_ERR_LIMIT
                                                                             : DRG_OK;
}

static drg_status compile(drg_mp_model *model, drg_flat *flat) {
    DRG_TRY(count_nodes(model, flat));
    DRG_TRY(drg_mp_ode_init(&model->ode, flat, model->size <= DRG_MP_MOST_LOHNER_SIZE));
    DRG_TRY(drg_mp_formula_init(&model->start, &flat->graph, flat->start, model->size));
    DRG_TRY(drg_mp_formula_init(&model->energy, &flat->graph, &flat->energy, 1));
    DRG_TRY(drg_mp_formula_init(&model->equations, &flat->graph, flat->equations,
                                (slong)flat->equation_count));
    DRG_TRY(init_normals(model, flat)); /* which adds nodes */
    return count_nodes(model, flat);
}

static drg_status copy_start(drg_mp_model *model, mpfr_srcptr start, drg_error *error) {
    model->given = _arb_vec_init(model->size);
    for (slong i = 0; i < model->size; i++) {
        if (!mpfr_number_p(start + i)) {
            return DRG_FAIL(error, DRG_ERR_INPUT, "the given start is not finite");
        }
        arf_set_mpfr(arb_midref(model->given + i), start + i);
    }
    return DRG_OK;
}

drg_status drg_mp_model_init(drg_mp_model *model, const drg_problem *problem, mpfr_srcptr start,
                             drg_error *error) {
    *model = (drg_mp_model){.problem = problem, .size = (slong)problem->size};
    if (problem->size > DRG_MAX_FLOW_SIZE) {
        return DRG_FAIL(error, DRG_ERR_LIMIT,
                        "%s has %zu coordinates; a flow can be certified for at most %d",
                        problem->name, problem->size, DRG_MAX_FLOW_SIZE);
    }
    drg_flat flat;
    DRG_TRY(drg_flat_init(&flat, problem, error));
    const drg_status status = compile(model, &flat);
    drg_flat_clear(&flat);
    if (status == DRG_ERR_LIMIT) {
        return DRG_FAIL(error, status, "%s has too many terms for its flow to be certified",
                        problem->name);
    }
    if (status != DRG_OK) {
        return DRG_NO_MEMORY(error);
    }
    return start == NULL ? DRG_OK : copy_start(model, start, error);
}

void drg_mp_model_clear(drg_mp_model *model) {
    drg_mp_ode_clear(&model->ode);
    drg_mp_formula_clear(&model->start);
    drg_mp_formula_clear(&model->energy);
    drg_mp_formula_clear(&model->equations);
    drg_mp_formula_clear(&model->normals);
    if (model->given != NULL) {
        _arb_vec_clear(model->given, model->size);
    }
}

bool drg_mp_model_start(arb_ptr state, drg_mp_model *model, slong bits) {
    if (model->given != NULL) {
        _arb_vec_set(state, model->given, model->size);
        return true;
    }
    return drg_mp_formula_enclose(state, &model->start, NULL, NULL, bits);
}

/* The equations of a hyperboloid also allow its lower sheet, and those of SO(3) reflections. */
static bool on_wrong_sheet(const drg_run *run, arb_srcptr point, slong bits) {
    if (run->space != DRG_SPACE_ROTATION) {
        return run->space == DRG_SPACE_HYPERBOLIC && arb_is_negative(point + run->size - 1);
    }
    arb_mat_t matrix;
    arb_t determinant;
    arb_mat_init(matrix, 3, 3);
    arb_init(determinant);
    _arb_vec_set(arb_mat_entry(matrix, 0, 0), point, 9);
    arb_mat_det(determinant, matrix, bits);
    const bool reflects = arb_is_negative(determinant);
    arb_mat_clear(matrix);
    arb_clear(determinant);
    return reflects;
}

static slong stray_factor(const drg_problem *problem, arb_srcptr residuals, arb_srcptr box,
                          slong bits) {
    for (const drg_run *run = problem->runs; run < problem->runs + problem->run_count; run++) {
        for (size_t factor = 0; factor < run->count; factor++) {
            const size_t offset = run->offset + factor * run->size;
            bool strays = on_wrong_sheet(run, box + offset, bits);
            for (size_t k = run->dimension; k < run->size; k++) {
                strays |= arb_is_nonzero(residuals++) != 0;
            }
            if (strays) {
                return (slong)offset;
            }
        }
    }
    return -1;
}

slong drg_mp_model_stray_factor(drg_mp_model *model, arb_srcptr box, slong bits) {
    const slong count = model->equations.count;
    if (count == 0 || model->given != NULL) {
        return -1;
    }
    arb_ptr residuals = _arb_vec_init(count);
    const bool defined = drg_mp_formula_enclose(residuals, &model->equations, box, NULL, bits);
    const slong stray = defined ? stray_factor(model->problem, residuals, box, bits) : -1;
    _arb_vec_clear(residuals, count);
    return stray;
}
