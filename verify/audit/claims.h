/* What an audit is asked to judge. */
#ifndef DRG_AUDIT_CLAIMS_H
#define DRG_AUDIT_CLAIMS_H

#include <drg/drg.h>

typedef enum {
    CLAIM_ENERGY,
    CLAIM_MANIFOLD,
    CLAIM_ERROR,
    CLAIM_ORDER,
    CLAIM_SYMMETRIC,
    CLAIM_METHOD,
    CLAIM_KINDS
} claim_kind;

/* All zero is no claim. */
typedef struct {
    bool made[CLAIM_KINDS];
    double value[CLAIM_KINDS]; /* the tolerance or the order; 0 for the default */
    char method[32];           /* the name, not yet looked up */
} claim_set;

/* Adds the claims of a list such as "energy,error=1e-6,order=2". */
drg_status claims_parse(claim_set *claims, const char *list, drg_error *error);

bool claims_any(const claim_set *claims);
const char *claim_name(claim_kind kind);

enum {
    LIST_ITEM_SIZE = 256
};

/* Copies what stands in *list before the next comma outside brackets, without the spaces around
 * it, and moves *list past that comma, or to NULL after the last item. */
drg_status list_next(char item[LIST_ITEM_SIZE], const char **list, drg_error *error);

#endif
