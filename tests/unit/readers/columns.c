#include "tests/unit/readers/reading.h"

#define LAST "0.5 | 0.25 -0.5 0.75"
#define ROWS "0,0.6,0,0.8\n0.5,0.25,-0.5,0.75\n"

Test(readers_columns, names_decide_in_any_case_and_order) {
    static const char *const headers[] = {"s.z,t,s.x,s.y",
                                          "SZ,Time,SX,SY",
                                          "z,t (s),x,y",
                                          "\"m_z\",\"time [ps]\",\"m_x\",\"m_y\"",
                                          "s3,t/ns,s1,s2",
                                          "y[2],t,y[0],y[1]",
                                          "# sz t sx sy",
                                          "# Columns: 1:z 2:t 3:x 4:y",
                                          "z(t),t,x(t),y(t),,",
                                          "z,t,x,y\n-,s,-,-",
                                          "# four words of title\nz,t,x,y\n# some more such words"};
    for (size_t i = 0; i < sizeof headers / sizeof *headers; i++) {
        const char *text = text_of("%s\n0.8,0,0.6,0\n0.75,0.5,0.25,-0.5\n", headers[i]);
        assert_last(SPIN, text, NULL, LAST);
        cr_assert(!has_note("No name"), "%s", headers[i]);
    }
}

Test(readers_columns, indices_and_variables_are_matched) {
    static const char *const headers[] = {
        "s[1].x,s[2].x,s[1].y,s[2].y,s[1].z,s[2].z", "sx1,sx2,sy1,sy2,sz1,sz2", "x0,x1,y0,y1,z0,z1",
        "s[1,1],s[2,1],s[1,2],s[2,2],s[1,3],s[2,3]", "u1,u4,u2,u5,u3,u6"};
    for (size_t i = 0; i < sizeof headers / sizeof *headers; i++) {
        assert_last(PAIR, text_of("t,%s\n0,1,4,2,5,3,6\n", headers[i]), NULL, "0 | 1 2 3 4 5 6");
    }
    assert_last(PLANE, "p1,p2,q1,q2,t\n7,8,5,6,0\n", NULL, "0 | 5 6 7 8");
    assert_last(PLANE, "t,x,vx,y,vy\n0,5,7,6,8\n", NULL, "0 | 5 6 7 8");
    assert_last(PLANE, "t,a,px,b,py\n0,5,7,6,8\n", NULL, "0 | 5 6 7 8");
    cr_assert(has_note("columns 2 (a), 4 (b), 3 (px), 5 (py)"));
    const char *square = "state s[2, 2] on sphere\nenergy = s[1, 1].z\nflow spin\n"
                         "start s[i, j] = [0, 0, 1]\n";
    assert_last(square,
                "x_1_0 x_0_1 x_0_0 x_1_1 y_0_0 y_0_1 y_1_0 y_1_1 z_0_0 z_0_1 z_1_0 z_1_1\n"
                "3 2 1 4 0 0 0 0 0 0 0 0\n",
                NULL, "1 0 0 2 0 0 3 0 0 4 0 0");
    assert_last("state s[1] on sphere\nenergy = s[1].z\nflow spin\nstart s[j] = [0, 0, 1]\n",
                "mz,my,mx,t\n3,2,1,0\n", NULL, "0 | 1 2 3");
    const char *cased = "state h, H on real\nenergy = h*H\nflow canonical(h, H)\n"
                        "start h = 2\nstart H = 3\n";
    assert_last(cased, "# format: drg\nt,h,H,H\n0,2,3,6\n", NULL, "0 | 2 3 | 6");
}

Test(readers_columns, other_columns_are_used_or_noted) {
    assert_last(SPIN,
                "step,t,h,x,y,z,Energy,cpu\n0,0,1,0.6,0,0.8,5,1\n7,0.5,1,0.25,-0.5,0.75,6,2\n",
                NULL, LAST " | 6");
    cr_assert(frame_at(1).step == 7 && has_note("Not used: columns 3 (h), 8 (cpu)."));
    assert_last(SPIN, "t,x,y,z,h\n0,0.6,0,0.8,0.8\n", NULL, "0 | 0.6 0 0.8 | 0.8");
    assert_last(SPIN, "t x y z\n\"1\" 0 0.6 0 0.8\n\"2\" 0.5 0.25 -0.5 0.75\n", NULL, LAST);
    assert_last(SPIN, "iter,x,y,z\n0,0.6,0,0.8\n5,0,1,0\n", NULL, "0 1 0");
    assert_last(SPIN, "t,x,y,z,a,b,c,d,f,g,j\n0,0,1,0,1,1,1,1,1,1,1\n", NULL, "0 | 0 1 0");
    cr_assert(has_note("10 (g) and more"));
    cr_assert(!open_text(SPIN, "0 0 0.6 0 0.8\n0.5 1 0 1 0\n", "step=1,t=2")->has_step);
}

Test(readers_columns, a_header_with_a_name_too_few_is_not_shifted) {
    assert_last(SPIN, "t,x,y,z\n0,0.6,0,0.8,\n0.5,0.25,-0.5,0.75,\n", NULL, LAST);
    assert_last(SPIN, "z,y,x,t\n0.8,0,0.6,0,\n0.75,-0.5,0.25,0.5,\n", NULL, LAST);
    assert_last(SPIN, "t x y z\n0 0.6 0 0.8 7\n0.5 0.25 -0.5 0.75 7\n", NULL, LAST);
    cr_assert(has_note("the last column is taken to have none"));
    assert_last(SPIN, "t x y z\n0 0.6 0 0.8 7\n1 0 1 0 7\n2 1 0 0 7\n", NULL, "2 | 1 0 0");
    assert_last(SPIN, "t x y z\n1 0 0.6 0 0.8\n2 1 0 1 0\n3 2 1 0 0\n4 1 0 1 0\n", NULL,
                "1 | 0 1 0");
    cr_assert(has_note("the first column is taken to have none"));
}

Test(readers_columns, a_start_that_counts_is_no_header) {
    cr_assert(open_text(PLANE, "0,1,2,3,4\n1,5,6,7,8\n", NULL)->frames == 2);
    cr_assert(open_text(PLANE, "0,1,2,3,4\n0,1,2,3,4\n1,5,6,7,8\n", NULL)->frames == 2);
}

Test(readers_columns, numbers_decide_without_names) {
    assert_last(SPIN, "0.6,0,0.8\n0,1,0\n", NULL, "0 1 0");
    assert_last(SPIN, "0,0.6,0,0.8,0.8\n0.5,0.25,-0.5,0.75,0.7\n", NULL, LAST " | 0.7");
    cr_assert(has_note("read as the energy"));
    assert_last(SPIN, "0,0,0.6,0,0.8\n1,0.5,0.25,-0.5,0.75\n", NULL, LAST);
    assert_last(SPIN, "0,0,0.6,0,0.8\n0.5,9,0.25,-0.5,0.75\n", NULL, LAST);
    cr_assert(frame_at(1).step == 9);
    assert_last(SPIN, "0,0.0,0.6,0,0.8\n10,1.0,0,1,0\n", NULL, "1 | 0 1 0");
    assert_last(SPIN, "0,0,0.6,0,0.8\n1,1,0,1,0\n", NULL, "1 | 0 1 0");
    assert_last(SPIN, "0,0,1,0,0\n1,0.25,0,1,0\n2,0.5,0.25,-0.5,0.75\n", NULL, LAST);
    assert_last(SPIN, "0.6,0,0.8,0\n0,1,0,0.25\n0.25,-0.5,0.75,0.5\n", NULL, LAST);
    assert_last(SPIN, "0,0.6,0,0.8\n1,0,1,0\n0,1,0,0\n", NULL, "0 | 1 0 0");
    cr_assert(open_text(SPIN, "0,1,2,3\n" ROWS, NULL)->frames == 2 && has_note("Line 1 numbers"));
    assert_last(SPIN, ",0,1,2,3\n0,0,0.6,0,0.8\n1,0.5,0.25,-0.5,0.75\n", NULL, LAST);
}

Test(readers_columns, time_may_run_across) {
    assert_last(SPIN, "0,0.5\n0.6,0.25\n0,-0.5\n0.8,0.75\n", NULL, LAST);
    cr_assert(has_note("across"));
    assert_last(SPIN, "z,0.8,0.75,\nt,0,0.5,\nx,0.6,0.25,\ny,0,-0.5,\n", NULL, LAST);
    assert_last(SPIN, "z,0.8,0,,\nt,0,1,2,\nx,0.6,1,0,\ny,0,0,1,\n", NULL, "2 | 0 1 nan");
    assert_last(SPIN, "0 1 2 3\n0.6 0 1 0\n0 1 0 0\n0.8 0 0 1\n", NULL, "3 | 0 0 1");
    const char *square = "1 2 3 4\n2 0 1 5\n3 1 0 6\n4 7 8 9\n";
    refuse_text(SPIN, square, NULL, "f:1: time could run down the rows or across");
    assert_last(SPIN, square, "down", "4 | 7 8 9");
    assert_last(SPIN, square, "across", "4 | 5 6 9");
    refuse_text(SPIN, ROWS, "across", "number only 2");
}

Test(readers_columns, doubt_is_refused_with_the_option_that_settles_it) {
    const char *wide = "0,9,1,0,0,7\n0.5,8,0.25,-0.5,0.75,6\n";
    refuse_text(SPIN, wide, NULL, "f:1: cannot tell which of 6 columns");
    assert_last(SPIN, wide, "t=1,state=3-5", LAST);
    assert_last(SPIN, wide, "1, 3, 4-5, energy=6", LAST " | 6");
    assert_last(SPIN, wide, "state=5,4,3,t=none", "0.75 -0.5 0.25");
    refuse_text(SPIN, "0,0,0.6,0,0.8\n10,1,0,1,0\n", NULL, "column 1 or 2; choose one");
    refuse_text(SPIN, "t,T,x,y,z\n0,1,0.6,0,0.8\n", NULL, "two columns are named as the time");
    assert_last(SPIN, "t,T,x,y,z\n0,1,0.6,0,0.8\n", "t=T", "1 | 0.6 0 0.8");
    refuse_text(SPIN, "t,x,y,z,X\n0,0.6,0,0.8,1\n", NULL, "two columns are called");
    refuse_text(PAIR, ROWS, NULL,
                "the state has 6 coordinates, but the columns for them number only 4");
    assert_last(SPIN, "when,a,b,c\n" ROWS, "WHEN,c,b,a", "0.5 | 0.75 -0.5 0.25");
    assert_last(SPIN, "0,3,0,4\n", "length=5", "0 | 0.6 0 0.8");
    cr_assert(has_note("divided by 5"));
}

Test(readers_columns, mistakes_in_the_option_are_named) {
    static const char *const cases[][2] = {{"stat=2-4", "did you mean 'state'"},
                                           {"t=", "lacks its value"},
                                           {"t=1,2", "'2' belongs to no key"},
                                           {"wrap=0", "whole number"},
                                           {"across,down", "not both"},
                                           {"1,state=2-4", "given twice"},
                                           {"length=-1", "positive"},
                                           {"t=9", "column 9, but there are 5"},
                                           {"t=tme", "did you mean 'time'"},
                                           {"t=a", "2 columns are called 'a'"},
                                           {"t=2,state=2-4", "column 2 twice"},
                                           {"state=2-3", "2 columns for 3"},
                                           {"state=4-2", "'4-2' names no column"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        refuse_text(SPIN, "time,a,a,b,c\n0,0.6,0,0.8,1\n", cases[i][0], cases[i][1]);
    }
}
