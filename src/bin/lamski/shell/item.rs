//! An input, the term read from it, and messages that point into it.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::ops::Range;
use std::path::Path;

use annotate_snippets::Level;
use lamski::infer::InferError;
use lamski::syntax::{Format, Parsed, Printer, ReadError, Reader};
use lamski::{Budget, Exhausted, Term, Type};

use super::excerpt::Excerpt;
use super::{Exit, Failure, decode, note, warn};

pub(super) const ARGUMENT: &str = "<argument>";
pub(super) const STDIN: &str = "<stdin>";

/// Decoded input, and what to call it.
#[derive(Clone, Debug)]
pub struct Input {
    pub(super) name: String,
    pub(super) first_line: usize,
    pub format: Format,
    pub bytes: Vec<u8>,
}

pub(super) type Stream = BufReader<Box<dyn Read>>;

pub(super) fn unreadable(name: &str, error: io::Error) -> Failure {
    Failure::bad_input(format!("cannot read {name}: {error}"))
}

/// A file, or standard input; and its name.
pub(super) fn open(path: Option<&Path>, format: Format) -> Result<(String, Stream), Failure> {
    let (name, raw): (String, Box<dyn Read>) = match path.filter(|path| *path != Path::new("-")) {
        Some(path) => {
            let name = path.display().to_string();
            let file = File::open(path).map_err(|error| unreadable(&name, error))?;
            (name, Box::new(file))
        }
        None => {
            if io::stdin().is_terminal() {
                note("Type the term, then Ctrl-D.");
            }
            (STDIN.to_owned(), Box::new(io::stdin()))
        }
    };
    let stream = if format.is_binary() { Ok(BufReader::new(raw)) } else { decode::transcode(raw) };
    Ok((name.clone(), stream.map_err(|error| unreadable(&name, error))?))
}

/// Reads to the end, or to `end`, but no more than the memory budget can hold.
pub(super) fn read_limited(
    name: &str,
    stream: &mut Stream,
    end: Option<u8>,
    budget: &Budget,
) -> Result<Vec<u8>, Failure> {
    // Decoding makes a copy, and a vector may be twice as large as its contents.
    let limit = (budget.max_memory() / 4).max(1 << 20);
    let (mut limited, mut bytes) = (stream.take(limit), Vec::new());
    let read = match end {
        Some(end) => limited.read_until(end, &mut bytes),
        None => limited.read_to_end(&mut bytes),
    };
    if read.map_err(|error| unreadable(name, error))? as u64 == limit {
        return Err(Exhausted::Memory(budget.max_memory()).into());
    }
    Ok(bytes)
}

impl Input {
    pub fn argument(text: &str, format: Format) -> Input {
        let bytes = decode::tidy(text.into()).into_bytes();
        Input { name: ARGUMENT.to_owned(), first_line: 1, format, bytes }
    }

    /// A line of a dialogue.
    pub fn typed(text: &str) -> Input {
        Input { name: "<input>".to_owned(), ..Input::argument(text, Format::Text) }
    }

    pub fn text(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes)
    }

    /// A file, or standard input.
    pub fn load(path: Option<&Path>, format: Format, budget: &Budget) -> Result<Input, Failure> {
        let (name, mut stream) = open(path, format)?;
        let mut bytes = read_limited(&name, &mut stream, None, budget)?;
        // What follows a BLC term is data, which must stay as it is.
        if !matches!(format, Format::Blc | Format::Blc8) {
            bytes = decode::tidy(bytes).into_bytes();
        }
        Ok(Input { name, first_line: 1, format, bytes })
    }

    /// Reads the term, and warns of anything in the input that is left unread.
    pub fn read(self, reader: &Reader<'_>, budget: &Budget) -> Result<Item, Failure> {
        let item = self.read_program(reader, budget)?;
        let rest = &item.input.bytes[item.parsed.end()..];
        let is_blank = |line: &str| item.input.format.is_blank_line(line);
        if !rest.is_empty() && !str::from_utf8(rest).is_ok_and(is_blank) {
            warn(format!("{} bytes follow the term; only `run` reads them, as input", rest.len()));
        }
        Ok(item)
    }

    /// Reads the term. The bytes from [`Parsed::end`] on are left to the caller.
    pub fn read_program(self, reader: &Reader<'_>, budget: &Budget) -> Result<Item, Failure> {
        let parsed = reader.read(&self.bytes, budget).map_err(|error| self.read_failure(error))?;
        Ok(self.item(parsed))
    }

    /// Prints the warnings of a term that was read from this input.
    pub fn item(self, parsed: Parsed) -> Item {
        for warning in parsed.warnings() {
            let message = format!("{warning}; --letters makes every letter a name");
            self.point(Failure::new(Exit::Yes, message), warning.span()).print(Level::WARNING);
        }
        Item { input: self, parsed }
    }

    pub fn read_type(&self) -> Result<Type, Failure> {
        self.text().parse().map_err(|error| self.read_failure(error))
    }

    pub fn read_failure(&self, error: ReadError) -> Failure {
        match error {
            ReadError::Syntax(error) if self.format.is_binary() => Failure::bad_input(format!(
                "{}, at byte {}: {error}",
                self.name,
                error.span().start
            )),
            ReadError::Syntax(error) => {
                let text = String::from_utf8_lossy(&self.bytes[error.span()]);
                let cause = if text.contains(['\u{FFFD}', '\0']) {
                    "this is not UTF-8 or UTF-16 text; save it as UTF-8, or name its format with --from"
                        .to_owned()
                } else {
                    error.to_string()
                };
                self.point(Failure::bad_input(cause), error.span())
            }
            ReadError::Exhausted(exhausted @ Exhausted::Size(_))
                if self.bytes.contains(&b'=') && self.format == Format::Text =>
            {
                Failure::from(exhausted).with_note("--let bind keeps definitions from being copied")
            }
            ReadError::Exhausted(exhausted) => exhausted.into(),
            other => Failure::bad_input(other),
        }
    }

    /// Puts a caret under these bytes.
    pub fn point(&self, failure: Failure, span: Range<usize>) -> Failure {
        self.mark(failure, vec![(span, String::new())])
    }

    fn mark(&self, failure: Failure, marks: Vec<(Range<usize>, String)>) -> Failure {
        failure.with_excerpt(Excerpt::new(&self.name, &self.bytes, self.first_line, marks))
    }
}

/// A term, with the input that it was read from.
pub struct Item {
    pub input: Input,
    pub parsed: Parsed,
}

impl Item {
    pub fn term(&self) -> &Term {
        self.parsed.term()
    }

    /// Labels the subterms at these positions: in the input if it is text, else in the printed term.
    pub fn mark(&self, failure: Failure, labels: Vec<(usize, String)>) -> Failure {
        if self.parsed.span(0).is_some() {
            let marks =
                labels.into_iter().filter_map(|(at, label)| Some((self.parsed.span(at)?, label)));
            return self.input.mark(failure, marks.collect());
        }
        let locate = |position: usize| Printer::new().locate(self.term(), position);
        let printed =
            Input { name: "<as text>".to_owned(), ..Input::argument(&locate(0).0, Format::Text) };
        printed.mark(failure, labels.into_iter().map(|(at, label)| (locate(at).1, label)).collect())
    }

    /// Shows the clashing types under the text that has them.
    pub fn type_failure(&self, error: InferError) -> Failure {
        let InferError::Clash(clash) = &error else { return error.into() };
        let ((fun_at, fun), (arg_at, arg)) = (clash.function(), clash.argument());
        let labels = vec![
            (fun_at, format!("this function has type {fun:.40}")),
            (arg_at, format!("its argument has type {arg:.40}")),
        ];
        self.mark(error.into(), labels)
    }
}

/// The value of a flag such as `--type`.
pub fn parse_type(flag: &str, text: &str) -> Result<Type, Failure> {
    Input { name: flag.to_owned(), ..Input::argument(text, Format::Text) }.read_type()
}
