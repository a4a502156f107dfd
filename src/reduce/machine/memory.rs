//! Room for the machine: when to collect, and how to grow within the budget.
//!
//! ```text
//! constants | old objects | young objects | nursery | unused
//!                         ^ old           ^ free    ^ limit
//! ```

use super::Machine;
use super::collector::Extent;
use super::core::{BELOW, Frame, WINDOW};
use super::program::WORDS_PER_STEP;
use crate::term::{Exhausted, Fixed};

/// Each collection doubles a small nursery up to this many words, which still fit in the cache.
const WARM_HEAP: usize = 1 << 16;
/// A nursery is this many times as large as what survived the last, unless it is large already.
const HEADROOM: usize = 32;
const LARGE_NURSERY: usize = 1 << 20;
/// Old objects are collected when they have grown to this many times what was live.
const GROWTH: usize = 2;
/// A reference has 31 bits for the address.
const MAX_WORDS: usize = 1 << 31;
/// There is room for at least this many steps whenever the inner loop starts.
const MIN_STEPS: usize = 8;

/// What the sizes of the generations are chosen by, in words.
#[derive(Debug)]
pub(super) struct Generations {
    /// Where the nursery ends.
    limit: usize,
    nursery: usize,
    /// What the last collection of each extent kept.
    pub(super) kept_young: usize,
    pub(super) live: usize,
    /// The collector's own memory.
    pub(super) survivors: Vec<u32>,
}

impl Generations {
    pub(super) fn new(limit: usize) -> Generations {
        Generations { limit, nursery: 1 << 9, kept_young: 0, live: 0, survivors: Vec::new() }
    }
}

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
        if self.at.free as usize + words > self.generations.limit {
            self.renew_heap(words)?;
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
        let steps = MIN_STEPS.max(self.generations.nursery.min(WARM_HEAP) / (16 * WORDS_PER_STEP));
        self.reserve(steps * WORDS_PER_STEP)?;
        if self.at.frames as usize + steps > self.frames.len() {
            let wanted =
                self.allowed::<Frame>(&self.frames, self.at.frames as usize + 2 * steps)?;
            resize(&mut self.frames, wanted)?;
        }
        let heap = self.generations.limit - self.at.free as usize;
        let stack = self.stack.len() - self.at.height as usize;
        let frames = self.frames.len() - self.at.frames as usize;
        Ok(((heap.min(stack) - self.slack()) / WORDS_PER_STEP).min(frames))
    }

    /// The memory in use. The heap counts twice, since a collection may have to copy all of it.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.program.code[..])
            + 2 * size_of_val(&self.heap[..])
            + size_of_val(&self.stack[..])
            + size_of_val(&self.frames[..])
    }

    /// The most items that a vector may have, if each costs `bytes` and it now has `length`;
    /// or an error if that is below `needed`.
    fn ceiling(&self, length: usize, bytes: usize, needed: usize) -> Result<usize, Exhausted> {
        let others = (self.bytes() - length * bytes) as u64 + self.taken_elsewhere;
        let items = self.max_memory.saturating_sub(others) / bytes as u64;
        if needed >= MAX_WORDS {
            Err(Fixed::MachineHeap.reached())
        } else if needed as u64 > items {
            Err(Exhausted::Memory(self.max_memory))
        } else {
            Ok(items.min(MAX_WORDS as u64) as usize)
        }
    }

    /// The next length of a stack that must hold `needed` items. It leaves half of what the
    /// budget still has to the other vectors.
    fn allowed<T>(&self, vector: &[T], needed: usize) -> Result<usize, Exhausted> {
        let ceiling = self.ceiling(vector.len(), size_of::<T>(), needed)?;
        Ok((needed + needed / 2).min(needed.midpoint(ceiling)))
    }

    #[cold]
    fn grow_stack(&mut self, words: usize) -> Result<(), Exhausted> {
        let wanted = self.allowed(&self.stack, self.at.height as usize + 2 * words)?;
        resize(&mut self.stack, wanted)
    }

    /// Collects, and chooses how much may be built before the next time.
    #[cold]
    fn renew_heap(&mut self, words: usize) -> Result<(), Exhausted> {
        let old = self.scratch.old - self.program.constants;
        let is_due = old > GROWTH * self.generations.live + WARM_HEAP;
        if !is_due {
            self.collect(Extent::Young)?;
            if self.make_nursery(words, 0).is_ok() {
                return Ok(());
            }
        }
        self.collect(Extent::All)?;
        self.make_nursery(words, self.generations.live)
    }

    /// `live` is the work that the last collection did on old objects.
    fn make_nursery(&mut self, words: usize, live: usize) -> Result<(), Exhausted> {
        let Generations { kept_young, nursery, .. } = self.generations;
        let roots = (self.at.height + self.at.frames) as usize;
        let start = self.at.free as usize + words;
        // With less to spare than this, nearly all the time would go to collection.
        let needed = start + (live + kept_young + roots) / 8;
        // A dead old cell of a stream keeps all later cells through a young collection. Only a
        // full one tells how much is really live.
        let surviving = kept_young.min(self.generations.live);
        let nursery = (HEADROOM * surviving)
            .min(LARGE_NURSERY.max(2 * surviving))
            .max(2 * roots)
            .max(WARM_HEAP.min(2 * nursery));
        let wanted = needed.max(start + nursery);
        if wanted > self.heap.len() {
            let ceiling = self.ceiling(self.heap.len(), 2 * size_of::<u32>(), needed)?;
            let length = (wanted + wanted / 8).min(needed.midpoint(ceiling));
            if length > self.heap.len() {
                resize(&mut self.heap, length)?;
            }
        }
        self.generations.nursery = nursery;
        self.generations.limit = wanted.min(self.heap.len());
        Ok(())
    }
}

/// Makes room for `length` items, or fails like a budget if the system has no more memory.
pub(super) fn reserve<T>(vector: &mut Vec<T>, length: usize) -> Result<(), Exhausted> {
    vector.try_reserve_exact(length - vector.len()).map_err(|_| Fixed::SystemMemory.reached())
}

fn resize<T: Clone + Default>(vector: &mut Vec<T>, length: usize) -> Result<(), Exhausted> {
    reserve(vector, length)?;
    vector.resize(length, T::default());
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::reduce::load_lambda;
    use crate::reduce::machine::{Event, Ref, Value};
    use crate::term::Budget;

    #[test]
    fn a_stream_does_not_grow_the_heap_even_without_a_budget() {
        let budget = Budget::unlimited();
        let mut machine = load_lambda(&r"\x. x".parse().unwrap(), &budget).unwrap();
        let mut meter = budget.meter();
        let mut list = machine.value(Value::Input);
        for _ in 0..1_000_000 {
            machine.push(list);
            machine.start(&[]);
            while machine.advance(&mut meter).unwrap() != Event::Input {}
            machine.prepare(1).unwrap();
            list = machine.value(Value::Input);
            machine.supply(Value::Pair(Ref::K, list));
        }
        assert!(machine.bytes() < 4 << 20, "{} bytes", machine.bytes());
    }
}
