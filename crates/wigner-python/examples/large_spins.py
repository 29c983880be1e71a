"""The paper's comparison of su(2) with the canonical oscillator, up to j = 10,000.

Writes large-spins.png, in a minute or two. Needs matplotlib.
"""

import finite_wigner as fw
import matplotlib.pyplot as plt
import numpy as np

LEVELS = range(4)
SPINS = (4, 10, 30, 100, 300, 1000, 3000, 10_000)


def figures(j: int) -> np.ndarray:
    """For each level, the centre of W as a density, and the negativity."""
    series = fw.Oscillator("su2", j=j).wigner_series(LEVELS, quick=True, window=0.5)
    # In the canonical oscillator's units, p/sqrt(j) and q/sqrt(j), a cell has the area 1/j.
    return np.array([(j * w[0, 0], w.negativity()) for w in series])


def main(spins: tuple[int, ...] = SPINS) -> None:
    fig, (low, high, right) = plt.subplots(
        1, 3, figsize=(10.5, 3.6), layout="constrained"
    )
    high.set_yscale("symlog", linthresh=10)
    # The sign of the oscillation at the centre goes with the parity of j.
    for shift, style in (0, "o-"), (1, "x--"):
        js = [j - shift for j in spins]
        centres, negativities = np.transpose([figures(j) for j in js], (2, 1, 0))
        for n in LEVELS:
            label = f"$n = {n}$, {'odd' if shift else 'even'} $j$"
            ax = low if n < 2 else high
            ax.plot(js, np.pi * centres[n], style, color=f"C{n}", label=label)
            # The negativity of the ground state is below its error from j = 16 on.
            if n > 0:
                right.plot(js, negativities[n], style, color=f"C{n}")
    cavity = fw.Oscillator("truncated", dim=len(LEVELS))
    for n in LEVELS:
        (low if n < 2 else high).axhline((-1) ** n, color=f"C{n}", linestyle=":")
        if n > 0:
            canonical = cavity.canonical(n, points=801).negativity()
            right.axhline(canonical, color=f"C{n}", linestyle=":")
    for ax in low, high:
        ax.set(xscale="log", xlabel="$j$", ylabel=r"$\pi\, j\, W(n;\, 0, 0)$")
        ax.legend(
            fontsize="small", ncols=2, loc="lower center", bbox_to_anchor=(0.5, 1)
        )
    right.set(xscale="log", yscale="log", xlabel="$j$", ylabel="negativity")
    fig.suptitle(
        "W of su(2) as j grows. Dotted lines are the canonical oscillator's values."
    )
    fig.savefig("large-spins.png", dpi=120)


if __name__ == "__main__":
    main()
