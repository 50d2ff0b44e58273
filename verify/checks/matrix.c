/* Which checks run on which problem, with which methods and in which arithmetic. */
#include "ref/language/problem.h"
#include "verify/checks/catalogue.h"
#include "verify/checks/families.h"
#include "verify/checks/properties.h"
#include "verify/checks/trial/pilot.h"
#include "verify/harness/spaces.h"

/* A user's problem gets steps in MPFR up to the first size, and any checks up to the second. The
 * long matrix takes eight times both. */
#define LARGEST_IN_MPFR 100
#define LARGEST_CHECKED 4000

/* The methods that run in each arithmetic. What compares the two counts as MPFR. */
typedef struct {
    tier in_double, in_mpfr;
} depth;

/* No built-in problem has most of these, and each has its own derivative and divided difference. */
static const char every_function[] =
    "state q, p on real(2)\n"
    "energy = dot(p, p)/2 + dot(q, q)/2 + (sin(q.x*p.y) + cos(q.y + pi/5) + tan(q.x/4)\n"
    "  + exp(q.y/2) + log(3 + p.x) + sqrt(4 + q.x*q.y) + p.y/(3 + q.x) + asin(q.x/3)\n"
    "  + acos(p.x/4) + atan(q.y*p.y) + sinh(q.x) + cosh(p.y) + tanh(q.y - p.x)\n"
    "  + asinh(p.y/3) + acosh(4 + q.y) + atanh(p.x/5))/4\n"
    "flow canonical(q, p)\n"
    "start q = [0.3, -0.4]\n"
    "start p = [0.5, 0.2]\n";

/* The long matrix goes one tier further in each. */
static const struct {
    const char *name;
    drg_retraction retraction;
    depth depth;
} problems[] = {
    {"top", DRG_RETRACTION_DEFAULT, {TIER_TABLE, TIER_TABLE}},
    {"top-wide", DRG_RETRACTION_DEFAULT, {TIER_EXTRA, TIER_EXTRA}},
    {"spin-wave", DRG_RETRACTION_DEFAULT, {TIER_TABLE, TIER_TABLE}},
    {"chain", DRG_RETRACTION_DEFAULT, {TIER_EXTRA, TIER_TABLE}},
    {"chiral-film", DRG_RETRACTION_DEFAULT, {TIER_CORE, TIER_NONE}},
    {"henon-heiles", DRG_RETRACTION_DEFAULT, {TIER_TABLE, TIER_TABLE}},
    {"kepler", DRG_RETRACTION_DEFAULT, {TIER_TABLE, TIER_TABLE}},
    {"lotka-volterra", DRG_RETRACTION_DEFAULT, {TIER_TABLE, TIER_TABLE}},
    {"top-wide", DRG_RETRACTION_EXPONENTIAL, {TIER_TABLE, TIER_CORE}},
    {"chain", DRG_RETRACTION_EXPONENTIAL, {TIER_CORE, TIER_NONE}},
    {"sphere-3", DRG_RETRACTION_DEFAULT, {TIER_TABLE, TIER_TABLE}},
    {"sphere-3", DRG_RETRACTION_EXPONENTIAL, {TIER_CORE, TIER_NONE}},
    {"hyperbolic", DRG_RETRACTION_DEFAULT, {TIER_TABLE, TIER_TABLE}},
    {"heavy-top", DRG_RETRACTION_DEFAULT, {TIER_TABLE, TIER_CORE}},
    {"paraboloid", DRG_RETRACTION_DEFAULT, {TIER_TABLE, TIER_CORE}},
    {"double-pendulum", DRG_RETRACTION_DEFAULT, {TIER_CORE, TIER_NONE}},
    {"mixed", DRG_RETRACTION_DEFAULT, {TIER_TABLE, TIER_CORE}},
};

static void add_axioms(const target *on, long bits) {
    static const property *const axioms[] = {&retraction_axioms,   &tangent_maps,
                                             &symmetric_center,    &orthonormal_frame,
                                             &riemannian_gradient, &skew_omega};
    for (size_t i = 0; i < sizeof axioms / sizeof(const property *); i++) {
        target_add(on, axioms[i], NULL, bits, 0);
    }
}

static bool is_one_stage(const drg_method *method) {
    return method->scheme == DRG_SCHEME_DRG && method->stages == 1;
}

static void add_pairs(const target *on, const entry *tried, long bits) {
    const drg_gradient gradient = tried->method.gradient;
    const int pairs = 2;
    if (gradient == DRG_GRADIENT_AVF) {
        target_add(on, &skew_omega_bar, tried, bits, 0);
    }
    if (tried->method.omega == DRG_OMEGA_CHORD) {
        return;
    }
    target_add(on, &gradient_identity, tried, bits, pairs);
    target_add(on, &gradient_limit, tried, bits, pairs);
    /* The formula of Itoh-Abe costs the square of the size. */
    if (gradient != DRG_GRADIENT_AVF && gradient != DRG_GRADIENT_MMP &&
        on->subject->problem->size <= LARGEST_IN_MPFR) {
        target_add(on, &gradient_definition, tried, bits, pairs);
    }
}

/* In R^n the center acts only through Omega(c). Collocation does not use that and a canonical Omega
 * is constant, so there a method can be symmetric although c = u. */
static bool center_is_idle(const target *on, const drg_method *method) {
    const bool is_itoh_abe = is_one_stage(method) && method->gradient == DRG_GRADIENT_IA;
    return !is_itoh_abe && is_flat(on->subject->problem);
}

static void add_symmetry(const target *on, const entry *tried, long bits) {
    const drg_method *method = &tried->method;
    /* What is left after there and back is of the order of the local error. */
    const bool shows = method->order <= (bits == 0 ? 2 : 8);
    if (method->symmetric) {
        target_add(on, &symmetry, tried, bits, 2);
    } else if (shows && !center_is_idle(on, method) && !target_flatters(on, tried)) {
        target_add(on, &asymmetry, tried, bits, 2);
    }
}

static void add_order(const target *on, const entry *tried, long bits) {
    const drg_method *method = &tried->method;
    const property *claim = method->nodes == NULL ? &observed_order : &theorem_1;
    if (entry_order_varies(tried) || target_flatters(on, tried)) {
        return;
    }
    if (bits > 0) {
        target_add(on, claim, tried, bits_for_order(method->order), 8);
    } else if (target_shows_order_in_double(on, tried)) {
        target_add(on, claim, tried, 0, 200);
    }
}

/* The orbit is known to be safe for as many steps as the pilot took. */
static int length_of_run(const target *on, const drg_method *method, long bits) {
    const bool full = plan_is_full(on->plan);
    if (bits > 0) {
        return full ? 8 : 3;
    }
    if (method->stages < 3) {
        return full ? PILOT_STEPS : PILOT_STEPS / 2;
    }
    return full && method->stages <= 6 ? PILOT_STEPS / 2 : PILOT_STEPS / 8;
}

static void add_steps(const target *on, const entry *tried, long bits) {
    const drg_method *method = &tried->method;
    if (is_one_stage(method)) {
        add_pairs(on, tried, bits == 0 ? 0 : PAIR_BITS);
        target_add(on, &step_equation, tried, bits, 1);
    } else if (method->scheme == DRG_SCHEME_DRG) {
        target_add(on, &composed_stages, tried, bits, 2);
    } else if (method->scheme == DRG_SCHEME_COLLOCATION && method->stages == 1 &&
               method->symmetric) {
        target_add(on, &one_node_is_avf, tried, bits, 2);
    }
    if (method->keeps_energy) {
        target_add(on, &conservation, tried, bits, length_of_run(on, method, bits));
    }
    add_symmetry(on, tried, bits);
    add_order(on, tried, bits);
    if (bits > 0) {
        target_add(on, &mirror, tried, 0, 100);
        target_add(on, &higher_precision, tried, bits, 4);
    }
}

static void add_matrix(const target *on, depth reach) {
    if (on->subject == NULL) {
        return;
    }
    add_axioms(on, 0);
    add_axioms(on, PAIR_BITS);
    entry tried;
    for (size_t i = 0; catalogue_entry(&tried, i); i++) {
        /* imp has no retraction. */
        const bool repeats =
            tried.method.scheme == DRG_SCHEME_MIDPOINT && on->retraction != DRG_RETRACTION_DEFAULT;
        if (tried.tier <= reach.in_double && !repeats) {
            add_steps(on, &tried, 0);
        }
        if (tried.tier <= reach.in_mpfr && !repeats) {
            add_steps(on, &tried, STEP_BITS);
        }
    }
}

void matrix_product(plan *to) {
    for (size_t i = 0; i < sizeof problems / sizeof *problems; i++) {
        const target on = {to, plan_builtin(to, problems[i].name), problems[i].retraction};
        const depth quick = problems[i].depth;
        add_matrix(&on, plan_is_full(to) ? (depth){quick.in_double + 1, quick.in_mpfr + 1} : quick);
    }
    const target functions = target_problem(to, "functions", every_function);
    add_matrix(&functions, (depth){TIER_CORE, TIER_CORE});
    /* Its error falls far below 1e-16, so a function or a constant that is only a double shows. */
    const entry precise = catalogue_find("coll-8");
    add_order(&functions, &precise, STEP_BITS);
}

static void say_too_large(const check *self, outcome *result) {
    const size_t size = drg_problem_size(self->subject->problem);
    const bool at_all = size > (size_t)self->variant * LARGEST_CHECKED;
    outcome_set(
        result, at_all ? VERDICT_INCONCLUSIVE : VERDICT_LEFT_OUT,
        "%zu coordinates are too many for %s, which stop at %d%s; --set can shrink a lattice", size,
        at_all ? "the numerical checks" : "steps in MPFR",
        self->variant * (at_all ? LARGEST_CHECKED : LARGEST_IN_MPFR),
        self->variant == 1 ? " (eight times that with --full)" : "");
}

void matrix_problem(plan *to, const subject *user) {
    const bool full = plan_is_full(to);
    const size_t allowance = full ? 8 : 1;
    const size_t size = drg_problem_size(user->problem);
    const tier methods = full ? TIER_EXTRA : TIER_TABLE;
    const bool in_mpfr = size <= allowance * LARGEST_IN_MPFR;
    if (!in_mpfr) {
        const check notice = {.claim = "checks that the size rules out",
                              .run = say_too_large,
                              .subject = user,
                              .variant = (int)allowance};
        plan_add(to, &notice, "size/%s", user->name);
    }
    if (size > allowance * LARGEST_CHECKED) {
        return;
    }
    target on = {to, user, DRG_RETRACTION_DEFAULT};
    add_matrix(&on, (depth){methods, in_mpfr ? methods : TIER_NONE});
    if (full && has_space(user->problem, DRG_SPACE_SPHERE)) {
        on.retraction = DRG_RETRACTION_EXPONENTIAL;
        add_matrix(&on, (depth){TIER_TABLE, in_mpfr ? TIER_CORE : TIER_NONE});
    }
}
