//! The uncertainty of a median, when the values come in groups that are alike within.

use std::collections::BTreeMap;

use super::distribution::student_half_width;
use super::quantile::quantile;
use crate::DomainError;

/// A median, and how well it is known.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct GroupedMedian {
    pub(crate) median: f64,
    pub(crate) groups: usize,
    /// The 95% interval; `None` for one group, which cannot show how groups differ.
    pub(crate) interval: Option<[f64; 2]>,
}

#[derive(Default)]
struct Group {
    size: f64,
    /// Values below the median; one that equals it counts half.
    below: f64,
}

/// The median of `values`, each of which belongs to the group at its place in `labels`.
///
/// Half the values lie below the median. Leaving out one group at a time gives the standard error
/// of that share, and the quantiles at a half ± Student's `t` such errors are the interval.
pub(crate) fn grouped_median(values: &[f64], labels: &[i64]) -> Result<GroupedMedian, DomainError> {
    let median = quantile(values, 0.5)?;
    let mut groups: BTreeMap<i64, Group> = BTreeMap::new();
    for (&value, &label) in values.iter().zip(labels) {
        let group = groups.entry(label).or_default();
        group.size += 1.0;
        group.below += if value == median { 0.5 } else { f64::from(value < median) };
    }
    if groups.len() < 2 {
        return Ok(GroupedMedian { median, groups: groups.len(), interval: None });
    }
    let (size, count) = (values.len() as f64, groups.len() as f64);
    let below: f64 = groups.values().map(|group| group.below).sum();
    let shift = |group: &Group| (below - group.below) / (size - group.size) - below / size;
    let squares: f64 = groups.values().map(|group| shift(group).powi(2)).sum();
    let error = ((count - 1.0) / count * squares).sqrt();
    let reach = (student_half_width(count - 1.0, 0.95)? * error).min(0.5);
    let interval = [quantile(values, 0.5 - reach)?, quantile(values, 0.5 + reach)?];
    Ok(GroupedMedian { median, groups: groups.len(), interval: Some(interval) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::random::Stream;

    /// Of 1,000 samples of 12 days, the share whose interval holds the true median, zero.
    fn coverage(label: impl Fn(i64, i64) -> i64) -> f64 {
        let mut random = Stream::new(1);
        let covers = |_: &i32| {
            let (mut values, mut labels) = (Vec::new(), Vec::new());
            for day in 0..12 {
                let weather = random.normal();
                for row in 0..5 + 3 * day {
                    values.push(weather + 0.5 * random.normal());
                    labels.push(label(day, row));
                }
            }
            let [low, high] = grouped_median(&values, &labels).unwrap().interval.unwrap();
            (low..=high).contains(&0.0)
        };
        (0..1000).filter(covers).count() as f64 / 1000.0
    }

    #[test]
    fn days_give_the_stated_coverage_and_single_rows_do_not() {
        let (by_day, by_row) = (coverage(|day, _| day), coverage(|day, row| 100 * day + row));
        assert!((0.92..0.98).contains(&by_day), "{by_day}");
        assert!(by_row < 0.5, "{by_row}");
    }

    #[test]
    fn one_group_has_no_interval() {
        let found = grouped_median(&[1.0, 2.0, 4.0], &[7; 3]).unwrap();
        assert_eq!(found, GroupedMedian { median: 2.0, groups: 1, interval: None });
    }
}
