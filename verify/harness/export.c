/* The results for programs: JSON and JUnit. */
#include <math.h>
#include <stdlib.h>

#include "ref/base/error.h"
#include "verify/harness/json_list.h"
#include "verify/harness/results.h"
#include "verify/report/escape.h"
#include "verify/report/junit.h"

/* JSON's null stands for a text that is empty. */
static json_t *text_or_null(const char *text) {
    return escape_json(text != NULL && text[0] == '\0' ? NULL : text);
}

static json_t *check_json(const results *of, size_t i) {
    const check *item = &of->checks[i];
    const outcome *found = &of->records[i].outcome;
    const bool is_bad = found->verdict == VERDICT_FAIL || found->verdict == VERDICT_INCONCLUSIVE;
    char *command = is_bad ? of->replay(of->data, item->id) : NULL;
    json_t *made = json_pack(
        "{so so so ss ss so so so so sf so}", "id", escape_json(item->id), "claim",
        escape_json(item->claim), "paper", escape_json(item->paper), "verdict",
        verdict_name(found->verdict), "strength", strength_name(found->strength), "measured",
        text_or_null(found->measured), "tolerance", text_or_null(found->tolerance), "share",
        isfinite(found->share) ? json_real(found->share) : json_null(), "detail",
        text_or_null(found->detail), "seconds", of->records[i].seconds, "replay",
        escape_json(command));
    free(command);
    return made;
}

static json_t *counts_json(const tally *sum) {
    return json_pack("{sI sI sI sI sI}", "pass", (json_int_t)sum->with[VERDICT_PASS], "fail",
                     (json_int_t)sum->with[VERDICT_FAIL], "inconclusive",
                     (json_int_t)sum->with[VERDICT_INCONCLUSIVE], "left_out",
                     (json_int_t)sum->with[VERDICT_LEFT_OUT], "not_run", (json_int_t)sum->not_run);
}

static json_t *claim_json(const results *of, const check *first) {
    const tally sum = results_tally(of, first->claim);
    const verdict found = tally_verdict(&sum);
    const bool judged = of->records[sum.worst].ran && found != VERDICT_LEFT_OUT;
    return json_pack("{so so ss ss? so so}", "claim", escape_json(first->claim), "paper",
                     escape_json(first->paper), "verdict", verdict_name(found), "strength",
                     judged ? strength_name(sum.weakest) : NULL, "counts", counts_json(&sum),
                     "worst", escape_json(of->checks[sum.worst].id));
}

drg_status results_write_json(FILE *to, const results *of, drg_error *error) {
    json_t *claims = json_array();
    json_t *checks = json_array();
    for (size_t i = 0; i < of->count; i++) {
        if (results_opens_row(of, i)) {
            claims = appended(claims, claim_json(of, &of->checks[i]));
        }
        if (of->records[i].ran) {
            checks = appended(checks, check_json(of, i));
        }
    }
    const tally sum = results_tally(of, NULL);
    const verdict found = tally_verdict(&sum);
    json_t *root = json_pack("{ss ss sI sb so so so}", "version", DRG_VERSION, "verdict",
                             verdict_name(found == VERDICT_LEFT_OUT ? VERDICT_INCONCLUSIVE : found),
                             "seed", (json_int_t)of->seed, "full", of->full, "counts",
                             counts_json(&sum), "claims", claims, "checks", checks);
    if (root == NULL) {
        return DRG_NO_MEMORY(error);
    }
    /* A failed write shows when the stream is closed. */
    json_dumpf(root, to, JSON_INDENT(1) | JSON_REAL_PRECISION(4));
    fputc('\n', to);
    json_decref(root);
    return DRG_OK;
}

typedef char junit_message[sizeof(outcome) + 32];

static junit_case case_of(const check *item, const record *done, junit_message message) {
    static const junit_verdict verdicts[] = {[VERDICT_INCONCLUSIVE] = JUNIT_INCONCLUSIVE,
                                             [VERDICT_PASS] = JUNIT_PASS,
                                             [VERDICT_FAIL] = JUNIT_FAIL,
                                             [VERDICT_LEFT_OUT] = JUNIT_SKIPPED};
    const outcome *found = &done->outcome;
    if (found->measured[0] == '\0') {
        snprintf(message, sizeof(junit_message), "%s", found->detail);
    } else {
        snprintf(message, sizeof(junit_message), "measured %s, tolerance %s: %s", found->measured,
                 found->tolerance, found->detail);
    }
    if (!done->ran) {
        return (junit_case){item->claim, item->id, JUNIT_SKIPPED, "the run stopped first", 0};
    }
    return (junit_case){item->claim, item->id, verdicts[found->verdict], message, done->seconds};
}

drg_status results_write_junit(FILE *to, const results *of, drg_error *error) {
    junit_case *cases = calloc(of->count + 1, sizeof *cases);
    junit_message *messages = calloc(of->count + 1, sizeof *messages);
    drg_status status = DRG_OK;
    if (cases == NULL || messages == NULL) {
        status = DRG_NO_MEMORY(error);
    } else {
        for (size_t i = 0; i < of->count; i++) {
            cases[i] = case_of(&of->checks[i], &of->records[i], messages[i]);
        }
        junit_write(to, "drg verify", cases, of->count);
    }
    free(cases);
    free(messages);
    return status;
}
