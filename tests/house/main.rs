//! The project as a whole: its floors, and the transcripts in its docs.

mod floors;
#[cfg(all(feature = "cli", unix))]
mod transcripts;

use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The files with this extension at or below a path of the project.
fn files(path: &str, extension: &str) -> Vec<PathBuf> {
    let (mut pending, mut found) = (vec![Path::new(ROOT).join(path)], Vec::new());
    while let Some(path) = pending.pop() {
        match path.read_dir() {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => found.extend(
                Some(path).filter(|path| path.extension().is_some_and(|found| found == extension)),
            ),
        }
    }
    found.sort();
    found
}
