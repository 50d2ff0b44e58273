#include "verify/audit/writers.h"

#include <math.h>

const char *const run_headings[RUN_COLUMNS + 1] = {
    "rows",   "step",  "max error", "distance",  "row-to-row", "slope",
    "energy", "trend", "manifold",  "reference", NULL};

double slope_of_run(const audit *a, const audit_run *run) {
    const step_ladder *ladder = &a->ladder;
    size_t counted = 0;
    for (const rung *own = ladder->rungs; own < ladder->rungs + ladder->rung_count; own++) {
        counted += own->error > own->floor;
        if (own->step == run->step && !run->returns) {
            return own->error > own->floor && counted > 1 ? ladder->slopes[counted - 2] : NAN;
        }
    }
    return NAN;
}

/* A value below its floor says nothing but that it is below. */
static void put_gauge(char *cell, const gauge *g) {
    if (g->line == 0) {
        (void)snprintf(cell, CELL_SIZE, "-");
    } else if (g->at_least == 0 && g->at_most > 0) {
        (void)snprintf(cell, CELL_SIZE, "<%.1e", 1.05 * g->at_most);
    } else {
        (void)snprintf(cell, CELL_SIZE, "%.2e", g->largest);
    }
}

void describe_run(run_row *row, const audit *a, const audit_run *run) {
    const double slope = slope_of_run(a, run);
    const bool has_distance = !isnan(run->distance) && run->error.at_least > 0;
    (void)snprintf(row->text[0], CELL_SIZE, "%zu", run->path.frames);
    (void)snprintf(row->text[1], CELL_SIZE, "%.4g", run->step);
    put_gauge(row->text[2], &run->error);
    (void)snprintf(row->text[3], CELL_SIZE, has_distance ? "%.2e" : "-", run->distance);
    put_gauge(row->text[4], &run->miss);
    (void)snprintf(row->text[5], CELL_SIZE, isnan(slope) ? "-" : "%.2f", slope);
    put_gauge(row->text[6], &run->energy);
    (void)snprintf(row->text[7], CELL_SIZE, "%s", trend_name(run->trend));
    put_gauge(row->text[8], &run->defect);
    (void)snprintf(row->text[9], CELL_SIZE, "%s",
                   run->path.count > 0 ? reference_name(run->reference) : "-");
    for (size_t k = 0; k <= RUN_COLUMNS; k++) {
        row->cells[k] = k < RUN_COLUMNS ? row->text[k] : NULL;
    }
}

size_t list_rulings(ruling rulings[MOST_RULINGS], const audit *a) {
    const claim_set *claims = &a->options.claims;
    size_t count = 0;
    rulings[count++] = (ruling){"solution", &a->solution};
    for (size_t k = 0; k < CLAIM_KINDS; k++) {
        if (!claims->made[k]) {
            continue;
        }
        ruling *own = &rulings[count++];
        const char *name = claim_name((claim_kind)k);
        own->result = &a->claims[k];
        if (k == CLAIM_METHOD) {
            (void)snprintf(own->claim, sizeof own->claim, "%s=%s", name, claims->method);
        } else {
            (void)snprintf(own->claim, sizeof own->claim, claims->value[k] > 0 ? "%s=%g" : "%s",
                           name, claims->value[k]);
        }
    }
    return count;
}
