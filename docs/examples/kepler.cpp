// libdrg from C++: one period of a Kepler orbit, whose eccentricity a setting changes.
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <vector>

#include <drg/drg.h>

template <typename T> using owned = std::unique_ptr<T, void (*)(T *)>;

static void check(drg_status status, const drg_error &error) {
    if (status != DRG_OK) {
        throw std::runtime_error(error.message);
    }
}

static std::vector<double> one_period(const char *setting, int steps) {
    drg_error error{};
    drg_problem *problem = nullptr;
    check(drg_problem_load(&problem, "kepler", &setting, 1, &error), error);
    const owned<drg_problem> problem_owner(problem, drg_problem_free);

    drg_system *system = nullptr;
    check(drg_system_create(&system, problem, DRG_RETRACTION_DEFAULT, &error), error);
    const owned<drg_system> system_owner(system, drg_system_free);

    drg_method method{};
    drg_stepper *stepper = nullptr;
    check(drg_method_find(&method, "coll-10", nullptr, &error), error);
    check(drg_stepper_create(&stepper, system, &method, &error), error);
    const owned<drg_stepper> stepper_owner(stepper, drg_stepper_free);

    double period = 0;
    std::vector<double> u(drg_problem_size(problem));
    check(drg_evaluate(&period, "2*pi", &error), error);
    check(drg_system_start(system, u.data(), &error), error);
    for (int k = 0; k < steps; k++) {
        check(drg_step(stepper, u.data(), period / steps, &error), error);
    }
    return u;
}

int main() {
    try {
        std::printf("u[0] %.17g\n", one_period("ecc=0.25", 100)[0]);
    } catch (const std::exception &failure) {
        std::fprintf(stderr, "%s\n", failure.what());
        return 1;
    }
}
