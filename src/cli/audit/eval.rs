//! `eval`: a relation's value for a user's numbers.

use clap::Args;
use serde_json::{Map, Value, json};

use super::workspace::{Common, Program, find};
use crate::audit::eval::{Evaluator, Stop};
use crate::audit::fixtures::project::{Relation, Variant};
use crate::audit::gate::relation_samples;
use crate::audit::workers;
use crate::cli::{CliError, output};
use crate::report::format::text::compact;

const DIGITS: usize = 10;

#[derive(Debug, Args)]
pub(in crate::cli) struct Arguments {
    /// The relation, such as `tanaka/kato`
    id: String,
    /// A value for each of its symbols, such as `V=10`
    #[arg(value_name = "NAME=VALUE")]
    values: Vec<String>,
    #[command(flatten)]
    common: Common,
}

fn unit_suffix(unit: &str) -> String {
    if matches!(unit, "1" | "") { String::new() } else { format!(" {unit}") }
}

impl Arguments {
    pub(super) fn run(self, program: &Program) -> Result<(), CliError> {
        let workspace = self.common.open(program)?;
        let (project, context) = (&workspace.project, workspace.context());
        let index = find(&self.id, project.relations.iter().map(|relation| &relation.meta))?;
        let index = index.ok_or_else(|| workspace.not_a_relation(&self.id))?;
        let relation = &project.relations[index];
        let point = self.point(relation)?;
        let results = workers::try_map(&[Variant::Corrected, Variant::AsPrinted], |&reading| {
            let mut evaluator = Evaluator::new(&context, reading, &relation.meta.place);
            let result = evaluator
                .is_valid_at(index, &point)
                .and_then(|is_valid| Ok((is_valid, evaluator.relation_at(index, &point)?)));
            match result {
                Err(Stop::Unsolved(cause)) => Ok((true, f64::NAN, Some(cause))),
                other => other
                    .map(|(is_valid, value)| (is_valid, value, None))
                    .map_err(|stop| stop.into_error(&relation.meta.place)),
            }
        })?;
        let ((is_valid, value, cause), as_printed) = (results[0].clone(), results[1].1);
        let warnings = warnings(relation, &point, is_valid);
        warnings.iter().for_each(|warning| output::warn(warning));
        if !value.is_finite() {
            let (at, cause) = (
                relation_samples::describe(relation, &point),
                cause.unwrap_or(format!("it gives {value}")),
            );
            return Err(CliError::Usage(format!(
                "{} has no value at {at}: {cause}\n  remedy: stay within its range of validity",
                relation.meta.id
            )));
        }
        let (symbol, unit) = (&relation.spec.result.symbol, &*relation.spec.result.unit);
        if self.common.json {
            let inputs: Map<String, Value> = relation
                .spec
                .symbols
                .keys()
                .cloned()
                .zip(point.iter().map(|value| json!(value)))
                .collect();
            return output::print_json(
                &json!({"id": relation.meta.id, "inputs": inputs, "value": value, "unit": unit, "as_printed": as_printed, "warnings": warnings}),
            );
        }
        let mut text = format!("{symbol} = {}{}\n", compact(value, DIGITS), unit_suffix(unit));
        if as_printed != value {
            text += &format!(
                "This is the corrected form. As it stands in our copy, it gives {}.\n",
                compact(as_printed, DIGITS)
            );
        }
        output::print(&output::printable(&text))
    }

    /// The values, in the order of the relation's symbols.
    fn point(&self, relation: &Relation) -> Result<Vec<f64>, CliError> {
        let symbols = &relation.spec.symbols;
        let usage = |problem: String| {
            let wanted = symbols.iter().map(|(name, symbol)| {
                format!("\n    {name}=...  {} ({})", symbol.about, &*symbol.unit)
            });
            CliError::Usage(format!(
                "{problem}\n  remedy: give each symbol of {} once, as a number with a decimal point:{}",
                relation.meta.id,
                wanted.collect::<String>()
            ))
        };
        let mut point = vec![None; symbols.len()];
        for pair in &self.values {
            let (name, digits) =
                pair.split_once('=').ok_or_else(|| usage(format!("`{pair}` is not NAME=VALUE")))?;
            let mut alike = (0..symbols.len())
                .filter(|&index| symbols.keys()[index].eq_ignore_ascii_case(name.trim()));
            let index = symbols
                .get_index_of(name.trim())
                .or(alike.next().filter(|_| alike.next().is_none()));
            let index = index.ok_or_else(|| usage(format!("unknown symbol `{name}`")))?;
            let value = digits.trim().parse::<f64>().ok().filter(|value| value.is_finite());
            if point[index]
                .replace(value.ok_or_else(|| usage(format!("`{digits}` is not a finite number")))?)
                .is_some()
            {
                return Err(usage(format!("`{name}` is given twice")));
            }
        }
        point
            .iter()
            .zip(symbols.keys())
            .map(|(value, name)| value.ok_or_else(|| usage(format!("`{name}` is not given"))))
            .collect()
    }
}

fn warnings(relation: &Relation, point: &[f64], is_valid: bool) -> Vec<String> {
    let mut warnings = Vec::new();
    for ((name, symbol), value) in relation.spec.symbols.iter().zip(point) {
        let [low, high] = symbol.range;
        if !(low..=high).contains(value) {
            warnings.push(format!(
                "{name} = {value} is outside the range of validity, {low} to {high}{}",
                unit_suffix(&symbol.unit)
            ));
        } else if symbol.whole && value.fract() != 0.0 {
            warnings.push(format!("{name} = {value} is not a whole number"));
        }
    }
    if let (false, Some(condition)) = (is_valid, &relation.spec.valid) {
        warnings.push(format!(
            "these values are outside the range of validity, which needs {}",
            &**condition
        ));
    }
    warnings.extend(relation.spec.caution.clone());
    warnings
}
