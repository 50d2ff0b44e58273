#include "tests/unit/properties/random_problem.h"

#include <stdlib.h>
#include <string.h>

#include <criterion/criterion.h>

#include "ref/system/sample.h"
#include "tests/unit/support/scratch.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

unsigned last_seed(unsigned usual) {
    const char *seeds = getenv("DRG_TEST_SEEDS");
    return seeds != NULL ? (unsigned)strtoul(seeds, NULL, 10) : usual;
}

static size_t below(random_problem *r, size_t count) {
    return (size_t)labs(drg_sample(&r->state)) % count;
}

double random_real(random_problem *r) {
    return ((double)below(r, 1000) - 499.5) / 500;
}

static const char *expression(random_problem *r, size_t variables, int depth, bool in_sum);

/* In a form: @ is the variable, # a number between 0 and 1, ? an index, $ an expression, and
 * & one that may use the index i. */
static const char *expand(random_problem *r, const char *form, size_t variable, size_t variables,
                          int depth, bool in_sum) {
    const char *text = "";
    for (; *form != '\0'; form++) {
        const char *part = text_of("%c", *form);
        if (*form == '@') {
            part = text_of("v%zu", variable);
        } else if (*form == '#') {
            part = text_of("0.%zu", 10 + below(r, 90));
        } else if (*form == '?') {
            part = text_of("%s%zu", in_sum ? "i + " : "", below(r, 5));
        } else if (*form == '$' || *form == '&') {
            part = expression(r, variables, depth - 1, in_sum || *form == '&');
        }
        text = text_of("%s%s", text, part);
    }
    return text;
}

/* Each form is analytic wherever its operands are real, and grows no faster than a cube. */
static const char *expression(random_problem *r, size_t variables, int depth, bool in_sum) {
    static const char *const forms[] = {
        "($ + $)",          "($ - #*$)",        "$*$",
        "$/(1 + ($)^2)",    "sin($)*$",         "cos($)",
        "exp(sin($))",      "log(2 + ($)^2)",   "sqrt(1 + ($)^2)",
        "tanh($)",          "atan($)",          "asinh($)",
        "asin(sin($)/2)",   "acos(cos($)/3)",   "atanh(sin($)/2)",
        "acosh(2 + ($)^2)", "sinh(cos($))",     "cosh(sin($))",
        "tan(sin($)/2)",    "(2 + cos($))^#",   "atan2($, 2 + sin($))",
        "(#*$)^3",          "(pi + sin($))^-2", "sum(i = 1..3, #*&)"};
    /* The last, because sums inside each other would need more names. */
    const char *form = depth == 0 ? "@_entry[?]" : forms[below(r, COUNT(forms) - in_sum)];
    return expand(r, form, below(r, variables), variables, depth, in_sum);
}

static const char *random_text(random_problem *r, int omega) {
    /* @_entry is a vector of some or all of the coordinates. */
    static const char *const spaces[] = {
        "state @ on real(2)\nstart @ = [#, -#]\nlet @_entry = @\n",
        "state @ on sphere(1)\nstart @ = unit([-#, #])\nlet @_entry = @\n",
        "state @[2] on sphere\nstart @[j] = unit([#, -#*j, (-1)^j*#])\nlet @_entry = @[1] - "
        "#*@[2]\n",
        "state @ on sphere(4)\nstart @ = unit([#, -#, #, #, -#])\nlet @_entry = @\n",
        "state @ on hyperbolic(2)\nlet @_x = [#, -#]\n"
        "start @ = [@_x.x, @_x.y, sqrt(1 + dot(@_x, @_x))]\nlet @_entry = @\n",
        "state @ on so3\nstart @ = rotation([#, -2*#, #])\nlet @_entry = @*[#, #, -#]\n",
        "state @ on real(3)\nconstraint @.x^2 + @.y^2/4 + @.z^2 = 1\n"
        "start @ = diag([1, 2, 1])*unit([#, #, -#])\nlet @_entry = @\n"};
    const size_t variables = 1 + below(r, 3);
    const char *text = "";
    const char *energy = "0";
    for (size_t k = 0; k < variables; k++) {
        text = text_of("%s%sskew v%zu = %d*grad(v%zu)\n", text,
                       expand(r, spaces[below(r, COUNT(spaces))], k, variables, 0, false), k, omega,
                       k);
        /* The linear term keeps the gradient away from zero. */
        energy = text_of("%s + %s", energy, expand(r, "@_entry[1]/2 + $", k, variables, 4, false));
    }
    return text_of("%senergy = %s\n", text, energy);
}

random_problem random_problem_new(unsigned seed, int omega) {
    random_problem r = {.state = seed * 0x9E3779B97F4A7C15U};
    const char *text = random_text(&r, omega);
    r.replay = text_of("seed %u:\n%.800s", seed, text);
    drg_error error;
    cr_assert(drg_problem_parse(&r.problem, "random", text, strlen(text), NULL, 0, &error) ==
                  DRG_OK,
              "%s, %s", error.message, r.replay);
    r.size = drg_problem_size(r.problem);
    cr_assert(r.size <= MOST_SIZE);
    return r;
}
