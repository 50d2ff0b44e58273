/* Figure 2, left: the energy error of long steps on the top. */
#include <math.h>

#include "ref/base/error.h"
#include "verify/cli/report/panels.h"

enum {
    STEPS = 1000
};

static drg_status measure(panel *self, integrator *engine, const void *data, drg_error *error) {
    (void)data;
    double first = 0;
    double worst = 0;
    drg_status status = drg_system_energy(engine->ref.system, &first, engine->ref.u);
    for (int k = 1; k <= STEPS && status == DRG_OK; k++) {
        double energy = 0;
        DRG_TRY(drg_step(engine->ref.stepper, engine->ref.u, 1, error));
        status = drg_system_energy(engine->ref.system, &energy, engine->ref.u);
        worst = fmax(worst, fabs(energy - first));
        panel_point(self, k, worst);
    }
    return status == DRG_OK ? DRG_OK : DRG_FAIL(error, status, "the energy is not finite");
}

drg_status panel_energy(panel *self, const drg_problem *top, drg_error *error) {
    static const char *const methods[] = {"imp", "avf", "mp", "ia"};
    self->figure.x_label = "time t";
    self->figure.y_label = "largest energy error up to t";
    self->figure.log_y = true;
    self->caption = "The largest |H - H(0)| so far, with h = 1, in double. The implicit midpoint "
                    "rule, imp, is the control: it is not made to keep a cubic energy.";
    for (size_t i = 0; i < sizeof methods / sizeof methods[0]; i++) {
        panel_series(self, methods[i], PLOT_LINE);
        DRG_TRY(panel_run(self, top, methods[i], 0, measure, NULL, error));
    }
    return DRG_OK;
}
