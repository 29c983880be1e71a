//! What the plots of W show.

use std::time::Duration;

use serde_json::json;
use wigner_plot::{Colors, Figure, Panel, PlotError, Scale, Style};

use crate::{cells, entries, figure, function, is_blue, is_red, pixels, rgb, stored, texts};

#[test]
fn q_runs_across_and_p_up_at_true_coordinates() {
    let cells = cells(&figure(&function(&[0, 1, 5], |k, l| i32::from((k, l) == (2, 0)))));
    let [[x, y, ..], [next_x, ..], [_, next_y, ..]] = [0, 1, 3].map(|index| cells[index].0);
    assert!(next_x > x && next_y < y);
    let red: Vec<usize> = (0..9).filter(|&index| is_red(cells[index].1)).collect();
    assert_eq!(red, [6]);
    // The edges are at -1/2, 1/2, 3 and 7.
    for (index, width) in [1.0, 2.5, 4.0].into_iter().enumerate() {
        assert!((cells[index].0[2] / 300.0 - width / 7.5).abs() < 0.005);
        assert!((cells[3 * index].0[3] / 300.0 - width / 7.5).abs() < 0.005);
    }
}

#[test]
fn zero_has_one_colour_and_the_signs_diverge_from_it() {
    let colors = |values: [i32; 4], scale| {
        cells(&figure(&function(&[0, 1], |k, l| values[2 * k + l])).scale(scale))
    };
    let zero = colors([0; 4], Scale::Linear)[0].1;
    for scale in [Scale::Linear, Scale::SymmetricLog] {
        let (mixed, positive) = (colors([0, 9, -5, 1], scale), colors([0, 1, 2, 3000], scale));
        assert_eq!([mixed[0].1, positive[0].1], [zero; 2]);
        assert!(is_red(mixed[1].1) && is_blue(mixed[2].1));
    }
    assert!(is_red(colors([0, 1, 30, 3000], Scale::SymmetricLog)[2].1));
    assert!(!is_red(colors([0, 1, 30, 3000], Scale::Linear)[2].1));
}

#[test]
fn the_grey_scale_runs_from_black_at_the_minimum_to_white_at_the_maximum() {
    let cells =
        cells(&figure(&function(&[0, 1], |k, l| [-1, 4, 0, 0][2 * k + l])).colors(Colors::Grey));
    assert_eq!([0, 1, 2].map(|index| cells[index].1), [[0; 3], [255; 3], [51; 3]]);
}

#[test]
fn values_beyond_a_double_plot_like_any_others() {
    let scaled = |power: i32| {
        figure(&function(&[0, 1], |k, l| format!("{}e{power}", k as i32 - 2 * l as i32)))
    };
    assert_eq!(cells(&scaled(600)), cells(&scaled(0)));
    assert_eq!(cells(&scaled(-600)), cells(&scaled(0)));
    assert!(texts(&scaled(600)).iter().any(|text| text.contains("10⁶⁰⁰")));
}

#[test]
fn a_window_shows_the_centre_on_its_own_scale() {
    let wide =
        function(
            &[-9, -1, 0, 1, 9],
            |k, l| if k == 0 { 1000 } else { i32::from((k, l) == (2, 2)) },
        );
    let cells = cells(&figure(&wide).window(1.0));
    assert!(cells.len() == 9 && is_red(cells[4].1));
}

#[test]
fn titles_name_the_parts_and_the_smoothing_and_stay_text() {
    let part = entries(2, |k, _| k);
    let w = stored(&[0, 1], 3, json!({"w": part, "w_imag": part}));
    let hostile = "</text><script>&\"'";
    let texts = texts(
        &Figure::new().title(format!("{hostile}\u{1}\u{ffff}")).panel(Panel::new(&w, hostile)),
    );
    for expected in ["real part", "imaginary part", "smoothed, 3 passes", hostile] {
        assert!(texts.iter().any(|text| text.contains(expected)), "{expected} in {texts:?}");
    }
}

#[test]
fn a_large_grid_makes_small_files() {
    let nodes: Vec<i32> = (-500..=500).collect();
    let figure = figure(&function(&nodes, |k, l| (k as i32 - 500) * (1 - 2 * (l as i32 % 2))));
    assert!(figure.png().unwrap().len() < 500_000 && figure.svg().unwrap().len() < 500_000);
}

/// The rows of the page in which a strongly coloured pixel passes `test`.
fn rows_with(png: &[u8], test: fn([u8; 3]) -> bool) -> Vec<usize> {
    let rows = pixels(png).into_iter().enumerate();
    rows.filter(|(_, row)| row.iter().copied().any(test)).map(|(y, _)| y).collect()
}

#[test]
fn negative_bars_hang_below_the_plane() {
    // Two corners that the camera puts at about the same height.
    let w = function(&[0, 1, 2, 3, 4], |k, l| if k == l { [1, 0, 0, 0, -1][k] } else { 0 });
    let png = figure(&w).style(Style::Bars).png().unwrap();
    let middle = |rows: Vec<usize>| rows[rows.len() / 2];
    assert!(middle(rows_with(&png, is_blue)) > middle(rows_with(&png, is_red)) + 60);
}

#[test]
fn nearer_bars_are_painted_over_farther_ones() {
    // The camera is at low p and high q. The tallest bar is the reddest.
    let darkness = |place| {
        let w = function(&[0, 1], |k, l| if (k, l) == place { 9 } else { 1 });
        let svg = figure(&w).style(Style::Bars).svg().unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let faces = document.descendants().filter(|node| node.has_tag_name("polygon"));
        let faces = faces.filter_map(|face| face.attribute("fill").filter(|fill| *fill != "none"));
        let is_tall: Vec<bool> = faces.map(rgb).map(|[r, g, _]| r / 2 > g).collect();
        is_tall.iter().position(|&is_tall| is_tall).unwrap()
    };
    assert!(darkness((1, 0)) < darkness((0, 0)) && darkness((0, 0)) < darkness((0, 1)));
    assert!(darkness((1, 0)) < darkness((1, 1)) && darkness((1, 1)) < darkness((0, 1)));
}

#[test]
fn the_frames_of_an_animation_share_one_scale() {
    let header = |peak: i32| Panel::new(&function(&[0, 1], |k, l| [1, 1, 1, peak][2 * k + l]), "t");
    let bytes = [2, 8, 4]
        .map(header)
        .into_iter()
        .fold(Figure::new(), Figure::panel)
        .gif(Duration::from_millis(80));
    let mut decoder =
        gif::DecodeOptions::new().read_info(std::io::Cursor::new(bytes.unwrap())).unwrap();
    let (mut ones, mut peaks) = (Vec::new(), Vec::new());
    while let Some(header) = decoder.read_next_frame().unwrap() {
        let (width, height) = (usize::from(header.width), usize::from(header.height));
        ones.push(header.buffer[height * 2 / 3 * width + width / 3]);
        peaks.push(header.buffer[height / 3 * width + width * 2 / 3]);
        assert_eq!(header.delay, 8);
    }
    assert!(ones.len() == 3 && ones.iter().all(|&one| one == ones[0]));
    assert!(peaks[0] != peaks[1] && peaks[1] != peaks[2] && !peaks.contains(&ones[0]));
}

#[test]
fn only_an_oscillation_asks_for_smoothing() {
    let nodes: Vec<i32> = (0..21).collect();
    let passes = |entry: fn(usize, usize) -> i32| {
        Panel::new(&function(&nodes, entry), "").suggested_smoothing()
    };
    assert!(passes(|k, l| 1 - 2 * ((k + l) as i32 % 2)).is_some());
    assert!(passes(|k, _| 1000 - 2000 * (k as i32 % 2)) > passes(|k, _| 1 - 2 * (k as i32 % 2)));
    assert_eq!(
        [passes(|k, l| (k * l) as i32), passes(|k, l| i32::from(k * l == 1)), passes(|_, _| 0)],
        [None; 3]
    );
}

#[test]
fn what_cannot_be_drawn_is_an_error() {
    let w = function(&[1, 2], |_, _| 1);
    let fine = function(&(0..151).collect::<Vec<_>>(), |_, _| 1);
    let many = (0..121).fold(Figure::new(), |figure, _| figure.panel(Panel::new(&w, "")));
    let error = |figure: Figure| figure.png().unwrap_err();
    assert_eq!(error(Figure::new()), PlotError::NoPanels);
    assert_eq!(error(figure(&w).style(Style::Bars).marginals(true)), PlotError::MarginalsWithBars);
    assert!(matches!(error(many), PlotError::TooManyPlots { .. }));
    assert!(matches!(error(figure(&fine).style(Style::Bars)), PlotError::TooManyBars { .. }));
    assert!(matches!(error(figure(&w).window(0.5)), PlotError::EmptyWindow { .. }));
    assert!(matches!(error(figure(&w).window(f64::NAN)), PlotError::Radius { .. }));
    let infinite = Panel::new(&w, "").beside("", 1.0, |_, _| f64::INFINITY);
    assert!(matches!(error(Figure::new().panel(infinite)), PlotError::NotFinite { .. }));
}
