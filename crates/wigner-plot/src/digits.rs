//! The labels of a lattice of qudits.

/// A longer label would not fit beside an upright axis.
const LONGEST: usize = 5;

/// The nodes to label on the lattice of these `qudits`, each with its digits, for an axis with `room`
/// for so many characters. If not all labels fit, only the nodes whose last digits are zero get one.
/// If those do not fit either, the list is empty, and the caller numbers the nodes instead.
pub fn digit_labels(qudits: &[usize], room: usize) -> Vec<(usize, String)> {
    let separator = if qudits.iter().all(|&size| size <= 10) { "" } else { "," };
    let below = |place: usize| qudits[place + 1..].iter().product::<usize>();
    let label = |node: usize| {
        let digits = (0..qudits.len()).map(|i| (node / below(i) % qudits[i]).to_string());
        digits.collect::<Vec<_>>().join(separator)
    };
    let nodes: usize = qudits.iter().product();
    let length = label(nodes - 1).len();
    let fits = |stride: &usize| length <= LONGEST && nodes / stride * (length + 1) <= room;
    let Some(stride) = (0..qudits.len()).rev().map(below).find(fits) else { return Vec::new() };
    (0..nodes).step_by(stride).map(|node| (node, label(node))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(qudits: &[usize]) -> String {
        let labels = digit_labels(qudits, 36).into_iter().map(|(at, text)| format!("{at}:{text}"));
        labels.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn the_first_qudit_is_the_most_significant_digit() {
        assert_eq!(written(&[2, 3]), "0:00 1:01 2:02 3:10 4:11 5:12");
        assert_eq!(written(&[3, 11]), "0:0,0 11:1,0 22:2,0");
        assert_eq!(written(&[3; 4]), "0:0000 27:1000 54:2000");
        assert_eq!(written(&[101]) + &written(&[3; 7]), "");
    }
}
