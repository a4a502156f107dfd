//! The rules that lead to at least one term, found as they are needed. With them, a search for
//! untyped terms never meets a dead end.

use rustc_hash::FxHashMap;

use crate::generate::grammar::{Class, Cursor, Grammar, Rule};
use crate::term::{Exhausted, Meter};

/// Bytes for a class, with its first rules and the slack of the hash table.
const CLASS_BYTES: u64 = 200;
const RULE_BYTES: u64 = 2 * size_of::<Rule<ClassId>>() as u64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::generate) struct ClassId(u32);

impl ClassId {
    pub(in crate::generate) fn position(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub(super) struct LiveRules {
    pub(super) grammar: Grammar,
    ids: FxHashMap<Class, ClassId>,
    entries: Vec<Entry>,
    bytes: u64,
}

#[derive(Clone, Debug)]
struct Entry {
    class: Class,
    /// The live rules before `cursor`.
    rules: Vec<Rule<ClassId>>,
    cursor: Cursor,
}

impl Entry {
    /// Whether the class has a term, if that is known yet.
    fn is_inhabited(&self) -> Option<bool> {
        let found = !self.rules.is_empty();
        (found || matches!(self.cursor, Cursor::End)).then_some(found)
    }
}

impl LiveRules {
    pub(super) fn new(grammar: Grammar) -> LiveRules {
        LiveRules { grammar, ids: FxHashMap::default(), entries: Vec::new(), bytes: 0 }
    }

    pub(super) fn id(&mut self, class: Class) -> ClassId {
        *self.ids.entry(class).or_insert_with(|| {
            self.bytes += CLASS_BYTES;
            self.entries.push(Entry { class, rules: Vec::new(), cursor: Cursor::default() });
            ClassId(self.entries.len() as u32 - 1)
        })
    }

    pub(super) fn class(&self, id: ClassId) -> Class {
        self.entries[id.position()].class
    }

    /// The live rule at a position, unless the class has fewer.
    #[inline]
    pub(super) fn rule(
        &mut self,
        id: ClassId,
        position: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Rule<ClassId>>, Exhausted> {
        loop {
            let entry = &self.entries[id.position()];
            match entry.rules.get(position as usize) {
                None if !matches!(entry.cursor, Cursor::End) => self.find_another(id, meter)?,
                rule => return Ok(rule.copied()),
            }
        }
    }

    #[cold]
    fn find_another(&mut self, id: ClassId, meter: &mut Meter<'_>) -> Result<(), Exhausted> {
        let mut searching = vec![id];
        while let Some(&id) = searching.last() {
            meter.spend(1)?;
            meter.budget().check_memory(self.bytes)?;
            let Entry { class, mut cursor, .. } = self.entries[id.position()];
            let Some(rule) = self.grammar.next_rule(class, &mut cursor) else {
                self.entries[id.position()].cursor = Cursor::End;
                searching.pop();
                continue;
            };
            let rule = rule.map(|child| self.id(child));
            let known = |child: ClassId| self.entries[child.position()].is_inhabited();
            if rule.children().any(|child| known(child) == Some(false)) {
                self.entries[id.position()].cursor = cursor;
            } else if let Some(unknown) = rule.children().find(|&child| known(child).is_none()) {
                searching.push(unknown);
            } else {
                let entry = &mut self.entries[id.position()];
                entry.rules.push(rule);
                entry.cursor = cursor;
                self.bytes += RULE_BYTES;
                searching.pop();
            }
        }
        Ok(())
    }
}
