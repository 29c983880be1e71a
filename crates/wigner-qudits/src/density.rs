//! A state as a full matrix, in the form that makes a qubit's transform that of any other qudit.

use num_complex::Complex64;
use wigner_core::internal::parallel;
use wigner_operators::internal::RoundedState;

/// The columns in one piece of parallel work.
const BLOCK: usize = 64;

/// The entries of `ρ`, column after column.
pub(crate) fn columns(state: &RoundedState, dimension: usize) -> Vec<Complex64> {
    let mut entries = vec![Complex64::ZERO; dimension * dimension];
    parallel::map(entries.chunks_mut(BLOCK * dimension).enumerate(), |(index, block)| {
        for [ket, bra] in &state.terms {
            for (column, [re, im]) in bra.iter().filter(|(column, _)| column / BLOCK == index) {
                let column = &mut block[column % BLOCK * dimension..][..dimension];
                for &(row, [x, y]) in ket {
                    column[row] += Complex64::new(x, y) * Complex64::new(*re, -im);
                }
            }
        }
    });
    entries
}

/// Mixes the two entries off the diagonal of the qubit whose digit has this `place` value.
///
/// For a qubit, `Tr(ρ A(p, q)) = ρ[q][q] + (-1)^p (u ρ[q][1-q] + ū ρ[1-q][q])` with `u = (1 + i)/2`. With
/// the bracket in place of `ρ[q][1-q]`, that is a Fourier transform of length two. The mixing is
/// unitary, so it amplifies no error.
pub(crate) fn mix_qubit(entries: &mut [Complex64], dimension: usize, place: usize) {
    let u = Complex64::new(0.5, 0.5);
    for columns in entries.chunks_exact_mut(2 * place * dimension) {
        let (zero, one) = columns.split_at_mut(place * dimension);
        for (zero, one) in zero.chunks_exact_mut(2 * place).zip(one.chunks_exact_mut(2 * place)) {
            for (lower, upper) in zero[place..].iter_mut().zip(&mut one[..place]) {
                (*upper, *lower) = (u * *upper + u.conj() * *lower, u * *lower + u.conj() * *upper);
            }
        }
    }
}
