//! Sets of variables whose union also tells how the two sets interleave.

use crate::term::{Level, Router};

/// Log₂ of the levels in a block.
const BLOCK: u32 = 6;

/// A set of levels, as a Patricia tree of bit blocks. A union skips the stretches that only one
/// set has, so all the unions of a term take near-linear time. The depth is at most 26.
#[derive(Debug)]
pub(super) enum Uses {
    /// The empty set has base 0.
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
    pub(super) const EMPTY: Uses = Uses::Block { base: 0, bits: 0 };

    #[inline]
    pub(super) fn only(level: Level) -> Uses {
        Uses::Block { base: level.0 >> BLOCK << BLOCK, bits: 1 << (level.0 % 64) }
    }

    #[inline]
    pub(super) fn count(&self) -> u32 {
        match self {
            Uses::Block { bits, .. } => bits.count_ones(),
            Uses::Fork(fork) => fork.count,
        }
    }

    /// The base and height of the levels covered.
    fn range(&self) -> Option<(u32, u32)> {
        match self {
            Uses::Block { bits: 0, .. } => None,
            Uses::Block { base, .. } => Some((*base, BLOCK)),
            Uses::Fork(fork) => Some((fork.base, fork.height)),
        }
    }

    /// Removes `level`, than which no member is further in, and tells whether it was a member.
    #[inline(always)]
    pub(super) fn remove_innermost(&mut self, level: Level) -> bool {
        let Uses::Block { base, bits } = self else { return self.remove_from_fork(level) };
        let bit = 1_u64.unbounded_shl(level.0 - *base);
        let was_member = *bits & bit != 0;
        *bits &= !bit;
        *base = if *bits == 0 { 0 } else { *base };
        was_member
    }

    #[inline(never)]
    fn remove_from_fork(&mut self, level: Level) -> bool {
        let Uses::Fork(fork) = self else { return false };
        let was_member = fork.inner.remove_innermost(level);
        fork.count -= u32::from(was_member);
        if fork.inner.range().is_none() {
            *self = std::mem::replace(&mut fork.outer, Uses::EMPTY);
        }
        was_member
    }

    /// Appends the members, outermost first.
    pub(super) fn list(&self, levels: &mut Vec<Level>) {
        match self {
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

    /// Like [`Uses::union`], in the usual case that one block holds both sets.
    #[inline(always)]
    pub(super) fn in_one_block(fun: &Uses, arg: &Uses) -> Option<(Uses, Sides)> {
        let (&Uses::Block { base, bits: left }, &Uses::Block { base: other, bits: right }) =
            (fun, arg)
        else {
            return None;
        };
        let union = Uses::Block { base: base | other, bits: left | right };
        (base == other || left == 0 || right == 0).then_some((union, Sides { left, right }))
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
        if let Some((union, sides)) = Uses::in_one_block(&fun, &arg) {
            sides.runs().for_each(|run| extend(runs, run.router, run.width));
            return union;
        }
        // The smallest range that covers both.
        let apart = u32::BITS - (fun_base ^ arg_base).leading_zeros();
        let height = apart.max(fun_height).max(arg_height);
        let base = fun_base >> height << height;
        let mut spare = None;
        let ((fun_inner, fun_outer), (arg_inner, arg_outer)) =
            (fun.halves(height, &mut spare), arg.halves(height, &mut spare));
        let inner = Uses::union(fun_inner, arg_inner, runs);
        let outer = Uses::union(fun_outer, arg_outer, runs);
        let fork = Fork { base, height, count: inner.count() + outer.count(), inner, outer };
        Uses::Fork(match spare {
            Some(mut spare) => {
                *spare = fork;
                spare
            }
            None => Box::new(fork),
        })
    }

    /// The members in the inner and in the outer half of a range that covers them all.
    /// A fork that is emptied is left in `spare`.
    fn halves(self, height: u32, spare: &mut Option<Box<Fork>>) -> (Uses, Uses) {
        let is_inner = self.range().is_some_and(|(base, _)| base >> (height - 1) & 1 == 1);
        match self {
            Uses::Fork(fork) if fork.height == height => {
                let Fork { inner, outer, .. } = &mut **spare.insert(fork);
                (std::mem::replace(inner, Uses::EMPTY), std::mem::replace(outer, Uses::EMPTY))
            }
            _ if is_inner => (self, Uses::EMPTY),
            _ => (Uses::EMPTY, self),
        }
    }
}

/// Where the variables of an application go, innermost first.
pub(super) trait Routes {
    fn routers(self) -> impl Iterator<Item = Router>;

    fn runs(self) -> impl Iterator<Item = Run>;
}

impl Routes for &[Run] {
    fn routers(self) -> impl Iterator<Item = Router> {
        self.iter().flat_map(|run| std::iter::repeat_n(run.router, run.width as usize))
    }

    fn runs(self) -> impl Iterator<Item = Run> {
        self.iter().copied()
    }
}

/// The variables of a function and of its argument, in one block.
#[derive(Clone, Copy)]
pub(super) struct Sides {
    left: u64,
    right: u64,
}

impl Sides {
    /// The router of the variable at this bit, and all the variables that have the same.
    #[inline(always)]
    fn route(self, bit: u32) -> (Router, u64) {
        let Sides { left, right } = self;
        let (in_left, in_right) = (left >> bit & 1, right >> bit & 1);
        let router =
            [Router::B, Router::B, Router::C, Router::S][(2 * in_left + in_right) as usize];
        // Each set, or its complement where it lacks the variable.
        (router, (left ^ in_left.wrapping_sub(1)) & (right ^ in_right.wrapping_sub(1)))
    }
}

impl Routes for Sides {
    #[inline(always)]
    fn routers(self) -> impl Iterator<Item = Router> {
        let mut rest = self.left | self.right;
        std::iter::from_fn(move || {
            let top = rest.checked_ilog2()?;
            rest ^= 1 << top;
            Some(self.route(top).0)
        })
    }

    #[inline(always)]
    fn runs(self) -> impl Iterator<Item = Run> {
        let mut rest = self.left | self.right;
        std::iter::from_fn(move || {
            let (router, alike) = self.route(rest.checked_ilog2()?);
            // The run ends at the first variable that goes elsewhere.
            let beyond = u64::MAX.unbounded_shr((rest & !alike).leading_zeros());
            let width = (rest & !beyond).count_ones();
            rest &= beyond;
            Some(Run { router, width })
        })
    }
}
