#include "tests/unit/audit/support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>
#include <drg/drg.h>

enum {
    MOST = 256
};

typedef struct {
    program how;
    drg_system *system;
    drg_stepper *stepper;
    size_t size;
    double u[MOST];
} machine;

/* The field at u + time * direction. */
static void field_at(const machine *m, double *field, double time, const double *direction) {
    double point[MOST], gradient[MOST];
    for (size_t i = 0; i < m->size; i++) {
        point[i] = m->u[i] + time * direction[i];
    }
    cr_assert(drg_system_field(m->system, field, point) == DRG_OK);
    cr_assert(drg_system_gradient(m->system, gradient, point) == DRG_OK);
    for (size_t i = 0; i < m->size; i++) {
        field[i] -= m->how.damping * gradient[i];
    }
}

static void explicit_step(machine *m, double h) {
    static const struct {
        const char *name;
        size_t stages;
        double nodes[4], weights[4];
    } schemes[] = {{"euler", 1, {0}, {1}},
                   {"heun", 2, {0, 1}, {0.5, 0.5}},
                   {"rk4", 4, {0, 0.5, 0.5, 1}, {1. / 6, 1. / 3, 1. / 3, 1. / 6}}};
    size_t s = 0;
    while (s < 2 && strcmp(schemes[s].name, m->how.method) != 0) {
        s++;
    }
    cr_assert_str_eq(schemes[s].name, m->how.method);
    double field[MOST] = {0}, sum[MOST] = {0};
    for (size_t k = 0; k < schemes[s].stages; k++) {
        field_at(m, field, h * schemes[s].nodes[k], field);
        for (size_t i = 0; i < m->size; i++) {
            sum[i] += schemes[s].weights[k] * field[i];
        }
    }
    for (size_t i = 0; i < m->size; i++) {
        m->u[i] += h * sum[i];
    }
}

static void advance(machine *m, double h) {
    h *= m->how.speed != 0 ? m->how.speed : 1;
    if (m->stepper != NULL) {
        cr_assert(drg_step(m->stepper, m->u, h, NULL) == DRG_OK);
    } else {
        explicit_step(m, h);
    }
}

static void write_row(FILE *to, machine *m, int step) {
    const program *how = &m->how;
    (void)fprintf(to, "%.17g", (how->clock + step * how->step) * (how->unit != 0 ? how->unit : 1));
    for (size_t i = 0; i < m->size; i++) {
        m->u[i] = how->single ? (float)m->u[i] : m->u[i];
        (void)fprintf(to, " %.*e", how->digits > 0 ? how->digits - 1 : 16, m->u[i]);
    }
    (void)fputc('\n', to);
}

static void write_rows(FILE *to, machine *m) {
    const program *how = &m->how;
    for (int k = 0; k <= how->steps * (how->back ? 2 : 1); k++) {
        if (k >= how->first && k % (how->every > 0 ? how->every : 1) == 0) {
            write_row(to, m, k <= how->steps ? k : 2 * how->steps - k);
        }
        for (int extra = 0; k == 0 && extra < how->late; extra++) {
            advance(m, how->step);
        }
        if (how->skipped == 0 || k != how->skipped) {
            advance(m, k < how->steps || !how->back ? how->step : -how->step);
        }
    }
}

const char *output_of(program how) {
    static int made;
    machine m = {.how = how};
    drg_problem *problem = NULL;
    drg_method method;
    cr_assert(drg_problem_load(&problem, how.problem, &how.setting, how.setting != NULL, NULL) ==
              DRG_OK);
    m.size = drg_problem_size(problem);
    cr_assert(m.size <= MOST);
    cr_assert(drg_system_create(&m.system, problem, DRG_RETRACTION_DEFAULT, NULL) == DRG_OK);
    cr_assert(drg_system_start(m.system, m.u, NULL) == DRG_OK);
    if (drg_method_find(&method, how.method, NULL, NULL) == DRG_OK) {
        cr_assert(drg_stepper_create(&m.stepper, m.system, &method, NULL) == DRG_OK);
    }
    const char *path = scratch_path(text_of("run-%d.txt", made++));
    FILE *to = fopen(path, "w");
    cr_assert(to != NULL);
    write_rows(to, &m);
    cr_assert(fclose(to) == 0);
    drg_stepper_free(m.stepper);
    drg_system_free(m.system);
    drg_problem_free(problem);
    return path;
}

const char *ladder_of(program how, int count) {
    const char *paths = "", *steps = "";
    for (int k = 0; k < count; k++) {
        paths = text_of("%s %s", paths, output_of(how));
        steps = text_of("%s%s%.17g", steps, k > 0 ? "," : "", how.step);
        how.step /= 2;
        how.steps *= 2;
        how.every *= 2;
    }
    return text_of("%s --step %s", paths, steps);
}

static json_t *latest;

static void free_latest(void) {
    json_decref(latest);
    latest = NULL;
}

report audit_of(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *rest = text_of_list(format, arguments);
    va_end(arguments);
    const run_result run = run_shell("drg audit --json %s", rest);
    if (latest == NULL) {
        cr_assert(atexit(free_latest) == 0);
    }
    free_latest();
    latest = json_loads(run.out, 0, NULL);
    cr_assert(latest != NULL, "%s: exit %d: %s", rest, run.status, run.err);
    const char *verdict = run.status == 0 ? "pass" : run.status == 1 ? "fail" : "inconclusive";
    cr_assert_str_eq(json_string_value(json_object_get(latest, "verdict")), verdict);
    return (report){run.status, latest, text_of("%s\n%s", rest, run.out)};
}

json_t *finding_in(report r, const char *code) {
    const json_t *findings = json_object_get(r.json, "findings");
    for (size_t k = 0; k < json_array_size(findings); k++) {
        json_t *item = json_array_get(findings, k);
        if (strcmp(json_string_value(json_object_get(item, "code")), code) == 0) {
            return item;
        }
    }
    return NULL;
}

void assert_findings(report r, int status, const char *codes) {
    const json_t *findings = json_object_get(r.json, "findings");
    const char *found = "";
    for (size_t k = 0; k < json_array_size(findings); k++) {
        found = text_of("%s%s%s", found, k > 0 ? " " : "",
                        json_string_value(json_object_get(json_array_get(findings, k), "code")));
    }
    cr_assert(r.status == status && strcmp(found, codes) == 0,
              "wanted %d with '%s', got %d with '%s': %.700s", status, codes, r.status, found,
              r.text);
}

void assert_says(report r, const char *words) {
    cr_assert(strstr(r.text, words) != NULL, "no '%s' in %.900s", words, r.text);
}

double number_in(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    cr_assert(value != NULL, "no key %s", key);
    return json_is_null(value) ? NAN : json_number_value(value);
}

double last_run(report r, const char *key) {
    const json_t *runs = json_object_get(r.json, "runs");
    return number_in(json_array_get(runs, json_array_size(runs) - 1), key);
}
