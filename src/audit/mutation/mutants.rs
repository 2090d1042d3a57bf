//! The changes that are tried.

use serde::Serialize;

use crate::audit::eval::Change;
use crate::audit::fixtures::project::{Cell, CellId, FormulaId, ItemMeta, Project, Target};
use crate::audit::formula::{Expr, Literal, Operator};
use crate::audit::gate::run::Filter;

/// How far a number is moved: twice what the loosest rule forgives.
const STEP: f64 = 0.2;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Kind {
    Literal,
    Operator,
    PrintedValue,
    TableCell,
}

impl Kind {
    pub(crate) const ALL: [Self; 4] =
        [Self::Literal, Self::Operator, Self::PrintedValue, Self::TableCell];
}

#[derive(Debug, Clone)]
pub(crate) struct Mutant {
    pub(crate) kind: Kind,
    /// The id of the relation, value, claim or table.
    pub(crate) id: String,
    /// File and line.
    pub(crate) place: String,
    pub(crate) description: String,
    /// The relation whose own formula is changed.
    pub(crate) relation: Option<usize>,
    pub(crate) change: Change,
}

fn rivals(operator: Operator) -> &'static [Operator] {
    match operator {
        Operator::Or => &[Operator::And],
        Operator::And => &[Operator::Or],
        Operator::Less => &[Operator::Greater, Operator::AtMost],
        Operator::AtMost => &[Operator::Greater, Operator::Less],
        Operator::Greater => &[Operator::Less, Operator::AtLeast],
        Operator::AtLeast => &[Operator::Less, Operator::Greater],
        Operator::Equal => &[Operator::Unequal],
        Operator::Unequal => &[Operator::Equal],
        Operator::Add => &[Operator::Subtract],
        Operator::Subtract => &[Operator::Add],
        Operator::Multiply => &[Operator::Divide],
        Operator::Divide | Operator::Power => &[Operator::Multiply],
    }
}

/// What may take a node's place, with a description.
fn replacements(node: &Expr) -> Vec<(Kind, String, Expr)> {
    match node {
        Expr::Number(literal) => {
            let printed = literal.printed.contradicted(STEP);
            let description = format!("{} to {}", literal.printed.text, printed.text);
            vec![(
                Kind::Literal,
                description,
                Expr::Number(Literal { printed, rounded: literal.rounded }),
            )]
        }
        Expr::Negate(inner) => {
            vec![(Kind::Operator, "a sign dropped".to_owned(), (**inner).clone())]
        }
        Expr::Not(inner) => vec![(Kind::Operator, "`not` dropped".to_owned(), (**inner).clone())],
        Expr::Binary(operator, sides) => (rivals(*operator).iter())
            .map(|&rival| {
                let description = format!("`{}` to `{}`", operator.spelling(), rival.spelling());
                (Kind::Operator, description, Expr::Binary(rival, sides.clone()))
            })
            .collect(),
        _ => Vec::new(),
    }
}

fn of_formula(
    project: &Project,
    meta: &ItemMeta,
    formula: FormulaId,
    relation: Option<usize>,
) -> Vec<Mutant> {
    let (tree, place) = (&project[formula].tree, format!("{:?}", project[formula].place));
    let mut mutants = Vec::new();
    for (path, node) in tree.nodes() {
        mutants.extend(replacements(node).into_iter().map(|(kind, description, node)| Mutant {
            kind: if relation.is_some() { kind } else { Kind::PrintedValue },
            id: meta.id.clone(),
            place: place.clone(),
            description,
            relation,
            change: Change::Formula(formula, tree.replaced(&path, node)),
        }));
    }
    mutants
}

fn of_table(project: &Project, index: usize) -> Vec<Mutant> {
    let table = &project.tables[index];
    let mut mutants = Vec::new();
    for (row, line) in table.rows.iter().enumerate() {
        for (column, cell) in line.cells.iter().enumerate() {
            let changed = match cell {
                Cell::Missing => continue,
                Cell::Number(printed) => Cell::Number(printed.contradicted(STEP)),
                Cell::Text(text) => Cell::Text(format!("{text}?").into()),
            };
            mutants.push(Mutant {
                kind: Kind::TableCell,
                id: table.meta.id.clone(),
                place: format!("{}:{}", table.file, line.line),
                description: format!(
                    "{} of {}: {} to {}",
                    table.columns[column].name,
                    table.row_label(row),
                    cell.text(),
                    changed.text()
                ),
                relation: None,
                change: Change::Cell(CellId { table: index, row, column }, changed),
            });
        }
    }
    mutants
}

pub(crate) fn all(project: &Project, filter: &Filter) -> Vec<Mutant> {
    let mut mutants = Vec::new();
    for (index, relation) in project.relations.iter().enumerate() {
        mutants.extend(
            relation
                .formula
                .both()
                .flat_map(|formula| of_formula(project, &relation.meta, formula, Some(index))),
        );
    }
    for value in project.values.iter().filter(|value| value.spec.printed.is_some()) {
        mutants.extend(
            value
                .formula
                .both()
                .flat_map(|formula| of_formula(project, &value.meta, formula, None)),
        );
    }
    for claim in &project.claims {
        for check in &claim.checks {
            let formulas = match check.target {
                Target::Printed(formula) => vec![formula],
                Target::Bounds { low, high } => {
                    low.into_iter().chain(high).map(|bound| bound.formula).collect()
                }
                Target::Against(_) => Vec::new(),
            };
            let digits = formulas
                .into_iter()
                .filter(|&formula| matches!(project[formula].tree, Expr::Number(_)));
            mutants
                .extend(digits.flat_map(|formula| of_formula(project, &claim.meta, formula, None)));
        }
    }
    mutants.extend((0..project.tables.len()).flat_map(|index| of_table(project, index)));
    mutants.retain(|mutant| filter.selects(&mutant.id));
    mutants
}
