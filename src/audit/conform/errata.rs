//! The errata behind a relation's corrections: those of the failing claims which read them.
//!
//! No claim is run, since one may take minutes. The gate holds each verdict to its `expect`.

use std::collections::BTreeSet;

use crate::audit::eval::Trace;
use crate::audit::fixtures::project::{
    Claim, ColumnKind, Definition, FormulaId, ItemMeta, Project, Target,
};
use crate::audit::formula::{Binding, Callee, Expr};
use crate::audit::verdicts::errata;
use crate::audit::verdicts::verdict::Verdict;

/// An erratum's metadata and title.
pub(super) type Erratum<'a> = (&'a ItemMeta, String);

/// The values, relations and tables whose corrections an evaluation used.
pub(super) fn corrections(project: &Project, trace: &Trace) -> BTreeSet<Definition> {
    let cells = trace
        .cells
        .iter()
        .filter(|id| project.tables[id.table].rows[id.row].corrections.contains_key(&id.column));
    let named = trace.definitions.iter().copied().filter(|&it| has_corrected_formula(project, it));
    named.chain(cells.map(|id| Definition::Table(id.table))).collect()
}

fn has_corrected_formula(project: &Project, definition: Definition) -> bool {
    match definition {
        Definition::Value(index) => project.values[index].formula.corrected.is_some(),
        Definition::Relation(index) => project.relations[index].formula.corrected.is_some(),
        _ => false,
    }
}

/// A claim can use a correction and fail for another reason. So claims that the corrections fix are
/// preferred, and among them those that use no other correction.
pub(super) fn errata<'a>(
    project: &'a Project,
    corrected: &BTreeSet<Definition>,
) -> Vec<Erratum<'a>> {
    let ranked = project.claims.iter().filter_map(|claim| {
        let meta = errata::given(project, claim, claim.spec.expect)?;
        let read = read_by(project, claim);
        let reads_others = claim.checks.iter().any(|check| check.computed.corrected.is_some())
            || read.difference(corrected).any(|&other| has_corrected_formula(project, other));
        let rank = (claim.spec.expect != Verdict::Corrected, reads_others, claim.erratum.is_none());
        (!read.is_disjoint(corrected)).then(|| (rank, (meta, errata::title(project, claim))))
    });
    let mut ranked: Vec<_> = ranked.collect();
    let (best, mut seen) = (ranked.iter().map(|&(rank, _)| rank).min(), BTreeSet::new());
    ranked.retain(|&(rank, (meta, _))| Some(rank) == best && seen.insert(&meta.id));
    ranked.into_iter().map(|(_, named)| named).collect()
}

/// The definitions that a claim's checks use, directly or not.
fn read_by(project: &Project, claim: &Claim) -> BTreeSet<Definition> {
    let mut waiting: Vec<FormulaId> = Vec::new();
    for check in &claim.checks {
        waiting
            .extend(check.computed.both().chain(check.names.iter().map(|&(_, formula)| formula)));
        match check.target {
            Target::Printed(formula) | Target::Against(formula) => waiting.push(formula),
            Target::Bounds { low, high } => {
                waiting.extend(low.into_iter().chain(high).map(|bound| bound.formula));
            }
        }
    }
    let (mut read, mut seen) = (BTreeSet::new(), BTreeSet::new());
    while let Some(formula) = waiting.pop() {
        if seen.insert(formula) {
            let nodes = project[formula].tree.nodes();
            for (definition, formulas) in nodes.iter().filter_map(|(_, node)| named(project, node))
            {
                read.insert(definition);
                waiting.extend(formulas);
            }
        }
    }
    read
}

/// What a node names, and the formulas behind that.
fn named(project: &Project, node: &Expr) -> Option<(Definition, Vec<FormulaId>)> {
    let binding = match node {
        Expr::Name(name) => &name.binding,
        Expr::Call(call) => {
            let Callee::Relation(index) = call.callee else { return None };
            let formulas = project.relations[index].formula.both().collect();
            return Some((Definition::Relation(index), formulas));
        }
        _ => return None,
    };
    Some(match *binding {
        Binding::Value(index) => {
            (Definition::Value(index), project.values[index].formula.both().collect())
        }
        Binding::Fit(index, _) => {
            (Definition::Fit(index), vec![project.fits[index].observed, project.fits[index].model])
        }
        Binding::Column { table, column, .. } => match project.tables[table].columns[column].kind {
            ColumnKind::Derived(formula) => (Definition::Table(table), vec![formula]),
            _ => (Definition::Table(table), Vec::new()),
        },
        _ => return None,
    })
}
