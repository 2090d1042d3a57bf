//! A first pass over a document, which enforces the limits and notes where each value stands.

use std::collections::HashMap;
use std::fmt;

use serde::de::{self, DeserializeSeed, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor};

use crate::input::error::quoted;

const MAX_DEPTH: usize = 32;
/// The most values, and bytes of text, in a document once its aliases are expanded.
const MAX_VALUES: usize = 200_000;
const MAX_TEXT: usize = 8 << 20;

pub(super) const FLATTEN: &str = "close each bracket, and nest less deeply";

pub(super) fn too_deep() -> String {
    format!("values are nested more than the limit of {MAX_DEPTH} deep")
}

/// The values of a document, in the order of the text.
pub(super) struct Outline {
    nodes: Vec<Node>,
}

#[derive(Default)]
struct Node {
    line: Option<usize>,
    items: Vec<usize>,
    entries: HashMap<String, usize>,
}

impl Outline {
    /// The error comes with its remedy if it is one of this module's.
    pub(super) fn read(text: &str) -> Result<Self, (serde_yaml::Error, Option<&'static str>)> {
        let mut walk = Walk::new(text, None);
        match walk.run() {
            Ok(()) => Ok(Self { nodes: walk.nodes }),
            Err(error) => Err((error, walk.remedy)),
        }
    }

    pub(super) fn entry(&self, node: usize, key: &str) -> Option<usize> {
        self.nodes[node].entries.get(key).copied()
    }

    pub(super) fn item(&self, node: usize, index: usize) -> Option<usize> {
        self.nodes[node].items.get(index).copied()
    }

    pub(super) fn line(&self, node: usize, text: &str) -> usize {
        // The parser tells a number's place only in an error, so a second walk fails there.
        let asked = || Some(Walk::new(text, Some(node)).run().err()?.location()?.line());
        self.nodes[node].line.or_else(asked).unwrap_or(1)
    }
}

struct Walk<'t> {
    text: &'t str,
    line_ends: Vec<usize>,
    nodes: Vec<Node>,
    depth: usize,
    bytes: usize,
    stop_at: Option<usize>,
    remedy: Option<&'static str>,
}

impl<'t> Walk<'t> {
    fn new(text: &'t str, stop_at: Option<usize>) -> Self {
        let line_ends = memchr::memchr_iter(b'\n', text.as_bytes()).collect();
        Self { text, line_ends, nodes: Vec::new(), depth: 0, bytes: 0, stop_at, remedy: None }
    }

    fn run(&mut self) -> Result<(), serde_yaml::Error> {
        let parser = serde_yaml::Deserializer::from_str(self.text);
        self.deserialize(parser).map(drop)
    }

    fn refuse<T, E: de::Error>(&mut self, problem: String, remedy: &'static str) -> Result<T, E> {
        self.remedy = Some(remedy);
        Err(E::custom(problem))
    }

    fn add<E: de::Error>(&mut self) -> Result<usize, E> {
        if self.depth > MAX_DEPTH {
            return self.refuse(too_deep(), FLATTEN);
        }
        if self.nodes.len() >= MAX_VALUES || self.bytes > MAX_TEXT {
            let problem = format!(
                "with its aliases expanded, the file passes the limit of {MAX_VALUES} values or \
                 {MAX_TEXT} bytes"
            );
            return self.refuse(problem, "use fewer aliases, or split the file");
        }
        if self.stop_at == Some(self.nodes.len()) {
            return Err(E::custom("found"));
        }
        self.nodes.push(Node::default());
        Ok(self.nodes.len() - 1)
    }

    /// The line of a string that the parser borrowed from the text.
    fn line_of(&self, part: &str) -> Option<usize> {
        let offset = part.as_ptr().addr().checked_sub(self.text.as_ptr().addr())?;
        (offset < self.text.len()).then(|| self.line_ends.partition_point(|&end| end < offset) + 1)
    }
}

impl<'de> DeserializeSeed<'de> for &mut Walk<'_> {
    type Value = usize;

    fn deserialize<D: de::Deserializer<'de>>(self, parser: D) -> Result<usize, D::Error> {
        parser.deserialize_any(self)
    }
}

macro_rules! plain_values {
    ($($method:ident($($kind:ty)?)),*) => {$(
        fn $method<E: de::Error>(self $(, _: $kind)?) -> Result<usize, E> {
            self.add()
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Walk<'_> {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    plain_values!(visit_unit(), visit_none(), visit_bool(bool));
    plain_values!(visit_i64(i64), visit_u64(u64), visit_i128(i128), visit_u128(u128));

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<usize, E> {
        if value.is_finite() {
            self.add()
        } else {
            self.refuse(format!("{value} is not a finite number"), "write a finite number")
        }
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<usize, E> {
        self.bytes += text.len();
        let node = self.add()?;
        self.nodes[node].line = self.line_of(text);
        Ok(node)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<usize, A::Error> {
        let node = self.add()?;
        self.depth += 1;
        while let Some(item) = items.next_element_seed(&mut *self)? {
            self.nodes[node].items.push(item);
        }
        self.depth -= 1;
        Ok(node)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<usize, A::Error> {
        let node = self.add()?;
        self.depth += 1;
        while let Some((key, line)) = entries.next_key_seed(Key { walk: &mut *self, node })? {
            let value = entries.next_value_seed(&mut *self)?;
            self.nodes[value].line = line;
            let map = &mut self.nodes[node];
            map.line = map.line.or(line);
            map.entries.insert(key, value);
        }
        self.depth -= 1;
        Ok(node)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, tagged: A) -> Result<usize, A::Error> {
        tagged.variant::<de::IgnoredAny>()?.1.newtype_variant_seed(self)
    }
}

/// A key of the map at `node`, read as text with its line.
struct Key<'w, 't> {
    walk: &'w mut Walk<'t>,
    node: usize,
}

impl<'de> DeserializeSeed<'de> for Key<'_, '_> {
    type Value = (String, Option<usize>);

    fn deserialize<D: de::Deserializer<'de>>(self, parser: D) -> Result<Self::Value, D::Error> {
        parser.deserialize_str(self)
    }
}

impl Visitor<'_> for Key<'_, '_> {
    type Value = (String, Option<usize>);

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a word as the key")
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<Self::Value, E> {
        self.walk.bytes += key.len();
        if let Some(&earlier) = self.walk.nodes[self.node].entries.get(key) {
            let first = self.walk.nodes[earlier].line;
            let first = first.map_or(String::new(), |line| format!(", first on line {line}"));
            let problem = format!("the key {} is given twice{first}", quoted(key));
            return self.walk.refuse(problem, "keep one of the two");
        }
        Ok((key.to_owned(), self.walk.line_of(key)))
    }
}
