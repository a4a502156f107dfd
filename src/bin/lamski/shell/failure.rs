//! Exit codes, and the one place where errors become messages.

use std::fmt::Display;
use std::io::{self, Write};

use annotate_snippets::{Group, Level, Renderer};
use lamski::Exhausted;
use lamski::compile::CheckError;
use lamski::convert::WriteError;
use lamski::infer::InferError;
use lamski::reduce::Stop;
use serde_json::{Value, json};

use super::excerpt::Excerpt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Undecided = 3,
}

pub type Status = Result<Exit, Failure>;

#[derive(Debug)]
pub struct Failure {
    exit: Exit,
    /// Empty when the run is to end quietly.
    message: String,
    excerpt: Option<Box<Excerpt>>,
    notes: Vec<String>,
}

impl Failure {
    pub fn new(exit: Exit, message: impl Display) -> Failure {
        Failure { exit, message: message.to_string(), excerpt: None, notes: Vec::new() }
    }

    pub fn bad_input(message: impl Display) -> Failure {
        Failure::new(Exit::BadInput, message)
    }

    /// Adds a line below the message.
    pub fn with_note(mut self, note: impl Display) -> Failure {
        self.notes.push(note.to_string());
        self
    }

    pub(super) fn with_excerpt(self, excerpt: Excerpt) -> Failure {
        Failure { excerpt: Some(Box::new(excerpt)), ..self }
    }

    pub fn exit(&self) -> Exit {
        self.exit
    }

    /// Whether the reader of standard output has gone.
    pub fn is_closed_pipe(&self) -> bool {
        self.message.is_empty()
    }

    /// The message and its place, for `--lines`.
    pub fn one_line(&self) -> String {
        let place = self.excerpt.as_ref().map(|excerpt| format!(" ({})", excerpt.place()));
        format!("{}{}", self.message, place.unwrap_or_default())
    }

    /// The same, for `--json`.
    pub fn json(&self) -> Value {
        json!({ "error": self.one_line(), "exit": self.exit as u8 })
    }

    /// Prints the error on standard error.
    pub fn report(&self) -> Exit {
        if !self.is_closed_pipe() {
            self.print(Level::ERROR);
        }
        self.exit
    }

    pub(super) fn print(&self, level: Level<'_>) {
        let mut group = Group::with_title(level.primary_title(&self.message));
        if let Some(excerpt) = &self.excerpt {
            group = group.element(excerpt.snippet());
        }
        let group = group.elements(self.notes.iter().map(|note| Level::NOTE.message(note)));
        note(Renderer::styled().render(&[group]));
    }
}

pub fn warn(message: impl Display) {
    Failure::new(Exit::Yes, message).print(Level::WARNING);
}

/// A line on standard error. If that is closed, there is nobody left to tell.
pub fn note(line: impl Display) {
    let _ = writeln!(anstream::stderr(), "{line}");
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::new(Exit::Yes, ""),
            _ => Failure::bad_input(format!("cannot write the output: {error}")),
        }
    }
}

impl From<Exhausted> for Failure {
    fn from(exhausted: Exhausted) -> Failure {
        let advice = match exhausted {
            Exhausted::Steps(_) => "; raise it with --max-steps",
            Exhausted::Size(_) => "; raise it with --max-size",
            Exhausted::Memory(_) => "; raise it with --max-memory",
            Exhausted::Capacity(_) => "; no flag raises that",
            _ => "",
        };
        Failure::new(Exit::Undecided, format!("{exhausted}{advice}"))
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Failure {
        match stop {
            Stop::Exhausted(exhausted) => exhausted.into(),
            _ => Failure::new(Exit::Undecided, format!("{stop}; no --max-steps would be enough")),
        }
    }
}

/// With no source to point at. `Item::type_failure` has one.
impl From<InferError> for Failure {
    fn from(error: InferError) -> Failure {
        match error {
            InferError::Exhausted(exhausted) => exhausted.into(),
            InferError::Clash(_) => Failure::new(Exit::No, format!("not typable: {error}")),
            _ => Failure::new(Exit::No, error),
        }
    }
}

impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Failure {
        match error {
            WriteError::Exhausted(exhausted) => exhausted.into(),
            WriteError::Untypable(_) => Failure::new(Exit::No, error),
            _ => Failure::bad_input(error),
        }
    }
}

impl From<CheckError> for Failure {
    fn from(error: CheckError) -> Failure {
        let CheckError::Undecided(stop) = error else {
            return Failure::new(Exit::No, format!("the check failed: {error}"));
        };
        let cause = Failure::from(stop);
        Failure::new(cause.exit, format!("the check is undecided: {}", cause.message))
    }
}
