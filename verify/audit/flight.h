/* For how long the true flow must run along some legs to arrive where the file does. */
#ifndef DRG_AUDIT_FLIGHT_H
#define DRG_AUDIT_FLIGHT_H

#include "verify/audit/sample.h"

/* A leg's time is gap (1 + x) when it is scaled, and gap + x when it is shifted. */
typedef enum {
    FLIGHT_SCALED,
    FLIGHT_SHIFTED
} flight_model;

/* `miss` is the 2-norm of the legs' misses; infinite if the flow cannot be followed. */
typedef struct {
    double x, miss;
} flight;

enum {
    MOST_FLIGHTS = 8
};

/* Finds the x at which the miss is least, and returns how many there are: on a closed orbit times a
 * period apart fit alike. They come in the order of |x|. */
size_t flights_find(flight found[MOST_FLIGHTS], leg_sample *sample, const leg *legs, size_t count,
                    flight_model model);

#endif
