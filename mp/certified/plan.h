/* The choice of precision, order and method. It decides what an enclosure costs, never whether it
 * is true. */
#ifndef DRG_MP_CERTIFIED_PLAN_H
#define DRG_MP_CERTIFIED_PLAN_H

#include "mp/certified/march.h"
#include "mp/certified/model.h"

typedef struct {
    slong bits;   /* asked for */
    slong margin; /* beyond those, for what the flow will lose */
    bool lohner;
    double lost, lost_by; /* the bits that the last march had lost, and by what |t|; 0 if unknown */
} drg_mp_plan;

/* What a march that fell short has shown. Times are absolute values. */
typedef struct {
    double lost;   /* bits; 0 if they were not lost at a steady rate */
    double time;   /* by which they were lost */
    double target; /* the time that was asked for */
    double horizon;
} drg_mp_shortfall;

drg_mp_plan drg_mp_plan_first(const drg_mp_model *model, slong bits, double horizon);

drg_mp_settings drg_mp_plan_settings(const drg_mp_plan *plan);

/* About the most memory that a march takes. */
double drg_mp_plan_bytes(const drg_mp_plan *plan, const drg_mp_model *model);

/* Raises the margin. False, and no change, if the target is beyond the limits. */
bool drg_mp_plan_raise(drg_mp_plan *plan, const drg_mp_model *model,
                       const drg_mp_shortfall *shortfall);

#endif
