"""Pictures of the sphere, by their pixels. The projections are tested in `wigner-plot`."""

import finite_wigner as fw
import numpy as np
import pytest
from matplotlib import rc_context
from PIL import Image

SU2 = fw.Oscillator("su2", j=10)
ALONG_X = fw.State.spin_coherent("pi/2", 0)


def colour_at(image, x, y):
    canvas = image.figure.canvas
    canvas.draw()
    across, up = image.axes.transData.transform([x, y]).astype(int)
    return np.array(canvas.buffer_rgba())[-up, across, :3].astype(int)


def test_north_is_up_whatever_the_rcparams_and_the_image_can_be_restyled():
    f = SU2.husimi(fw.State.spin_coherent(1, 0.5))
    x, y = np.sin(1) * np.sin(0.5), np.cos(1)
    with rc_context({"image.origin": "lower", "image.aspect": "auto"}):
        image = f.plot(look=("pi/2", 0))
        assert image.get_clim() == (-f.values.max(), f.values.max())
        assert colour_at(image, x, y).sum() < 160
        assert colour_at(image, x, -y).sum() > 700
    assert {"$J_x$", "$J_y$", "$J_z$"} <= {text.get_text() for text in image.axes.texts}
    image.set_cmap("Greens")
    red, green, _ = colour_at(image, x, y)
    assert green > red + 40


def test_fine_fringes_are_blended_and_not_cancelled():
    # The cat along ±Jz, whose fringes lie on the equator, with a period of 1.4 pixels.
    ket = np.zeros(1001)
    ket[[0, -1]] = np.sqrt(0.5)
    theta, phi = np.linspace(1.4, 1.75, 240), np.linspace(-0.3, 0.3, 400)
    cat = fw.Oscillator("su2", j=500).sphere(ket, theta=theta, phi=phi)
    image = cat.plot(view="flat")
    assert np.abs(image.get_array()[360, 670:770]).max() < 0.06 * cat.values.max()
    red, green, blue = colour_at(image, 0.1, 0.008)
    assert max(red, green, blue) < 215 and abs(red - blue) < 30
    assert "finest fringes blended" in [text.get_text() for text in image.axes.texts]


@pytest.mark.parametrize("shared", [True, False])
def test_panels_keep_the_direction_of_the_first(shared):
    states = [ALONG_X, fw.State.spin_coherent("pi/2", 0.5)]
    images = fw.Series(map(SU2.sphere, states)).plot(shared=shared)
    pixels = [image.get_array() for image in images]
    peaks = [2 * (x.argmax() % len(x)) / len(x) - 1 for x in pixels]
    np.testing.assert_allclose(peaks, [0, np.sin(0.5)], atol=0.01)


def test_a_film_a_pdf_and_a_notebook(tmp_path):
    series = fw.Series(map(SU2.sphere, ALONG_X.evolution([0, 3], "Jz")))
    series.animate(fps=4).save(tmp_path / "film.gif", writer="pillow")
    with Image.open(tmp_path / "film.gif") as gif:
        first = np.array(gif.convert("RGB"), dtype=int)
        gif.seek(1)
        second = np.array(gif.convert("RGB"), dtype=int)
    # The state has turned to the far side.
    reds = [(x[..., 0] > x[..., 2] + 40)[:, :350].sum() for x in (first, second)]
    assert reds[0] > 1000 and reds[1] == 0
    series[0].plot().figure.savefig(tmp_path / "globe.pdf")
    assert (tmp_path / "globe.pdf").stat().st_size < 250_000
    assert "<img" in series[0]._repr_html_()
    assert "<img" not in SU2.sphere(0, theta=[1], phi=[0, 1])._repr_html_()


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"style": "bars"}, "on the sphere"),
        ({"view": "mercator"}, "'hammer'"),
        ({"look": 1}, "two angles"),
        ({"window": 30}, "radians"),
        ({"view": "flat", "window": 1}, "only the globe"),
    ],
)
def test_choices_that_do_not_suit_are_refused(keywords, cause):
    with pytest.raises(ValueError, match=cause):
        SU2.sphere(0).plot(**keywords)


def test_the_plane_has_no_view():
    with pytest.raises(ValueError, match="for functions on the sphere"):
        SU2.wigner(0).plot(view="globe")
