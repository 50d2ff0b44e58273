#include "ref/graph/code.h"

typedef struct {
    int32_t operand;
    bool placed;
    size_t readers;     /* instructions that have yet to read the node */
    size_t first_store; /* 1 + the first output that is this node, or 0 */
} usage;

typedef struct {
    drg_code *code;
    usage *nodes;
    size_t *next_store; /* by output: 1 + the next output of the same node, or 0 */
    int32_t *idle;      /* registers that hold nothing */
    size_t idle_count;
} compiler;

static int32_t free_register(compiler *c) {
    return c->idle_count > 0 ? c->idle[--c->idle_count] : (int32_t)c->code->registers++;
}

/* Inputs are loaded just before their first use, which keeps the registers few. */
static int32_t operand(compiler *c, drg_id id) {
    drg_code *code = c->code;
    const drg_node *node = &code->piece->kernel.nodes[id];
    usage *use = &c->nodes[id];
    if (!use->placed && node->uses == 0) {
        use->operand = ~(int32_t)code->constant_count;
        code->constants[code->constant_count++] = id;
    } else if (!use->placed) {
        use->operand = free_register(c);
        code->instructions[code->length++] = (drg_instruction){
            .op = node->op,
            .out = use->operand,
            .address = node->op == DRG_OP_INPUT ? code->piece->gather[node->num]
                                                : (drg_address){.column = (int32_t)node->num}};
    }
    use->placed = true;
    return use->operand;
}

static void release(compiler *c, drg_id id) {
    if (id >= 0 && --c->nodes[id].readers == 0 && c->nodes[id].operand >= 0) {
        c->idle[c->idle_count++] = c->nodes[id].operand;
    }
}

static void compile_node(compiler *c, drg_id id) {
    drg_code *code = c->code;
    const drg_node *node = &code->piece->kernel.nodes[id];
    if (node->uses != 0 && node->a >= 0) {
        const int32_t a = operand(c, node->a);
        const int32_t b = node->b >= 0 ? operand(c, node->b) : a;
        c->nodes[id].operand = free_register(c);
        c->nodes[id].placed = true;
        code->instructions[code->length++] =
            (drg_instruction){.op = node->op, .out = c->nodes[id].operand, .a = a, .b = b};
        release(c, node->a);
        release(c, node->b);
    }
    for (size_t store = c->nodes[id].first_store; store > 0; store = c->next_store[store - 1]) {
        const int32_t a = operand(c, id);
        code->instructions[code->length++] = (drg_instruction){
            .op = DRG_OP_STORE, .a = a, .b = a, .address = code->piece->scatter[store - 1]};
        release(c, id);
    }
}

static void count_readers(compiler *c, const drg_piece *piece) {
    for (size_t id = 0; id < piece->kernel.count; id++) {
        const drg_node *node = &piece->kernel.nodes[id];
        if (node->a >= 0) {
            c->nodes[node->a].readers++;
        }
        if (node->b >= 0) {
            c->nodes[node->b].readers++;
        }
    }
    for (size_t output = 0; output < piece->outputs; output++) {
        usage *root = &c->nodes[piece->roots[output]];
        root->readers++;
        c->next_store[output] = root->first_store;
        root->first_store = output + 1;
    }
}

bool drg_code_init(drg_code *code, const drg_piece *piece, drg_pool *pool) {
    const size_t count = piece->kernel.count;
    *code = (drg_code){.piece = piece,
                       .instructions =
                           drg_pool_take(pool, count + piece->outputs, sizeof(drg_instruction)),
                       .constants = drg_pool_take(pool, count, sizeof(drg_id))};
    drg_pool scratch = {0};
    compiler c = {.code = code,
                  .nodes = drg_pool_take(&scratch, count, sizeof(usage)),
                  .next_store = drg_pool_take(&scratch, piece->outputs, sizeof(size_t)),
                  .idle = drg_pool_take(&scratch, count, sizeof(int32_t))};
    const bool enough = !pool->failed && !scratch.failed;
    if (enough) {
        count_readers(&c, piece);
        for (size_t id = 0; id < count; id++) {
            compile_node(&c, (drg_id)id);
        }
    }
    drg_pool_clear(&scratch);
    return enough;
}
