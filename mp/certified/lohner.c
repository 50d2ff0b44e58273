#include "mp/certified/lohner.h"

enum {
    FIRST_ORDER = 6,
    SPARE_BITS = 6 /* well over what one order gains */
};

void drg_mp_lohner_init(drg_mp_lohner *set, const drg_mp_ode *ode, arb_srcptr box, slong most_order,
                        slong bits) {
    const slong n = ode->size;
    set->size = n;
    set->bits = bits;
    drg_mp_series_init(&set->series, ode, ode->variation.end, most_order);
    set->series.order = FLINT_MIN(FIRST_ORDER, most_order);
    set->inputs = _arb_vec_init(2 * n);
    drg_mp_axes_init(&set->axes, n);
    arb_mat_init(set->images, n, n);
    set->widths = _mag_vec_init(n);
    set->spreads = _mag_vec_init(n);
    for (slong i = 0; i < n; i++) {
        mag_set(set->widths + i, arb_radref(box + i));
    }
}

void drg_mp_lohner_clear(drg_mp_lohner *set) {
    drg_mp_series_clear(&set->series);
    _arb_vec_clear(set->inputs, 2 * set->size);
    drg_mp_axes_clear(&set->axes);
    arb_mat_clear(set->images);
    _mag_vec_clear(set->widths, set->size);
    _mag_vec_clear(set->spreads, set->size);
}

static bool expand(drg_mp_lohner *set, const drg_mp_part *part, slong start_bits, const mag_t h) {
    if (drg_mp_series_start(&set->series, part, set->inputs, start_bits) >= 0) {
        return false;
    }
    for (slong k = 1; k < set->series.order; k++) {
        drg_mp_series_extend(&set->series, part, k, set->bits);
    }
    return drg_mp_series_bound_tails(&set->series, part, h) &&
           drg_mp_series_stays_analytic(&set->series, part);
}

/* Adds the share of axis j to the spreads, and returns by how many bits its remainder lies below
 * its image. */
static double spread_axis(drg_mp_lohner *set, slong j) {
    const drg_id *states = set->series.ode->variation.states;
    mag_t norm, largest, tail;
    mag_init(norm);
    mag_init(largest);
    mag_init(tail);
    for (slong i = 0; i < set->size; i++) {
        drg_mp_series_norm(norm, &set->series, states[i], 0);
        mag_addmul(set->spreads + i, norm, set->widths + j);
        arb_get_mag(norm, arb_mat_entry(set->images, j, i));
        mag_max(largest, largest, norm);
        mag_max(tail, tail, set->series.tails + states[i]);
    }
    mag_div(tail, tail, largest);
    const double accuracy = -mag_get_d_log2_approx(tail);
    mag_clear(norm);
    mag_clear(largest);
    mag_clear(tail);
    return accuracy;
}

/* One attempt at the present order. Returns the accuracy that it reached, or -1. */
static double carry_axes(drg_mp_lohner *set, slong box_bits, const arb_t step, const mag_t h,
                         slong wanted) {
    const drg_mp_ode *ode = set->series.ode;
    if (!expand(set, &ode->flow, box_bits, h)) {
        return -1;
    }
    for (slong i = 0; i < set->size; i++) {
        mag_zero(set->spreads + i);
    }
    double accuracy = (double)set->bits;
    for (slong j = 0; j < set->size; j++) {
        for (slong i = 0; i < set->size; i++) {
            arb_set(set->inputs + set->size + i, arb_mat_entry(set->axes.matrix, i, j));
        }
        if (!expand(set, &ode->variation, set->bits, h)) {
            return -1;
        }
        drg_mp_series_enclose(arb_mat_entry(set->images, j, 0), &set->series, &ode->variation, step,
                              set->bits);
        const double reached = spread_axis(set, j);
        if (reached < (double)wanted) {
            return -1;
        }
        accuracy = FLINT_MIN(accuracy, reached);
    }
    return accuracy;
}

bool drg_mp_lohner_prepare(drg_mp_lohner *set, arb_srcptr box, slong box_bits, const arb_t step,
                           const mag_t h, slong accuracy) {
    drg_mp_series *series = &set->series;
    _arb_vec_set(set->inputs, box, set->size);
    double reached = carry_axes(set, box_bits, step, h, accuracy);
    while (reached < 0 && series->order < series->capacity) {
        series->order = FLINT_MIN(series->order + 1 + series->order / 8, series->capacity);
        reached = carry_axes(set, box_bits, step, h, accuracy);
    }
    if (reached > (double)(accuracy + SPARE_BITS) && series->order > FIRST_ORDER) {
        series->order--;
    }
    return reached >= 0;
}

/* Adds the sum of |matrix_ij| bounds_j to each sums_i. */
static void add_product(mag_ptr sums, const arb_mat_t matrix, mag_srcptr bounds) {
    mag_t entry;
    mag_init(entry);
    for (slong i = 0; i < arb_mat_nrows(matrix); i++) {
        for (slong j = 0; j < arb_mat_ncols(matrix); j++) {
            arb_get_mag(entry, arb_mat_entry(matrix, i, j));
            mag_addmul(sums + i, entry, bounds + j);
        }
    }
    mag_clear(entry);
}

/* With B = images^T, the new state is c' + e + B r, where |e_i| <= rad(box_i). In any invertible
 * axes Q' that is c' + Q' r', with r' = Q'^-1 e + (Q'^-1 B) r. */
void drg_mp_lohner_advance(drg_mp_lohner *set, arb_ptr box) {
    const slong n = set->size;
    arb_mat_t carried, turned;
    arb_mat_init(carried, n, n);
    arb_mat_init(turned, n, n);
    mag_ptr radii = _mag_vec_init(n);
    mag_ptr widths = _mag_vec_init(n);

    arb_mat_transpose(carried, set->images);
    drg_mp_axes_turn(&set->axes, set->images, set->bits);
    arb_mat_mul(turned, set->axes.inverse, carried, set->bits);
    for (slong i = 0; i < n; i++) {
        mag_set(radii + i, arb_radref(box + i));
    }
    add_product(widths, set->axes.inverse, radii);
    add_product(widths, turned, set->widths);
    add_product(radii, carried, set->widths);
    for (slong i = 0; i < n; i++) {
        mag_set(arb_radref(box + i), radii + i);
        mag_set(set->widths + i, widths + i);
    }

    arb_mat_clear(carried);
    arb_mat_clear(turned);
    _mag_vec_clear(radii, n);
    _mag_vec_clear(widths, n);
}
