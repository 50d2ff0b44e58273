/* The table of families. Rows of the summary come in this order. */
#include "verify/harness/plan.h"

static const family families[] = {
    {NULL, NULL},
};

void plan_add_families(plan *to, const subject *user) {
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        if (user == NULL && families[i].product != NULL) {
            families[i].product(to);
        } else if (user != NULL && families[i].problem != NULL) {
            families[i].problem(to, user);
        }
    }
}
