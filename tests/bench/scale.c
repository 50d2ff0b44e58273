/* How the cost of a step grows with the number of spins, the threads and the precision. */
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include <omp.h>

#include "tests/bench/bench.h"

static void take_step(drg_stepper *stepper, double *u, double h) {
    drg_error error;
    bench_check(drg_step(stepper, u, h, &error), &error);
}

typedef struct {
    bench_system chain;
    drg_stepper *stepper;
    double seconds, spin_steps;
} lattice;

/* The first step, which touches the memory, is not timed. */
static lattice open_lattice(const char *setting, const char *method) {
    lattice l = {.chain = bench_open("chain", setting)};
    l.stepper = bench_stepper(&l.chain, method, DRG_CENTER_DEFAULT);
    take_step(l.stepper, l.chain.start, 0.05);
    return l;
}

static void time_steps(lattice *l, int steps) {
    const double begun = bench_cpu();
    for (int step = 0; step < steps; step++) {
        take_step(l->stepper, l->chain.start, 0.05);
    }
    l->seconds += bench_cpu() - begun;
    l->spin_steps += steps * (double)l->chain.size / 3;
}

/* Returns the seconds for one spin and one step. */
static double close_lattice(lattice *l) {
    drg_stepper_free(l->stepper);
    bench_close(&l->chain);
    return l->seconds / l->spin_steps;
}

void bench_scale(void) {
    static const char *const methods[] = {"avf",     "mp",       "mmp",    "ia",     "sia",
                                          "comp-2",  "comp-sia", "comp-4", "coll-4", "coll-8",
                                          "coll-16", "coll-32",  "imp"};
    omp_set_num_threads(1);
    puts("| method | d = 1,000 | d = 100,000 | ratio |\n|---|---|---|---|");
    for (size_t k = 0; k < sizeof methods / sizeof *methods; k++) {
        /* The sizes take turns, so that both meet the same state of the machine. */
        lattice few = open_lattice("d=1000", methods[k]),
                many = open_lattice("d=100000", methods[k]);
        for (int turn = 0; turn < 2 || many.seconds < 5; turn++) {
            time_steps(&few, 25);
            time_steps(&many, 1);
            time_steps(&few, 25);
        }
        const double small = close_lattice(&few), large = close_lattice(&many);
        printf("| `%s` | %.2f us | %.2f us | %.2f |\n", methods[k], 1e6 * small, 1e6 * large,
               large / small);
    }
}

/* Three steps; returns the better time of the last two, and a hash of the bits of the state. */
static double step_film(int threads, uint64_t *hash) {
    omp_set_num_threads(threads);
    double begun = bench_wall(), best = INFINITY, before = 0, after = 0;
    bench_system s = bench_open("chiral-film", "n=1000");
    drg_stepper *stepper = bench_stepper(&s, "avf", DRG_CENTER_DEFAULT);
    const double loading = bench_wall() - begun;
    bench_check(drg_system_energy(s.system, &before, s.start), NULL);
    for (int step = 0; step < 3; step++) {
        begun = bench_wall();
        take_step(stepper, s.start, 0.02);
        best = step == 0 ? best : fmin(best, bench_wall() - begun);
    }
    bench_check(drg_system_energy(s.system, &after, s.start), NULL);
    for (size_t i = 0; i < s.size; i++) {
        uint64_t bits = 0;
        memcpy(&bits, s.start + i, sizeof bits);
        *hash = (*hash ^ bits) * 0x100000001b3U;
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("| %d | %.1f s | %.2f s | %ld MB | %.1e |\n", threads, loading, best,
           usage.ru_maxrss * 1024 / 1000000, fabs(after / before - 1));
    drg_stepper_free(stepper);
    bench_close(&s);
    return best;
}

void bench_film(void) {
    uint64_t hashes[2] = {0, 0};
    puts("| threads | loading | a step | peak memory | relative change of H "
         "|\n|---|---|---|---|---|");
    /* They take turns, so that both meet the same state of the machine. */
    double one = INFINITY, two = INFINITY;
    for (int turn = 0; turn < 2; turn++) {
        one = fmin(one, step_film(1, &hashes[0]));
        two = fmin(two, step_film(2, &hashes[1]));
    }
    printf("\nTwo threads are %.2f times as fast, and the bits are %s.\n", one / two,
           hashes[0] == hashes[1] ? "identical" : "DIFFERENT");
    bench_check(hashes[0] == hashes[1] ? DRG_OK : DRG_ERR_SOLVE, NULL);
}

/* The mean of four steps, after two that have made the quadrature rules. */
static double seconds_per_step(const drg_problem *problem, const char *name, long bits) {
    drg_error error;
    drg_method method;
    drg_mp_system *system = NULL;
    drg_mp_stepper *stepper = NULL;
    bench_check(drg_method_find(&method, name, NULL, &error), &error);
    bench_check(drg_mp_system_create(&system, problem, DRG_RETRACTION_DEFAULT, bits, &error),
                &error);
    bench_check(drg_mp_stepper_create(&stepper, system, &method, &error), &error);
    mpfr_ptr u = drg_mp_vector_new(4, bits);
    bench_check(u == NULL ? DRG_ERR_MEMORY : DRG_OK, NULL);
    bench_check(drg_mp_evaluate(u + 3, "1/2", &error), &error);
    bench_check(drg_mp_system_start(system, u, &error), &error);
    double begun = 0;
    for (int step = 0; step < 6; step++) {
        begun = step == 2 ? bench_cpu() : begun;
        bench_check(drg_mp_step(stepper, u, u + 3, &error), &error);
    }
    const double seconds = (bench_cpu() - begun) / 4;
    drg_mp_vector_free(u);
    drg_mp_stepper_free(stepper);
    drg_mp_system_free(system);
    return seconds;
}

void bench_precision(void) {
    static const char *const methods[] = {"mp", "sia", "avf", "coll-8"};
    static const long precisions[] = {64, 128, 256, 1024, 3400};
    bench_system top = bench_open("top", NULL);
    puts("| bits | `mp` | `sia` | `avf` | `coll-8` |\n|---|---|---|---|---|");
    for (size_t p = 0; p < sizeof precisions / sizeof *precisions; p++) {
        printf("| %ld |", precisions[p]);
        for (size_t k = 0; k < sizeof methods / sizeof *methods; k++) {
            printf(" %.2f ms |", 1e3 * seconds_per_step(top.problem, methods[k], precisions[p]));
        }
        puts("");
    }
    bench_close(&top);
}
