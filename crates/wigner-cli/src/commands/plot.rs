//! `wigner plot`.

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use rug::Rational;
use wigner::{Described, Description, Precision, Real, State, Wigner, canonical_wigner};
use wigner_plot::{Figure, Panel};

use crate::arguments::{PictureArguments, Task};
use crate::computation::Functions;
use crate::console::Console;
use crate::failure::Failure;
use crate::input;
use crate::output::{Destination, extension};
use crate::setup::{States, label, load, paths};

const DEFAULT_FRAMES: u32 = 36;
/// How long one period takes in an animation, unless its frames would then crawl.
const PERIOD: Duration = Duration::from_secs(3);
const LONGEST_FRAME: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Png,
    Svg,
    Gif,
}

pub(super) fn plot(
    task: &Task,
    picture: &PictureArguments,
    console: &Console,
) -> Result<(), Failure> {
    let kind = match extension(&picture.output).as_str() {
        "gif" => Kind::Gif,
        _ if picture.frames.is_some() => return Err(Failure::bad("--frames needs -o FILE.gif")),
        "png" => Kind::Png,
        "svg" => Kind::Svg,
        _ => return Err(Failure::bad("the name of a picture must end in .png, .svg or .gif")),
    };
    let mut inputs = paths(&task.system, Some(&task.state));
    inputs.push(picture.from.as_deref());
    let destination =
        Destination::open(Some(&picture.output), &inputs, picture.skip_finished, console)?;
    let Some(destination) = destination else { return Ok(()) };

    let mut panels = Panels { picture, list: Vec::new(), hint: None };
    let system = match &picture.from {
        Some(path) => panels.add_stored(path, console)?,
        None => panels.add_computed(task, kind, console)?,
    };
    let delay = (PERIOD / panels.list.len().max(1) as u32).min(LONGEST_FRAME);
    let figure = empty_figure(picture).title(picture.title.as_deref().unwrap_or(label(&system)));
    let figure = panels.list.into_iter().fold(figure, Figure::panel);
    let bytes = match kind {
        Kind::Png => figure.png()?,
        Kind::Svg => figure.svg()?.into_bytes(),
        Kind::Gif => figure.gif(delay)?,
    };
    destination.write(|out| Ok(out.write_all(&bytes)?))?;
    if let Some((passes, label)) = panels.hint {
        console.note(format_args!(
            "{label}: an oscillation on the scale of the grid dominates the picture. It belongs to W \
             and is not rounding; try --smooth {passes} to see what lies under it"
        ));
    }
    if let Some(radius) = figure.suggested_window() {
        console.note(format_args!(
            "the finest cells are too narrow to show, and their colours are blended; try --window \
             {}",
            format!("{radius:?}").trim_end_matches(".0")
        ));
    }
    Ok(())
}

fn empty_figure(picture: &PictureArguments) -> Figure {
    let figure = Figure::new()
        .style(picture.style.into())
        .colors(picture.colors.into())
        .scale(picture.scale.into())
        .marginals(picture.marginals);
    picture.window.into_iter().fold(figure, Figure::window)
}

struct Panels<'a> {
    picture: &'a PictureArguments,
    list: Vec<Panel>,
    /// The most passes of smoothing that a panel is in need of, and its title.
    hint: Option<(u32, String)>,
}

impl Panels<'_> {
    fn add_stored(&mut self, path: &Path, console: &Console) -> Result<Description, Failure> {
        let document = input::read_document(path, &console.options(Precision::Double))?;
        for result in document.results() {
            let (state, w) =
                result.map_err(|error| Failure::from(error).within(&input::name(path)))?;
            self.add(state, &w)?;
        }
        Ok(document.system().clone())
    }

    fn add_computed(
        &mut self,
        task: &Task,
        kind: Kind,
        console: &Console,
    ) -> Result<Description, Failure> {
        if self.picture.canonical && task.state.n.is_none() {
            return Err(not_stationary());
        }
        let (system, states) = load(&task.system, &task.state, console)?;
        let functions = Functions::new(task, &system, console);
        let frames = (kind == Kind::Gif).then(|| self.picture.frames.unwrap_or(DEFAULT_FRAMES));
        if frames.is_some() && states.count() > 1 {
            return Err(Failure::bad("an animation shows one state"));
        }
        let plots = states.count() * (1 + usize::from(self.picture.canonical));
        empty_figure(self.picture).admit(plots, system.dimension())?;
        let start = task.state.time.as_ref().map_or(0.into(), |time| Real::clone(time));
        for state in subjects(&states, frames, start) {
            let (description, w) = functions.of(&state)?;
            self.add(&description, &w)?;
        }
        Ok(system.description().clone())
    }

    fn add(&mut self, state: &Description, w: &Wigner) -> Result<(), Failure> {
        let mut panel = Panel::new(w, label(state));
        if let Some(passes) = panel.suggested_smoothing()
            && self.hint.as_ref().is_none_or(|(most, _)| *most < passes)
        {
            self.hint = Some((passes, label(state).to_owned()));
        }
        if self.picture.canonical {
            let n = state.get("n").and_then(|n| n.parse().ok()).filter(|&n| n < w.q().len());
            let n: usize = n.ok_or_else(not_stationary)?;
            // The paper's range, or as far as the outermost ring needs.
            let radius = ((2.0 * n as f64 + 1.0).sqrt() + 1.0).ceil().max(4.0);
            panel = panel
                .beside(format!("canonical, n = {n}"), radius, |p, q| canonical_wigner(n, p, q));
        }
        self.list.push(panel);
        Ok(())
    }
}

/// The states, or the one state at so many `frames` of a period from the time `start`.
fn subjects(
    states: &States,
    frames: Option<u32>,
    start: Real,
) -> Box<dyn Iterator<Item = Described<State>> + '_> {
    let Some(frames) = frames else { return Box::new(states.iter()) };
    Box::new((0..frames).flat_map(move |frame| {
        let value = &start + &(Real::pi() * Rational::from((2 * frame, frames)).into());
        let time = Described::new(value.clone(), format!("{:.2}", value.to_f64()));
        states.initial().map(move |subject| subject.evolved(&time))
    }))
}

fn not_stationary() -> Failure {
    Failure::bad("--canonical needs stationary states, as --n gives")
}
