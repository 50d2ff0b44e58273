#include "ref/solve/monitor.h"

#include <math.h>

/* Updates of a converging iteration can pause as the error turns from one coordinate into another.
 * The further from rounding, the longer a pause must last to count as the end. */
static int patience(double overall) {
    return overall <= 2 ? 1 : overall <= 4 ? 2 : 4;
}

static double smaller(double a, double b) {
    return a < b ? a : b;
}

drg_trend drg_monitor_observe(drg_monitor *monitor, drg_update update) {
    if (monitor->count++ == 0) {
        monitor->first = monitor->best = update;
    } else if (update.overall < monitor->best.overall || update.relative < monitor->best.relative) {
        monitor->best.overall = smaller(monitor->best.overall, update.overall);
        monitor->best.relative = smaller(monitor->best.relative, update.relative);
        monitor->idle = 0;
    } else {
        monitor->idle++;
    }
    monitor->last = update;
    if (update.overall == -INFINITY) {
        return DRG_SETTLED;
    }
    if (monitor->idle < patience(update.overall)) {
        return DRG_GOING;
    }
    return update.overall <= DRG_NOISE_BITS ? DRG_SETTLED : DRG_STALLED;
}

double drg_monitor_rate(const drg_monitor *monitor) {
    return monitor->count < 2
               ? 0
               : (monitor->first.overall - monitor->last.overall) / (monitor->count - 1);
}
