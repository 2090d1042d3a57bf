//! Results as JSON objects, and as rows of CSV under the same keys.
//!
//! The types of `analysis` know nothing of serde, so each page lists its own keys. They are written
//! as they come, so a long table is not held twice.

use std::io::{self, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;

use crate::input::record::StretchInfo;
use crate::report::format::text;

/// What JSON shows as an object.
pub(crate) trait Object {
    /// Writes each key and its value, in order.
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error>;
}

impl<T: Object> Object for &T {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        T::entries(self, map)
    }
}

/// Writes fields of a struct under their own names: `fields!(map, bin => from, to)`.
macro_rules! fields {
    ($map:ident, $source:expr => $($field:ident),+ $(,)?) => {
        $($map.serialize_entry(stringify!($field), &$source.$field)?;)+
    };
}
pub(super) use fields;

/// How much of a record there was to analyse.
impl Object for StretchInfo {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        fields!(map, self => rate, samples, filled, dropped);
        Ok(())
    }
}

/// Hands an [`Object`] to serde.
pub(super) struct Json<T>(pub(super) T);

impl<T: Object> Serialize for Json<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        self.0.entries(&mut map)?;
        map.end()
    }
}

/// Hands an iterator to serde, as an array.
pub(super) struct List<I>(pub(super) I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// Writes rows as CSV under their JSON keys; those of an inner object are joined by `_`.
pub(super) fn write_rows(
    file: &mut dyn Write,
    rows: impl IntoIterator<Item = impl Serialize>,
) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(file);
    for (index, row) in rows.into_iter().enumerate() {
        let mut cells = Vec::new();
        flatten(String::new(), serde_json::to_value(row)?, &mut cells);
        if index == 0 {
            writer.write_record(cells.iter().map(|(key, _)| key))?;
        }
        writer.write_record(cells.iter().map(|(_, cell)| cell))?;
    }
    writer.flush()
}

fn flatten(key: String, value: Value, cells: &mut Vec<(String, String)>) {
    match value {
        Value::Object(entries) => {
            for (inner, value) in entries {
                let key = if key.is_empty() { inner } else { format!("{key}_{inner}") };
                flatten(key, value, cells);
            }
        }
        Value::Null => cells.push((key, String::new())),
        Value::String(words) => cells.push((key, text::spreadsheet(&words))),
        other => cells.push((key, other.to_string())),
    }
}
