/* Statements at exact points of their manifold, in ball arithmetic. */
#ifndef DRG_PROOFS_SAMPLE_H
#define DRG_PROOFS_SAMPLE_H

#include "verify/proofs/judge/statement.h"

/* Encloses sample number `index` of the inputs, with `scale` times their spread. It leaves the
 * equations to the caller. A sphere S^0 takes both its values in any two successive samples. */
void statement_draw(arb_ptr point, const statement *s, uint64_t *random, int index, double scale,
                    slong bits);

typedef struct {
    int agreeing;     /* samples where all is defined, and each residual is a narrow ball about 0 */
    slong narrowness; /* those balls lie within 2^-narrowness */
    unsigned refuted; /* a bit for each claim with a residual that is provably not 0 */
    /* Of the first counterexample. */
    const char *claim;
    char residual[32];
    char where[160];
} evidence;

/* Near samples keep to the spread of each input. `far` ones range from 1/64 of it to 8 times it;
 * if none of those shows anything, the range shrinks, to find a narrow domain about the middle.
 * A limit is sampled at a tiny time, which is evidence and refutes nothing rigorously. */
evidence statement_sample(statement *s, uint64_t seed, bool far);

#endif
