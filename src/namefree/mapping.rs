//! Mappings of references.

use std::fmt;
use std::sync::Arc;

use super::Number;

/// A mapping of {1, 2, 3, …} into itself that from some point on counts up by one.
///
/// These are closed under all that the calculus does to mappings, and `==` compares their values.
/// One prints as its values: `⟨3,1,4…⟩` sends 1 to 3, 2 to 1, 3 to 4, 4 to 5, and so on.
/// A long stretch is written with its ends, as `1..9`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Mapping {
    /// The stretches before the last, if there are any. No stretch continues the one before.
    runs: Option<Arc<Vec<Run>>>,
    /// The first value of the last stretch, which has no end.
    tail: u64,
}

/// Arguments that follow each other, and are sent to values that do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Run {
    first: u64,
    length: u64,
}

const ENDLESS: u64 = u64::MAX;

impl Run {
    fn end(self) -> u64 {
        self.first.saturating_add(self.length)
    }
}

impl Mapping {
    /// `n ↦ n + by`. By 0 it is the identity, and by 1 the paper's γ.
    pub fn shift(by: u64) -> Mapping {
        Mapping { runs: None, tail: by.saturating_add(1) }
    }

    /// Sends 1, 2, … to `values`, the next number to `tail`, and counts up from there.
    pub fn new(values: &[Number], tail: Number) -> Mapping {
        let runs = values.iter().map(|value| Run { first: value.get(), length: 1 });
        Mapping::join(runs.chain([Run { first: tail.get(), length: ENDLESS }]))
    }

    /// From stretches of which the last, and only the last, is endless.
    fn join(stretches: impl IntoIterator<Item = Run>) -> Mapping {
        let mut runs: Vec<Run> = Vec::new();
        for run in stretches {
            match runs.last_mut() {
                Some(last) if last.end() == run.first => {
                    last.length = last.length.saturating_add(run.length);
                }
                _ => runs.push(run),
            }
        }
        let tail = runs.pop().map_or(1, |last| last.first);
        Mapping { runs: (!runs.is_empty()).then(|| Arc::new(runs)), tail }
    }

    fn stretches(&self) -> impl Iterator<Item = Run> {
        let runs = self.runs.iter().flat_map(|runs| runs.iter().copied());
        runs.chain([Run { first: self.tail, length: ENDLESS }])
    }

    /// What it costs to apply this mapping.
    pub(super) fn weight(&self) -> usize {
        1 + self.runs.as_ref().map_or(0, |runs| runs.len())
    }

    /// The value at `n`.
    pub fn at(&self, n: Number) -> Number {
        let first = self.image(Run { first: n.get(), length: 1 }).next();
        first.and_then(|run| Number::new(run.first)).unwrap_or(Number::MAX)
    }

    /// The values of a stretch of arguments, in order.
    fn image(&self, arguments: Run) -> impl Iterator<Item = Run> {
        let (mut skip, mut wanted) = (arguments.first - 1, arguments.length);
        self.stretches().filter_map(move |run| {
            let skipped = skip.min(run.length);
            skip -= skipped;
            let left = if run.length == ENDLESS { ENDLESS } else { run.length - skipped };
            let length = wanted.min(left);
            wanted -= if wanted == ENDLESS { 0 } else { length };
            (length > 0).then(|| Run { first: run.first.saturating_add(skipped), length })
        })
    }

    /// The paper's θη: `n ↦ self(inner(n))`.
    #[must_use]
    pub fn after(&self, inner: &Mapping) -> Mapping {
        if self.runs.is_none() && inner.runs.is_none() {
            return Mapping::shift((self.tail - 1).saturating_add(inner.tail - 1));
        }
        Mapping::join(inner.stretches().flat_map(|run| self.image(run)))
    }

    /// The paper's θ*, which does under a lambda what this does above it:
    /// `1 ↦ 1`, and `n + 1 ↦ self(n) + 1`.
    #[must_use]
    pub fn lifted(&self) -> Mapping {
        if *self == Mapping::shift(0) {
            return self.clone();
        }
        let moved = self.stretches().map(|run| Run { first: run.first.saturating_add(1), ..run });
        Mapping::join([Run { first: 1, length: 1 }].into_iter().chain(moved))
    }

    /// Whether no two numbers have the same value.
    pub fn is_injective(&self) -> bool {
        let mut runs: Vec<Run> = self.stretches().collect();
        runs.sort_unstable_by_key(|run| run.first);
        runs.windows(2).all(|pair| pair[0].end() <= pair[1].first)
    }
}

impl fmt::Display for Mapping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("⟨")?;
        self.stretches().try_for_each(|run| match run.length {
            ENDLESS => write!(f, "{}…⟩", run.first),
            ..=3 => (run.first..run.end()).try_for_each(|value| write!(f, "{value},")),
            _ => write!(f, "{}..{},", run.first, run.end() - 1),
        })
    }
}

impl fmt::Debug for Mapping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
