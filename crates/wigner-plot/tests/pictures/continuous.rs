//! Plots of continuous distributions.

use std::collections::BTreeSet;
use std::time::Duration;

use wigner::{Continuous, Matrix};
use wigner_plot::{Figure, Panel, PlotError, Style};

use crate::{cells, function, is_blue, is_red, pixels, texts};

/// `f(p, q)` on the whole numbers up to `radius`, with the error bound 10⁻⁶.
fn distribution(radius: i32, widths: [f64; 2], f: impl Fn(f64, f64) -> f64 + Sync) -> Continuous {
    let nodes: Vec<f64> = (-radius..=radius).map(f64::from).collect();
    let values = Matrix::from_fn(nodes.len(), nodes.len(), |k, l| f(nodes[k], nodes[l]));
    Continuous::from_parts(nodes.clone(), nodes, values, None, widths, 1e-6).unwrap()
}

fn figure(c: &Continuous) -> Figure {
    Figure::new().panel(Panel::continuous(c, "title"))
}

#[test]
fn the_title_and_the_colour_bar_say_what_it_is() {
    for (widths, remark) in [
        ([0.75; 2], "continuous, width 0.75"),
        ([0.28512, 20.0], "continuous, widths 0.285 in p and 20 in q"),
    ] {
        let texts = texts(&figure(&distribution(2, widths, |p, _| p)).marginals(true));
        for expected in [remark, "density C", "∫ C"] {
            assert!(texts.iter().any(|text| text == expected), "{expected} in {texts:?}");
        }
        assert!(!texts.concat().contains('W'));
    }
}

#[test]
fn values_are_interpolated_only_if_the_grid_resolves_the_width() {
    let rising = |width| figure(&distribution(2, [width; 2], |p, _| p));
    assert_eq!([cells(&rising(0.9)).len(), cells(&rising(1.0)).len()], [25, 0]);
    let rows = pixels(&rising(1.0).png().unwrap());
    let column: Vec<[u8; 3]> = rows[rows.len() - 700..][..580].iter().map(|row| row[300]).collect();
    assert!(is_red(column[0]) && is_blue(column[579]));
    assert!(column.iter().collect::<BTreeSet<_>>().len() > 200);
}

#[test]
fn noise_below_the_error_bound_is_drawn_as_zero() {
    let picture = |size: f64| figure(&distribution(2, [2.0; 2], |p, q| size * p * q)).png();
    assert!(picture(1e-7) == picture(0.0) && picture(1e-5) != picture(0.0));
}

#[test]
fn fringes_finer_than_the_pixels_are_declared_and_get_a_window() {
    let fringes = |p: f64, q: f64| p.cos() * (-(p * p + q * q) / 1000.0).exp();
    let is_blended = |figure: &Figure| texts(figure).concat().contains("fringes blended");
    let fine = figure(&distribution(200, [1.0; 2], fringes)).width(500);
    let radius = fine.suggested_window().unwrap();
    assert!(is_blended(&fine) && !is_blended(&fine.clone().window(radius)));
    assert!(!is_blended(&fine.width(1000)));
    assert_eq!(figure(&distribution(200, [2.0; 2], fringes)).width(500).suggested_window(), None);
}

#[test]
fn a_density_never_shares_its_scale_with_w() {
    let c = figure(&distribution(1, [0.5; 2], |p, _| p)).shared_scale(true);
    let both = c.clone().panel(Panel::new(&function(&[0, 1], |_, _| 1000), ""));
    assert_eq!(cells(&both)[..9], cells(&c));
}

#[test]
fn a_surface_shows_the_window_alone() {
    let hollow = |p: f64, q: f64| if p.abs().max(q.abs()) < 5.0 { -1.0 } else { 1.0 };
    let surface = figure(&distribution(301, [2.0; 2], hollow)).style(Style::Bars);
    assert!(matches!(surface.png(), Err(PlotError::TooManyPoints { .. })));
    let pixels = pixels(&surface.window(4.0).png().unwrap()).concat();
    assert!(pixels.iter().copied().any(is_blue) && !pixels.iter().copied().any(is_red));
}

#[test]
fn real_and_complex_frames_make_one_animation() {
    let real = distribution(3, [2.0; 2], |p, q| p + q);
    let (nodes, values) = (real.p().to_vec(), real.values().clone());
    let complex =
        Continuous::from_parts(nodes.clone(), nodes, values.clone(), Some(values), [2.0; 2], 0.0);
    let both = figure(&real).panel(Panel::continuous(&complex.unwrap(), "title"));
    let bytes = both.gif(Duration::ZERO).unwrap();
    let decoder = gif::DecodeOptions::new().read_info(&bytes[..]).unwrap();
    let frames: Vec<_> = decoder.into_iter().map(Result::unwrap).collect();
    assert!(frames.len() == 2 && frames[0].width > 1900 && frames[0].buffer != frames[1].buffer);
}
