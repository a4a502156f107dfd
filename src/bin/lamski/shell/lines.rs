//! Input, one line at a time, as it arrives.

use std::collections::VecDeque;
use std::io;

use lamski::Budget;

use super::item::{STDIN, Stream, read_limited, unreadable};
use super::{Failure, decode};

pub struct Lines {
    pub(super) name: String,
    /// Standard input is opened late, since decoding it waits for its first bytes.
    stream: Option<Stream>,
    ready: VecDeque<String>,
    budget: Budget,
}

impl Lines {
    pub fn stdin(budget: &Budget) -> Lines {
        Lines {
            name: STDIN.to_owned(),
            stream: None,
            ready: VecDeque::new(),
            budget: budget.clone(),
        }
    }

    pub(super) fn of(name: String, stream: Stream, budget: &Budget) -> Lines {
        Lines { name, stream: Some(stream), ..Lines::stdin(budget) }
    }

    /// Whether [`Lines::next`] may have to wait.
    pub(super) fn is_drained(&self) -> bool {
        self.ready.is_empty()
            && self.stream.as_ref().is_none_or(|stream| stream.buffer().is_empty())
    }

    pub fn next(&mut self) -> Result<Option<String>, Failure> {
        if self.ready.is_empty() {
            let stream = match &mut self.stream {
                Some(stream) => stream,
                unopened => unopened.insert(
                    decode::transcode(Box::new(io::stdin()))
                        .map_err(|error| unreadable(STDIN, error))?,
                ),
            };
            // Where lines end in a lone carriage return, one chunk holds many.
            let chunk = read_limited(&self.name, stream, Some(b'\n'), &self.budget)?;
            self.ready.extend(decode::tidy(chunk).lines().map(str::to_owned));
        }
        Ok(self.ready.pop_front())
    }
}
