"""The twin of chain_midpoint.py, with a mistake in its field that `drg audit` finds."""

from chain_midpoint import Vector, main, moved


def exchange_field(spins: list[Vector], i: int) -> Vector:
    """dH/ds_i, as if H were the sum over all sites i and both their neighbours j of s_i . s_j."""
    field = (0.0, 0.0, 0.0)
    for j in (i - 1, (i + 1) % len(spins)):
        field = moved(field, 2, spins[j])
    return field


if __name__ == "__main__":
    main(exchange_field)
