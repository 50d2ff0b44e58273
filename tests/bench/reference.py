"""Times `drg reference` beside mpmath.odefun, in CPU seconds of one run.

usage: reference.py DRG
Exits 1 if a target is missed, or the two programs disagree.
"""

import resource
import subprocess
import sys
import time

import mpmath

REPEATS = 2
# The problem, the last time, the digits, and the target as a divisor of mpmath's time M.
ROWS = [
    ("top", 10, 100, 50),
    ("top", 10, 300, 4),
    ("chain", 10, 100, 3),
    ("top", 1000, 30, 2),
]
# Four times the span takes four times the steps, each with a few more bits.
MOST_RATIO = 5.0


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def reference(drg: str, problem: str, until: int, digits: int, repeats: int) -> tuple[float, str]:
    """The least CPU time of the whole process, and its last row."""
    command = [drg, "reference", problem, "--until", str(until), "--digits", str(digits)]
    times = []
    for _ in range(repeats):
        before = children_seconds()
        run = subprocess.run(command, capture_output=True, text=True, check=True)
        times.append(children_seconds() - before)
    return min(times), run.stdout.splitlines()[-1]


def top_field(_t: mpmath.mpf, s: list[mpmath.mpf]) -> list[mpmath.mpf]:
    x, y, z = s
    gx, gy, gz = x + x * x, (y + y * y) / 2, (z + z * z) / 4
    return [y * gz - z * gy, z * gx - x * gz, x * gy - y * gx]


def odefun_top(until: int, digits: int) -> tuple[float, list[mpmath.mpf]]:
    mpmath.mp.dps = digits
    before = time.process_time()
    third = 1 / mpmath.sqrt(3)
    state = mpmath.odefun(top_field, 0, [-third, -third, third])(until)
    return time.process_time() - before, state


def report(work: str, measured: str, target: str, met: bool) -> bool:
    print(f"{work:<36}{measured:<24}{target:<12}{'met' if met else 'MISSED'}", flush=True)
    return met


def main(drg: str) -> int:
    m, state = odefun_top(10, 100)
    print(f"M = {m:.2f} s: mpmath.odefun ({mpmath.libmp.BACKEND}) on top, t = 10, 100 digits")
    ours = reference(drg, "top", 10, 100, 1)[1].split(",")[1:4]
    gap = max(abs(mpmath.mpf(text) - value) for text, value in zip(ours, state))
    results = [report("difference from mpmath", mpmath.nstr(gap, 2), "1e-98", gap <= 1e-98)]
    seconds = 0.0
    for problem, until, digits, divisor in ROWS:
        seconds = reference(drg, problem, until, digits, REPEATS)[0]
        work = f"{problem}, t = {until}, {digits} digits"
        measured = f"{seconds:.3f} s = M/{m / seconds:.1f}"
        results.append(report(work, measured, f"M/{divisor}", seconds <= m / divisor))
    ratio = reference(drg, "top", 4000, 30, 1)[0] / seconds
    work = "top, t = 4000 against t = 1000"
    results.append(report(work, f"{ratio:.1f} times", f"{MOST_RATIO:g}", ratio <= MOST_RATIO))
    seconds = reference(drg, "top", 1, 1000, 1)[0]
    print(f"{'top, t = 1, 1000 digits':<36}{seconds:.1f} s")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
