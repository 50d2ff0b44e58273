/* Any bytes as a problem file. What compiles is also evaluated and written out as one graph. */
#include <drg/drg.h>

#include "ref/language/flat.h"
#include "tests/fuzz/fuzz.h"

/* Larger problems reach no other code, and would take the fuzzer's time. */
#define MOST_COORDINATES 100

static void evaluate(const drg_problem *problem) {
    double u[MOST_COORDINATES];
    double field[MOST_COORDINATES];
    double energy = 0;
    drg_system *system = NULL;
    if (drg_system_create(&system, problem, DRG_RETRACTION_DEFAULT, NULL) == DRG_OK &&
        drg_system_start(system, u, NULL) == DRG_OK) {
        (void)drg_system_energy(system, &energy, u);
        (void)drg_system_field(system, field, u);
        (void)drg_system_exact(system, u, 1, NULL);
    }
    drg_system_free(system);
    drg_flat flat;
    if (drg_flat_init(&flat, problem, NULL) == DRG_OK) {
        drg_flat_clear(&flat);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char text[256];
    const char *setting = take_option(text, "--set ", &data, &size);
    drg_problem *problem = NULL;
    drg_error error = {DRG_OK, ""};
    const drg_status status = drg_problem_parse(&problem, "f", (const char *)data, size, &setting,
                                                setting != NULL, &error);
    if (status != DRG_OK) {
        REQUIRE(problem == NULL && error.status == status);
        REQUIRE(status == DRG_ERR_INPUT || status == DRG_ERR_LIMIT);
        REQUIRE(error.message[0] != '\0' && strchr(error.message, '\n') == NULL);
        return 0;
    }
    char name[DRG_NAME_SIZE];
    REQUIRE(drg_problem_size(problem) > 0);
    drg_problem_coordinate(name, problem, drg_problem_size(problem) - 1);
    REQUIRE(name[0] != '\0' && strpbrk(name, ", ") == NULL);
    if (drg_problem_size(problem) <= MOST_COORDINATES) {
        evaluate(problem);
    }
    drg_problem_free(problem);
    return 0;
}
