//! Finding what each name in each formula means.

use crate::audit::formula::functions::{FORMS, FUNCTIONS, Form, Function};
use crate::audit::formula::{Binding, Call, Callee, Expr, FitField, Name, Operator};
use crate::audit::project::{ChoiceReading, Definition, FormulaId, Project};
use crate::audit::suggestion::suggestion;
use crate::input::InputError;
use crate::input::yaml::Place;

/// How many tables a chain of joins may lend from; it also ends a circle of them.
const MAX_JOINS: usize = 8;

/// Something in scope.
#[derive(Debug, Clone)]
pub(super) enum Slot {
    Variable(String),
    Row(usize),
    /// A row of an experiment's table, whose columns are known only once it has run.
    OpenRow,
    /// A row of the table that an earlier formula names.
    RowOf(FormulaId),
}

/// A formula whose names are still to be resolved.
pub(super) struct Pending {
    pub(super) formula: FormulaId,
    pub(super) paper: usize,
    pub(super) scope: Vec<Slot>,
    pub(super) is_table: bool,
}

pub(super) fn all(project: &mut Project, pending: Vec<Pending>) -> Result<(), InputError> {
    for Pending { formula, paper, mut scope, is_table } in pending {
        for slot in &mut scope {
            if let Slot::RowOf(table) = *slot {
                *slot = row_slot(&project[table].tree);
            }
        }
        let mut tree = project[formula].tree.clone();
        let mut resolver = Resolver { project, paper, scope, place: &project[formula].place };
        if is_table { resolver.table(&mut tree) } else { resolver.expression(&mut tree) }?;
        project.formulas[formula.0].tree = tree;
    }
    Ok(())
}

fn row_slot(table: &Expr) -> Slot {
    match table {
        Expr::Name(Name { binding: Binding::Table(index), .. }) => Slot::Row(*index),
        _ => Slot::OpenRow,
    }
}

struct Resolver<'a> {
    project: &'a Project,
    paper: usize,
    scope: Vec<Slot>,
    place: &'a Place,
}

impl Resolver<'_> {
    fn expression(&mut self, tree: &mut Expr) -> Result<(), InputError> {
        match tree {
            Expr::Name(name) => name.binding = self.number(name)?,
            Expr::Call(call) => self.call(call)?,
            _ => self.each(tree.children_mut())?,
        }
        if let Expr::Binary(Operator::Equal | Operator::Unequal, sides) = tree {
            self.require_reading(&sides[0], &sides[1])?;
            self.require_reading(&sides[1], &sides[0])?;
        }
        Ok(())
    }

    /// A choice that is compared with a misspelt label would decide nothing, and nobody would know.
    fn require_reading(&self, one: &Expr, other: &Expr) -> Result<(), InputError> {
        let (Expr::Name(name @ Name { binding: Binding::Value(index), .. }), Expr::Text(text)) =
            (one, other)
        else {
            return Ok(());
        };
        let readings = &self.project.values[*index].readings;
        let may_match = |reading: &ChoiceReading| match &self.project[reading.formula].tree {
            Expr::Text(label) => label == text,
            Expr::Number(literal) => text.parse() == Ok(literal.printed.value),
            _ => true,
        };
        if readings.is_empty() || readings.iter().any(may_match) {
            return Ok(());
        }
        let labels = readings.iter().map(|reading| reading.label.as_str());
        let remedy = match labels.clone().any(|label| label == &**text) {
            true => {
                "a choice whose readings have a `value` stands for that; compare it with a number"
                    .to_owned()
            }
            false => suggestion(text, labels),
        };
        Err(self
            .place
            .error(format!("the choice `{}` is never \"{text}\"", name.spelling()), remedy))
    }

    fn each(&mut self, trees: &mut [Expr]) -> Result<(), InputError> {
        trees.iter_mut().try_for_each(|tree| self.expression(tree))
    }

    /// The definition that a name starts with, in this paper or another, and the parts after it.
    fn definition<'n>(&self, parts: &'n [String]) -> Option<(Definition, &'n [String])> {
        let (first, rest) = parts.split_first()?;
        if let Some(&definition) = self.project.papers[self.paper].names.get(first) {
            return Some((definition, rest));
        }
        let paper = self.project.papers.iter().find(|paper| paper.id == *first)?;
        let (name, rest) = rest.split_first()?;
        Some((*paper.names.get(name)?, rest))
    }

    fn lenders(&self, table: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(table), |&table| self.project.tables[table].join).take(MAX_JOINS)
    }

    fn column(&self, slot: usize, name: &str, ignore_case: bool) -> Option<Binding> {
        let Slot::Row(own) = self.scope[slot] else { return None };
        self.lenders(own).find_map(|table| {
            let column = self.project.tables[table].column_named(name, ignore_case)?;
            Some(Binding::Column { slot, table, column })
        })
    }

    /// What a plain name means, seen from inside the first `depth` slots.
    fn plain(&self, name: &str, depth: usize) -> Option<Binding> {
        for slot in (0..depth).rev() {
            let found = match &self.scope[slot] {
                Slot::Variable(variable) => {
                    (variable == name).then_some(Binding::Variable { slot })
                }
                Slot::Row(_) => self
                    .column(slot, name, false)
                    .or((name == "row").then_some(Binding::RowNumber { slot })),
                _ if name == "row" => Some(Binding::RowNumber { slot }),
                _ => {
                    let otherwise = Box::new(self.plain(name, slot).unwrap_or_default());
                    Some(Binding::OpenColumn { slot, otherwise })
                }
            };
            if found.is_some() {
                return found;
            }
        }
        match (self.project.papers[self.paper].names.get(name), name) {
            (Some(&Definition::Value(index)), _) => Some(Binding::Value(index)),
            (_, "pi") => Some(Binding::Constant(std::f64::consts::PI)),
            (_, "inf") => Some(Binding::Constant(f64::INFINITY)),
            _ => (0..self.scope.len()).rev().find_map(|slot| self.column(slot, name, true)),
        }
    }

    fn number(&self, name: &Name) -> Result<Binding, InputError> {
        if let [plain] = &name.parts[..]
            && let Some(binding) = self.plain(plain, self.scope.len())
        {
            return Ok(binding);
        }
        let spelling = name.spelling();
        let remedy = match self.definition(&name.parts) {
            Some((Definition::Value(index), [])) => return Ok(Binding::Value(index)),
            Some((Definition::Experiment(index), [_])) => return Ok(Binding::Output(index)),
            Some((Definition::Fit(index), [field, rest @ ..])) => {
                let parameters = &self.project.fits[index].start;
                let named = FitField::NAMED.iter().find(|(name, _)| name == field);
                let found = match (parameters.get_index_of(field), rest) {
                    (Some(parameter), []) => Some(FitField::Parameter(parameter)),
                    (Some(parameter), [se]) if se == "se" => {
                        Some(FitField::StandardError(parameter))
                    }
                    (None, []) => named.map(|&(_, field)| field),
                    _ => None,
                };
                let known = parameters.keys().map(String::as_str);
                match found {
                    Some(field) => return Ok(Binding::Fit(index, field)),
                    None if rest.is_empty() => {
                        suggestion(field, known.chain(FitField::NAMED.map(|(name, _)| name)))
                    }
                    None => "write a parameter's standard error as `fit.parameter.se`".to_owned(),
                }
            }
            Some((Definition::Relation(_), _)) => format!("call the relation: `{spelling}(...)`"),
            Some((Definition::Table(_), _)) => {
                "read a table with `rows`, `at` or an aggregate such as `max_of`".to_owned()
            }
            Some(_) => "name one result of a fit or an experiment, after a dot".to_owned(),
            None => suggestion(&spelling, self.visible_names().into_iter()),
        };
        Err(self.place.error(format!("unknown symbol or column `{spelling}`"), remedy))
    }

    fn visible_names(&self) -> Vec<&str> {
        let mut names: Vec<&str> =
            self.project.papers[self.paper].names.keys().map(String::as_str).collect();
        for slot in &self.scope {
            match slot {
                Slot::Variable(name) => names.push(name),
                Slot::Row(own) => {
                    let columns =
                        self.lenders(*own).flat_map(|table| &self.project.tables[table].columns);
                    names.extend(columns.map(|column| column.name.as_str()));
                }
                _ => {}
            }
        }
        names
    }

    fn table(&self, tree: &mut Expr) -> Result<(), InputError> {
        let Expr::Name(name) = tree else {
            return Err(self.place.error("a table is needed here", "give the id of a table"));
        };
        name.binding = match self.definition(&name.parts) {
            Some((Definition::Table(index), [])) => Binding::Table(index),
            Some((Definition::Experiment(index), [_])) => Binding::Output(index),
            _ => {
                let own = self.project.tables.iter().filter(|table| table.head.paper == self.paper);
                let remedy =
                    suggestion(&name.spelling(), own.map(|table| table.head.name.as_str()));
                return Err(self
                    .place
                    .error(format!("unknown table `{}`", name.spelling()), remedy));
            }
        };
        Ok(())
    }

    fn call(&mut self, call: &mut Call) -> Result<(), InputError> {
        let (name, given) = (call.name.join("."), call.arguments.len());
        if let Some((Definition::Relation(index), [])) = self.definition(&call.name) {
            call.callee = Callee::Relation(index);
            self.order_arguments(call, index)?;
            return self.each(&mut call.arguments);
        }
        let miscalled = |remedy: String| {
            Err(self.place.error(format!("`{name}` cannot take these {given} arguments"), remedy))
        };
        let is_plain = call.labels.iter().all(Option::is_none);
        if let Some(function) = Function::named(&name) {
            if !is_plain || !function.arity().contains(&given) {
                return miscalled(format!("give {}, without names", function.arity().start()));
            }
            call.callee = Callee::Function(function);
            return self.each(&mut call.arguments);
        }
        let Some((form, arguments)) = Form::named(&name) else {
            return Err(self.unknown_function(&name));
        };
        if !is_plain || !form.takes(arguments, given) {
            return miscalled(format!("write `{name}({arguments})`"));
        }
        call.callee = Callee::Form(form);
        self.form(form, &mut call.arguments)
    }

    fn unknown_function(&self, name: &str) -> InputError {
        let own =
            self.project.relations.iter().filter(|relation| relation.head.paper == self.paper);
        let built_in =
            FUNCTIONS.iter().map(|function| function.name).chain(FORMS.iter().map(|form| form.0));
        let remedy = match name {
            "log" => "write `ln` or `log10`, as the paper means it".to_owned(),
            _ => suggestion(name, own.map(|relation| relation.head.name.as_str()).chain(built_in)),
        };
        self.place.error(format!("unknown function or relation `{name}`"), remedy)
    }

    fn form(&mut self, form: Form, arguments: &mut [Expr]) -> Result<(), InputError> {
        let (slot, inside, outside): (Slot, &mut [Expr], &mut [Expr]) = match (form, arguments) {
            (Form::Calculus(_) | Form::Sum, [f, variable, limits @ ..]) => match variable {
                Expr::Name(name) => {
                    (Slot::Variable(name.spelling()), std::slice::from_mut(f), limits)
                }
                _ => {
                    return Err(self
                        .place
                        .error("the second argument is not a name", "name the variable there"));
                }
            },
            (Form::At | Form::Aggregate(_), [table, rest @ ..]) => {
                self.table(table)?;
                let (key, inside) = rest.split_at_mut(usize::from(form == Form::At));
                (row_slot(table), inside, key)
            }
            (Form::Interpolate, [table, rest @ ..]) => {
                self.table(table)?;
                let (inside, at) = rest.split_at_mut(2);
                (row_slot(table), inside, at)
            }
            (_, arguments) => return self.each(arguments),
        };
        self.each(outside)?;
        self.scope.push(slot);
        self.each(inside)?;
        self.scope.pop();
        Ok(())
    }

    /// Puts a relation's arguments in the order of its symbols.
    fn order_arguments(&self, call: &mut Call, relation: usize) -> Result<(), InputError> {
        let symbols = &self.project.relations[relation].spec.symbols;
        let position = |(index, label): (usize, &Option<String>)| match label {
            Some(label) => symbols.get_index_of(label).unwrap_or(usize::MAX),
            None => index,
        };
        let positions = call.labels.iter().enumerate().map(position);
        let mut arguments: Vec<_> = positions.zip(call.arguments.drain(..)).collect();
        arguments.sort_by_key(|&(position, _)| position);
        if !arguments.iter().map(|&(position, _)| position).eq(0..symbols.len()) {
            let (name, symbols) =
                (call.name.join("."), symbols.keys().cloned().collect::<Vec<_>>().join(", "));
            let problem = format!("the arguments of `{name}` do not match its symbols");
            return Err(self.place.error(problem, format!("give each once: `{name}({symbols})`")));
        }
        call.arguments = arguments.into_iter().map(|(_, argument)| argument).collect();
        Ok(())
    }
}
