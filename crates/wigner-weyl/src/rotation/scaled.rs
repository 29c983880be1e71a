//! A chain in the form that strips multiply by.

use rug::Integer;
use wigner_balls::Ball;
use wigner_balls::strip::{Digits, Factor, SHORT};
use wigner_core::internal::Moments;
use wigner_operators::internal::Chain;

/// A chain with q multiplied by `sqrt(scale)`, which makes the `b_k^2` integers if they are short.
pub(super) struct ScaledChain {
    /// `b_k^2` and `-b_k^2`.
    squares: Vec<[Digits; 2]>,
    /// The `b_k^2` again, if all are [`SHORT`] integers.
    pub(super) short: Option<Vec<f64>>,
    /// The square of the factor by which q was multiplied.
    scale: Integer,
    pub(super) bits: u32,
}

impl ScaledChain {
    /// `None` if a coupling cannot be bounded at this precision.
    pub(super) fn new(chain: &Chain, bits: u32) -> Option<Self> {
        if let Ok(squares) = chain.squares()
            && squares.bits() <= bits / 2
        {
            let signed = |x: &Integer| [x, &x.as_neg()].map(Digits::from_integer);
            let scale = squares.scale.clone();
            let short = squares.numerators.iter().map(|x| (*x <= SHORT).then(|| x.to_f64()));
            return Some(Self {
                short: short.collect(),
                squares: squares.numerators.iter().map(signed).collect(),
                scale,
                bits,
            });
        }
        let squares = chain.couplings().iter().map(|b| {
            let square = (b * b).enclose(bits);
            square.is_finite().then(|| [square.clone(), -square].map(|x| Digits::from_ball(&x)))
        });
        Some(Self { squares: squares.collect::<Option<_>>()?, short: None, scale: 1.into(), bits })
    }

    pub(super) fn dimension(&self) -> usize {
        self.squares.len() + 1
    }

    /// `-b_k^2`, unless the chain ends at `k`.
    pub(super) fn negated(&self, k: usize) -> Option<Factor<'_>> {
        self.squares.get(k).map(|[_, negated]| negated.factor())
    }

    /// The `b_k^2`.
    pub(super) fn factors(&self) -> Vec<Factor<'_>> {
        self.squares.iter().map(|[square, _]| square.factor()).collect()
    }

    /// What takes a moment of order one back to the chain's units.
    pub(super) fn unit(&self) -> Ball {
        &Ball::rounded(2, 1) / &Ball::rounded(self.bits + 16, &self.scale).sqrt()
    }

    /// `1 / h_n`, in the scaled chain's units.
    pub(super) fn inverse_gauge(&self, chain: &Chain) -> Vec<Ball> {
        self.unit().powers().zip(chain.gauge(self.bits)).map(|(power, h)| &power / &h).collect()
    }

    /// `h_n^2`, in the scaled chain's units, if all are bounded. They are exact while they are short.
    pub(super) fn norms(&self) -> Option<Vec<Digits>> {
        let mut norms = vec![Ball::rounded(2, 1)];
        for (k, [square, _]) in self.squares.iter().enumerate() {
            norms.push(norms[k].product(&square.lane().to_ball(), self.bits + 16));
        }
        norms.iter().map(|norm| norm.is_finite().then(|| Digits::from_ball(norm))).collect()
    }

    /// The moments with these `<q^2r>`, in the chain's units.
    pub(super) fn radial(&self, moments: Vec<Ball>) -> Moments<Ball> {
        let scale = Ball::rounded(self.bits + 16, &self.scale);
        let unit = &Ball::rounded(2, 1) / &scale;
        Moments::Radial(moments.iter().zip(unit.powers()).map(|(m, power)| m * &power).collect())
    }
}
