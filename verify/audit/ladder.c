/* Sorting runs by their step, and finding the times at which all can be compared. */
#include <math.h>

#include "ref/base/error.h"
#include "verify/audit/stages.h"

static void insert(step_ladder *ladder, audit_run *run) {
    size_t at = ladder->count++;
    for (; at > 0 && ladder->runs[at - 1]->step < run->step; at--) {
        ladder->runs[at] = ladder->runs[at - 1];
    }
    ladder->runs[at] = run;
}

/* Looks for the row of `run` at the time of `wanted`, by bisection before the run turns. Times
 * match if they differ by their noise and a thousandth of a step. */
static drg_status find_row(audit_run *run, const track_row *wanted, size_t *index, bool *found,
                           drg_error *error) {
    track *path = &run->path;
    track_row *row = &path->rows[0];
    DRG_TRY(track_get(path, row, path->turn, error));
    const double end = row->t;
    DRG_TRY(track_get(path, row, 0, error));
    const double direction = end < row->t ? -1 : 1;
    const double slack = 1e-3 * fmin(run->step, path->spacing) + 2 * wanted->time_noise;
    size_t low = 0, high = path->turn;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        DRG_TRY(track_get(path, row, middle, error));
        if ((wanted->t - row->t) * direction > slack + row->time_noise) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    DRG_TRY(track_get(path, row, low, error));
    *index = low;
    *found = fabs(wanted->t - row->t) <= slack + row->time_noise;
    return DRG_OK;
}

static drg_status try_checkpoint(step_ladder *ladder, track *sparsest, size_t index,
                                 drg_error *error) {
    track_row *wanted = &sparsest->rows[1];
    DRG_TRY(track_get(sparsest, wanted, index, error));
    bool shared = wanted->t != 0;
    for (size_t r = 0; shared && r < ladder->count; r++) {
        audit_run *run = ladder->runs[r];
        DRG_TRY(
            find_row(run, wanted, &run->checkpoints[ladder->checkpoints].index, &shared, error));
    }
    ladder->checkpoints += shared;
    return DRG_OK;
}

/* Rows 0, 1, 2, 4, ... serve a chaotic run, whose errors are small only early on; after them come
 * evenly spread ones, up to the last. */
static drg_status find_checkpoints(step_ladder *ladder, drg_error *error) {
    track *sparsest = &ladder->runs[0]->path;
    for (size_t r = 1; r < ladder->count; r++) {
        sparsest = ladder->runs[r]->path.turn < sparsest->turn ? &ladder->runs[r]->path : sparsest;
    }
    const size_t spread = MOST_CHECKPOINTS / 2;
    const size_t stride = sparsest->turn / spread + 1;
    for (size_t k = 0; k < sparsest->turn && ladder->checkpoints + 1 < MOST_CHECKPOINTS;
         k += k == 0       ? 1
              : k < stride ? k
                           : stride) {
        DRG_TRY(try_checkpoint(ladder, sparsest, k, error));
    }
    return try_checkpoint(ladder, sparsest, sparsest->turn, error);
}

drg_status ladder_arrange(audit *a, drg_error *error) {
    step_ladder *ladder = &a->ladder;
    for (audit_run *run = a->runs; run < a->runs + a->count; run++) {
        if (!run->returns && run->path.count > 0 && run->path.travel > 0) {
            insert(ladder, run);
        }
    }
    /* Slopes between steps this close would be all noise. */
    const double distinct = 1.05;
    for (size_t r = 1; r < ladder->count; r++) {
        const audit_run *longer = ladder->runs[r - 1], *shorter = ladder->runs[r];
        if (longer->step >= distinct * shorter->step) {
            continue;
        }
        if (a->options.claims.made[CLAIM_ORDER]) {
            return DRG_FAIL(
                error, DRG_ERR_INPUT, "%s and %s have the same %s", longer->name, shorter->name,
                shorter->exact_step != NULL ? "step, within 5%; an order needs different ones"
                                            : "spacing of rows; give their steps with --step");
        }
        note_add(&a->findings, NULL,
                 "There are no slopes, because some runs have the same step or spacing of rows; "
                 "--step gives their steps.");
        return DRG_OK;
    }
    ladder->distinct = ladder->count > 1;
    return ladder->distinct ? find_checkpoints(ladder, error) : DRG_OK;
}
