//! Pictures of made-up functions, read back from their files.

mod continuous;
mod options;
mod plots;
mod sphere;

use serde_json::{Value, json};
use wigner::{Document, Matrix, Wigner};
use wigner_plot::{Figure, Panel};

fn entries<T: ToString>(size: usize, entry: impl Fn(usize, usize) -> T + Sync) -> Matrix<String> {
    Matrix::from_fn(size, size, |k, l| entry(k, l).to_string())
}

/// The function that a stored document with this one `result` holds.
fn stored(nodes: &[i32], smoothing: u32, result: Value) -> Wigner {
    let nodes: Vec<String> = nodes.iter().map(i32::to_string).collect();
    let document =
        json!({"format": 1, "smoothing": smoothing, "p": nodes, "q": nodes, "results": [result]});
    let document: Document = serde_json::from_value(document).unwrap();
    document.results().next().unwrap().unwrap().1
}

fn function<T: ToString>(nodes: &[i32], entry: impl Fn(usize, usize) -> T + Sync) -> Wigner {
    stored(nodes, 0, json!({"w": entries(nodes.len(), entry)}))
}

fn figure(w: &Wigner) -> Figure {
    Figure::new().panel(Panel::new(w, "title"))
}

fn rgb(fill: &str) -> [u8; 3] {
    [1, 3, 5].map(|at| u8::from_str_radix(&fill[at..at + 2], 16).unwrap())
}

/// The `[x, y, width, height]` and the colour of each cell, row by row.
fn cells(figure: &Figure) -> Vec<([f64; 4], [u8; 3])> {
    let svg = figure.svg().unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let cells =
        document.descendants().filter(|node| node.has_tag_name("rect")).skip(1).map(|cell| {
            let place = ["x", "y", "width", "height"]
                .map(|name| cell.attribute(name).unwrap().parse().unwrap());
            (place, rgb(cell.attribute("fill").unwrap()))
        });
    cells.collect()
}

fn texts(figure: &Figure) -> Vec<String> {
    let svg = figure.svg().unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text().map(str::to_owned))
        .collect()
}

fn is_red([r, _, b]: [u8; 3]) -> bool {
    r > b.saturating_add(30)
}

fn is_blue([r, g, b]: [u8; 3]) -> bool {
    is_red([b, g, r])
}

/// The pixels of a PNG file, by rows from the top.
fn pixels(png: &[u8]) -> Vec<Vec<[u8; 3]>> {
    let mut reader = png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let header = reader.next_frame(&mut bytes).unwrap();
    bytes.chunks(header.line_size).map(|row| row.as_chunks().0.to_vec()).collect()
}
