//! Tables, records and YAML as people save them.

pub(crate) mod answers;
mod binary;
pub(crate) mod case;
mod cells;
mod chunks;
mod digits;
mod encoding;
mod error;
mod layout;
mod lines;
pub(crate) mod notation;
mod number;
pub(crate) mod passage;
pub(crate) mod queue;
pub(crate) mod record;
mod relay;
mod scan;
mod stamp;
pub(crate) mod table;
pub(crate) mod units;
pub(crate) mod yaml;

pub use cells::Separator;
pub(crate) use encoding::decode;
pub use error::InputError;
pub use number::Decimal;
pub use record::{Column, Notes, Progress, ReadOptions, Record};
pub use stamp::DateOrder;
