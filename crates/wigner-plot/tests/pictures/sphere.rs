//! Plots on the sphere, of made-up functions whose pictures are known.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::time::Duration;

use wigner::internal::{Parts, kind_named};
use wigner::{Evaluation, Matrix};
use wigner_plot::internal::{Chart, Guides, Map};
use wigner_plot::{Figure, Panel, PlotError, Style, View};

use crate::{function, is_blue, is_red, pixels, texts};

const VIEWS: [View; 4] = [View::Globe, View::Hammer, View::Flat, View::Polar];

/// `f` of the unit vector on any grid, as the function of a spin `j` with this mean `spin`.
fn sampled(
    j: u32,
    [theta, phi]: [Vec<f64>; 2],
    spin: [f64; 3],
    f: impl Fn([f64; 3]) -> f64 + Sync,
) -> Evaluation {
    let values = Matrix::from_fn(theta.len(), phi.len(), |k, l| {
        f([theta[k].sin() * phi[l].cos(), theta[k].sin() * phi[l].sin(), theta[k].cos()])
    });
    let parameters = [("dimension".into(), vec![f64::from(2 * j + 1)])].into();
    let parts = Parts::real((values, [("spin".into(), spin.into())].into()));
    Evaluation::of_doubles(kind_named("sphere").unwrap(), parameters, [theta, phi], parts, 1e-9)
        .unwrap()
}

fn regular(j: u32) -> [Vec<f64>; 2] {
    let steps = (4 * j).max(60);
    [steps + 1, 2 * steps]
        .map(|count| (0..count).map(|i| TAU * (f64::from(i) / f64::from(2 * steps))).collect())
}

/// The fringes of a cat along ±Jx, which circle the sphere through Jy and Jz.
fn fringes(j: u32) -> Evaluation {
    let turns = f64::from(2 * j);
    sampled(j, regular(j), [0.0; 3], |[_, y, z]| {
        y.hypot(z).powf(turns) * (turns * z.atan2(y)).cos()
    })
}

fn chart(view: View, look: [f64; 2], result: &Evaluation) -> Chart {
    Chart::new(view, (view == View::Globe).then_some(look), None, result).unwrap()
}

/// The mean and the deviation at a point of the chart.
fn at(map: &Map, [x, y]: [f64; 2]) -> [f64; 2] {
    let half = map.height as f64 / 2.0;
    let (row, column) = ((half - y * half) as usize, (map.width as f64 / 2.0 + x * half) as usize);
    map.pixels[row.min(map.height - 1) * map.width + column].map(f64::from)
}

#[test]
fn each_view_puts_the_axes_where_its_formula_does() {
    let root = 0.5f64.sqrt();
    // Hammer's x is 2 cos(latitude) sin(φ/2) / sqrt(1 + cos(latitude) cos(φ/2)).
    let hammer = 2.0 * root / (1.0 + root).sqrt();
    let cases = [
        (View::Globe, [0.6, 0.0], [0.8, 0.6, 0.0]),
        (View::Globe, [0.0, 0.6], [0.8, 0.0, 0.6]),
        (View::Hammer, [hammer, 0.0], [0.0, 1.0, 0.0]),
        (View::Hammer, [0.0, root / (1.0 + root).sqrt()], [root, 0.0, root]),
        (View::Flat, [-1.0, 0.5], [0.0, -root, root]),
        (View::Polar, [-0.7, 0.0], [root, 0.0, root]),
        (View::Polar, [1.2, 0.5], [0.0, root, -root]),
    ];
    for (view, place, expected) in cases {
        for axis in 0..3 {
            let result = sampled(1, regular(1), [0.0; 3], |n| n[axis]);
            let map = Map::new(&result, 1.0, &chart(view, [FRAC_PI_2, 0.0], &result), 160).unwrap();
            let [mean, deviation] = at(&map, place);
            assert!((mean - expected[axis]).abs() < 0.02 && deviation < 0.02, "{view:?} {place:?}");
        }
    }
}

#[test]
fn each_pointer_starts_at_the_axis_that_it_names() {
    for (view, look) in
        [(View::Globe, [1.2, 0.7]), (View::Globe, [2.4, 3.5]), (View::Hammer, [0.0; 2])]
    {
        for (axis, name) in ["Jx", "Jy", "Jz"].into_iter().enumerate() {
            let result = sampled(1, regular(1), [0.0; 3], |n| n[axis]);
            let chart = chart(view, look, &result);
            let (map, guides) = (Map::new(&result, 1.0, &chart, 100).unwrap(), Guides::of(&chart));
            let marks = guides.pointers.iter().zip(&guides.labels);
            let marks: Vec<_> = marks.filter(|(_, (_, text))| text.ends_with(name)).collect();
            assert!(!marks.is_empty());
            for (pointer, (_, text)) in marks {
                let [mean, _] = at(&map, pointer[0].map(|x| 0.97 * x));
                assert!(mean * if text == name { 1.0 } else { -1.0 } > 0.95, "{view:?} {text}");
            }
        }
    }
}

#[test]
fn fringes_finer_than_a_pixel_are_an_even_band_and_never_a_false_pattern() {
    let result = fringes(150);
    let chart = chart(View::Globe, [FRAC_PI_2, FRAC_PI_2], &result);
    // A period is 1/48 of the radius. Near one or two pixels, plain samples would show broad stripes.
    for height in [48, 90, 96, 104, 150, 191] {
        let map = Map::new(&result, 1.0, &chart, height).unwrap();
        let band: Vec<_> = (-40..=40).map(|y| at(&map, [0.0, f64::from(y) / 50.0])).collect();
        assert!(band.iter().all(|[mean, _]| mean.abs() < 0.06), "{height}: {band:?}");
        assert!(
            band.iter().all(|[_, deviation]| (0.55..0.72).contains(deviation)),
            "{height}: {band:?}"
        );
        assert!(map.is_blended());
    }
}

#[test]
fn fringes_that_show_keep_their_height_between_the_nodes() {
    let result = fringes(50);
    let chart = Chart::new(View::Globe, Some([FRAC_PI_2; 2]), Some([0.2; 2]), &result).unwrap();
    let map = Map::new(&result, 1.0, &chart, 301).unwrap();
    for row in 3..298 {
        let y = 1.0 - (f64::from(row) + 0.5) / 150.5;
        let expected = (100.0 * (y * 0.2f64.sin()).asin()).cos();
        assert!((at(&map, [0.0, y])[0] - expected).abs() < 0.055, "{y}");
    }
    assert!(!map.is_blended());
}

#[test]
fn blended_fringes_are_mauve_and_declared() {
    let figure =
        Figure::new().look(FRAC_PI_2, FRAC_PI_2).panel(Panel::of(&fringes(150)).titled("cat"));
    let is_declared = |figure: &Figure| texts(figure).concat().contains("fringes blended");
    let small = figure.clone().width(210);
    assert!(is_declared(&small) && !is_declared(&figure.width(2500)));
    let rows = pixels(&small.png().unwrap());
    let mauve = rows.concat().into_iter().filter(|&[r, g, b]| r.min(b) > g.saturating_add(10));
    assert!(mauve.count() > 150);
}

#[test]
fn any_grid_gives_the_same_picture_and_a_patch_no_more_than_it_covers() {
    let f = |[x, y, z]: [f64; 3]| x * y + z;
    let map = |grid| {
        let result = sampled(2, grid, [0.0; 3], f);
        Map::new(&result, 1.0, &chart(View::Flat, [0.0; 2], &result), 60).unwrap()
    };
    let span = |from: f64, to: f64| {
        (0..=50).map(move |i| from + (to - from) * f64::from(i * 7 % 51) / 50.0).collect()
    };
    let expected = map(regular(2));
    for grid in [[span(PI, 0.0), span(-PI, PI)], [span(-PI, PI), span(0.0, PI)]] {
        let pairs = map(grid).pixels.into_iter().zip(&expected.pixels);
        assert!(pairs.into_iter().all(|(x, y)| (x[0] - y[0]).abs() < 5e-3));
    }
    let patch = map([span(1.0, 2.0), span(-0.5, 0.5)]);
    assert!((at(&patch, [-0.2, 0.1])[0] - at(&expected, [-0.2, 0.1])[0]).abs() < 1e-3);
    assert!(
        [[0.5, 0.0], [0.0, 0.5], [1.9, 0.0]].iter().all(|&place| at(&patch, place)[0].is_nan())
    );
}

#[test]
fn a_globe_faces_the_mean_spin_or_stands_beside_the_peak() {
    let look = |spin, window| {
        let result = sampled(10, regular(10), spin, |[_, y, _]| y.max(0.0).powi(20));
        Chart::new(View::Globe, None, window, &result).unwrap().look()
    };
    let is_near = |x: [f64; 2], y: [f64; 2]| (x[0] - y[0]).hypot(x[1] - y[1]) < 1e-9;
    assert!(is_near(look([-3.0, 0.0, 3.0], None), [PI / 4.0, PI]));
    assert!(is_near(look([1e-12, -1e-12, -9.0], None), [PI, 0.0]));
    assert!(is_near(look([0.1, 0.0, 0.0], Some([0.5; 2])), [FRAC_PI_2; 2]));
    let [theta, phi] = look([0.1, 0.0, 0.0], None);
    assert!((0.6..0.8).contains(&(theta.sin() * phi.sin())));
}

#[test]
fn a_series_keeps_the_direction_of_its_first_state_and_a_film_one_scale() {
    let along = |size: f64| sampled(1, regular(1), [size, 0.0, 0.0], move |[x, ..]| size * x);
    let figure =
        Figure::new().width(500).panel(Panel::of(&along(1.0))).panel(Panel::of(&along(-0.5)));
    let rows = pixels(&figure.png().unwrap());
    let row = &rows[rows.len() - 92];
    assert!(is_red(row[110]) && is_blue(row[355]));

    let film = figure.gif(Duration::ZERO).unwrap();
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let centres = options.read_info(&film[..]).unwrap().into_iter().map(|frame| {
        let frame = frame.unwrap();
        let pixel = &frame.buffer[4 * (500 * (usize::from(frame.height) - 175) + 205)..];
        pixel[..3].iter().map(|&x| u32::from(x)).sum()
    });
    // ColorBrewer's darkest red is #67001f, and its blue at half strength is about #6bacd0.
    let [first, second]: [u32; 2] = centres.collect::<Vec<_>>().try_into().unwrap();
    assert!(first.abs_diff(134) < 15 && second.abs_diff(487) < 25, "{first} {second}");
}

#[test]
fn a_condensed_result_draws_the_same_picture() {
    let result = fringes(60);
    for view in VIEWS {
        let (whole, panel) = (Figure::new().view(view).width(400), Panel::of(&result));
        let mut condensed = whole.clone();
        condensed.push(panel.clone(), 1, false).unwrap();
        assert!(condensed.png().unwrap() == whole.panel(panel).png().unwrap());
    }
}

#[test]
fn choices_must_suit_the_geometry() {
    let sphere = Figure::new().panel(Panel::of(&fringes(1)));
    let plane = Figure::new().panel(Panel::new(&function(&[0, 1], |_, _| 1), ""));
    let ring = sampled(1, [vec![1.0], vec![0.0, 1.0]], [0.0; 3], |_| 1.0);
    for (figure, cause) in [
        (sphere.clone().style(Style::Bars), "on the sphere"),
        (sphere.clone().marginals(true), "on the sphere"),
        (sphere.clone().window(20.0), "pi/2 radians"),
        (sphere.clone().windows(0.1, 0.2), "one radius"),
        (sphere.clone().view(View::Flat).window(0.1), "only the globe"),
        (sphere.clone().view(View::Polar).look(0.0, 0.0), "only the globe"),
        (sphere.look(f64::NAN, 0.0), "finite"),
        (plane.view(View::Globe), "for functions on the sphere"),
        (Figure::new().panel(Panel::of(&ring)), "two values of theta"),
    ] {
        let error = figure.svg().unwrap_err();
        assert!(
            matches!(error, PlotError::Unsuited { .. }) && error.to_string().contains(cause),
            "{error}"
        );
    }
}
