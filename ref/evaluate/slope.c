#include "ref/evaluate/slope.h"

#include "ref/evaluate/functions.h"

/* A value at both states, and its quotient. */
typedef struct {
    double at_a, at_b, slope;
} chord;

typedef struct {
    const double *a, *b, *d;
} segment;

static chord operand(const drg_routine *routine, const chord *registers, int32_t k) {
    if (k >= 0) {
        return registers[k];
    }
    const double value = routine->constants[(size_t)~k * DRG_WIDTH];
    return (chord){value, value, 0};
}

static chord operate(drg_op op, chord x, chord y) {
    switch (op) {
    case DRG_OP_ADD:
        return (chord){x.at_a + y.at_a, x.at_b + y.at_b, x.slope + y.slope};
    case DRG_OP_SUB:
        return (chord){x.at_a - y.at_a, x.at_b - y.at_b, x.slope - y.slope};
    case DRG_OP_MUL:
        return (chord){x.at_a * y.at_a, x.at_b * y.at_b, x.slope * y.at_b + x.at_a * y.slope};
    case DRG_OP_DIV: {
        const double ratio = x.at_a / y.at_a;
        return (chord){ratio, x.at_b / y.at_b, (x.slope - ratio * y.slope) / y.at_b};
    }
    default: {
        chord f = {drg_operate(op, x.at_a, 0), drg_operate(op, x.at_b, 0), 0};
        f.slope =
            x.slope == 0 ? 0 : x.slope * drg_divided_difference(op, x.at_a, x.at_b, f.at_a, f.at_b);
        return f;
    }
    }
}

static void add_term(const drg_program *program, double *out, const segment *s, drg_instance term) {
    const drg_routine *routine = &program->routines[term.piece];
    const drg_code *code = &routine->code;
    chord *registers = (chord *)program->scratch;
    for (const drg_instruction *now = code->instructions; now < code->instructions + code->length;
         now++) {
        if (now->op == DRG_OP_INPUT || now->op == DRG_OP_INDEX) {
            const size_t at = drg_piece_locate(code->piece, term.instance, now->address);
            const double index = (double)(ptrdiff_t)at;
            registers[now->out] = now->op == DRG_OP_INDEX ? (chord){index, index, 0}
                                                          : (chord){s->a[at], s->b[at], s->d[at]};
        } else if (now->op == DRG_OP_STORE) {
            out[drg_piece_locate(code->piece, term.instance, now->address)] +=
                operand(routine, registers, now->a).slope;
        } else {
            registers[now->out] = operate(now->op, operand(routine, registers, now->a),
                                          operand(routine, registers, now->b));
        }
    }
}

void drg_program_slope(const drg_program *program, double *out, const double *a, const double *b,
                       const double *d, const drg_terms *terms) {
    const segment s = {a, b, d};
    for (size_t k = 0; terms != NULL && k < terms->count; k++) {
        add_term(program, out, &s, terms->terms[k]);
    }
    for (uint32_t p = 0; terms == NULL && p < program->count; p++) {
        for (uint32_t i = 0; i < program->routines[p].code.piece->instances; i++) {
            add_term(program, out, &s, (drg_instance){p, i});
        }
    }
}
