/* Saying why a flow cannot be certified. Each describes and returns DRG_ERR_UNCERTIFIED. */
#ifndef DRG_MP_CERTIFIED_REASON_H
#define DRG_MP_CERTIFIED_REASON_H

#include "mp/certified/march.h"

/* "cannot certify the flow beyond t = ...: why". The time is rounded towards zero. */
drg_status drg_mp_explain(drg_error *error, arf_srcptr reached, const char *why);

/* For a node that has no provable value at the start. */
drg_status drg_mp_explain_start(drg_error *error, const drg_node *node);

/* For a march that has stalled. The cause that it names is a diagnosis, not a proof. */
drg_status drg_mp_explain_stall(drg_error *error, const drg_mp_march *march,
                                const drg_problem *problem);

#endif
