#include "verify/proofs/theorems/models.h"

#include <stdio.h>
#include <string.h>

const char *model_name(model_kind kind) {
    static const char *const names[MODEL_COUNT] = {"top", "chain-3", "chain-5", "quartic", "cubic"};
    return names[kind];
}

static drg_id parameter(statement *s, int eighths, bool symbolic) {
    return symbolic ? statement_input(s, (indeterminate){.middle = eighths / 8.0})
                    : drg_graph_ratio(&s->graph, eighths, 8);
}

/* Section 5.1. */
static model top(statement *s, bool symbolic) {
    drg_graph *g = &s->graph;
    model system = {{DRG_SPACE_SPHERE, 3, 2, 1}, statement_free(s, 3, 1), drg_whole(g, 0)};
    for (size_t i = 0; i < 3; i++) {
        const drg_id x = system.state.at[i];
        const drg_id weight =
            drg_plus(g, drg_graph_ratio(g, 1, 2), drg_over(g, x, drg_whole(g, 3)));
        const drg_id term = drg_times(g, drg_times(g, x, x), weight);
        const drg_id inertia = parameter(s, 8 << i, symbolic);
        system.energy = drg_plus(g, system.energy, drg_over(g, term, inertia));
    }
    statement_use_builtin(s, "top");
    return system;
}

/* (5.5) */
static model chain(statement *s, size_t d, const char *setting) {
    drg_graph *g = &s->graph;
    model system = {{DRG_SPACE_SPHERE, 3, 2, d}, statement_free(s, 3 * d, 1), drg_whole(g, 0)};
    for (size_t i = 0; i < d; i++) {
        const drg_id bond = tuple_dot(tuple_block(system.state, 3, i),
                                      tuple_block(system.state, 3, (i + d - 1) % d));
        system.energy = drg_plus(g, system.energy, bond);
    }
    statement_use_builtin(s, "chain");
    s->setting = setting;
    return system;
}

static void append(statement *s, const char *text) {
    const size_t used = strlen(s->problem);
    snprintf(s->problem + used, sizeof s->problem - used, "%s", text);
}

/* Adds the monomial whose exponents are the digits of `code`, unless its degree is too high. */
static void add_monomial(statement *s, model *system, int code, int degree, bool symbolic) {
    drg_graph *g = &s->graph;
    const int eighths = code * 5 % 13 - 6;
    int powers[4] = {0};
    int total = 0;
    drg_id term = drg_whole(g, 1);
    for (size_t i = 0; i < system->state.size; i++, code /= degree + 1) {
        powers[i] = code % (degree + 1);
        total += powers[i];
        term = drg_times(g, term, drg_graph_power(g, system->state.at[i], powers[i]));
    }
    if (total > degree) {
        return;
    }
    term = drg_times(g, parameter(s, eighths, symbolic), term);
    system->energy = drg_plus(g, system->energy, term);
    char text[48];
    snprintf(text, sizeof text, " + (%d/8)", eighths);
    append(s, text);
    const size_t half = system->state.size / 2;
    for (size_t i = 0; i < system->state.size; i++) {
        const size_t index = i < half ? i + 1 : i + 1 - half;
        snprintf(text, sizeof text, "*%c[%zu]^%d", i < half ? 'q' : 'p', index, powers[i]);
        append(s, powers[i] > 0 ? text : "");
    }
}

static model polynomial(statement *s, size_t n, int degree, bool symbolic) {
    model system = {{DRG_SPACE_LINE, n, n, 1}, statement_free(s, n, 1), drg_whole(&s->graph, 0)};
    snprintf(s->problem, sizeof s->problem,
             "state q[%zu], p[%zu] on real\nflow canonical(q, p)\n"
             "start q[j] = 0\nstart p[j] = 0\nenergy = 0",
             n / 2, n / 2);
    for (ulong code = 0; code < n_pow((ulong)degree + 1, n); code++) {
        add_monomial(s, &system, (int)code, degree, symbolic);
    }
    return system;
}

model model_new(statement *s, model_kind kind, bool symbolic) {
    switch (kind) {
    case MODEL_TOP:
        return top(s, symbolic);
    case MODEL_CHAIN_3:
        return chain(s, 3, "d=3");
    case MODEL_CHAIN_5:
        return chain(s, 5, "d=5");
    case MODEL_QUARTIC:
        return polynomial(s, 4, 4, symbolic);
    default:
        return polynomial(s, 2, 3, symbolic);
    }
}

site model_rational_site(const model *system) {
    /* Five unit vectors, in 63rds. */
    static const int spins[TUPLE_MAX_SIZE] = {18, 27,  -54, -42, 21, 42,  56, -28,
                                              7,  -27, 54,  -18, 28, -49, 28};
    static const int poles[TUPLE_MAX_SIZE] = {0, 0, -1, 0, 0, 1, 0, 0, 1, 0, 0, -1, 0, 0, 1};
    const tuple state = system->state;
    return (site){tuple_ratios(state.graph, state.size, spins, 63),
                  tuple_ratios(state.graph, state.size, poles, 1)};
}
