//! A continuous function as a shaded surface.

use wigner::Matrix;

use super::Half;
use super::camera::{HEIGHT, project};
use crate::plot::Plot;
use crate::ruler::Ruler;
use crate::scene::Scene;
use crate::value::Value;
use crate::{Colors, PlotError, output};

/// The unit vector `[q, p, height]` towards the lamp, which is above the viewer's left shoulder.
const LAMP: [f64; 3] = [-0.2, -0.68, 0.705];
/// The height of the box in units of its side.
const ASPECT: f64 = 0.75;
/// Within this distance of the plane on the page, the surface fades into it, so that what hangs
/// below can be seen through the flat outskirts.
const FADE: f64 = 2.0;

/// Adds one half of the surface as an image: its facets are too many to be shapes in an SVG.
pub(super) fn draw(
    scene: &mut Scene,
    plot: &Plot,
    ruler: &Ruler,
    colors: Colors,
    half: Half,
) -> Result<(), PlotError> {
    let (rows, columns) = (plot.p.count(), plot.q.count());
    let shown = |k, l| plot.field.values[(plot.p.nodes.start + k, plot.q.nodes.start + l)];
    let values = Matrix::from_fn(rows, columns, shown);
    let heights = values.map(|&value| ruler.place(value));
    let zero = ruler.place(Value::ZERO);
    let vertex = |(k, l): (usize, usize)| {
        [(l as f64 + 0.5) / columns as f64, (k as f64 + 0.5) / rows as f64, heights[(k, l)]]
    };
    let mut facets = Vec::new();
    for (k, l) in (1..rows).rev().flat_map(|k| (1..columns).map(move |l| (k, l))) {
        let nodes = [(k - 1, l - 1), (k - 1, l), (k, l), (k, l - 1)];
        let corners = nodes.map(vertex).map(|[q, p, height]| match half {
            Half::Below => [q, p, height.min(zero)],
            Half::Above => [q, p, height.max(zero)],
        });
        let reach = corners.iter().map(|[.., height]| (height - zero).abs()).fold(0.0, f64::max);
        let strength = nodes.iter().map(|&node| ruler.strength(values[node])).sum::<f64>() / 4.0;
        let color = colors.solid(strength).shaded(light(nodes.map(vertex)));
        let color = color.with_opacity((reach * HEIGHT / FADE).min(1.0));
        if color.alpha > 0 {
            facets.push((corners.map(project), color));
        }
    }
    if !facets.is_empty() {
        let image = output::mesh(scene, &facets)?;
        scene.image([0.0, 0.0], image);
    }
    Ok(())
}

/// Lambert's law with some ambient light, scaled so that a level facet keeps its colour.
fn light([origin, right, far, back]: [[f64; 3]; 4]) -> f64 {
    let rise_q = (right[2] - origin[2] + far[2] - back[2]) / (2.0 * (right[0] - origin[0]));
    let rise_p = (back[2] - origin[2] + far[2] - right[2]) / (2.0 * (back[1] - origin[1]));
    let normal = [-ASPECT * rise_q, -ASPECT * rise_p, 1.0];
    let dot = |u: [f64; 3], v: [f64; 3]| u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
    let cosine = dot(normal, LAMP) / dot(normal, normal).sqrt();
    (1.0 + 0.36 * (cosine - LAMP[2])).min(1.04)
}
