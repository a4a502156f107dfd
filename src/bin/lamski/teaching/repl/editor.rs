//! Line editing, history and completion.

use std::env;
use std::path::PathBuf;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context};

use crate::shell::Failure;

pub struct Editor {
    inner: rustyline::Editor<Vocabulary, FileHistory>,
    history: Option<PathBuf>,
}

fn history_path() -> Option<PathBuf> {
    let state =
        env::var_os("XDG_STATE_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder = state.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join("lamski");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

impl Editor {
    pub fn new(keeps_history: bool) -> Result<Editor, Failure> {
        let config = Config::builder().auto_add_history(true).completion_type(CompletionType::List);
        let config = config.max_history_size(1000).map_err(Failure::bad_input)?.build();
        let mut inner = rustyline::Editor::with_config(config).map_err(Failure::bad_input)?;
        let history = keeps_history.then(history_path).flatten();
        // History is a convenience: a file that is missing or unwritable stops nothing.
        let _ = history.as_ref().map(|path| inner.load_history(path));
        Ok(Editor { inner, history })
    }

    /// `None` at Ctrl-D. Ctrl-C gives an empty line.
    pub fn read(&mut self, words: Vec<String>) -> Result<Option<String>, Failure> {
        self.inner.set_helper(Some(Vocabulary(words)));
        match self.inner.readline("λ> ") {
            Ok(line) => {
                let _ = self.history.as_ref().map(|path| self.inner.append_history(path));
                Ok(Some(line))
            }
            Err(ReadlineError::Interrupted) => Ok(Some(String::new())),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                Failure::bad_input("that line was not UTF-8").report();
                Ok(Some(String::new()))
            }
            Err(ReadlineError::Eof) => Ok(None),
            Err(error) => Err(Failure::bad_input(format!("cannot read the terminal: {error}"))),
        }
    }
}

struct Vocabulary(Vec<String>);

impl Completer for Vocabulary {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        context: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        if line.starts_with(":l") && line[..at].contains(' ') {
            return FilenameCompleter::new().complete(line, at, context);
        }
        let is_inside = |c: char| c != 'λ' && (c.is_alphanumeric() || "_':-".contains(c));
        let start = line[..at].trim_end_matches(is_inside).len();
        let matches = self.0.iter().filter(|word| word.starts_with(&line[start..at]));
        Ok((
            start,
            matches.map(|word| Pair { display: word.clone(), replacement: word.clone() }).collect(),
        ))
    }
}

impl rustyline::hint::Hinter for Vocabulary {
    type Hint = String;
}
impl rustyline::highlight::Highlighter for Vocabulary {}
impl rustyline::validate::Validator for Vocabulary {}
impl rustyline::Helper for Vocabulary {}
