//! The one term that some experiments work on.

use std::path::PathBuf;

use lamski::syntax::Format;
use lamski::{Budget, Term};

use crate::shell::{Failure, Input, Item, Notation};

#[derive(clap::Args)]
#[command(mut_arg("from", |arg| arg.help("Read this notation [default: x, or by the file's extension]")))]
pub struct Subject {
    /// The term, in which X is Rosser's combinator
    #[arg(conflicts_with = "file", help_heading = None)]
    term: Option<String>,
    /// Read the term from a file; - is standard input
    #[arg(short, long, value_name = "FILE", help_heading = "Input")]
    file: Option<PathBuf>,
    #[command(flatten)]
    notation: Notation,
}

impl Subject {
    pub fn is_given(&self) -> bool {
        self.term.is_some() || self.file.is_some()
    }

    /// The term, or `X` if none is given.
    pub fn read(&self, budget: &Budget) -> Result<Item, Failure> {
        let named = self.notation.from.or_else(|| Format::of_path(self.file.as_deref()?));
        let format = named.filter(|_| self.is_given()).unwrap_or(Format::X);
        let input = match &self.file {
            Some(path) => Input::load(Some(path), format, budget)?,
            None => Input::argument(self.term.as_deref().unwrap_or("X"), format),
        };
        input.read(&self.notation.reader(format), budget)
    }
}

/// The size of every experiment: abstractions and applications.
pub fn size(term: &Term) -> u64 {
    lamski::generate::Measure::Inner.size(term)
}
