//! Buffered input and output that never keep a reader waiting.

use std::io::{BufReader, ErrorKind, Read, Write};
use std::time::{Duration, Instant};

use super::RunError;

const BUFFER: usize = 1 << 13;
/// Output waits no longer than about this, however slowly it comes.
const PATIENCE: Duration = Duration::from_millis(5);

pub(super) struct Streams<'a> {
    /// `None` once it has ended: a terminal would block if it were asked again.
    input: Option<BufReader<&'a mut dyn Read>>,
    output: &'a mut dyn Write,
    pending: Vec<u8>,
    last_flush: Instant,
    written: u64,
}

impl<'a> Streams<'a> {
    pub(super) fn new(input: &'a mut dyn Read, output: &'a mut dyn Write) -> Streams<'a> {
        let input = Some(BufReader::with_capacity(BUFFER, input));
        Streams { input, output, pending: Vec::new(), last_flush: Instant::now(), written: 0 }
    }

    pub(super) fn read(&mut self) -> Result<Option<u8>, RunError> {
        if self.input.as_ref().is_some_and(|input| input.buffer().is_empty()) {
            self.flush()?;
        }
        let Some(input) = &mut self.input else { return Ok(None) };
        let mut byte = [0];
        match input.read_exact(&mut byte) {
            Ok(()) => Ok(Some(byte[0])),
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
                self.input = None;
                Ok(None)
            }
            Err(error) => Err(RunError::Read(error)),
        }
    }

    pub(super) fn write(&mut self, byte: u8) -> Result<(), RunError> {
        self.pending.push(byte);
        self.written += 1;
        if self.pending.len() >= BUFFER { self.flush() } else { Ok(()) }
    }

    pub(super) fn written(&self) -> u64 {
        self.written
    }

    pub(super) fn flush_if_due(&mut self) -> Result<(), RunError> {
        let is_due = !self.pending.is_empty() && self.last_flush.elapsed() >= PATIENCE;
        if is_due { self.flush() } else { Ok(()) }
    }

    pub(super) fn flush(&mut self) -> Result<(), RunError> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let result = self.output.write_all(&self.pending).and_then(|()| self.output.flush());
        self.pending.clear();
        self.last_flush = Instant::now();
        result.map_err(RunError::Write)
    }
}
