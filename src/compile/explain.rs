//! Derivations for people to read.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Compiler, Method};
use crate::syntax::Printer;
use crate::term::{
    Atom, Budget, Exhausted, Graph, Name, Names, Node, NodeId, Term, Word, Writer, standard_name,
};
use crate::translate::{Algorithm, Derivation, Detail, derive};

/// One equation of a derivation. The source's bound variables are free in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equation {
    /// The `x` of `[x] before = after`; `None` for `before = after`.
    pub variable: Option<String>,
    /// The left-hand side.
    pub before: Term,
    /// The right-hand side.
    pub after: Term,
    /// Whether `after` is still to be abstracted: `[x] before = [x] after`.
    pub is_rewrite: bool,
    /// The rule that gives the equation.
    pub rule: &'static str,
}

impl Equation {
    fn plain(before: Term, after: Term, rule: &'static str) -> Equation {
        Equation { variable: None, before, after, is_rewrite: false, rule }
    }

    /// The equation as text, without its rule.
    pub fn to_text(&self, printer: Printer) -> String {
        let bracket = self.variable.as_ref().map_or(String::new(), |name| format!("[{name}] "));
        let again = if self.is_rewrite { &bracket[..] } else { "" };
        format!("{bracket}{} = {again}{}", printer.print(&self.before), printer.print(&self.after))
    }
}

impl Compiler {
    /// The rules that compile a term, each after those that it depends on.
    /// All their terms together must fit the budget's size.
    pub fn explain(&self, term: &Term, budget: &Budget) -> Result<Vec<Equation>, Exhausted> {
        let result = self.compile(term, budget)?.to_term(budget)?;
        let Method::Rules(algorithm) = self.method else {
            let rule = "found by search, in steps that keep beta-eta equality";
            return Ok(vec![Equation::plain(term.clone(), result, rule)]);
        };
        let (mut steps, derived) = by_rules(term, algorithm, budget)?;
        if derived != result {
            steps.push(Equation::plain(derived, result, "each combinator is spelt in the basis"));
        }
        Ok(steps)
    }
}

/// With its step, and the least that its name and its two terms allocate.
const BYTES_PER_EQUATION: usize = size_of::<Equation>() + 256;

fn by_rules(
    term: &Term,
    algorithm: Algorithm,
    budget: &Budget,
) -> Result<(Vec<Equation>, Term), Exhausted> {
    let derivation = derive(term, algorithm, false, Detail::Steps, budget)?;
    let mut scribe = Scribe::new(term, &derivation, budget);
    let rewrites: FxHashSet<(NodeId, NodeId)> =
        derivation.rewrites.iter().map(|rewrite| (rewrite.lambda, rewrite.before)).collect();
    budget.check_memory((derivation.steps.len() * BYTES_PER_EQUATION) as u64)?;
    let mut steps = Vec::with_capacity(derivation.steps.len());
    for step in &derivation.steps {
        let scope = scribe.scope(step.source)?;
        let is_lambda = matches!(term.graph().node(step.source), Node::Lam(..));
        let variable = scope.last().filter(|_| is_lambda);
        steps.push(Equation {
            variable: variable.map(|&name| scribe.names.get(name).to_owned()),
            before: scribe.write(step.before, &scope)?,
            after: scribe.write(step.after, &scope)?,
            is_rewrite: rewrites.contains(&(step.source, step.before)),
            rule: step.rule,
        });
    }
    Ok((steps, scribe.write(derivation.translations[0], &[])?))
}

/// Writes the terms of a derivation, with a name for each of the source's variables.
struct Scribe<'a> {
    derivation: &'a Derivation,
    names: Arc<Names>,
    /// For each node of the source: its name if it is a lambda, and the nearest lambda above it.
    binders: Vec<(Option<Name>, Option<NodeId>)>,
    budget: &'a Budget,
    written: u64,
}

impl<'a> Scribe<'a> {
    fn new(term: &Term, derivation: &'a Derivation, budget: &'a Budget) -> Scribe<'a> {
        let mut names = Names::clone(term.names());
        let mut taken: FxHashSet<Name> = FxHashSet::default();
        for atom in term.free_variables() {
            taken.extend(if let Atom::Free(name) = atom { Some(name) } else { None });
        }
        let mut path: Vec<(NodeId, Name)> = Vec::new();
        let mut binders = Vec::with_capacity(term.node_count());
        let mut fresh = (0..).map(standard_name).filter(|word| term.names().find(word).is_none());
        for (place, node) in term.graph().walk() {
            for (_, name) in path.drain(place.depth as usize..) {
                taken.remove(&name);
            }
            let above = path.last().map(|&(id, _)| id);
            let Node::Lam(hint, _) = node else {
                binders.push((None, above));
                continue;
            };
            let hint =
                hint.filter(|name| !taken.contains(name) && Word::is_variable(names.get(*name)));
            let name = hint.unwrap_or_else(|| names.intern(&fresh.next().unwrap_or_default()));
            taken.insert(name);
            path.push((place.id, name));
            binders.push((Some(name), above));
        }
        Scribe { derivation, names: Arc::new(names), binders, budget, written: 0 }
    }

    /// The names of the variables in scope in a node of the source, by level.
    fn scope(&mut self, source: NodeId) -> Result<Vec<Name>, Exhausted> {
        let path = std::iter::successors(Some(source), |id| self.binders[id.position()].1);
        let mut scope: Vec<Name> = path.filter_map(|id| self.binders[id.position()].0).collect();
        scope.reverse();
        self.spend(scope.len() as u64)?;
        Ok(scope)
    }

    fn write(&mut self, root: NodeId, scope: &[Name]) -> Result<Term, Exhausted> {
        let names = Arc::clone(&self.names);
        let mut writer = Writer::with_names(&names);
        for (_, node) in (Graph { nodes: &self.derivation.nodes, names: &names, root }).walk() {
            self.spend(1)?;
            let variable = Derivation::level_of(node).map(|level| scope[level.position()]);
            writer.push(variable.map_or(node, |name| Node::Atom(Atom::Free(name))));
        }
        Ok(writer.finish())
    }

    fn spend(&mut self, nodes: u64) -> Result<(), Exhausted> {
        self.written += nodes;
        self.budget.check_size(self.written)
    }
}
