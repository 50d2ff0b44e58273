/* What the axiom checks of both libraries share: the samples, and the words. The solver tosses its
 * coin with the same samples. */
#ifndef DRG_SYSTEM_SAMPLE_H
#define DRG_SYSTEM_SAMPLE_H

#include <stdint.h>

#include "ref/base/error.h"

enum {
    DRG_SAMPLES = 4,         /* of each axiom */
    DRG_SAMPLE_BITS = 20,    /* of a random number */
    DRG_SAMPLE_HALVINGS = 24 /* of a vector that leaves the domain */
};

/* The next integer of a fixed sequence, below 2^DRG_SAMPLE_BITS in size: the high bits of Knuth's
 * linear congruential generator. */
static inline long drg_sample(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (long)(*seed >> (63 - DRG_SAMPLE_BITS)) - (1L << DRG_SAMPLE_BITS);
}

#define DRG_AXIOM_POINT "the point is on the manifold"
#define DRG_AXIOM_METRIC "the metric is symmetric and positive"
#define DRG_AXIOM_SHARP "sharp turns a form into the tangent vector that represents it"
#define DRG_AXIOM_RETRACTION "the retraction stays on the manifold, and takes 0 to the center"
#define DRG_AXIOM_INVERSE "the inverse undoes the retraction"
#define DRG_AXIOM_IDENTITY "the derivative of the retraction at 0 is the identity"
#define DRG_AXIOM_TANGENT "the tangent map is the derivative of the retraction"
#define DRG_AXIOM_INVERSE_TANGENT "the inverse tangent map undoes the tangent map"
#define DRG_AXIOM_ADJOINT "the adjoint of the tangent map is its adjoint in the metric"
#define DRG_AXIOM_INVERSE_ADJOINT "the adjoint of the inverse tangent map is its adjoint"
#define DRG_AXIOM_CENTER "the center is symmetric and on the manifold, and c(u, u) = u"
#define DRG_AXIOM_FRAME "the frame is an orthonormal basis"
#define DRG_AXIOM_DIFFERENTIAL "the differential is the derivative of the energy"
#define DRG_AXIOM_SKEW "Omega is skew"
#define DRG_AXIOM_OMEGA_TANGENT "Omega gives tangent vectors"

static inline drg_status drg_explain_axiom(drg_status status, const char *axiom, drg_error *error) {
    if (status == DRG_ERR_INPUT) {
        return DRG_FAIL(error, status, "this does not hold: %s", axiom);
    }
    return status == DRG_OK ? DRG_OK
                            : DRG_FAIL(error, status, "%s, while checking that %s",
                                       drg_status_text(status), axiom ? axiom : DRG_AXIOM_POINT);
}

#endif
