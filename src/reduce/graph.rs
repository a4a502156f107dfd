//! Loads a combinator term into the machine, as a graph that keeps the term's sharing.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::machine::object::{Header, Kind, Ref};
use super::machine::program::Program;
use crate::term::{Budget, CombTerm, Exhausted, Node, footprint};

/// The graph as it is written, so that its normal form can be read back as combinators.
pub(super) fn load(term: &CombTerm, budget: &Budget) -> Result<Program, Exhausted> {
    Loader::new().load(term, budget, |loader, fun, arg| loader.object(Kind::App1, &[fun, arg]))
}

/// A graph that is beta-eta-equal to the term, and takes fewer steps.
pub(super) fn load_fused(term: &CombTerm, budget: &Budget) -> Result<Program, Exhausted> {
    Loader::new().load(term, budget, Loader::fuse)
}

/// An object that has no address yet, unless it is a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Item {
    Constant(Ref),
    Pending(u32),
}

#[derive(Clone, Copy, Debug)]
struct Object {
    kind: Kind,
    fields: [Item; 3],
}

const I: Item = Item::Constant(Ref::I);

struct Loader {
    program: Program,
    /// The constants, each stored once: compiled programs repeat themselves a great deal.
    constants: HashTable<Ref>,
    /// Thunks, and the values that reach one. Fields precede their objects.
    pending: Vec<Object>,
}

impl Loader {
    fn new() -> Loader {
        Loader { program: Program::new(), constants: HashTable::new(), pending: Vec::new() }
    }

    fn load(
        mut self,
        term: &CombTerm,
        budget: &Budget,
        apply: fn(&mut Loader, Item, Item) -> Item,
    ) -> Result<Program, Exhausted> {
        let mut items: Vec<Item> = Vec::with_capacity(term.nodes().len());
        for &node in term.nodes() {
            items.push(match node {
                Node::App(fun, arg) => {
                    apply(&mut self, items[fun.position()], items[arg.position()])
                }
                Node::Atom(atom) => Item::Constant(self.program.atom(atom)),
                Node::Var(_) | Node::Lam(..) => unreachable!("a combinator term has no binders"),
            });
            budget.check_memory(size_of_val(&items[..]) as u64 + footprint(&self.pending))?;
        }
        Ok(self.lay_out(items[items.len() - 1]))
    }

    /// Gives an address to each pending object that `root` reaches.
    fn lay_out(mut self, root: Item) -> Program {
        let mut parents: Vec<u8> = vec![0; self.pending.len()];
        let reach = |parents: &mut [u8], item: Item| {
            if let Item::Pending(at) = item {
                parents[at as usize] = parents[at as usize].saturating_add(1);
            }
        };
        reach(&mut parents, root);
        for (at, object) in self.pending.iter().enumerate().rev() {
            if parents[at] > 0 {
                object.fields.iter().for_each(|&field| reach(&mut parents, field));
            }
        }
        let mut places: Vec<Ref> = Vec::with_capacity(self.pending.len());
        let place = |places: &[Ref], item: Item| match item {
            Item::Constant(it) => it,
            Item::Pending(at) => places[at as usize],
        };
        for (object, parents) in self.pending.iter().zip(parents) {
            let fields = object.fields.map(|field| place(&places, field));
            let fields = &fields[..object.kind.fields()];
            places.push(match parents {
                0 => Ref::I,
                1 => self.program.object(object.kind.into(), fields),
                _ => self.program.object(object.kind.into(), fields).shared(),
            });
        }
        self.program.root = place(&places, root);
        self.program
    }

    fn object(&mut self, kind: Kind, fields: &[Item]) -> Item {
        let fields: [Item; 3] = std::array::from_fn(|at| fields.get(at).copied().unwrap_or(I));
        match fields {
            [Item::Constant(a), Item::Constant(b), Item::Constant(c)] if kind != Kind::App1 => {
                Item::Constant(self.constant(kind, &[a, b, c][..kind.fields()]))
            }
            _ => {
                self.pending.push(Object { kind, fields });
                Item::Pending(self.pending.len() as u32 - 1)
            }
        }
    }

    /// Adds the constant, and takes it back if an equal one is there.
    fn constant(&mut self, kind: Kind, fields: &[Ref]) -> Ref {
        let new = self.program.constant(kind.into(), fields);
        let image = &self.program.image;
        let words = |it: Ref| {
            &image[it.address()..=it.address() + Header(image[it.address()]).kind().fields()]
        };
        let hash = |it: &Ref| FxBuildHasher.hash_one(words(*it));
        let entry = self.constants.entry(hash(&new), |old| words(*old) == words(new), hash);
        let found = *entry.or_insert(new).get();
        if found != new {
            self.program.image.truncate(new.address());
            self.program.constants = new.address();
        }
        found
    }

    fn view(&self, item: Item) -> (Kind, [Item; 3]) {
        match item {
            Item::Pending(at) => (self.pending[at as usize].kind, self.pending[at as usize].fields),
            Item::Constant(it) => {
                let words = &self.program.image[it.address()..];
                let kind = Header(words[0]).kind();
                let field = |at: usize| Item::Constant(Ref::from_word(words[1 + at]));
                (kind, std::array::from_fn(|at| if at < kind.fields() { field(at) } else { I }))
            }
        }
    }

    /// `fun arg`, as a single object where there is a kind for it.
    fn fuse(&mut self, fun: Item, arg: Item) -> Item {
        match self.view(fun) {
            (Kind::I, _) => arg,
            (Kind::False, _) => I,
            (Kind::K1, [a, ..]) => a,
            (Kind::K, _) if arg == I => Item::Constant(Ref::FALSE),
            (Kind::K, _) => self.object(Kind::K1, &[arg]),
            (Kind::S, _) if arg == Item::Constant(Ref::K) => Item::Constant(Ref::FALSE),
            (Kind::S, _) => match self.constant_result(arg) {
                Some(a) => self.fuse(Item::Constant(Ref::B), a),
                None => self.object(Kind::S1, &[arg]),
            },
            (Kind::B, _) => self.object(Kind::B1, &[arg]),
            (Kind::C, _) if arg == I => Item::Constant(Ref::WRAP),
            (Kind::C, _) => self.object(Kind::C1, &[arg]),
            (Kind::Wrap, _) => self.object(Kind::Single, &[arg]),
            (Kind::Cons, _) => self.object(Kind::Cons1, &[arg]),
            (Kind::Cons1, [a, ..]) => self.object(Kind::Pair, &[a, arg]),
            (Kind::S1, [f, ..]) => self.s(f, arg),
            (Kind::B1, [f, ..]) => self.b(f, arg),
            (Kind::C1, [f, ..]) => self.c(f, arg),
            _ => self.object(Kind::App1, &[fun, arg]),
        }
    }

    /// The `a` of `K a`.
    fn constant_result(&self, item: Item) -> Option<Item> {
        match self.view(item) {
            (Kind::K1, [a, ..]) => Some(a),
            (Kind::False, _) => Some(I),
            _ => None,
        }
    }

    fn s(&mut self, f: Item, g: Item) -> Item {
        match (self.constant_result(g), self.view(f)) {
            (Some(b), _) => self.c(f, b),
            (_, (Kind::B2, [a, b, _])) => self.object(Kind::SPrime3, &[a, b, g]),
            _ => self.object(Kind::S2, &[f, g]),
        }
    }

    fn b(&mut self, f: Item, g: Item) -> Item {
        match self.view(g) {
            _ if f == I => g,
            (Kind::I, _) => f,
            (Kind::Wrap, _) if f == Item::Constant(Ref::C) => Item::Constant(Ref::CONS),
            (Kind::B2, [a, b, _]) => self.object(Kind::BStar3, &[f, a, b]),
            _ => self.object(Kind::B2, &[f, g]),
        }
    }

    fn c(&mut self, f: Item, g: Item) -> Item {
        match self.view(f) {
            (Kind::I, _) => self.object(Kind::Single, &[g]),
            (Kind::Single, [a, ..]) => self.object(Kind::Pair, &[a, g]),
            (Kind::B2, [a, b, _]) => self.object(Kind::CPrime3, &[a, b, g]),
            _ => self.object(Kind::C2, &[f, g]),
        }
    }
}
