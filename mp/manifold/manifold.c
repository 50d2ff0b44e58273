/* The operations on whole points, site by site. */
#include <math.h>

#include "mp/manifold/product.h"
#include "ref/base/error.h"

size_t drg_mp_manifold_size(const drg_mp_manifold *m) {
    return m->size;
}

size_t drg_mp_manifold_dimension(const drg_mp_manifold *m) {
    return m->dimension;
}

void drg_mp_metric(drg_mp_manifold *m, mpfr_ptr value, mpfr_srcptr p, mpfr_srcptr a,
                   mpfr_srcptr b) {
    mpfr_set_zero(value, 1);
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        f->one.metric(f->one.data, m->number, p + at, a + at, b + at);
        mpfr_add(value, value, m->number, NEAR);
    }
}

drg_status drg_mp_sharp(drg_mp_manifold *m, mpfr_ptr out, mpfr_srcptr p, mpfr_srcptr form) {
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        DRG_TRY(f->one.sharp(f->one.data, out + at, p + at, form + at));
    }
    return DRG_OK;
}

drg_status drg_mp_retract(drg_mp_manifold *m, mpfr_ptr y, mpfr_srcptr c, mpfr_srcptr x) {
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        DRG_TRY(f->one.retract(f->one.data, y + at, c + at, x + at));
    }
    return DRG_OK;
}

drg_status drg_mp_retract_inverse(drg_mp_manifold *m, mpfr_ptr x, mpfr_srcptr c, mpfr_srcptr y) {
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        DRG_TRY(f->one.inverse(f->one.data, x + at, c + at, y + at));
    }
    return DRG_OK;
}

drg_status drg_mp_symmetric_center(drg_mp_manifold *m, mpfr_ptr c, mpfr_srcptr u, mpfr_srcptr v) {
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        DRG_TRY(f->one.center(f->one.data, c + at, u + at, v + at));
    }
    return DRG_OK;
}

drg_status drg_mp_linear(drg_mp_manifold *m, drg_linear_map map, mpfr_ptr out, mpfr_srcptr c,
                         mpfr_srcptr x, mpfr_srcptr y, mpfr_srcptr a) {
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        DRG_TRY(f->one.linear(f->one.data, map, out + at, c + at, x + at, y + at, a + at));
    }
    return DRG_OK;
}

drg_status drg_mp_frame(drg_mp_manifold *m, mpfr_ptr e, mpfr_srcptr c, mpfr_srcptr anchor,
                        size_t j) {
    for (const drg_mp_factor *f = m->factors; f < m->factors + m->count; f++) {
        if (j < f->count * f->one.dimension) {
            const size_t at = f->offset + j / f->one.dimension * f->one.size;
            DRG_TRY(f->one.frame(f->one.data, m->frame, c + at, anchor + at));
            drg_mp_zero(e, m->size);
            drg_mp_copy(e + at, m->frame + j % f->one.dimension * f->one.size, f->one.size);
            return DRG_OK;
        }
        j -= f->count * f->one.dimension;
    }
    return DRG_ERR_INPUT;
}

void drg_mp_manifold_worst(const drg_mp_manifold *m, mpfr_ptr worst, size_t *at, mpfr_srcptr p) {
    mpfr_set_zero(worst, 1);
    *at = 0;
    if (drg_mp_finite(p, m->size) != DRG_OK) {
        mpfr_set_nan(worst);
    }
    DRG_EACH_SITE(drg_mp_factor, f, site, m) {
        f->one.defect(f->one.data, m->number, p + site);
        if (mpfr_greater_p(m->number, worst) || mpfr_nan_p(m->number)) {
            mpfr_set(worst, m->number, NEAR);
            *at = site;
        }
    }
}

void drg_mp_manifold_defect(drg_mp_manifold *m, mpfr_ptr defect, mpfr_srcptr p) {
    size_t at = 0;
    drg_mp_manifold_worst(m, defect, &at, p);
}

double drg_mp_manifold_condition(const drg_mp_manifold *m, mpfr_srcptr p) {
    double largest = 0;
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        largest = f->condition == NULL ? largest : fmax(largest, f->condition(f->one.data, p + at));
    }
    return largest;
}

bool drg_mp_manifold_regular(const drg_mp_manifold *m, mpfr_srcptr p) {
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        if (f->regular != NULL && !f->regular(f->one.data, p + at)) {
            return false;
        }
    }
    return true;
}

bool drg_mp_manifold_mix(const drg_mp_manifold *m, mpfr_ptr noise, mpfr_srcptr p) {
    bool mixed = false;
    DRG_EACH_SITE(drg_mp_factor, f, at, m) {
        if (f->mix != NULL) {
            f->mix(f->one.data, noise + at, p + at);
            mixed = true;
        }
    }
    return mixed;
}
