"""One-axis twisting, H = Jz^2, of the coherent state along Jx (Kitagawa and Ueda).

Writes twisting.pdf, with the squeezing parameter and the state on the globe, and
twisting.gif, a film of the states that QuTiP's solver finds under dephasing. Needs QuTiP
and matplotlib.
"""

import finite_wigner as fw
import matplotlib.pyplot as plt
import numpy as np
import qutip

ALONG_X = fw.State.spin_coherent("pi/2", 0)


def squeezing(su2: fw.Oscillator, time: float) -> float:
    """Wineland's parameter: the least variance across the mean spin, times 2j/<Jx>^2."""
    state = ALONG_X.evolved(time, "Jz^2")
    formulas = "Jx", "Jy^2", "Jz^2", "(Jy*Jz + Jz*Jy)/2"
    x, yy, zz, yz = (su2.expectation(state, formula) for formula in formulas)
    return float(np.linalg.eigvalsh([[yy, yz], [yz, zz]])[0] * (su2.dim - 1) / x**2)


def figure(j: int = 20) -> None:
    """The state is squeezed, wraps around the sphere, and ends as a cat."""
    su2, times = fw.Oscillator("su2", j=j), np.linspace(0, 1.5 * j ** (-2 / 3), 41)
    parameters = [squeezing(su2, time) for time in times]
    best = round(times[np.argmin(parameters)], 3)

    fig = plt.figure(figsize=(9, 5.6), layout="constrained")
    above, below = fig.subfigures(2, 1, height_ratios=[2, 3])
    ax = above.add_subplot(xlabel="$t$", ylabel=r"$\xi^2$ in dB")
    ax.plot(times, 10 * np.log10(parameters))
    ax.axvline(best, color="grey", linestyle=":")
    states = ALONG_X.evolution([best, "pi/8", "pi/2"], "Jz^2")
    su2.series(states, "sphere").plot(below.subplots(1, 3), look=("2*pi/5", "pi/4"))
    fig.savefig("twisting.pdf")


def film(j: int = 15, frames: int = 25) -> None:
    """Dephasing washes the fringes out. A solver's states are plenty for the sphere."""
    jz, times = qutip.jmat(j, "z"), np.linspace(0, 0.4, frames)
    start = qutip.spin_coherent(j, np.pi / 2, 0)
    states = qutip.mesolve(jz**2, start, times, c_ops=[0.2 * jz]).states

    # QuTiP's spins start at m = +j.
    su2 = fw.Oscillator("su2", j=j)
    series = su2.series(states, "sphere", basis_order="descending", input_error=1e-5)
    movie = series.animate(titles=[f"$t = {t:.2f}$" for t in times], fps=8)
    movie.save("twisting.gif", writer="pillow")


if __name__ == "__main__":
    figure()
    film()
