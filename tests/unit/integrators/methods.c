#include <string.h>

#include <criterion/criterion.h>

#include <drg/method.h>

Test(methods, have_the_properties_of_the_table) {
    static const struct {
        const char *name;
        drg_center center;
        int order;
        size_t stages;
        bool symmetric;
    } rows[] = {
        {"avf", 0, 2, 1, true},     {"avf", DRG_CENTER_START, 1, 1, false},
        {"ia", 0, 1, 1, false},     {"ia", DRG_CENTER_SYMMETRIC, 1, 1, false},
        {"comp-2", 0, 2, 2, true},  {"comp-sia", 0, 4, 3, true},
        {"comp-4", 0, 4, 6, true},  {"comp-10", 0, 10, 162, true},
        {"coll-4", 0, 4, 2, false}, {"coll-30", DRG_CENTER_SYMMETRIC, 30, 15, true},
        {"imp", 0, 2, 1, true},
    };
    for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
        drg_method m;
        cr_assert(drg_method_find(&m, rows[k].name, &(drg_method_options){.center = rows[k].center},
                                  NULL) == DRG_OK);
        cr_assert(m.order == rows[k].order && m.stages == rows[k].stages &&
                      m.symmetric == rows[k].symmetric,
                  "%s", m.name);
        cr_assert(m.keeps_energy == (strcmp(m.name, "imp") != 0));
    }
}

Test(methods, count_nodes_outside_brackets) {
    drg_method m;
    cr_assert(drg_method_find(&m, "coll", &(drg_method_options){.nodes = "dot([1, 0], [1, 1]), 0"},
                              NULL) == DRG_OK);
    cr_assert(m.stages == 2 && m.order == 0);
}

Test(methods, refuse_what_does_not_apply) {
    char many[256] = {0};
    memset(many, ',', sizeof many - 1);
    const struct {
        const char *name;
        drg_method_options options;
        const char *words;
    } rows[] = {
        {"afv", {0}, "did you mean 'avf'"},
        {"coll12", {0}, "did you mean 'coll-12'"},
        {"coll-5", {0}, "did you mean 'coll-6'"},
        {"comp-04", {0}, "unknown method"},
        {"comp-4x", {0}, "unknown method"},
        {"comp-18", {0}, "limited to 16"},
        {"coll-99999999999999999998", {0}, "limited to 200"},
        {"coll", {0}, "needs --nodes"},
        {"coll", {.nodes = many}, "limited to 100"},
        {"avf", {.nodes = "0"}, "goes with method 'coll'"},
        {"coll-4", {.omega = DRG_OMEGA_CHORD}, "does not apply"},
        {"comp-2", {.center = DRG_CENTER_START}, "symmetric center"},
        {"mmp", {.center = DRG_CENTER_START}, "symmetric center"},
        {"imp", {.center = DRG_CENTER_START}, "symmetric center"},
    };
    for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
        drg_method m;
        drg_error error;
        cr_assert(drg_method_find(&m, rows[k].name, &rows[k].options, &error) != DRG_OK);
        cr_assert(strstr(error.message, rows[k].words) != NULL, "%s", error.message);
    }
}
