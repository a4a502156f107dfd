//! The `lamski` command. Each subcommand is a thin layer over the library.

mod generation;
mod playground;
mod reduction;
mod shell;
mod teaching;
mod translation;

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use shell::{Exit, Failure, Sink, Status};

const AFTER_HELP: &str = r"Example:
  lamski compile --check '\m n f x. m f (n f x)'

Exit status: 0 done or yes; 1 no; 2 bad input or usage; 3 undecided, because a budget ran out or the term loops.";

/// Compile lambda terms to combinators, correct by construction.
#[derive(Parser)]
#[command(name = "lamski", version, after_help = AFTER_HELP, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Translation(translation::Command),
    #[command(flatten)]
    Reduction(reduction::Command),
    #[command(flatten)]
    Generation(generation::Command),
    #[command(flatten)]
    Playground(playground::Command),
    #[command(flatten)]
    Teaching(teaching::Command),
    /// Print a completion script
    #[command(after_help = "Example:\n  lamski completions bash > lamski.bash")]
    Completions { shell: clap_complete::Shell },
    /// Print the man page, or write one for each command
    #[command(after_help = "Example:\n  lamski man | man -l -")]
    Man {
        /// Write lamski.1, lamski-compile.1 and the rest into this folder
        #[arg(long, value_name = "FOLDER")]
        into: Option<PathBuf>,
    },
}

fn main() -> ExitCode {
    exit_3_when_memory_is_refused();
    #[cfg(unix)]
    survive_the_file_size_limit();
    let status = match parse().command {
        Command::Translation(command) => command.run(),
        Command::Reduction(command) => command.run(),
        Command::Generation(command) => command.run(),
        Command::Playground(command) => command.run(),
        Command::Teaching(command) => command.run(),
        Command::Completions { shell } => completions(shell),
        Command::Man { into } => man(into),
    };
    ExitCode::from(status.unwrap_or_else(|failure| failure.report()) as u8)
}

/// Setting up every command takes longer than a small job, so that is done only for the overview.
fn parse() -> Cli {
    let mut cli = Cli::command();
    if std::env::args_os().nth(1).is_none_or(|first| cli.find_subcommand(first).is_none()) {
        cli.build();
    }
    Cli::from_arg_matches(&cli.get_matches()).unwrap_or_else(|error| error.exit())
}

/// The budgets keep each engine within `--max-memory`, but the system may grant less than that.
/// Rust then prints which allocation failed, and aborts. To a script, that is a budget that ran out.
fn exit_3_when_memory_is_refused() {
    let (signal, always) = (signal_hook::consts::SIGABRT, Arc::new(AtomicBool::new(true)));
    // Without the handler, only the exit status differs.
    let _ =
        signal_hook::flag::register_conditional_shutdown(signal, Exit::Undecided as i32, always);
}

/// The signal would kill the command and leave its temporary file. Caught, it is a failed write.
#[cfg(unix)]
fn survive_the_file_size_limit() {
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
}

fn completions(shell: clap_complete::Shell) -> Status {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "lamski", &mut script);
    Sink::stdout().write_and_finish(&script)?;
    Ok(Exit::Yes)
}

fn man(folder: Option<PathBuf>) -> Status {
    if let Some(folder) = folder {
        let written = std::fs::create_dir_all(&folder)
            .and_then(|()| clap_mangen::generate_to(Cli::command(), &folder));
        written.map_err(|error| {
            Failure::bad_input(format!("cannot write into {}: {error}", folder.display()))
        })?;
    } else {
        let mut sink = Sink::stdout();
        clap_mangen::Man::new(Cli::command()).render(&mut sink)?;
        sink.finish()?;
    }
    Ok(Exit::Yes)
}
