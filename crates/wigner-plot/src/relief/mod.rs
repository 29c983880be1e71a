//! Plots in three dimensions: bars for W, and a surface for a continuous function.
//!
//! Occlusion comes from the order of painting. The camera is above the plane W = 0, so all that
//! hangs below it is painted first, then the plane, then all that stands on it. Within each half,
//! a cell can hide only cells of larger or equal p and smaller or equal q, so rows are painted
//! with p descending and each row with q ascending.

mod bars;
mod camera;
mod stage;
mod surface;

pub(crate) use bars::LIGHTS;

use crate::field::Nature;
use crate::plot::Plot;
use crate::ruler::Ruler;
use crate::scene::Scene;
use crate::value::Value;
use crate::{Colors, PlotError};

pub(crate) const SIZE: [f64; 2] = [450.0, 346.0];
/// With more bars a side, each would be under two pixels wide.
const MOST_BARS: usize = 150;
/// With more nodes a side, the facets of a surface would be under a pixel wide.
const MOST_POINTS: usize = 600;

/// One side of the plane W = 0.
#[derive(Clone, Copy, PartialEq)]
enum Half {
    Below,
    Above,
}

impl Half {
    fn of(value: Value) -> Self {
        if value.is_negative() { Self::Below } else { Self::Above }
    }
}

/// From the left edge to the middle of the box.
pub(crate) fn centre() -> f64 {
    camera::project([0.5; 3])[0]
}

/// Whether so many cells of a result can be drawn: as a surface if it `is_density`, or else as bars.
pub fn check(
    [rows, columns]: [usize; 2],
    is_density: bool,
    has_marginals: bool,
) -> Result<(), PlotError> {
    if has_marginals {
        Err(PlotError::MarginalsWithBars)
    } else if is_density && rows.max(columns) > MOST_POINTS {
        Err(PlotError::TooManyPoints { rows, columns, limit: MOST_POINTS })
    } else if !is_density && rows.max(columns) > MOST_BARS {
        Err(PlotError::TooManyBars { rows, columns, limit: MOST_BARS })
    } else {
        Ok(())
    }
}

pub(crate) fn draw(plot: &Plot, ruler: &Ruler, colors: Colors) -> Result<Scene, PlotError> {
    let mut scene = Scene::new(SIZE, plot.resolution);
    let solids = |scene: &mut Scene, half| {
        if plot.field.quantity.nature != Nature::Weight {
            surface::draw(scene, plot, ruler, colors, half)
        } else {
            bars::draw(scene, plot, ruler, colors, half);
            Ok(())
        }
    };
    let heights = ruler.ticks(&plot.field.quantity.name());
    stage::backdrop(&mut scene, plot, &heights);
    solids(&mut scene, Half::Below)?;
    stage::plane(&mut scene, plot, ruler.place(Value::ZERO), colors.solid(0.0));
    solids(&mut scene, Half::Above)?;
    stage::axes(&mut scene, plot, &heights);
    Ok(scene)
}
