"""The implicit midpoint rule for the built-in problem `chain`, as a user might write it.

usage: chain_midpoint.py STEP STEPS X1,Y1,Z1,X2,...
"""

import sys
from collections.abc import Callable

Vector = tuple[float, float, float]
Field = Callable[[list[Vector], int], Vector]


def exchange_field(spins: list[Vector], i: int) -> Vector:
    """dH/ds_i for H = sum of s_i . s_(i-1), on a ring."""
    left, right = spins[i - 1], spins[(i + 1) % len(spins)]
    return left[0] + right[0], left[1] + right[1], left[2] + right[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def moved(a: Vector, time: float, rate: Vector) -> Vector:
    return a[0] + time * rate[0], a[1] + time * rate[1], a[2] + time * rate[2]


def step(spins: list[Vector], h: float, field: Field) -> list[Vector]:
    """Solves m = s + (h/2) m x field(m) by iteration, and goes on from m to the end of the step."""
    middle = spins
    for _ in range(50):
        rates = [cross(m, field(middle, i)) for i, m in enumerate(middle)]
        previous, middle = middle, [moved(s, h / 2, r) for s, r in zip(spins, rates)]
        if middle == previous:
            break
    return [moved(s, h, r) for s, r in zip(spins, rates)]


def main(field: Field) -> None:
    h, steps = float(sys.argv[1]), int(sys.argv[2])
    start = [float(number) for number in sys.argv[3].split(",")]
    spins = list(zip(start[0::3], start[1::3], start[2::3]))
    for n in range(steps + 1):
        print(n * h, *(x for spin in spins for x in spin))
        spins = step(spins, h, field)


if __name__ == "__main__":
    main(exchange_field)
