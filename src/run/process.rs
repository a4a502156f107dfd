//! Feeds a program, and reads its output by applying it to probes.
//!
//! The rest of the output is the only thing that is kept, on top of the machine's stack. So what
//! has been read and written is garbage, unless the program holds on to it.

use super::recompile::load;
use super::streams::Streams;
use super::{Expected, Finished, Io, RunError};
use crate::reduce::machine::{Event, Head, Leaf, Machine, Ref, Value};
use crate::term::{Budget, Meter, Term};

/// In Lazy K, the first numeral that is not a byte.
const END: u16 = 256;

struct Process<'a> {
    machine: Machine,
    meter: Meter<'a>,
    streams: Streams<'a>,
    io: Io,
}

pub(super) fn run<'a>(
    program: &Term,
    io: Io,
    streams: Streams<'a>,
    budget: &'a Budget,
) -> Result<Finished, RunError> {
    let mut machine = load(program, budget)?;
    machine.prepare(2)?;
    let (program, input) = (machine.pop(), machine.value(Value::Input));
    let output = machine.app(program, input);
    machine.push(output);

    let mut process = Process { machine, meter: budget.meter(), streams, io };
    let exit_code = match io {
        Io::Bits => process.write_list(|process| Ok(b'0' + process.bit(Expected::Bit)?)),
        Io::Bytes => process.write_list(Process::byte),
        Io::LazyK => process.write_numerals(),
    };
    process.streams.flush()?;
    Ok(Finished { exit_code: exit_code?, steps: process.meter.steps() })
}

impl Process<'_> {
    fn write_list(&mut self, item: fn(&mut Self) -> Result<u8, RunError>) -> Result<u64, RunError> {
        while self.split(Expected::List)? {
            let byte = item(self)?;
            self.streams.write(byte)?;
        }
        Ok(0)
    }

    /// Replaces the list on top by its tail and its head, or takes it away if it is empty.
    fn split(&mut self, expected: Expected) -> Result<bool, RunError> {
        match self.next_value()? {
            Some(Value::Pair(head, tail)) => {
                self.machine.push(tail);
                self.machine.push(head);
                Ok(true)
            }
            Some(Value::Boolean(false)) => Ok(false),
            _ => Err(self.malformed(expected)),
        }
    }

    fn bit(&mut self, expected: Expected) -> Result<u8, RunError> {
        match self.next_value()? {
            Some(Value::Boolean(is_zero)) => Ok(u8::from(!is_zero)),
            _ => Err(self.malformed(expected)),
        }
    }

    /// Takes the value on top, and tells what it is if it acts as a pair or a boolean.
    #[inline]
    fn next_value(&mut self) -> Result<Option<Value>, RunError> {
        if let Some(value) = self.machine.pop_evaluated() {
            return Ok(Some(value));
        }
        Ok(match self.probe(&Ref::PROBES)? {
            Some((0, 3)) => {
                let (head, tail, _) = (self.machine.pop(), self.machine.pop(), self.machine.pop());
                Some(Value::Pair(head, tail))
            }
            Some((probe, 0)) => Some(Value::Boolean(probe == 0)),
            _ => None,
        })
    }

    fn byte(&mut self) -> Result<u8, RunError> {
        let (mut byte, mut bits): (u8, u32) = (0, 0);
        while bits <= u8::BITS && self.split(Expected::Byte)? {
            byte = byte << 1 | self.bit(Expected::Byte)?;
            bits += 1;
        }
        if bits == u8::BITS { Ok(byte) } else { Err(self.malformed(Expected::Byte)) }
    }

    /// Lazy K asks only that `list K` be the head, so that `K 256` is an end too.
    fn write_numerals(&mut self) -> Result<u64, RunError> {
        loop {
            self.machine.prepare(2)?;
            let list = self.machine.pop().shared();
            for selector in [Ref::FALSE, Ref::K] {
                let part = self.machine.app(list, selector);
                self.machine.push(part);
            }
            if self.probe(&[Ref::TICK, Ref::PROBES[0]])? != Some((0, 0)) {
                return Err(self.malformed(Expected::Numeral));
            }
            let numeral = self.machine.take_ticks();
            match u8::try_from(numeral) {
                Ok(byte) => self.streams.write(byte)?,
                Err(_) => return Ok(numeral - u64::from(END)),
            }
        }
    }

    /// Applies the value on top to `probes`. If one of them comes to the head, tells which,
    /// and how many arguments it has.
    fn probe(&mut self, probes: &[Ref]) -> Result<Option<(usize, usize)>, RunError> {
        self.machine.start(probes);
        loop {
            match self.machine.advance(&mut self.meter)? {
                Event::Done(Head::Neutral { leaf: Leaf::Probe(probe), arguments }) => {
                    return Ok(Some((probe, arguments)));
                }
                Event::Done(_) => return Ok(None),
                Event::Input => self.supply()?,
                Event::Pause => self.streams.flush_if_due()?,
            }
        }
    }

    fn supply(&mut self) -> Result<(), RunError> {
        let mut next = self.streams.read()?;
        while self.io == Io::Bits && matches!(next, Some(b'\n' | b'\r')) {
            self.meter.spend(1)?;
            next = self.streams.read()?;
        }
        let machine = &mut self.machine;
        machine.prepare(1 + u8::BITS as usize)?;
        let bit = |byte: u8, place: u32| if byte >> place & 1 == 0 { Ref::K } else { Ref::FALSE };
        let head = match (self.io, next) {
            (Io::LazyK, byte) => machine.value(Value::Numeral(byte.map_or(END, u16::from))),
            (Io::Bits, Some(byte)) => bit(byte, 0),
            (Io::Bytes, Some(byte)) => (0..u8::BITS).fold(Ref::FALSE, |lower, place| {
                machine.value(Value::Pair(bit(byte, place), lower))
            }),
            (Io::Bits | Io::Bytes, None) => {
                machine.supply(Value::Boolean(false));
                return Ok(());
            }
        };
        let rest = machine.value(Value::Input);
        machine.supply(Value::Pair(head, rest));
        Ok(())
    }

    fn malformed(&self, expected: Expected) -> RunError {
        RunError::Malformed { expected, written: self.streams.written() }
    }
}
