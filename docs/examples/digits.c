/* The top at t = 10 in MPFR, beside a certified enclosure of the true solution. */
#include <stdio.h>

#include <drg/certified.h>
#include <drg/mp.h>

enum {
    BITS = 128,
    SIZE = 3,
    STEPS = 40
};

static bool integrate(mpfr_ptr u, const drg_problem *top, mpfr_srcptr h, drg_error *error) {
    drg_method method;
    drg_mp_system *system = NULL;
    drg_mp_stepper *stepper = NULL;
    bool ok = drg_mp_system_create(&system, top, DRG_RETRACTION_DEFAULT, BITS, error) == DRG_OK &&
              drg_mp_system_start(system, u, error) == DRG_OK &&
              drg_method_find(&method, "coll-20", NULL, error) == DRG_OK &&
              drg_mp_stepper_create(&stepper, system, &method, error) == DRG_OK;
    for (int k = 0; k < STEPS && ok; k++) {
        ok = drg_mp_step(stepper, u, h, error) == DRG_OK;
    }
    drg_mp_stepper_free(stepper);
    drg_mp_system_free(system);
    return ok;
}

static bool enclose(mpfr_ptr mid, mpfr_ptr radius, const drg_problem *top, mpfr_srcptr t,
                    drg_error *error) {
    const drg_mp_flow_options options = {.bits = BITS - 8};
    drg_mp_flow *flow = NULL;
    const bool ok = drg_mp_flow_create(&flow, top, &options, error) == DRG_OK &&
                    drg_mp_flow_at(flow, mid, radius, t, error) == DRG_OK;
    drg_mp_flow_free(flow);
    return ok;
}

int main(void) {
    mpfr_ptr u = drg_mp_vector_new(3 * SIZE + 2, BITS);
    if (u == NULL) {
        return 1;
    }
    mpfr_ptr mid = u + SIZE;
    mpfr_ptr radius = mid + SIZE;
    mpfr_ptr t = radius + SIZE;
    mpfr_ptr h = t + 1;
    mpfr_set_ui(t, 10, MPFR_RNDN);
    mpfr_div_ui(h, t, STEPS, MPFR_RNDN);

    drg_error error;
    drg_problem *top = NULL;
    const bool ok = drg_problem_load(&top, "top", NULL, 0, &error) == DRG_OK &&
                    integrate(u, top, h, &error) && enclose(mid, radius, top, t, &error);
    if (ok) {
        mpfr_printf("coll-20 %.30Rf\ntrue    %.30Rf\n", u, mid);
    } else {
        fprintf(stderr, "%s\n", error.message);
    }
    drg_problem_free(top);
    drg_mp_vector_free(u);
    return !ok;
}
