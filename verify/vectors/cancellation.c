#include "verify/vectors/cancellation.h"

#include <math.h>

#include "mp/certified/formula.h"
#include "ref/language/flat.h"

/* Balls of 1,000 digits for so many nodes take 100 MB. */
#define MOST_NODES 200000

static double bits_lost(const arb_t value, slong bits) {
    if (arb_is_exact(value)) {
        return 0;
    }
    mag_t size;
    mag_init(size);
    arb_get_mag_lower(size, value);
    const double scale = mag_cmp_2exp_si(size, 0) > 0 ? mag_get_d_log2_approx(size) : 0;
    mag_clear(size);
    return (double)bits + mag_get_d_log2_approx(arb_radref(value)) - scale;
}

static double most_lost(const workspace *w, const drg_flat *flat, const drg_id *roots,
                        slong count) {
    const mpfr_srcptr points[] = {w->u, w->v};
    const slong n = (slong)w->size;
    arb_ptr point = _arb_vec_init(n + count);
    arb_ptr values = point + n;
    drg_mp_formula formula;
    const bool ready = drg_mp_formula_init(&formula, &flat->graph, roots, count) == DRG_OK;
    double most = 0;
    for (size_t k = 0; ready && k < 2; k++) {
        for (slong i = 0; i < n; i++) {
            arf_set_mpfr(arb_midref(point + i), points[k] + i);
        }
        const bool finite = drg_mp_formula_enclose(values, &formula, point, NULL, w->bits);
        for (slong i = 0; finite && i < count; i++) {
            most = fmax(most, bits_lost(values + i, w->bits));
        }
    }
    drg_mp_formula_clear(&formula);
    _arb_vec_clear(point, n + count);
    return most;
}

cancellation cancellation_at(const workspace *w) {
    cancellation lost = {0};
    drg_flat flat;
    if (drg_flat_init(&flat, w->problem, NULL) != DRG_OK) {
        return lost;
    }
    if (flat.graph.count <= MOST_NODES) {
        lost.energy = most_lost(w, &flat, &flat.energy, 1);
        lost.derivatives = fmax(most_lost(w, &flat, flat.differential, (slong)flat.size),
                                most_lost(w, &flat, flat.field, (slong)flat.size));
    }
    drg_flat_clear(&flat);
    return lost;
}
