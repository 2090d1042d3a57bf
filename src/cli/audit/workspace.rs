//! Finding and opening the project that a command works on.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use clap::Args;

use crate::audit::Registry;
use crate::audit::cache::Cache;
use crate::audit::eval::Context;
use crate::audit::fixtures::load;
use crate::audit::fixtures::project::{ItemMeta, Project};
use crate::audit::fixtures::store::Store;
use crate::audit::fixtures::suggestion::suggestion;
use crate::audit::gate::run::{Audit, Filter};
use crate::cli::{CliError, output};
use crate::wording::shell_word;

/// What the commands need to know of the program that runs them.
#[derive(Debug, Clone, Copy)]
pub(in crate::cli) struct Program<'a> {
    /// How a user calls it, for the commands that mend a failure.
    pub(in crate::cli) name: &'a str,
    pub(in crate::cli) registry: &'a Registry,
    /// The files of the project to use where there is no other.
    pub(in crate::cli) built_in: &'a [(String, &'static [u8])],
}

/// The flags that every audit command takes.
#[derive(Debug, Args)]
pub(super) struct Common {
    /// The folder that holds fixtures/ and golden/ [default: the current one if it has fixtures/, else the built-in papers]
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
    /// Use the built-in papers, whatever the current folder holds
    #[arg(long, conflicts_with = "root")]
    built_in: bool,
    /// Neither read nor write the cache of earlier results
    #[arg(long)]
    no_cache: bool,
    /// Print JSON
    #[arg(long)]
    pub(super) json: bool,
}

pub(super) struct Workspace<'a> {
    pub(super) store: Store,
    pub(super) project: Project,
    program: Program<'a>,
    cache: Option<Cache>,
    /// `--root DIR` or `--built-in`, if one was given.
    root_flag: String,
}

impl Program<'_> {
    fn built_in_store(&self) -> Store {
        let files = self.built_in.iter().map(|(path, bytes)| (path.clone(), Cow::from(*bytes)));
        Store::Memory(files.collect())
    }
}

/// `SEAWIND_CACHE`, or else a folder in the system's place for a user's caches.
fn cache_folder() -> Option<PathBuf> {
    let given = |name| std::env::var_os(name).filter(|path| !path.is_empty()).map(PathBuf::from);
    let home = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
    let usual = given("XDG_CACHE_HOME")
        .or(given("LOCALAPPDATA"))
        .or_else(|| Some(given("HOME")?.join(home)));
    given("SEAWIND_CACHE").or(usual.map(|folder| folder.join("seawind")))
}

fn warn_of_a_project_above() {
    let here = std::env::current_dir().unwrap_or_default();
    let is_root =
        |folder: &&Path| ["fixtures", "golden"].iter().all(|own| folder.join(own).is_dir());
    if let Some(root) = here.ancestors().find(is_root) {
        output::warn(&format!(
            "using the built-in papers; for the project above this folder, add --root {}",
            shell_word(&root.to_string_lossy())
        ));
    }
}

impl Common {
    pub(super) fn at(root: &Path) -> Self {
        Self { root: Some(root.to_owned()), built_in: false, no_cache: true, json: false }
    }

    pub(super) fn open<'a>(&self, program: &Program<'a>) -> Result<Workspace<'a>, CliError> {
        let store = match &self.root {
            Some(root) if !root.join("fixtures").is_dir() => {
                let root = root.display();
                return Err(CliError::Usage(format!(
                    "{root} has no fixtures/\n  remedy: give --root the folder that holds fixtures/ and golden/"
                )));
            }
            Some(root) => Store::Folder(root.clone()),
            None if self.built_in => program.built_in_store(),
            None if Path::new("fixtures").is_dir() => Store::Folder(".".into()),
            None => {
                warn_of_a_project_above();
                program.built_in_store()
            }
        };
        let project = load::project(&store, program.registry).map_err(|mut error| {
            // Many repositories keep test data of their own under that name.
            let may_be_foreign = self.root.is_none() && !Path::new("golden").is_dir();
            if may_be_foreign && !program.built_in.is_empty() {
                error.remedy = format!(
                    "if fixtures/ here is not seawind's, add --built-in; else {}",
                    error.remedy
                );
            }
            error
        })?;
        let root_flag = match &self.root {
            Some(root) => format!(" --root {}", shell_word(&root.to_string_lossy())),
            None if self.built_in => " --built-in".to_owned(),
            None => String::new(),
        };
        let is_cached = !self.no_cache && program.registry.is_cacheable();
        let cache = cache_folder().filter(|_| is_cached).map(Cache::new);
        Ok(Workspace { store, project, program: *program, cache, root_flag })
    }
}

impl Workspace<'_> {
    /// `None` for the built-in papers.
    pub(super) fn root(&self) -> Option<&Path> {
        match &self.store {
            Store::Folder(root) => Some(root),
            Store::Memory(_) => None,
        }
    }

    pub(super) fn context(&self) -> Context<'_> {
        let mut context = Context::new(&self.project, self.program.registry);
        context.cache = self.cache.as_ref();
        context
    }

    /// For a command that must not rest on an earlier run. Its results are still kept.
    pub(super) fn afresh(mut self) -> Self {
        self.cache.iter_mut().for_each(|cache| cache.reads = false);
        self
    }

    /// A command line that works on this project.
    pub(super) fn command(&self, name: &str) -> String {
        format!("{} {name}{}", self.program.name, self.root_flag)
    }

    /// Runs the gate on what `glob` selects.
    pub(super) fn audit(&self, context: &Context, glob: Option<&str>) -> Result<Audit, CliError> {
        let progress = output::progress(1, "claims");
        let tick = |jobs: usize| {
            progress.set_length(jobs as u64);
            progress.inc(1);
        };
        let audit = Audit::run(context, &self.store, Filter::new(glob), &tick)?;
        match glob {
            Some(glob) if audit.goldens.is_empty() && audit.failures.is_empty() => {
                Err(self.nothing_matches(glob))
            }
            _ => Ok(audit),
        }
    }

    /// What to do about `text`, which is none of the `known` ids.
    fn advice<'a>(&self, text: &str, known: impl Iterator<Item = &'a ItemMeta>) -> String {
        let paper = text.split('/').next().unwrap_or(text);
        let folder = format!("fixtures/{paper}/");
        let is_hidden = self.project.papers.iter().all(|own| own.id != paper)
            && self.program.built_in.iter().any(|(path, _)| path.starts_with(&folder));
        match is_hidden {
            true => format!("`{paper}` is not in this project, but --built-in has it"),
            false => suggestion(text, known.map(|meta| meta.id.as_str())),
        }
    }

    pub(super) fn not_a_relation(&self, id: &str) -> CliError {
        let remedy = self.advice(id, self.project.relations.iter().map(|relation| &relation.meta));
        CliError::Usage(format!(
            "no relation has the id `{id}`\n  remedy: {remedy}; `{}` shows them all",
            self.command("list")
        ))
    }

    pub(super) fn nothing_matches(&self, text: &str) -> CliError {
        let project = &self.project;
        let metas = project
            .claims
            .iter()
            .map(|claim| &claim.meta)
            .chain(project.relations.iter().map(|relation| &relation.meta));
        let remedy = self.advice(text, metas);
        CliError::Usage(format!(
            "nothing matches `{text}`\n  remedy: {remedy}; `{}` shows every id",
            self.command("list")
        ))
    }
}

/// The position of the item with this id or, failing that, the only one with this name.
pub(super) fn find<'a>(
    id: &str,
    metas: impl Iterator<Item = &'a ItemMeta>,
) -> Result<Option<usize>, CliError> {
    let metas: Vec<&ItemMeta> = metas.collect();
    let plain = |text: &str| text.to_lowercase().replace('_', "-");
    let exact = metas.iter().position(|meta| meta.id == id);
    let alike: Vec<usize> = (0..metas.len())
        .filter(|&index| {
            [&metas[index].id, &metas[index].name].iter().any(|own| plain(own) == plain(id))
        })
        .collect();
    if exact.is_none() && alike.len() > 1 {
        let ids: Vec<&str> = alike.iter().map(|&index| metas[index].id.as_str()).collect();
        return Err(CliError::Usage(format!(
            "`{id}` is ambiguous\n  remedy: write one of {}",
            ids.join(", ")
        )));
    }
    Ok(exact.or(alike.first().copied()))
}
