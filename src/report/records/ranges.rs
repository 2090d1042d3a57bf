//! The range of what was measured, and remarks where it leaves that of a law.

use crate::wind::Validity;
use crate::wind::spectra::Model;
use crate::wording::compact;

/// The least and the greatest of `values`.
pub(super) fn extent(values: impl IntoIterator<Item = f64>) -> Option<[f64; 2]> {
    let mut values = values.into_iter();
    let first = values.next()?;
    Some(values.fold([first; 2], |[low, high], value| [low.min(value), high.max(value)]))
}

/// A sentence on `law`, if any of the `speeds` (m/s) or `heights` (m) is outside its range.
pub(super) fn outside(
    law: &str,
    range: Validity,
    speeds: &[f64],
    heights: &[f64],
) -> Option<String> {
    let span = |[low, high]: [f64; 2]| match (compact(low, 3), compact(high, 3)) {
        (low, high) if low == high => low,
        (low, high) => format!("{low} to {high}"),
    };
    let clause = |values: &[f64], bounds: Option<[f64; 2]>, unit: &str| {
        let (found @ [least, greatest], [low, high]) =
            extent(values.iter().copied()).zip(bounds)?;
        (least < low || greatest > high)
            .then(|| format!("{} {unit} here, {} {unit} there", span(found), span([low, high])))
    };
    let clauses = [clause(speeds, range.speed, "m/s"), clause(heights, range.height, "m")];
    let clauses = clauses.into_iter().flatten().collect::<Vec<_>>().join("; ");
    (!clauses.is_empty())
        .then(|| format!("Outside the measured range of {law}: {clauses} ({}).", range.basis))
}

/// As [`outside`], for a model spectrum.
pub(super) fn outside_model(model: Model, speeds: &[f64], heights: &[f64]) -> Option<String> {
    outside(&format!("the {model} spectrum"), model.validity(), speeds, heights)
}

/// A sentence on POSEIDON's gusts, if any of the `speeds` (m/s) is one at which they are too weak.
pub(super) fn weak_gusts(speeds: &[f64]) -> Option<String> {
    const FROM: f64 = 19.0;
    speeds.iter().any(|&speed| speed > FROM).then(|| {
        format!(
            "Above about {FROM} m/s, POSEIDON's laws likely understate the gusts, which is the unsafe \
             side. For which law to use, see seawind's docs/laws.md."
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_leaves_a_range_is_remarked_on() {
        assert_eq!(outside("it", Validity::NAITO, &[6.0, 16.0], &[5.0]), None);
        let remark = outside("it", Validity::NAITO, &[6.0, 20.0], &[5.0]).unwrap();
        assert!(remark.contains("6 to 20 m/s here, 5.67 to 16.9 m/s there ("), "{remark}");
    }
}
