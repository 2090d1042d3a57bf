//! Places in a paper: `eq. C.20`, `table 7.3`, runs of them, and free text.

const MAX_RUN: u32 = 1000;

/// The labels of a run such as `A.1-A.6`, or the label itself if it is no run.
pub(super) fn labels(run: &str) -> Vec<String> {
    spelled_out(run).unwrap_or_else(|| vec![run.trim().to_owned()])
}

fn spelled_out(run: &str) -> Option<Vec<String>> {
    let (first, last) = run.split_once(['-', '–'])?;
    let ((prefix, first), (same_prefix, last)) = (numbered(first)?, numbered(last)?);
    let is_run = prefix == same_prefix && first < last && last - first < MAX_RUN;
    is_run.then(|| (first..=last).map(|number| format!("{prefix}{number}")).collect())
}

fn numbered(label: &str) -> Option<(&str, u32)> {
    let prefix = label.trim().trim_end_matches(|c: char| c.is_ascii_digit());
    Some((prefix, label.trim()[prefix.len()..].parse().ok()?))
}

/// The numbered equations or tables that a source names, or `None` for free text.
pub(super) fn numbered_items(source: &str) -> Option<Vec<String>> {
    let (word, run) = source.trim().split_once(' ')?;
    let kind = match word.to_lowercase().as_str() {
        "eq." | "eqs." | "eq" | "equation" => "eq.",
        "table" | "tables" => "table",
        _ => return None,
    };
    Some(labels(run).iter().map(|label| format!("{kind} {label}")).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_are_spelled_out_and_other_text_is_left() {
        assert_eq!(numbered_items("Eqs. A.9-A.11").unwrap(), ["eq. A.9", "eq. A.10", "eq. A.11"]);
        assert_eq!(numbered_items("table 7.3").unwrap(), ["table 7.3"]);
        assert_eq!(labels("3-1"), ["3-1"]);
        assert_eq!(numbered_items("section 3.2"), None);
    }
}
