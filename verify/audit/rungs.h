/* The errors that the runs of a ladder are compared by, and the slopes between them. */
#ifndef DRG_AUDIT_RUNGS_H
#define DRG_AUDIT_RUNGS_H

#include "verify/audit/audit.h"

/* Why runs were left out. */
typedef struct {
    const audit_run *finest;  /* of those that count; NULL if there is none */
    const audit_run *blurred; /* the coarsest whose error drowns in its printed digits, or NULL */
    double blur;              /* the noise of that one */
    size_t at_floor, too_coarse;
    bool uneven_spans;
} rung_report;

/* Fills the rungs, the slopes and the order of the ladder. */
rung_report rungs_measure(audit *a);

#endif
