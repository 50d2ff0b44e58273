/* build/bench race CSV | long | scale | film | precision */
#include "tests/bench/bench.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static double seconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double bench_cpu(void) {
    return seconds(CLOCK_PROCESS_CPUTIME_ID);
}

double bench_wall(void) {
    return seconds(CLOCK_MONOTONIC);
}

void bench_check(drg_status status, const drg_error *error) {
    if (status != DRG_OK) {
        (void)fprintf(stderr, "bench: %s\n", error ? error->message : drg_status_text(status));
        exit(1);
    }
}

double *bench_array(size_t count) {
    double *array = calloc(count, sizeof *array);
    bench_check(array == NULL ? DRG_ERR_MEMORY : DRG_OK, NULL);
    return array;
}

bench_system bench_open(const char *name, const char *setting) {
    drg_error error;
    bench_system s;
    bench_check(drg_problem_load(&s.problem, name, &setting, setting != NULL, &error), &error);
    bench_check(drg_system_create(&s.system, s.problem, DRG_RETRACTION_DEFAULT, &error), &error);
    s.size = drg_problem_size(s.problem);
    s.start = bench_array(s.size);
    bench_check(drg_system_start(s.system, s.start, &error), &error);
    return s;
}

void bench_close(bench_system *s) {
    free(s->start);
    drg_system_free(s->system);
    drg_problem_free(s->problem);
}

drg_stepper *bench_stepper(const bench_system *s, const char *method, drg_center center) {
    drg_error error;
    drg_method found;
    drg_stepper *stepper = NULL;
    const drg_method_options options = {.center = center};
    bench_check(drg_method_find(&found, method, &options, &error), &error);
    bench_check(drg_stepper_create(&stepper, s->system, &found, &error), &error);
    return stepper;
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(void);
    } parts[] = {{"long", bench_long_race},
                 {"scale", bench_scale},
                 {"film", bench_film},
                 {"precision", bench_precision}};
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    if (argc == 3 && strcmp(argv[1], "race") == 0) {
        bench_race(argv[2]);
        return 0;
    }
    for (size_t k = 0; argc == 2 && k < sizeof parts / sizeof *parts; k++) {
        if (strcmp(argv[1], parts[k].name) == 0) {
            parts[k].run();
            return 0;
        }
    }
    (void)fputs("usage: bench race CSV | long | scale | film | precision\n", stderr);
    return 2;
}
