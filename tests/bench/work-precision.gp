# Draws work-precision.csv into work-precision.svg, both in the current directory.
set terminal svg size 900, 400 font "sans,12" background "white"
set output "work-precision.svg"
set datafile separator ","
set logscale xy
set format y "10^{%T}"
set yrange [1e-15:1e-4]
set xlabel "milliseconds"
set ylabel "final error"
set key bottom left Left reverse
set grid
set multiplot layout 1, 2
do for [problem in "top chain"] {
    set title problem eq "top" ? "top, t = 1000" : "chain, d = 64, t = 10"
    plot for [method in "rk8pd rk8pd-adaptive coll-8 coll-16 coll-24 coll-32"] "work-precision.csv" \
        using (strcol(1) eq problem && strcol(2) eq method ? 1000 * $3 : NaN):4 \
        with points pointsize 0.6 title method
}
unset multiplot
