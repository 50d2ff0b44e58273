/* Each mistake gets its place and its cause. */
#include <criterion/criterion.h>

#include "tests/unit/language/compiled.h"
#include "tests/unit/support/scratch.h"

typedef struct {
    const char *text, *message;
} mistake;

static void assert_all(const char *before, const mistake *mistakes, size_t count) {
    for (size_t k = 0; k < count; k++) {
        assert_refused(text_of("%s%s", before, mistakes[k].text), DRG_ERR_INPUT,
                       mistakes[k].message);
    }
}

Test(language_mistakes, in_syntax) {
    static const mistake mistakes[] = {
        {"", "1:1: the problem has no 'state'"},
        {"enrgy = 1", "1:1: unknown statement 'enrgy'; did you mean 'energy'?"},
        {"H = 1", "1:1: unknown statement 'H'; use let, state,"},
        {"let a = 1\n+ 2", "2:1: no statement starts with '+'; indent a line"},
        {"let a = 1\n let b = 2", "2:2: unexpected 'let'; an indented line continues"},
        {"let a = 2pi", "1:10: unexpected 'pi'; is an operator such as '*' missing?"},
        {"let a = 2e+", "1:10: unexpected 'e'"},
        {"let a = 2 (3)", "1:11: unexpected '('; is an operator"},
        {"let a = (1 +\n 2\nlet b = 1", "1:9: this '(' is not closed"},
        {"let a = [1, 2)", "1:14: expected ']', found ')'"},
        {"let a = 1 + # more", "1:12: expected a number, a name or a bracket, found the end"},
        {"let 2 = 1", "1:5: expected a name, found '2'"},
        {"let a = 1;", "1:10: unexpected character ';'"},
        {"let a = \x01", "1:9: unexpected control character 0x01"},
        {"let a = \xE2\x88\x92\xE2\x88\x9A", "1:10: unexpected character '\xE2\x88\x9A'; outside"},
        {"let a = 1\r\nlet a = 2", "2:5: 'a' is already declared on line 1"},
        {"state s sphere", "1:9: expected 'on', found 'sphere'"},
        {"state s on shpere", "1:12: unknown space 'shpere'; did you mean 'sphere'?"},
        {"state s on manifold", "1:12: unknown space 'manifold'; use real,"},
        {"state s[0] on real", "1:9: a size must be at least 1, not 0"},
        {"state s on sphere(pi)", "1:19: this must be a whole number"},
        {"state t on real", "1:7: 't' is the time"},
    };
    assert_all("", mistakes, sizeof mistakes / sizeof *mistakes);
}

Test(language_mistakes, in_expressions) {
    static const mistake mistakes[] = {
        {"spn", "3:2: unknown name 'spn'; did you mean 'spin'?"},
        {"sum(site = 1..2, sit)", "3:19: unknown name 'sit'; did you mean 'site'?"},
        {"sum(i = 1..2, i) + i", "3:21: unknown name 'i'"},
        {"sqr(2)", "3:2: unknown function 'sqr'; did you mean 'sqrt'?"},
        {"ln(2)", "3:2: unknown function 'ln'; did you mean 'log'?"},
        {"spin(1)", "3:2: 'spin' is not a function; write spin[...]"},
        {"sum(i = 1..2, i(1))", "3:16: 'i' is not a function"},
        {"sin", "3:2: sin is a function; write sin(...)"},
        {"sin()", "3:2: sin takes 1 argument, not 0"},
        {"dot(1, 2, 3)", "3:2: dot takes 2 arguments, not 3"},
        {"sin(1 2)", "3:8: expected ')', found '2'"},
        {"sin(spin[1])", "3:6: sin takes a number, not a vector of 3"},
        {"dot(spin[1], [1, 2])",
         "3:15: dot takes two of one shape, not a vector of 3 and a vector of 2"},
        {"cross(spin[1], 1)", "3:17: cross takes a vector of 3, not a number"},
        {"hat(identity)", "3:6: hat takes a vector of 3, not a 3 x 3 matrix"},
        {"vee(spin[1])", "3:6: vee takes a 3 x 3 matrix"},
        {"trace(spin)", "3:8: trace takes a square matrix, not a 4 x 3 matrix"},
        {"spin[1] + 1", "3:10: cannot add a vector of 3 and a number"},
        {"1 - spin[1]", "3:4: cannot subtract"},
        {"spin[1]*spin[2]",
         "3:9: cannot multiply a vector of 3 by a vector of 3; use dot or cross"},
        {"spin*spin", "3:6: cannot multiply a 4 x 3 matrix by a 4 x 3 matrix"},
        {"1/spin[1]", "3:4: a divisor must be a number"},
        {"spin[1]^2", "3:2: the base of a power must be a number"},
        {"[1, [2, 3]]", "3:6: this is a vector of 2, but the list starts with a number"},
        {"[identity]", "3:3: a list holds numbers or vectors"},
        {"spin.x", "3:7: only a vector has '.x'"},
        {"spin[1].w", "3:10: a vector of 3 has no '.w'"},
        {"spin[1].xy", "3:10: expected x, y, z or w, found 'xy'"},
        {"spin[1, 2, 3]", "3:13: a number has no components"},
        {"spin[3/2]", "3:7: this must be a whole number, not 3/2"},
        {"spin[spin[1].x]", "3:7: an index cannot depend on the state"},
        {"sum(i = 1..t, 1)", "3:13: a bound cannot depend on the state or the time"},
        {"sum(i = 1..2.5, 1)", "3:10: this must be a whole number, not 5/2"},
        {"sum(i = 1..2, sum(i = 1..2, 1))", "3:20: the index 'i' is already in use"},
        {"sum(1, 2)", "3:6: expected an index"},
        {"grad(a)", "3:7: 'a' is not a state variable"},
        {"0/0", "3:3: division by zero"},
        {"0*(1/(2 - 2))", "3:6: division by zero"},
        {"0^-1", "3:3: division by zero"},
        {"(-8)^(1/3)", "3:6: a negative number has only whole powers"},
        {"sqrt(-1)", "3:7: this is outside the domain of sqrt"},
        {"log(0)", "3:6: this is outside"},
        {"asin(-2)", "3:7: this is outside"},
        {"atanh(1)", "3:8: this is outside"},
        {"acosh(0)", "3:8: this is outside"},
        {"unit([0, 0])", "3:7: the zero vector has no direction"},
        {"atan2(0, 0)", "3:2: the origin has no angle"},
        {"mod(1, 0)", "3:2: a modulus must be positive"},
        {"sum(i = 0..1, abs(1/i))", "3:16: the sign of this cannot be found"},
    };
    assert_all("state spin[4] on sphere\nlet a =\n ", mistakes, sizeof mistakes / sizeof *mistakes);
}

#define STARTS "start s[i] = [1, 0, 0]\nstart q = 0\nstart p = 0\n"
#define FLOWS "flow spin\nflow canonical(q, p)\n"
#define RATES "rate s = s\nrate q = 0\nrate p = 0\n"

Test(language_mistakes, in_statements) {
    static const mistake mistakes[] = {
        {"", "2:19: the problem has no 'energy'"},
        {"energy = s[1]", "3:10: the energy must be a number, not a vector of 3"},
        {"energy = q*t", "3:10: 'energy' cannot depend on the time"},
        {"energy = grad(q)", "3:10: 'energy' cannot use grad"},
        {"energy = q\nenergy = p", "4:1: the energy is already given on line 3"},
        {"energy = sum(i = 1..2, s[i/2].x)\n" FLOWS STARTS, "3:26: this must be a whole number"},
        {"energy = sum(i = 1..2, sum(j = 1..i/2, q))\n" FLOWS STARTS, "3:32: this must be a whole"},
        {"start qq = 1", "3:7: 'qq' is not a state variable declared above; did you mean 'q'?"},
        {"let a = 1\nstart a = 1", "4:7: 'a' is not a state variable"},
        {"start q = p", "3:11: 'start' cannot depend on the state"},
        {"start q = [1, 2]", "3:11: the left side is a number, but this is a vector of 2"},
        {"start s = [1, 0, 0]",
         "3:11: the left side is a 2 x 3 matrix, but this is a vector of 3; an index"},
        {"state R[2] on so3\nstart R = 1", "4:7: 'R' needs more indices"},
        {STARTS "start s[2].y = 1", "6:1: s[2].y already has a 'start'"},
        {"start s[i = 1..3] = [1, 0, 0]", "3:1: s[1].x already has a 'start'"},
        {"exact q = t\nexact q = t", "4:1: q already has a value in 'exact'"},
        {"energy = q\n" FLOWS "start s[1] = [1, 0, 0]", "1:7: s[2].x has no 'start'"},
        {"energy = q\n" FLOWS STARTS "exact s[i] = [1, 0, 0]\nexact q = t",
         "2:10: p has no 'exact'"},
        {"let t = 1\nenergy = q\n" FLOWS STARTS "exact q = t", "3:5: 't' is the time in 'exact'"},
        {"energy = q\nflow spin\n" STARTS, "2:7: q has no 'flow', 'rate' or 'skew'"},
        {"energy = q\nflow spin\nrate q = 1", "5:1: 'rate' cannot be mixed"},
        {"energy = q\nskew p = 0\nrate q = 1", "5:1: 'rate' cannot be mixed"},
        {"energy = q\nflow spin\nskew s[1] = grad(s[1])", "4:1: s[1].x already has a 'flow'"},
        {"flow spin\nflow spin", "4:1: 'flow spin' is already given on line 3"},
        {"flow spin(q)", "3:11: 'flow spin' takes variables on 'sphere'"},
        {"flow canonical([q], [p])", "3:16: expected a state variable (each pair gets its own"},
        {"flow canonical(q, q)", "3:1: q already has a 'flow'"},
        {"flow canonical(q, s)", "3:19: 'flow canonical' takes variables on 'real'"},
        {"state v on real(2)\nflow canonical(q, v)", "4:19: canonical variables must have equal"},
        {"flow canonicle(q, p)", "3:6: unknown flow 'canonicle'; did you mean 'canonical'?"},
        {"flow hamilton", "3:6: unknown flow 'hamilton'; use spin or canonical"},
        {"skew q = p", "3:10: 'skew' must be linear in grad"},
        {"skew q = grad(p) + 1", "3:10: 'skew' must be linear"},
        {"skew q = p - grad(p)", "3:10: 'skew' must be linear"},
        {"skew q = grad(p)*grad(q)", "3:10: 'skew' must be linear"},
        {"skew q = grad(q)/grad(p)", "3:10: 'skew' must be linear"},
        {"skew q = sum(i = 1..2, sin(grad(s[i]).x))", "3:10: 'skew' must be linear"},
        {"constraint q = [1, 2]", "3:16: the left side is a number"},
        {"constraint q = q", "3:1: each equation of a constraint must depend on the state"},
        {"constraint q = t", "3:16: 'constraint' cannot depend on the time"},
        {"constraint s[1].x = q\nenergy = q\n" RATES STARTS, "3:1: 's' is not on 'real'"},
        {"constraint q = p\nenergy = q\n" FLOWS STARTS, "3:1: 'flow canonical' would move 'q' off"},
        {"constraint q = 0\nenergy = q\n" RATES STARTS,
         "3:1: the constraints leave nothing to move"},
    };
    assert_all("state s[2] on sphere\nstate q, p on real\n", mistakes,
               sizeof mistakes / sizeof *mistakes);
    assert_refused("state s on sphere(3)\nenergy = 0\nflow spin", DRG_ERR_INPUT,
                   "3:1: 'flow spin' needs a variable on 'sphere'");
}
