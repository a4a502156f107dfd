//! Prints terms one a line, in order, while several threads make and render them.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Arc, Mutex, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use lamski::convert::Converter;
use lamski::generate::{Family, tree_type};
use lamski::syntax::Format;
use lamski::{Budget, Term, Type};
use serde_json::json;

use super::progress::Progress;
use crate::shell::{Exit, Failure, Output, Status, one_line};

const NODES_PER_BATCH: usize = 1 << 16;
const NODES_IN_FLIGHT: usize = 1 << 22;
/// A batch is sent on after this long, so that a slow search shows what it has found.
const LATENCY: Duration = Duration::from_millis(20);

/// Turns the terms of a family into lines.
#[derive(Clone)]
pub struct Renderer {
    converter: Converter,
    as_type: bool,
    as_json: bool,
    budget: Budget,
}

impl Renderer {
    pub fn new(family: Family, output: &Output, budget: &Budget) -> Result<Renderer, Failure> {
        output.require_text()?;
        Ok(Renderer {
            converter: output.converter(notation(family)),
            as_type: family == Family::Tree && output.format().is_none(),
            as_json: output.json,
            budget: budget.clone(),
        })
    }

    /// A term, and a type if it comes with one. There is no final newline.
    pub fn line(&self, term: &Term, ty: Option<&Type>) -> Result<Vec<u8>, Failure> {
        let mut text = if self.as_type {
            tree_type(term).to_text(&self.budget)?.into_bytes()
        } else {
            one_line(self.converter.write(term, &self.budget)?)
        };
        if self.as_json {
            let mut object = json!({ "term": String::from_utf8_lossy(&text) });
            if let Some(ty) = ty {
                object["type"] = ty.to_string().into();
            }
            return Ok(object.to_string().into_bytes());
        }
        text.extend(ty.into_iter().flat_map(|ty| format!("\t{ty}").into_bytes()));
        Ok(text)
    }
}

/// The format of a family, unless the user names another.
pub fn notation(family: Family) -> Format {
    match family {
        Family::X | Family::TypedX | Family::Tree => Format::X,
        _ => Format::Text,
    }
}

/// The lines of a batch, how many they are, and the failure that cut them short.
type Rendered = (Vec<u8>, u64, Option<Failure>);

pub struct Stream<'a> {
    pub output: &'a Output,
    pub threads: usize,
    /// About how large a term is. Large ones go in smaller batches, on fewer threads.
    pub size: u32,
    /// Whether each line takes so long that it should be a batch of its own.
    pub is_slow: bool,
    /// Finds the number of items, for the progress bar. It is called only if one is shown.
    pub total: Box<dyn FnOnce() -> Option<f64> + Send>,
}

impl Stream<'_> {
    /// Prints `line` of each item. The threads are not waited for, so a closed pipe ends the run.
    pub fn print<T>(
        self,
        items: impl Iterator<Item = T> + Send + 'static,
        line: impl FnMut(T) -> Result<Vec<u8>, Failure> + Clone + Send + 'static,
    ) -> Status {
        let mut sink = self.output.sink()?;
        let size = self.size.max(1) as usize;
        let threads = self.threads.min(NODES_IN_FLIGHT / size).max(1);
        let batch = if self.is_slow { 1 } else { (NODES_PER_BATCH / size.max(32)).max(1) };
        let (queue, batches) = mpsc::sync_channel(threads);
        let source = Arc::new(Mutex::new(Source { items, taken: 0, batch, queue }));
        for number in 0..threads {
            let (source, line) = (Arc::clone(&source), line.clone());
            let started = thread::Builder::new().spawn(move || render(&source, line));
            if let (0, Err(error)) = (number, started) {
                return Err(Failure::new(
                    Exit::Undecided,
                    format!("cannot start a thread: {error}"),
                ));
            }
        }
        drop(source);

        // On one terminal, a bar and the terms would overwrite each other.
        let has_bar = io::stderr().is_terminal()
            && (self.output.output.is_some() || !io::stdout().is_terminal());
        let (progress, total) = (Progress::start(), Arc::new(OnceLock::new()));
        let (mut find_total, mut printed) = (has_bar.then_some(self.total), 0);
        for batch in batches {
            let (text, lines, failure) = batch.recv().expect("a batch that is taken is rendered");
            sink.write_all(&text)?;
            sink.flush()?;
            failure.map_or(Ok(()), Err)?;
            printed += lines;
            if let Some(find) = find_total.take_if(|_| progress.is_due()) {
                let total = Arc::clone(&total);
                // Without this thread there is no bar, and nothing else is lost.
                drop(thread::Builder::new().spawn(move || total.set(find())));
            }
            if let Some(Some(total)) = total.get() {
                progress.set(printed as f64 / total);
            }
        }
        sink.finish()?;
        Ok(Exit::Yes)
    }
}

struct Source<I> {
    items: I,
    taken: usize,
    batch: usize,
    /// Holds each batch's place in the output.
    queue: SyncSender<Receiver<Rendered>>,
}

impl<I: Iterator> Source<I> {
    /// The next items, and where to send their lines. Batches start small and grow.
    fn take(&mut self) -> Option<(Vec<I::Item>, SyncSender<Rendered>)> {
        let (started, mut items) = (Instant::now(), Vec::new());
        while items.len() < (1 + self.taken / 16).min(self.batch)
            && (items.is_empty() || started.elapsed() < LATENCY)
        {
            let Some(item) = self.items.next() else { break };
            items.push(item);
        }
        self.taken = self.taken.saturating_add(items.len());
        let (reply, place) = mpsc::sync_channel(1);
        (!items.is_empty() && self.queue.send(place).is_ok()).then_some((items, reply))
    }
}

fn render<I: Iterator>(
    source: &Mutex<Source<I>>,
    mut line: impl FnMut(I::Item) -> Result<Vec<u8>, Failure>,
) {
    while let Some((items, reply)) = source.lock().ok().and_then(|mut source| source.take()) {
        let (mut text, lines) = (Vec::new(), items.len() as u64);
        let result = items.into_iter().try_for_each(|item| {
            text.append(&mut line(item)?);
            text.push(b'\n');
            Ok(())
        });
        if reply.send((text, lines, result.err())).is_err() {
            break;
        }
    }
}
