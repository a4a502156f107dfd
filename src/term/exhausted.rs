//! Why open-ended work stopped.

use std::fmt;

/// The limit that ended a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Exhausted {
    /// More than this many steps were needed.
    Steps(u64),
    /// A term or type would have had more than this many nodes.
    Size(u64),
    /// More than this many bytes were needed.
    Memory(u64),
    /// The deadline passed.
    Time,
    /// The cancel flag was raised.
    Cancelled,
    /// A limit was met that no budget raises.
    Capacity(Capacity),
}

/// A limit of lamski or of the system. It prints as what it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Capacity(Fixed);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fixed {
    Nodes,
    Text,
    Index,
    MachineCode,
    MachineHeap,
    CountedTyping,
    SystemMemory,
}

/// Why a reduction gave no result. It will never have more variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stop {
    /// It came back to an earlier state, so it would never end.
    Loops,
    /// A budget ran out.
    Exhausted(Exhausted),
}

impl Exhausted {
    /// Whether room ran out, and not time: other work under the same budget may still fit.
    pub(crate) fn is_lack_of_room(self) -> bool {
        matches!(self, Exhausted::Size(_) | Exhausted::Memory(_) | Exhausted::Capacity(_))
    }
}

impl Fixed {
    pub(crate) const fn reached(self) -> Exhausted {
        Exhausted::Capacity(Capacity(self))
    }
}

impl From<Exhausted> for Stop {
    fn from(limit: Exhausted) -> Stop {
        Stop::Exhausted(limit)
    }
}

impl fmt::Display for Exhausted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Exhausted::Steps(limit) => write!(f, "the budget of {limit} steps ran out"),
            Exhausted::Size(limit) => write!(f, "the size budget of {limit} nodes ran out"),
            Exhausted::Memory(limit) => write!(f, "the memory budget of {limit} bytes ran out"),
            Exhausted::Time => f.write_str("the time budget ran out"),
            Exhausted::Cancelled => f.write_str("cancelled"),
            Exhausted::Capacity(capacity) => capacity.fmt(f),
        }
    }
}

impl fmt::Display for Capacity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            Fixed::Nodes => "no term or type may have more than 2^30 nodes",
            Fixed::Text => "the text of a term must be shorter than 4 GiB",
            Fixed::Index => "a de Bruijn index must be below 2^31",
            Fixed::MachineCode => "the term is larger than the lazy machine can address",
            Fixed::MachineHeap => "the lazy machine has at most 2^31 words of heap or stack",
            Fixed::CountedTyping => "terms of this size have types too large to count with",
            Fixed::SystemMemory => "the system has no more memory to give",
        })
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stop::Loops => f.write_str("the reduction loops: it came back to an earlier state"),
            Stop::Exhausted(limit) => limit.fmt(f),
        }
    }
}

impl std::error::Error for Exhausted {}
impl std::error::Error for Stop {}
