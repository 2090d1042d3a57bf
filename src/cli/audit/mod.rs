//! The commands that audit papers.

mod bless;
mod conform;
mod eval;
mod exchange;
mod explain;
mod failures;
mod list;
mod mutate;
mod new;
mod reproduce;
mod schema;
mod workspace;

use clap::Subcommand;

use super::{CliError, output};
pub(super) use workspace::Program;

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Run every claim, hold it against the paper and its golden, and write the reports
    Reproduce(reproduce::Arguments),
    /// Accept the present results as the goldens; this cannot change a verdict
    Bless(bless::Arguments),
    /// List the claims and relations
    List(list::Arguments),
    /// Show a claim or relation from its source to its result, or an erratum
    Explain(explain::Arguments),
    /// Evaluate a relation
    Eval(eval::Arguments),
    /// Hold a program of your own, in any language, to a relation
    Conform(conform::Arguments),
    /// Change each number and operator in turn, and show what would notice
    Mutate(mutate::Arguments),
    /// Make a small working project, to audit a paper of your own
    New(new::Arguments),
    /// Print the JSON Schema of a fixture, for editors
    Schema,
}

impl Command {
    pub(super) fn run(self, program: &Program) -> Result<(), CliError> {
        match self {
            Self::Reproduce(arguments) => arguments.run(program),
            Self::Bless(arguments) => arguments.run(program),
            Self::List(arguments) => arguments.run(program),
            Self::Explain(arguments) => arguments.run(program),
            Self::Eval(arguments) => arguments.run(program),
            Self::Conform(arguments) => arguments.run(program),
            Self::Mutate(arguments) => arguments.run(program),
            Self::New(arguments) => arguments.run(program),
            Self::Schema => output::print(&schema::text()),
        }
    }
}
