//! Running a user's program once: input goes in while output comes out, within limits of time and size.

use std::ffi::OsString;
use std::io::{ErrorKind, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use crate::cli::CliError;
use crate::input::answers::MAX_BYTES;

/// How much of the end of standard error is kept (bytes).
const KEPT_ERRORS: usize = 4000;
const POLL: Duration = Duration::from_millis(5);
/// Something that the program started may hold its pipes open. So long a silence ends the wait.
const GRACE: Duration = Duration::from_secs(2);

/// What a program printed.
#[derive(Default)]
pub(super) struct Printed {
    pub(super) output: Vec<u8>,
    errors: Vec<u8>,
    has_more_errors: bool,
}

enum Chunk {
    Output(Vec<u8>),
    Errors(Vec<u8>),
}

/// Starts `program` with no shell, and gives what it printed once it has ended well.
pub(super) fn run(
    program: &OsString,
    arguments: &[OsString],
    input: Vec<u8>,
    limit: Duration,
) -> Result<Printed, CliError> {
    let (name, mut printed) = (program.to_string_lossy(), Printed::default());
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(|error| {
        CliError::Usage(format!(
            "cannot start `{name}`: {error}\n  remedy: no shell reads the command, so give the program and \
             each argument as a word of its own, as in `-- python3 drag.py` or `-- ./drag`"
        ))
    })?;
    let ended = printed.gather(&connect(&mut child, input), &mut child, limit);
    // It may have ended already.
    let _ = child.kill().and_then(|()| child.wait());
    let problem = match ended {
        Ok(status) if status.success() => return Ok(printed),
        Ok(status) => {
            format!("failed, with {status}\n  remedy: try it on the file that --points writes")
        }
        Err(problem) => problem,
    };
    Err(printed.fault(&format!("`{name}` {problem}")))
}

/// Gives each pipe a thread, so that none can block another. They are never joined: a pipe may
/// outlive the program.
fn connect(child: &mut Child, input: Vec<u8>) -> Receiver<Chunk> {
    let (sender, chunks) = sync_channel(16);
    if let Some(mut pipe) = child.stdin.take() {
        // A program that stops reading is judged by its status and its rows.
        thread::spawn(move || pipe.write_all(&input));
    }
    forward(child.stdout.take(), sender.clone(), Chunk::Output);
    forward(child.stderr.take(), sender, Chunk::Errors);
    chunks
}

fn forward(
    pipe: Option<impl Read + Send + 'static>,
    sender: SyncSender<Chunk>,
    chunk: fn(Vec<u8>) -> Chunk,
) {
    let Some(mut pipe) = pipe else { return };
    thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        loop {
            match pipe.read(&mut buffer) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Ok(length @ 1..) if sender.send(chunk(buffer[..length].to_vec())).is_ok() => {}
                _ => return,
            }
        }
    });
}

impl Printed {
    /// Collects until the program ends, or says which limit it passed.
    fn gather(
        &mut self,
        chunks: &Receiver<Chunk>,
        child: &mut Child,
        limit: Duration,
    ) -> Result<ExitStatus, String> {
        let (start, mut last_heard) = (Instant::now(), Instant::now());
        loop {
            let status =
                child.try_wait().map_err(|error| format!("cannot be waited for: {error}"))?;
            let chunk = chunks.recv_timeout(POLL);
            if status.is_none() || matches!(chunk, Ok(Chunk::Output(_))) {
                last_heard = Instant::now();
            }
            match (chunk, status) {
                (Ok(chunk), _) => self.add(chunk),
                (Err(RecvTimeoutError::Disconnected), Some(status)) => return Ok(status),
                (Err(RecvTimeoutError::Disconnected), None) => thread::sleep(POLL),
                (Err(RecvTimeoutError::Timeout), _) => {}
            }
            match status {
                _ if self.output.len() > MAX_BYTES => {
                    return Err(format!(
                        "was cut off, having printed more than the limit of {MAX_BYTES} bytes\n  \
                         remedy: print one number a row, and stop at the end of the input"
                    ));
                }
                Some(status) if last_heard.elapsed() > GRACE => return Ok(status),
                _ if start.elapsed() > limit + status.map_or(Duration::ZERO, |_| GRACE) => {
                    return Err(format!(
                        "was stopped at the time limit of {} s\n  \
                         remedy: end at the end of the input, or give a longer --timeout",
                        limit.as_secs_f64()
                    ));
                }
                _ => {}
            }
        }
    }

    fn add(&mut self, chunk: Chunk) {
        match chunk {
            Chunk::Output(bytes) => self.output.extend(bytes),
            Chunk::Errors(bytes) => {
                self.errors.extend(bytes);
                let excess = self.errors.len().saturating_sub(KEPT_ERRORS);
                self.has_more_errors |= excess > 0;
                self.errors.drain(..excess);
            }
        }
    }

    /// A fault of the program, with what it said itself.
    pub(super) fn fault(&self, problem: &str) -> CliError {
        let errors = String::from_utf8_lossy(&self.errors);
        let lines: String = errors.trim().lines().map(|line| format!("\n    {line}")).collect();
        CliError::Usage(match (lines.is_empty(), self.has_more_errors) {
            (true, _) => problem.to_owned(),
            (false, false) => format!("{problem}\n  its standard error:{lines}"),
            (false, true) => format!("{problem}\n  the end of its standard error:{lines}"),
        })
    }
}
