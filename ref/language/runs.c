/* `constraint`, and the division of the state into runs of like factors. */
#include <stdlib.h>

#include "ref/language/expression.h"
#include "ref/language/lexer.h"
#include "ref/language/model.h"
#include "ref/language/pieces.h"
#include "ref/language/unroll.h"

static void add_equation(drg_compiler *c, drg_model *model, drg_id root) {
    drg_equation equation = {drg_unroll_sums(c, root), c->statement, SIZE_MAX, 0};
    const drg_slice slice = drg_scratch_slice(c, &equation.root, 1, 0);
    for (size_t k = 0; k < slice.count; k++) {
        const drg_node node = drg_draft_node(c, slice.ids[k]);
        if ((int)node.op == DRG_DRAFT_ELEMENT) {
            const size_t i = (size_t)node.num;
            equation.first = i < equation.first ? i : equation.first;
            equation.last = i > equation.last ? i : equation.last;
        }
    }
    if (equation.first == SIZE_MAX) {
        drg_mistake(c, c->statement, "each equation of a constraint must depend on the state");
    }
    *(drg_equation *)drg_list_add(c, &model->equations, 1, sizeof equation) = equation;
}

void drg_read_constraint(drg_compiler *c, drg_model *model) {
    const drg_value left = drg_read_expression(c);
    const size_t at = c->token.at;
    drg_expect(c, "=");
    const drg_value right = drg_read_expression(c);
    drg_expect_end(c);
    if (!drg_value_same_shape(left, right)) {
        drg_mistake(c, right.at, "the left side is %s, but this is %s", drg_value_shape(left).text,
                    drg_value_shape(right).text);
    }
    drg_restrict(c, left, "constraint", DRG_USES_INPUT);
    drg_restrict(c, right, "constraint", DRG_USES_INPUT);
    if (model->problem->constraint_line == 0) {
        model->problem->constraint_line = drg_line_of(c, c->statement);
    }
    const drg_value difference = drg_value_binary(c, DRG_OP_SUB, left, right, at);
    for (size_t k = 0; k < drg_value_count(difference); k++) {
        add_equation(c, model, difference.entries[k]);
    }
}

/* Adds a run, or lengthens the last one if its factors are the same. */
static drg_run *add_run(drg_compiler *c, drg_model *model, drg_run run) {
    drg_problem *problem = model->problem;
    drg_run *last = problem->run_count > 0 ? &problem->runs[problem->run_count - 1] : NULL;
    if (last != NULL && run.space != DRG_SPACE_CONSTRAINED && last->space == run.space &&
        last->size == run.size) {
        last->count += run.count;
        return last;
    }
    drg_run *added = drg_list_add(c, &model->runs, 1, sizeof run);
    problem->runs = model->runs.items;
    problem->run_count++;
    *added = run;
    return added;
}

/* Adds the factors of the coordinates from `first` to before `end`, which no constraint holds. */
static void add_free_runs(drg_compiler *c, drg_model *model, size_t first, size_t end) {
    const drg_problem *problem = model->problem;
    while (first < end) {
        const drg_variable *variable = drg_problem_variable(problem, first);
        const bool is_last = variable + 1 == problem->variables + problem->variable_count;
        const size_t stop = is_last || variable[1].offset > end ? end : variable[1].offset;
        drg_run run = {.space = variable->space, .offset = first, .size = 1, .dimension = 1};
        if (variable->space != DRG_SPACE_LINE) {
            run.size = variable->size;
            run.dimension = variable->space == DRG_SPACE_ROTATION ? 3 : variable->size - 1;
        }
        run.count = (stop - first) / run.size;
        (void)add_run(c, model, run);
        first = stop;
    }
}

/* Checks that `count` equations may tie the coordinates from `first` to before `end` together. */
static void check_span(drg_compiler *c, const drg_model *model, size_t first, size_t end,
                       size_t count) {
    if (end - first > DRG_MAX_CONSTRAINED_SIZE) {
        drg_past_limit(c, c->statement, "coordinates from the first to the last in constraints",
                       DRG_MAX_CONSTRAINED_SIZE);
    }
    const unsigned char *claims = model->claims.items;
    for (size_t i = first; i < end; i++) {
        const drg_variable *variable = drg_problem_variable(model->problem, i);
        if (variable->space != DRG_SPACE_LINE) {
            drg_mistake(c, c->statement,
                        "'%s' is not on 'real', so a constraint can use neither it nor variables "
                        "declared on both sides of it",
                        variable->name);
        }
        if ((claims[i] & DRG_CLAIM_CANONICAL) != 0) {
            drg_mistake(
                c, c->statement,
                "'flow canonical' would move '%s' off the constraints; use 'rate' or 'skew'",
                variable->name);
        }
    }
    if (count >= end - first) {
        drg_mistake(c, c->statement,
                    "the constraints leave nothing to move: %zu on %zu coordinates", count,
                    end - first);
    }
}

static void add_constrained_run(drg_compiler *c, drg_model *model, const drg_equation *equations,
                                size_t count, size_t end) {
    const size_t first = equations->first;
    c->statement = equations->statement;
    check_span(c, model, first, end, count);
    drg_run *run = add_run(c, model,
                           (drg_run){.space = DRG_SPACE_CONSTRAINED,
                                     .offset = first,
                                     .count = 1,
                                     .size = end - first,
                                     .dimension = end - first - count});
    drg_term *terms = drg_scratch(c, count, sizeof *terms);
    for (size_t k = 0; k < count; k++) {
        terms[k] = (drg_term){-1, -1, equations[k].root, (int32_t)k, (uint32_t)c->statement, 0};
    }
    drg_pieces_build(c, &run->equations, count, terms, count);
    const drg_piece *piece = run->equations.pieces;
    for (size_t i = 0; i < piece->inputs; i++) {
        piece->gather[i].offset -= (int32_t)first;
    }
    drg_require(c, drg_map_derive(&run->jacobian, &run->equations, run->size));
}

static int by_first_coordinate(const void *left, const void *right) {
    const drg_equation *a = left;
    const drg_equation *b = right;
    if (a->first != b->first) {
        return a->first < b->first ? -1 : 1;
    }
    return (a->root > b->root) - (a->root < b->root);
}

void drg_finish_runs(drg_compiler *c, drg_model *model) {
    drg_equation *equations = model->equations.items;
    const size_t count = model->equations.count;
    if (count > 0) {
        qsort(equations, count, sizeof *equations, by_first_coordinate);
    }
    size_t done = 0;
    for (size_t k = 0, next = 0; k < count; k = next) {
        size_t end = equations[k].first + 1;
        for (; next < count && equations[next].first < end; next++) {
            end = equations[next].last < end ? end : equations[next].last + 1;
        }
        add_free_runs(c, model, done, equations[k].first);
        add_constrained_run(c, model, equations + k, next - k, end);
        done = end;
    }
    add_free_runs(c, model, done, model->problem->size);
}
