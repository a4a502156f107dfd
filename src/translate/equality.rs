//! Equality of terms that are not shared.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::cells::Cells;
use super::code::Id;
use crate::term::footprint;

const UNKNOWN: Id = Id(u32::MAX);

/// Hash-consing on demand: only a term that is compared is given a representative, and only once.
#[derive(Default)]
pub(super) struct Classes {
    /// By age.
    representatives: Vec<Id>,
    /// The representatives, each after the hash of its sides' representatives.
    by_sides: HashTable<(u32, Id)>,
    pending: Vec<Id>,
}

impl Classes {
    pub(super) fn are_equal(&mut self, code: &mut Cells<'_>, this: Id, that: Id) -> bool {
        this == that
            || [this, that].iter().all(|&id| code.as_app(id).is_some())
                && self.representative(code, this) == self.representative(code, that)
    }

    fn representative(&mut self, code: &mut Cells<'_>, root: Id) -> Option<Id> {
        let Classes { representatives, by_sides, pending } = self;
        pending.push(root);
        while let Some(id) = pending.pop() {
            let known = |id: Id| known(representatives, code, id);
            let (None, Some((fun, arg)), Some(age)) = (known(id), code.as_app(id), id.age()) else {
                continue;
            };
            let sides = |id: Id| code.as_app(id).and_then(|(fun, arg)| known(fun).zip(known(arg)));
            let wanted = sides(id);
            if wanted.is_none() {
                pending.extend([id, fun, arg]);
                continue;
            }
            let hash = FxBuildHasher.hash_one(wanted) as u32;
            let spread = |&(hash, _): &(u32, Id)| u64::from(hash) << 32 | u64::from(hash);
            let is_equal = |old: &(u32, Id)| old.0 == hash && sides(old.1) == wanted;
            let new = (hash, id);
            let (_, found) = *by_sides.entry(spread(&new), is_equal, spread).or_insert(new).get();
            representatives.resize(representatives.len().max(age + 1), UNKNOWN);
            representatives[age] = found;
        }
        code.set_rule_bytes(by_sides.allocation_size() as u64 + footprint(representatives));
        known(representatives, code, root)
    }
}

fn known(representatives: &[Id], code: &Cells<'_>, id: Id) -> Option<Id> {
    match code.as_app(id) {
        Some(_) => representatives.get(id.age()?).copied().filter(|&found| found != UNKNOWN),
        None => Some(id),
    }
}
