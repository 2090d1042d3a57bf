//! Where something stands in our copy of a paper.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::{self, Deserializer, SeqAccess, Visitor};
use serde::{Deserialize, Serialize};

const MAX_LINES: usize = 10_000;

/// Line numbers, counted from 1.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
pub(crate) struct Lines(pub(crate) BTreeSet<usize>);

impl Lines {
    fn parse(text: &str) -> Option<Self> {
        let mut lines = BTreeSet::new();
        for run in text.split(',') {
            let (first, last) = run.split_once(['-', '–']).unwrap_or((run, run));
            let (first, last): (usize, usize) =
                (first.trim().parse().ok()?, last.trim().parse().ok()?);
            if first == 0 || last.checked_sub(first)? >= MAX_LINES - lines.len() {
                return None;
            }
            lines.extend(first..=last);
        }
        Some(Self(lines))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// `line 47` or `lines 47, 112-114`.
impl fmt::Display for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<usize> = self.0.iter().copied().collect();
        let runs = lines.chunk_by(|line, next| line + 1 == *next).map(|run| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        });
        let word = if lines.len() == 1 { "line" } else { "lines" };
        write!(f, "{word} {}", runs.collect::<Vec<_>>().join(", "))
    }
}

impl<'de> Deserialize<'de> for Lines {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self::default())
    }
}

impl<'de> Visitor<'de> for Lines {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "a line from 1, a run such as `112-114`, or a list of them; at most {MAX_LINES} lines"
        )
    }

    fn visit_u64<E: de::Error>(self, line: u64) -> Result<Self, E> {
        self.visit_str(&line.to_string())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self, E> {
        Self::parse(text).ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self))
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        while let Some(Self(more)) = list.next_element()? {
            self.0.extend(more);
            if self.0.len() > MAX_LINES {
                return Err(de::Error::invalid_length(self.0.len(), &self));
            }
        }
        Ok(self)
    }
}

impl JsonSchema for Lines {
    fn schema_name() -> Cow<'static, str> {
        "Lines".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "description": "Lines of our copy: `47`, a run such as `112-114`, or a list.",
            "type": ["integer", "string", "array"],
            "items": {"type": ["integer", "string"]},
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Lines;

    #[test]
    fn runs_are_spelled_out_and_joined_again() {
        let lines = Lines::parse("112-114, 47, 115").unwrap();
        assert_eq!(Vec::from_iter(lines.0.clone()), [47, 112, 113, 114, 115]);
        assert_eq!(lines.to_string(), "lines 47, 112-115");
        for wrong in ["0", "5-3", "1-99999999999", "L4", ""] {
            assert_eq!(Lines::parse(wrong), None, "{wrong}");
        }
    }
}
