#include "ref/evaluate/program.h"

#include <stdlib.h>

#include "ref/evaluate/array.h"
#include "ref/evaluate/constants.h"
#include "ref/evaluate/execute.h"
#include "ref/evaluate/straight.h"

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
    program->straight = pool->failed ? NULL : drg_straight_new(program, pool);
    return !pool->failed;
}

void drg_program_each_chunk(drg_call *c, drg_task task) {
    for (size_t p = 0; p < c->program->count; p++) {
        c->routine = &c->program->routines[p];
        const drg_schedule *schedule = &c->routine->schedule;
        for (size_t round = 0; round < schedule->rounds; round++) {
            const size_t *start = &schedule->round_start[round];
            c->chunks = schedule->chunks + start[0];
            (void)drg_parallel(task, c, start[1] - start[0], c->program->workers);
        }
    }
}

static drg_status clear_chunk(const void *job, size_t part, size_t worker) {
    (void)worker;
    const drg_call *c = job;
    const size_t left = c->program->size - part * DRG_CHUNK;
    drg_zero(c->out + part * DRG_CHUNK * c->lanes,
             (left < DRG_CHUNK ? left : DRG_CHUNK) * c->lanes);
    return DRG_OK;
}

void drg_program_run(const drg_program *program, double *out, const double *u, const double *y,
                     size_t lanes) {
    if (program->straight != NULL && lanes <= DRG_WIDTH) {
        drg_straight_run(program->straight, out, u, y, lanes);
        return;
    }
    drg_call c = {.program = program, .u = u, .y = y, .lanes = lanes};
    c.out = out;
    if (program->size <= DRG_CHUNK) {
        drg_zero(out, program->size * lanes);
    } else {
        (void)drg_parallel(clear_chunk, &c, (program->size + DRG_CHUNK - 1) / DRG_CHUNK,
                           program->workers);
    }
    drg_program_each_chunk(&c, drg_execute_chunk);
}

double drg_program_total(const drg_program *program, const double *u) {
    double sum[2] = {0, 0};
    drg_call c = {.program = program, .out = sum, .u = u, .y = u, .lanes = 1, .compensated = true};
    drg_program_each_chunk(&c, drg_execute_chunk);
    return sum[0] + sum[1];
}
