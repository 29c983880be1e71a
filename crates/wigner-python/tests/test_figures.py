"""Figures, by what matplotlib was told to draw."""

import finite_wigner as fw
import numpy as np
import pytest
from finite_wigner import _remarks
from matplotlib import pyplot
from PIL import Image

SU2 = fw.Oscillator("su2", j=4)


def edges(mesh):
    corners = mesh.get_coordinates()
    return corners[0, :, 0].tolist(), corners[:, 0, 1].tolist()


def test_q_runs_across_and_p_up_with_true_cell_edges():
    w = fw.solve([[1, 2, 3], [4, 5, 6]], p=[10, 20], q=[0, 1, 4])
    _, ax = pyplot.subplots()
    mesh = w.plot(ax=ax, cmap="PuOr")
    assert edges(mesh) == ([-0.5, 0.5, 2.5, 5.5], [5, 15, 25])
    np.testing.assert_allclose(mesh.get_array(), w.values)
    assert (mesh.axes, ax.get_xlabel(), ax.get_ylabel()) == (ax, "$q$", "$p$")
    assert mesh.cmap.name == "PuOr"


@pytest.mark.parametrize("scale", ["linear", "symlog"])
def test_zero_is_the_middle_and_red_is_positive(scale):
    w = SU2.wigner(1)
    mesh = w.plot(scale=scale)
    assert mesh.norm(0) == pytest.approx(0.5) and mesh.norm.vmax == np.abs(w).max()
    red, _, blue, _ = mesh.to_rgba(np.abs(w).max())
    assert red > blue


def test_a_window_a_limit_and_a_title():
    mesh = SU2.wigner(1, smooth=2).plot(window=1, limit=0.5)
    assert edges(mesh)[0] == [-1.5, -0.5, 0.5, 1.5]
    assert mesh.get_clim() == (-0.5, 0.5)
    assert mesh.axes.get_title() == "su2, j = 4; n = 1\nsmoothed, 2 passes"
    with pytest.raises(ValueError, match="window"):
        fw.Oscillator(j=0.5).wigner(0).plot(window=0.1)


def test_a_long_title_breaks_between_fields():
    state = fw.State.coherent(0.1 + 0.2, np.pi).evolved(0.06, "Jx^2")
    lines = SU2.wigner(state).plot().axes.get_title().splitlines()
    assert lines == [
        "su2, j = 4; coherent, θ = 0.3, φ = 3.14159,",
        "H = Jx^2, t = 0.06",
    ]


@pytest.mark.parametrize("power", [600, -600])
@pytest.mark.parametrize("scale", ["linear", "symlog"])
def test_values_past_the_range_of_a_double(power, scale, tmp_path):
    w = fw.solve([[f"2e{power}", f"-3e{power}"]], p=[0], q=[0, 1], exact=True)
    mesh = w.plot(scale=scale)
    np.testing.assert_allclose(mesh.get_array(), [[5, -3]])
    assert mesh.colorbar.ax.get_ylabel() == f"$W$ / $10^{{{power}}}$"
    mesh.figure.savefig(tmp_path / "w.pdf")


def test_the_parts_of_a_complex_function_are_named():
    w = SU2.wigner(fw.State.cross(1, 0))
    for result, part, name in (w, w.real, "Re $W$"), (w.imag, w.imag, "Im $W$"):
        mesh = result.plot()
        np.testing.assert_allclose(mesh.get_array(), part.values)
        assert mesh.colorbar.ax.get_ylabel() == name


def test_panels_share_a_scale_unless_told_not_to():
    series = SU2.wigner_series([0, 4])
    peaks = np.abs(series).max(axis=(1, 2))
    assert [mesh.norm.vmax for mesh in series.plot()] == [peaks.max()] * 2
    _, axes = pyplot.subplots(2, 1, squeeze=False)
    meshes = series.plot(axes, shared=False)
    assert [mesh.norm.vmax for mesh in meshes] == peaks.tolist()
    assert [ax.get_title() for ax in axes.flat] == ["n = 0", "n = 4"]


def test_a_film_has_a_frame_for_each_state(tmp_path):
    state = fw.State.coherent(1)
    film = SU2.wigner_series(state.evolution(range(3))).animate(fps=5)
    film.save(tmp_path / "film.gif", writer="pillow")
    with Image.open(tmp_path / "film.gif") as gif:
        assert (gif.n_frames, gif.info["duration"]) == (3, 200)
    assert film._repr_html_().count("data:image/png") == 3


def test_only_an_oscillating_picture_earns_advice(caplog):
    _remarks._note.cache_clear()
    su2 = fw.Oscillator(j=12)
    su2.wigner(0).plot()
    su2.wigner(fw.State.operator("1000*Jz")).plot()
    assert not caplog.text
    su2.wigner_series([0, 5]).plot()
    assert "continuous()" in caplog.text


def test_rounded_input_may_be_the_cause_of_an_oscillation(caplog):
    w = fw.Oscillator(j=12).wigner(np.eye(25)[5], input_error=1e-12)
    w.plot()
    assert "come from the rounding" in caplog.text and "not rounding" not in caplog.text


def test_what_panels_share_is_said_once():
    psi = fw.State.coherent("pi/2", 0)
    series = SU2.continuous_series(psi.evolution(np.linspace(0, 0.5, 6), "Jz^2"))
    meshes = series.plot()
    figure = meshes[0].figure
    assert figure.get_suptitle().splitlines() == [
        "su2, j = 4",
        "coherent, θ = pi/2, φ = 0, H = Jz^2; continuous, width 0.75",
    ]
    assert [mesh.axes.get_title() for mesh in meshes[2:4]] == ["t = 0.2", "t = 0.3"]
    figure.draw_without_rendering()
    boxes = [mesh.axes.title.get_window_extent() for mesh in meshes]
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)


def test_panels_in_a_larger_figure_leave_its_title_and_name_their_function():
    figure, axes = pyplot.subplots(1, 3)
    SU2.wigner_series([0, 1], smooth=1).plot(axes[:2])
    assert figure.get_suptitle() == ""
    assert axes[1].get_title() == "n = 1\nsmoothed, 1 pass"
