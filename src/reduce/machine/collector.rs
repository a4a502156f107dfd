//! A copying collector with two generations. What survives once is old.

use super::Machine;
use super::core::{BELOW, Frame, WINDOW, window};
use super::memory::reserve;
use super::object::{Header, Kind, Ref};
use super::program::Shape;
use crate::term::Exhausted;

/// Which objects may be moved or dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extent {
    Young,
    /// The order in which they end up depends only on their shape.
    All,
}

impl Machine {
    #[cold]
    pub(super) fn collect(&mut self, extent: Extent) -> Result<(), Exhausted> {
        let start = match extent {
            Extent::Young => self.scratch.old,
            Extent::All => self.program.constants,
        };
        let survivors = &mut self.generations.survivors;
        survivors.clear();
        reserve(survivors, self.at.free as usize - start + WINDOW)?;
        let mut collector =
            Collector { code: &self.program.code, heap: &mut self.heap, survivors, start };
        self.at.focus = collector.rescue(self.at.focus);
        for root in &mut self.stack[BELOW..BELOW + self.at.height as usize] {
            *root = collector.rescue(Ref::from_word(*root)).word();
        }
        for updated in self.scratch.updated.drain(..).filter(|_| extent == Extent::Young) {
            collector.rescue_fields_of(updated);
        }
        collector.rescue_fields();
        let frames = &mut self.frames[..self.at.frames as usize];
        self.at.frames = collector.keep_needed(frames, &mut self.at.base) as u32;

        let kept = survivors.len();
        self.heap[start..start + kept].copy_from_slice(survivors);
        (self.scratch.old, self.at.free) = (start + kept, (start + kept) as u32);
        match extent {
            Extent::Young => self.generations.kept_young = kept,
            Extent::All => self.generations.live = kept,
        }
        Ok(())
    }
}

/// Cheney's algorithm. Survivors are given the addresses that they will have once copied back.
struct Collector<'a> {
    code: &'a [u32],
    heap: &'a mut [u32],
    survivors: &'a mut Vec<u32>,
    /// Objects below this address stay where they are.
    start: usize,
}

impl Collector<'_> {
    #[inline(always)]
    fn fields(&self, header: Header) -> usize {
        match header.kind() {
            Kind::ThunkN | Kind::FunN => Shape(self.code[header.payload()]).captures(),
            kind => kind.fields(),
        }
    }

    #[inline(always)]
    fn rescue(&mut self, mut it: Ref) -> Ref {
        while it.address() >= self.start {
            let object = window(self.heap, it.address());
            let (header, first) = (Header(object[0]), Ref::from_word(object[1]));
            match header.kind() {
                Kind::Moved => return first.within(it),
                Kind::Indirection => it = first.shared(),
                kind => {
                    let (place, size) = (self.survivors.len(), 1 + self.fields(header));
                    if kind == Kind::Hole {
                        self.survivors.extend_from_slice(&[header.0, Ref::I.word(), Ref::I.word()]);
                    } else if size <= 4 {
                        // A copy of fixed size needs no call.
                        self.survivors.extend_from_slice(&object[..4]);
                        self.survivors.truncate(place + size);
                    } else {
                        self.survivors.extend_from_slice(&self.heap[it.address()..][..size]);
                    }
                    let moved = Ref::at(self.start + place);
                    let forward = [Header::from(Kind::Moved).0, moved.word()];
                    self.heap[it.address()..][..2].copy_from_slice(&forward);
                    return moved.within(it);
                }
            }
        }
        it
    }

    fn rescue_fields_of(&mut self, old: Ref) {
        let first = old.address() + 1;
        for field in first..first + self.fields(Header(self.heap[old.address()])) {
            self.heap[field] = self.rescue(Ref::from_word(self.heap[field])).word();
        }
    }

    fn rescue_fields(&mut self) {
        let mut next = 0;
        while let Some(&header) = self.survivors.get(next) {
            let fields = next + 1..next + 1 + self.fields(Header(header));
            next = fields.end;
            if Header(header).kind() != Kind::Variable {
                for field in fields {
                    self.survivors[field] =
                        self.rescue(Ref::from_word(self.survivors[field])).word();
                }
            }
        }
    }

    /// Drops the frames of thunks that nothing else reaches, and tells how many are left.
    /// Otherwise a loop through shared thunks would pile up frames.
    fn keep_needed(&self, frames: &mut [Frame], base: &mut u32) -> usize {
        let (mut kept, mut outer_base) = (0, frames.first().map_or(*base, |frame| frame.base));
        for position in 0..frames.len() {
            let thunk = Ref::from_word(frames[position].thunk);
            let [header, moved, ..] = *window(self.heap, thunk.address());
            let thunk = match Header(header).kind() {
                Kind::Moved => Ref::from_word(moved).shared(),
                _ if thunk.address() < self.start => thunk,
                _ => continue,
            };
            let own_base = frames.get(position + 1).map_or(*base, |inner| inner.base);
            frames[kept] = Frame { thunk: thunk.word(), base: outer_base };
            (kept, outer_base) = (kept + 1, own_base);
        }
        *base = outer_base;
        kept
    }
}
