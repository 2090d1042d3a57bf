//! The relative path from the reports to their project.

use std::path::{Component, Path, PathBuf};

/// The folder that holds `fixtures/` and `golden/`.
#[derive(Debug)]
pub(super) struct Root {
    pub(super) path: PathBuf,
    /// The path to it from the reports, ending in `/`.
    pub(super) relative: String,
}

/// With links and `..` resolved, as far as it exists.
fn resolved(path: &Path) -> Option<PathBuf> {
    let mut resolved = PathBuf::new();
    for part in std::path::absolute(path).ok()?.components() {
        if part == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(part);
            resolved = resolved.canonicalize().unwrap_or(resolved);
        }
    }
    Some(resolved)
}

impl Root {
    /// `None` if no relative path leads there, as from another drive.
    pub(super) fn seen_from(folder: &Path, root: &Path) -> Option<Self> {
        let (from, path) = (resolved(folder)?, resolved(root)?);
        let climbs = from.ancestors().position(|above| path.starts_with(above))?;
        let descent = path.strip_prefix(from.ancestors().nth(climbs)?).ok()?.iter();
        let descent: String = descent.map(|part| format!("{}/", part.to_string_lossy())).collect();
        Some(Self { relative: "../".repeat(climbs) + &descent, path })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_way_to_the_root_climbs_and_descends() {
        let top = tempfile::tempdir().unwrap();
        let relative = |folder: &str| {
            Root::seen_from(&top.path().join(folder), &top.path().join("a/b")).unwrap().relative
        };
        assert_eq!(
            ["a/b/reports", "a/b/x/../out", "c/d", "a"].map(relative),
            ["../", "../", "../../a/b/", "b/"]
        );
    }
}
