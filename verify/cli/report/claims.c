#include "verify/cli/report/claims.h"

#include <string.h>

#include "ref/base/error.h"
#include "verify/report/html.h"

/* Empty where the object has no such text. */
static const char *text(const json_t *object, const char *key) {
    const char *found = json_string_value(json_object_get(object, key));
    return found != NULL ? found : "";
}

static bool says(const json_t *object, const char *key, const char *value) {
    return strcmp(text(object, key), value) == 0;
}

static long long count(const json_t *object, const char *verdict) {
    return json_integer_value(json_object_get(json_object_get(object, "counts"), verdict));
}

static html_tone tone(const json_t *object) {
    if (says(object, "verdict", "pass")) {
        return TONE_GOOD;
    }
    return says(object, "verdict", "fail") ? TONE_BAD : TONE_UNSURE;
}

drg_status claims_read(json_t **results, const char *path, drg_error *error) {
    json_error_t cause;
    *results = strcmp(path, "-") == 0 ? json_loadf(stdin, JSON_REJECT_DUPLICATES, &cause)
                                      : json_load_file(path, JSON_REJECT_DUPLICATES, &cause);
    if (*results == NULL && cause.line < 0) {
        return DRG_FAIL(error, DRG_ERR_IO, "%s", cause.text);
    }
    if (*results == NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "%s:%d: %s; expected the JSON of 'drg verify'", path,
                        cause.line, cause.text);
    }
    if (json_array_size(json_object_get(*results, "claims")) == 0 ||
        json_array_size(json_object_get(*results, "checks")) == 0 ||
        !says(*results, "version", DRG_VERSION)) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "%s holds no results of 'drg verify' " DRG_VERSION,
                        path);
    }
    return DRG_OK;
}

exit_status claims_status(const json_t *results) {
    return exit_for(tone(results) == TONE_GOOD, tone(results) == TONE_BAD);
}

static const json_t *find_check(const json_t *results, const char *id) {
    const json_t *checks = json_object_get(results, "checks");
    for (size_t i = 0; i < json_array_size(checks); i++) {
        if (says(json_array_get(checks, i), "id", id)) {
            return json_array_get(checks, i);
        }
    }
    return NULL;
}

static void write_claim(FILE *to, const json_t *results, const json_t *claim) {
    const json_t *worst = find_check(results, text(claim, "worst"));
    const long long passed = count(claim, "pass");
    char tally[64];
    (void)snprintf(tally, sizeof tally, "%lld/%lld", passed,
                   passed + count(claim, "fail") + count(claim, "inconclusive") +
                       count(claim, "not_run"));
    html_row(to, tone(claim),
             CELLS(text(claim, "claim"), text(claim, "paper"), tally, text(claim, "worst"),
                   text(worst, "measured"), text(worst, "tolerance"), text(claim, "strength"),
                   text(claim, "verdict")));
}

static void write_claims(FILE *to, const json_t *results, const char *heading, bool of_paper) {
    const json_t *claims = json_object_get(results, "claims");
    html_heading(to, heading);
    html_table_begin(to, CELLS("claim", of_paper ? "in the paper" : "", "passed", "worst check",
                               "measured", "tolerance", "strength", "verdict"));
    for (size_t i = 0; i < json_array_size(claims); i++) {
        const json_t *claim = json_array_get(claims, i);
        if (says(claim, "paper", "") != of_paper) {
            write_claim(to, results, claim);
        }
    }
    html_table_end(to);
}

void claims_write_summary(FILE *to, const json_t *results) {
    char line[400];
    (void)snprintf(
        line, sizeof line,
        "Verdict: %.20s. Of the checks, %lld passed, %lld failed, %lld were inconclusive "
        "and %lld did not run; %lld were left out, for the reasons given below.",
        text(results, "verdict"), count(results, "pass"), count(results, "fail"),
        count(results, "inconclusive"), count(results, "not_run"), count(results, "left_out"));
    html_paragraph(to, tone(results), line);
    (void)snprintf(line, sizeof line,
                   "drg " DRG_VERSION ", seed %lld, the %s matrix. A claim has the strength of its "
                   "weakest check. 'drg verify --only CHECK' runs a check again.",
                   (long long)json_integer_value(json_object_get(results, "seed")),
                   json_is_true(json_object_get(results, "full")) ? "long" : "short");
    html_paragraph(to, TONE_PLAIN, line);
    write_claims(to, results, "Claims of the paper", true);
    write_claims(to, results, "Claims of this implementation", false);
}

void claims_write_checks(FILE *to, const json_t *results) {
    const json_t *claims = json_object_get(results, "claims");
    const json_t *checks = json_object_get(results, "checks");
    html_heading(to, "Every check");
    for (size_t i = 0; i < json_array_size(claims); i++) {
        const char *claim = text(json_array_get(claims, i), "claim");
        html_fold_begin(to, claim);
        html_table_begin(to,
                         CELLS("check", "measured", "tolerance", "strength", "detail", "verdict"));
        for (size_t k = 0; k < json_array_size(checks); k++) {
            const json_t *item = json_array_get(checks, k);
            if (says(item, "claim", claim)) {
                html_row(to, tone(item),
                         CELLS(text(item, "id"), text(item, "measured"), text(item, "tolerance"),
                               text(item, "strength"), text(item, "detail"),
                               text(item, "verdict")));
            }
        }
        html_table_end(to);
        html_fold_end(to);
    }
}
