#include "ref/base/error.h"
#include "verify/cli/shared.h"

drg_status option_method(drg_method *method, const method_words *words, drg_error *error) {
    static const char *const centers[] = {"start", "symmetric", NULL};
    static const char *const omegas[] = {"center", "chord", NULL};
    int center = -1;
    int omega = DRG_OMEGA_CENTER;
    if (words->name == NULL) {
        return DRG_FAIL(error, DRG_ERR_INPUT, "--method is required; 'drg list' names the methods");
    }
    DRG_TRY(option_choice(&center, "center", words->center, centers, error));
    DRG_TRY(option_choice(&omega, "omega", words->omega, omegas, error));
    const drg_method_options options = {.center = (drg_center)(DRG_CENTER_START + center),
                                        .omega = (drg_omega)omega,
                                        .nodes = words->nodes};
    return drg_method_find(method, words->name, &options, error);
}
