"""One-axis twisting, H = Jx^2, from the ground state of a spin.

Writes squeezing.gif, a film of the states that QuTiP's solver finds under dephasing,
and negativity.pdf, which sets the negativity of W against j beside that of the
continuous distribution. Needs QuTiP and matplotlib.
"""

import finite_wigner as fw
import matplotlib.pyplot as plt
import numpy as np
import qutip


def film(j: int = 15, frames: int = 25) -> fw.Series[fw.Continuous]:
    """The state is squeezed, wraps around the sphere, and grows fringes."""
    jx = qutip.jmat(j, "x")
    times = np.linspace(0, 0.24, frames)
    states = qutip.mesolve(
        jx**2, qutip.spin_state(j, -j), times, c_ops=[0.2 * jx]
    ).states

    # A solver's states are good to about 1e-5. That is too little for W at large j,
    # and plenty for the continuous distribution. QuTiP's spins start at m = +j.
    su2 = fw.Oscillator("su2", j=j)
    series = su2.continuous_series(states, basis_order="descending", input_error=1e-5)
    movie = series.animate(titles=[f"$j = {j}$, $t = {t:.2f}$" for t in times], fps=8)
    movie.save("squeezing.gif", writer="pillow")
    return series


def negativities(j: int) -> tuple[float, float]:
    """Of W and of the continuous distribution, at about the time of best squeezing."""
    # The evolution is done at working precision, so W has all its digits at any j.
    state = fw.State.stationary(0).evolved(0.75 * j ** (-2 / 3), hamiltonian="Jx^2")
    su2 = fw.Oscillator("su2", j=j)
    return su2.wigner(state).negativity(), su2.continuous(state).negativity()


def figure(spins: range = range(2, 41, 2)) -> None:
    """W's negativity grows exponentially with j, and the continuous one levels off."""
    discrete, continuous = np.transpose([negativities(j) for j in spins])
    fig, ax = plt.subplots(figsize=(4.5, 3.2), layout="constrained")
    ax.semilogy(spins, discrete, "o-", label="$W$")
    ax.semilogy(spins, continuous, "s-", label="continuous")
    ax.set(xlabel="$j$", ylabel="negativity")
    ax.set_title(r"$e^{-itJ_x^2}\,|j, -j\rangle$ at $t = 0.75\,j^{-2/3}$")
    ax.legend()
    fig.savefig("negativity.pdf")


if __name__ == "__main__":
    film()
    figure()
