//! Where terms come from.

use std::io::{BufReader, Cursor, Write};
use std::path::{Path, PathBuf};

use lamski::Budget;
use lamski::syntax::{Definitions, Format, Lets, Reader};
use serde_json::Value;

use super::item::{ARGUMENT, open};
use super::output::require_text;
use super::{Exit, Failure, Input, Item, Lines, Output, Sink, Status, one_line, one_of};

/// How input is read.
#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Input")]
pub struct Notation {
    /// Read this notation [default: text, or by the file's extension]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(Format::ALL, Format::name))]
    pub from: Option<Format>,
    /// Take every letter as a name, as in λvoid.odd
    #[arg(long)]
    pub letters: bool,
    /// Define booleans, pairs, numerals, lists and Y
    #[arg(long)]
    pub prelude: bool,
    /// Copy each `let` definition to its uses, or bind it by a redex
    #[arg(long = "let", value_name = "HOW", value_parser = one_of(Lets::ALL, Lets::name))]
    pub lets: Option<Lets>,
}

impl Notation {
    pub fn format(&self, path: Option<&Path>) -> Format {
        self.from.or_else(|| Format::of_path(path?)).unwrap_or(Format::Text)
    }

    pub fn reader(&self, format: Format) -> Reader<'static> {
        let reader = Reader::new(format).letters(self.letters).lets(self.lets.unwrap_or_default());
        if self.prelude { reader.definitions(Definitions::prelude()) } else { reader }
    }
}

/// One term, or one a line.
#[derive(clap::Args, Clone, Debug)]
pub struct Source {
    /// The term [default: read from standard input]
    #[arg(conflicts_with = "file", help_heading = "Arguments")]
    pub term: Option<String>,
    /// Read the term from a file
    #[arg(short, long, value_name = "FILE", help_heading = "Input")]
    pub file: Option<PathBuf>,
    /// Read one term a line, and give one line for each
    #[arg(long, help_heading = "Input")]
    pub lines: bool,
    #[command(flatten)]
    pub notation: Notation,
}

/// What a command makes of one term.
pub struct Answer {
    /// With no final newline.
    pub body: Vec<u8>,
    pub exit: Exit,
}

impl Answer {
    pub fn text(body: impl Into<Vec<u8>>) -> Answer {
        Answer { body: body.into(), exit: Exit::Yes }
    }

    pub fn json(value: Value) -> Answer {
        Answer::text(value.to_string())
    }
}

impl Source {
    pub fn format(&self) -> Format {
        self.notation.format(self.file.as_deref())
    }

    /// The whole input.
    pub fn input(&self, budget: &Budget) -> Result<Input, Failure> {
        match &self.term {
            Some(term) => Ok(Input::argument(term, self.format())),
            None => Input::load(self.file.as_deref(), self.format(), budget),
        }
    }

    /// Reads the term, or each term, and writes what `answer` makes of it.
    pub fn each(
        &self,
        output: &Output,
        budget: &Budget,
        mut answer: impl FnMut(&Item) -> Result<Answer, Failure>,
    ) -> Status {
        let reader = self.notation.reader(self.format());
        self.each_input(output, budget, |input| answer(&input.read(&reader, budget)?))
    }

    /// Like [`Source::each`], for input that is not a term.
    pub fn each_input(
        &self,
        output: &Output,
        budget: &Budget,
        mut respond: impl FnMut(Input) -> Result<Answer, Failure>,
    ) -> Status {
        let writes_bytes = output.format().is_some_and(Format::is_binary);
        if self.lines || output.json {
            output.require_text()?;
        }
        if self.lines {
            require_text(self.format())?;
        }
        let mut sink = output.sink()?;
        let exit = if self.lines {
            self.each_line(output, &mut sink, budget, respond)?
        } else {
            let Answer { body, exit } = respond(self.input(budget)?)?;
            if writes_bytes { sink.write_all(&body) } else { sink.line(&body) }?;
            exit
        };
        sink.finish()?;
        Ok(exit)
    }

    fn each_line(
        &self,
        output: &Output,
        sink: &mut Sink,
        budget: &Budget,
        mut respond: impl FnMut(Input) -> Result<Answer, Failure>,
    ) -> Status {
        let (name, stream) = match &self.term {
            Some(term) => {
                (ARGUMENT.to_owned(), BufReader::new(Box::new(Cursor::new(term.clone())) as _))
            }
            None => open(self.file.as_deref(), self.format())?,
        };
        let mut lines = Lines::of(name, stream, budget);
        let mut highest = Exit::Yes;
        for first_line in 1.. {
            // Whoever feeds the lines may be waiting for the last answer.
            if lines.is_drained() {
                sink.flush()?;
            }
            let Some(line) = lines.next()? else { break };
            if self.format().is_blank_line(&line) {
                continue;
            }
            let (name, format) = (lines.name.clone(), self.format());
            let answer = match respond(Input { name, first_line, format, bytes: line.into() }) {
                Ok(answer) => answer,
                Err(failure) if failure.is_closed_pipe() => return Err(failure),
                Err(failure) => in_its_place(&failure, output.json),
            };
            highest = highest.max(answer.exit);
            sink.line(one_line(answer.body))?;
        }
        Ok(highest)
    }
}

fn in_its_place(failure: &Failure, as_json: bool) -> Answer {
    let answer = if as_json {
        Answer::json(failure.json())
    } else {
        Answer::text(format!("error: {}", failure.one_line()))
    };
    Answer { exit: failure.exit(), ..answer }
}
