//! The Python process that runs the peers. It takes a line of JSON and answers with one.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use crate::race::TURN;
use crate::work::{Columns, Result};

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers/serve.py");
const THREAD_COUNTS: [&str; 6] = [
    "MKL_NUM_THREADS",
    "NUMBA_NUM_THREADS",
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "POLARS_MAX_THREADS",
    "VECLIB_MAXIMUM_THREADS",
];

pub struct Python {
    pub versions: String,
    process: Child,
    replies: BufReader<ChildStdout>,
    /// Carries arrays either way, as doubles laid end to end.
    file: PathBuf,
}

impl Python {
    pub fn start(interpreter: &str, folder: &Path, threads: usize) -> Result<Self> {
        let mut process = Command::new(interpreter)
            .arg(SCRIPT)
            .envs(THREAD_COUNTS.map(|name| (name, threads.to_string())))
            .env("PYTHONPYCACHEPREFIX", Path::new(env!("CARGO_TARGET_TMPDIR")).join("pycache"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .map_err(|error| format!("cannot run {interpreter}: {error}"))?;
        let replies = BufReader::new(process.stdout.take().ok_or("Python has no output")?);
        let file = folder.join("arrays");
        let mut python = Self { versions: String::new(), process, replies, file };
        python.versions = serde_json::from_value(python.reply()?)?;
        Ok(python)
    }

    /// Has the peer of `work` find its fastest setting, and gives that and its answer.
    pub fn prepare(
        &mut self,
        work: &str,
        arrays: &[&[f64]],
        arguments: &Value,
    ) -> Result<(String, Columns)> {
        let bytes: Vec<u8> = arrays.concat().into_iter().flat_map(f64::to_ne_bytes).collect();
        fs::write(&self.file, bytes)?;
        let request = json!({
            "work": work,
            "file": self.file.to_string_lossy(),
            "arrays": arrays.len(),
            "arguments": arguments,
            "turn": TURN.as_secs_f64(),
        });
        let (setting, lengths): (String, Vec<usize>) = serde_json::from_value(self.ask(&request)?)?;
        let bytes = fs::read(&self.file)?;
        let mut numbers = bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes);
        let columns = lengths.iter().map(|&length| numbers.by_ref().take(length).collect());
        Ok((setting, columns.collect()))
    }

    /// One turn at the prepared work (s), timed inside Python.
    pub fn turn(&mut self) -> Result<f64> {
        Ok(serde_json::from_value(self.ask(&json!({"turn": TURN.as_secs_f64()}))?)?)
    }

    fn ask(&mut self, request: &Value) -> Result<Value> {
        writeln!(self.process.stdin.as_mut().ok_or("Python takes no input")?, "{request}")?;
        self.reply()
    }

    fn reply(&mut self) -> Result<Value> {
        let mut line = String::new();
        if self.replies.read_line(&mut line)? == 0 {
            return Err("Python stopped, for the reason that it gave above".into());
        }
        Ok(serde_json::from_str(&line)?)
    }
}

impl Drop for Python {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        let _ = self.process.wait();
    }
}
