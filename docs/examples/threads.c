/* Several methods at once. The threads share the problem; each has its own system and stepper. */
#include <pthread.h>
#include <stdio.h>

#include <drg/drg.h>

typedef struct {
    const char *method;
    const drg_problem *problem;
    pthread_t thread;
    double u[3];
    drg_error error;
    bool started, ok;
} job;

static void *run(void *data) {
    job *j = data;
    drg_method method;
    drg_system *system = NULL;
    drg_stepper *stepper = NULL;
    j->ok = drg_system_create(&system, j->problem, DRG_RETRACTION_DEFAULT, &j->error) == DRG_OK &&
            drg_system_start(system, j->u, &j->error) == DRG_OK &&
            drg_method_find(&method, j->method, NULL, &j->error) == DRG_OK &&
            drg_stepper_create(&stepper, system, &method, &j->error) == DRG_OK;
    for (int k = 0; k < 100 && j->ok; k++) {
        j->ok = drg_step(stepper, j->u, 0.1, &j->error) == DRG_OK;
    }
    drg_stepper_free(stepper);
    drg_system_free(system);
    return NULL;
}

int main(void) {
    drg_error error;
    drg_problem *top = NULL;
    if (drg_problem_load(&top, "top", NULL, 0, &error) != DRG_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    job jobs[] = {{.method = "avf"}, {.method = "sia"}, {.method = "comp-4"}, {.method = "coll-6"}};
    const size_t count = sizeof jobs / sizeof *jobs;
    for (job *j = jobs; j < jobs + count; j++) {
        j->problem = top;
        j->started = pthread_create(&j->thread, NULL, run, j) == 0;
    }
    int failures = 0;
    for (job *j = jobs; j < jobs + count; j++) {
        if (j->started && pthread_join(j->thread, NULL) == 0 && j->ok) {
            printf("%s %.17g\n", j->method, j->u[0]);
        } else {
            fprintf(stderr, "%s: %s\n", j->method, j->started ? j->error.message : "no thread");
            failures++;
        }
    }
    drg_problem_free(top);
    return failures > 0;
}
