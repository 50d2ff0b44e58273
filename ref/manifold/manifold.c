/* The operations on whole points, site by site. */
#include <math.h>

#include "ref/base/error.h"
#include "ref/evaluate/array.h"
#include "ref/manifold/product.h"

size_t drg_manifold_size(const drg_manifold *m) {
    return m->size;
}

size_t drg_manifold_dimension(const drg_manifold *m) {
    return m->dimension;
}

double drg_metric(drg_manifold *m, const double *p, const double *a, const double *b) {
    double sum = 0;
    DRG_EACH_SITE(drg_factor, f, at, m) {
        sum += f->one.metric(f->one.data, p + at, a + at, b + at);
    }
    return sum;
}

typedef struct {
    enum {
        SHARP,
        RETRACT,
        INVERSE,
        CENTER,
        LINEAR
    } op;
    double *out;
    const double *first, *second;
    drg_linear_map map;
    const double *y, *a;
} request;

static drg_status serve(const void *job, const drg_block *block) {
    const request *r = job;
    double *out = r->out + block->at;
    const double *first = r->first + block->at;
    const double *second = r->second + block->at;
    if (r->op == SHARP) {
        return drg_block_sharp(block, 1, out, first, second);
    }
    if (r->op == RETRACT) {
        return drg_block_retract(block, 1, out, first, second);
    }
    if (r->op == LINEAR) {
        return drg_block_apply(block, 1, (int)r->map, out, first, second, r->y + block->at,
                               r->a + block->at);
    }
    const drg_manifold_callbacks *one = &block->factor->one;
    for (size_t at = 0; at < block->size; at += one->size) {
        DRG_TRY((r->op == INVERSE ? one->inverse : one->center)(one->data, out + at, first + at,
                                                                second + at));
    }
    return DRG_OK;
}

static drg_status apply(const drg_manifold *m, double *out, request r) {
    r.out = out;
    return drg_each_block(m, serve, &r);
}

drg_status drg_sharp(drg_manifold *m, double *out, const double *p, const double *form) {
    return apply(m, out, (request){.op = SHARP, .first = p, .second = form});
}

drg_status drg_retract(drg_manifold *m, double *y, const double *c, const double *x) {
    return apply(m, y, (request){.op = RETRACT, .first = c, .second = x});
}

drg_status drg_retract_inverse(drg_manifold *m, double *x, const double *c, const double *y) {
    return apply(m, x, (request){.op = INVERSE, .first = c, .second = y});
}

drg_status drg_symmetric_center(drg_manifold *m, double *c, const double *u, const double *v) {
    return apply(m, c, (request){.op = CENTER, .first = u, .second = v});
}

drg_status drg_linear(drg_manifold *m, drg_linear_map map, double *out, const double *c,
                      const double *x, const double *y, const double *a) {
    return apply(m, out, (request){LINEAR, NULL, c, x, map, y, a});
}

drg_status drg_frame(drg_manifold *m, double *e, const double *c, const double *anchor, size_t j) {
    for (const drg_factor *f = m->factors; f < m->factors + m->count; f++) {
        if (j < f->count * f->one.dimension) {
            const size_t at = f->offset + j / f->one.dimension * f->one.size;
            DRG_TRY(f->one.frame(f->one.data, m->frame, c + at, anchor + at));
            drg_zero(e, m->size);
            drg_copy(e + at, m->frame + j % f->one.dimension * f->one.size, f->one.size);
            return DRG_OK;
        }
        j -= f->count * f->one.dimension;
    }
    return DRG_ERR_INPUT;
}

double drg_manifold_worst(const drg_manifold *m, size_t *at, const double *p) {
    double worst = isnan(drg_largest(p, m->size)) ? NAN : 0;
    *at = 0;
    DRG_EACH_SITE(drg_factor, f, site, m) {
        const double defect = f->one.defect(f->one.data, p + site);
        if (defect > worst || isnan(defect)) {
            worst = defect;
            *at = site;
        }
    }
    return worst;
}

double drg_manifold_defect(drg_manifold *m, const double *p) {
    size_t at = 0;
    return drg_manifold_worst(m, &at, p);
}

double drg_manifold_condition(const drg_manifold *m, const double *p) {
    double largest = 1;
    DRG_EACH_SITE(drg_factor, f, at, m) {
        largest = f->condition == NULL ? largest : fmax(largest, f->condition(f->one.data, p + at));
    }
    return largest;
}

bool drg_manifold_regular(const drg_manifold *m, const double *p) {
    DRG_EACH_SITE(drg_factor, f, at, m) {
        if (f->regular != NULL && !f->regular(f->one.data, p + at)) {
            return false;
        }
    }
    return true;
}

bool drg_manifold_mix(const drg_manifold *m, double *noise, const double *p) {
    bool mixed = false;
    DRG_EACH_SITE(drg_factor, f, at, m) {
        if (f->mix != NULL) {
            f->mix(f->one.data, noise + at, p + at);
            mixed = true;
        }
    }
    return mixed;
}
