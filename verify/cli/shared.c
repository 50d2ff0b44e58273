#include "verify/cli/shared.h"

#include <math.h>
#include <string.h>

#include "ref/base/error.h"
#include "ref/base/suggest.h"

drg_status option_required(const char *name, const char *text, drg_error *error) {
    return text != NULL ? DRG_OK : DRG_FAIL(error, DRG_ERR_INPUT, "--%s is required", name);
}

drg_status option_choice(int *value, const char *name, const char *text, const char *const *choices,
                         drg_error *error) {
    if (text == NULL) {
        return DRG_OK;
    }
    drg_suggestion nearest = {.typed = text};
    char all[200] = "";
    for (int i = 0; choices[i] != NULL; i++) {
        if (strcmp(text, choices[i]) == 0) {
            *value = i;
            return DRG_OK;
        }
        drg_suggest(&nearest, choices[i]);
        const char *between = i == 0 ? "" : choices[i + 1] == NULL ? " or " : ", ";
        const size_t used = strlen(all);
        (void)snprintf(all + used, sizeof all - used, "%s%s", between, choices[i]);
    }
    return DRG_FAIL(error, DRG_ERR_INPUT, "--%s is %s, not '%s'%s", name, all, text, nearest.hint);
}

drg_status option_problem(drg_problem **problem, const char *source, const word_list *settings,
                          drg_error *error) {
    return drg_problem_load(problem, source, settings->words, settings->count, error);
}

drg_status option_method(drg_method *method, const method_words *words, drg_error *error) {
    static const char *const centers[] = {"start", "symmetric", NULL};
    static const char *const omegas[] = {"center", "chord", NULL};
    int center = -1;
    int omega = DRG_OMEGA_CENTER;
    if (words->name == NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--method is required; 'drg list' names the methods");
    }
    DRG_TRY(option_choice(&center, "center", words->center, centers, error));
    DRG_TRY(option_choice(&omega, "omega", words->omega, omegas, error));
    const drg_method_options options = {.center = (drg_center)(DRG_CENTER_START + center),
                                        .omega = (drg_omega)omega,
                                        .nodes = words->nodes};
    drg_error cause;
    const drg_status status = drg_method_find(method, words->name, &options, &cause);
    if (status == DRG_OK) {
        return DRG_OK;
    }
    const bool lost = strstr(cause.message, "unknown method") && !strchr(cause.message, '?');
    return DRG_FAIL(error, status, "%s%s", cause.message,
                    lost ? "; 'drg list' names the methods" : "");
}

drg_status option_retraction(drg_retraction *retraction, const char *text, drg_error *error) {
    static const char *const names[] = {"projection", "exponential", NULL};
    int chosen = DRG_RETRACTION_DEFAULT;
    DRG_TRY(option_choice(&chosen, "retraction", text, names, error));
    *retraction = (drg_retraction)chosen;
    return DRG_OK;
}

long bits_for_digits(long digits) {
    return (long)ceil((double)digits * log2(10));
}
