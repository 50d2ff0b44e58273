/* The report as one page, with plots. */
#include <math.h>
#include <string.h>

#include "ref/language/problem.h"
#include "verify/audit/writers.h"
#include "verify/report/html.h"

typedef enum {
    CURVE_ERROR,
    CURVE_MISS,
    CURVE_ENERGY,
    CURVE_DEFECT,
    CURVES
} curve;

static const struct {
    const char *name, *title, *caption;
} curves[CURVES] = {
    {"error", "Error", "The 2-norm of the difference from the true solution."},
    {"row-error", "Row-to-row error",
     "How far each row is from where the true flow leads from the row before."},
    {"energy", "Energy error", "The energy of each row, less that of the start."},
    {"manifold", "Distance from the manifold", "The largest over the factors of the manifold."},
};

static html_tone tone_of(verdict found) {
    return found == VERDICT_PASS ? TONE_GOOD : found == VERDICT_FAIL ? TONE_BAD : TONE_UNSURE;
}

static void put_claims(FILE *to, const audit *a) {
    ruling rulings[MOST_RULINGS];
    const size_t count = list_rulings(rulings, a);
    html_table_begin(to, CELLS("claim", "measured", "verdict"));
    for (size_t k = 0; k < count; k++) {
        const outcome *result = rulings[k].result;
        html_row(to, tone_of(result->verdict),
                 CELLS(rulings[k].claim, result->detail, verdict_name(result->verdict)));
    }
    html_table_end(to);
}

static void put_findings(FILE *to, const finding_list *list) {
    bool any = list->note_count > 0;
    for (size_t code = 0; code < FINDING_CODES; code++) {
        any |= list->of[code].found;
    }
    if (!any) {
        return;
    }
    html_heading(to, "Findings");
    html_table_begin(to, CELLS("code", "run", "finding", "severity"));
    for (size_t code = 0; code < FINDING_CODES; code++) {
        const finding *item = &list->of[code];
        if (item->found) {
            html_row(to, item->effect == VERDICT_FAIL ? TONE_BAD : TONE_UNSURE,
                     CELLS(finding_name((finding_code)code), item->file != NULL ? item->file : "",
                           item->message, finding_severity(item)));
        }
    }
    for (const note *item = list->notes; item < list->notes + list->note_count; item++) {
        html_row(to, TONE_PLAIN,
                 CELLS("", item->file != NULL ? item->file : "", item->text, "note"));
    }
    html_table_end(to);
}

static void put_runs(FILE *to, const audit *a) {
    const char *cells[RUN_COLUMNS + 2] = {"run"};
    memcpy((void *)(cells + 1), run_headings, sizeof run_headings);
    html_heading(to, "Runs");
    html_table_begin(to, cells);
    for (const audit_run *run = a->runs; run < a->runs + a->count; run++) {
        run_row row = {0};
        describe_run(&row, a, run);
        cells[0] = run->name;
        memcpy((void *)(cells + 1), row.cells, sizeof row.cells);
        html_row(to, TONE_PLAIN, cells);
    }
    html_table_end(to);
}

static drg_status plot_curve(FILE *to, const audit *a, curve which, drg_error *error) {
    double x[MOST_RUNS][TRACE_POINTS], y[MOST_RUNS][TRACE_POINTS];
    plot_series series[MOST_RUNS];
    const size_t few = 40;
    for (size_t r = 0; r < a->count; r++) {
        const audit_run *run = &a->runs[r];
        const size_t count = run_trace_count(run);
        for (size_t k = 0; k < count; k++) {
            const trace_point *point = &run->trace[k];
            const double values[CURVES] = {point->error, point->miss, point->energy, point->defect};
            x[r][k] = point->t;
            /* The row at the start would stretch a logarithmic axis down to rounding. */
            y[r][k] = which == CURVE_ERROR && isnan(point->miss) ? NAN : values[which];
        }
        const char *slash = strrchr(run->name, '/');
        series[r] = (plot_series){slash != NULL ? slash + 1 : run->name, x[r], y[r], count,
                                  count <= few ? PLOT_LINE_AND_POINTS : PLOT_LINE};
    }
    const plot figure = {.name = curves[which].name,
                         .title = curves[which].title,
                         .x_label = "t",
                         .log_y = which != CURVE_ENERGY,
                         .series = series,
                         .count = a->count};
    return html_figure(to, &figure, curves[which].caption, error);
}

static drg_status plot_order(FILE *to, const audit *a, drg_error *error) {
    const step_ladder *ladder = &a->ladder;
    const double claimed = a->options.claims.value[CLAIM_ORDER];
    const rung *first = &ladder->rungs[0];
    double steps[MOST_RUNS], errors[MOST_RUNS], floors[MOST_RUNS], guide[MOST_RUNS];
    for (size_t k = 0; k < ladder->rung_count; k++) {
        steps[k] = ladder->rungs[k].step;
        errors[k] = ladder->rungs[k].error;
        floors[k] = ladder->rungs[k].floor;
        guide[k] = first->error / 2 * pow(steps[k] / first->step, claimed);
    }
    const plot_series series[] = {
        {"error", steps, errors, ladder->rung_count, PLOT_LINE_AND_POINTS},
        {"floor", steps, floors, ladder->rung_count, PLOT_THIN},
        {"claimed order", steps, guide, ladder->rung_count, PLOT_GUIDE}};
    const plot figure = {.name = "order",
                         .title = "Convergence",
                         .x_label = "step",
                         .log_x = true,
                         .log_y = true,
                         .series = series,
                         .count = claimed > 0 ? 3 : 2};
    return html_figure(
        to, &figure, "The errors that the slopes come from. Those at the floor give none.", error);
}

static drg_status put_plots(FILE *to, const audit *a, drg_error *error) {
    html_heading(to, "Plots");
    drg_status status = a->ladder.rung_count > 1 ? plot_order(to, a, error) : DRG_OK;
    const size_t count = a->runs[0].defect_rounding > 0 ? CURVES : CURVE_DEFECT;
    for (size_t k = 0; k < count && status == DRG_OK; k++) {
        status = plot_curve(to, a, (curve)k, error);
    }
    return status;
}

drg_status audit_write_html(FILE *to, const audit *a, drg_error *error) {
    char text[SENTENCE_SIZE];
    (void)snprintf(text, sizeof text, "Audit of %s", a->options.problem->name);
    html_begin(to, text);
    (void)snprintf(text, sizeof text, "Verdict: %s", verdict_name(a->verdict));
    html_paragraph(to, tone_of(a->verdict), text);
    put_claims(to, a);
    put_findings(to, &a->findings);
    drg_status status = DRG_OK;
    if (a->count > 0) {
        put_runs(to, a);
        status = put_plots(to, a, error);
    }
    html_end(to);
    return status;
}
