//! The syntax of single arguments.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::Path;
use std::str::FromStr;

use wigner::{Complex, Described, Operator, Real};

use crate::failure::Failure;

/// `THETA,PHI`.
#[derive(Clone, Debug)]
pub(crate) struct Angles {
    pub(crate) theta: Described<Real>,
    pub(crate) phi: Described<Real>,
}

impl FromStr for Angles {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let [theta, phi] = two(text, ',', "two angles, such as pi/2,0")?;
        Ok(Self { theta: number(theta)?, phi: number(phi)? })
    }
}

/// `all`, or levels and ranges between commas.
#[derive(Clone, Debug)]
pub(crate) struct Levels(Option<Vec<RangeInclusive<usize>>>);

impl Levels {
    /// The ranges in a system of this `dimension`. They are checked now, so that no output begins
    /// for a list that ends badly.
    pub(crate) fn ranges(
        &self,
        name: &str,
        dimension: usize,
    ) -> Result<Vec<RangeInclusive<usize>>, Failure> {
        let (ranges, top) = (self.0.clone().unwrap_or(vec![0..=dimension - 1]), dimension - 1);
        match ranges.iter().map(RangeInclusive::end).find(|&&level| level > top) {
            Some(level) => Err(Failure::bad(format!(
                "there is no {name} {level} in dimension {dimension}: they count from 0 to {top}"
            ))),
            None => Ok(ranges),
        }
    }
}

impl FromStr for Levels {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.trim() == "all" {
            return Ok(Self(None));
        }
        let range = |text: &str| {
            let (first, last) = text.split_once('-').unwrap_or((text, text));
            Some(level(first).ok()?..=level(last).ok()?).filter(|range| !range.is_empty())
        };
        let ranges = text.split(',').map(range).collect::<Option<_>>();
        Ok(Self(Some(ranges.ok_or(format!("{LEVELS}; write 2, 0,1,2, 0-5 or all"))?)))
    }
}

/// `T`, `T1,T2,...` or `START:STOP:COUNT`.
#[derive(Clone, Debug)]
pub(crate) struct Times(pub(crate) Vec<Described<Real>>);

const MOST_TIMES: usize = 100_000;

impl FromStr for Times {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split(':').collect::<Vec<_>>()[..] {
            [list] => list.split(',').map(number).collect::<Result<_, _>>().map(Self),
            [start, stop, steps] => {
                let steps = count(steps).ok().filter(|count| (2..=MOST_TIMES).contains(count));
                let steps = steps.ok_or(format!(
                    "the last of START:STOP:COUNT is the number of times, from 2 to {MOST_TIMES}"
                ))?;
                Ok(Self(Described::evenly_spaced(&*number(start)?, &*number(stop)?, steps)))
            }
            _ => Err("write one time, a list such as 0,pi/4, or START:STOP:COUNT".into()),
        }
    }
}

/// `N:WEIGHT,...`
#[derive(Clone, Debug)]
pub(crate) struct Weights(pub(crate) Vec<(usize, Described<Real>)>);

impl FromStr for Weights {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let weights = text.split(',').map(|text| {
            let [n, weight] = two(text, ':', "levels with their weights, such as 0:3/4,1:1/4")?;
            Ok((level(n)?, number(weight)?))
        });
        weights.collect::<Result<_, _>>().map(Self)
    }
}

const LEVELS: &str = "a level must be a whole number from 0 to 2j";

fn number(text: &str) -> Result<Described<Real>, String> {
    text.parse::<Described<Real>>().map_err(|error| error.to_string())
}

fn level(text: &str) -> Result<usize, String> {
    count(text).map_err(|_| LEVELS.into())
}

fn two<'a>(text: &'a str, separator: char, expected: &str) -> Result<[&'a str; 2], String> {
    text.split(separator).collect::<Vec<_>>().try_into().map_err(|_| format!("write {expected}"))
}

pub(super) fn two_levels(text: &str) -> Result<[usize; 2], String> {
    let [bra, ket] = two(text, ',', "two levels, such as 3,0")?;
    Ok([level(bra)?, level(ket)?])
}

pub(super) fn count(text: &str) -> Result<usize, String> {
    text.trim().parse().map_err(|_| "it must be one of 0, 1, 2, ...".into())
}

pub(super) fn dimension(text: &str) -> Result<NonZeroUsize, String> {
    text.trim().parse().map_err(|_| "it must be one of 1, 2, 3, ...".into())
}

pub(super) fn assignment(text: &str) -> Result<(String, Described<Real>), String> {
    let [name, value] = two(text, '=', "a name and a value, such as alpha=1/3")?;
    Ok((name.trim().into(), number(value)?))
}

pub(super) fn positive(text: &str) -> Result<f64, String> {
    let value = number(text)?.to_f64();
    (value > 0.0 && value.is_finite())
        .then_some(value)
        .ok_or("it must be positive, and in the range of a double".into())
}

/// One length for p and for q, or one for each.
pub(super) fn one_or_two(text: &str) -> Result<[f64; 2], String> {
    let [p, q] = if text.contains(',') {
        two(text, ',', "one number, or one for p and one for q")?
    } else {
        [text; 2]
    };
    Ok([positive(p)?, positive(q)?])
}

pub(super) fn amplitude(text: &str) -> Result<Described<Complex>, String> {
    let value = text.parse::<Complex>().map_err(|error| error.to_string())?;
    Ok(Described::new(value, text.trim()))
}

pub(super) fn formula(text: &str) -> Result<Described<Operator>, String> {
    let advice =
        if Path::new(text).is_file() { "; for a file, use --hamiltonian-file" } else { "" };
    text.parse().map_err(|error| format!("{error}{advice}"))
}

/// `P,Q`.
pub(super) fn point(text: &str) -> Result<[Real; 2], String> {
    let [p, q] = two(text, ',', "p and q, such as 0,3")?;
    Ok([Real::clone(&*number(p)?), Real::clone(&*number(q)?)])
}

/// `500M`, `64GB` or `1.5GiB`.
pub(super) fn bytes(text: &str) -> Result<u64, String> {
    let text = text.trim().to_ascii_uppercase();
    let text = text.strip_suffix('B').unwrap_or(&text);
    let (text, base) = text.strip_suffix('I').map_or((text, 1000_f64), |text| (text, 1024.0));
    let unit =
        "KMGTP".chars().zip(1..).find_map(|(unit, power)| Some((text.strip_suffix(unit)?, power)));
    let (number, power) = unit.unwrap_or((text, 0));
    let number = number.trim().parse::<f64>().ok().filter(|number| *number > 0.0);
    Ok((number.ok_or("write a size such as 500M or 64G")? * base.powi(power)) as u64)
}
