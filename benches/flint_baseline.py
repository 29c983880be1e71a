#!/usr/bin/env python3
"""Baseline: W(n) of the su(2) oscillator on FLINT (pip install python-flint), two threads.

usage: flint_baseline.py exact|double|general J N      (J an integer)

exact    closed-form moments, one quadrant, integer matrix products, reduced fractions
double   the same in Arb balls, with 53 good bits in every entry
general  the (a, b) recurrence on dense ball matrices, no use of structure

Prints W(n; 0, 0) and the seconds spent computing.
"""

import sys
import time
from collections.abc import Sequence
from math import lcm

from flint import acb, acb_mat, arb, arb_mat, ctx, fmpq, fmpz, fmpz_mat, fmpz_poly

binomial = fmpz.bin_uiui


def even_moments(j: int, n: int) -> list[fmpz]:
    """<n|(2q)^(2r)|n> for r = 0..2j."""
    top = 2 * j
    weight = [(k + 1) * (top - k) for k in range(top)]
    walk = [fmpz(int(k == n)) for k in range(top + 1)]
    moments = []
    for step in range(4 * j + 1):
        if step % 2 == 0:
            moments.append(walk[n])
        walk = [
            (walk[k - 1] if k else 0) + (weight[k] * walk[k + 1] if k < top else 0)
            for k in range(top + 1)
        ]
    return moments


def lagrange(nodes: Sequence[int]) -> tuple[list[list[fmpz]], list[fmpz]]:
    """Numerator coefficients and denominator of each Lagrange polynomial."""
    product = fmpz_poly([1])
    for x in nodes:
        product *= fmpz_poly([-x, 1])
    numerators = [product // fmpz_poly([-x, 1]) for x in nodes]
    return [f.coeffs() for f in numerators], [f(x) for f, x in zip(numerators, nodes)]


def folded_lagrange(j: int) -> tuple[list[list[fmpz]], list[fmpz]]:
    rows, denominators = lagrange([4 * k * k for k in range(j + 1)])
    return rows, [d * (2 if k else 1) for k, d in enumerate(denominators)]


def exact(j: int, n: int) -> list[list[fmpq]]:
    m, (rows, d), half = even_moments(j, n), folded_lagrange(j), range(j + 1)
    scale = fmpz(lcm(*range(1, 4 * j + 2)))
    z = fmpz_mat(
        [
            [
                m[a + b]
                * (scale * binomial(a + b, a) // binomial(2 * a + 2 * b, 2 * a))
                for b in half
            ]
            for a in half
        ]
    )
    inverse = fmpz_mat(rows)
    w = inverse * z * inverse.transpose()
    return [[fmpq(w[k, l], scale * d[k] * d[l]) for l in range(k + 1)] for k in half]


def double(j: int, n: int) -> list[list[arb]]:
    ctx.prec = 4 * j + 80
    m, (rows, d), half = even_moments(j, n), folded_lagrange(j), range(j + 1)
    z = arb_mat(
        [
            [
                arb(m[a + b]) * binomial(a + b, a) / binomial(2 * a + 2 * b, 2 * a)
                for b in half
            ]
            for a in half
        ]
    )
    inverse = arb_mat([[arb(c) / dk for c in row] for row, dk in zip(rows, d)])
    w = inverse * z * inverse.transpose()
    if min(x.rel_accuracy_bits() for x in w.entries()) < 53:
        sys.exit("the working precision is too low for this state")
    return w.tolist()


def general(j: int, n: int) -> list[list[arb]]:
    ctx.prec = 8 * j + 80
    dim = 2 * j + 1
    p, q = acb_mat(dim, dim), acb_mat(dim, dim)
    for k in range(dim - 1):
        b = arb((k + 1) * (2 * j - k)).sqrt() / 2
        q[k + 1, k] = q[k, k + 1] = b
        p[k + 1, k], p[k, k + 1] = acb(0, b), acb(0, -b)
    z, row = arb_mat(dim, dim), [None] * dim
    for a in range(dim):
        for b in range(dim):
            if a and b:
                row[b] = p * row[b] + q * row[b - 1]
            elif a or b:
                row[b] = p * row[b] if a else q * row[b - 1]
            else:
                row[b] = acb_mat([[int(k == n)] for k in range(dim)])
            z[a, b] = row[b][n, 0].real / binomial(a + b, a)
    rows, d = lagrange(range(-j, j + 1))
    inverse = arb_mat([[arb(c) / dk for c in r] for r, dk in zip(rows, d)])
    return [r[j:] for r in (inverse * z * inverse.transpose()).tolist()[j:]]


if __name__ == "__main__":
    ctx.threads = 2
    method = {"exact": exact, "double": double, "general": general}[sys.argv[1]]
    start = time.perf_counter()
    quadrant = method(int(sys.argv[2]), int(sys.argv[3]))
    seconds = time.perf_counter() - start
    print(arb(quadrant[0][0]).str(15, radius=False), f"{seconds:.3f}")
