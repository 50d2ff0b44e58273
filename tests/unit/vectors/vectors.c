#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/unit/support/run.h"
#include "tests/unit/support/scratch.h"
#include "verify/vectors/vectors.h"

#define MOST 12 /* coordinates in these tests */

/* Kept until the next is read. */
static json_t *last_document;

static const json_t *vectors(const char *arguments) {
    const run_result run = run_shell("drg vectors %s", arguments);
    assert_run(run, 0, "");
    json_decref(last_document);
    last_document = json_loads(run.out, JSON_REJECT_DUPLICATES, NULL);
    cr_assert(last_document != NULL);
    return last_document;
}

static const json_t *member(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    cr_assert(value != NULL, "no '%s'", key);
    return value;
}

/* The first entry of the list whose `key` is `name`, or NULL. */
static const json_t *find(const json_t *list, const char *key, const char *name) {
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *text = json_string_value(json_object_get(json_array_get(list, i), key));
        if (text != NULL && strcmp(text, name) == 0) {
            return json_array_get(list, i);
        }
    }
    return NULL;
}

static const json_t *case_named(const json_t *document, const char *name) {
    const json_t *entry = find(member(document, "cases"), "name", name);
    cr_assert(entry != NULL, "no case '%s'", name);
    return entry;
}

static double number(const json_t *text) {
    return strtod(json_string_value(text), NULL);
}

static double entry_of(const json_t *object, const char *key, size_t i) {
    return number(json_array_get(member(object, key), i));
}

static void read_vector(double *out, const json_t *object, const char *key) {
    cr_assert(json_array_size(member(object, key)) <= MOST);
    for (size_t i = 0; i < json_array_size(member(object, key)); i++) {
        out[i] = entry_of(object, key, i);
    }
}

static void assert_near(const double *found, const json_t *object, const char *key) {
    for (size_t i = 0; i < json_array_size(member(object, key)); i++) {
        /* Some hundred roundings of numbers of size 1, in the longest compositions. */
        cr_assert(fabs(found[i] - entry_of(object, key, i)) <= 1e-13, "%s[%zu]: %.17g", key, i,
                  found[i]);
    }
}

static void repeat_method(drg_system *system, const json_t *entry, const char *name) {
    double u[MOST], v[MOST], center[MOST], gradient[MOST];
    drg_method method;
    drg_stepper *stepper = NULL;
    const json_t *inputs = member(entry, "inputs");
    read_vector(u, inputs, "u");
    read_vector(v, inputs, "v");
    cr_assert(drg_method_find(&method, name, NULL, NULL) == DRG_OK);
    cr_assert(drg_stepper_create(&stepper, system, &method, NULL) == DRG_OK);
    const json_t *discrete = json_object_get(member(entry, "discrete_gradients"), name);
    cr_assert((discrete != NULL) == (strstr(" avf mp mmp ia sia ", text_of(" %s ", name)) != NULL));
    if (discrete != NULL) {
        cr_assert(drg_discrete_gradient(stepper, gradient, center, u, v, u, NULL) == DRG_OK);
        assert_near(center, discrete, "center");
        assert_near(gradient, discrete, "gradient");
    }
    cr_assert(drg_step(stepper, u, number(member(inputs, "h")), NULL) == DRG_OK);
    assert_near(u, member(entry, "steps"), name);
    drg_stepper_free(stepper);
}

static void repeat_geometry(drg_system *system, const json_t *entry) {
    double u[MOST], v[MOST], x[MOST], out[MOST];
    drg_manifold *m = drg_system_manifold(system);
    read_vector(u, member(entry, "inputs"), "u");
    read_vector(v, member(entry, "inputs"), "v");
    read_vector(x, member(entry, "inputs"), "x");
    assert_near(v, entry, "retraction");
    assert_near(x, entry, "inverse_retraction");
    cr_assert(drg_symmetric_center(m, out, u, v) == DRG_OK);
    assert_near(out, entry, "symmetric_center");
    cr_assert(drg_system_gradient(system, out, u) == DRG_OK);
    assert_near(out, entry, "gradient");
    cr_assert(drg_system_field(system, out, u) == DRG_OK);
    assert_near(out, entry, "field");
    cr_assert(drg_system_energy(system, out, v) == DRG_OK);
    cr_assert(fabs(out[0] - number(member(entry, "energy_v"))) <= 1e-13);
    cr_assert(json_array_size(member(entry, "frame")) == drg_manifold_dimension(m));
}

/* As a user would: libdrg is another implementation, in double. */
Test(vectors, an_implementation_in_double_meets_every_case) {
    const json_t *document = vectors("top-wide --digits 17");
    const json_t *cases = member(document, "cases");
    cr_assert(json_array_size(cases) == 10 && json_array_size(member(document, "omitted")) == 0);
    drg_problem *problem = NULL;
    drg_system *system = NULL;
    const char *text = json_string_value(member(document, "problem"));
    cr_assert(drg_problem_parse(&problem, "p", text, strlen(text), NULL, 0, NULL) == DRG_OK);
    cr_assert(drg_system_create(&system, problem, DRG_RETRACTION_DEFAULT, NULL) == DRG_OK);
    for (size_t i = 0; i < json_array_size(cases); i++) {
        repeat_geometry(system, json_array_get(cases, i));
        for (size_t k = 0; drg_method_name(k) != NULL; k++) {
            if (strcmp(drg_method_name(k), "coll") != 0) {
                repeat_method(system, json_array_get(cases, i), drg_method_name(k));
            }
        }
    }
    drg_system_free(system);
    drg_problem_free(problem);
}

Test(vectors, the_hard_cases_are_what_they_say) {
    const json_t *document = vectors("chain --set d=3 --method ia --digits 30");
    const json_t *equal = case_named(document, "equal-points");
    cr_assert(
        json_equal(member(member(equal, "inputs"), "u"), member(member(equal, "inputs"), "v")));
    cr_assert(json_equal(member(member(member(equal, "discrete_gradients"), "ia"), "gradient"),
                         member(equal, "gradient")));
    const json_t *zero = member(case_named(document, "zero-increment"), "inputs");
    cr_assert(entry_of(zero, "u", 0) == 0 && entry_of(zero, "v", 0) == 0);
    cr_assert(entry_of(zero, "u", 1) != entry_of(zero, "v", 1));
    const double tiny = entry_of(member(case_named(document, "tiny-increment"), "inputs"), "v", 0);
    cr_assert(tiny > 1e-12 && tiny < 1e-10);
    const json_t *rest = member(case_named(document, "one-at-rest"), "inputs");
    const json_t *equator = member(case_named(document, "equator"), "inputs");
    const json_t *south = member(case_named(document, "south"), "inputs");
    for (size_t i = 0; i < 9; i++) {
        cr_assert((entry_of(rest, "u", i) == entry_of(rest, "v", i)) == (i < 3));
        cr_assert(fabs(entry_of(case_named(document, "near-equilibrium"), "gradient", i)) < 1e-8);
        cr_assert(fabs(entry_of(case_named(document, "nearly-equal-points"), "inverse_retraction",
                                i)) < 2e-12);
        cr_assert(i % 3 != 2 || (entry_of(equator, "u", i) == 0 && entry_of(equator, "v", i) < 0 &&
                                 entry_of(south, "u", i) < 0));
    }
}

/* With H = q p, one step of AVF is the Cayley map: q grows by (1 + h/2)/(1 - h/2) = 9/7. */
Test(vectors, digits_are_those_of_a_known_fraction) {
    const char *path = scratch_file("p.drg", "state q, p on real\nenergy = q*p\n"
                                             "flow canonical(q, p)\nstart q = 1\nstart p = 0\n");
    const json_t *document = vectors(text_of("%s --method avf --step 1/4 --digits 59", path));
    const json_t *step = member(member(case_named(document, "start"), "steps"), "avf");
    cr_assert_str_eq(json_string_value(json_array_get(step, 0)),
                     "1.28571428571428571428571428571428571428571428571428571428571");
    cr_assert_str_eq(json_string_value(json_array_get(step, 1)), text_of("%.59f", 0.0));
}

Test(vectors, what_has_no_value_or_no_agreement_is_omitted) {
    const json_t *omitted = member(vectors("kepler --digits 5 --step 1/64"), "omitted");
    cr_assert(find(omitted, "method", "mmp") && find(omitted, "case", "near-equilibrium"));

    /* The first energy is too large for its last digit to be reached. The second turns the rounding
     * of the start into digits, which differ at each precision. */
    static const char *const energies[] = {"1e200*q", "sin(1e200*q)"};
    for (size_t i = 0; i < 2; i++) {
        const char *path = scratch_file(
            "p.drg", text_of("state q, p on real\nenergy = %s + p\nflow canonical(q, p)\n"
                             "start q = 1/3\nstart p = 0\n",
                             energies[i]));
        const json_t *document = vectors(text_of("%s --method mp --digits 10", path));
        cr_assert(json_object_get(case_named(document, "start"), "energy_u") == NULL);
        const json_t *why = member(find(member(document, "omitted"), "result", "energy_u"), "why");
        cr_assert(strstr(json_string_value(why), "no two precisions") != NULL);
    }
}

static const json_t *start_of(const char *energy) {
    const char *path = scratch_file("p.drg", text_of("state q, p on real\nenergy = %s\n"
                                                     "flow canonical(q, p)\n"
                                                     "start q = 1\nstart p = 1\n",
                                                     energy));
    return case_named(vectors(text_of("%s --method ia --digits 10", path)), "start");
}

/* With 1e90, every precision of the ladder loses the whole term, and they agree. */
Test(vectors, digits_that_the_problem_cancels_are_not_printed) {
    const json_t *start = start_of("p^2/2 + ((1e90 + q^2) - 1e90)");
    cr_assert(json_object_get(start, "energy_u") == NULL);
    cr_assert(entry_of(start, "field", 1) == -2);
    start = start_of("p*((1e90 + q) - 1e90)");
    cr_assert(json_object_get(start, "field") == NULL);
    cr_assert(json_object_size(member(start, "steps")) == 0);
    cr_assert(json_object_get(start, "retraction") != NULL);
    cr_assert(number(member(start_of("p^2/2 + ((1e25 + q^2) - 1e25)"), "energy_u")) == 1.5);
}

Test(vectors, bad_requests_are_refused_and_leave_no_file) {
    const char *path = scratch_path("out.json");
    assert_run(RUN_DRG("vectors", "top", "--digits", "1001"), 2, "--digits");
    assert_run(RUN_DRG("vectors", "top", "--step", "0"), 2, "must not be 0");
    assert_run(RUN_DRG("vectors", "top", "--omega", "chord"), 2, "--method");
    assert_run(RUN_DRG("vectors", "chain", "--set", "d=101", "-o", path), 2, "300 coordinates");
    assert_run(RUN_DRG("vectors", "kepler", "--method", "mmp", "-o", path), 2, "mmp");
    assert_run(RUN_DRG("vectors"), 2, "PROBLEM");
    cr_assert(!file_exists(path));
    assert_run(RUN_DRG("vectors", "top", "--method", "mp", "-o", "/dev/full"), 1, "space");
    assert_run(RUN_DRG("vectors", "top", "--method", "mp", "-o", path), 0, "");
    cr_assert(strstr(file_text(path), VECTORS_FORMAT) != NULL);
}
