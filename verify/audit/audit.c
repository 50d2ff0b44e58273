#include "verify/audit/audit.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "ref/base/error.h"
#include "verify/audit/distance.h"
#include "verify/audit/stages.h"
#include "verify/audit/vector.h"

void audit_progress(const audit *a, const char *task, size_t row, size_t rows) {
    if (a->options.progress != NULL) {
        a->options.progress(a->options.data, task, (double)row / (double)rows);
    }
}

double audit_clock(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

void audit_rule(audit *a, claim_kind kind, verdict found, const char *format, ...) {
    outcome *result = &a->claims[kind];
    if (verdict_graver(result->verdict, found) != found) {
        return;
    }
    result->verdict = found;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(result->detail, sizeof result->detail, format, arguments);
    va_end(arguments);
}

void audit_too_few_digits(audit *a, const audit_run *run, claim_kind kind, double floor) {
    finding_add(&a->findings, FINDING_TOO_FEW_DIGITS, VERDICT_INCONCLUSIVE, run->name,
                "The file's %ld digits leave %.1e open, too much to decide the claim '%s'. Print "
                "more digits of the state and the time (17 hold a double), or claim less.",
                reader_summarize(run->path.source)->digits, floor, claim_name(kind));
}

drg_status audit_create(audit **created, const audit_options *options, drg_error *error) {
    audit *a = *created = calloc(1, sizeof *a);
    if (a == NULL) {
        return DRG_NO_MEMORY(error);
    }
    a->options = *options;
    a->ladder.order = NAN;
    const drg_status status = dynamics_init(&a->flow, options->problem, &a->pool, error);
    if (status != DRG_OK) {
        audit_free(a);
        *created = NULL;
    }
    return status;
}

void audit_free(audit *a) {
    if (a == NULL) {
        return;
    }
    while (a->count > 0) {
        audit_drop(a);
    }
    dynamics_clear(&a->flow);
    drg_pool_clear(&a->pool);
    free(a);
}

drg_status audit_find_return(audit *a, drg_error *error) {
    if (a->count < 2) {
        return DRG_OK;
    }
    audit_run *run = &a->runs[a->count - 1];
    track *there = &run[-1].path, *back = &run->path;
    if (run[-1].returns || there->count < there->frames || back->count < 2) {
        return DRG_OK;
    }
    track_row *end = &there->rows[0], *first = &back->rows[0], *last = &back->rows[1];
    DRG_TRY(track_get(there, end, there->count - 1, error));
    DRG_TRY(track_get(back, first, 0, error));
    DRG_TRY(track_get(back, last, back->count - 1, error));
    const double slack =
        end->noise + first->noise + 4 * back->unit * vector_norm(end->u, back->size);
    run->returns = vector_distance(end->u, first->u, back->size) <= slack &&
                   track_gap(back, first, last) * end->t < 0;
    return run->returns ? track_start_at_first_row(back, run->name, error) : DRG_OK;
}

drg_status audit_add(audit *a, reader *source, const char *name, mpfr_srcptr step,
                     mpfr_srcptr interval, drg_error *error) {
    if (a->count == MOST_RUNS) {
        reader_close(source);
        return DRG_FAIL(error, DRG_ERR_LIMIT, "an audit takes at most %d runs", MOST_RUNS);
    }
    audit_run *run = &a->runs[a->count++];
    track_options clock = a->options.clock;
    clock.interval = interval != NULL ? interval : clock.interval;
    const drg_status status = run_init(run, source, name, step, a->options.problem, &clock, error);
    if (status != DRG_OK) {
        audit_drop(a);
    }
    return status;
}

void audit_drop(audit *a) {
    run_clear(&a->runs[--a->count]);
}

static void note_assumptions(audit *a, const audit_run *run) {
    const reader_summary *summary = reader_summarize(run->path.source);
    for (size_t k = 0; k < summary->note_count; k++) {
        note_add(&a->findings, run->name, "%s", summary->notes[k]);
    }
    if (summary->has_time && run->path.options.interval != NULL) {
        note_add(&a->findings, run->name, "--interval replaces the times that the file holds.");
    }
    if (run->path.slip > 0) {
        note_add(&a->findings, run->name,
                 "Times that are multiples of the step but for the rounding of a sum are taken as "
                 "those multiples.");
    }
    if (distance_is_lower_bound(a->options.problem)) {
        note_add(&a->findings, NULL,
                 "On a manifold given by constraints the distance is that of the chord, a lower "
                 "bound on the Riemannian one.");
    }
}

static drg_status measure(audit *a, drg_error *error) {
    for (audit_run *run = a->runs; run < a->runs + a->count; run++) {
        DRG_TRY(measure_invariants(a, run, error));
        note_assumptions(a, run);
    }
    DRG_TRY(ladder_arrange(a, error));
    for (audit_run *run = a->runs; run < a->runs + a->count; run++) {
        if (run->path.count > 0) {
            DRG_TRY(measure_local(a, run, error));
            DRG_TRY(measure_errors(a, run, error));
        }
    }
    return DRG_OK;
}

/* From the shortest step to the longest, because a sound run excuses the coarser ones. */
static drg_status diagnose(audit *a, drg_error *error) {
    const step_ladder *ladder = &a->ladder;
    bool done[MOST_RUNS] = {false}, excused = false, sound = false;
    for (size_t r = ladder->count; ladder->distinct && r-- > 0;) {
        DRG_TRY(diagnose_run(a, ladder->runs[r], excused, &sound, error));
        done[ladder->runs[r] - a->runs] = true;
        excused |= sound;
    }
    for (size_t r = 0; r < a->count; r++) {
        if (!done[r]) {
            DRG_TRY(diagnose_run(a, &a->runs[r], excused && a->runs[r].returns, &sound, error));
        }
    }
    return DRG_OK;
}

static verdict verdict_of_findings(const audit *a) {
    verdict found = VERDICT_PASS;
    for (const finding *item = a->findings.of; item < a->findings.of + FINDING_CODES; item++) {
        found = item->found ? verdict_graver(found, item->effect) : found;
    }
    return found;
}

static drg_status judge(audit *a, drg_error *error) {
    const bool *made = a->options.claims.made;
    /* What a crashed program has left may refute a claim, but cannot establish one. */
    const bool whole = !a->findings.of[FINDING_RUN_FAILED].found;
    for (size_t k = 0; k < CLAIM_KINDS; k++) {
        outcome_set(&a->claims[k], whole ? VERDICT_PASS : VERDICT_INCONCLUSIVE, "%s",
                    whole ? "" : "a run failed");
    }
    judge_order(a);
    if (made[CLAIM_ENERGY]) {
        judge_energy(a);
    }
    if (made[CLAIM_MANIFOLD]) {
        judge_manifold(a);
    }
    if (made[CLAIM_ERROR]) {
        judge_error(a);
    }
    if (made[CLAIM_SYMMETRIC]) {
        DRG_TRY(judge_symmetry(a, error));
    }
    return made[CLAIM_METHOD] ? judge_method(a, error) : DRG_OK;
}

drg_status audit_conclude(audit *a, drg_error *error) {
    DRG_TRY(measure(a, error));
    DRG_TRY(diagnose(a, error));
    const verdict solution = verdict_of_findings(a);
    outcome_set(&a->solution, solution, "%s",
                solution == VERDICT_PASS   ? "nothing speaks against it"
                : solution == VERDICT_FAIL ? "see the findings"
                                           : "too little to go by");
    DRG_TRY(judge(a, error));
    a->verdict = verdict_of_findings(a);
    for (size_t k = 0; k < CLAIM_KINDS; k++) {
        if (a->options.claims.made[k]) {
            a->verdict = verdict_graver(a->verdict, a->claims[k].verdict);
        }
    }
    return DRG_OK;
}
