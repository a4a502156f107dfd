//! Keys, each with the number of terms that it stands for.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use hashbrown::HashTable;

/// Enough that threads seldom want the same one, and that each is quick to grow.
const BINS: usize = 64;
/// How many keys a thread holds for a bin before it takes the lock.
const BATCH: usize = 128;
/// Bytes for a key beside its own, in a tally and in its index, with their slack.
const ENTRY_BYTES: u64 = 40;

/// A list of keys with their weights.
#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    keys: Vec<u8>,
    /// Where each key ends, and its weight. No count that could finish overflows one.
    entries: Vec<(usize, u64)>,
}

impl Tally {
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn bytes(&self) -> u64 {
        (self.keys.len() + size_of_val(&self.entries[..])) as u64
    }

    #[inline]
    pub(super) fn get(&self, position: usize) -> (&[u8], u64) {
        let start = position.checked_sub(1).map_or(0, |before| self.entries[before].0);
        let (end, weight) = self.entries[position];
        (&self.keys[start..end], weight)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&[u8], u64)> {
        (0..self.len()).map(|position| self.get(position))
    }

    #[inline]
    pub(super) fn push(&mut self, key: &[u8], weight: u64) {
        self.keys.extend_from_slice(key);
        self.entries.push((self.keys.len(), weight));
    }
}

/// A tally in which equal keys are merged.
#[derive(Debug, Default)]
pub(super) struct Merged {
    pub(super) tally: Tally,
    index: HashTable<u32>,
}

impl Merged {
    /// Returns the bytes that this took.
    #[inline]
    pub(super) fn add(&mut self, key: &[u8], weight: u64) -> u64 {
        let (tally, hashed) = (&mut self.tally, hash(key));
        if let Some(&known) = self.index.find(hashed, |&at| tally.get(at as usize).0 == key) {
            tally.entries[known as usize].1 += weight;
            return 0;
        }
        self.index.insert_unique(hashed, tally.len() as u32, |&at| hash(tally.get(at as usize).0));
        tally.push(key, weight);
        ENTRY_BYTES + 3 * key.len() as u64 / 2
    }
}

/// Shards on different machines must agree on this, so it is not left to a crate.
#[inline]
pub(super) fn hash(key: &[u8]) -> u64 {
    let mix = |hash: u64, word: u64| {
        let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        (product >> 64) as u64 ^ product as u64
    };
    let (words, rest) = key.as_chunks::<8>();
    let rest = rest.iter().fold(1, |word: u64, &byte| word << 8 | u64::from(byte));
    mix(words.iter().map(|&word| u64::from_le_bytes(word)).fold(mix(0, rest), mix), 0)
}

/// A merged tally that several threads fill, each through its own [`Outbox`].
#[derive(Debug)]
pub(super) struct Collector {
    bins: Vec<Mutex<Merged>>,
    bytes: AtomicU64,
}

#[derive(Clone, Debug)]
pub(super) struct Outbox(Vec<Tally>);

impl Outbox {
    pub(super) fn new() -> Outbox {
        Outbox(vec![Tally::default(); BINS])
    }
}

impl Collector {
    pub(super) fn new() -> Collector {
        Collector { bins: (0..BINS).map(|_| Mutex::default()).collect(), bytes: AtomicU64::new(0) }
    }

    pub(super) fn bytes(&self) -> u64 {
        self.bytes.load(Ordering::Relaxed)
    }

    #[inline]
    pub(super) fn add(&self, outbox: &mut Outbox, key: &[u8], hashed: u64, weight: u64) {
        // The index of a bin uses the bits at both ends of the hash.
        let bin = (hashed >> 48) as usize % BINS;
        outbox.0[bin].push(key, weight);
        if outbox.0[bin].len() >= BATCH {
            self.deliver(bin, &mut outbox.0[bin]);
        }
    }

    fn deliver(&self, bin: usize, batch: &mut Tally) {
        let mut bin = self.bins[bin].lock().unwrap_or_else(PoisonError::into_inner);
        let bytes = batch.iter().map(|(key, weight)| bin.add(key, weight)).sum();
        self.bytes.fetch_add(bytes, Ordering::Relaxed);
        batch.keys.clear();
        batch.entries.clear();
    }

    /// The keys, in several tallies that have none in common.
    pub(super) fn finish<'a>(self, outboxes: impl Iterator<Item = &'a mut Outbox>) -> Vec<Tally> {
        for outbox in outboxes {
            outbox.0.iter_mut().enumerate().for_each(|(bin, batch)| self.deliver(bin, batch));
        }
        let tally =
            |bin: Mutex<Merged>| bin.into_inner().unwrap_or_else(PoisonError::into_inner).tally;
        self.bins.into_iter().map(tally).filter(|tally| tally.len() > 0).collect()
    }
}
