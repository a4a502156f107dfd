//! Room for the machine: a copying collector, and growth within the budget.

use super::Machine;
use super::core::{BELOW, Frame, WINDOW, window};
use super::object::{Header, Kind, Ref};
use super::program::{Shape, WORDS_PER_STEP};
use crate::term::Exhausted;

/// Each collection doubles a small heap up to this many words, which still fit in the cache.
const WARM_HEAP: usize = 1 << 16;
/// A heap is this many times its live data, which the time spent on collection is inverse to.
const HEADROOM: usize = 4;
/// A reference has 31 bits for the address.
const MAX_WORDS: usize = 1 << 31;
/// There is room for at least this many steps whenever the inner loop starts.
const MIN_STEPS: usize = 8;

impl Machine {
    /// What a block may use beyond its fuel, since it pays only once it has begun.
    fn slack(&self) -> usize {
        (self.program.max_cost + 2) * WORDS_PER_STEP + BELOW + WINDOW
    }

    /// Makes sure that `words` more fit on both heap and stack. All references that are not on
    /// the stack or in focus become invalid.
    #[inline]
    pub(super) fn reserve(&mut self, words: usize) -> Result<(), Exhausted> {
        let words = words + self.slack();
        if self.at.free as usize + words > self.heap.len() {
            self.collect();
            self.resize_heap(words)?;
        }
        if self.at.height as usize + words > self.stack.len() {
            self.grow_stack(words)?;
        }
        Ok(())
    }

    /// Makes room for some steps, and tells for how many.
    #[inline]
    pub(super) fn room(&mut self) -> Result<usize, Exhausted> {
        // A long run is worth some memory, so that the inner loop is seldom left.
        let steps = MIN_STEPS.max(self.heap.len().min(WARM_HEAP) / (16 * WORDS_PER_STEP));
        self.reserve(steps * WORDS_PER_STEP)?;
        if self.at.frames as usize + steps > self.frames.len() {
            let wanted =
                self.allowed::<Frame>(&self.frames, self.at.frames as usize + 2 * steps)?;
            resize(&mut self.frames, wanted)?;
        }
        let heap = self.heap.len() - self.at.free as usize;
        let stack = self.stack.len() - self.at.height as usize;
        let frames = self.frames.len() - self.at.frames as usize;
        Ok(((heap.min(stack) - self.slack()) / WORDS_PER_STEP).min(frames))
    }

    /// The memory in use.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.program.code[..])
            + size_of_val(&self.heap[..])
            + size_of::<u32>() * self.most_live
            + size_of_val(&self.stack[..])
            + size_of_val(&self.frames[..])
    }

    /// The most items that `vector` may have, or an error if that is below `needed`.
    fn ceiling<T>(&self, vector: &[T], needed: usize) -> Result<usize, Exhausted> {
        let others = (self.bytes() - size_of_val(vector)) as u64 + self.taken_elsewhere;
        let items = self.max_memory.saturating_sub(others) / size_of::<T>() as u64;
        if needed >= MAX_WORDS {
            Err(Exhausted::Memory((MAX_WORDS * size_of::<T>()) as u64))
        } else if needed as u64 > items {
            Err(Exhausted::Memory(self.max_memory))
        } else {
            Ok(items.min(MAX_WORDS as u64) as usize)
        }
    }

    /// The next length of a stack that must hold `needed` items. It leaves half of what the
    /// budget still has to the other vectors.
    fn allowed<T>(&self, vector: &[T], needed: usize) -> Result<usize, Exhausted> {
        Ok((needed + needed / 2).min(needed.midpoint(self.ceiling(vector, needed)?)))
    }

    #[cold]
    fn grow_stack(&mut self, words: usize) -> Result<(), Exhausted> {
        let wanted = self.allowed(&self.stack, self.at.height as usize + 2 * words)?;
        resize(&mut self.stack, wanted)
    }

    /// After a collection.
    #[cold]
    fn resize_heap(&mut self, words: usize) -> Result<(), Exhausted> {
        let (used, roots) = (self.at.free as usize, self.at.height as usize);
        let work = self.survivors.len() + roots + self.at.frames as usize;
        // With less to spare than this, nearly all the time would go to collection.
        let needed = used + words + work / 8;
        let wanted = needed + (work * (HEADROOM - 1)).max(WARM_HEAP.min(2 * self.heap.len()));
        if needed > self.heap.len() || wanted > self.heap.len() + self.heap.len() / 4 {
            let length = wanted.min(needed.midpoint(self.ceiling(&self.heap, needed)?));
            if length > self.heap.len() {
                resize(&mut self.heap, length)?;
            }
        }
        Ok(())
    }

    /// Moves what is live to the start of the heap, in an order that depends only on its shape.
    #[cold]
    pub(super) fn collect(&mut self) {
        self.survivors.clear();
        let constants = self.program.constants;
        let mut collector = Collector {
            code: &self.program.code,
            heap: &mut self.heap,
            survivors: &mut self.survivors,
            constants,
        };
        self.at.focus = collector.rescue(self.at.focus);
        for root in &mut self.stack[BELOW..BELOW + self.at.height as usize] {
            *root = collector.rescue(Ref::from_word(*root)).word();
        }
        collector.rescue_fields();
        let frames = &mut self.frames[..self.at.frames as usize];
        self.at.frames = collector.keep_needed(frames, &mut self.at.base) as u32;

        let end = constants + self.survivors.len();
        self.heap[constants..end].copy_from_slice(&self.survivors);
        self.at.free = end as u32;
        self.most_live = self.most_live.max(self.survivors.len());
    }
}

/// Fails like a budget if the system has less memory than the budget allows.
fn resize<T: Clone + Default>(vector: &mut Vec<T>, length: usize) -> Result<(), Exhausted> {
    let refused = Exhausted::Memory(size_of_val(&vector[..]) as u64);
    vector.try_reserve_exact(length - vector.len()).map_err(|_| refused)?;
    vector.resize(length, T::default());
    Ok(())
}

/// Cheney's algorithm. Survivors are given the addresses that they will have once copied back.
struct Collector<'a> {
    code: &'a [u32],
    heap: &'a mut [u32],
    survivors: &'a mut Vec<u32>,
    constants: usize,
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
        while it.address() >= self.constants {
            let object = window(self.heap, it.address());
            let (header, first) = (Header(object[0]), Ref::from_word(object[1]));
            match header.kind() {
                Kind::Moved => return first.within(it),
                Kind::Indirection => it = first.shared(),
                kind => {
                    let (start, size) = (self.survivors.len(), 1 + self.fields(header));
                    if kind == Kind::Hole {
                        self.survivors.extend_from_slice(&[header.0, Ref::I.word(), Ref::I.word()]);
                    } else if size <= 4 {
                        // A copy of fixed size needs no call.
                        self.survivors.extend_from_slice(&object[..4]);
                        self.survivors.truncate(start + size);
                    } else {
                        self.survivors.extend_from_slice(&self.heap[it.address()..][..size]);
                    }
                    let moved = Ref::at(self.constants + start);
                    let forward = [Header::from(Kind::Moved).0, moved.word()];
                    self.heap[it.address()..][..2].copy_from_slice(&forward);
                    return moved.within(it);
                }
            }
        }
        it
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
            let [header, moved, ..] =
                *window(self.heap, Ref::from_word(frames[position].thunk).address());
            if Header(header).kind() == Kind::Moved {
                let own_base = frames.get(position + 1).map_or(*base, |inner| inner.base);
                frames[kept] =
                    Frame { thunk: Ref::from_word(moved).shared().word(), base: outer_base };
                (kept, outer_base) = (kept + 1, own_base);
            }
        }
        *base = outer_base;
        kept
    }
}
