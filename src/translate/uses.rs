//! Sets of variables whose union also tells how the two sets interleave.

use crate::term::{Level, Router};

/// Log₂ of the levels in a block.
const BLOCK: u32 = 6;

/// A set of levels, as a Patricia tree of bit blocks. A union skips the stretches that only one
/// set has, so all the unions of a term take near-linear time. The depth is at most 26.
#[derive(Debug, Default)]
pub(super) enum Uses {
    #[default]
    Empty,
    Block {
        base: u32,
        bits: u64,
    },
    Fork(Box<Fork>),
}

/// Covers `2^height` levels from `base`. Neither half is empty.
#[derive(Debug)]
pub(super) struct Fork {
    base: u32,
    height: u32,
    count: u32,
    inner: Uses,
    outer: Uses,
}

/// Neighbouring variables of an application that all go to the same side, or to both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Run {
    pub(super) router: Router,
    pub(super) width: u32,
}

fn extend(runs: &mut Vec<Run>, router: Router, width: u32) {
    match runs.last_mut() {
        _ if width == 0 => {}
        Some(last) if last.router == router => last.width += width,
        _ => runs.push(Run { router, width }),
    }
}

impl Uses {
    pub(super) fn only(level: Level) -> Uses {
        Uses::Block { base: level.0 >> BLOCK << BLOCK, bits: 1 << (level.0 % 64) }
    }

    #[inline]
    pub(super) fn count(&self) -> u32 {
        match self {
            Uses::Empty => 0,
            Uses::Block { bits, .. } => bits.count_ones(),
            Uses::Fork(fork) => fork.count,
        }
    }

    /// The base and height of the levels covered.
    fn range(&self) -> Option<(u32, u32)> {
        match self {
            Uses::Empty => None,
            Uses::Block { base, .. } => Some((*base, BLOCK)),
            Uses::Fork(fork) => Some((fork.base, fork.height)),
        }
    }

    /// Removes `level`, than which no member is further in, and tells whether it was a member.
    pub(super) fn remove_innermost(&mut self, level: Level) -> bool {
        match self {
            Uses::Block { base, bits } if level.0 - *base < 64 => {
                let bit = 1 << (level.0 - *base);
                let was_member = *bits & bit != 0;
                *bits &= !bit;
                if *bits == 0 {
                    *self = Uses::Empty;
                }
                was_member
            }
            Uses::Fork(fork) => {
                let was_member = fork.inner.remove_innermost(level);
                fork.count -= u32::from(was_member);
                if matches!(fork.inner, Uses::Empty) {
                    *self = std::mem::take(&mut fork.outer);
                }
                was_member
            }
            _ => false,
        }
    }

    /// Appends the members, outermost first.
    pub(super) fn list(&self, levels: &mut Vec<Level>) {
        match self {
            Uses::Empty => {}
            Uses::Block { base, bits } => {
                levels.extend(
                    (0..64).filter(|bit| bits >> bit & 1 == 1).map(|bit| Level(base + bit)),
                );
            }
            Uses::Fork(fork) => {
                fork.outer.list(levels);
                fork.inner.list(levels);
            }
        }
    }

    /// The union of the variables of a function and its argument. Appends the runs, innermost first.
    pub(super) fn union(fun: Uses, arg: Uses, runs: &mut Vec<Run>) -> Uses {
        let (Some((fun_base, fun_height)), Some((arg_base, arg_height))) =
            (fun.range(), arg.range())
        else {
            extend(runs, Router::C, fun.count());
            extend(runs, Router::B, arg.count());
            return if fun.range().is_some() { fun } else { arg };
        };
        if let (Uses::Block { bits: left, .. }, Uses::Block { bits: right, .. }) = (&fun, &arg)
            && fun_base == arg_base
        {
            block_runs(*left, *right, runs);
            return Uses::Block { base: fun_base, bits: left | right };
        }
        // The smallest range that covers both.
        let apart = u32::BITS - (fun_base ^ arg_base).leading_zeros();
        let height = apart.max(fun_height).max(arg_height);
        let base = fun_base >> height << height;
        let ((fun_inner, fun_outer), (arg_inner, arg_outer)) =
            (fun.halves(height), arg.halves(height));
        let inner = Uses::union(fun_inner, arg_inner, runs);
        let outer = Uses::union(fun_outer, arg_outer, runs);
        Uses::Fork(Box::new(Fork {
            base,
            height,
            count: inner.count() + outer.count(),
            inner,
            outer,
        }))
    }

    /// The members in the inner and in the outer half of a range that covers them all.
    fn halves(self, height: u32) -> (Uses, Uses) {
        let is_inner = self.range().is_some_and(|(base, _)| base >> (height - 1) & 1 == 1);
        match self {
            Uses::Fork(fork) if fork.height == height => (fork.inner, fork.outer),
            _ if is_inner => (self, Uses::Empty),
            _ => (Uses::Empty, self),
        }
    }
}

#[inline]
fn block_runs(left: u64, right: u64, runs: &mut Vec<Run>) {
    let mut rest = left | right;
    while let Some(top) = rest.checked_ilog2() {
        let (router, alike) = match (left >> top & 1, right >> top & 1) {
            (1, 1) => (Router::S, left & right),
            (1, _) => (Router::C, left & !right),
            _ => (Router::B, right & !left),
        };
        // The run ends at the first variable that goes elsewhere.
        let beyond = u64::MAX.unbounded_shr((rest & !alike).leading_zeros());
        extend(runs, router, (rest & !beyond).count_ones());
        rest &= beyond;
    }
}
