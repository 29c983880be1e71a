//! `wigner plot`.

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use wigner::internal::{Geometry, brief};
use wigner::{Evaluation, Precision, Remark, canonical_wigner};
use wigner_files::input;
use wigner_files::output::extension;
use wigner_plot::{Figure, Panel};

use super::results::for_each_state;
use crate::arguments::{FunctionName, PictureArguments, TERMS, Task};
use crate::console::Console;
use crate::destination;
use crate::failure::Failure;
use crate::setup::{function, load, paths};

const DEFAULT_FRAMES: u32 = 36;
/// How long an animation takes, unless its frames would then crawl or race.
const PERIOD: Duration = Duration::from_secs(3);
const SHORTEST_FRAME: Duration = Duration::from_millis(20);
const LONGEST_FRAME: Duration = Duration::from_millis(500);
/// No result that fits in memory has a higher level, so only a damaged file can claim one.
const MOST_RINGS: usize = 100_000;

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
        destination::open(Some(&picture.output), &inputs, picture.skip_finished, console)?;
    let Some(destination) = destination else { return Ok(()) };

    let figure = empty_figure(task, picture);
    let mut panels = Panels { picture, console, list: Vec::new(), remarks: Vec::new() };
    match &picture.from {
        Some(path) => panels.add_stored(path)?,
        None => panels.add_computed(task, kind, &figure)?,
    }
    let is_density =
        matches!(task.function.name(), FunctionName::Continuous | FunctionName::Canonical);
    if picture.marginals && is_density && task.window.is_some() {
        console
            .note("the marginals are integrals over the window alone, and miss what lies outside");
    }
    let delay = (PERIOD / panels.list.len().max(1) as u32).clamp(SHORTEST_FRAME, LONGEST_FRAME);
    let figure = panels.list.into_iter().fold(figure, Figure::panel);
    let bytes = match kind {
        Kind::Png => figure.png()?,
        Kind::Svg => figure.svg()?.into_bytes(),
        Kind::Gif => figure.gif(delay)?,
    };
    destination.write(|out| out.write_all(&bytes))?;
    panels.remarks.iter().for_each(|remark| console.remark(remark));
    remark_on(&figure, picture, kind, console);
    Ok(())
}

fn empty_figure(task: &Task, picture: &PictureArguments) -> Figure {
    let figure = Figure::new()
        .style(picture.style.into())
        .colors(picture.colors.into())
        .scale(picture.scale.into())
        .marginals(picture.marginals)
        .shared_scale(picture.shared_scale);
    let figure = picture.title.iter().fold(figure, Figure::title);
    let figure = picture.limit.into_iter().fold(figure, Figure::limit);
    let figure = picture.size.into_iter().fold(figure, Figure::width);
    task.window.into_iter().fold(figure, |figure, [p, q]| figure.window(p.max(q)))
}

/// Says what the finished figure could not show.
fn remark_on(figure: &Figure, picture: &PictureArguments, kind: Kind, console: &Console) {
    // The suggestion takes a given width for that of all panels together, and not of each frame.
    let is_apt = kind != Kind::Gif || picture.size.is_none();
    if let Some(radius) = figure.suggested_window().filter(|_| is_apt) {
        console.note(format_args!(
            "the finest cells are too narrow to show, and their colours are blended; try --window {}",
            brief(radius)
        ));
    }
    let missing: Vec<String> =
        figure.missing_characters().iter().map(|x| format!("{x:?}")).collect();
    if !missing.is_empty() {
        let outcome = if kind == Kind::Svg {
            "is left to the viewer's fonts"
        } else {
            "shows a box for each"
        };
        console.warn(format_args!("the font lacks {}, so that text {outcome}", missing.join(", ")));
    }
}

struct Panels<'a> {
    picture: &'a PictureArguments,
    console: &'a Console,
    list: Vec<Panel>,
    /// What the user should hear once the picture is drawn.
    remarks: Vec<Remark>,
}

impl Panels<'_> {
    fn add_stored(&mut self, path: &Path) -> Result<(), Failure> {
        let options = self.console.options(Precision::Double);
        let document = input::read_document(path, &options, &TERMS)?;
        self.check_captions(document.evaluations().len())?;
        let in_file = |failure: Failure| failure.within(&input::name(path));
        for result in document.evaluations() {
            let result = result.map_err(|error| in_file(error.into()))?;
            if result.kind().geometry == Geometry::Matrix {
                let cause = "it holds single entries or a table, and no function to draw";
                return Err(in_file(Failure::bad(cause)));
            }
            result.remarks().iter().for_each(|remark| self.console.remark(remark));
            self.add(&result)?;
        }
        Ok(())
    }

    fn add_computed(&mut self, task: &Task, kind: Kind, figure: &Figure) -> Result<(), Failure> {
        let (console, function) = (self.console, function(task, None, true)?);
        if self.picture.canonical && task.state.n.is_none() {
            return Err(not_stationary());
        }
        let (system, mut states) = load(&task.system, &task.state, Some(&task.function), console)?;
        if kind == Kind::Gif && states.count() == 1 {
            states = states.over_period(self.picture.frames.unwrap_or(DEFAULT_FRAMES))?;
        } else if self.picture.frames.is_some() {
            return Err(Failure::bad("--frames is for one state; each of a series is one frame"));
        }
        self.check_captions(states.count())?;
        let panels = if kind == Kind::Gif { 1 } else { states.count() };
        let is_whole = matches!(task.function.name(), FunctionName::W | FunctionName::Wootters);
        let nodes = if is_whole && !task.function.quick { system.dimension() } else { 1 };
        figure.admit(panels * (1 + usize::from(self.picture.canonical)), nodes)?;
        let options = console.options(task.precision.level()).smooth(task.smooth);
        for_each_state((&system, &states), &function, options, console, |mut results| {
            (&mut results).try_for_each(|result| self.add(&result?))
        })
    }

    fn check_captions(&self, panels: usize) -> Result<(), Failure> {
        match self.picture.caption.len() {
            given if given > 0 && given != panels => Err(Failure::bad(format!(
                "give one --caption for each panel or frame: that is {panels}, and not {given}"
            ))),
            _ => Ok(()),
        }
    }

    fn add(&mut self, result: &Evaluation) -> Result<(), Failure> {
        let caption = self.picture.caption.get(self.list.len());
        let mut panel = caption.into_iter().fold(Panel::of(result), Panel::titled);
        if self.picture.canonical {
            let n = result.origin().level().filter(|&n| n <= MOST_RINGS);
            let n = n.ok_or_else(not_stationary)?;
            if self.list.is_empty() && result.origin().is_pair() {
                self.console.warn(
                    "--canonical draws the harmonic oscillator, but this system is a pair of \
                     matrices, whose basis states need not resemble its levels",
                );
            }
            // The paper's range, or as far as the outermost ring needs.
            let radius = ((2.0 * n as f64 + 1.0).sqrt() + 1.0).ceil().max(4.0);
            panel = panel
                .beside(format!("canonical, n = {n}"), radius, |p, q| canonical_wigner(n, p, q));
        }
        self.list.push(panel);
        if self.remarks.is_empty() {
            self.remarks = result.picture_remarks();
        }
        Ok(())
    }
}

fn not_stationary() -> Failure {
    Failure::bad("--canonical needs stationary states, as --n gives")
}
