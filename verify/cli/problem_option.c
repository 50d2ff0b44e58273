#include "verify/cli/shared.h"

drg_status option_problem(drg_problem **problem, const char *source, const word_list *settings,
                          drg_error *error) {
    return drg_problem_load(problem, source, settings->words, settings->count, error);
}
