//! Why a command stopped.

use crate::DomainError;
use crate::input::InputError;

#[derive(Debug, thiserror::Error)]
pub(crate) enum CliError {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error(transparent)]
    Domain(#[from] DomainError),
    /// Flags that cannot be followed; the text names the remedy.
    #[error("{0}")]
    Usage(String),
    /// The gate failed, and each failure has been printed.
    #[error("{0}")]
    Gate(String),
}
