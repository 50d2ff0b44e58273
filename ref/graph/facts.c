#include "ref/graph/facts.h"

enum {
    POSITIVE = DRG_FACT_NONZERO | DRG_FACT_NONNEGATIVE
};

/* Doubt, if the operand is a constant without the facts that put it in the domain. Where the state
 * or the time leaves a domain is for the evaluation to find. */
static unsigned doubt_unless(const drg_node *operand, unsigned facts) {
    const bool varies = (operand->uses & (DRG_USES_INPUT | DRG_USES_TIME)) != 0;
    return varies || (operand->facts & facts) == facts ? 0 : DRG_FACT_DOUBTFUL;
}

unsigned drg_facts_unary(drg_op op, const drg_node *a) {
    const unsigned doubt = a->facts & DRG_FACT_DOUBTFUL;
    switch (op) {
    case DRG_OP_NEG:
        return a->facts & ~(unsigned)DRG_FACT_NONNEGATIVE;
    case DRG_OP_SQRT:
        return a->facts | DRG_FACT_NONNEGATIVE | doubt_unless(a, DRG_FACT_NONNEGATIVE);
    case DRG_OP_EXP:
    case DRG_OP_COSH:
        return doubt | POSITIVE;
    case DRG_OP_LOG:
        return doubt | doubt_unless(a, POSITIVE);
    case DRG_OP_ASIN:
    case DRG_OP_ACOS:
    case DRG_OP_ACOSH:
    case DRG_OP_ATANH:
        /* No fact bounds a constant, and none has all of these. */
        return doubt | doubt_unless(a, ~0U);
    default:
        return doubt;
    }
}

unsigned drg_facts_binary(drg_op op, const drg_node *a, const drg_node *b) {
    const unsigned both = a->facts & b->facts;
    const unsigned either = a->facts | b->facts;
    const unsigned doubt = either & DRG_FACT_DOUBTFUL;
    switch (op) {
    case DRG_OP_ADD:
        return doubt | (both & DRG_FACT_ZERO) |
               ((both & DRG_FACT_NONNEGATIVE) != 0 ? either & POSITIVE : 0);
    case DRG_OP_SUB:
        return doubt | (both & DRG_FACT_ZERO);
    case DRG_OP_MUL:
        return doubt | (either & DRG_FACT_ZERO) | (both & POSITIVE) |
               (a == b ? DRG_FACT_NONNEGATIVE : 0);
    default:
        return doubt | (a->facts & DRG_FACT_ZERO) | (both & POSITIVE) |
               doubt_unless(b, DRG_FACT_NONZERO);
    }
}
