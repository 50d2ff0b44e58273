#include "verify/checks/catalogue.h"

#include <stdio.h>
#include <string.h>

#include "ref/language/problem.h"

/* Theorem 1 gives the order min(r, 2r - 2s + 2) to s nodes whose quadrature has order r. */
static const struct {
    const char *label;
    const char *name; /* NULL if it is the label */
    drg_method_options options;
    tier tier;
    int order; /* with given nodes */
} rows[] = {
    {"avf", .tier = TIER_CORE},
    {"mp", .tier = TIER_CORE},
    {"mmp", .tier = TIER_CORE},
    {"ia", .tier = TIER_TABLE},
    {"sia", .tier = TIER_CORE},
    {"comp-2", .tier = TIER_TABLE},
    {"comp-sia", .tier = TIER_TABLE},
    {"comp-4", .tier = TIER_TABLE},
    {"comp-6", .tier = TIER_EXTRA},
    {"comp-8", .tier = TIER_EXTRA},
    {"coll-2", .tier = TIER_TABLE},
    {"coll-4", .tier = TIER_CORE},
    {"coll-6", .tier = TIER_TABLE},
    {"coll-8", .tier = TIER_TABLE},
    {"coll-10", .tier = TIER_EXTRA},
    {"coll-12", .tier = TIER_EXTRA},
    {"imp", .tier = TIER_TABLE},
    {"avf+chord", "avf", {.omega = DRG_OMEGA_CHORD}, .tier = TIER_EXTRA},
    {"avf+start", "avf", {.center = DRG_CENTER_START}, .tier = TIER_EXTRA},
    {"mp+start", "mp", {.center = DRG_CENTER_START}, .tier = TIER_EXTRA},
    {"ia+symmetric", "ia", {.center = DRG_CENTER_SYMMETRIC}, .tier = TIER_EXTRA},
    {"coll-2+symmetric", "coll-2", {.center = DRG_CENTER_SYMMETRIC}, .tier = TIER_EXTRA},
    {"coll-4+symmetric", "coll-4", {.center = DRG_CENTER_SYMMETRIC}, .tier = TIER_EXTRA},
    /* r = 3 and 5; r = 4 with s = 3; r = 3 with s = 3, where the second term is the smaller. */
    {"radau-2", "coll", {.nodes = "1/3, 1"}, TIER_EXTRA, 3},
    {"radau-3", "coll", {.nodes = "(4 - sqrt(6))/10, (4 + sqrt(6))/10, 1"}, TIER_EXTRA, 5},
    {"lobatto-3", "coll", {.nodes = "0, 1/2, 1"}, TIER_EXTRA, 4},
    {"uneven-3", "coll", {.nodes = "1/5, 1/2, 9/10"}, TIER_EXTRA, 2},
};

bool catalogue_entry(entry *found, size_t i) {
    if (i >= sizeof rows / sizeof *rows) {
        return false;
    }
    *found =
        (entry){.label = rows[i].label, .tier = rows[i].tier, .has_options = rows[i].name != NULL};
    const char *name = rows[i].name == NULL ? rows[i].label : rows[i].name;
    if (drg_method_find(&found->method, name, &rows[i].options, NULL) != DRG_OK) {
        /* Its checks are still planned, and fail. */
        found->method = (drg_method){0};
        snprintf(found->method.name, sizeof found->method.name, "%s", rows[i].label);
    } else if (rows[i].order > 0) {
        found->method.order = rows[i].order;
    }
    return true;
}

entry catalogue_find(const char *label) {
    entry found;
    for (size_t i = 0; catalogue_entry(&found, i); i++) {
        if (strcmp(found.label, label) == 0) {
            return found;
        }
    }
    return (entry){0};
}

bool entry_order_varies(const entry *tried) {
    return tried->method.order == 1 && tried->method.gradient != DRG_GRADIENT_IA;
}

target target_builtin(plan *to, const char *name) {
    return (target){to, plan_builtin(to, name), DRG_RETRACTION_DEFAULT};
}

target target_problem(plan *to, const char *name, const char *text) {
    return text == NULL ? target_builtin(to, name)
                        : (target){to, plan_problem(to, name, text), DRG_RETRACTION_DEFAULT};
}

bool target_takes(const target *on, const entry *tried) {
    const drg_method *method = &tried->method;
    const bool needs_spins =
        method->scheme == DRG_SCHEME_DRG &&
        (method->gradient == DRG_GRADIENT_MMP || method->omega == DRG_OMEGA_CHORD);
    return on->subject != NULL && (!needs_spins || on->subject->problem->flow == DRG_FLOW_SPIN);
}

/* A stage takes some microseconds a coordinate in double, and a hundred times that in MPFR. */
static double cost_of(const check *item, int steps) {
    const double size = (double)drg_problem_size(item->subject->problem);
    const double stage = item->bits == 0 ? 3e-6 : 3e-6 * (double)item->bits;
    return size * (1e-3 + steps * (double)item->method.stages * stage);
}

void target_add_case(const target *on, const void *data, const char *name, const entry *tried,
                     long bits, int steps) {
    const property *claim = data;
    if (on->subject == NULL || (tried != NULL && !target_takes(on, tried))) {
        return;
    }
    check item = {.claim = claim->claim,
                  .paper = claim->paper,
                  .run = trial_run,
                  .subject = on->subject,
                  .retraction = on->retraction,
                  .bits = bits,
                  .variant = steps,
                  .data = data,
                  .cache = plan_storage(on->plan, on->subject, sizeof(survey), survey_release)};
    if (tried != NULL) {
        item.method = tried->method;
    }
    item.cost = cost_of(&item, steps);
    char precision[32] = "double";
    if (bits > 0) {
        snprintf(precision, sizeof precision, "mpfr-%ld", bits);
    }
    plan_add(on->plan, &item, "%s/%s%s%s%s/%s%s%s", claim->family, on->subject->name,
             on->retraction == DRG_RETRACTION_EXPONENTIAL ? "+exp" : "", tried == NULL ? "" : "/",
             tried == NULL ? "" : tried->label, precision, name == NULL ? "" : "/",
             name == NULL ? "" : name);
}

void target_add(const target *on, const property *claim, const entry *tried, long bits, int steps) {
    target_add_case(on, claim, NULL, tried, bits, steps);
}

/* Radau nodes gain an order from a constant Omega or a rigid rotation, and ia is symmetric for a
 * separable H. On the top and on H^2 the leading term is there, but too small to settle. */
bool target_flatters(const target *on, const entry *tried) {
    static const char *const special[] = {"henon-heiles",   "kepler", "spin-wave",
                                          "lotka-volterra", "top",    "hyperbolic"};
    if (on->subject == NULL || on->subject->from_user || !tried->has_options) {
        return false;
    }
    for (size_t i = 0; i < sizeof special / sizeof *special; i++) {
        if (strcmp(on->subject->name, special[i]) == 0) {
            return true;
        }
    }
    return false;
}

bool target_shows_order_in_double(const target *on, const entry *tried) {
    /* On these, the leading term of the error is unusually small. */
    static const struct {
        const char *problem, *label;
    } too_accurate[] = {{"top", "comp-sia"}, {"top", "coll-4"}, {"lotka-volterra", "comp-sia"}};
    for (size_t i = 0; on->subject != NULL && i < sizeof too_accurate / sizeof *too_accurate; i++) {
        if (strcmp(on->subject->name, too_accurate[i].problem) == 0 &&
            strcmp(tried->label, too_accurate[i].label) == 0) {
            return false;
        }
    }
    return tried->method.order <= 4;
}

/* The finest step is about 2^-9 time scales, and the error constant of collocation falls by another
 * 2^-4 with each order. */
long bits_for_order(int order) {
    return 48 + 14 * (long)(order + order % 2);
}
