//! YAML, with the limits that the parser lacks and a line for every error.

mod outline;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

use serde::de::DeserializeOwned;

use super::{InputError, decode};
use outline::Outline;

/// The largest file that is read (bytes).
const MAX_BYTES: usize = 2 << 20;
/// How many brackets may seem open at once. Those in prose count too, so it is generous.
const MAX_OPEN_BRACKETS: usize = 256;

/// Reads a document as a `T`, and gives the place of its root for errors that are found later.
pub(crate) fn parse<T: DeserializeOwned>(
    file: &str,
    bytes: &[u8],
) -> Result<(T, Place), InputError> {
    if bytes.len() > MAX_BYTES {
        let problem = format!("has {} bytes, above the limit of {MAX_BYTES}", bytes.len());
        return Err(InputError::new(file, None, problem, "split the file"));
    }
    let text = decode(file, bytes)?;
    if let Some(line) = line_of_runaway_brackets(&text) {
        return Err(InputError::new(file, line, outline::too_deep(), outline::FLATTEN));
    }
    let outline = Outline::read(&text).map_err(|(error, remedy)| {
        let found = explain(file, &text, &error);
        InputError { remedy: remedy.map_or(found.remedy.clone(), str::to_owned), ..found }
    })?;
    let value = serde_yaml::from_str(&text).map_err(|error| explain(file, &text, &error))?;
    let document = Arc::new(Document { file: file.to_owned(), text, outline });
    Ok((value, Place { document, node: 0 }))
}

struct Document {
    file: String,
    text: String,
    outline: Outline,
}

/// A value's place in its file. Stepping to a value that does not exist gives the same place.
#[derive(Clone)]
pub(crate) struct Place {
    document: Arc<Document>,
    node: usize,
}

impl Place {
    pub(crate) fn key(&self, key: &str) -> Self {
        self.step(self.document.outline.entry(self.node, key))
    }

    pub(crate) fn index(&self, index: usize) -> Self {
        self.step(self.document.outline.item(self.node, index))
    }

    fn step(&self, node: Option<usize>) -> Self {
        Self { document: Arc::clone(&self.document), node: node.unwrap_or(self.node) }
    }

    pub(crate) fn file(&self) -> &str {
        &self.document.file
    }

    /// The line, from 1, of the value's key or, in a list, of the value.
    pub(crate) fn line(&self) -> usize {
        self.document.outline.line(self.node, &self.document.text)
    }

    pub(crate) fn error(
        &self,
        problem: impl Into<String>,
        remedy: impl Into<String>,
    ) -> InputError {
        InputError::new(self.file(), self.line(), problem, remedy)
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file(), self.line())
    }
}

/// The parser's time grows as the square of the depth of brackets, so they are counted first.
fn line_of_runaway_brackets(text: &str) -> Option<usize> {
    let mut open = 0_usize;
    for (number, line) in (1..).zip(text.lines()) {
        // Inside a quotation or a comment: the byte that ends it, and the count where it began.
        let mut aside: Option<(u8, usize)> = None;
        let mut previous = b' ';
        for byte in line.bytes() {
            match (byte, aside) {
                (b'[' | b'{', _) => open += 1,
                (b']' | b'}', _) if open > aside.map_or(0, |(_, floor)| floor) => open -= 1,
                (b'"' | b'\'', None) if b" [{,:".contains(&previous) => aside = Some((byte, open)),
                (b'#', None) if previous == b' ' => aside = Some((b'\n', open)),
                (_, Some((end, _))) if byte == end && previous != b'\\' => aside = None,
                _ => {}
            }
            if open > MAX_OPEN_BRACKETS {
                return Some(number);
            }
            previous = byte;
        }
    }
    None
}

fn explain(file: &str, text: &str, error: &serde_yaml::Error) -> InputError {
    let mut problem = error.to_string().replace("unknown field", "unknown key");
    problem =
        problem.replace("missing field", "missing key").replace("unknown variant", "unknown word");
    let mut line = error.location().map(|at| at.line());
    if let Some(at) = error.location() {
        problem =
            problem.replacen(&format!(" at line {} column {}", at.line(), at.column()), "", 1);
    }
    if problem.contains("control characters") {
        let is_control = |c: char| c.is_control() && c != '\t';
        line = text.lines().position(|line| line.contains(is_control)).map(|index| index + 1);
    } else if problem.contains("repetition limit") {
        problem = "its aliases, which start here, multiply beyond the limit".to_owned();
        let has_alias = |line: &str| line.split([' ', '[', ',']).any(|word| word.starts_with('*'));
        line = text.lines().position(has_alias).map(|index| index + 1);
    } else if problem.contains("more than one document") {
        let breaks = (1..).zip(text.lines()).skip(1).filter(|(_, line)| line.starts_with("---"));
        line = breaks.last().map(|(number, _)| number);
    }
    let source = line.and_then(|line| text.lines().nth(line - 1)).unwrap_or("");
    let mut remedy = remedy(&problem, source);
    // A wide space after a colon hides its key, which the parser may notice only a line later.
    let hides_key = |text: &str| text.contains(":\u{a0}") || text.contains(":\u{3000}");
    let near = |(number, _): &(usize, &str)| line.is_some_and(|line| line.abs_diff(*number) <= 1);
    if let Some((number, _)) =
        (1..).zip(text.lines()).filter(near).find(|(_, text)| hides_key(text))
    {
        remedy = format!("on line {number}, retype the no-break or wide space after the colon");
    }
    if let Some((end, _)) = problem.char_indices().nth(600) {
        problem.replace_range(end.., "...");
    }
    InputError::new(file, line, problem, remedy)
}

fn remedy(problem: &str, source: &str) -> String {
    let says = |words: &[&str]| words.iter().any(|words| problem.contains(words));
    if says(&["unknown key", "unknown word"]) {
        let mut names = problem.split('`').skip(1).step_by(2);
        let given = names.next().unwrap_or("").to_lowercase();
        // Inside `{ }`, the comma of `7,380` starts a key.
        if given.starts_with(|c: char| c.is_ascii_digit()) && source.contains(&format!(",{given}"))
        {
            return "write the number with a decimal point and no comma for thousands".to_owned();
        }
        let scored = names.map(|name| (strsim::jaro_winkler(&given, name), name));
        return match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((likeness, name)) if likeness > 0.8 => format!("write `{name}`, if that is meant"),
            _ => "use one of those expected, or remove it".to_owned(),
        };
    }
    let remedy = if says(&["missing key"]) {
        "add the key to the entry that starts on this line"
    } else if says(&["expected f64", "expected u32", "expected u64", "expected usize"]) {
        "write a plain number: no quotes, no unit, and a decimal point if it has a fraction"
    } else if says(&["invalid type", "invalid value", "invalid length"]) {
        "write the kind of value that is expected, and check the indentation"
    } else if says(&["more than one document"]) {
        "remove the `---`, or put each document in a file of its own"
    } else if source.starts_with("```") {
        "delete the lines of backticks around the text"
    } else if says(&["its aliases"]) {
        "use fewer aliases, or split the file"
    } else if says(&["control characters"]) {
        "delete the invisible character"
    } else if source.trim_start_matches(' ').starts_with(['\t', '\u{a0}', '\u{3000}']) {
        "indent with plain spaces, not tabs or wide spaces"
    } else if says(&["while parsing", "while scanning", "not allowed", "unknown anchor"]) {
        "check the indentation, close each bracket and quote, and put quotes around text that \
         holds `: ` or starts with a sign such as `*`"
    } else {
        "correct the value on this line"
    };
    remedy.to_owned()
}
