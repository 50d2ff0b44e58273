#include "verify/proofs/judge/pin.h"

enum {
    MAX_WORK = 1000000, /* rows^2 * inputs: the products in one step of Newton's method */
    MAX_STEPS = 24
};

bool pinner_init(pinner *p, statement *s) {
    *p = (pinner){.rows = (slong)s->equations.count};
    if ((double)p->rows * (double)p->rows * (double)s->input_count > MAX_WORK) {
        return false;
    }
    p->unknowns = flint_calloc(s->input_count + 1, sizeof *p->unknowns);
    for (size_t i = 0; i < s->input_count; i++) {
        if (s->inputs[i].space == DRG_SPACE_CONSTRAINED) {
            p->unknowns[p->columns++] = (slong)i;
        }
    }
    node_list roots = {0};
    drg_id *partials = flint_calloc(s->input_count + 1, sizeof *partials);
    for (slong row = 0; row < p->rows; row++) {
        node_list_add(&roots, s->equations.at[row]);
        drg_graph_gradient(&s->graph, partials, s->input_count, s->equations.at[row]);
        for (slong column = 0; column < p->columns; column++) {
            node_list_add(&roots, partials[p->unknowns[column]]);
        }
    }
    const drg_status status =
        drg_mp_formula_init(&p->formula, &s->graph, roots.at, (slong)roots.count);
    flint_free(partials);
    flint_free(roots.at);
    return status == DRG_OK;
}

void pinner_clear(pinner *p) {
    flint_free(p->unknowns);
    drg_mp_formula_clear(&p->formula);
}

/* The search runs along the normals at a point: point - normals * lambda. */
typedef struct {
    arb_mat_t values, jacobian, normals, lambda;
} newton_step;

static bool linearize(pinner *p, arb_mat_t values, arb_mat_t jacobian, arb_srcptr point,
                      slong bits) {
    arb_ptr all = _arb_vec_init(p->formula.count);
    const bool finite = drg_mp_formula_enclose(all, &p->formula, point, NULL, bits);
    for (slong row = 0; row < p->rows; row++) {
        arb_srcptr own = all + row * (p->columns + 1);
        arb_set(arb_mat_entry(values, row, 0), own);
        _arb_vec_set(arb_mat_entry(jacobian, row, 0), own + 1, p->columns);
    }
    _arb_vec_clear(all, p->formula.count);
    return finite;
}

/* Encloses (jacobian normals)^-1 values. */
static bool solve(const pinner *p, arb_mat_t out, const newton_step *step, slong bits) {
    arb_mat_t slope;
    arb_mat_init(slope, p->rows, p->rows);
    arb_mat_mul(slope, step->jacobian, step->normals, bits);
    const bool regular = arb_mat_solve(out, slope, step->values, bits);
    arb_mat_clear(slope);
    return regular;
}

static void move(const pinner *p, arb_ptr point, const newton_step *step, slong bits) {
    for (slong i = 0; i < p->columns; i++) {
        for (slong row = 0; row < p->rows; row++) {
            arb_submul(point + p->unknowns[i], arb_mat_entry(step->normals, i, row),
                       arb_mat_entry(step->lambda, row, 0), bits);
        }
    }
}

/* Gauss-Newton steps, until the next one is lost in the rounding of the point. */
static bool approach(pinner *p, newton_step *step, arb_ptr point, slong bits) {
    for (int k = 0; k < MAX_STEPS; k++) {
        if (!linearize(p, step->values, step->jacobian, point, bits)) {
            return false;
        }
        arb_mat_transpose(step->normals, step->jacobian);
        arb_mat_get_mid(step->normals, step->normals);
        if (!solve(p, step->lambda, step, bits)) {
            return false;
        }
        bool settled = true;
        for (slong row = 0; row < p->rows; row++) {
            const arf_struct *size = arb_midref(arb_mat_entry(step->lambda, row, 0));
            settled = settled && arf_cmpabs_2exp_si(size, -3 * bits / 4) <= 0;
        }
        if (settled) {
            return true;
        }
        move(p, point, step, bits);
        for (slong i = 0; i < p->columns; i++) {
            mag_zero(arb_radref(point + p->unknowns[i]));
        }
    }
    return false;
}

/* The interval Newton test: if the step, taken with the Jacobian over a whole box of lambdas, ends
 * inside that box, then the box holds a zero. */
static bool certify(pinner *p, newton_step *step, arb_ptr point, slong bits) {
    mag_t radius;
    arb_mat_t image;
    mag_init(radius);
    arb_mat_init(image, p->rows, 1);
    arb_mat_bound_inf_norm(radius, step->lambda);
    mag_mul_2exp_si(radius, radius, 2);
    arb_mat_zero(step->lambda);
    arb_mat_add_error_mag(step->lambda, radius);
    move(p, point, step, bits);
    const bool inside = linearize(p, image, step->jacobian, point, bits) &&
                        solve(p, image, step, bits) && arb_mat_contains(step->lambda, image);
    mag_clear(radius);
    arb_mat_clear(image);
    return inside;
}

bool pinner_pin(pinner *p, arb_ptr point, slong bits) {
    if (p->rows == 0) {
        return true;
    }
    newton_step step;
    arb_mat_init(step.values, p->rows, 1);
    arb_mat_init(step.jacobian, p->rows, p->columns);
    arb_mat_init(step.normals, p->columns, p->rows);
    arb_mat_init(step.lambda, p->rows, 1);
    const bool pinned = approach(p, &step, point, bits) && certify(p, &step, point, bits);
    arb_mat_clear(step.values);
    arb_mat_clear(step.jacobian);
    arb_mat_clear(step.normals);
    arb_mat_clear(step.lambda);
    return pinned;
}
