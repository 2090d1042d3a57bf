//! Notes on the cells that a claim read, where the table may mean something else.

use std::collections::HashSet;
use std::mem::discriminant;

use crate::audit::eval::Trace;
use crate::audit::fixtures::project::{Cell, CellId, Definition, Doubt, Project};
use crate::audit::formula::functions::{Aggregate, Form};
use crate::audit::formula::{Binding, Callee, Expr, Name};
use crate::input::values::notation::without_marks;

/// What a claim's formulas show of its purpose.
#[derive(Default)]
struct Uses<'a> {
    texts: HashSet<&'a str>,
    /// The tables from which `at` picks a row.
    picked: HashSet<usize>,
    /// The tables that an aggregate takes with no condition.
    whole: HashSet<usize>,
}

impl<'a> Uses<'a> {
    fn add(&mut self, tree: &'a Expr) {
        match (tree, tree.children()) {
            (Expr::Text(text), _) => drop(self.texts.insert(text)),
            (
                Expr::Call(call),
                [Expr::Name(Name { binding: Binding::Table(table), .. }), rest @ ..],
            ) => match call.callee {
                Callee::Form(Form::At) => drop(self.picked.insert(*table)),
                Callee::Form(Form::Aggregate(kind)) if rest.len() == operands(kind) => {
                    self.whole.insert(*table);
                }
                _ => {}
            },
            _ => {}
        }
        tree.children().iter().for_each(|child| self.add(child));
    }
}

/// How many arguments stand between an aggregate's table and its condition.
fn operands(aggregate: Aggregate) -> usize {
    match aggregate {
        Aggregate::Count => 0,
        Aggregate::Correlation => 2,
        _ => 1,
    }
}

/// For each table, a sentence on the first doubt of each kind that touches the claim.
pub(super) fn of_trace(project: &Project, trace: &Trace) -> Vec<String> {
    let (mut uses, mut notes) = (Uses::default(), Vec::new());
    trace.formulas.iter().for_each(|&formula| uses.add(&project[formula].tree));
    for definition in &trace.definitions {
        let &Definition::Table(index) = definition else { continue };
        let (table, mut told) = (&project.tables[index], HashSet::new());
        for &(row, doubt) in &table.doubts {
            if told.contains(&discriminant(&doubt)) {
                continue;
            }
            let (cells, id) =
                (&table.rows[row].cells, |column| CellId { table: index, row, column });
            let numbers = || (0..cells.len()).filter(|&at| matches!(cells[at], Cell::Number(_)));
            let note = match doubt {
                Doubt::Summary(label)
                    if uses.whole.contains(&index)
                        || (!uses.picked.contains(&index)
                            && !uses.texts.contains(cells[label].text())
                            && numbers().any(|at| trace.shared_cells.contains(&id(at)))) =>
                {
                    format!(
                        "a statistic or a fit reads `{}` as data, but it seems to be a row of totals or the like; \
                         leave it out with a condition such as `row != {}`",
                        table.row_label(row),
                        row + 1
                    )
                }
                Doubt::Factors if numbers().any(|at| trace.cells.contains(&id(at))) => {
                    "this line is read as a row; if it holds a common factor, delete it and apply the factor under `derived`".to_owned()
                }
                Doubt::Ditto(column) if trace.cells.contains(&id(column)) => format!(
                    "a cell is read as a ditto mark for `{}`; write out the word, or the unit if it is one",
                    cells[column].text()
                ),
                Doubt::LoneDitto(column) if trace.cells.contains(&id(column)) => format!(
                    "`{}` has no cell above to repeat, and is read as text; write out what it stands for",
                    cells[column].text()
                ),
                Doubt::Mark(column) => format!(
                    "a number is read as {}, but its mark may set off thousands; \
                     write numbers with a decimal point and no mark for thousands",
                    cells[column].text()
                ),
                _ => continue,
            };
            told.insert(discriminant(&doubt));
            notes.push(format!("{}:{}: {note}", table.file, table.rows[row].line));
        }
    }
    let footnote = |id: &CellId| {
        let (table, row) = (&project.tables[id.table], &project.tables[id.table].rows[id.row]);
        let Cell::Text(text) = row.cells.get(id.column)? else { return None };
        let bare = without_marks(text);
        (uses.texts.contains(bare) && !uses.texts.contains(&**text)).then(|| {
            format!(
                "{}:{}: `{text}` is not equal to \"{bare}\"; if its mark is a footnote, delete it",
                table.file, row.line
            )
        })
    };
    notes.extend(trace.cells.iter().find_map(|id| footnote(&id)));
    notes
}
