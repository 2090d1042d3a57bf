//! Finding the fixture files, and reading one in the format that it declares.

use crate::audit::spec::Fixture;
use crate::audit::store::Store;
use crate::input::InputError;
use crate::input::yaml::{self, Place};

/// The version of the fixture format.
const FORMAT: u32 = 1;
const DEPTH: usize = 8;

/// The YAML files that lie directly in a paper's folder, and those that lie deeper.
pub(super) fn find(store: &Store) -> Result<(Vec<String>, Vec<String>), InputError> {
    let mut files = store.files("fixtures", DEPTH)?;
    files.retain(|path| [".yaml", ".yml"].iter().any(|end| path.to_lowercase().ends_with(end)));
    let parts = |path: &String| path.split('/').count();
    let remedy = "put each paper's YAML in fixtures/<paper>/; `seawind new DIR` makes an example";
    if let Some(stray) = files.iter().find(|path| parts(path) < 3) {
        return Err(InputError::new(stray.as_str(), None, "is in no paper's folder", remedy));
    }
    if files.is_empty() {
        return Err(InputError::new("fixtures", None, "holds no paper", remedy));
    }
    Ok(files.into_iter().partition(|path| parts(path) == 3))
}

/// Claims in a file that nothing reads would seem to have passed.
pub(super) fn require_read(unread: &[String]) -> Result<(), InputError> {
    let remedy = "move it up into its paper's folder, or hide it with a dot before its name";
    unread.first().map_or(Ok(()), |path| {
        Err(InputError::new(path.as_str(), None, "is in a subfolder, where it is not read", remedy))
    })
}

pub(super) fn read(store: &Store, path: &str) -> Result<(Fixture, Place), InputError> {
    #[derive(serde::Deserialize)]
    struct Versioned {
        format: Option<u32>,
    }
    let bytes = store.read(path)?.unwrap_or_default();
    let wrong_version = |format: Option<u32>, place: &Place| match format {
        Some(FORMAT) => None,
        Some(other) => Some(place.key("format").error(
            format!("the file has format {other}, but this seawind reads format {FORMAT}"),
            "install a later seawind",
        )),
        None => Some(
            place.error("the file has no `format`", format!("start it with `format: {FORMAT}`")),
        ),
    };
    match yaml::parse::<Fixture>(path, &bytes) {
        Ok((fixture, place)) => {
            wrong_version(fixture.format, &place).map_or(Ok((fixture, place)), Err)
        }
        // The keys of a later format are unknown, but its version is the cause.
        Err(error) => {
            let versioned =
                yaml::parse::<Versioned>(path, &bytes).ok().filter(|file| file.0.format.is_some());
            Err(versioned
                .and_then(|(file, place)| wrong_version(file.format, &place))
                .unwrap_or(error))
        }
    }
}
