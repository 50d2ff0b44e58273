/* Compiling a problem from memory, and what can be asked of one. */
#include "ref/language/problem.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ref/language/lexer.h"
#include "ref/language/model.h"

typedef struct {
    const char *text;
    size_t length;
    const char *const *settings;
    drg_model model;
} request;

static char *copy_of(drg_compiler *c, const char *text) {
    const size_t size = strlen(text) + 1;
    return memcpy(drg_compiler_allocate(c, size, 1), text, size);
}

static drg_setting read_setting(drg_compiler *c, const char *text) {
    (void)drg_lexer_start(c, drg_lexer_add_line(c, text));
    drg_setting setting = {.name = drg_expect_name(c, "name=expression")};
    drg_expect(c, "=");
    setting.expression = c->token;
    return setting;
}

static void compile(drg_compiler *c, void *data) {
    request *job = data;
    drg_model *model = &job->model;
    model->problem = drg_compiler_allocate(c, 1, sizeof *model->problem);
    (void)drg_lexer_add(c, job->text, job->length);
    model->problem->name = copy_of(c, c->name);
    model->problem->text = copy_of(c, c->text.items);
    model->settings = drg_scratch(c, model->setting_count, sizeof *model->settings);
    for (size_t k = 0; k < model->setting_count; k++) {
        model->settings[k] = read_setting(c, job->settings[k]);
    }
    drg_read_statements(c, model);
}

drg_status drg_problem_parse(drg_problem **problem, const char *name, const char *text,
                             size_t length, const char *const *settings, size_t count,
                             drg_error *error) {
    request job = {text, length, settings, {.setting_count = count}};
    const drg_status status =
        drg_compiler_run(compile, &job, name != NULL ? name : "problem", error);
    const drg_model *model = &job.model;
    free(model->claims.items);
    free(model->energy_terms.items);
    free(model->equations.items);
    free(model->places.items);
    free(model->addresses.items);
    for (size_t role = 0; role < DRG_ROLE_COUNT; role++) {
        free(model->terms[role].items);
    }
    *problem = status == DRG_OK ? model->problem : NULL;
    if (status != DRG_OK) {
        drg_problem_free(model->problem);
    }
    return status;
}

void drg_problem_free(drg_problem *problem) {
    if (problem == NULL) {
        return;
    }
    for (size_t k = 0; k < problem->variable_count; k++) {
        free(problem->variables[k].name);
    }
    for (size_t k = 0; k < problem->run_count; k++) {
        drg_map_clear(&problem->runs[k].equations);
        drg_map_clear(&problem->runs[k].jacobian);
    }
    drg_map_clear(&problem->energy);
    drg_map_clear(&problem->differential);
    drg_map_clear(&problem->motion);
    drg_map_clear(&problem->start);
    drg_map_clear(&problem->exact);
    free(problem->variables);
    free(problem->runs);
    free(problem->name);
    free(problem->text);
    free(problem);
}

size_t drg_problem_size(const drg_problem *problem) {
    return problem->size;
}

bool drg_problem_has_exact(const drg_problem *problem) {
    return problem->exact.count > 0;
}

const drg_variable *drg_problem_variable(const drg_problem *problem, size_t i) {
    size_t low = 0;
    for (size_t high = problem->variable_count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        *(problem->variables[middle].offset <= i ? &low : &high) = middle;
    }
    return &problem->variables[low];
}

static void append_index(char *name, size_t position) {
    const size_t used = strlen(name);
    (void)snprintf(name + used, DRG_NAME_SIZE - used, "[%zu]", position + 1);
}

void drg_problem_coordinate(char *name, const drg_problem *problem, size_t i) {
    const drg_variable *variable = drg_problem_variable(problem, i);
    size_t stride = variable->size;
    for (size_t k = 0; k < variable->rank; k++) {
        stride *= variable->extents[k];
    }
    (void)snprintf(name, DRG_NAME_SIZE, "%s", variable->name);
    size_t rest = i - variable->offset;
    for (size_t k = 0; k < variable->rank; k++) {
        stride /= variable->extents[k];
        append_index(name, rest / stride);
        rest %= stride;
    }
    if (variable->space == DRG_SPACE_ROTATION) {
        append_index(name, rest / 3);
        append_index(name, rest % 3);
    } else if (variable->size > 4) {
        append_index(name, rest);
    } else if (variable->size > 1) {
        const size_t used = strlen(name);
        (void)snprintf(name + used, DRG_NAME_SIZE - used, ".%c", "xyzw"[rest]);
    }
}
