/* The table of families. Rows of the summary come in this order. */
#include "verify/checks/families.h"
#include "verify/enclosed/enclosed.h"
#include "verify/harness/plan.h"
#include "verify/proofs/proofs.h"

static const family families[] = {
    {matrix_product, matrix_problem}, {experiments_product, NULL},
    {equilibria_product, NULL},       {intrinsic_product, NULL},
    {classical_product, NULL},        {proof_checks, proof_checks_of_problem},
    {enclosed_checks, NULL},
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
