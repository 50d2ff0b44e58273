#include <drg/method.h>

#include <stdio.h>
#include <string.h>

#include "ref/base/error.h"
#include "ref/base/limits.h"
#include "ref/base/suggest.h"

typedef struct {
    const char *name, *summary;
} row;

static const row rows[] = {
    {"avf", "average vector field gradient"},
    {"mp", "Gonzalez midpoint gradient"},
    {"mmp", "midpoint gradient with one correction per spin; for spins"},
    {"ia", "Itoh-Abe gradient"},
    {"sia", "symmetrized Itoh-Abe gradient"},
    {"comp-2", "Itoh-Abe composed with its adjoint"},
    {"comp-sia", "triple jump of sia"},
    {"comp-4", "triple jump of comp-2"},
    {"comp-6", "triple jump of comp-4"},
    {"comp-8", "triple jump of comp-6, and so on for any even order"},
    {"coll-2", "collocation-like, 1 Gauss node"},
    {"coll-4", "collocation-like, 2 Gauss nodes"},
    {"coll-6", "collocation-like, 3 Gauss nodes"},
    {"coll-8", "collocation-like, 4 Gauss nodes, and so on for any even order"},
    {"coll", "collocation-like on the nodes of --nodes"},
    {"imp", "implicit midpoint in the ambient space: a control that loses the energy"},
};

const char *drg_method_name(size_t i) {
    return i < sizeof rows / sizeof *rows ? rows[i].name : NULL;
}

const char *drg_method_summary(size_t i) {
    return i < sizeof rows / sizeof *rows ? rows[i].summary : NULL;
}

/* The N of "prefixN", saturating far above any limit; 0 if the name has another form. */
static int family_order(const char *name, const char *prefix) {
    const size_t length = strlen(prefix);
    if (strncmp(name, prefix, length) != 0 || name[length] == '0') {
        return 0;
    }
    int order = 0;
    for (const char *digit = name + length; *digit != '\0'; digit++) {
        if (*digit < '0' || *digit > '9') {
            return 0;
        }
        order = order < 10000000 ? 10 * order + (*digit - '0') : order;
    }
    return order;
}

static drg_status check_order(const char *name, int order, int limit, drg_error *error) {
    if (order > limit) {
        return DRG_FAIL(error, DRG_ERR_LIMIT, "method '%.40s': the order is limited to %d", name,
                        limit);
    }
    if (order % 2 != 0) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "method '%s': the order must be even; did you mean '%.5s%d'?", name, name,
                        order + 1);
    }
    return DRG_OK;
}

static drg_method composition(drg_gradient gradient, bool with_adjoint, int jumps) {
    drg_method method = {.scheme = DRG_SCHEME_DRG,
                         .gradient = gradient,
                         .center = DRG_CENTER_SYMMETRIC,
                         .with_adjoint = with_adjoint,
                         .jumps = jumps,
                         .stages = with_adjoint ? 2 : 1};
    for (int jump = 0; jump < jumps; jump++) {
        method.stages *= 3;
    }
    return method;
}

static size_t count_nodes(const char *nodes) {
    size_t count = 1;
    int depth = 0;
    for (const char *letter = nodes; *letter != '\0'; letter++) {
        depth += (*letter == '(' || *letter == '[') - (*letter == ')' || *letter == ']');
        count += *letter == ',' && depth == 0;
    }
    return count;
}

static drg_status given_nodes(drg_method *method, const char *nodes, drg_error *error) {
    if (nodes == NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT,
                        "method 'coll' needs --nodes; for Gauss nodes use coll-2, coll-4, ...");
    }
    method->nodes = nodes;
    method->stages = count_nodes(nodes);
    if (method->stages > DRG_MAX_COLLOCATION_NODES) {
        return DRG_FAIL(error, DRG_ERR_LIMIT, "the number of nodes is limited to %d",
                        (int)DRG_MAX_COLLOCATION_NODES);
    }
    return DRG_OK;
}

static drg_status unknown(const char *name, drg_error *error) {
    drg_suggestion nearest = {.typed = name};
    /* The rows show only the first of a family, and coll12 does not mean coll-2. */
    const char *order = name + strcspn(name, "123456789");
    for (int family = 0; family < 2 && family_order(order, "") > 8; family++) {
        char member[16];
        (void)snprintf(member, sizeof member, "%s-%.9s", family == 0 ? "coll" : "comp", order);
        drg_suggest(&nearest, member);
    }
    for (size_t i = 0; drg_method_name(i) != NULL; i++) {
        drg_suggest(&nearest, drg_method_name(i));
    }
    return DRG_FAIL(error, DRG_ERR_INPUT, "unknown method '%.40s'%s", name, nearest.hint);
}

static drg_status look_up(drg_method *method, const char *name, const char *nodes,
                          drg_error *error) {
    /* The first rows are the gradients, in the order of their enumeration. */
    for (int gradient = DRG_GRADIENT_AVF; gradient <= DRG_GRADIENT_SIA; gradient++) {
        if (strcmp(name, rows[gradient].name) == 0) {
            *method = composition((drg_gradient)gradient, false, 0);
            method->center = gradient == DRG_GRADIENT_IA ? DRG_CENTER_START : method->center;
            return DRG_OK;
        }
    }
    const int composed = family_order(name, "comp-");
    const int collocated = family_order(name, "coll-");
    if (strcmp(name, "comp-sia") == 0) {
        *method = composition(DRG_GRADIENT_SIA, false, 1);
    } else if (composed > 0) {
        DRG_TRY(check_order(name, composed, DRG_MAX_COMPOSITION_ORDER, error));
        *method = composition(DRG_GRADIENT_IA, true, composed / 2 - 1);
    } else if (collocated > 0 || strcmp(name, "coll") == 0) {
        *method = (drg_method){.scheme = DRG_SCHEME_COLLOCATION,
                               .center = DRG_CENTER_START,
                               .stages = (size_t)collocated / 2};
        return collocated > 0 ? check_order(name, collocated, 2 * DRG_MAX_COLLOCATION_NODES, error)
                              : given_nodes(method, nodes, error);
    } else if (strcmp(name, "imp") == 0) {
        *method = (drg_method){
            .scheme = DRG_SCHEME_MIDPOINT, .center = DRG_CENTER_SYMMETRIC, .stages = 1};
    } else {
        return unknown(name, error);
    }
    return DRG_OK;
}

static drg_status apply_options(drg_method *method, const drg_method_options *options,
                                drg_error *error) {
    if (options->nodes != NULL && method->nodes == NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--nodes goes with method 'coll', not with '%s'",
                        method->name);
    }
    const bool drg = method->scheme == DRG_SCHEME_DRG;
    if (options->omega == DRG_OMEGA_CHORD && !drg) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--omega chord does not apply to method '%s'",
                        method->name);
    }
    const bool symmetric_only =
        method->scheme == DRG_SCHEME_MIDPOINT ||
        (drg && (method->stages > 1 || method->gradient == DRG_GRADIENT_MMP));
    if (options->center == DRG_CENTER_START && symmetric_only) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "method '%s' needs the symmetric center",
                        method->name);
    }
    method->omega = options->omega;
    method->center = options->center == DRG_CENTER_DEFAULT ? method->center : options->center;
    return DRG_OK;
}

/* Section 4.1: a DRG step is symmetric, and so of order 2, when c and the gradient are. Each triple
 * jump of a symmetric method adds 2. Gauss nodes give 2s by Theorem 1. */
static void derive_properties(drg_method *method) {
    const bool lopsided = method->scheme == DRG_SCHEME_DRG && method->gradient == DRG_GRADIENT_IA &&
                          !method->with_adjoint;
    method->symmetric =
        method->center == DRG_CENTER_SYMMETRIC && !lopsided && method->nodes == NULL;
    method->keeps_energy = method->scheme != DRG_SCHEME_MIDPOINT;
    if (method->scheme == DRG_SCHEME_COLLOCATION) {
        method->order = method->nodes == NULL ? 2 * (int)method->stages : 0;
    } else {
        method->order = method->symmetric ? 2 + 2 * method->jumps : 1;
    }
}

drg_status drg_method_find(drg_method *method, const char *name, const drg_method_options *options,
                           drg_error *error) {
    const drg_method_options chosen = options != NULL ? *options : (drg_method_options){0};
    drg_method found;
    DRG_TRY(look_up(&found, name, chosen.nodes, error));
    (void)snprintf(found.name, sizeof found.name, "%s", name);
    DRG_TRY(apply_options(&found, &chosen, error));
    derive_properties(&found);
    *method = found;
    return DRG_OK;
}
