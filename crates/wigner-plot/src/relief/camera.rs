//! The parallel projection of the unit cube `[q, p, height]` onto the page.

use crate::scene::Point;

/// Where the origin lands: the left corner of the floor.
const ORIGIN: Point = [78.0, 250.0];
/// The images of the three edges. The camera is 36° round from the -p axis and 28° up.
pub(super) const ALONG_Q: [f64; 2] = [186.0, 63.5];
pub(super) const ALONG_P: [f64; 2] = [135.0, -87.5];
pub(super) const HEIGHT: f64 = 156.0;

pub(super) fn project([q, p, height]: [f64; 3]) -> Point {
    let [x, y] = [0, 1].map(|i| ORIGIN[i] + q * ALONG_Q[i] + p * ALONG_P[i]);
    [x, y - height * HEIGHT]
}

/// The level rectangle over these ranges of q and p.
pub(super) fn level([q0, q1]: [f64; 2], [p0, p1]: [f64; 2], height: f64) -> [Point; 4] {
    [[q0, p0], [q1, p0], [q1, p1], [q0, p1]].map(|[q, p]| project([q, p, height]))
}

/// The upright rectangle between two points `[q, p]` and two heights.
pub(super) fn upright([q0, p0]: [f64; 2], [q1, p1]: [f64; 2], [low, high]: [f64; 2]) -> [Point; 4] {
    [[q0, p0, low], [q1, p1, low], [q1, p1, high], [q0, p0, high]].map(project)
}
