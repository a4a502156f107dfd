//! The largest typable parts of a combinator term, and what is left without them.

use std::fmt;

use super::ExploreError;
use crate::infer::is_typable;
use crate::reduce::{Stop, normalize_weakly};
use crate::term::{Atom, Budget, Exhausted, Meter, Node, NodeId, Term, Writer};

/// The most nodes of the first subterm that is tried on a path. Few so small have no type.
const FIRST_TRY: u32 = 15;
/// How much larger each next try is.
const GROWTH: u32 = 3;

/// A combinator term, cut into its well-typed frontier and its typeless trunk.
///
/// The frontier is the largest subterms that have a type, and the trunk is the applications above
/// them, none of which has one. Each subterm is typed alone, with its own types for free variables.
#[derive(Clone, Debug)]
pub struct Frontier<'a> {
    term: &'a Term,
    /// Where each subterm ends.
    ends: Vec<u32>,
    in_trunk: Vec<bool>,
}

/// A subterm that a [`Frontier`] points out.
#[derive(Clone, Copy)]
pub struct Branch<'a> {
    term: &'a Term,
    id: NodeId,
    nodes: u32,
}

impl<'a> Frontier<'a> {
    /// Cuts a term, in time near linear: `n log² n` at worst.
    pub fn of(term: &'a Term, budget: &Budget) -> Result<Frontier<'a>, ExploreError> {
        if term.has_lambda() {
            return Err(ExploreError::HasLambda);
        }
        Ok(Frontier::cut(term, &mut budget.meter())?)
    }

    /// Follows the larger child from each root to a leaf. Whatever holds a term without a type has
    /// none, so the trunk is the top of that path, and the other children along it are new roots.
    pub(super) fn cut(term: &'a Term, meter: &mut Meter<'_>) -> Result<Frontier<'a>, Exhausted> {
        let in_trunk = vec![false; term.node_count()];
        let mut frontier = Frontier { term, ends: term.subterm_ends(), in_trunk };
        let mut roots = vec![NodeId(0)];
        while let Some(mut id) = roots.pop() {
            let (mut path, mut others) = (Vec::new(), Vec::new());
            while let Node::App(fun, arg) = term.graph().node(id) {
                let [fun, arg] = [fun, arg].map(|child| frontier.branch(child));
                path.push(frontier.branch(id));
                let (larger, smaller) =
                    if fun.nodes >= arg.nodes { (fun, arg) } else { (arg, fun) };
                others.push(smaller.id);
                id = larger.id;
            }
            let untypable = count_untypable(&path, meter)?;
            path[..untypable].iter().for_each(|step| frontier.in_trunk[step.position()] = true);
            roots.extend(&others[..untypable]);
        }
        Ok(frontier)
    }

    fn branch(&self, id: NodeId) -> Branch<'a> {
        Branch { term: self.term, id, nodes: self.ends[id.position()] - id.0 }
    }

    /// The largest subterms that have a type, from left to right. A typable term is its only part.
    pub fn parts(&self) -> impl Iterator<Item = Branch<'a>> {
        self.outline().flatten()
    }

    /// The applications at which typing fails, from left to right: each has no type, though its
    /// function and its argument have.
    pub fn failures(&self) -> impl Iterator<Item = Branch<'a>> {
        let in_trunk = |id: NodeId| self.in_trunk[id.position()];
        (0..).map(NodeId).zip(self.term.nodes()).filter_map(move |(id, node)| match *node {
            Node::App(fun, arg) if in_trunk(id) && !in_trunk(fun) && !in_trunk(arg) => {
                Some(self.branch(id))
            }
            _ => None,
        })
    }

    /// The number of applications in the trunk.
    pub fn trunk_size(&self) -> usize {
        self.in_trunk.iter().filter(|&&in_trunk| in_trunk).count()
    }

    /// The term with the free variable `_` in the place of each part.
    pub fn trunk(&self) -> Term {
        let mut writer = Writer::default();
        let hole = Atom::Free(writer.intern("_"));
        for part in self.outline() {
            if part.is_some() { writer.atom(hole) } else { writer.app() }
        }
        writer.finish()
    }

    /// The term with each part in weak normal form. A typed part has one, even where the term has not.
    pub fn simplify(&self, budget: &Budget) -> Result<Term, Exhausted> {
        // As the arguments of a variable, the parts are reduced in one run, under one budget.
        let mut row = Writer::with_names(self.term.names());
        self.parts().for_each(|_| row.app());
        row.atom(Atom::Outer(0));
        self.parts().for_each(|part| row.copy(self.term.graph().at(part.id)));
        let row = row.finish().to_comb().expect("the term has no lambda");
        let row = typed_normal_form(normalize_weakly(&row, budget).into_result())?;

        let mut normal = row.graph().unwind().1.into_iter().map(|id| row.graph().at(id));
        let mut writer = Writer::with_names(row.names());
        for part in self.outline() {
            match part.and_then(|_| normal.next()) {
                Some(part) => writer.copy(part),
                None => writer.app(),
            }
        }
        Ok(writer.finish())
    }

    /// In prefix order, `None` for each application of the trunk, and each part.
    fn outline(&self) -> impl Iterator<Item = Option<Branch<'a>>> {
        let mut position = 0;
        std::iter::from_fn(move || {
            let part = (!self.in_trunk.get(position)?).then(|| self.branch(NodeId::at(position)));
            position += part.map_or(1, |part| part.nodes as usize);
            Some(part)
        })
    }
}

/// The end of a typed term's reduction, which only a budget can cut short.
pub(super) fn typed_normal_form(outcome: Result<Term, Stop>) -> Result<Term, Exhausted> {
    outcome.map_err(|stop| match stop {
        Stop::Exhausted(exhausted) => exhausted,
        Stop::Loops => unreachable!("typed terms are strongly normalising"),
    })
}

/// How many subterms at the top of a path have no type. The search starts at the bottom, so that
/// its cost depends on the smallest of them, and not on the whole.
fn count_untypable(path: &[Branch<'_>], meter: &mut Meter<'_>) -> Result<usize, Exhausted> {
    // Those before `low` have no type, and those from `high` on have one.
    let (mut low, mut high, mut reach) = (0, path.len(), FIRST_TRY);
    while low < high {
        let tried = match low {
            0 => path[..high - 1].partition_point(|step| step.nodes > reach),
            _ => low.midpoint(high),
        };
        reach = path[tried].nodes.saturating_mul(GROWTH);
        meter.spend(path[tried].nodes.into())?;
        if is_typable(&path[tried].to_term(), meter.budget())? {
            high = tried;
        } else {
            low = tried + 1;
        }
    }
    Ok(low)
}

/// Puts `parts` in the places of the leaves of `trunk`, from left to right.
pub fn graft(trunk: &Term, parts: &[Term], budget: &Budget) -> Result<Term, ExploreError> {
    if trunk.has_lambda() {
        return Err(ExploreError::HasLambda);
    }
    let leaves = trunk.node_count().div_ceil(2);
    if parts.len() != leaves {
        return Err(ExploreError::WrongNumberOfParts(leaves));
    }
    budget.check_size(parts.iter().map(|part| part.node_count() as u64 + 1).sum::<u64>() - 1)?;
    let (mut writer, mut parts) = (Writer::default(), parts.iter());
    for node in trunk.nodes() {
        match node {
            Node::App(..) => writer.app(),
            _ => parts.by_ref().take(1).for_each(|part| writer.import(part.graph())),
        }
    }
    Ok(writer.finish())
}

impl Branch<'_> {
    /// Its [`position`](crate::term::Subterm::position) in the whole term.
    pub fn position(self) -> usize {
        self.id.position()
    }

    /// The number of its applications.
    pub fn size(self) -> usize {
        self.nodes as usize / 2
    }

    /// A copy of it.
    pub fn to_term(self) -> Term {
        let mut writer = Writer::with_names(self.term.names());
        writer.reserve(self.nodes as usize);
        writer.copy(self.term.graph().at(self.id));
        writer.finish()
    }
}

impl fmt::Debug for Branch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Branch({} at {})", self.to_term(), self.position())
    }
}
