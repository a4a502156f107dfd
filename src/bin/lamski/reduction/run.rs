use std::io::{self, Read};
use std::path::PathBuf;
use std::time::Instant;

use lamski::run::{Expected, Io, RunError, run};
use lamski::syntax::{Format, Lets};

use crate::shell::{Exit, Failure, Input, Limits, Notation, Status, note, one_of};

/// Run a program on standard input
///
/// The program is a function from a list to a list. Input is read as it is needed, and output is
/// written as it is found. What follows the term in a BLC file is input too, and comes first.
/// A Lazy K program chooses the exit status.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo hello | lamski run examples/programs/reverse.lam
  lamski run --io bits examples/programs/primes.lam | head -c 70

--max-steps has no default here.")]
pub struct Args {
    /// The program
    file: PathBuf,
    /// How input and output are encoded [default: bits for blc and bcl; lazyk for lazyk, unlambda,
    /// iota and jot; otherwise bytes]
    #[arg(long, value_name = "ENCODING", value_parser = one_of(Io::ALL, Io::name))]
    io: Option<Io>,
    /// Report the steps and time on standard error
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    notation: Notation,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        let budget = self.limits.budget_with_steps(0);
        let format = self.notation.format(Some(&self.file));
        let reader = self.notation.reader(format).lets(self.notation.lets.unwrap_or(Lets::Bind));
        let item =
            Input::load(Some(&self.file), format, &budget)?.read_program(&reader, &budget)?;
        let io = self.io.unwrap_or(Io::of_format(format));
        let rest = &item.input.bytes[item.parsed.end()..];
        let embedded =
            if format == Format::Blc { input_after_digits(rest, io) } else { rest.to_vec() };
        let (input, start) = (embedded.as_slice().chain(io::stdin().lock()), Instant::now());
        let finished = run(item.term(), io, input, io::stdout().lock(), &budget)
            .map_err(|error| failure(error, io))?;
        if self.stats {
            note(format!("{} steps, {:.1?}", finished.steps(), start.elapsed()));
        }
        // Systems keep only the low byte of a status.
        match finished.exit_code() as u8 {
            0 => Ok(Exit::Yes),
            code => std::process::exit(code.into()),
        }
    }
}

/// The input in what follows a program in ASCII digits, without the blanks that an editor leaves.
fn input_after_digits(rest: &[u8], io: Io) -> Vec<u8> {
    let text = String::from_utf8_lossy(rest);
    if io == Io::Bits {
        let code =
            text.split(['\n', '\r']).filter_map(|line| line.split('#').next()?.split("--").next());
        return code.flat_map(str::bytes).filter(u8::is_ascii_graphic).collect();
    }
    if !text.contains(['#', '-']) && Format::Blc.is_blank_line(&text) {
        return Vec::new();
    }
    let line = rest.strip_suffix(b"\n").unwrap_or(rest);
    line.strip_suffix(b"\r").unwrap_or(line).to_vec()
}

fn failure(error: RunError, io: Io) -> Failure {
    match error {
        RunError::Stopped(stop) => stop.into(),
        RunError::Write(error) => error.into(),
        RunError::Malformed { expected, .. } => {
            let others = match (io, expected) {
                (Io::Bits, Expected::Bit) | (Io::LazyK, _) => "--io bytes",
                (Io::Bytes, Expected::Byte) => "--io bits or --io lazyk",
                _ => "another --io",
            };
            Failure::bad_input(error).with_note(format!("it ran with --io {io}; try {others}"))
        }
        _ => Failure::bad_input(error),
    }
}
