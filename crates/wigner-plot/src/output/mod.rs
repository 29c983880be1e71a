//! From scenes to files.

mod gif;
mod png;
mod raster;
mod svg;

pub(crate) use raster::mesh;
pub(crate) use svg::svg;

pub(crate) use self::gif::gif;
pub(crate) use self::png::png;
