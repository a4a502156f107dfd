//! Equality of terms that are not shared.

use rustc_hash::FxHashMap;

use super::cells::Cells;
use super::code::Id;

/// Hash-consing on demand: only a term that is compared is given a representative, and only once.
#[derive(Default)]
pub(super) struct Classes {
    /// By age.
    representatives: Vec<Option<Id>>,
    by_sides: FxHashMap<(Id, Id), Id>,
    pending: Vec<Id>,
}

impl Classes {
    pub(super) fn are_equal(&mut self, code: &Cells<'_>, this: Id, that: Id) -> bool {
        this == that
            || [this, that].iter().all(|&id| code.as_app(id).is_some())
                && self.representative(code, this) == self.representative(code, that)
    }

    fn known(&self, code: &Cells<'_>, id: Id) -> Option<Id> {
        match code.as_app(id) {
            Some(_) => *self.representatives.get(id.age()?)?,
            None => Some(id),
        }
    }

    fn representative(&mut self, code: &Cells<'_>, root: Id) -> Option<Id> {
        self.pending.push(root);
        while let Some(id) = self.pending.pop() {
            let (None, Some((fun, arg)), Some(age)) =
                (self.known(code, id), code.as_app(id), id.age())
            else {
                continue;
            };
            match self.known(code, fun).zip(self.known(code, arg)) {
                Some(sides) => {
                    self.representatives.resize(self.representatives.len().max(age + 1), None);
                    self.representatives[age] = Some(*self.by_sides.entry(sides).or_insert(id));
                }
                None => self.pending.extend([id, fun, arg]),
            }
        }
        self.known(code, root)
    }
}
