//! Reading files as people save them: a measured [`Record`], or the [`Case`] of a simulation.

pub(crate) mod answers;
pub(crate) mod case;
pub(crate) mod ditto;
mod error;
pub(crate) mod parallel;
pub(crate) mod passage;
pub(crate) mod record;
pub(crate) mod table;
mod text;
pub(crate) mod values;
pub(crate) mod yaml;

pub use case::Case;
pub use error::InputError;
pub use record::{Column, Notes, Progress, ReadOptions, Record};
pub use text::cells::Separator;
pub(crate) use text::encoding::decode;
pub use values::number::Decimal;
pub use values::timestamp::DateOrder;
