/* The prover alone, without the samples that would catch its mistakes. */
#include <criterion/criterion.h>
#include <string.h>

#include "ref/language/flat.h"
#include "verify/proofs/judge/prove.h"

/* Tries to prove an expression in x, y and z zero, where `constraint`, if there is one, is zero. */
static proof_result prove(const char *expression, const char *constraint, bool is_limit) {
    char text[1024];
    snprintf(text, sizeof text,
             "state x, y, z on real\nenergy = %s\nrate x = %s\nrate y = 0\nrate z = 0\n"
             "start x = 1\nstart y = 1\nstart z = 1",
             expression, constraint != NULL ? constraint : "0");
    drg_problem *problem = NULL;
    drg_error error;
    cr_assert(drg_problem_parse(&problem, "test", text, strlen(text), NULL, 0, &error) == DRG_OK,
              "%s", error.message);
    drg_flat flat;
    cr_assert(drg_flat_init(&flat, problem, &error) == DRG_OK);
    statement s = {.is_limit = is_limit};
    tuple inputs = statement_free(&s, 3, 1);
    if (is_limit) {
        inputs.at[0] = drg_graph_leaf(&s.graph, DRG_OP_TIME, 0);
    }
    drg_id roots[] = {flat.energy, flat.field[0]};
    drg_graph_import(&s.graph, roots, &flat.graph, roots, 2, inputs.at);
    statement_zero(&s, "it is zero", tuple_scalar(&s.graph, roots[0]));
    if (constraint != NULL) {
        node_list_add(&s.equations, roots[1]);
    }
    const proof_result result = statement_prove(&s, false);
    statement_clear(&s);
    drg_flat_clear(&flat);
    drg_problem_free(problem);
    return result;
}

#define EXPECT_ALL(result, is_limit, ...)                                                          \
    expect_all(result, is_limit, (const char *const[]){__VA_ARGS__, NULL})

static void expect_all(proof_result expected, bool is_limit, const char *const *expressions) {
    for (; *expressions != NULL; expressions++) {
        const proof_result found = prove(*expressions, NULL, is_limit);
        cr_expect(found == expected, "%s gives %d, not %d", *expressions, found, expected);
    }
}

Test(proofs_algebra, proves_identities_of_fractions_and_roots) {
    EXPECT_ALL(PROOF_FOUND, false, "(x + y)^3 - x^3 - y^3 - 3*x*y*(x + y)",
               "1/(x - y) - 1/(x + y) - 2*y/(x^2 - y^2)", "1/(x*(x + 1)^2) - 1/(x^3 + 2*x^2 + x)",
               "sqrt(8) - 2*sqrt(2)", "sqrt(6) - sqrt(2)*sqrt(3)", "sqrt(12*x) - 2*sqrt(3)*sqrt(x)",
               "sqrt(x/(y + 1))*sqrt(x/(y + 1))*(y + 1) - x", "1/(sqrt(2) + 1) - sqrt(2) + 1",
               "sqrt(1000000000000037*x)*sqrt(1000000000000037*x) - 1000000000000037*x",
               "sqrt(sin(x)^2 + cos(x)^2) - 1", "(2^(1/3))^3 - 2", "x^(1/3)*x^(2/3) - x");
}

Test(proofs_algebra, proves_identities_of_angles_and_exponentials) {
    EXPECT_ALL(PROOF_FOUND, false, "sin(2*x) - 2*sin(x)*cos(x)", "cos(x) - 1 + 2*sin(x/2)^2",
               "sin(x - y) - sin(x)*cos(y) + cos(x)*sin(y)", "sin(-x) + sin(x)",
               "sin(x + 2*pi) - sin(x)", "cos(x + pi) + cos(x)", "sin(pi/3) - sqrt(3)/2",
               "cos(2*pi/5) - (sqrt(5) - 1)/4", "cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2",
               "sin(1000*x)^2 + cos(1000*x)^2 - sin(x)^2 - cos(x)^2", "exp(x - y)*exp(y) - exp(x)",
               "cosh(x)^2 - sinh(x)^2 - 1", "tanh(x)*cosh(x) - sinh(x)",
               "cosh(x) + sinh(x) - exp(x)", "exp(log(x)) - x", "atan(x*(y + 1)) - atan(x*y + x)");
}

/* Each is false on an open set, and would be proved by a slip in one relation or one sign. */
Test(proofs_algebra, proves_nothing_false) {
    EXPECT_ALL(PROOF_UNDECIDED, false, "sqrt(x^2) - x", "sqrt(x^2) + x", "sqrt(8) + 2*sqrt(2)",
               "sqrt(1/x^2) - 1/x", "sqrt(4*x) - sqrt(x)", "sqrt(1 - cos(x)^2) - sin(x)",
               "sin(2*x) - sin(x)*cos(x)", "sin(x - y) - sin(x)*cos(y) - cos(x)*sin(y)",
               "sin(4*pi/3) - sqrt(3)/2", "cos(4*pi/5) - (sqrt(5) - 1)/4", "exp(x) - cos(x)",
               "cosh(x)^2 + sinh(x)^2 - 1", "asin(sin(x)) - x", "atan(2*x) - atan(x)",
               "asin(x) - acos(x)", "sin(x + pi/1000) - sin(x)");
}

Test(proofs_algebra, a_remainder_refutes_only_when_all_relations_are_known) {
    EXPECT_ALL(PROOF_REFUTED, false, "x^2 - y", "1/x + 1/y - 1/(x + y)", "pi - 22/7", "1e-900*x");
    EXPECT_ALL(PROOF_UNDECIDED, false, "log(x^2*y^2) - log(x^2) - log(y^2)", "sin(asin(x)) - x",
               "1/(sqrt(3 + 2*sqrt(2)) + sqrt(2) + 1) - 1/(2*sqrt(2) + 2)");
}

Test(proofs_algebra, a_denominator_that_reduces_to_zero_proves_nothing) {
    EXPECT_ALL(PROOF_UNDEFINED, false, "((x + y)^2 - x^2 - 2*x*y - y^2)/(sin(x)^2 + cos(x)^2 - 1)",
               "x/(sqrt(8*y) - 2*sqrt(2*y))");
}

Test(proofs_algebra, gives_up_on_what_is_too_large) {
    EXPECT_ALL(PROOF_TOO_LARGE, false, "(x + y + z + 1)^1000", "1/x^300 + y",
               "1/(x^300 + x^301) + y", "(1/(x + 1))^300 + y",
               "(((x^100000)^100000)^100000)^100000", "sum(k = 1..250, 1/(x + k)) + y",
               "sum(k = 1..1100, atan(x + k))");
}

Test(proofs_algebra, uses_equations_through_a_groebner_basis) {
    cr_expect(prove("x^4 - y^2", "x^2 - y", false) == PROOF_FOUND);
    cr_expect(prove("x^2 + y^2 - 1", "sqrt(x^2 + y^2) - 1", false) == PROOF_FOUND);
    cr_expect(prove("x^2 + y^2 - 4", "sqrt(x^2 + y^2) - 1", false) == PROOF_UNDECIDED);
    cr_expect(prove("x - y", "x^2 - y^2", false) == PROOF_UNDECIDED);
}

Test(proofs_algebra, takes_limits) {
    EXPECT_ALL(PROOF_FOUND, true, "(sqrt(1 + x*y) - 1)/x - y/2", "((y + x)^3 - y^3)/x - 3*y^2",
               "-x/(1 + x)");
    EXPECT_ALL(PROOF_UNDECIDED, true, "(sqrt(1 + x*y) - 1)/x - y");
    EXPECT_ALL(PROOF_UNDEFINED, true, "y/x", "sqrt(x)", "sin(x)", "x^5/x^4");
}
