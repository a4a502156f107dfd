//! Roughly how large a tree's number is. It settles most comparisons without any arithmetic.

use std::cmp::Ordering;

/// Values and lengths are exact below this, so that two of them can be added.
const EXACT: u64 = 1 << 63;
/// A number has fewer than 2³² blocks, so its length has at most 33 bits more than its longest block.
const SLACK: u64 = 64;

/// `top` is the length in bits of the length in bits of … the number, `level` times over.
///
/// At levels 0 and 1 it is exact. From level 2 on, it may fall short by less than [`SLACK`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(Rust, packed(4))]
pub(super) struct Magnitude {
    level: u32,
    top: u64,
}

impl Magnitude {
    pub(super) const ZERO: Magnitude = Magnitude { level: 0, top: 0 };

    /// Of `tail`, followed by `head + 1` digits unlike its last.
    pub(super) fn of_node(head: Magnitude, tail: Magnitude) -> Magnitude {
        let (Some(block), Some(bits)) = (head.value(), tail.bits()) else {
            return tail.max(Magnitude { level: head.level + 1, top: head.top });
        };
        let (block, rest) = (block + 1, tail.top);
        match bits + block {
            ..64 if rest % 2 == 1 => Magnitude { level: 0, top: rest << block },
            ..64 => Magnitude { level: 0, top: ((rest + 1) << block) - 1 },
            bits @ 64..EXACT => Magnitude { level: 1, top: bits },
            _ => Magnitude { level: 2, top: 64 },
        }
    }

    /// The number, if it is below 2⁶³.
    pub(super) fn value(self) -> Option<u64> {
        (self.level == 0).then_some(self.top)
    }

    /// The length of the number in bits, if that is below 2⁶³.
    pub(super) fn bits(self) -> Option<u64> {
        match self.level {
            0 => Some(u64::from(u64::BITS - self.top.leading_zeros())),
            1 => Some(self.top),
            _ => None,
        }
    }

    /// The order of two numbers, if their magnitudes are far enough apart to show it.
    pub(super) fn settle(self, other: Magnitude) -> Option<Ordering> {
        let (low, high) = (self.min(other), self.max(other));
        let is_clear = match high.level - low.level {
            _ if low.level < 2 => low != high,
            0 => high.top - low.top > SLACK,
            1 => low.top < EXACT - SLACK,
            _ => true,
        };
        is_clear.then(|| self.cmp(&other))
    }
}
