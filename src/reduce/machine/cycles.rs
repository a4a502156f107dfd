//! Shows that an evaluation loops, by finding the machine in a state that it has been in.
//!
//! A collection lays the live objects out in an order that depends only on their shape. So two
//! states are the same exactly when their words are, just after one.

use super::Machine;
use super::collector::Extent;
use super::core::BELOW;
use crate::term::Exhausted;

/// Steps before the first look, and the most that the wait doubles to.
const FIRST_WAIT: u64 = 1 << 7;
const LONG_WAIT: u64 = 1 << 16;
/// A look costs about a step for each word of the state, so this keeps its share under 1%.
const WAIT_PER_WORD: u64 = 128;
/// Larger states are not worth a second copy.
const MAX_WORDS: usize = 1 << 16;

/// Brent's test for cycles, on the states of one evaluation at fixed intervals.
#[derive(Clone, Debug, Default)]
pub(super) struct Cycles {
    /// Steps until the next look.
    pub(super) wait: u64,
    looks: u64,
    /// The state at the last look whose number was a power of two.
    landmark: Vec<u32>,
}

impl Machine {
    /// Forgets the states so far, since something has been read or written.
    pub(super) fn note_progress(&mut self) {
        self.cycles.looks = 0;
        self.cycles.wait = self.wait();
    }

    fn words(&self) -> usize {
        self.scratch.old - self.program.constants
            + self.at.height as usize
            + 2 * self.at.frames as usize
    }

    fn wait(&self) -> u64 {
        // A machine that has run for long is not slowed by eager looks.
        let usual = self.steps.clamp(FIRST_WAIT, LONG_WAIT).next_power_of_two();
        usual.max(WAIT_PER_WORD * self.words() as u64)
    }

    pub(super) fn has_looped(&mut self) -> Result<bool, Exhausted> {
        let looped = self.words() <= MAX_WORDS && {
            self.collect(Extent::All)?;
            self.words() <= MAX_WORDS && self.look()
        };
        self.cycles.wait = self.wait();
        Ok(looped)
    }

    fn look(&mut self) -> bool {
        let at = self.at;
        let stack = self.stack[BELOW..][..at.height as usize].iter().copied();
        let frames = self.frames[..at.frames as usize].iter();
        let state = [at.focus.word(), at.free, at.height, at.base]
            .into_iter()
            .chain(stack)
            .chain(self.heap[self.program.constants..at.free as usize].iter().copied())
            .chain(frames.flat_map(|frame| [frame.thunk, frame.base]));
        let Cycles { looks, landmark, .. } = &mut self.cycles;
        if *looks > 0 && state.clone().eq(landmark.iter().copied()) {
            return true;
        }
        *looks += 1;
        if looks.is_power_of_two() {
            landmark.clear();
            landmark.extend(state);
        }
        false
    }
}
