//! Times each kernel beside a rival that must give the same answer, then the commands at two sizes.
//!
//! `cargo xtask bench` runs this. Its arguments are `--python PATH`, an interpreter that has the
//! peers, `--baseline PATH`, an earlier build of seawind, and the names of the parts to run.

mod agreement;
mod commands;
mod files;
mod kernels;
mod peers;
mod plain;
mod race;
mod sections;
#[path = "../work/mod.rs"]
mod work;

use std::process::ExitCode;

use peers::Python;
use work::Result;

fn compare(mut arguments: impl Iterator<Item = String>) -> Result<()> {
    let (mut interpreter, mut baseline, mut names) = (None, None, Vec::new());
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--python" => interpreter = Some(arguments.next().ok_or("--python needs a path")?),
            "--baseline" => baseline = Some(arguments.next().ok_or("--baseline needs a path")?),
            "--bench" => {}
            _ => names.push(argument),
        }
    }
    let wanted = |part: &str| names.is_empty() || names.iter().any(|name| name == part);
    // The kernels race on one thread. Commands are processes of their own.
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    let folder = work::scratch()?;
    let inputs = kernels::Inputs::new(folder.path())?;
    let mut kernels = inputs.kernels()?;
    kernels.retain(|kernel| wanted(kernel.name));

    if let Some(interpreter) = interpreter.as_ref().filter(|_| !kernels.is_empty()) {
        let mut python = Python::start(interpreter, folder.path(), 1)?;
        race::heading(&format!("Against the peers: {}", python.versions));
        kernels.iter().try_for_each(|kernel| kernel.against_peer(&mut python))?;
    }
    if !kernels.is_empty() || wanted("section") {
        race::heading("Against the plain forms, in Rust");
    }
    kernels.iter().try_for_each(kernels::Kernel::against_plain)?;
    if wanted("section") {
        sections::against_eigenfunctions()?;
    }
    if wanted("files") {
        files::races(folder.path(), interpreter.as_deref(), baseline.as_deref())?;
    }
    if wanted("threads") {
        commands::threads()?;
    }
    if wanted("sizes") {
        commands::sizes(folder.path())?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1).peekable();
    if arguments.peek().is_some_and(|first| first == commands::PROGRAM) {
        return commands::run_as_seawind(arguments);
    }
    match compare(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
