#include "ref/evaluate/program.h"

#include <math.h>
#include <stdlib.h>

#include "ref/base/parallel.h"
#include "ref/evaluate/array.h"
#include "ref/evaluate/constants.h"
#include "ref/evaluate/functions.h"

static bool fill_constants(drg_routine *routine, drg_pool *pool) {
    const drg_code *code = &routine->code;
    routine->constants = drg_array(pool, code->constant_count * DRG_WIDTH);
    long double *values = calloc(code->piece->kernel.count + 1, sizeof *values);
    const bool enough = values != NULL && routine->constants != NULL;
    if (enough) {
        drg_kernel_constants(values, code->piece, 0, 0, 0);
        for (size_t k = 0; k < code->constant_count * DRG_WIDTH; k++) {
            routine->constants[k] = (double)values[code->constants[k / DRG_WIDTH]];
        }
    }
    free(values);
    return enough;
}

bool drg_program_init(drg_program *program, const drg_map *map, drg_pool *pool) {
    *program = (drg_program){.routines = drg_pool_take(pool, map->count, sizeof(drg_routine)),
                             .count = map->count,
                             .size = map->size,
                             .workers = drg_workers(map->size)};
    for (size_t p = 0; program->routines != NULL && p < map->count; p++) {
        drg_routine *routine = &program->routines[p];
        if (!drg_code_init(&routine->code, &map->pieces[p], pool) ||
            !drg_schedule_init(&routine->schedule, &map->pieces[p], map->size, pool) ||
            !fill_constants(routine, pool)) {
            return false;
        }
        if (routine->code.registers > program->registers) {
            program->registers = routine->code.registers;
        }
    }
    program->scratch = drg_array(pool, program->workers * program->registers * DRG_WIDTH);
    return !pool->failed;
}

/* One evaluation of a routine. */
typedef struct {
    const drg_program *program;
    const drg_routine *routine;
    const size_t *chunks;
    double *out;
    const double *u, *y;
    size_t lanes;
    bool compensated; /* out[0] is the sum of all outputs, and out[1] its rounding error */
} call;

/* Knuth's two-sum. */
static void add_compensated(double *sum, const double *terms, size_t count) {
    for (size_t k = 0; k < count; k++) {
        const double rounded = sum[0] + terms[k];
        const double taken = rounded - sum[0];
        sum[1] += (sum[0] - (rounded - taken)) + (terms[k] - taken);
        sum[0] = rounded;
    }
}

#define EACH(k, count) _Pragma("omp simd") for (size_t k = 0; (k) < (count); (k)++)

DRG_INLINE void operate(drg_op op, double *out, const double *a, const double *b, size_t count) {
    switch (op) {
    case DRG_OP_ADD:
        EACH(k, count) {
            out[k] = a[k] + b[k];
        }
        break;
    case DRG_OP_SUB:
        EACH(k, count) {
            out[k] = a[k] - b[k];
        }
        break;
    case DRG_OP_MUL:
        EACH(k, count) {
            out[k] = a[k] * b[k];
        }
        break;
    case DRG_OP_DIV:
        EACH(k, count) {
            out[k] = a[k] / b[k];
        }
        break;
    case DRG_OP_NEG:
        EACH(k, count) {
            out[k] = -a[k];
        }
        break;
    case DRG_OP_SQRT:
        EACH(k, count) {
            out[k] = sqrt(a[k]);
        }
        break;
    default:
        for (size_t k = 0; k < count; k++) {
            out[k] = drg_operate(op, a[k], 0);
        }
    }
}

/* Runs the instances first .. first + count - 1 on `lanes` lanes of the batch, from `lane` on. */
DRG_INLINE void execute(const call *c, double *registers, size_t first, size_t count, size_t lane,
                        size_t lanes) {
    const drg_code *code = &c->routine->code;
    const double *constants = c->routine->constants;
    for (size_t n = 0; n < code->length; n++) {
        const drg_instruction *now = &code->instructions[n];
        double *out = registers + (size_t)now->out * DRG_WIDTH;
        const double *a = now->a < 0 ? constants + (size_t)~now->a * DRG_WIDTH
                                     : registers + (size_t)now->a * DRG_WIDTH;
        const double *b = now->b < 0 ? constants + (size_t)~now->b * DRG_WIDTH
                                     : registers + (size_t)now->b * DRG_WIDTH;
        if (now->op != DRG_OP_INPUT && now->op != DRG_OP_INDEX && now->op != DRG_OP_STORE) {
            operate(now->op, out, a, b, count * lanes);
            continue;
        }
        if (now->op == DRG_OP_STORE && c->compensated) {
            add_compensated(c->out, a, count);
            continue;
        }
        const double *source = now->address.vector ? c->y : c->u;
        for (size_t i = 0; i < count; i++, out += lanes, a += lanes) {
            const size_t at = drg_piece_locate(code->piece, first + i, now->address);
            if (now->op == DRG_OP_INPUT) {
                EACH(k, lanes) {
                    out[k] = source[at * c->lanes + lane + k];
                }
            } else if (now->op == DRG_OP_STORE) {
                double *sum = c->out + at * c->lanes + lane;
                EACH(k, lanes) {
                    sum[k] += a[k];
                }
            } else {
                EACH(k, lanes) {
                    out[k] = (double)(ptrdiff_t)at;
                }
            }
        }
    }
}

DRG_INLINE void execute_chunk(const call *c, double *registers, size_t chunk, size_t lane,
                              size_t lanes) {
    const size_t instances = c->routine->code.piece->instances;
    const size_t end = instances < (chunk + 1) * DRG_CHUNK ? instances : (chunk + 1) * DRG_CHUNK;
    const size_t most = DRG_WIDTH / lanes;
    for (size_t first = chunk * DRG_CHUNK; first < end; first += most) {
        execute(c, registers, first, end - first < most ? end - first : most, lane, lanes);
    }
}

DRG_VECTORISED static drg_status run_chunk(const void *job, size_t part, size_t worker) {
    const call *c = job;
    double *registers = c->program->scratch + worker * c->program->registers * DRG_WIDTH;
    size_t lane = 0;
    for (; lane + 8 <= c->lanes; lane += 8) {
        execute_chunk(c, registers, c->chunks[part], lane, 8);
    }
    if (lane + 1 == c->lanes) {
        execute_chunk(c, registers, c->chunks[part], lane, 1);
    } else if (lane < c->lanes) {
        execute_chunk(c, registers, c->chunks[part], lane, c->lanes - lane);
    }
    return DRG_OK;
}

static void run_routines(call *c) {
    for (size_t p = 0; p < c->program->count; p++) {
        c->routine = &c->program->routines[p];
        const drg_schedule *schedule = &c->routine->schedule;
        for (size_t round = 0; round < schedule->rounds; round++) {
            const size_t *start = &schedule->round_start[round];
            c->chunks = schedule->chunks + start[0];
            (void)drg_parallel(run_chunk, c, start[1] - start[0], c->program->workers);
        }
    }
}

static drg_status clear_chunk(const void *job, size_t part, size_t worker) {
    (void)worker;
    const call *c = job;
    const size_t left = c->program->size - part * DRG_CHUNK;
    drg_zero(c->out + part * DRG_CHUNK * c->lanes,
             (left < DRG_CHUNK ? left : DRG_CHUNK) * c->lanes);
    return DRG_OK;
}

void drg_program_run(const drg_program *program, double *out, const double *u, const double *y,
                     size_t lanes) {
    call c = {.program = program, .u = u, .y = y, .lanes = lanes};
    c.out = out;
    (void)drg_parallel(clear_chunk, &c, (program->size + DRG_CHUNK - 1) / DRG_CHUNK,
                       program->workers);
    run_routines(&c);
}

double drg_program_total(const drg_program *program, const double *u) {
    double sum[2] = {0, 0};
    call c = {.program = program, .out = sum, .u = u, .y = u, .lanes = 1, .compensated = true};
    run_routines(&c);
    return sum[0] + sum[1];
}
