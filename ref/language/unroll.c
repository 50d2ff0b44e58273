#include "ref/language/unroll.h"

#include "ref/graph/arithmetic.h"

enum {
    REBUILD_COST = 2
};

void drg_count_terms(drg_compiler *c, int64_t first, int64_t last, size_t at) {
    const int64_t count = last < first ? 0 : last - first + 1;
    if (count > DRG_MAX_TERMS - (int64_t)c->terms) {
        drg_past_limit(c, at, "terms in all sums and indexed statements", DRG_MAX_TERMS);
    }
    c->terms += (size_t)count;
}

drg_unrolling drg_unrolling_of(drg_compiler *c, drg_id range, const drg_id *roots, size_t count) {
    const drg_node loop = drg_draft_node(c, range);
    drg_unrolling pass = {.level = loop.num,
                          .next = drg_draft_node(c, loop.a).num,
                          .last = drg_draft_node(c, loop.b).num};
    drg_count_terms(c, pass.next, pass.last, drg_draft_origin(c, range));
    pass.slice = drg_scratch_slice(c, roots, count, 1U << (DRG_FREE_SHIFT + pass.level));
    pass.images = drg_scratch(c, pass.slice.count, sizeof *pass.images);
    if (pass.next <= pass.last) {
        drg_spend(c, (size_t)(pass.last - pass.next + 1), REBUILD_COST * (pass.slice.count + 1));
    }
    return pass;
}

drg_id drg_unrolled(const drg_unrolling *pass, drg_id root) {
    return drg_slice_image(&pass->slice, pass->images, root);
}

static drg_id substitute(drg_compiler *c, const drg_unrolling *pass, drg_id id) {
    const drg_node node = drg_draft_node(c, id);
    const drg_id a = drg_unrolled(pass, node.a);
    const drg_id b = drg_unrolled(pass, node.b);
    if (node.op == DRG_OP_INDEX) {
        return drg_whole(&c->draft, pass->next);
    }
    if ((int)node.op == DRG_DRAFT_NEST && drg_draft_node(c, b).num == pass->level) {
        return a;
    }
    return (int)node.op == DRG_DRAFT_SUM ? drg_sum(c, a, b) : drg_draft_rebuild(c, id, a, b);
}

bool drg_unrolling_next(drg_compiler *c, drg_unrolling *pass) {
    if (pass->next > pass->last) {
        return false;
    }
    for (size_t k = 0; k < pass->slice.count; k++) {
        pass->images[k] = substitute(c, pass, pass->slice.ids[k]);
    }
    pass->next++;
    return true;
}

static bool has_known_bounds(drg_compiler *c, drg_id range) {
    const drg_node loop = drg_draft_node(c, range);
    return drg_free_levels(loop.uses) == 1U << loop.num;
}

static drg_id write_out(drg_compiler *c, drg_id body, drg_id range) {
    const size_t mark = c->scratch.count;
    drg_unrolling pass = drg_unrolling_of(c, range, &body, 1);
    drg_id sum = drg_whole(&c->draft, 0);
    while (drg_unrolling_next(c, &pass)) {
        sum = drg_plus(&c->draft, sum, drg_unrolled(&pass, body));
    }
    drg_scratch_release(c, mark);
    return sum;
}

drg_id drg_sum(drg_compiler *c, drg_id body, drg_id range) {
    if (drg_graph_is(&c->draft, body, 0)) {
        return body;
    }
    const bool on_state = (drg_draft_node(c, body).uses & DRG_USES_INPUT) != 0;
    return !on_state && has_known_bounds(c, range) ? write_out(c, body, range)
                                                   : drg_draft_loop(c, body, range);
}

static drg_id unroll_once(drg_compiler *c, drg_id root) {
    const size_t mark = c->scratch.count;
    const drg_slice slice = drg_scratch_slice(c, &root, 1, DRG_USES_SUM);
    drg_id *images = drg_scratch(c, slice.count, sizeof *images);
    for (size_t k = 0; k < slice.count; k++) {
        const drg_node node = drg_draft_node(c, slice.ids[k]);
        const drg_id a = drg_slice_image(&slice, images, node.a);
        const drg_id b = drg_slice_image(&slice, images, node.b);
        if ((int)node.op != DRG_DRAFT_SUM) {
            const bool same = a == node.a && b == node.b;
            images[k] = same ? slice.ids[k] : drg_draft_rebuild(c, slice.ids[k], a, b);
        } else {
            images[k] = has_known_bounds(c, b) ? write_out(c, a, b) : drg_draft_loop(c, a, b);
        }
    }
    root = drg_slice_image(&slice, images, root);
    drg_scratch_release(c, mark);
    return root;
}

drg_id drg_unroll_sums(drg_compiler *c, drg_id root) {
    /* Each pass gives numbers to the bounds of the next level of a triangular sum. */
    for (drg_id before = -1;
         root != before && (drg_draft_node(c, root).uses & DRG_USES_SUM) != 0;) {
        before = root;
        root = unroll_once(c, root);
    }
    return root;
}
