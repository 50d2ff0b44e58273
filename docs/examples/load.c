/* Runs a problem file or a built-in problem: load [PROBLEM]. */
#include <stdio.h>
#include <stdlib.h>

#include <drg/drg.h>

static drg_status run(drg_system *system, double *u, drg_error *error) {
    drg_method method;
    drg_stepper *stepper = NULL;
    double before = 0;
    double after = 0;
    if (drg_system_start(system, u, error) != DRG_OK ||
        drg_method_find(&method, "coll-6", NULL, error) != DRG_OK ||
        drg_stepper_create(&stepper, system, &method, error) != DRG_OK) {
        return error->status;
    }
    drg_status status = drg_system_energy(system, &before, u);
    for (int k = 0; k < 100 && status == DRG_OK; k++) {
        status = drg_step(stepper, u, 0.1, error);
    }
    if (status == DRG_OK) {
        status = drg_system_energy(system, &after, u);
        printf("u[0] %.17g\nenergy drift %.1e\n", u[0], after - before);
    }
    drg_stepper_free(stepper);
    return status;
}

int main(int argc, char **argv) {
    drg_error error = {.message = "no memory, or no finite energy"};
    drg_problem *problem = NULL;
    drg_system *system = NULL;
    drg_status status = drg_problem_load(&problem, argc > 1 ? argv[1] : "top", NULL, 0, &error);
    if (status == DRG_OK) {
        status = drg_system_create(&system, problem, DRG_RETRACTION_DEFAULT, &error);
    }
    if (status == DRG_OK) {
        double *u = calloc(drg_problem_size(problem), sizeof *u);
        status = u != NULL ? run(system, u, &error) : DRG_ERR_MEMORY;
        free(u);
    }
    if (status != DRG_OK) {
        fprintf(stderr, "%s\n", error.message);
    }
    drg_system_free(system);
    drg_problem_free(problem);
    return status != DRG_OK;
}
