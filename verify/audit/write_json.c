/* The results for programs: JSON and JUnit. */
#include <math.h>

#include "ref/base/error.h"
#include "ref/language/problem.h"
#include "verify/audit/distance.h"
#include "verify/audit/writers.h"
#include "verify/harness/json_list.h"
#include "verify/report/escape.h"
#include "verify/report/junit.h"

/* Jansson's builders take over their parts, and give NULL if one of them is NULL. */

static json_t *number(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *largest(const gauge *g) {
    return number(g->line != 0 ? g->largest : NAN);
}

static json_t *run_object(const audit *a, const audit_run *run) {
    const reader_summary *summary = reader_summarize(run->path.source);
    json_t *floors = json_pack("{so so so so}", "error", number(run->error.floor), "row_error",
                               number(run->miss.floor), "energy", number(run->energy.floor),
                               "manifold", number(run->defect.floor));
    /* clang-format off */
    return json_pack("{so ss sI sI so sb ss? so so so so so so so ss so so}",
        "file", escape_json(run->name),
        "format", summary->format,
        "rows", (json_int_t)summary->frames,
        "digits", (json_int_t)summary->digits,
        "step", number(run->step),
        "returns", run->returns,
        "reference", run->path.count > 0 ? reference_name(run->reference) : NULL,
        "final_error", number(run->final_error),
        "max_error", largest(&run->error),
        "final_distance", number(run->final_distance),
        "max_distance", number(run->distance),
        "row_error", largest(&run->miss),
        "slope", number(slope_of_run(a, run)),
        "energy_error", largest(&run->energy),
        "energy_trend", trend_name(run->trend),
        "manifold_error", largest(&run->defect),
        "floors", floors);
    /* clang-format on */
}

static json_t *finding_array(const finding_list *list) {
    json_t *array = json_array();
    for (size_t code = 0; code < FINDING_CODES; code++) {
        const finding *item = &list->of[code];
        if (item->found) {
            array = appended(array,
                             json_pack("{ss ss so so so}", "code", finding_name((finding_code)code),
                                       "severity", finding_severity(item), "file",
                                       escape_json(item->file), "value", number(item->value),
                                       "message", escape_json(item->message)));
        }
    }
    return array;
}

static json_t *claim_array(const audit *a) {
    ruling rulings[MOST_RULINGS];
    const size_t count = list_rulings(rulings, a);
    json_t *array = json_array();
    for (size_t k = 0; k < count; k++) {
        array = appended(array, json_pack("{so ss so}", "claim", escape_json(rulings[k].claim),
                                          "verdict", verdict_name(rulings[k].result->verdict),
                                          "detail", escape_json(rulings[k].result->detail)));
    }
    return array;
}

drg_status audit_write_json(FILE *to, const audit *a, drg_error *error) {
    json_t *runs = json_array(), *slopes = json_array(), *notes = json_array();
    for (const audit_run *run = a->runs; run < a->runs + a->count; run++) {
        runs = appended(runs, run_object(a, run));
    }
    for (size_t k = 0; k < a->ladder.slope_count; k++) {
        slopes = appended(slopes, number(a->ladder.slopes[k]));
    }
    for (size_t k = 0; k < a->findings.note_count; k++) {
        const note *item = &a->findings.notes[k];
        notes = appended(notes, json_pack("{so so}", "file", escape_json(item->file), "message",
                                          escape_json(item->text)));
    }
    /* clang-format off */
    json_t *root = json_pack("{ss so so so so so so sb so}",
        "verdict", verdict_name(a->verdict),
        "problem", escape_json(a->options.problem->name),
        "order", number(a->ladder.order),
        "slopes", slopes,
        "claims", claim_array(a),
        "findings", finding_array(&a->findings),
        "notes", notes,
        "distance_is_lower_bound", distance_is_lower_bound(a->options.problem),
        "runs", runs);
    /* clang-format on */
    if (root == NULL) {
        return DRG_NO_MEMORY(error);
    }
    (void)json_dumpf(root, to, JSON_INDENT(2));
    (void)fputc('\n', to);
    json_decref(root);
    return DRG_OK;
}

static junit_verdict for_junit(verdict found) {
    return found == VERDICT_PASS   ? JUNIT_PASS
           : found == VERDICT_FAIL ? JUNIT_FAIL
                                   : JUNIT_INCONCLUSIVE;
}

void audit_write_junit(FILE *to, const audit *a) {
    ruling rulings[MOST_RULINGS];
    junit_case cases[MOST_RULINGS + FINDING_CODES];
    size_t count = list_rulings(rulings, a);
    for (size_t k = 0; k < count; k++) {
        const outcome *result = rulings[k].result;
        cases[k] =
            (junit_case){"claims", rulings[k].claim, for_junit(result->verdict), result->detail, 0};
    }
    for (size_t code = 0; code < FINDING_CODES; code++) {
        const finding *item = &a->findings.of[code];
        if (item->found) {
            cases[count++] = (junit_case){"findings", finding_name((finding_code)code),
                                          for_junit(item->effect), item->message, 0};
        }
    }
    junit_write(to, "drg audit", cases, count);
}
