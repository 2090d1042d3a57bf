//! The Rust side of a project: library bindings and experiments.

use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::fast::RandomState;
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::cache::Cache;
use crate::numerics::random::Stream;

/// Why a binding or an experiment has no result: any error, or a message.
pub type Failure = Box<dyn std::error::Error + Send + Sync>;

type Function<T> = dyn Fn(&Inputs) -> Result<T, Failure> + Send + Sync;

/// A Rust function, and the file in which a reviewer finds it.
pub(crate) struct Code<T> {
    pub(crate) file: String,
    function: Box<Function<T>>,
}

impl<T> Code<T> {
    fn new(
        file: &str,
        function: impl Fn(&Inputs) -> Result<T, Failure> + Send + Sync + 'static,
    ) -> Self {
        Self { file: file.replace('\\', "/"), function: Box::new(function) }
    }

    pub(crate) fn call(&self, inputs: &Inputs) -> Result<T, String> {
        (self.function)(inputs).map_err(|failure| failure.to_string())
    }
}

type Finished = Result<Arc<Findings>, String>;

/// The Rust functions that a project's fixtures can name. It starts empty, by `default()`.
#[derive(Default)]
pub struct Registry {
    pub(crate) bindings: HashMap<String, Code<f64>>,
    pub(crate) experiments: HashMap<String, Code<Output>>,
    runs: Mutex<HashMap<String, Arc<OnceLock<Finished>>>>,
    allows_caching: bool,
}

impl fmt::Debug for Registry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Registry")
            .field("bindings", &self.bindings.keys())
            .field("experiments", &self.experiments.keys())
            .finish()
    }
}

impl Registry {
    /// Binds the relation `<paper>/<id>`, which has a `library` key, to a function of its symbols.
    /// The gate holds the two equal across the relation's range, in the units that its fixture states.
    ///
    /// `file` is where a reviewer finds the function, from the project's root; the reports link to it.
    pub fn bind(
        &mut self,
        relation: &str,
        file: &str,
        function: impl Fn(&Inputs) -> Result<f64, Failure> + Send + Sync + 'static,
    ) {
        self.bindings.insert(relation.to_owned(), Code::new(file, function));
    }

    /// Adds the experiment that a fixture names under `run`; `file` is as for [`Self::bind`].
    ///
    /// `function` must depend on its inputs alone, any seed included: it runs once for each
    /// distinct set of them, on any thread.
    pub fn experiment(
        &mut self,
        name: &str,
        file: &str,
        function: impl Fn(&Inputs) -> Result<Output, Failure> + Send + Sync + 'static,
    ) {
        self.experiments.insert(name.to_owned(), Code::new(file, function));
    }

    /// Lets the commands keep results from one run to the next, as they do for seawind's own papers.
    ///
    /// Call it only if each function depends on nothing but its inputs and the program's own code.
    /// A change to a file that a function opens for itself would go unnoticed.
    pub fn allow_caching(&mut self) {
        self.allows_caching = true;
    }

    pub(crate) fn is_cacheable(&self) -> bool {
        self.allows_caching || (self.bindings.is_empty() && self.experiments.is_empty())
    }

    /// Runs an experiment, once for each distinct set of inputs.
    pub(crate) fn run(&self, name: &str, inputs: &Inputs, cache: Option<&Cache>) -> Finished {
        let Inputs { numbers, files, fresh_seed } = inputs;
        let key = format!("run {name:?} {numbers:?} {} {fresh_seed:?}", describe_files(files));
        let mut runs = self.runs.lock().unwrap_or_else(PoisonError::into_inner);
        let run = Arc::clone(runs.entry(key.clone()).or_default());
        drop(runs);
        let code = self.experiments.get(name).ok_or("there is no such experiment")?;
        let work = || code.call(inputs).map(|output| Arc::new(output.0));
        run.get_or_init(|| cache.map_or_else(work, |cache| cache.remember(&key, work))).clone()
    }
}

/// A file that an experiment's fixture lists under `files`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct File {
    /// Its path from the project's root.
    pub name: String,
    /// Its contents.
    pub bytes: Arc<[u8]>,
}

/// Each file's names and hash.
pub(crate) fn describe_files(files: &IndexMap<String, File>) -> String {
    let describe = |(name, file): (&String, &File)| {
        format!("{:?}", (name, &file.name, Sha256::digest(&file.bytes).0))
    };
    files.iter().map(describe).collect()
}

/// A relation's symbols, or an experiment's `inputs` and `files`.
#[derive(Debug, Clone, Default)]
pub struct Inputs {
    pub(crate) numbers: IndexMap<String, f64>,
    pub(crate) files: IndexMap<String, File>,
    pub(crate) fresh_seed: Option<u64>,
}

impl Inputs {
    /// Whether a symbol or an input of this name is given.
    pub fn has(&self, name: &str) -> bool {
        self.numbers.contains_key(name)
    }

    /// The seed to draw with: `own`, or under `reproduce --seed N` one made from `own` and N.
    pub fn seed(&self, own: u64) -> u64 {
        // Counted from the far end, so as not to meet the sub-streams of the runs.
        let redraw = |fresh: u64| Stream::substream(own, !fresh).uniform().to_bits();
        self.fresh_seed.map_or(own, redraw)
    }

    /// The symbol or input of this name, in the unit of its fixture.
    ///
    /// # Errors
    /// If there is none.
    pub fn number(&self, name: &str) -> Result<f64, Failure> {
        Ok(*self.numbers.get(name).ok_or_else(|| format!("the input `{name}` is not given"))?)
    }

    /// As [`Self::number`], for a count or a seed.
    ///
    /// # Errors
    /// Unless it is a whole number from 0 to ten million.
    pub fn count(&self, name: &str) -> Result<usize, Failure> {
        const MOST: f64 = 1e7;
        match self.number(name)? {
            count if count.fract() == 0.0 && (0.0..=MOST).contains(&count) => Ok(count as usize),
            other => {
                Err(format!("`{name}` is {other}, not a whole number from 0 to {MOST}").into())
            }
        }
    }

    /// The file of this name under `files`.
    ///
    /// # Errors
    /// If there is none.
    pub fn file(&self, name: &str) -> Result<&File, Failure> {
        Ok(self.files.get(name).ok_or_else(|| format!("the file `{name}` is not given"))?)
    }
}

/// Columns of numbers. One that is shorter than the others is missing in the last rows.
pub(crate) type Columns = IndexMap<String, Vec<f64>, RandomState>;

/// What an experiment found. Formulas name its parts as `<experiment id>.<name>`.
#[derive(Debug, Clone, Default)]
pub struct Output(Findings);

/// An [`Output`], in a type whose stored form is not public.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Findings {
    pub(crate) numbers: IndexMap<String, f64>,
    pub(crate) tables: IndexMap<String, Arc<Columns>, RandomState>,
    /// The same for each batch of its random runs; empty if it has none.
    pub(crate) batches: Vec<Arc<Findings>>,
}

/// Random runs are dealt into this many batches, whose scatter gives a statistic's sampling error.
pub(crate) const BATCHES: usize = 20;

impl Output {
    /// The fewest runs that [`Self::from_runs`] takes.
    pub const LEAST_RUNS: usize = BATCHES;

    /// An output with nothing in it yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The output that `summarise` makes of independent random `runs`. It is also made of each
    /// twentieth of them, so that checks carry its sampling error into their rules.
    ///
    /// Each table must have a row for each run, or the same rows whatever the runs. Each number must
    /// keep its meaning for fewer runs, as a mean or a share does and a total does not.
    ///
    /// # Errors
    /// If there are fewer than 20 runs, or `summarise` fails.
    pub fn from_runs<T>(
        runs: &[T],
        summarise: impl Fn(&[T]) -> Result<Self, Failure>,
    ) -> Result<Self, Failure> {
        let count = runs.len();
        if count < BATCHES {
            return Err(format!(
                "{count} runs are too few for a sampling error, which needs {BATCHES}"
            )
            .into());
        }
        let batch = |index: usize| &runs[index * count / BATCHES..(index + 1) * count / BATCHES];
        let batches = (0..BATCHES).map(|index| Ok(Arc::new(summarise(batch(index))?.0)));
        Ok(Self(Findings {
            batches: batches.collect::<Result<_, Failure>>()?,
            ..summarise(runs)?.0
        }))
    }

    /// Adds a number.
    #[must_use]
    pub fn number(mut self, name: impl Into<String>, value: f64) -> Self {
        self.0.numbers.insert(name.into(), value);
        self
    }

    /// Adds a table, from its named columns. A short column is missing in the last rows.
    #[must_use]
    pub fn table(
        mut self,
        name: impl Into<String>,
        columns: impl IntoIterator<Item = (impl Into<String>, Vec<f64>)>,
    ) -> Self {
        let columns = columns.into_iter().map(|(name, values)| (name.into(), values));
        self.0.tables.insert(name.into(), Arc::new(columns.collect()));
        self
    }
}
