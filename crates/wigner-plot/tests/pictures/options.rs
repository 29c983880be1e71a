//! Scales, sizes and the places of titles.

use std::time::Duration;

use wigner::Wigner;
use wigner_plot::{Figure, Panel, PlotError, Scale, Style};

use crate::{cells, figure, function, pixels, texts};

fn square(values: [i32; 4]) -> Wigner {
    function(&[0, 1], |k, l| values[2 * k + l])
}

fn colors(figure: &Figure) -> Vec<[u8; 3]> {
    cells(figure).into_iter().map(|(_, color)| color).collect()
}

/// The first and the last column in which these rows of a picture are not white.
fn inked(rows: &[Vec<[u8; 3]>]) -> [usize; 2] {
    let mut columns = (0..rows[0].len()).filter(|&x| rows.iter().any(|row| row[x] != [255; 3]));
    [columns.next().unwrap(), columns.next_back().unwrap()]
}

#[test]
fn a_window_may_have_a_radius_for_each_axis() {
    let shown = crate::cells(&figure(&function(&[-2, -1, 0, 1, 2], |_, _| 1)).windows(1.0, 2.0));
    let [.., width, height] = shown[0].0;
    assert_eq!((shown.len(), width, height), (15, 60.0, 100.0));
}

#[test]
fn a_picture_that_would_not_fit_in_memory_is_refused() {
    let small = figure(&function(&[0, 1], |k, l| k + l)).memory_limit(30_000_000);
    let large = small.clone().width(5000);
    for outcome in
        [large.png().map(drop), large.svg().map(drop), large.gif(Duration::ZERO).map(drop)]
    {
        assert!(matches!(outcome, Err(PlotError::Memory(_))));
    }
    // A film that has no room to draw its frames side by side draws them in turn.
    let frames = (0..20).map(|step| Panel::new(&function(&[0, 1], |k, _| k * step), ""));
    let film = frames.fold(small, Figure::panel);
    assert!(
        film.gif(Duration::ZERO).unwrap()
            == film.memory_limit(u64::MAX).gif(Duration::ZERO).unwrap()
    );
}

#[test]
fn a_limit_is_the_end_of_the_scale_and_clipping_is_declared() {
    for scale in [Scale::Linear, Scale::SymmetricLog] {
        let clipped = figure(&square([1, -2, 900, -5])).scale(scale).limit(4.0);
        assert_eq!(colors(&clipped), colors(&figure(&square([1, -2, 4, -4])).scale(scale)));
        assert!(texts(&clipped).contains(&"clipped at ±4".to_owned()));
    }
    let roomy = figure(&square([1, -2, 0, 0])).limit(4.0);
    assert_eq!(colors(&roomy)[..2], colors(&figure(&square([1, -2, 4, 0])))[..2]);
    assert!(!texts(&roomy).concat().contains("clipped"));
    for limit in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(roomy.clone().limit(limit).png(), Err(PlotError::Limit { .. })));
    }
}

#[test]
fn panels_can_share_one_scale() {
    let both = figure(&square([1, 0, 0, 0])).panel(Panel::new(&square([1, 8, 0, 0]), ""));
    let (own, shared) = (colors(&both), colors(&both.shared_scale(true)));
    assert_eq!((own[0], shared[0], &shared[4..]), (own[5], own[4], &own[4..]));
}

#[test]
fn the_width_is_that_of_the_whole_file() {
    let w = square([1, 0, 0, -1]);
    for style in [Style::Density, Style::Bars] {
        let figure = figure(&w).panel(Panel::new(&w, "")).style(style).width(701);
        assert_eq!(pixels(&figure.png().unwrap())[0].len(), 701);
        assert!(figure.svg().unwrap().contains(r#" width="701" "#));
        assert_eq!(figure.gif(Duration::ZERO).unwrap()[6..8], 701_u16.to_le_bytes());
    }
    for width in [0, 50, u32::MAX] {
        let Err(PlotError::Width { least, .. }) = figure(&w).width(width).png() else { panic!() };
        assert!(figure(&w).width(least).png().is_ok());
    }
}

#[test]
fn the_title_is_centred_over_the_squares() {
    let w = square([1, 0, 0, 0]);
    for (count, marginals) in [(1, false), (1, true), (3, false)] {
        let figure = Figure::new().title("HHH").marginals(marginals);
        let figure = (0..count).fold(figure, |figure, _| figure.panel(Panel::new(&w, "")));
        let rows = pixels(&figure.png().unwrap());
        // In this row each square is red on the left and has the colour of zero on the right.
        let (row, [red, zero, ..]) = (&rows[rows.len() - 200], &colors(&figure)[..]) else {
            panic!()
        };
        let left = row.iter().position(|pixel| pixel == red).unwrap();
        let right = row.iter().rposition(|pixel| pixel == zero).unwrap();
        let [from, to] = inked(&rows[..70]);
        assert!((from + to).abs_diff(left + right) <= 4, "{from}..{to} over {left}..{right}");
    }
}

#[test]
fn the_name_of_the_colour_bar_stays_beside_it_whatever_the_labels() {
    let end = |peak: &str| {
        let rows = pixels(&figure(&function(&[0, 1], |_, _| peak)).png().unwrap());
        // The middle of the bar, which ends 112 pixels above the edge.
        inked(&rows[rows.len() - 420..][..16])[1]
    };
    assert_eq!(end("0.0123"), end("3"));
}

#[test]
fn characters_that_the_font_lacks_are_listed() {
    let panel = Panel::new(&square([0; 4]), "猫 α\n猫").beside("犬", 1.0, |_, _| 0.0);
    assert_eq!(Figure::new().title("⟨ψ| 鳥").panel(panel).missing_characters(), ['犬', '猫', '鳥']);
    assert_eq!(figure(&square([0; 4])).missing_characters(), []);
}

#[test]
fn a_figure_is_checked_before_there_are_results() {
    assert_eq!(Figure::new().admit(120, 5000), Ok(()));
    assert!(matches!(Figure::new().admit(121, 3), Err(PlotError::TooManyPlots { .. })));
    assert!(matches!(Figure::new().limit(0.0).admit(1, 3), Err(PlotError::Limit { .. })));
    let bars = Figure::new().style(Style::Bars);
    assert!(matches!(bars.admit(1, 151), Err(PlotError::TooManyBars { .. })));
    assert_eq!(bars.window(5.0).admit(1, 151), Ok(()));
}
