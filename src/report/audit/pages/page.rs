//! A page of Markdown, and the pieces that it is made of.

use crate::report::format::text::markdown;

/// Marks a file as ours, so that it can be removed once nothing generates it. A copy under another
/// name is its user's.
pub(crate) fn marker(path: &str) -> String {
    // A comment cannot hold two hyphens in a row.
    let name = path.replace("--", "-_");
    format!("<!-- seawind reproduce generates {name}: edit the fixtures, not this file. -->")
}

/// Blocks of Markdown, each followed by an empty line.
#[derive(Debug, Default)]
pub(super) struct Page(pub(super) String);

impl Page {
    /// Adds what is Markdown already.
    pub(super) fn block(&mut self, block: impl AsRef<str>) {
        if !block.as_ref().trim().is_empty() {
            self.0 += block.as_ref().trim_end();
            self.0 += "\n\n";
        }
    }

    /// Adds plain text, if there is any, after a lead-in that is Markdown.
    pub(super) fn text(&mut self, lead: &str, text: Option<&String>) {
        if let Some(text) = text {
            self.block(format!("{lead} {}", markdown(text)).trim_start());
        }
    }

    pub(super) fn list(&mut self, items: impl IntoIterator<Item = String>) {
        self.block(items.into_iter().map(|item| format!("- {item}\n")).collect::<String>());
    }

    /// `summary` is the product's own text, never a user's.
    pub(super) fn folded(&mut self, summary: &str, body: &str) {
        let body = body.trim_end();
        self.block(format!("<details><summary>{summary}</summary>\n\n{body}\n\n</details>"));
    }

    /// A heading in words, with the id beside it.
    pub(super) fn heading(&mut self, address: &str, title: &str, id: &str) {
        self.block(anchor(address));
        self.block(format!("### {} `{id}`", markdown(title.trim().trim_end_matches('.'))));
    }

    pub(super) fn math(&mut self, latex: &str) {
        self.block(format!("```math\n{latex}\n```"));
    }

    pub(super) fn file(self, path: &str) -> (String, String) {
        (path.to_owned(), format!("{}\n\n{}\n", marker(path), self.0.trim_end()))
    }
}

pub(super) fn inline_math(latex: &str) -> String {
    format!("$`{latex}`$")
}

pub(super) fn link(label: &str, target: &str) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_./#".contains(&byte);
    let encoded = target.bytes().map(|byte| {
        if is_plain(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") }
    });
    format!("[{}]({})", markdown(label), encoded.collect::<String>())
}

pub(super) fn capitalised(word: impl ToString) -> String {
    let word = word.to_string();
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A place that links can name. `id` holds only letters, digits, `-` and `_`.
pub(super) fn anchor(id: &str) -> String {
    format!(r#"<a id="{}"></a>"#, id.to_lowercase())
}
