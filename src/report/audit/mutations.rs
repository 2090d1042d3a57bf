//! Which check caught each mutant.

use indexmap::IndexMap;
use serde_json::{Value, json};

use crate::audit::eval::Change;
use crate::audit::fixtures::project::{CellId, Project};
use crate::audit::mutation::mutants::{Kind, Mutant};
use crate::audit::mutation::{Link, SAMPLED_ROWS};
use crate::report::format::table::Table;
use crate::report::format::text::count;

pub(crate) struct Mutations<'a> {
    pub(crate) project: &'a Project,
    pub(crate) mutants: &'a [Mutant],
    /// One for each mutant.
    pub(crate) links: &'a [Link],
}

/// An enum's value as the JSON spells it.
fn word(variant: impl serde::Serialize) -> String {
    json!(variant).as_str().unwrap_or("").to_owned()
}

impl Mutations<'_> {
    fn pairs(&self) -> impl Iterator<Item = (&Mutant, Link)> {
        self.mutants.iter().zip(self.links.iter().copied())
    }

    fn uncaught(&self) -> impl Iterator<Item = &Mutant> {
        self.pairs().filter(|(_, link)| *link == Link::Nothing).map(|(mutant, _)| mutant)
    }

    /// The mutants that alter a relation's value and that nothing catches.
    pub(crate) fn survivors(&self) -> impl Iterator<Item = &Mutant> {
        self.uncaught().filter(|mutant| mutant.relation.is_some())
    }

    /// For each table and column, the rows whose cells no claim reads.
    fn unused_cells(&self) -> IndexMap<(&str, &str), Vec<String>> {
        let mut unused: IndexMap<_, Vec<String>> = IndexMap::new();
        for mutant in self.uncaught() {
            if let Change::Cell(CellId { table, row, column }, _) = mutant.change {
                let table = &self.project.tables[table];
                let key = (table.meta.id.as_str(), table.columns[column].name.as_str());
                unused.entry(key).or_default().push(table.row_label(row));
            }
        }
        unused
    }

    fn counts(&self, kind: Option<Kind>) -> [usize; 6] {
        let of_kind = || self.pairs().filter(|(mutant, _)| kind.is_none_or(|it| mutant.kind == it));
        Link::ALL.map(|link| of_kind().filter(|&(_, own)| own == link).count())
    }

    pub(crate) fn table(&self) -> Table {
        let mut table = Table::new(["id", "place", "kind", "change", "caught_by"]);
        for (Mutant { id, place, kind, description, .. }, link) in self.pairs() {
            table.row([id, place, &word(kind), description, &word(link)]);
        }
        table
    }

    pub(crate) fn json(&self) -> Value {
        let mutants = self.pairs().map(|(mutant, link)| json!({"id": mutant.id, "place": mutant.place, "kind": mutant.kind, "change": mutant.description, "caught_by": link}));
        let unused = self.unused_cells().into_iter();
        let unused = unused
            .map(|((table, column), rows)| json!({"table": table, "column": column, "rows": rows}));
        json!({
            "caught_by": Link::ALL.map(word).into_iter().zip(self.counts(None)).collect::<Value>(),
            "survivors": self.survivors().count(),
            "unused_cells": unused.collect::<Value>(),
            "mutants": mutants.collect::<Value>(),
        })
    }

    pub(crate) fn terminal(&self) -> String {
        let links = Link::ALL.map(word);
        let mut table =
            Table::new([&["caught by".to_owned()], &links[..], &["all".to_owned()]].concat());
        for kind in Kind::ALL.map(Some).into_iter().chain([None]) {
            let name = kind.map_or("all".to_owned(), |kind| word(kind).replace('_', " "));
            let counts = self.counts(kind);
            let counts = counts.into_iter().chain([counts.iter().sum()]);
            table.row([name].into_iter().chain(counts.map(|count| count.to_string())));
        }
        let mut text = table.terminal();
        let mut list = |title: &str, lines: Vec<String>| {
            if !lines.is_empty() {
                text += &format!("\n{title}:\n  {}\n", lines.join("\n  "));
            }
        };
        let line =
            |mutant: &Mutant| format!("{}: {} ({})", mutant.id, mutant.description, mutant.place);
        let cells = self.unused_cells().into_iter().map(|((id, column), rows)| {
            let mut tables = self.project.tables.iter();
            match tables.any(|table| table.meta.id == id && table.rows.len() == rows.len()) {
                true => format!("{id}, {column}: all {}", count(rows.len(), "row")),
                false => format!("{id}, {column}: {}", rows.join(", ")),
            }
        });
        list("Table cells that no claim uses", cells.collect());
        let idle = self.uncaught().filter(|mutant| mutant.kind == Kind::PrintedValue);
        list("Printed values on which no result depends", idle.map(line).collect());
        let survivors = self.survivors().map(line).collect();
        list("SURVIVED, though they alter a relation's value", survivors);
        if self.project.tables.iter().any(|table| table.rows.len() > SAMPLED_ROWS) {
            text += &format!(
                "\nA sum or a fit over a long table is rerun for {SAMPLED_ROWS} evenly spaced rows. \
                 The other cells that it reads count as caught by its golden.\n"
            );
        }
        if self.survivors().next().is_none() {
            text += "\nNo change that alters a relation's value survives.\n";
        }
        text
    }
}
