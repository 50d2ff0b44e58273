/* Row-to-row errors, which chaos and long times do not spoil, and how the flow amplifies errors. */
#include <float.h>
#include <math.h>

#include "ref/base/error.h"
#include "verify/audit/leg.h"
#include "verify/audit/stages.h"
#include "verify/audit/vector.h"

typedef struct {
    audit *audit;
    audit_run *run;
    leg_work work;
    double stretch;     /* of the probe, since the start */
    double worst_share; /* of the motion, that a row misses by */
    size_t unreached;   /* rows to which the true flow could not be followed */
} follower;

static void follow_row(follower *f, const track_row *from, const track_row *to) {
    audit_run *run = f->run;
    trace_point *point = run_trace_at(run, to->index);
    leg hop;
    leg_describe(&hop, &run->path, from, to);
    if (leg_measure(&hop, &f->work, &f->audit->flow)) {
        f->stretch *= hop.growth;
        run->row_growth = fmax(run->row_growth, hop.growth);
        gauge_add(&run->miss, hop.miss, hop.floor, &run->path, to);
        point->miss = fmax(point->miss, hop.miss);
        const double share = (hop.miss - hop.floor) / (hop.motion + hop.floor);
        if (share > f->worst_share && from != &run->path.start) {
            f->worst_share = share;
            run->worst_row = to->index;
        }
    } else {
        f->unreached++;
        f->stretch = INFINITY;
    }
    run->growth = fmax(run->growth, f->stretch);
    point->growth = run->growth;
}

static drg_status follow_rows(follower *f, drg_pool *pool, drg_error *error) {
    track *path = &f->run->path;
    if (!leg_work_init(&f->work, path->size, pool)) {
        return DRG_NO_MEMORY(error);
    }
    dynamics_allow(&f->audit->flow, path->count);
    for (size_t k = 0; k < path->count; k++) {
        track_row *row = &path->rows[k % 2];
        DRG_TRY(track_get(path, row, k, error));
        if (k > 0 || path->leads) {
            follow_row(f, k > 0 ? &path->rows[(k + 1) % 2] : &path->start, row);
        }
        audit_progress(f->audit, "row-to-row errors", k, path->count);
    }
    return DRG_OK;
}

drg_status measure_local(audit *a, audit_run *run, drg_error *error) {
    drg_pool pool = {0};
    follower f = {.audit = a, .run = run, .stretch = 1};
    const drg_status status = follow_rows(&f, &pool, error);
    drg_pool_clear(&pool);
    if (f.unreached > 0) {
        note_add(&a->findings, run->name,
                 "The true flow could not be followed to %zu of the rows, so they have no "
                 "row-to-row error.",
                 f.unreached);
    }
    return status;
}
