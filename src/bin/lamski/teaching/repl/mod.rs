//! The loop: lines from a terminal or a pipe.

mod editor;
mod session;

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::shell::{Exit, Failure, Limits, Lines, Sink, Status, note};
use editor::Editor;
use session::{Flow, Session};

/// Answer line by line, with the prelude loaded
///
/// A term is reduced and becomes `it`; `name = term` defines; :help lists the commands.
/// Ctrl-C cancels a run and Ctrl-D leaves. An error never ends the session.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  lamski repl\n  echo 'mul 2 3' | lamski repl")]
pub struct Args {
    /// Load the definitions in these files first
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Take every letter as a name, as in λvoid.odd
    #[arg(long)]
    letters: bool,
    /// Print \ for λ
    #[arg(long)]
    ascii: bool,
    /// Neither read nor write the history file, $XDG_STATE_HOME/lamski/history
    #[arg(long)]
    no_history: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Args {
    pub fn run(self) -> Status {
        let cancel = Arc::new(AtomicBool::new(false));
        let mut session =
            Session::new(self.limits.clone(), Arc::clone(&cancel), self.letters, self.ascii);
        let mut out = Sink::stdout();
        for path in &self.files {
            survive(session.load(path, &mut out), &mut out)?;
        }
        let mut editor = None;
        if io::stdin().is_terminal() {
            let flag = Arc::clone(&cancel);
            ctrlc::set_handler(move || flag.store(true, Ordering::Relaxed))
                .map_err(Failure::bad_input)?;
            editor = Some(Editor::new(!self.no_history)?);
            note(concat!("lamski ", env!("CARGO_PKG_VERSION"), ". Type a term, or :help."));
        }
        let mut piped = Lines::stdin(&self.limits.budget());
        while let Some(line) = match &mut editor {
            Some(editor) => editor.read(session.vocabulary())?,
            None => piped.next()?,
        } {
            cancel.store(false, Ordering::Relaxed);
            if survive(session.execute(&line, &mut out), &mut out)? == Flow::Quit {
                break;
            }
        }
        Ok(Exit::Yes)
    }
}

/// Reports an error and goes on, unless nothing more can be written.
fn survive(result: Result<Flow, Failure>, out: &mut Sink) -> Result<Flow, Failure> {
    out.flush()?;
    result.or_else(|failure| {
        if failure.is_closed_pipe() {
            return Err(failure);
        }
        failure.report();
        Ok(Flow::Continue)
    })
}
