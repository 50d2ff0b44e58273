/* .npy and OVF. The bytes are made for a little-endian machine. */
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "tests/unit/readers/reading.h"

typedef struct {
    char bytes[4000];
    size_t length;
} buffer;

static void put(buffer *b, const void *bytes, size_t count) {
    memcpy(b->bytes + b->length, bytes, count);
    b->length += count;
}

static void put_text(buffer *b, const char *text) {
    put(b, text, strlen(text));
}

static void put_floats(buffer *b, const double *values, size_t count, size_t width, bool swapped) {
    for (size_t i = 0; i < count; i++) {
        const float single = (float)values[i];
        const char *bytes = width == 4 ? (const char *)&single : (const char *)&values[i];
        for (size_t k = 0; k < width; k++) {
            put(b, bytes + (swapped ? width - 1 - k : k), 1);
        }
    }
}

static buffer npy(const char *type, const char *order, const char *shape) {
    const char *header =
        text_of("{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n", type, order, shape);
    buffer b = {"\x93NUMPY\1\0", 10};
    b.bytes[8] = (char)strlen(header);
    put_text(&b, header);
    return b;
}

static const double rows[] = {0, 0.6, 0, 0.8, 0.5, 0.25, -0.5, 0.75};
static const double columns[] = {0, 0.5, 0.6, 0.25, 0, -0.5, 0.8, 0.75};

Test(readers_npy, every_float_type_and_order) {
    static const struct {
        const char *type, *order, *shape;
        const double *values;
        size_t width;
    } cases[] = {{"'<f8'", "False", "(2, 4)", rows, 8},
                 {"'>f8'", "True", "(2, 4)", columns, 8},
                 {"'<f4'", "False", "(4, 2)", columns, 4},
                 {"'>f4'", "True", "(4L, 2L)", rows, 4},
                 {"'<f8'", "False", "(2, 2, 2)", rows, 8}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        buffer b = npy(cases[i].type, cases[i].order, cases[i].shape);
        put_floats(&b, cases[i].values, 8, cases[i].width, cases[i].type[1] == '>');
        const reader_summary *summary = open_bytes(SPIN, b.bytes, b.length, NULL);
        cr_assert_str_eq(summary->format, "npy");
        cr_assert(summary->digits == (cases[i].width == 4 ? 7 : 16));
        assert_frame(1, "0.5 | 0.25 -0.5 0.75");
        assert_noise(frame_at(1).state_noise + 2, cases[i].width == 4 ? 0x1p-25 : 0x1p-54);
    }
}

Test(readers_npy, rarer_types) {
    buffer b = npy("'<i2'", "False", "(1, 4)");
    put(&b, (const int16_t[]){0, -32768, -1, 7}, 8);
    open_bytes(SPIN, b.bytes, b.length, NULL);
    assert_frame(0, "0 | -32768 -1 7");
    b = npy("'<f2'", "False", "(1, 4)");
    put(&b, (const uint16_t[]){0x3c00, 0x0001, 0xfc00, 0x7e00}, 8);
    open_bytes(SPIN, b.bytes, b.length, NULL);
    assert_frame(0, "1 | 5.960464478e-08 -inf nan");
    b = npy("'<f16'", "False", "(1, 3)");
    put(&b, (const uint64_t[]){0, 0, 0xc000000000000001, 0xbffe, 1ULL << 63, 0x3fff}, 48);
    open_bytes(SPIN, b.bytes, b.length, NULL);
    assert_frame(0, "0 -0.75 1");
    cr_assert(mpfr_cmp_d(frame_at(0).state + 1, -0.75) < 0);
    b.bytes[b.length - 9] = 0;
    refuse_bytes(SPIN, b.bytes, b.length, NULL, "not the x87 type");
}

Test(readers_npy, what_cannot_be_read_says_why) {
    static const char *const cases[][4] = {{"'<c16'", "False", "(2, 4)", "plain real numbers"},
                                           {"[('t', '<f8')]", "False", "(2,)", "plain real"},
                                           {"'<f8'", "False", "()", "no shape"},
                                           {"'<f8'", "Maybe", "(2, 4)", "no shape and order"},
                                           {"'<f8'", "False", "(0, 4)", "empty"},
                                           {"'<f8'", "False", "(2, 99999999)", "more than"},
                                           {"'<f8'", "True", "(2, 2, 2)", "ascontiguousarray"},
                                           {"'<f8'", "False", "(1, 4)", "more data follows"},
                                           {"'<f8'", "False", "(3, 4)", "8 of its 12 numbers"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        buffer b = npy(cases[i][0], cases[i][1], cases[i][2]);
        put_floats(&b, rows, 8, 8, false);
        refuse_bytes(SPIN, b.bytes, b.length, NULL, cases[i][3]);
    }
    buffer b = npy("'<f8'", "False", "(1, 4)");
    put_floats(&b, (const double[]){NAN, 0.6, 0, 0.8}, 4, 8, false);
    refuse_bytes(SPIN, b.bytes, b.length, NULL, "number 1 of the array is the time");
    for (size_t length = 6; length < b.length; length++) {
        refuse_bytes(SPIN, b.bytes, length, NULL, "is cut");
    }
    b.bytes[6] = 4;
    refuse_bytes(SPIN, b.bytes, b.length, NULL, "version");
}

#define OVF "# OOMMF OVF 2.0\n# Segment count: 1\n"
#define MESH "# valuedim: 3 ## a vector\n# xnodes: 2\n# ynodes: 1\n# znodes: 1\n"
#define VALUES "0.6 0 0.8\n0.25 -0.5 0.75\n"

static const char *segment(const char *header, const char *kind, const char *values) {
    return text_of("# Begin: Segment\n# Begin: Header\n%s# End: Header\n# Begin: Data %s\n%s"
                   "# End: Data %s\n# End: Segment\n",
                   header, kind, values, kind);
}

static const char *ovf(const char *header, const char *values) {
    return text_of(OVF "%s", segment(header, "Text", values));
}

Test(readers_ovf, files_may_follow_each_other_with_times_and_iterations) {
    const char *first =
        ovf(MESH "# Desc: Total simulation time: 0 s\n# Desc: Iteration: 0\n", VALUES);
    const char *second = segment(MESH "# Desc:  Stage simulation time: 5 s\n"
                                      "# Desc:  Total simulation time:  2e-12  s\n"
                                      "# Desc:  Iteration: 38, State id: 95\n",
                                 "CSV", "1, 0, 0,\n# remark\n\n0, nan, 1,\n");
    const char *text = text_of("%s" OVF "%s", first, second);
    assert_last(PAIR, text, NULL, "2e-12 | 1 0 0 0 nan 1");
    cr_assert(frame_at(1).step == 38 && frame_at(0).line == 12);
    assert_last(PAIR, text, "t=none", "1 0 0 0 nan 1");
    cr_assert(!open_text(PAIR, text_of("%s%s", first, ovf(MESH, VALUES)), NULL)->has_time);
    cr_assert(has_note("Only 1 of 2 segments give a time"));
    cr_assert(!open_text(PAIR, ovf(MESH "# Desc: Total simulation time: -2 s\n", VALUES), NULL)
                   ->has_time);
    assert_last(SPIN, ovf("# meshtype: irregular\n# pointcount: 1\n# valuedim: 3\n", VALUES), NULL,
                "0.25 -0.5 0.75");
}

Test(readers_ovf, binary_of_either_width_and_order) {
    for (size_t i = 0; i < 4; i++) {
        const size_t width = i < 2 ? 4 : 8;
        /* The bytes of these hold a newline and a return. */
        const double values[] = {
            width == 4 ? 1234567.0 : 123456789012345.0, 0x1.14p-1, 0x1.1ap-1, 3.25, 3.625, 0, -1};
        buffer b = {0};
        put_text(&b, text_of(OVF "# Begin: Segment\n" MESH "# Begin: Data Binary %zu\n", width));
        const size_t start = b.length;
        put_floats(&b, values, 7, width, i % 2 == 1);
        put_text(&b, text_of("%s# End: Data Binary\n# End: Segment\n", i < 2 ? "" : "\n"));
        cr_assert_str_eq(open_bytes(PAIR, b.bytes, b.length, NULL)->format, "ovf");
        assert_frame(0, "0.5390625 0.55078125 3.25 3.625 0 -1");
        for (size_t length = 20; length + 1 < b.length; length++) {
            refuse_bytes(PAIR, b.bytes, length, NULL, "f:");
        }
        b.bytes[start]++;
        refuse_bytes(PAIR, b.bytes, b.length, NULL, "check value");
    }
}

Test(readers_ovf, amperes_per_metre_are_divided_openly_by_the_first_lengths) {
    const char *header = MESH "# valueunits: A/m A/m A/m\n";
    const char *text = text_of("%s%s", ovf(header, "480000.0 0.0 640000.0\n0 0 0\n"),
                               ovf(header, "0.0 880000.0 nan\n0 0 0\n"));
    assert_last(PAIR, text, NULL, "0 1.1 nan 0 0 0");
    cr_assert(has_note("A/m") && has_note("800000"));
    cr_assert(mpfr_cmp_d(frame_at(1).state_noise + 1, 0.05 / 8e5) > 0);
    assert_last(PAIR, text, "length=1e5", "0 8.8 nan 0 0 0");
    refuse_text(PAIR, text_of("%s%s", text, ovf(MESH, VALUES)), NULL, "other units");
}

Test(readers_ovf, damage_is_refused_at_its_line) {
    const char *good = ovf(MESH, VALUES);
    refuse_text(SPIN, good, NULL, "f:10: the mesh has 2 nodes of 3 values, but the problem has 3");
    refuse_text(PAIR, good, "state=1-6", "has no columns");
    refuse_text(PAIR, ovf(MESH, "1 0 0\n"), NULL, "f:12: segment 1 is cut or damaged: it has 3 of");
    refuse_text(PAIR, ovf(MESH, VALUES "1 0 0\n"), NULL, "f:13: found more data");
    refuse_text(PAIR, ovf(MESH, "1 0 0\n1 x 0\n"), NULL, "f:12: 'x' is not a number");
    refuse_text(PAIR, ovf("", VALUES), NULL, "no header");
    refuse_text(PAIR, text_of(OVF "%s", segment(MESH, "Binary 2", "")), NULL, "not Text, CSV");
    refuse_text(PAIR, OVF "# Begin: Segment\n# End: Segment\n", NULL, "without data");
    refuse_text(PAIR, text_of(OVF "# Begin: Segment\n%s", good), NULL, "another begins inside");
    refuse_text(PAIR, "# OOMMF: rectangular mesh v1.0\n", NULL, "OVF 1");
    refuse_text(PAIR, text_of("%s" OVF, good), NULL, "1 of its 2 segments; --columns whole");
    cr_assert(open_text(PAIR, text_of("%s" OVF, good), "whole")->frames == 1);
}
