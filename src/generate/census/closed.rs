//! The typings of closed terms, for putting such terms together one application at a time.

use super::types::Types;
use super::typing::{KeyWriter, Typing};
use crate::generate::grammar::Leaves;

/// Enough of a closed term's principal type to tell what it can be applied to, and what to it.
#[derive(Clone, Debug)]
pub(in crate::generate) struct ClosedType(Box<[u8]>);

pub(in crate::generate) struct ClosedTypes {
    types: Types,
    writer: KeyWriter,
}

impl ClosedTypes {
    pub(in crate::generate) fn new() -> ClosedTypes {
        ClosedTypes { types: Types::new(), writer: KeyWriter::new() }
    }

    /// The type of each combinator.
    pub(in crate::generate) fn of_leaves(&mut self, leaves: Leaves) -> Vec<ClosedType> {
        let write = |scheme| {
            let ty = self.types.import(&scheme);
            Some(ClosedType(self.writer.write(&self.types, ty, &[]).ok()?.into()))
        };
        leaves.types().into_iter().filter_map(write).collect()
    }

    /// The type of an application, unless it has none or one too large for a key.
    pub(in crate::generate) fn apply(
        &mut self,
        fun: &ClosedType,
        arg: &ClosedType,
    ) -> Option<ClosedType> {
        self.types.clear();
        let [fun, arg] = [fun, arg].map(|side| Typing::load(&side.0, &mut self.types).ty);
        let (parameter, result) = self.types.split(fun);
        let fits = self.types.unify(parameter, arg);
        Some(ClosedType(fits.then(|| self.writer.write(&self.types, result, &[]))?.ok()?.into()))
    }
}
