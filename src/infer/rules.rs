//! The typing rules.

use rustc_hash::FxHashMap;

use super::export::Exporter;
use super::unify::{Cell, Content, Unifier};
use super::{Clash, InferError};
use crate::term::{Apply, Atom, Budget, Combinator, Exhausted, Folded, Node, NodeId, Term};

/// A cell, and what exporting it takes.
const BYTES_PER_CELL: u64 = size_of::<Content>() as u64 + 8;

#[derive(Debug, Default)]
pub(super) struct Inference {
    pub(super) unifier: Unifier,
    pub(super) free: FxHashMap<Atom, Cell>,
    /// How many applications have been typed.
    applications: u32,
}

/// Why a run ended before the root.
enum Stop {
    /// At the application that it was not to type, or could not.
    At {
        application: NodeId,
        function: Cell,
        argument: Cell,
    },
    Exhausted(Exhausted),
}

impl Inference {
    /// The solved constraints of a term, and its type.
    pub(super) fn solve(term: &Term, budget: &Budget) -> Result<(Inference, Cell), InferError> {
        match Inference::attempt(term, budget)? {
            Some(solution) => Ok(solution),
            None => Err(InferError::Clash(first_clash(term, budget)?)),
        }
    }

    /// Like [`Inference::solve`], without the cost of saying what is wrong.
    pub(super) fn attempt(
        term: &Term,
        budget: &Budget,
    ) -> Result<Option<(Inference, Cell)>, Exhausted> {
        let mut inference = Inference::default();
        match inference.run(term, u32::MAX, budget) {
            Ok(root) => Ok(inference.unifier.is_acyclic().then_some((inference, root))),
            Err(Stop::At { .. }) => Ok(None),
            Err(Stop::Exhausted(exhausted)) => Err(exhausted),
        }
    }

    /// Types at most `limit` applications, with no occurs check.
    fn run(&mut self, term: &Term, limit: u32, budget: &Budget) -> Result<Cell, Stop> {
        budget.poll().map_err(Stop::Exhausted)?;
        // The type of each binder, by level. It is made when its lambda or variable is first met.
        let mut binders: Vec<Cell> = Vec::new();
        let mut lambdas = (0..).zip(term.nodes()).filter(|(_, node)| matches!(node, Node::Lam(..)));
        term.graph().try_fold(|place, folded| {
            while binders.len() < place.depth as usize {
                let annotation = lambdas.next().and_then(|(id, _)| term.annotation(NodeId(id)));
                binders.push(match annotation {
                    Some(ty) => self.unifier.import(ty),
                    None => self.unifier.fresh(),
                });
            }
            Ok(match folded {
                Folded::Var(index) => binders[index.level(place.depth).position()],
                Folded::Atom(Atom::Combinator(combinator)) => {
                    let cells = self.unifier.len() as u64 + 4 * combinator.arity();
                    budget.check_memory(cells * BYTES_PER_CELL).map_err(Stop::Exhausted)?;
                    self.unifier.combinator(combinator)
                }
                Folded::Atom(atom) => {
                    *self.free.entry(atom).or_insert_with(|| self.unifier.fresh())
                }
                Folded::Lam(body) => {
                    let binder = binders.swap_remove(place.depth as usize);
                    self.unifier.arrow(binder, body)
                }
                Folded::App(function, argument) => {
                    let stop = Stop::At { application: place.id, function, argument };
                    if self.applications == limit {
                        return Err(stop);
                    }
                    let result = self.unifier.apply(function, argument).ok_or(stop)?;
                    self.applications += 1;
                    result
                }
            })
        })
    }

    /// `x1 -> … -> xn -> root` for these free variables. One that does not occur may have any type.
    pub(super) fn close(
        &mut self,
        free: impl DoubleEndedIterator<Item = Option<Atom>>,
        root: Cell,
    ) -> Cell {
        free.rfold(root, |to, atom| {
            let known = atom.and_then(|atom| self.free.get(&atom).copied());
            let from = known.unwrap_or_else(|| self.unifier.fresh());
            self.unifier.arrow(from, to)
        })
    }
}

/// A combinator's type is that of its defining equation, which always has one.
impl Apply for Unifier {
    type Value = Cell;

    fn combinator(&mut self, combinator: Combinator) -> Cell {
        let args: Vec<Cell> = (0..combinator.arity()).map(|_| self.fresh()).collect();
        let result = combinator.contract(&args, self);
        self.arrows(&args, result)
    }

    fn app(&mut self, function: Cell, argument: Cell) -> Cell {
        self.apply(function, argument).expect("a defining equation mentions no base type")
    }
}

/// Finds by bisection how many applications can be typed, since cycles show only afterwards.
fn first_clash(term: &Term, budget: &Budget) -> Result<Clash, Exhausted> {
    let run = |limit: u32| {
        let mut inference = Inference::default();
        match inference.run(term, limit, budget) {
            Err(Stop::Exhausted(exhausted)) => Err(exhausted),
            Err(Stop::At { application, function, argument })
                if inference.applications == limit =>
            {
                let is_sound = inference.unifier.is_acyclic();
                Ok(is_sound.then_some((inference, application, function, argument)))
            }
            _ => Ok(None),
        }
    };
    let (mut good, mut bad) = (0, term.node_count() as u32 / 2 + 1);
    while bad - good > 1 {
        let middle = good + (bad - good) / 2;
        *(if run(middle)?.is_some() { &mut good } else { &mut bad }) = middle;
    }
    let (Inference { mut unifier, .. }, application, function, argument) =
        run(good)?.expect("nothing clashes before the first application");
    let (_, args) = term.graph().at(application).unwind();
    let mut exporter = Exporter::new(&mut unifier);
    Ok(Clash {
        function: (application.position() + 1, exporter.export(function)),
        argument: (args[args.len() - 1].position(), exporter.export(argument)),
        is_cyclic: unifier.apply(function, argument).is_some(),
    })
}
