//! A run's comparisons as a table, and in a sentence.

use crate::audit::fixtures::project::{Bound, Check, Claim, Project, Target};
use crate::audit::verdicts::claim_result::{ClaimResult, Run};
use crate::audit::verdicts::hints;
use crate::audit::verdicts::judge::Comparison;
use crate::audit::verdicts::rules::{self, Rule};
use crate::report::format::table::Table;
use crate::report::format::text::{compact, count, significant};
use crate::sorting::sort_by;

const DIGITS: usize = 5;

/// A comparison, with the check that made it.
#[derive(Debug, Clone)]
pub(crate) struct CheckRow<'a> {
    check: &'a Check,
    row: &'a Comparison,
    hints: Vec<String>,
}

pub(crate) fn lines<'a>(
    project: &'a Project,
    result: &ClaimResult,
    run: &'a Run,
) -> Vec<CheckRow<'a>> {
    let checks = project.claims[result.index].checks.iter().zip(&run.checks);
    let checks =
        checks.flat_map(|(check, done)| std::iter::repeat_n(check, done.comparisons.len()));
    checks
        .zip(hints::of_run(project, result, run))
        .map(|(check, (row, hints))| CheckRow { check, row, hints })
        .collect()
}

fn interval(CheckRow { check, row, .. }: &CheckRow) -> String {
    let [low, high] =
        [row.numbers.low, row.numbers.high].map(|end| end.map(|end| compact(end, DIGITS)));
    match (&check.target, low, high) {
        (Target::Bounds { low: lower, high: upper }, low, high) => {
            let side = |bound: &Option<Bound>, end: Option<String>, [closed, strict]: [&str; 2]| {
                let words = if (*bound)?.is_strict { strict } else { closed };
                Some(format!("{words} {}", end.unwrap_or("no value".to_owned())))
            };
            let sides =
                [side(lower, low, ["at least", "above"]), side(upper, high, ["at most", "below"])];
            sides.into_iter().flatten().collect::<Vec<_>>().join(", ")
        }
        (_, Some(low), Some(high)) if low != high => format!("{low} to {high}"),
        _ => String::new(),
    }
}

/// The relative gap, or `None` for a bound that holds.
fn miss(row: &Comparison) -> Option<f64> {
    let is_bound = row.printed.as_ref().is_some_and(|printed| printed.is_bound());
    row.gap().filter(|_| !(is_bound && row.agrees))
}

fn gap(row: &Comparison) -> String {
    match miss(row) {
        // Smaller gaps are round-off, and differ between processors.
        Some(gap) if gap.abs() < 1e-8 => "0%".to_owned(),
        Some(gap) if gap.abs() < 1e-5 => "under 0.001%".to_owned(),
        Some(gap) => {
            format!("{}{}%", if gap > 0.0 { "+" } else { "" }, significant(100.0 * gap, 2))
        }
        None => String::new(),
    }
}

fn result(CheckRow { row, hints, .. }: &CheckRow) -> String {
    let word = match (row.is_too_wide, row.agrees, row.rule) {
        _ if row.unsolved.is_some() => "NOT WORKED OUT",
        _ if row.conflicts => "FAILS with the others so marked: no one rounding suits them all",
        (true, _, Rule::About | Rule::Range) if row.standard_error.is_some() => {
            "within sampling error of the edge"
        }
        (true, ..) => "too wide to test",
        (_, true, _) if row.needs_rounding => "agrees with the inputs' rounding",
        (_, true, _) => "agrees",
        (_, _, Rule::Ensemble) => "MISSES",
        _ => "FAILS",
    };
    let notes = [
        row.numbers.percentile.map(|percentile| format!("percentile {percentile:.1}")),
        row.is_near_an_edge().then(|| "within sampling error of the edge".to_owned()),
        row.observations.map(|observations| format!("n = {observations}")),
        row.standard_error.map(|error| format!("standard error {}", compact(error, 2))),
        row.unsolved.clone(),
    ];
    let hints = hints.iter().map(|hint| format!("hint: {hint}"));
    let parts = [word.to_owned()].into_iter().chain(notes.into_iter().flatten()).chain(hints);
    parts.collect::<Vec<_>>().join("; ")
}

/// Columns that would be empty are left out.
pub(crate) fn table(lines: &[CheckRow]) -> Table {
    let number = |value: Option<f64>| value.map(|value| compact(value, DIGITS));
    let header = [
        "check",
        "rule",
        "printed",
        "second route",
        "computed",
        "unit",
        "interval",
        "gap",
        "result",
    ];
    let cells = |line: &CheckRow| {
        let CheckRow { check, row, .. } = line;
        [
            row.label.clone(),
            row.rule.to_string(),
            row.printed.as_ref().map(|printed| printed.text.clone()).unwrap_or_default(),
            number(row.numbers.against).unwrap_or_default(),
            number(row.numbers.computed).unwrap_or("no value".to_owned()),
            check.unit.clone().unwrap_or_default(),
            interval(line),
            gap(row),
            result(line),
        ]
    };
    let mut table = Table::new(header);
    lines.iter().for_each(|line| table.row(cells(line)));
    table.without_empty_columns()
}

/// Failures first, then those that test nothing, each group by falling gap.
pub(super) fn worst_first<'a>(lines: &[CheckRow<'a>]) -> Vec<CheckRow<'a>> {
    let badness = |row: &Comparison| match row.numbers.percentile {
        Some(percentile) if row.agrees => (percentile - 50.0).abs() / 50.0,
        _ => miss(row).map_or(0.0, f64::abs),
    };
    let mut lines = lines.to_vec();
    sort_by(&mut lines, |CheckRow { row: one, .. }, CheckRow { row: other, .. }| {
        (other.fails(), other.is_too_wide)
            .cmp(&(one.fails(), one.is_too_wide))
            .then(badness(other).total_cmp(&badness(one)))
    });
    lines
}

/// "72 of 72 checks agree, 13 of them only with the inputs' rounding."
pub(crate) fn tally(lines: &[CheckRow]) -> String {
    let number =
        |holds: fn(&Comparison) -> bool| lines.iter().filter(|line| holds(line.row)).count();
    let agree = number(|row| row.agrees && !row.is_too_wide);
    let verb = if agree == 1 || lines.len() == 1 { "agrees" } else { "agree" };
    let mut sentence = format!("{agree} of {} {verb}", count(lines.len(), "check"));
    if let rounded @ 1.. = number(|row| row.needs_rounding) {
        sentence += &format!(", {rounded} only with the inputs' rounding");
    }
    if let wide @ 1.. = number(|row| row.is_too_wide) {
        sentence += &format!("; {wide} cannot test anything");
    }
    if number(|row| row.rule == Rule::Ensemble && !row.agrees) > 0 {
        let random = number(|row| row.rule == Rule::Ensemble);
        let allowed = rules::allowed_misses(random);
        sentence += &format!("; of {random} on ensembles, chance allows {allowed} to miss");
    }
    sentence + "."
}

/// What each check computes, and against what.
pub(crate) fn formulas(project: &Project, claim: &Claim) -> Table {
    let text = |formula: Option<_>| {
        formula.map(|formula| project[formula].text.clone()).unwrap_or_default()
    };
    let mut table = Table::new(["check", "over", "with", "computed", "corrected", "against"]);
    for check in &claim.checks {
        let against = match check.target {
            Target::Printed(formula) | Target::Against(formula) => text(Some(formula)),
            Target::Bounds { low, high } => {
                let ends = [low, high].map(|bound| text(bound.map(|bound| bound.formula)));
                let [low, high] =
                    ends.map(|end| if end.is_empty() { "...".to_owned() } else { end });
                format!("[{low}, {high}]")
            }
        };
        let named = |(name, formula): &(_, _)| format!("{name} = {}", text(Some(*formula)));
        let condition = check.condition.map(|condition| text(Some(condition)));
        let with = check.names.iter().map(named).chain(condition).collect::<Vec<_>>().join("; ");
        let over = text(check.over.or(check.rows.map(|rows| rows.table)));
        table.row([
            check.label.clone().unwrap_or_default(),
            over,
            with,
            text(Some(check.computed.as_printed)),
            text(check.computed.corrected),
            against,
        ]);
    }
    table.without_empty_columns()
}
