/* OOMMF's vector field format, OVF 2.0, as OOMMF, mumax3 and Spirit write it. Each segment is a
 * frame, and whole files may follow each other. */
#include "verify/readers/fields.h"
#include "verify/readers/import.h"

/* The cells of a frame before its state. */
enum {
    LINE,
    TIME,
    STEP,
    STATE
};

typedef struct {
    cell head[STATE];
    size_t nodes[3], points, dimension;
    bool irregular, in_units, has_data;
} segment;

typedef struct {
    import *im;
    segment segment;
    bool in_segment;
    size_t announced, frames, timed, counted;
    size_t layers; /* the axes of the mesh that have more than one node */
} ovf;

/* If the line is "key: value", keeps the value. */
static bool take_key(span *line, const char *key) {
    span rest = *line;
    if (!span_take(&rest, key)) {
        return false;
    }
    rest = span_trim(rest, " \t");
    if (!span_take(&rest, ":")) {
        return false;
    }
    *line = span_trim(rest, " \t");
    return true;
}

static drg_status read_label(ovf *o, cell *label, span value) {
    field number;
    return number_scan(&number, value, '.') ? import_keep(o->im, label, &number) : DRG_OK;
}

static drg_status read_key(ovf *o, span line) {
    segment *s = &o->segment;
    const struct {
        const char *key;
        size_t *count;
    } counts[] = {{"xnodes", &s->nodes[0]},
                  {"ynodes", &s->nodes[1]},
                  {"znodes", &s->nodes[2]},
                  {"pointcount", &s->points},
                  {"valuedim", &s->dimension}};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        if (take_key(&line, counts[i].key)) {
            *counts[i].count = choices_count(line);
            return DRG_OK;
        }
    }
    if (take_key(&line, "segment count")) {
        o->announced += choices_count(line);
    } else if (take_key(&line, "meshtype")) {
        s->irregular = span_take(&line, "irregular");
    } else if (take_key(&line, "valueunits")) {
        s->in_units = span_find(&line, "a/m");
    } else if (take_key(&line, "desc")) {
        if (take_key(&line, "total simulation time")) {
            return read_label(o, &s->head[TIME], line);
        }
        return take_key(&line, "iteration") ? read_label(o, &s->head[STEP], line) : DRG_OK;
    }
    return DRG_OK;
}

/* The values of one node: an irregular mesh puts its position first. */
static size_t record_size(const segment *s) {
    return s->dimension + (s->irregular ? 3 : 0);
}

static size_t value_count(const ovf *o) {
    return o->im->size / o->segment.dimension * record_size(&o->segment);
}

static void add_value(ovf *o, cell value, size_t i) {
    if (!o->segment.irregular || i % record_size(&o->segment) >= 3) {
        grid_add(&o->im->grid, &value, 1);
    }
}

static drg_status refuse_count(const ovf *o, size_t found) {
    return REFUSE(o->im, o->im->input.line,
                  "segment %zu is cut or damaged: it has %zu of its %zu numbers", o->frames + 1,
                  found, value_count(o));
}

static drg_status read_text(ovf *o) {
    import *im = o->im;
    size_t count = 0;
    for (span line; count < value_count(o) && input_line(&im->input, &line);) {
        if (fields_strip_comment(&line)) {
            if (take_key(&line, "end")) {
                break;
            }
            continue;
        }
        splitter s = {.rest = line, .dialect = &dialect_loose};
        for (field next; fields_next(&s, &next, NULL); count++) {
            cell value;
            DRG_TRY(import_keep(im, &value, &next));
            if (!cell_is_number(value)) {
                return REFUSE(im, im->input.line, "'%.*s' is not a number", span_shown(next.text),
                              next.text.at);
            }
            add_value(o, value, count);
        }
    }
    return count == value_count(o) ? DRG_OK : refuse_count(o, count);
}

/* Binary data starts with a known number, which shows the order of its bytes. */
static drg_status read_binary(ovf *o, size_t width) {
    input *in = &o->im->input;
    unsigned char bytes[8] = {0};
    const double check = width == 4 ? 1234567.0 : 123456789012345.0;
    const bool started = input_bytes(in, bytes, width);
    const bool big_endian = cell_value(cell_from_float(bytes, width, true)) == check;
    if (started && !big_endian && cell_value(cell_from_float(bytes, width, false)) != check) {
        return REFUSE(o->im, in->line,
                      "the binary data does not start with its check value; was the file copied "
                      "or edited as text?");
    }
    for (size_t i = 0; i < value_count(o); i++) {
        if (!input_bytes(in, bytes, width)) {
            return refuse_count(o, i);
        }
        add_value(o, cell_from_float(bytes, width, big_endian), i);
    }
    return DRG_OK;
}

static drg_status read_data(ovf *o, span kind) {
    import *im = o->im;
    segment *s = &o->segment;
    const double nodes = s->irregular
                             ? (double)s->points
                             : (double)s->nodes[0] * (double)s->nodes[1] * (double)s->nodes[2];
    if (!o->in_segment || s->has_data || nodes == 0 || s->dimension == 0) {
        return REFUSE(im, im->input.line,
                      "no header with valuedim and the nodes precedes the data");
    }
    if (nodes * (double)s->dimension != (double)im->size) {
        return REFUSE(im, im->input.line,
                      "the mesh has %.0f nodes of %zu values, but the problem has %zu coordinates; "
                      "--set changes the size of a problem",
                      nodes, s->dimension, im->size);
    }
    s->has_data = true;
    s->head[LINE] = cell_from_count(im->input.line);
    grid_add(&im->grid, s->head, STATE);
    if (span_take(&kind, "text") || span_take(&kind, "csv")) {
        return read_text(o);
    }
    const size_t width = span_take(&kind, "binary") ? choices_count(span_trim(kind, " \t")) : 0;
    if (width != 4 && width != 8) {
        return REFUSE(im, im->input.line, "the data is not Text, CSV, Binary 4 or Binary 8");
    }
    return read_binary(o, width);
}

static drg_status end_segment(ovf *o) {
    const segment *s = &o->segment;
    if (!o->in_segment || !s->has_data) {
        return REFUSE(o->im, o->im->input.line, "a segment ends without data");
    }
    const bool in_units = s->in_units && s->dimension == 3;
    if (o->frames > 0 && in_units != o->im->layout.in_units) {
        return REFUSE(o->im, o->im->input.line, "this segment is in other units than the first");
    }
    o->im->layout.in_units = in_units;
    o->in_segment = false;
    o->frames++;
    /* OOMMF's minimiser writes a negative time to say that there is none. */
    o->timed += cell_value(s->head[TIME]) >= 0;
    o->counted += cell_is_whole(s->head[STEP]);
    o->layers = (size_t)(s->nodes[0] > 1) + (s->nodes[1] > 1) + (s->nodes[2] > 1);
    return DRG_OK;
}

static drg_status read_line(ovf *o, span line) {
    import *im = o->im;
    if (!fields_strip_comment(&line)) {
        const bool is_blank = span_length(span_trim(line, dialect_loose.blanks)) == 0;
        return is_blank || !o->in_segment
                   ? DRG_OK
                   : REFUSE(im, im->input.line, "found more data than the header announces");
    }
    span remark = line;
    line.end = span_find(&remark, "##") ? remark.at - 2 : line.end;
    if (take_key(&line, "oommf")) {
        return REFUSE(im, im->input.line, "this is OVF 1; save it as OVF 2.0");
    }
    if (take_key(&line, "end")) {
        return span_take(&line, "segment") ? end_segment(o) : DRG_OK;
    }
    if (!take_key(&line, "begin")) {
        return read_key(o, line);
    }
    if (span_take(&line, "segment")) {
        if (o->in_segment) {
            return REFUSE(im, im->input.line, "segment %zu is cut: another begins inside it",
                          o->frames + 1);
        }
        o->segment = (segment){0};
        o->in_segment = true;
    }
    return span_take(&line, "data") ? read_data(o, span_trim(line, " \t")) : DRG_OK;
}

static void set_layout(const ovf *o) {
    import *im = o->im;
    const bool wants_time = !choices_is_none(im->choices.time);
    im->line_stride = STATE + im->size;
    im->layout.frames = (sheet){.grid = &im->grid,
                                .origin = 1,
                                .rows = o->frames,
                                .row_stride = im->line_stride,
                                .has_lines = true};
    im->layout.time = wants_time && o->timed == o->frames ? TIME - 1 : ABSENT;
    im->layout.step = o->counted == o->frames ? STEP - 1 : ABSENT;
    im->layout.energy = ABSENT;
    for (size_t i = 0; i < im->size; i++) {
        im->layout.state[i] = STATE - 1 + i;
    }
    if (o->timed > 0 && o->timed < o->frames) {
        import_note(im, "Only %zu of %zu segments give a time, so none is used.", o->timed,
                    o->frames);
    }
    if (o->layers > 1) {
        import_note(im, "Nodes are taken in the file's order: x is the problem's last index.");
    }
}

drg_status import_ovf(import *im) {
    const choices *c = &im->choices;
    ovf o = {.im = im};
    im->format = "ovf";
    if (c->state.at != NULL || c->listed.at != NULL || c->energy.at != NULL ||
        (c->time.at != NULL && !choices_is_none(c->time))) {
        return REFUSE(im, 0,
                      "an OVF file has no columns; --columns may say t=none, length=L or whole");
    }
    for (span line; input_line(&im->input, &line);) {
        DRG_TRY(read_line(&o, line));
    }
    if (o.in_segment || o.frames == 0) {
        return REFUSE(im, im->input.line, "the file is cut: segment %zu has no '# End: Segment'",
                      o.frames + 1);
    }
    if (o.frames < o.announced && !c->whole) {
        return REFUSE(im, im->input.line,
                      "the file is cut: it has %zu of its %zu segments; --columns whole takes "
                      "those that are there",
                      o.frames, o.announced);
    }
    set_layout(&o);
    return DRG_OK;
}
