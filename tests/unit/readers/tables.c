#include <stdlib.h>
#include <string.h>

#include "tests/unit/readers/reading.h"

#define LAST "0.5 | 0.25 -0.5 0.75"
#define ROWS "0,0.6,0,0.8\n0.5,0.25,-0.5,0.75\n"

Test(readers_tables, dialects_read_alike) {
    static const char *const texts[] = {
        ROWS,
        "0;0.6;0;0.8\r\n0.5;0.25;-0.5;0.75\r\n",
        "0;0,6;0;0,8\r0,5;0,25;-0,5;0,75\r",
        "0\t0,6\t0\t0,8\n0,5\t0,25\t-0,5\t0,75\n",
        "  0 0,6 0 0,8\n0,5   0,25 -0,5 0,75  \n",
        "\"0\",\"0,6\",\"0\",\"0,8\"\n\"0,5\",\"0,25\",\"-0,5\",\"0,75\"\n",
        "0, 0.6, 0, 0.8,\n0.5, 0.25, -0.5, 0.75,\n",
        "0,0.6,0,0.8,\n0,0.6,0,0.8,\n0.5,0.25,-0.5,0.75\n",
        "0,0.6,0,0.8\n0,0.6,0,0.8\n0.5,0.25,-0.5,0.75,,\n",
        "0\t\t0.6\t0\t0.8\n0.5\t0.25\t-0.5\t\t0.75\n",
        "{{0., 0.6, 0., 0.8},\n {0.5, 0.25, -0.5, 0.75}}\n",
        "0 np.float64(0.6) 0 0.8\n0.5 np.float64(0.25) -0.5 0.75\n",
        "(0, 0.6, 0, 0.8)\n(0.5, 0.25, -0.5, 0.75)\n",
        "0,0;0,6;0,0;0,8;note\n0,5;0,25;-0,5;0,75;note\n",
        "0 [0.6 0.  0.8]\n0.5 [ 0.25 -0.5   0.75]\n",
        "t=0 x=0.6 y=0 z=0.8\nt=0.5 x=0.25 y=-0.5 z=0.75\n",
        "| 0 | 0.6 | 0 | 0.8 |\n| 0.5 | 0.25 | -0.5 | 0.75 |\n",
        ("\xef\xbb\xbf" ROWS "\x1a"),
        ("sep=,\nRun 3 of 7, h = 0.5\n\n% caf\xe9\n// note\n" ROWS ",,,\n\n"),
        ("*******\n-------\n" ROWS "# done\n****\n"),
        "0 0.6 0 0.8 # start\n0.5 0.25 -0.5 0.75 # 1 2\n",
        "rk4,2024-01-02,0,0.6,0,0.8\nrk4,2024-01-02,0.5,0.25,-0.5,0.75\n",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        assert_last(SPIN, texts[i], NULL, LAST);
    }
}

Test(readers_tables, utf16_reads_alike) {
    const char *text = "t,x,y,z\r\n" ROWS;
    char bytes[200] = "\xff\xfe";
    for (size_t i = 0; text[i] != '\0'; i++) {
        bytes[2 + 2 * i] = text[i];
    }
    cr_assert(open_bytes(SPIN, bytes, 2 + 2 * strlen(text), NULL)->frames == 2);
    assert_frame(1, LAST);
    cr_assert(frame_at(1).line == 3);
}

Test(readers_tables, lines_that_are_left_out_are_noted) {
    assert_last(SPIN, "2 0.5\n0 0.6 0 0.8\nstep rejected\n0.5 0.25 -0.5 0.75\nDone in 3 s\n", NULL,
                LAST);
    cr_assert(has_note("3 lines that are no row of the table, from line 1"));
    cr_assert(open_text(SPIN, "t,x,y,z\n0,0.6,0,0.8\nt,x,y,z\n1,0,1,0\n", NULL)->note_count == 0);
}

Test(readers_tables, damage_is_refused_at_its_line) {
    refuse_text(SPIN, "", NULL, "f: the file is empty");
    refuse_text(SPIN, "t,x,y,z\n", NULL, "no row of numbers");
    refuse_text(SPIN, ROWS "1,0.5", NULL, "f:3: the file is cut: its last row has 2 of 4");
    refuse_text(SPIN, ROWS "1\n" ROWS, NULL, "f:3: this row has 1 field where the others have 4");
    refuse_text(SPIN, ROWS "1,2,3,4,5\n", NULL, "f:3: this row has 5 fields");
    refuse_text(SPIN, "0,0.6,0\n" ROWS, NULL, "f:1: this row has 3 fields");
    refuse_text(SPIN, "t,x,y,z\n" ROWS "t,z,y,x\n" ROWS, NULL, "f:4: this header differs");
    refuse_text(SPIN, ROWS "nan,0,0,1\n", NULL, "f:3: field 1 is the time, and is not finite");
    refuse_text(SPIN, "t,x,y,z\nca. 0,0.6,0,0.8\n" ROWS, NULL, "f:2: field 1 is not a number");
    refuse_text(SPIN, ",0.6,0,0.8\n" ROWS, NULL, "f:1: field 1 is the time");
    refuse_bytes(SPIN, "PK\3\4\0\0", 6, NULL, "a zip archive");
    refuse_bytes(SPIN, "\x1f\x8b\x08\0", 4, NULL, "gzip -dc");
}

Test(readers_tables, a_time_that_blows_up_with_the_state_ends_the_file) {
    assert_last(SPIN, ROWS "nan,nan,nan,nan\nnan,nan,nan,nan\n", NULL, "0.5 | nan nan nan");
    cr_assert(has_note("not finite at line 3"));
    assert_last(SPIN, "0.0 0.6 0.0 0.8\n0.5 0.0 1.0 0.0\n***************\n", NULL,
                "0.5 | nan nan nan");
}

Test(readers_tables, a_row_with_words_is_not_taken_for_a_message) {
    const char *rows = "t=0 x=0.6 y=0 z=0.8\nt=0.5 x=0.25 y=-0.5 z=0.75\n";
    assert_last(SPIN, text_of("%st=nan x=nan y=nan z=nan\n", rows), NULL, "0.5 | nan nan nan");
    refuse_text(SPIN, text_of("%st=1 x=0.", rows), NULL, "f:3: the file is cut");
    refuse_text(SPIN, text_of("%st=1 x=0.5 y", rows), NULL, "f:3: the file is cut");
    assert_last(SPIN, text_of("%st=1 x=0.", rows), "whole", LAST);
    assert_last(SPIN, text_of("%stook 3", rows), NULL, LAST);
    assert_last(SPIN, text_of("%st=0.5 reached after 3", rows), NULL, LAST);
    const char *labelled = "rk4,0,0.6,0,0.8\nrk4,0.5,0.25,-0.5,0.75\n";
    assert_last(SPIN, text_of("%srk4,1,,,\n", labelled), NULL, "1 | nan nan nan");
    assert_last(SPIN, text_of("%sseconds,3,,,\n", labelled), NULL, LAST);
}

Test(readers_tables, rows_may_wrap_when_told) {
    const char *text = "title\n0 0.6 0\n0.8\n0.5 0.25 -0.5\n0.75\n";
    refuse_text(SPIN, text, NULL, "--columns wrap=N");
    assert_last(SPIN, text, "wrap=4", LAST);
    assert_last(SPIN, "{{0,0.6,0,0.8},{0.5,0.25,\n-0.5,0.75}}", "wrap=4", LAST);
    refuse_text(SPIN, text, "wrap=5", "f:5: the file is cut: its last row has 3 of 5");
    refuse_text(SPIN, "0 0.6 0 0.8 1 0.1234 0.4321\n0.5", "wrap=4", "cut in its last number");
    cr_assert(refuse_text(SPIN, text, "wrap=99999999", "more than") == DRG_ERR_LIMIT);
}

/* Each cut inside the last row is refused, or leaves a number within its stated noise. */
static void assert_every_cut(const char *format, size_t most_taken) {
    const char *text = "";
    for (int k = 1; k <= 6; k++) {
        text = text_of("%s%d", text, k);
        for (int i = 1; i <= 3; i++) {
            text = text_of("%s ", text);
            text = text_of(strcmp(format, "e") == 0   ? "%s%.12e"
                           : strcmp(format, "f") == 0 ? "%s%.7f"
                                                      : "%s%.17g",
                           text, i == 1 ? 0.25 : (k + i) / 13.0);
        }
        text = text_of("%s\n", text);
    }
    const size_t length = strlen(text);
    for (size_t lost = 1; lost <= most_taken; lost++) {
        cr_assert(open_bytes(SPIN, text, length - lost, NULL)->unterminated);
        const reader_frame last = frame_at(5);
        const double gap = mpfr_get_d(last.state + 2, MPFR_RNDN) - 9 / 13.0;
        cr_assert(gap * gap <= mpfr_get_d(last.state_noise + 2, MPFR_RNDU) *
                                   mpfr_get_d(last.state_noise + 2, MPFR_RNDU));
    }
    for (size_t kept = length - most_taken - 1; text[kept - 1] != '\n'; kept--) {
        refuse_bytes(SPIN, text, kept, NULL, "f:6: ");
    }
}

Test(readers_tables, a_cut_in_the_last_number_is_found) {
    assert_every_cut("e", 1);
    assert_every_cut("f", 1);
    assert_every_cut("g", 3);
    const char *text = "0,0.6,0,0.8\n1,0.123456,0.123456,0.123456\n2,0.123456,0.123456,0.5";
    refuse_text(SPIN, text, NULL, "give --columns whole");
    assert_last(SPIN, text, "whole", "2 | 0.123456 0.123456 0.5");
    refuse_text(SPIN, ROWS "1,0,1,", NULL, "f:3: the file is cut: field 4");
    refuse_text(SPIN, "0,0.6,0,0.8\n1,0x1p-1,0x1p-1,0x1.8", NULL, "cut in its last number");
    assert_last(SPIN, "0,0.6,0,0.8\n1,0.123456,0.123456,0.8", NULL, "1 | 0.123456 0.123456 0.8");
    assert_last(SPIN, "t,x,y,z,cpu\n0,0.6,0,0.8,0.125\n1,0,1,0,1", NULL, "1 | 0 1 0");
    refuse_text(SPIN, "t,x,y,z,H\n0,0.6,0,0.8,0.812345\n1,0,1,0,0.8", NULL, "cut in its last");
}

/* Rows enough to leave the spool's memory, down and across. */
static const char *long_table(size_t rows, bool across) {
    const char *path = scratch_path("long");
    FILE *file = fopen(path, "w");
    for (size_t i = 0; i < 4 * rows; i++) {
        const size_t row = across ? i % rows : i / 4;
        const size_t column = across ? i / rows : i % 4;
        const bool ends = across ? row + 1 == rows : column == 3;
        fprintf(file, "%zu%s%c", row + column, column == 3 ? ".0000000000000000000001" : "",
                ends ? '\n' : ' ');
    }
    fclose(file);
    return file_text(path);
}

Test(readers_tables, long_files_are_read_in_any_order) {
    const size_t rows = 30000;
    for (int across = 0; across < 2; across++) {
        const char *text = long_table(rows, across);
        cr_assert(open_text(SPIN, text, across ? "across" : NULL)->frames == rows);
        for (size_t i = 0; i < 100; i++) {
            const size_t row = i * 7919 % rows;
            assert_frame(row, text_of("%zu | %zu %zu %zu", row, row + 1, row + 2, row + 3));
        }
    }
    const char *text = long_table(rows, false);
    setenv("TMPDIR", scratch_path("missing"), 1);
    cr_assert(refuse_text(SPIN, text, NULL, "temporary file (TMPDIR") == DRG_ERR_IO);
}

Test(readers_tables, paths_and_standard_input) {
    drg_problem *problem = NULL;
    reader *r = NULL;
    drg_error error;
    cr_assert(drg_problem_load(&problem, "top", NULL, 0, NULL) == DRG_OK);
    cr_assert(reader_open(&r, scratch_path("missing"), problem, NULL, &error) == DRG_ERR_IO);
    cr_assert(reader_open(&r, scratch_directory(), problem, NULL, &error) == DRG_ERR_IO);
    cr_assert(strstr(error.message, "cannot read") != NULL);
    cr_assert(freopen(scratch_file("input", ROWS), "r", stdin) != NULL);
    cr_assert(reader_open(&r, "-", problem, &(reader_options){.bits = 500}, &error) == DRG_OK);
    cr_assert(reader_summarize(r)->frames == 2 && reader_summarize(r)->bits == 500);
    reader_close(r);
    cr_assert(reader_open(&r, scratch_path("input"), problem, &(reader_options){.bits = 100000000},
                          &error) == DRG_ERR_LIMIT);
    drg_problem_free(problem);
}
