//! Writes `terms.in`: static terms must be Rust source, so the samples are generated text.

use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;

/// Terms grown at random, after those that are listed in full.
pub const GROWN: usize = 25;

#[derive(Clone)]
enum Tree {
    Var(usize),
    Lam(Box<Tree>),
    App(Box<Tree>, Box<Tree>),
}

use Tree::{App, Lam, Var};

/// One term a line: the closed typable terms of size 1 to 5, then larger ones.
pub fn text() -> String {
    let small = (1..=5).flat_map(|size| trees(size, 0));
    let grown = (0..GROWN).map(|seed| grow(seed as u64, 6 + seed));
    let lines: String = small.chain(grown).filter_map(|tree| render(&tree)).collect();
    format!("// Written by source.rs.\nrows! {{\n{lines}}}\n")
}

/// Every term with `size` abstractions and applications, under `depth` binders.
fn trees(size: usize, depth: usize) -> Vec<Tree> {
    let Some(below) = size.checked_sub(1) else { return (0..depth).map(Var).collect() };
    let mut all: Vec<Tree> = trees(below, depth + 1).into_iter().map(|m| Lam(m.into())).collect();
    for left in 0..=below {
        let args = trees(below - left, depth);
        for fun in trees(left, depth) {
            all.extend(args.iter().map(|arg| App(fun.clone().into(), arg.clone().into())));
        }
    }
    all
}

/// A typable term of this size, grown leaf by leaf.
fn grow(seed: u64, size: usize) -> Tree {
    let mut random = Pcg32::seed_from_u64(seed);
    let mut pick = |choices: usize| random.next_u32() as usize % choices;
    let mut tree = Lam(Lam(Var(0).into()).into());
    for _ in 2..size {
        let tries = std::iter::repeat_with(|| sprout(&tree, 0, &mut pick));
        // Short types keep the file readable.
        let fits = |grown: &Tree| render(grown).is_some_and(|line| line.len() < 40 + 14 * size);
        tree = tries.take(10_000).find(fits).expect("some leaf can grow");
    }
    tree
}

fn sprout(tree: &Tree, depth: usize, pick: &mut impl FnMut(usize) -> usize) -> Tree {
    match tree {
        Var(_) if depth < 6 && pick(5) == 0 => Lam(Var(pick(depth + 1)).into()),
        Var(_) => App(Var(pick(depth)).into(), Var(pick(depth)).into()),
        Lam(body) => Lam(sprout(body, depth + 1, pick).into()),
        App(fun, arg) if pick(2) == 0 => App(sprout(fun, depth, pick).into(), arg.clone()),
        App(fun, arg) => App(fun.clone(), sprout(arg, depth, pick).into()),
    }
}

/// The term as `term!` reads it, with `N` for every type variable; `None` if it has no type.
fn render(tree: &Tree) -> Option<String> {
    let mut types = Types::default();
    types.infer(tree, &mut Vec::new())?;
    let mut binders = types.binders.iter().map(|&ty| types.show(ty));
    Some(format!("{}\n", write(tree, 0, &mut binders)))
}

fn write(tree: &Tree, depth: usize, binders: &mut impl Iterator<Item = String>) -> String {
    let name = |level: usize| char::from(b'a' + level as u8);
    match tree {
        Var(index) => name(depth - 1 - index).to_string(),
        Lam(body) => {
            let ty = binders.next().unwrap();
            format!("(|{}: {ty}| {})", name(depth), write(body, depth + 1, binders))
        }
        App(fun, arg) => format!("({} {})", write(fun, depth, binders), write(arg, depth, binders)),
    }
}

#[derive(Clone, Copy)]
enum Slot {
    Unknown,
    Same(usize),
    Arrow(usize, usize),
}

/// Textbook inference, which unlike the library's tells the type of every binder.
#[derive(Default)]
struct Types {
    slots: Vec<Slot>,
    binders: Vec<usize>,
}

impl Types {
    fn add(&mut self, slot: Slot) -> usize {
        self.slots.push(slot);
        self.slots.len() - 1
    }

    fn find(&self, ty: usize) -> usize {
        if let Slot::Same(other) = self.slots[ty] { self.find(other) } else { ty }
    }

    fn occurs(&self, unknown: usize, ty: usize) -> bool {
        match self.slots[self.find(ty)] {
            Slot::Arrow(from, to) => self.occurs(unknown, from) || self.occurs(unknown, to),
            _ => self.find(ty) == unknown,
        }
    }

    fn unify(&mut self, this: usize, that: usize) -> Option<()> {
        let (this, that) = (self.find(this), self.find(that));
        match (self.slots[this], self.slots[that]) {
            _ if this == that => Some(()),
            (Slot::Arrow(a, b), Slot::Arrow(c, d)) => {
                self.unify(a, c).and_then(|()| self.unify(b, d))
            }
            (Slot::Arrow(..), _) => self.unify(that, this),
            _ => (!self.occurs(this, that)).then(|| self.slots[this] = Slot::Same(that)),
        }
    }

    fn infer(&mut self, tree: &Tree, scope: &mut Vec<usize>) -> Option<usize> {
        match tree {
            Var(index) => Some(scope[scope.len() - 1 - index]),
            Lam(body) => {
                let from = self.add(Slot::Unknown);
                self.binders.push(from);
                scope.push(from);
                let to = self.infer(body, scope)?;
                scope.pop();
                Some(self.add(Slot::Arrow(from, to)))
            }
            App(fun, arg) => {
                let (fun, arg) = (self.infer(fun, scope)?, self.infer(arg, scope)?);
                let result = self.add(Slot::Unknown);
                let wanted = self.add(Slot::Arrow(arg, result));
                self.unify(fun, wanted).map(|()| result)
            }
        }
    }

    fn show(&self, ty: usize) -> String {
        match self.slots[self.find(ty)] {
            Slot::Arrow(from, to) => format!("F<{}, {}>", self.show(from), self.show(to)),
            _ => "N".to_owned(),
        }
    }
}
