"""matplotlib's layouts, rcParams and keywords, and the paper's bars and marginals."""

import finite_wigner as fw
import numpy as np
import pytest
from finite_wigner import _titles
from matplotlib import colors, pyplot, rc_context

SU2 = fw.Oscillator("su2", j=4)
SERIES = SU2.wigner_series([0, 1])


def rendered(figure):
    figure.canvas.draw()
    return np.array(figure.canvas.buffer_rgba())[..., :3].astype(int)


def assert_clear(artists):
    """The colour bar covers no panel, and the figure cuts nothing off."""
    figure, bar = artists[-1].figure, artists[-1].colorbar.ax
    figure.draw_without_rendering()
    assert not any(bar.bbox.overlaps(artist.axes.bbox) for artist in artists)
    assert bar.get_tightbbox().x1 <= figure.bbox.x1


@pytest.mark.parametrize("marginals", [False, True])
def test_tight_layout_works_on_a_new_figure(marginals):
    mesh = SERIES[0].plot(marginals=marginals)
    assert_clear([mesh])
    pyplot.tight_layout()
    assert_clear([mesh])
    meshes = SERIES.plot(marginals=marginals)
    pyplot.tight_layout()
    assert_clear(meshes)


@pytest.mark.parametrize("layout", [None, "tight", "constrained"])
def test_a_colour_bar_stays_clear_of_ones_own_axes(layout):
    figure, axes = pyplot.subplots(1, 2, layout=layout)
    meshes = SERIES.plot(axes)
    if layout is None:
        figure.tight_layout()
    assert_clear(meshes)


@pytest.mark.parametrize("shading", ["nearest", "gouraud"])
def test_shading_is_the_callers_choice_and_not_that_of_rcparams(shading):
    with rc_context({"pcolor.shading": shading}):
        assert SERIES[0].plot().get_coordinates()[0, 0].tolist() == [-4.5, -4.5]
    corner = SERIES[0].plot(shading=shading).get_coordinates()[0, 0, 0]
    assert corner == (-4 if shading == "gouraud" else -4.5)


def test_the_ends_of_the_scale_keep_its_kind_and_its_zero():
    mesh = SERIES[1].plot(scale="symlog", vmin=-0.1, vmax=0.1)
    assert mesh.get_clim() == (-0.1, 0.1) and mesh.norm(0.01) > 0.7
    for end in {"vmax": 0.05}, {"vmin": -0.05}, {"limit": 0.05, "vmax": None}:
        assert [mesh.get_clim() for mesh in SERIES.plot(**end)] == [(-0.05, 0.05)] * 2
    peak = np.abs(SERIES).max()
    assert [mesh.get_clim() for mesh in SERIES.plot(vmin=0)] == [(0, peak)] * 2
    with pytest.raises(ValueError, match="cannot run from"):
        SERIES[0].plot(vmin=1, vmax=-1)


def test_ones_own_norm_covers_all_panels():
    values = np.asarray(SERIES)
    for norm in "linear", colors.Normalize():
        ends = [mesh.get_clim() for mesh in SERIES.plot(norm=norm)]
        np.testing.assert_allclose(ends, [(values.min(), values.max())] * 2)
    with pytest.warns(fw.InputWarning, match="no effect"):
        SERIES[0].plot(norm="linear", scale="symlog")


def test_a_window_may_have_a_radius_for_each_axis():
    mesh = SERIES[1].plot(window=(1, 3))
    np.testing.assert_allclose(mesh.get_array(), SERIES[1][3:6, 1:8])
    with pytest.raises(ValueError, match="one radius or two"):
        SERIES[1].plot(window=(1, 2, 3))


def test_text_stays_text():
    kets = [fw.State.ket(np.eye(9)[n], name=rf"c$\foo$_{n}.txt") for n in (0, 1)]
    mesh = SU2.wigner_series(kets).plot()[1]
    mesh.figure.draw_without_rendering()
    assert mesh.axes.get_title().endswith(r"c\$\foo\$_1.txt")
    with rc_context({"text.usetex": True}):
        assert _titles.verbatim("θ = 1, H = Jz^2; é_%猫") == (
            r"$\theta$ = 1, H = Jz\textasciicircum{}2; é\_\%[U+732B]"
        )


def test_the_marginals_are_those_of_the_whole_grid():
    w = SU2.wigner(fw.State.coherent(1, 0.5))
    right, above = w.plot(marginals=True, window=3).axes.child_axes[:2]
    np.testing.assert_allclose(
        above.patches[0].xy[1:15:2, 1], w.marginal("q")[1:8], 1e-6
    )
    np.testing.assert_allclose(
        right.patches[0].xy[1:15:2, 0], w.marginal("p")[1:8], 1e-6
    )
    assert right.get_xlim() == above.get_ylim()


@pytest.mark.parametrize("azimuth", [0, 90, 180, 270])
def test_a_near_bar_hides_a_far_one_from_every_side(azimuth):
    # Four tall bars of four colours stand around a low one, in the middle.
    heights = np.array([[0, 10, 0], [11, 1, 12], [0, 13, 0]])
    powers = np.vander([-1, 0, 1], increasing=True)
    w = fw.solve(powers.T @ heights @ powers, p=[-1, 0, 1], q=[-1, 0, 1])
    palette = colors.ListedColormap(["k"] * 10 + ["#f00", "#0f0", "#00f", "#f0f"])
    bars = w.plot(style="bars", cmap=palette, vmin=-0.5, vmax=13.5, colorbar=False)
    bars.axes.view_init(elev=1, azim=azimuth)
    pixels = rendered(bars.figure)
    x, y = bars.axes.transAxes.transform([0.5, 0.5]).astype(int)
    nearest = {0: [0, 0, 1], 90: [1, 0, 1], 180: [0, 1, 0], 270: [1, 0, 0]}[azimuth]
    assert (pixels[-y, x] > 100).tolist() == nearest


def test_the_papers_figure_is_a_small_pdf_with_negative_bars_below(tmp_path):
    bars = fw.Oscillator(j=12).wigner(1).plot(style="bars", colorbar=False)
    red, _, blue = np.moveaxis(rendered(bars.figure), -1, 0)
    reds, blues = (
        np.nonzero(x > y + 25)[0].mean() for x, y in [(red, blue), (blue, red)]
    )
    assert reds < blues
    bars.figure.savefig(tmp_path / "w.pdf")
    pdf = (tmp_path / "w.pdf").read_bytes()
    assert len(pdf) < 100_000 and b"/Subtype /Image" not in pdf


def test_bars_need_their_axes_and_no_marginals():
    with pytest.raises(ValueError, match="projection='3d'"):
        SERIES[0].plot(pyplot.gca(), style="bars")
    with pytest.raises(ValueError, match="only in the density style"):
        SERIES[0].plot(style="bars", marginals=True)


def test_a_lattice_is_labelled_with_its_digits():
    ax = fw.wootters(np.eye(6)[0], qudits=[2, 3]).plot().axes
    digits = ["00", "01", "02", "10", "11", "12"]
    assert [label.get_text() for label in ax.get_yticklabels()] == digits
