//! A relation's entry: typeset from the same tree that is evaluated.

use super::Report;
use super::page::{Page, capitalised, inline_math};
use crate::audit::fixtures::project::{Definition, ItemMeta, Relation, Shown, Variant};
use crate::audit::formula::latex;
use crate::audit::gate::golden::Golden;
use crate::audit::gate::relation_samples::RelationResult;
use crate::report::audit::dimensions;
use crate::report::format::table::Table;
use crate::report::format::text::{compact, count, markdown};

/// A square or a factor of two is part of a formula's shape, and no measured constant.
fn is_small_whole(digits: &str) -> bool {
    digits.len() == 1
}

fn both_forms(page: &mut Page, meta: &ItemMeta, as_printed: &str, corrected: Option<&String>) {
    let Some(corrected) = corrected else { return page.math(as_printed) };
    page.block(format!("{} in our copy:", markdown(&capitalised(&meta.cited))));
    page.math(as_printed);
    page.block("Corrected:");
    page.math(corrected);
}

/// A relation's result and symbols. The functions spell a symbol, other text, and an end of a range.
pub(crate) fn symbol_table(
    relation: &Relation,
    symbol: fn(&str) -> String,
    text: fn(&str) -> String,
    end: fn(f64) -> String,
) -> Table {
    let (result, mut table) =
        (&relation.spec.result, Table::new(["symbol", "meaning", "unit", "range"]));
    let meaning = result.about.as_deref().unwrap_or("the result");
    table.row([symbol(&result.symbol), text(meaning), text(&result.unit)]);
    for (name, input) in &relation.spec.symbols {
        let range = input.range.map(end).join(" to ");
        table.row([symbol(name), text(&input.about), text(&input.unit), range]);
    }
    table
}

impl Report<'_> {
    /// The equation as it stands in the copy, and as corrected if that differs.
    pub(super) fn equation(&self, index: usize) -> (String, Option<String>) {
        let relation = &self.project.relations[index];
        let symbol = latex::symbol(&relation.spec.result.symbol);
        let [as_printed, corrected] = [Variant::AsPrinted, Variant::Corrected].map(|variant| {
            format!("{symbol} = {}", self.project.latex(relation.formula.get(variant), variant))
        });
        let corrected = (corrected != as_printed).then_some(corrected);
        (as_printed, corrected)
    }

    /// The formula or, if it has a correction, both forms and the evidence.
    pub(super) fn relation_forms(&self, page: &mut Page, index: usize) {
        let (relation, (as_printed, corrected)) =
            (&self.project.relations[index], self.equation(index));
        both_forms(page, &relation.meta, &as_printed, corrected.as_ref());
        page.text("*Evidence:*", relation.spec.evidence.as_ref());
        page.text("*Caution:*", relation.spec.caution.as_ref());
    }

    /// A sentence on the relation's constants that the paper's numbers do not pin down.
    fn loose_pins(&self, result: &RelationResult) -> Option<String> {
        let read = &result.right_form().trace.definitions;
        let is_own = |owner| {
            owner == Definition::Relation(result.index)
                || (matches!(owner, Definition::Value(_)) && read.contains(&owner))
        };
        let pins = self.data.pins.iter().filter(|pin| is_own(pin.owner));
        let pins: Vec<_> = pins.filter(|pin| !is_small_whole(&pin.digits)).collect();
        let mut loose: Vec<&str> =
            pins.iter().filter(|pin| pin.is_loose()).map(|pin| pin.digits.as_str()).collect();
        let untested = "could be 10% off, and no check of the paper's numbers would show it";
        if loose.len() == pins.len() {
            return (!pins.is_empty()).then(|| format!("Its constants {untested}."));
        }
        loose.dedup();
        (!loose.is_empty()).then(|| format!("These constants {untested}: {}.", loose.join(", ")))
    }

    /// The entry of an equation that is not evaluated, without a heading.
    pub(crate) fn shown_entry(&self, shown: &Shown) -> String {
        let (spec, mut page) = (&shown.spec, Page::default());
        both_forms(&mut page, &shown.meta, &spec.latex, spec.corrected.as_ref());
        page.text("*Evidence:*", spec.evidence.as_ref());
        page.text("", spec.about.as_ref());
        let code =
            self.shown_code(shown).map(|it| format!(" The code that carries it out is {it}."));
        page.block(format!("This formula is shown and not evaluated.{}", code.unwrap_or_default()));
        page.block(self.fixture_link(&shown.meta.place));
        page.0
    }

    pub(super) fn shown_code(&self, shown: &Shown) -> Option<String> {
        let label = shown.spec.library.as_ref().or(shown.spec.code.as_ref())?;
        Some(self.code_link(label, shown.spec.code.as_deref().unwrap_or("")))
    }

    /// The whole entry of a relation, without a heading.
    pub(crate) fn relation_entry(&self, result: &RelationResult) -> String {
        let (relation, mut page) = (&self.project.relations[result.index], Page::default());
        self.relation_forms(&mut page, result.index);
        page.block(dimensions::paragraph(self.project, result.index));
        let typeset = |name: &str| inline_math(&latex::symbol(name));
        let symbols = symbol_table(relation, typeset, markdown, |end| compact(end, 6));
        page.block(symbols.markdown_unescaped());
        if let Some(valid) = relation.valid {
            let condition = inline_math(&self.project.latex(valid, Variant::Corrected));
            page.block(format!("Valid where {condition}."));
        }
        page.text("", self.loose_pins(result).as_ref());
        let read = Definition::Relation(result.index);
        let users =
            self.audit.claims.iter().filter(|claim| claim.trace.definitions.contains(&read));
        let users = self.claim_links(users.collect(), &relation.meta.sources, 8);
        page.block(if users.is_empty() { users } else { format!("*Claims that use it:* {users}") });
        let mut links = vec![
            self.fixture_link(&relation.meta.place),
            self.project_link("golden", &Golden::path_of(&relation.meta.id, true)),
        ];
        if let Some(function) = self.library_link(relation) {
            let points = count(result.right_form().samples.len(), "point");
            let verb = if result.faults.is_empty() { "equal to" } else { "**differs from**" };
            links.push(format!("{verb} {function} at {points}"));
        }
        page.block(links.join(" · "));
        page.0
    }
}
