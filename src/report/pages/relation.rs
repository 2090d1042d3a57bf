//! A relation's entry: typeset from the same tree that is evaluated.

use super::{Page, Report, capitalised, fixture_link, inline_math, project_link};
use crate::audit::formula::latex;
use crate::audit::golden::Golden;
use crate::audit::project::{Definition, Reading};
use crate::audit::survey::RelationResult;
use crate::report::dimensions;
use crate::report::table::Table;
use crate::report::text::{compact, count, markdown};

impl Report<'_> {
    /// The formula or, if it has a correction, both forms and the evidence.
    pub(super) fn relation_forms(&self, page: &mut Page, index: usize) {
        let relation = &self.project.relations[index];
        let symbol = latex::symbol(&relation.spec.result.symbol);
        let equation = |reading| {
            format!("{symbol} = {}", self.project.latex(relation.formula.get(reading), reading))
        };
        let (as_printed, corrected) = (equation(Reading::AsPrinted), equation(Reading::Corrected));
        if as_printed != corrected {
            page.block(format!("{} in our copy:", markdown(&capitalised(&relation.head.cited))));
            page.math(&as_printed);
            page.block("Corrected:");
        }
        page.math(&corrected);
        page.text("*Evidence:*", relation.spec.evidence.as_ref());
        page.block(dimensions::paragraph(self.project, index));
    }

    /// "0.1 is pinned to 3%; 17 is not pinned by any printed number."
    pub(super) fn pins_of(&self, owner: Definition) -> Option<String> {
        let pins = self.narrative.pins.iter().filter(|pin| pin.owner == owner);
        let mut groups: Vec<(String, Vec<&str>)> = Vec::new();
        for pin in pins {
            let how = pin.to_string();
            match groups.iter_mut().find(|(known, _)| *known == how) {
                Some((_, constants)) => constants.push(&pin.digits),
                None => groups.push((how, vec![&pin.digits])),
            }
        }
        let clauses = groups.iter().map(|(how, constants)| {
            format!(
                "{} {} {how}",
                constants.join(", "),
                if constants.len() == 1 { "is" } else { "are" }
            )
        });
        (!groups.is_empty()).then(|| clauses.collect::<Vec<_>>().join("; ") + ".")
    }

    /// The whole entry of a relation, without a heading.
    pub(crate) fn relation_entry(&self, result: &RelationResult) -> String {
        let relation = &self.project.relations[result.index];
        let (spec, mut page) = (&relation.spec, Page::default());
        page.block(format!("{} · {}", markdown(&relation.head.cited), markdown(&spec.title)));
        self.relation_forms(&mut page, result.index);
        let mut symbols = Table::new(["symbol", "meaning", "unit", "range"]);
        let meaning = spec.result.about.as_deref().unwrap_or("the result");
        symbols.row([
            inline_math(&latex::symbol(&spec.result.symbol)),
            markdown(meaning),
            markdown(&spec.result.unit),
        ]);
        for (name, symbol) in &spec.symbols {
            let range = symbol.range.map(|end| compact(end, 6)).join(" to ");
            symbols.row([
                inline_math(&latex::symbol(name)),
                markdown(&symbol.about),
                markdown(&symbol.unit),
                range,
            ]);
        }
        page.block(symbols.markdown_unescaped());
        if let Some(valid) = relation.valid {
            page.block(format!(
                "Valid where {}.",
                inline_math(&self.project.latex(valid, Reading::Corrected))
            ));
        }
        if let Some(pins) = self.pins_of(Definition::Relation(result.index)) {
            page.block(format!("*Constants:* {pins}"));
        }
        let values = result.right_form().trace.definitions.iter();
        let values = values.filter(|definition| matches!(definition, Definition::Value(_)));
        page.list(values.filter_map(|&value| self.pin_line(value)));
        let mut links = vec![
            fixture_link(&relation.head.place),
            project_link("golden", &Golden::path_of(&relation.head.id, true)),
        ];
        if let (Some(function), Some(file)) = (&spec.library, &relation.code) {
            let points = count(result.right_form().samples.len(), "point");
            let verb = if result.faults.is_empty() { "equal to" } else { "**differs from**" };
            links.push(format!("{verb} {} at {points}", project_link(function, file)));
        }
        page.block(links.join(" · "));
        page.0
    }
}
