/* The family of checks in exact arithmetic. docs/proofs.md says what each shows. */
#ifndef DRG_PROOFS_PROOFS_H
#define DRG_PROOFS_PROOFS_H

#include "verify/harness/check.h"

void proof_checks(plan *to);
void proof_checks_of_problem(plan *to, const subject *user);

#endif
