//! Sums that keep their digits.

/// Neumaier's compensated sum: its error does not grow with the number of terms.
pub(crate) fn compensated(terms: impl IntoIterator<Item = f64>) -> f64 {
    let (mut sum, mut lost) = (0.0_f64, 0.0);
    for term in terms {
        let next = sum + term;
        lost += if sum.abs() >= term.abs() { (sum - next) + term } else { (term - next) + sum };
        sum = next;
    }
    sum + lost
}

/// The compensated sum of a `term` of each value. Knuth's two-sum has no branch, so the compiler
/// runs its lanes side by side.
#[inline]
pub(crate) fn of(values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    const LANES: usize = 8;
    let (chunks, rest) = values.as_chunks::<LANES>();
    let (mut sums, mut lost) = ([0.0; LANES], [0.0; LANES]);
    for chunk in chunks {
        for lane in 0..LANES {
            let (sum, term) = (sums[lane], term(chunk[lane]));
            sums[lane] = sum + term;
            let taken = sums[lane] - sum;
            lost[lane] += (sum - (sums[lane] - taken)) + (term - taken);
        }
    }
    compensated(sums.into_iter().chain(lost).chain(rest.iter().map(|&value| term(value))))
}

/// The mean of `values`; NaN if there are none.
pub(crate) fn mean(values: &[f64]) -> f64 {
    of(values, |value| value) / values.len() as f64
}

#[cfg(test)]
mod tests {
    #[test]
    fn small_terms_survive_beside_large_ones() {
        assert_eq!(super::compensated([1.0, 1e100, 1.0, -1e100]), 2.0);
    }
}
