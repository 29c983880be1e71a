//! `wigner plot`.

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use wigner::{Description, Precision, canonical_wigner};
use wigner_files::input;
use wigner_plot::{Figure, Panel};

use crate::arguments::{PictureArguments, TERMS, Task};
use crate::computation::Functions;
use crate::console::Console;
use crate::destination;
use crate::failure::Failure;
use crate::output::{Body, Item, brief, extension};
use crate::setup::{label, load, paths};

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
    let mut panels = Panels { picture, list: Vec::new(), oscillating: None };
    let system = match &picture.from {
        Some(path) => panels.add_stored(path, console)?,
        None => panels.add_computed(task, kind, &figure, console)?,
    };
    if picture.marginals && task.continuous.is_chosen && task.window.is_some() {
        console
            .note("the marginals are integrals over the window alone, and miss what lies outside");
    }
    if picture.canonical && system.contains_key("position") {
        console.warn(
            "--canonical draws the harmonic oscillator, but this system is a pair of matrices, \
             whose basis states need not resemble its levels",
        );
    }
    let delay = (PERIOD / panels.list.len().max(1) as u32).clamp(SHORTEST_FRAME, LONGEST_FRAME);
    let figure = figure.title(picture.title.as_deref().unwrap_or(label(&system)));
    let figure = panels.list.into_iter().fold(figure, Figure::panel);
    let bytes = match kind {
        Kind::Png => figure.png()?,
        Kind::Svg => figure.svg()?.into_bytes(),
        Kind::Gif => figure.gif(delay)?,
    };
    destination.write(|out| out.write_all(&bytes))?;
    panels.oscillating.inspect(|state| note_oscillation(&system, state, console));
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
    let figure = picture.limit.into_iter().fold(figure, Figure::limit);
    let figure = picture.size.into_iter().fold(figure, Figure::width);
    task.window.into_iter().fold(figure, Figure::window)
}

fn note_oscillation(system: &Description, state: &Description, console: &Console) {
    let is_rounded = [system, state].iter().any(|fields| fields.contains_key("input-error"));
    let cause = if is_rounded {
        "It may belong to W, or come from the rounding of the input"
    } else {
        "It belongs to W and is not rounding"
    };
    console.note(format_args!(
        "{}: the picture is dominated by an oscillation far larger than any interference. {cause}; \
         --continuous shows the state without it",
        label(state)
    ));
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
    list: Vec<Panel>,
    /// The first state whose W shows nothing but its oscillation.
    oscillating: Option<Description>,
}

impl Panels<'_> {
    fn add_stored(&mut self, path: &Path, console: &Console) -> Result<Description, Failure> {
        let document = input::read_document(path, &console.options(Precision::Double), &TERMS)?;
        self.check_captions(document.results().len())?;
        let dimension = document.system().get("dimension").and_then(|text| text.parse().ok());
        let bodies: Box<dyn Iterator<Item = _>> = if document.is_continuous() {
            Box::new(
                document.continuous_results().map(|x| x.map(|(s, c)| (s, Body::Continuous(c)))),
            )
        } else {
            Box::new(document.results().map(|x| x.map(|(s, w)| (s, Body::Wigner(w)))))
        };
        for result in bodies {
            let (state, body) =
                result.map_err(|error| Failure::from(error).within(&input::name(path)))?;
            if matches!(&body, Body::Wigner(w) if dimension.is_some_and(|d: usize| d > w.p().len()))
            {
                return Err(Failure::bad("it holds single entries, and no function to draw")
                    .within(&input::name(path)));
            }
            self.add(Item { state: state.clone(), body })?;
        }
        Ok(document.system().clone())
    }

    fn add_computed(
        &mut self,
        task: &Task,
        kind: Kind,
        figure: &Figure,
        console: &Console,
    ) -> Result<Description, Failure> {
        if self.picture.canonical && task.state.n.is_none() {
            return Err(not_stationary());
        }
        let (system, mut states) = load(&task.system, &task.state, console)?;
        if kind == Kind::Gif && states.count() == 1 {
            states = states.over_period(self.picture.frames.unwrap_or(DEFAULT_FRAMES))?;
        } else if self.picture.frames.is_some() {
            return Err(Failure::bad("--frames is for one state; each of a series is one frame"));
        }
        self.check_captions(states.count())?;
        let functions = Functions::new(task, &system, console)?;
        let panels = if kind == Kind::Gif { 1 } else { states.count() };
        let nodes = if task.continuous.is_chosen { 1 } else { system.dimension() };
        figure.admit(panels * (1 + usize::from(self.picture.canonical)), nodes)?;
        functions
            .of_each(&states, |mut items| (&mut items).try_for_each(|item| self.add(item?)))?;
        Ok(system.description().clone())
    }

    fn check_captions(&self, panels: usize) -> Result<(), Failure> {
        match self.picture.caption.len() {
            given if given > 0 && given != panels => Err(Failure::bad(format!(
                "give one --caption for each panel or frame: that is {panels}, and not {given}"
            ))),
            _ => Ok(()),
        }
    }

    fn add(&mut self, Item { state, body }: Item) -> Result<(), Failure> {
        let caption =
            self.picture.caption.get(self.list.len()).map_or(label(&state), String::as_str);
        let mut panel = match &body {
            Body::Wigner(w) => Panel::new(w, caption),
            Body::Continuous(c) => Panel::continuous(c, caption),
            _ => unreachable!("only distributions are drawn"),
        };
        if self.picture.canonical {
            let n = state.get("n").filter(|_| !state.contains_key("evolved-under"));
            let n = n.and_then(|n| n.parse().ok()).filter(|&n| n <= MOST_RINGS);
            let n: usize = n.ok_or_else(not_stationary)?;
            // The paper's range, or as far as the outermost ring needs.
            let radius = ((2.0 * n as f64 + 1.0).sqrt() + 1.0).ceil().max(4.0);
            panel = panel
                .beside(format!("canonical, n = {n}"), radius, |p, q| canonical_wigner(n, p, q));
        }
        self.list.push(panel);
        // The size of an operator's W says nothing, since it is not normalised.
        let is_wanted = self.oscillating.is_none() && !state.contains_key("operator");
        if is_wanted && matches!(&body, Body::Wigner(w) if w.oscillates()) {
            self.oscillating = Some(state);
        }
        Ok(())
    }
}

fn not_stationary() -> Failure {
    Failure::bad("--canonical needs stationary states, as --n gives")
}
