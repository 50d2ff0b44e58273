#include "verify/enclosed/enclosed.h"

#include <string.h>

/* Every term of its series is positive, so a remainder that is too small at all misses 1/(1 - t).
 */
static const char blow_up[] = "state x on real\nenergy = x\nrate x = x^2\nstart x = 1\n";

/* The field is harmless, but the energy ends at t = 1. */
static const char logarithm[] = "state x on real\nenergy = log(x)\nrate x = -1\nstart x = 1\n";

/* The same positive terms, through a quotient and through a function. */
static const char quotient[] = "state x on real\nenergy = x\nrate x = 1/(2 - 2*x)\nstart x = 0\n";
static const char exponential[] = "state x on real\nenergy = x\nrate x = exp(x)\nstart x = 0\n";

/* Its series are those of 1 - t, and only the check of the divisor's range sees the end. */
static const char removable[] = "state x on real\nenergy = x\nrate x = -x/x\nstart x = 1\n";

static const struct {
    const char *name, *text;
} singular[] = {{"blow-up", blow_up},
                {"logarithm", logarithm},
                {"quotient", quotient},
                {"exponential", exponential},
                {"removable", removable}};

/* One for each manifold and each kind of flow. */
static const char *const usual[] = {"top-wide",   "kepler",   "lotka-volterra", "paraboloid",
                                    "hyperbolic", "sphere-3", "heavy-top"};

static bool is_usual(const char *name) {
    for (size_t i = 0; i < sizeof usual / sizeof *usual; i++) {
        if (strcmp(name, usual[i]) == 0) {
            return true;
        }
    }
    return false;
}

static void add(plan *to, check item, const char *kind, const subject *on) {
    item.subject = on;
    if (on != NULL) {
        plan_add(to, &item, "enclosed/%s/%s%s%s", kind, on->name,
                 item.method.name[0] == '\0' ? "" : "/", item.method.name);
    }
}

static void add_solutions(plan *to) {
    check item = {.claim = "the enclosure holds the exact solution",
                  .run = check_exact_inside,
                  .cost = 0.5,
                  .bits = plan_is_full(to) ? 500 : 128};
    add(to, item, "exact", plan_builtin(to, "spin-wave"));
    add(to, item, "exact", plan_builtin(to, "oscillator"));
    item.run = check_kepler_inside;
    add(to, item, "exact", plan_builtin(to, "kepler"));
}

static void add_builtins(plan *to, const check *wide) {
    check converges = {.claim = "collocation converges into the enclosure",
                       .run = check_converges_inside,
                       .cost = 1,
                       .bits = plan_is_full(to) ? 80 : 56};
    (void)drg_method_find(&converges.method, "coll-16", NULL, NULL);
    for (size_t i = 0; drg_builtin_name(i) != NULL; i++) {
        if (plan_is_full(to) || is_usual(drg_builtin_name(i))) {
            const subject *builtin = plan_builtin(to, drg_builtin_name(i));
            add(to, *wide, "wide", builtin);
            add(to, converges, "converges", builtin);
        }
    }
}

static void add_theorem(plan *to) {
    static const char *const methods[] = {"ia", "avf", "mp", "sia", "coll-4"};
    check item = {.claim = "global error bound",
                  .paper = "Theorem 2",
                  .run = check_global_bound,
                  .cost = 0.3};
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++) {
        (void)drg_method_find(&item.method, methods[i], NULL, NULL);
        add(to, item, "global-bound", plan_builtin(to, "top"));
        add(to, item, "global-bound", plan_builtin(to, "top-wide"));
    }
}

void enclosed_checks(plan *to) {
    const check wide = {.claim = "a wide enclosure holds the narrow one",
                        .run = check_wide_contains_narrow,
                        .cost = 0.2};
    const check refused = {.claim = "nothing is certified past a singularity",
                           .run = check_singularity_refused,
                           .cost = 0.2};
    add_solutions(to);
    for (size_t i = 0; i < sizeof singular / sizeof *singular; i++) {
        const subject *problem = plan_problem(to, singular[i].name, singular[i].text);
        add(to, wide, "wide", problem);
        add(to, refused, "singularity", problem);
    }
    add_builtins(to, &wide);
    add_theorem(to);
}
