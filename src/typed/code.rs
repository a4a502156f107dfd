//! What a typed term is at run time: its nodes in prefix order, without links.
//!
//! A term grows at either end, and of two that are joined the smaller moves. So a term that is
//! built in a loop costs linear time, and one of any shape at most n log n.

use std::collections::VecDeque;
use std::fmt;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::SimpleType;
use super::machine::Dynamic;
use crate::term::{Atom, CombTerm, Combinator, Graph, Index, Level, Node, Term, Word, Writer};

#[derive(Clone)]
pub(super) struct Code(VecDeque<Op>);

#[derive(Clone)]
pub(super) enum Op {
    /// A de Bruijn index, which may reach into the context.
    Var(u32),
    Combinator(Combinator),
    Constant(Rc<Constant>),
    /// The name is a hint for printing. A `String` keeps the pointer, and so every `Op`, narrow.
    Lam(Option<Rc<String>>),
    App,
    /// The subterm that follows does not see the innermost variable.
    Weaken,
}

impl Op {
    pub(super) fn lam(name: &str) -> Op {
        Op::Lam(is_name(name).then(|| Rc::new(name.to_owned())))
    }
}

pub(super) struct Constant {
    pub(super) label: Box<str>,
    pub(super) value: Dynamic,
}

impl Constant {
    pub(super) fn op(label: &str, value: impl SimpleType) -> Op {
        Op::Constant(Rc::new(Constant { label: label.into(), value: value.into_dynamic() }))
    }
}

/// What to do to the scope when a subterm ends.
enum Undo {
    /// Nothing more for now: an argument follows.
    Stop,
    Unbind,
    /// Shows a binder again, or with `None` a variable of the context.
    Show(Option<Level>),
}

impl Code {
    pub(super) fn leaf(op: Op) -> Code {
        Code(VecDeque::from([op]))
    }

    /// An untyped term as it is. `free` says what each free variable is, seen from the root.
    pub(super) fn copy(term: Graph<'_>, free: impl Fn(Atom) -> Op) -> Code {
        let ops = term.walk().map(|(place, node)| match node {
            Node::Var(index) => Op::Var(index.0),
            Node::Atom(Atom::Combinator(combinator)) => Op::Combinator(combinator),
            Node::Atom(atom) => match free(atom) {
                Op::Var(index) => Op::Var(index + place.depth),
                constant => constant,
            },
            Node::Lam(name, _) => Op::lam(name.map_or("", |name| term.names.get(name))),
            Node::App(..) => Op::App,
        });
        Code(ops.collect())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn app(mut self, mut arg: Code) -> Code {
        if self.len() < arg.len() {
            self.0.into_iter().rev().for_each(|op| arg.0.push_front(op));
            return arg.under(Op::App);
        }
        self.0.append(&mut arg.0);
        self.under(Op::App)
    }

    pub(super) fn weaken(mut self) -> Code {
        match self.0.front_mut() {
            Some(Op::Var(index)) => *index += 1,
            _ => self.0.push_front(Op::Weaken),
        }
        self
    }

    pub(super) fn under(mut self, parent: Op) -> Code {
        self.0.push_front(parent);
        self
    }

    /// Changes every variable of a combinator term.
    pub(super) fn renumber(mut self, change: fn(u32) -> u32) -> Code {
        for op in &mut self.0 {
            if let Op::Var(index) = op {
                *index = change(*index);
            }
        }
        self
    }

    /// Combines the nodes of a combinator term bottom-up.
    pub(super) fn fold_applications<T>(self, leaf: impl Fn(Op) -> T, app: impl Fn(T, T) -> T) -> T {
        let mut done: Vec<T> = Vec::new();
        let pop = |done: &mut Vec<T>| done.pop().expect("children follow their parent");
        for op in self.0.into_iter().rev() {
            let result = match op {
                Op::App => app(pop(&mut done), pop(&mut done)),
                other => leaf(other),
            };
            done.push(result);
        }
        pop(&mut done)
    }

    /// The untyped term. Variable i of the context is `Atom::Outer(i)`.
    fn to_term(&self, mut constant: impl FnMut(&Rc<Constant>, &mut Writer) -> Atom) -> Term {
        let mut writer = Writer::default();
        let mut visible: Vec<Level> = Vec::new();
        let mut hidden_outer: u32 = 0;
        let mut pending: Vec<Undo> = Vec::new();
        for op in &self.0 {
            match op {
                Op::App => {
                    writer.app();
                    pending.push(Undo::Stop);
                    continue;
                }
                Op::Lam(name) => {
                    visible.push(Level(writer.depth()));
                    let name = name.as_ref().map(|name| writer.intern(name));
                    writer.lam(name);
                    pending.push(Undo::Unbind);
                    continue;
                }
                Op::Weaken => {
                    hidden_outer += u32::from(visible.is_empty());
                    pending.push(Undo::Show(visible.pop()));
                    continue;
                }
                Op::Var(index) => match visible.iter().nth_back(*index as usize) {
                    Some(level) => writer.var(level.index(writer.depth())),
                    None => {
                        let outer = index - visible.len() as u32 + hidden_outer;
                        writer.var(Index(writer.depth() + outer));
                    }
                },
                Op::Combinator(combinator) => writer.atom(Atom::Combinator(*combinator)),
                Op::Constant(value) => {
                    let atom = constant(value, &mut writer);
                    writer.atom(atom);
                }
            }
            while let Some(undo) = pending.pop() {
                match undo {
                    Undo::Stop => break,
                    Undo::Unbind => drop(visible.pop()),
                    Undo::Show(Some(level)) => visible.push(level),
                    Undo::Show(None) => hidden_outer -= 1,
                }
            }
        }
        writer.finish()
    }

    /// The untyped term, with the constants as further variables after those of the context.
    pub(super) fn open(&self, context_len: usize) -> (Term, Vec<Rc<Constant>>) {
        let mut constants: Vec<Rc<Constant>> = Vec::new();
        let mut numbers: FxHashMap<*const Constant, usize> = FxHashMap::default();
        let term = self.to_term(|constant, _| {
            let number = *numbers.entry(Rc::as_ptr(constant)).or_insert_with(|| {
                constants.push(Rc::clone(constant));
                constants.len() - 1
            });
            Atom::Outer((context_len + number) as u32)
        });
        (term, constants)
    }

    /// The untyped term, with a free variable for each label of a constant.
    pub(super) fn erase(&self) -> Term {
        let labels = self.0.iter().filter_map(|op| match op {
            Op::Constant(constant) => Some(&*constant.label),
            _ => None,
        });
        let mut taken: FxHashSet<String> =
            labels.filter(|label| is_name(label)).map(String::from).collect();
        let mut invented: FxHashMap<Box<str>, String> = FxHashMap::default();
        let mut fresh = (1_u64..).map(|number| format!("c{number}"));
        self.to_term(|constant, writer| {
            let label = &constant.label;
            if is_name(label) {
                return Atom::Free(writer.intern(label));
            }
            let name = invented.entry(label.clone()).or_insert_with(|| {
                let similar = format!("_{}", label.trim_matches('"'));
                let mut names = Some(similar).into_iter().chain(&mut fresh);
                let found = names.find(|name| is_name(name) && taken.insert(name.clone()));
                found.expect("fresh names do not run out")
            });
            Atom::Free(writer.intern(name))
        })
    }

    pub(super) fn erase_comb(&self) -> CombTerm {
        self.erase().to_comb().expect("a combinator term holds no abstraction")
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.erase().fmt(f)
    }
}

/// Whether `word`, printed, reads back as a variable.
pub(super) fn is_name(word: &str) -> bool {
    !word.is_empty() && Word::is_variable(word)
}
