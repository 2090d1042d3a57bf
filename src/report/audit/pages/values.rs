//! The sections of a paper's page on its choices and its values.

use super::Report;
use super::page::Page;
use crate::audit::fixtures::project::{Definition, Project, Value, Variant};
use crate::report::format::table::Table;
use crate::report::format::text::{count, in_prose, markdown};

impl Report<'_> {
    /// The sections on choices and values.
    pub(crate) fn paper_closing(&self, paper: usize) -> String {
        let mut page = Page::default();
        if self.audit.has_whole(self.project, paper) {
            self.choices(&mut page, paper);
            self.values(&mut page, paper);
        }
        page.0
    }

    fn choices(&self, page: &mut Page, paper: usize) {
        let project = self.project;
        let own = project.values.iter().filter(|value| value.meta.paper == paper);
        for (position, choice) in own.filter(|value| !value.readings.is_empty()).enumerate() {
            if position == 0 {
                page.block("## Open choices");
                page.block("Each claim that rests on one of these choices is run under each reading. Numbers in prose and figures follow the first.");
            }
            let claims = self.audit.claims_of(project, paper);
            let decided = claims.filter(|it| it.depends_on(project).contains(&&*choice.meta.name));
            let decided = match self.claim_links(decided.collect(), &[], usize::MAX) {
                none if none.is_empty() => "It decides no verdict.".to_owned(),
                links => format!("It decides {links}."),
            };
            let place = Some(project.whereabouts(&choice.meta)).filter(|place| !place.is_empty());
            let place = place.map(|place| format!(" ({})", markdown(&place))).unwrap_or_default();
            let about = markdown(choice.spec.about.as_deref().unwrap_or(""));
            page.block(format!("**{}**{place}. {about} {decided}", markdown(&choice.meta.name)));
            page.list(choice.readings.iter().map(|reading| {
                format!("*{}:* {}", markdown(&reading.label), markdown(&reading.reason))
            }));
        }
    }

    fn values(&self, page: &mut Page, paper: usize) {
        let project = self.project;
        let mut own: Vec<(usize, &Value)> = project.values.iter().enumerate().collect();
        own.retain(|(_, value)| value.meta.paper == paper && value.readings.is_empty());
        if own.is_empty() {
            return;
        }
        page.block("## Values");
        let inferred = own.iter().filter(|(_, value)| value.spec.inferred.is_some());
        let (inferred, names): (Vec<usize>, Vec<String>) =
            inferred.map(|(index, value)| (index, markdown(&value.meta.name))).unzip();
        if !inferred.is_empty() {
            let (used, agreeing) = self.explained_by(&inferred);
            page.block(format!(
                "Inferred from the paper's numbers: {} ({}). Of the {} that rest on them, {agreeing} agree.",
                count(inferred.len(), "parameter"),
                names.join(", "),
                count(used, "check"),
            ));
        }
        let header =
            ["name", "value", "unit", "kind", "source", "about", "if it is loosely pinned"];
        let mut table = Table::new(header);
        for &(index, value) in &own {
            let pin = self.data.pins.iter().find(|pin| pin.owner == Definition::Value(index));
            let (kind, number) = describe_value(project, value, self.data.values[&index]);
            let about = [&value.spec.about, &value.spec.inferred, &value.spec.evidence];
            table.row([
                value.meta.name.clone(),
                number,
                value.spec.unit.as_deref().unwrap_or("").to_owned(),
                kind,
                project.whereabouts(&value.meta),
                about.into_iter().flatten().cloned().collect::<Vec<_>>().join(" · "),
                pin.filter(|pin| pin.is_loose()).map(ToString::to_string).unwrap_or_default(),
            ]);
        }
        let summary = format!("All {}", count(own.len(), "value"));
        page.folded(&summary, &table.without_empty_columns().markdown());
    }

    /// How many checks of printed numbers read one of these values, and how many of those agree.
    fn explained_by(&self, values: &[usize]) -> (usize, usize) {
        let checks = self.audit.claims.iter().flat_map(|result| &result.last_run().checks);
        let using = checks.filter(|check| {
            values.iter().any(|&index| check.trace.definitions.contains(&Definition::Value(index)))
        });
        let rows = using.flat_map(|check| &check.comparisons);
        let printed: Vec<_> = rows.filter(|row| row.printed.is_some()).collect();
        (printed.len(), printed.iter().filter(|row| row.agrees).count())
    }
}

/// A value's kind, and its digits.
fn describe_value(project: &Project, value: &Value, number: f64) -> (String, String) {
    let text = |variant| project[value.formula.get(variant)].text.clone();
    let kind = match &value.spec {
        spec if spec.inferred.is_some() => "inferred".to_owned(),
        spec if spec.corrected.is_some() => format!("corrected from {}", text(Variant::AsPrinted)),
        spec if spec.printed.is_some() => {
            if spec.exact { "stipulated" } else { "printed" }.to_owned()
        }
        spec if spec.assumed.is_some() => "assumed".to_owned(),
        _ => format!("= {}", text(Variant::AsPrinted)),
    };
    let is_printed = value.spec.printed.is_some();
    (kind, if is_printed { text(Variant::Corrected) } else { in_prose(number, 4) })
}
