//! The Rust side of a project: library bindings and experiments.

use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::fast::RandomState;
use indexmap::IndexMap;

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

type Finished = Result<Arc<Output>, String>;
/// An experiment's name, the bits of its numbers, its files, and the seed of the command line.
type RunKey = (String, Vec<(String, u64)>, Vec<(String, File)>, Option<u64>);

/// The Rust functions that a project's fixtures can name. It starts empty, by `default()`.
#[derive(Default)]
pub struct Registry {
    pub(crate) bindings: HashMap<String, Code<f64>>,
    pub(crate) experiments: HashMap<String, Code<Output>>,
    runs: Mutex<HashMap<RunKey, Arc<OnceLock<Finished>>>>,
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

    /// Runs an experiment, once for each distinct set of inputs.
    pub(crate) fn run(&self, name: &str, inputs: &Inputs) -> Finished {
        let mut runs = self.runs.lock().unwrap_or_else(PoisonError::into_inner);
        let run = Arc::clone(runs.entry(inputs.key(name)).or_default());
        drop(runs);
        let code = self.experiments.get(name).ok_or("there is no such experiment")?;
        run.get_or_init(|| code.call(inputs).map(Arc::new)).clone()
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

/// A relation's symbols, or an experiment's `inputs` and `files`.
#[derive(Debug, Clone, Default)]
pub struct Inputs {
    pub(crate) numbers: IndexMap<String, f64>,
    pub(crate) files: IndexMap<String, File>,
    pub(crate) fresh_seed: Option<u64>,
}

impl Inputs {
    fn key(&self, experiment: &str) -> RunKey {
        let numbers = self.numbers.iter().map(|(name, value)| (name.clone(), value.to_bits()));
        (
            experiment.to_owned(),
            numbers.collect(),
            self.files.clone().into_iter().collect(),
            self.fresh_seed,
        )
    }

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
pub struct Output {
    pub(crate) numbers: IndexMap<String, f64>,
    pub(crate) tables: IndexMap<String, Arc<Columns>, RandomState>,
    /// The same for each batch of its random runs; empty if it has none.
    pub(crate) batches: Vec<Arc<Output>>,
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
        let batches = (0..BATCHES).map(|index| summarise(batch(index)).map(Arc::new));
        Ok(Self { batches: batches.collect::<Result<_, _>>()?, ..summarise(runs)? })
    }

    /// Adds a number.
    #[must_use]
    pub fn number(mut self, name: impl Into<String>, value: f64) -> Self {
        self.numbers.insert(name.into(), value);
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
        self.tables.insert(name.into(), Arc::new(columns.collect()));
        self
    }
}
