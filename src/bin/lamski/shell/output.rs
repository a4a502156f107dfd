//! Where results go, and in which notation.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use lamski::convert::Converter;
use lamski::syntax::{Format, Printer};
use lamski::{Budget, Term};
use serde_json::json;
use tempfile::NamedTempFile;

use super::{Answer, Failure, one_of};

#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// Write terms in this notation [default: text, or by the extension of --output]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(Format::ALL, Format::name))]
    pub to: Option<Format>,
    /// Write to a file, which is replaced only once the result is whole
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Give the result as JSON
    #[arg(long)]
    pub json: bool,
    /// Print \ for λ
    #[arg(long)]
    pub ascii: bool,
}

impl Output {
    /// The format that was asked for, by flag or by extension.
    pub fn format(&self) -> Option<Format> {
        self.to.or_else(|| Format::of_path(self.output.as_deref()?))
    }

    /// For a command whose result is no term.
    pub fn refuse_format(&self, reason: &str) -> Result<(), Failure> {
        match self.to {
            Some(_) => Err(Failure::bad_input(format!("--to is for terms; {reason}"))),
            None => Ok(()),
        }
    }

    /// For results that go on lines, or into JSON.
    pub fn require_text(&self) -> Result<(), Failure> {
        self.format().map_or(Ok(()), require_text)
    }

    /// A result as it is, or under `--json` as the one field of an object.
    pub fn answer(&self, field: &str, result: impl Into<Vec<u8>>) -> Answer {
        if self.json {
            Answer::json(json!({ field: String::from_utf8_lossy(&result.into()) }))
        } else {
            Answer::text(result)
        }
    }

    pub fn converter(&self, default: Format) -> Converter {
        Converter::new(self.format().unwrap_or(default)).ascii(self.ascii)
    }

    pub fn printer(&self) -> Printer {
        Printer::new().ascii(self.ascii)
    }

    /// A term in the chosen notation.
    pub fn term(&self, term: &Term, default: Format, budget: &Budget) -> Result<Vec<u8>, Failure> {
        Ok(self.converter(default).write(term, budget)?)
    }

    pub fn sink(&self) -> Result<Sink, Failure> {
        Sink::open(self.output.as_deref())
    }
}

pub(super) fn require_text(format: Format) -> Result<(), Failure> {
    if format.is_binary() {
        return Err(Failure::bad_input("blc8 is not text, so it cannot go on a line; use blc"));
    }
    Ok(())
}

/// Standard output or a file. Call [`Sink::finish`], or a file stays as it was.
pub struct Sink {
    writer: BufWriter<Box<dyn Write>>,
    /// The file being written, and the one that it is to replace.
    draft: Option<(NamedTempFile, PathBuf)>,
}

impl Sink {
    pub fn stdout() -> Sink {
        Sink::new(Box::new(io::stdout().lock()), None)
    }

    fn new(writer: Box<dyn Write>, draft: Option<(NamedTempFile, PathBuf)>) -> Sink {
        Sink { writer: BufWriter::with_capacity(1 << 16, writer), draft }
    }

    pub fn open(path: Option<&Path>) -> Result<Sink, Failure> {
        match path.filter(|path| *path != Path::new("-")) {
            None => Ok(Sink::stdout()),
            Some(path) => Sink::create(path).map_err(|error| {
                Failure::bad_input(format!("cannot write {}: {error}", path.display()))
            }),
        }
    }

    fn create(path: &Path) -> io::Result<Sink> {
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let existing = match fs::OpenOptions::new().write(true).open(path) {
            // A device or a pipe cannot be replaced.
            Ok(file) if !file.metadata()?.is_file() => return Ok(Sink::new(Box::new(file), None)),
            Ok(file) => Some(file.metadata()?.permissions()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let folder = target.parent().unwrap_or(Path::new("."));
        let draft: NamedTempFile =
            tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
        if let Some(permissions) = existing {
            draft.as_file().set_permissions(permissions)?;
        }
        Ok(Sink::new(Box::new(draft.as_file().try_clone()?), Some((draft, target))))
    }

    pub fn line(&mut self, text: impl AsRef<[u8]>) -> io::Result<()> {
        self.writer.write_all(text.as_ref())?;
        self.writer.write_all(b"\n")
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.writer.flush()?;
        drop(self.writer);
        let Some((draft, target)) = self.draft else { return Ok(()) };
        // Some file systems tell only now that they are full.
        draft.as_file().sync_data()?;
        Ok(draft.into_temp_path().persist(target)?)
    }

    pub fn write_and_finish(mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes)?;
        self.finish()
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
