//! The steps that all sections of a fixture share while they are loaded.

use std::collections::HashMap;

use super::resolve::{Pending, Slot};
use super::sources;
use crate::audit::formula::{self, Expr, Literal};
use crate::audit::lines::Lines;
use crate::audit::printed::Printed;
use crate::audit::project::{
    Definition, Formula, FormulaId, Head, Paper, Piece, Project, Prose, Selection,
};
use crate::audit::registry::{File, Registry};
use crate::audit::scalar::{Sources, Text};
use crate::audit::store::{self, Store};
use crate::input::InputError;
use crate::input::yaml::Place;

const MAX_ID_LENGTH: usize = 100;

/// Adds items to the project's last paper.
pub(super) struct Loader<'a> {
    pub(super) project: Project,
    pub(super) registry: &'a Registry,
    pub(super) store: &'a Store,
    /// Names are resolved last, so that definitions may come in any order.
    pub(super) pending: Vec<Pending>,
    /// Where each id of each kind was first seen.
    pub(super) ids: HashMap<(&'static str, String), Place>,
    /// The YAML files in subfolders that no item has named yet.
    pub(super) unread: Vec<String>,
}

/// Each item of a list with its place.
pub(super) fn placed<T>(items: Vec<T>, list: &Place) -> impl Iterator<Item = (T, Place)> + use<T> {
    let list = list.clone();
    items.into_iter().enumerate().map(move |(index, item)| (item, list.index(index)))
}

impl Loader<'_> {
    fn paper_index(&self) -> usize {
        self.project.papers.len() - 1
    }

    pub(super) fn current(&mut self) -> &mut Paper {
        let index = self.paper_index();
        &mut self.project.papers[index]
    }

    pub(super) fn sources(
        &mut self,
        written: &Sources,
        place: &Place,
    ) -> Result<Vec<String>, InputError> {
        let mut all = Vec::new();
        for source in &written.0 {
            let items = sources::numbered_items(source);
            let paper = self.current();
            if let Some(unknown) =
                items.iter().flatten().find(|item| !paper.numbered.contains_key(*item))
            {
                let remedy =
                    "correct the number, or add it to `equations` or `tables` under `paper`";
                return Err(place
                    .key("source")
                    .error(format!("the paper has no {unknown}"), remedy));
            }
            all.extend(items.unwrap_or_else(|| vec![source.clone()]));
        }
        Ok(all)
    }

    /// The head of an item whose id must be unique among those of its `kind`.
    pub(super) fn head(
        &mut self,
        kind: &'static str,
        name: &str,
        source: &Sources,
        place: Place,
    ) -> Result<Head, InputError> {
        let id = format!("{}/{name}", self.current().id);
        // Ids of claims, relations and figures become file names, which some systems do not tell apart by case.
        let key = if kind == "name" { id.clone() } else { id.to_lowercase() };
        if kind != "name" {
            check_spelling("the id", name, "-_", &place)?;
        }
        if let Some(first) = self.ids.insert((kind, key), place.clone()) {
            let problem = format!("duplicate {kind} `{name}`; the first is at {first:?}");
            return Err(place.error(problem, "give each its own id"));
        }
        let sources = self.sources(source, &place)?;
        Ok(Head {
            paper: self.paper_index(),
            name: name.to_owned(),
            id,
            place,
            cited: source.0.join(", "),
            sources,
            lines: Lines::default(),
        })
    }

    /// The head of an item that formulas can name.
    pub(super) fn define(
        &mut self,
        name: &str,
        definition: Definition,
        source: &Sources,
        place: Place,
    ) -> Result<Head, InputError> {
        check_name(name, &place)?;
        self.current().names.insert(name.to_owned(), definition);
        self.head("name", name, source, place)
    }

    pub(super) fn file(&mut self, relative: &str, place: &Place) -> Result<File, InputError> {
        let name =
            store::join(&format!("fixtures/{}", self.current().id), relative).ok_or_else(|| {
                place.error(
                    format!("`{relative}` lies outside the project's root"),
                    "copy the file into the paper's folder",
                )
            })?;
        self.unread.retain(|path| *path != name);
        let bytes = self
            .store
            .read(&name)
            .map_err(|error| place.error(format!("{name} {}", error.problem), error.remedy))?;
        let missing =
            || place.error(format!("the file {name} is missing"), "add it, or correct the path");
        Ok(File { bytes: bytes.ok_or_else(missing)?.into(), name })
    }

    fn add(
        &mut self,
        text: &str,
        tree: Expr,
        place: Place,
        scope: &[Slot],
        is_table: bool,
    ) -> FormulaId {
        let formula = FormulaId(self.project.formulas.len());
        self.project.formulas.push(Formula { text: text.to_owned(), tree, place });
        self.pending.push(Pending {
            formula,
            paper: self.paper_index(),
            scope: scope.to_vec(),
            is_table,
        });
        formula
    }

    pub(super) fn formula(
        &mut self,
        text: &str,
        place: Place,
        scope: &[Slot],
    ) -> Result<FormulaId, InputError> {
        Ok(self.add(text, parse(text, &place)?, place, scope, false))
    }

    pub(super) fn optional(
        &mut self,
        text: &Option<Text>,
        place: Place,
        scope: &[Slot],
    ) -> Result<Option<FormulaId>, InputError> {
        text.as_ref().map(|text| self.formula(text, place, scope)).transpose()
    }

    /// One literal, sign and all, if `text` is a number.
    pub(super) fn literal(&mut self, text: &str, rounded: bool, place: Place) -> Option<FormulaId> {
        let printed = Printed::parse(text.trim())?;
        Some(self.add(text, Expr::Number(Literal { printed, rounded }), place, &[], false))
    }

    /// A formula that stands for `text` itself.
    pub(super) fn text(&mut self, text: &str, place: Place) -> FormulaId {
        self.add(text, Expr::Text(text.into()), place, &[], false)
    }

    /// Brings the row of a table into `scope`.
    pub(super) fn rows(
        &mut self,
        table: &str,
        place: Place,
        scope: &mut Vec<Slot>,
    ) -> Result<FormulaId, InputError> {
        let table = self.add(table, parse(table, &place)?, place, &[], true);
        scope.push(Slot::RowOf(table));
        Ok(table)
    }

    /// Reads the `rows` and `where` of an item.
    pub(super) fn selection(
        &mut self,
        table: &str,
        condition: &Option<Text>,
        item: &Place,
        scope: &mut Vec<Slot>,
    ) -> Result<Selection, InputError> {
        let table = self.rows(table, item.key("rows"), scope)?;
        Ok(Selection { table, condition: self.optional(condition, item.key("where"), scope)? })
    }

    pub(super) fn prose(
        &mut self,
        text: Option<&str>,
        place: &Place,
    ) -> Result<Option<Prose>, InputError> {
        let Some(mut rest) = text else { return Ok(None) };
        let remedy = "write {{ formula }} or {{ formula | digits }}, with 1 to 12 digits";
        let mut pieces = Vec::new();
        while let Some((before, after)) = rest.split_once("{{") {
            let (inside, after) = after
                .split_once("}}")
                .ok_or_else(|| place.error("a `{{` is never closed", remedy))?;
            let (formula, digits) = inside.rsplit_once('|').unwrap_or((inside, "3"));
            let digits = digits.trim().parse().ok().filter(|digits| (1..=12).contains(digits));
            let digits = digits
                .ok_or_else(|| place.error("what follows `|` is no number of digits", remedy))?;
            let formula = self.formula(formula, place.clone(), &[])?;
            pieces.extend([Piece::Text(before.to_owned()), Piece::Number { formula, digits }]);
            rest = after;
        }
        pieces.push(Piece::Text(rest.to_owned()));
        Ok(Some(Prose(pieces)))
    }
}

fn parse(text: &str, place: &Place) -> Result<Expr, InputError> {
    formula::parse(text).map_err(|error| {
        let start: String = text.trim().chars().take(80).collect();
        place.error(format!("malformed formula `{start}`: {}", error.problem), error.remedy)
    })
}

pub(super) fn check_spelling(
    what: &str,
    text: &str,
    signs: &str,
    place: &Place,
) -> Result<(), InputError> {
    let is_allowed = |letter: char| letter.is_alphanumeric() || signs.contains(letter);
    if (1..=MAX_ID_LENGTH).contains(&text.len()) && text.chars().all(is_allowed) {
        return Ok(());
    }
    let start: String = text.chars().take(MAX_ID_LENGTH).collect();
    let remedy = format!("use at most {MAX_ID_LENGTH} letters, digits and `{signs}`");
    Err(place.error(format!("{what} `{start}` is not allowed"), remedy))
}

/// Accepts a name that a formula can spell.
pub(super) fn check_name(name: &str, place: &Place) -> Result<(), InputError> {
    check_spelling("the name", name, "_", place)?;
    match formula::parse(name) {
        Ok(Expr::Name(_)) => Ok(()),
        _ => Err(place.error(
            format!("a formula cannot name `{name}`"),
            "start it with a letter, and avoid `and`, `or` and `not`",
        )),
    }
}

/// Fails with `problem` unless `holds`.
pub(super) fn require(
    holds: bool,
    place: &Place,
    problem: &str,
    remedy: &str,
) -> Result<(), InputError> {
    if holds { Ok(()) } else { Err(place.error(problem, remedy)) }
}
