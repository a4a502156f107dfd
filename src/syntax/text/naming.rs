//! Chooses the printed name of each variable, in linear time, so that none is captured.

use rustc_hash::FxHashMap;

use crate::term::{Atom, Index, Name, Names, Node, NodeId, Term, free_name, standard_name};

const NEVER: u32 = u32::MAX;

/// Something that a name can stand for: a binder in scope, or an atom.
#[derive(Clone, Copy, Debug)]
struct Owner {
    name: Name,
    /// The position of its next occurrence that is still to be printed.
    next: u32,
    /// The owner that had the name before.
    hidden: Option<u32>,
    /// How many binders down to this one have been renamed.
    renamed: u32,
}

/// Follows a term in prefix order. A binder may take a name unless the name's present owner
/// occurs in the binder's body.
pub(super) struct Naming<'a> {
    term: &'a Term,
    printed: Names,
    /// The atoms, then the binders in scope.
    owners: Vec<Owner>,
    atoms: FxHashMap<Atom, u32>,
    /// For each printed name, its present owner.
    owner_of: Vec<Option<u32>>,
    /// For a leaf, its next occurrence; for a binder, the first occurrence of its variable.
    next: Vec<u32>,
    /// Where each subterm ends.
    ends: Vec<u32>,
    reserve_x: bool,
    last_resort: u32,
}

impl<'a> Naming<'a> {
    /// Without binders to name, occurrences need no tracking, and only `atom` may be called.
    /// `reserve_x` is for the dialect in which a variable cannot be called `X`.
    pub(super) fn new(term: &'a Term, has_binders: bool, reserve_x: bool) -> Naming<'a> {
        let mut naming = Naming {
            term,
            printed: Names::default(),
            owners: Vec::new(),
            atoms: FxHashMap::default(),
            owner_of: Vec::new(),
            next: Vec::new(),
            ends: Vec::new(),
            reserve_x,
            last_resort: 0,
        };
        if has_binders {
            naming.link_occurrences();
        }
        naming
    }

    fn link_occurrences(&mut self) {
        (self.next, self.ends) = (vec![NEVER; self.term.node_count()], self.term.subterm_ends());
        // The latest occurrence of each binder in scope, and of each atom.
        let mut binders: Vec<NodeId> = Vec::new();
        let mut atoms: Vec<NodeId> = Vec::new();
        for (place, node) in self.term.graph().walk() {
            let latest = match node {
                Node::App(..) => continue,
                Node::Lam(..) => {
                    binders.truncate(place.depth as usize);
                    binders.push(place.id);
                    continue;
                }
                Node::Var(index) => &mut binders[index.level(place.depth).position()],
                Node::Atom(atom) => match atoms.get_mut(self.owner_of_atom(place.id, atom)) {
                    Some(latest) => latest,
                    None => {
                        atoms.push(place.id);
                        continue;
                    }
                },
            };
            self.next[std::mem::replace(latest, place.id).position()] = place.id.0;
        }
    }

    /// An atom gets its name at its first occurrence.
    #[inline]
    fn owner_of_atom(&mut self, id: NodeId, atom: Atom) -> usize {
        self.atoms.get(&atom).map(|&owner| owner as usize).unwrap_or_else(|| {
            self.atoms.insert(atom, self.owners.len() as u32);
            self.own(&self.atom_name(atom), id.0, 0);
            self.owners.len() - 1
        })
    }

    fn atom_name(&self, atom: Atom) -> String {
        let source = self.term.names();
        let mut name = match atom {
            Atom::Combinator(combinator) => return combinator.to_string(),
            Atom::Free(name) => source.get(name).to_owned(),
            Atom::Outer(index) => free_name(index),
        };
        let is_reserved = self.reserve_x && name.bytes().all(|byte| byte == b'X');
        if is_reserved || matches!(atom, Atom::Outer(_)) {
            while source.find(&name).is_some() {
                name.push('\'');
            }
        }
        name
    }

    fn own(&mut self, word: &str, next: u32, renamed: u32) -> Name {
        let name = self.printed.intern(word);
        self.owner_of.resize(self.printed.len(), None);
        let hidden = self.owner_of[name.position()].replace(self.owners.len() as u32);
        self.owners.push(Owner { name, next, hidden, renamed });
        name
    }

    fn would_capture(&self, word: &str, binder: NodeId) -> bool {
        let owner = self.printed.find(word).and_then(|name| self.owner_of[name.position()]);
        owner.is_some_and(|owner| self.owners[owner as usize].next < self.ends[binder.position()])
    }

    pub(super) fn enter(&mut self, binder: NodeId, hint: Option<Name>) -> &str {
        let source = self.term.names();
        let hint = hint.map(|name| source.get(name)).filter(|word| !matches!(*word, "let" | "in"));
        let renamed = self.owners.last().map_or(0, |owner| owner.renamed);
        let first = self.next[binder.position()];
        let name = match hint {
            Some(word) if !self.would_capture(word, binder) => self.own(word, first, renamed),
            _ => {
                let (word, number) = self.fresh(hint, renamed, binder);
                self.own(&word, first, number + 1)
            }
        };
        self.printed.get(name)
    }

    /// A name that the source does not have, numbered from `number` on.
    fn fresh(&mut self, hint: Option<&str>, mut number: u32, binder: NodeId) -> (String, u32) {
        // Many siblings must not each search through the same taken names.
        const PATIENCE: u32 = 32;
        let give_up = number + PATIENCE;
        loop {
            let word = match hint {
                Some(hint) => format!("{hint}{}", number + 1),
                None => standard_name(number),
            };
            if self.term.names().find(&word).is_none() && !self.would_capture(&word, binder) {
                return (word, number);
            }
            number += 1;
            if number >= give_up {
                number = number.max(self.last_resort);
                self.last_resort = number;
            }
        }
    }

    pub(super) fn leave(&mut self) {
        if let Some(owner) = self.owners.pop() {
            self.owner_of[owner.name.position()] = owner.hidden;
        }
    }

    pub(super) fn variable(&mut self, id: NodeId, index: Index) -> &str {
        self.occur(self.owners.len() - 1 - index.0 as usize, id)
    }

    pub(super) fn atom(&mut self, id: NodeId, atom: Atom) -> &str {
        let owner = self.owner_of_atom(id, atom);
        self.occur(owner, id)
    }

    fn occur(&mut self, owner: usize, id: NodeId) -> &str {
        self.owners[owner].next = self.next.get(id.position()).copied().unwrap_or(NEVER);
        self.printed.get(self.owners[owner].name)
    }
}
