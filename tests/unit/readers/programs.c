/* The tables and dumps of UppASD, LAMMPS, mumax3 and OOMMF. */
#include <string.h>

#include "tests/unit/readers/reading.h"

#define UPPASD "# File type: M\n  # iter ens iatom |Mom| M_x M_y M_z\n"
#define FRAME_0 "0 1 1 2.2 0.6 0 0.8\n0 1 2 2.2 0.6 0 0.8\n"
#define FRAME_20 "20 1 1 2.2 1 0 0\n20 1 2 2.2 0 1 0\n"

Test(readers_uppasd, atoms_make_frames) {
    const reader_summary *summary = open_text(PAIR, UPPASD FRAME_0 FRAME_20, NULL);
    cr_assert(strcmp(summary->format, "uppasd") == 0 && summary->frames == 2);
    assert_frame(1, "1 0 0 0 1 0");
    cr_assert(frame_at(1).step == 20 && frame_at(1).line == 5 && has_note("'|Mom|' (first 2.2)"));
    assert_last(PAIR, "#Time [s ens iatom |Mom| M_x M_y M_z\n" FRAME_0 FRAME_20, NULL,
                "20 | 1 0 0 0 1 0");
}

Test(readers_uppasd, one_of_several_ensembles_must_be_chosen) {
    const char *text = UPPASD FRAME_0 "0 2 1 2.2 0.6 0 0.8\n0 2 2 2.2 0.6 0 0.8\n" FRAME_20
                                      "20 2 1 2.2 0 0 1\n20 2 2 2.2 0 0 -1\n";
    refuse_text(PAIR, text, NULL, "2 ensembles; choose one, as in --columns ensemble=1");
    assert_last(PAIR, text, "ensemble=1", "1 0 0 0 1 0");
    assert_last(PAIR, text, "ensemble=2", "0 0 1 0 0 -1");
    refuse_text(PAIR, text, "ensemble=3", "2 ensembles");
    refuse_text(PAIR, UPPASD FRAME_0 "0 2 1 2.2 0.6 0 0.8\n", "ensemble=2", "3 of 4 rows");
}

Test(readers_uppasd, damage_is_refused_at_its_line) {
    refuse_text(SPIN, UPPASD FRAME_0, NULL, "f:3: the first frame has 2 spins");
    refuse_text(PAIR, UPPASD FRAME_0 "20 1 1 2.2 1 0 0\n", NULL, "f:5: the file is cut");
    refuse_text(PAIR, UPPASD FRAME_0 "20 1 2 2.2 1 0 0\n", NULL, "f:5: this row is out of place");
    refuse_text(PAIR, UPPASD FRAME_0 "20 1 1 2.2 1 0 0\n40 1 2 2.2 1 0 0\n", NULL, "f:6: this row");
}

Test(readers_sites, any_table_may_have_a_row_for_each_spin) {
    const char *last = "0.5 | 1 0 0 0 1 0";
    assert_last(PAIR, "0 0 0.6 0 0.8\n0 1 0.6 0 0.8\n0.5 0 1 0 0\n0.5 1 0 1 0\n", NULL, last);
    assert_last(PAIR, "0 0.6 0 0.8\n0 0.6 0 0.8\n0.5 1 0 0\n0.5 0 1 0\n", NULL, last);
    const char *text = ",t,j,x,y,z,E\n0,0,1,0.6,0,0.8,1\n1,0,2,0.6,0,0.8,1\n2,0.5,1,1,0,0,1\n"
                       "3,0.5,2,0,1,0,1\n";
    assert_last(PAIR, text, "site=j", last);
    assert_last(SPIN, "t,site,x,y,z\n0,1,0.6,0,0.8\n1,2,0,1,0\n", "site=none", "1 | 0 1 0");
}

static const char *dump(int step, const char *columns, const char *atoms) {
    return text_of("ITEM: TIMESTEP\n%d\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp pp pp\n"
                   "0 1\n0 1\n0 1\nITEM: ATOMS %s\n%s",
                   step, columns, atoms);
}

#define NAMED "id x y z spx spy spz sp"
#define ATOMS "7 5 5 5 0 1 0 2.2\n3 4 4 4 0.6 0 0.8 2.2\n"

Test(readers_lammps, atoms_are_sorted_by_id) {
    const char *text = text_of("%s\n%s", dump(0, NAMED, ATOMS),
                               dump(10, NAMED, "3 4 4 4 1 0 0 2.2\n7 5 5 5 0 0 1 2.2\n"));
    cr_assert_str_eq(open_text(PAIR, text, NULL)->format, "lammps");
    assert_frame(0, "0.6 0 0.8 0 1 0");
    assert_frame(1, "1 0 0 0 0 1");
    cr_assert(frame_at(1).step == 10 && has_note("magnitude in column 'sp'"));
    text = text_of("# run\nITEM: UNITS\nmetal\nITEM: TIME\n0.25\n%s",
                   dump(0, "spx spy spz", "0 1 0\n1 0 0\n"));
    assert_last(PAIR, text, NULL, "0.25 | 0 1 0 1 0 0");
    cr_assert(has_note("no id"));
}

Test(readers_lammps, columns_of_a_compute_are_found_by_the_start_or_asked_for) {
    const char *columns = "id x y z c_s[1] c_s[2] c_s[3] c_s[4]";
    assert_last(PAIR, dump(0, columns, "1 4 4 4 2.2 0.6 0 0.8\n2 5 5 5 2.2 0 1 0\n"), NULL,
                "0.6 0 0.8 0 1 0");
    const char *text = dump(0, columns, "1 4 4 4 2.2 1 0 0\n2 5 5 5 2.2 0 1 0\n");
    refuse_text(PAIR, text, NULL, "f:10: cannot tell which columns are the direction");
    assert_last(PAIR, text, "state=c_s[2],c_s[3],c_s[4]", "1 0 0 0 1 0");
    assert_last(PAIR, text, "state=6-8", "1 0 0 0 1 0");
}

Test(readers_lammps, damage_is_refused_at_its_line) {
    const char *good = dump(0, NAMED, ATOMS);
    const char *const tails[][2] = {
        {dump(1, "id x y z", "3 1 1 1\n7 1 1 1\n"), "f:20: frame 2 has other columns"},
        {dump(1, NAMED, "3 4 4 4 1 0 0 2.2\n"), "f:21: frame 2 is cut"},
        {dump(1, NAMED, "3 4 4 4 1 0\n"), "f:21: this atom has 6 fields for 8"},
        {dump(1, NAMED, "x 4 4 4 1 0 0 2.2\n"), "f:21: this atom's id"},
        {dump(1, NAMED, "3 4 4 4 1 0 0 2.2\n8 4 4 4 1 0 0 2.2\n"),
         "f:22: this row is out of place"},
        {"9 4 4 4 1 0 0 2.2\n", "f:12: expected 'ITEM:'"},
        {"ITEM: TIMESTEP\n", "frame 2 is cut"},
        {"ITEM: TIMESTEP\n1\n", "frame 2 is cut"},
        {text_of("ITEM: TIMESTEP\n1\n%s", dump(2, NAMED, ATOMS)), "f:14: frame 2 is cut"},
        {"ITEM: TIMESTEP\nten\n", "f:13: 'ten' is not a number"},
        {"ITEM: ATOMS " NAMED "\n", "no TIMESTEP"}};
    for (size_t i = 0; i < sizeof tails / sizeof *tails; i++) {
        refuse_text(PAIR, text_of("%s%s", good, tails[i][0]), NULL, tails[i][1]);
    }
    refuse_text(SPIN, good, NULL, "f:9: the frame has 2 atoms");
    refuse_text(PAIR, dump(0, "id spx spy spz", "2 0.6000 0.0000 0.8000\n1 0.6000 0.0000 0.8"),
                NULL, "f:11: the file seems cut in its last number");
}

Test(readers_micromagnetics, mumax3_table) {
    const char *text = "# t (s)\tmx ()\tmy ()\tmz ()\tE_total (J)\tdt (s)\n"
                       "0\t0.6\t0\t0.8\t-3e-17\t1e-15\n1e-12\t0\t1\t0\t-4e-17\t1e-13\n";
    cr_assert_str_eq(open_text(SPIN, text, NULL)->format, "mumax3");
    assert_frame(1, "1e-12 | 0 1 0");
    cr_assert(has_note("mean over all cells"));
    assert_last(SPIN, text, "energy=E_total", "1e-12 | 0 1 0 | -4e-17");
}

#define ODT                                                                                        \
    "# ODT 1.0\n# Table Start\n"                                                                   \
    "# Columns: {Oxs_Evolve::Total energy} Oxs_Driver::Iteration {Oxs_Driver::Stage iteration} "   \
    "Oxs_Driver::mx Oxs_Driver::my Oxs_Driver::mz {Oxs_Driver::Last time step} "                   \
    "{Oxs_Driver::Simulation time}\n# Units: J {} {} {} {} {} s s\n"                               \
    "  -1e-22 6 6 0.6 0 0.8 1e-13 5e-13\n  -2e-22 8 1 0 1 0 1e-13 1e-12\n"

Test(readers_micromagnetics, oommf_data_table) {
    cr_assert_str_eq(open_text(SPIN, ODT "# Table End\n", NULL)->format, "odt");
    assert_frame(1, "1e-12 | 0 1 0");
    cr_assert(frame_at(1).step == 8);
    cr_assert(open_text(SPIN, ODT "# Table End\n" ODT "# Table End\n", NULL)->frames == 4);
    refuse_text(SPIN, ODT, NULL, "f:6: the file is cut: no '# Table End'");
    cr_assert(open_text(SPIN, ODT, "whole")->frames == 2);
}
