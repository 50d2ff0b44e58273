#include "ref/evaluate/straight.h"

#include "ref/evaluate/array.h"
#include "ref/evaluate/operate.h"

/* Longer code does not fit the cache, and gains nothing. */
enum {
    LONGEST = 2048
};

/* A register or a constant, or else entry `index` of an array of the call. */
typedef struct {
    enum {
        FIXED,
        OUT,
        STATE,
        VECTOR
    } array;
    size_t index;
    double *fixed;
} place;

typedef struct {
    place out, a, b;
} operands;

typedef struct {
    drg_op op;
    double *out;
    const double *a, *b;
} move;

struct drg_straight {
    size_t length;
    operands *places;
    move *moves; /* the places, as addresses for the call below */
    const double *out, *u, *y;
    size_t lanes;
};

typedef struct {
    drg_straight *straight;
    const drg_program *program;
    place zero;
    place *holds;          /* where the value of each register is */
    size_t *stores, *done; /* by output: how many there are, and how many are translated */
} translation;

static void emit(drg_straight *s, drg_op op, place out, place a, place b) {
    s->moves[s->length].op = op;
    s->places[s->length++] = (operands){out, a, b};
}

static place operand(const translation *t, const drg_routine *routine, int32_t k) {
    if (k >= 0) {
        return t->holds[k];
    }
    return (place){.fixed = routine->constants + (size_t)~k * DRG_WIDTH};
}

/* An output with one term, which has just been computed, is computed where it belongs. */
static void translate_store(const translation *t, place value, int32_t reg, size_t at) {
    drg_straight *s = t->straight;
    const place out = {.array = OUT, .index = at};
    place *last = s->length == 0 ? NULL : &s->places[s->length - 1].out;
    if (t->stores[at] == 1 && last != NULL && value.array == FIXED && last->fixed == value.fixed) {
        *last = t->holds[reg] = out;
    } else {
        emit(s, DRG_OP_ADD, out, t->done[at] == 0 ? t->zero : out, value);
    }
    t->done[at]++;
}

static void translate(const translation *t, const drg_routine *routine) {
    const drg_code *code = &routine->code;
    for (const drg_instruction *now = code->instructions; now < code->instructions + code->length;
         now++) {
        if (now->op == DRG_OP_INPUT) {
            t->holds[now->out] = (place){.array = now->address.vector ? VECTOR : STATE,
                                         .index = drg_piece_locate(code->piece, 0, now->address)};
        } else if (now->op == DRG_OP_STORE) {
            translate_store(t, operand(t, routine, now->a), now->a,
                            drg_piece_locate(code->piece, 0, now->address));
        } else {
            const place out = {.fixed = t->program->scratch + (size_t)now->out * DRG_WIDTH};
            emit(t->straight, now->op, out, operand(t, routine, now->a),
                 operand(t, routine, now->b));
            t->holds[now->out] = out;
        }
    }
}

/* An upper bound on the moves; past LONGEST if there is a loop. */
static size_t count_moves(const drg_program *program) {
    size_t moves = program->size;
    for (size_t p = 0; p < program->count && moves <= LONGEST; p++) {
        const drg_code *code = &program->routines[p].code;
        const bool plain = code->piece->instances == 1 && code->piece->columns == 0;
        moves += plain ? code->length : LONGEST + 1;
    }
    return moves;
}

drg_straight *drg_straight_new(const drg_program *program, drg_pool *pool) {
    const size_t moves = count_moves(program);
    if (moves > LONGEST) {
        return NULL;
    }
    const translation t = {.straight = drg_pool_take(pool, 1, sizeof(drg_straight)),
                           .program = program,
                           .zero = {.fixed = drg_array(pool, DRG_WIDTH)},
                           .holds = drg_pool_take(pool, program->registers, sizeof(place)),
                           .stores = drg_pool_take(pool, program->size, sizeof(size_t)),
                           .done = drg_pool_take(pool, program->size, sizeof(size_t))};
    const drg_straight empty = {.places = drg_pool_take(pool, moves, sizeof(operands)),
                                .moves = drg_pool_take(pool, moves, sizeof(move))};
    if (pool->failed) {
        return NULL;
    }
    *t.straight = empty;
    for (size_t p = 0; p < program->count; p++) {
        const drg_piece *piece = program->routines[p].code.piece;
        for (size_t output = 0; output < piece->outputs; output++) {
            t.stores[drg_piece_locate(piece, 0, piece->scatter[output])]++;
        }
    }
    for (size_t p = 0; p < program->count; p++) {
        translate(&t, &program->routines[p]);
    }
    for (size_t at = 0; at < program->size; at++) {
        if (t.stores[at] == 0) {
            emit(t.straight, DRG_OP_ADD, (place){.array = OUT, .index = at}, t.zero, t.zero);
        }
    }
    return t.straight;
}

static const double *address(const drg_straight *s, place p) {
    const double *const arrays[] = {p.fixed, s->out, s->u, s->y};
    return arrays[p.array] + p.index * s->lanes;
}

/* An iteration calls with the same arrays again and again, so the addresses are kept. */
static void bind(drg_straight *s, double *out) {
    for (size_t k = 0; k < s->length; k++) {
        const operands *p = &s->places[k];
        s->moves[k].out = p->out.array == OUT ? out + p->out.index * s->lanes : p->out.fixed;
        s->moves[k].a = address(s, p->a);
        s->moves[k].b = address(s, p->b);
    }
}

DRG_INLINE void make_moves(size_t lanes, const drg_straight *s) {
    const move *end = s->moves + s->length;
    for (const move *now = s->moves; now < end; now++) {
        const move m = *now;
        drg_operate_on(m.op, m.out, m.a, m.b, lanes);
    }
}

DRG_VECTORISED void drg_straight_run(drg_straight *s, double *out, const double *u, const double *y,
                                     size_t lanes) {
    if (s->out != out || s->u != u || s->y != y || s->lanes != lanes) {
        *s = (drg_straight){s->length, s->places, s->moves, out, u, y, lanes};
        bind(s, out);
    }
    DRG_WITH_LANES(make_moves, lanes, s);
}
