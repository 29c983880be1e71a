//! `wigner plot`.

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use wigner::internal::{Geometry, Origin, brief};
use wigner::{
    Described, Evaluation, Evaluator, Function, Precision, Remark, Sampling, State,
    canonical_wigner,
};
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
        _ if picture.fps.is_some() => return Err(Failure::bad("--fps needs -o FILE.gif")),
        "png" => Kind::Png,
        "svg" => Kind::Svg,
        "pdf" => {
            return Err(Failure::bad(
                "a picture is a .png, .svg or .gif; the Python package draws PDF, also from the JSON \
                 of `wigner compute`",
            ));
        }
        _ => return Err(Failure::bad("the name of a picture must end in .png, .svg or .gif")),
    };
    let mut inputs = paths(&task.system, Some(&task.state));
    inputs.push(picture.from.as_deref());
    let destination =
        destination::open(Some(&picture.output), &inputs, picture.skip_finished, console)?;
    let Some(destination) = destination else { return Ok(()) };

    let figure =
        console.memory_limit().into_iter().fold(empty_figure(task, picture), Figure::memory_limit);
    let mut panels =
        Panels { picture, console, kind, figure, count: 0, added: 0, remarks: Vec::new() };
    match &picture.from {
        Some(path) => panels.add_stored(path)?,
        None => panels.add_computed(task)?,
    }
    let is_density =
        matches!(task.function.name(), FunctionName::Continuous | FunctionName::Canonical);
    if picture.marginals && is_density && task.window.is_some() {
        console
            .note("the marginals are integrals over the window alone, and miss what lies outside");
    }
    let Panels { figure, count, remarks, .. } = panels;
    let delay = match picture.fps {
        Some(rate) => Duration::from_secs_f64(rate.recip()),
        None => (PERIOD / count.max(1) as u32).clamp(SHORTEST_FRAME, LONGEST_FRAME),
    };
    let bytes = match kind {
        Kind::Png => figure.png()?,
        Kind::Svg => figure.svg()?.into_bytes(),
        Kind::Gif => figure.gif(delay)?,
    };
    destination.write(|out| out.write_all(&bytes))?;
    remarks.iter().for_each(|remark| console.remark(remark));
    remark_on(&figure, picture, kind, console);
    Ok(())
}

fn empty_figure(task: &Task, picture: &PictureArguments) -> Figure {
    let figure = Figure::new()
        .style(picture.style.into())
        .colors(picture.colors.into())
        .scale(picture.scale.into())
        .marginals(picture.marginals);
    let figure = if picture.shared_scale { figure.shared_scale(true) } else { figure };
    let figure = picture.title.iter().fold(figure, Figure::title);
    let figure = picture.limit.into_iter().fold(figure, Figure::limit);
    let figure = picture.size.into_iter().fold(figure, Figure::width);
    let figure = picture.view.map(Into::into).into_iter().fold(figure, Figure::view);
    let figure = picture.look.iter().fold(figure, |figure, &[theta, phi]| figure.look(theta, phi));
    task.window.into_iter().fold(figure, |figure, [p, q]| figure.windows(p, q))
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

/// The figure while its panels are added.
struct Panels<'a> {
    picture: &'a PictureArguments,
    console: &'a Console,
    kind: Kind,
    figure: Figure,
    /// How many panels the figure will have, and how many have been added.
    count: usize,
    added: usize,
    /// What the user should hear once the picture is drawn.
    remarks: Vec<Remark>,
}

impl Panels<'_> {
    fn add_stored(&mut self, path: &Path) -> Result<(), Failure> {
        let options = self.console.options(Precision::Double);
        let document = input::read_document(path, &options, &TERMS)?;
        self.expect(document.evaluations().len())?;
        let in_file = |failure: Failure| failure.within(&input::name(path));
        for result in document.evaluations() {
            let result = result.map_err(|error| in_file(error.into()))?;
            if result.kind().geometry == Geometry::Matrix {
                let cause = "it holds single entries or a table, and no function to draw";
                return Err(in_file(Failure::bad(cause)));
            }
            self.figure.admit_geometry(result.kind().geometry)?;
            result.remarks().iter().for_each(|remark| self.console.remark(remark));
            self.add(&result, None)?;
        }
        Ok(())
    }

    fn add_computed(&mut self, task: &Task) -> Result<(), Failure> {
        let (console, function) = (self.console, function(task, None, true)?);
        self.figure.admit_geometry(match task.function.name() {
            FunctionName::Sphere | FunctionName::Husimi => Geometry::Sphere,
            FunctionName::Wootters => Geometry::Lattice,
            _ => Geometry::Plane,
        })?;
        let (system, mut states) = load(&task.system, &task.state, Some(&task.function), console)?;
        if self.kind == Kind::Gif && states.count() == 1 {
            states = states.over_period(self.picture.frames.unwrap_or(DEFAULT_FRAMES))?;
        } else if self.picture.frames.is_some() {
            return Err(Failure::bad("--frames is for one state; each of a series is one frame"));
        }
        self.expect(states.count())?;
        let panels = if self.kind == Kind::Gif { 1 } else { states.count() };
        let is_whole = matches!(task.function.name(), FunctionName::W | FunctionName::Wootters);
        let nodes = if is_whole && !task.function.quick { system.dimension() } else { 1 };
        self.figure.admit(panels * (1 + usize::from(self.picture.canonical)), nodes)?;

        // Stationary states have a formula, and the range of the paper's figures.
        let is_stationary = |state: Described<State>| {
            Origin { state: state.description().clone(), ..Origin::default() }.level().is_some()
        };
        let mut companions = None;
        if self.picture.canonical && !states.iter().all(is_stationary) {
            let (function, options) =
                (Function::canonical(Sampling::default()), console.options(Precision::Double));
            let evaluator = Evaluator::new(&system, &function, &options)?;
            companions = Some(console.timed(|| evaluator.series(states.iter(), options)));
        }
        let options = console.options(task.precision.level()).smooth(task.smooth);
        for_each_state((&system, &states), &function, options, console, |mut results| {
            (&mut results).try_for_each(|result| {
                let result = result?;
                let companion = companions.as_mut().and_then(|x| console.timed(|| x.next()));
                self.add(&result, companion.transpose()?)
            })
        })
    }

    /// Takes note that so many `panels` are to come.
    fn expect(&mut self, panels: usize) -> Result<(), Failure> {
        self.count = panels;
        match self.picture.caption.len() {
            given if given > 0 && given != panels => Err(Failure::bad(format!(
                "give one --caption for each panel or frame: that is {panels}, and not {given}"
            ))),
            _ => Ok(()),
        }
    }

    /// Adds a `result`, with the `canonical` function of its state if that has been computed.
    fn add(&mut self, result: &Evaluation, canonical: Option<Evaluation>) -> Result<(), Failure> {
        self.figure.admit_result(result)?;
        let caption = self.picture.caption.get(self.added);
        let mut panel = caption.into_iter().fold(Panel::of(result), Panel::titled);
        if let Some(canonical) = canonical {
            self.figure.admit_result(&canonical)?;
            panel = panel.beside_result("canonical", &canonical);
        } else if self.picture.canonical {
            panel = self.beside_level(panel, result.origin())?;
        }
        self.figure.push(panel, self.count, self.kind == Kind::Gif)?;
        self.added += 1;
        if self.remarks.is_empty() {
            self.remarks = result.picture_remarks();
        }
        Ok(())
    }

    /// The `panel` of a stationary state, with the canonical oscillator's level beside it.
    fn beside_level(&self, panel: Panel, origin: &Origin) -> Result<Panel, Failure> {
        let n = origin.level().filter(|&n| n <= MOST_RINGS).ok_or_else(|| {
            Failure::bad(
                "with --from, --canonical needs stationary states, as --n gives: a stored result \
                 does not hold its state",
            )
        })?;
        if self.added == 0 && origin.is_pair() {
            self.console.warn(
                "--canonical draws the harmonic oscillator, but this system is a pair of matrices, \
                 whose basis states need not resemble its levels",
            );
        }
        // The paper's range, or as far as the outermost ring needs.
        let radius = ((2.0 * n as f64 + 1.0).sqrt() + 1.0).ceil().max(4.0);
        Ok(panel.beside(format!("canonical, n = {n}"), radius, |p, q| canonical_wigner(n, p, q)))
    }
}
