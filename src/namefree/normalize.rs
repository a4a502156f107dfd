//! Normal-order reduction by the paper's substitution. A mapping is pushed inwards only as far as
//! it takes to see the head.

use std::borrow::Cow;
use std::rc::Rc;

use super::formula::{Cell, Symbol, write};
use super::reduced::{Mapped, same_reduced};
use super::substitute::substitute;
use super::{Formula, Mapping, Number, Work};
use crate::term::{Budget, Builder, Combinator, Exhausted, Stop, Term, Writer};

/// The normal form, with combinators contracted by their own rules; and the steps spent.
pub(crate) fn normalize(term: &Term, budget: &Budget) -> (Result<Term, Stop>, u64) {
    let mut work = Work::new(budget);
    let result = work.make_room(term.node_count()).map_err(Stop::from).and_then(|()| {
        let mut normalizer =
            Normalizer { stack: Vec::new(), held: 0, writer: Writer::default(), work: &mut work };
        normalizer.push(Formula::from(term).into());
        while let Some(part) = normalizer.pop() {
            normalizer.write_head(part)?;
        }
        Ok(normalizer.writer.finish())
    });
    (result, work.meter.steps())
}

/// A subformula under a mapping, which shares the cells of the formula that it lies in.
#[derive(Clone, Debug)]
struct Part {
    whole: Rc<Formula>,
    place: Mapped,
}

impl From<Formula> for Part {
    fn from(formula: Formula) -> Part {
        Part { whole: Rc::new(formula), place: Mapped::whole() }
    }
}

impl Part {
    fn cells(&self) -> &[Cell] {
        let cells = &self.whole.cells[self.place.at..];
        &cells[..cells[0].size as usize]
    }

    /// A small part of a large formula gets cells of its own, so as not to keep the rest alive.
    fn child(&self, place: Mapped) -> Part {
        let child = Part { whole: Rc::clone(&self.whole), place };
        if 2 * child.cells().len() >= self.whole.cells.len() {
            return child;
        }
        let whole = Rc::new(Formula { cells: child.cells().to_vec() });
        Part { whole, place: Mapped { at: 0, ..child.place } }
    }

    fn formula(&self) -> Formula {
        let formula = Formula { cells: self.cells().to_vec() };
        let is_plain = self.place.mapping == Mapping::shift(0);
        if is_plain { formula } else { formula.mapped(&self.place.mapping) }
    }
}

struct Normalizer<'a, 'b> {
    /// The arguments that wait, the next on top.
    stack: Vec<Part>,
    /// Their symbols.
    held: usize,
    writer: Writer,
    work: &'a mut Work<'b>,
}

impl Normalizer<'_, '_> {
    fn push(&mut self, part: Part) {
        self.held += part.cells().len();
        self.stack.push(part);
    }

    fn pop(&mut self) -> Option<Part> {
        self.stack.pop().inspect(|part| self.held -= part.cells().len())
    }

    /// Writes the head normal form of `focus` up to its arguments, which are left on the stack.
    fn write_head(&mut self, mut focus: Part) -> Result<(), Stop> {
        let base = self.stack.len();
        let (mut steps, mut landmark): (u64, Vec<Part>) = (0, Vec::new());
        let mut children: Vec<Mapped> = Vec::new();
        loop {
            self.work.make_room(self.writer.len() + self.held + focus.cells().len())?;
            focus.place.compose(&focus.whole.cells, self.work)?;
            focus.place.push_children(&focus.whole.cells, &mut children);
            let (root, arguments) = (focus.place.root(&focus.whole.cells), self.stack.len() - base);
            focus = match (&root.symbol, children.pop()) {
                (Symbol::Application, Some(fun)) => {
                    children.drain(..).for_each(|arg| self.push(focus.child(arg)));
                    focus = focus.child(fun);
                    continue;
                }
                (Symbol::Lambda(_), Some(body)) if arguments == 0 => {
                    write(&mut self.writer, &root)?;
                    focus = focus.child(body);
                    landmark.clear();
                    continue;
                }
                (Symbol::Lambda(_), Some(body)) => self.beta(&focus.whole, &body)?,
                (Symbol::Combinator(rule), _) if rule.arity() <= arguments as u64 => {
                    self.contract(*rule)?
                }
                _ => {
                    (0..arguments).for_each(|_| self.writer.app());
                    return Ok(write(&mut self.writer, &root)?);
                }
            };
            self.work.meter.spend(1)?;
            steps += 1;
            // Brent's test for cycles, with the comparison of section 11.
            if self.has_returned(&focus, base, &landmark)? {
                return Err(Stop::Loops);
            }
            if steps.is_power_of_two() {
                landmark = self.stack[base..].iter().chain([&focus]).cloned().collect();
            }
        }
    }

    fn has_returned(&mut self, focus: &Part, base: usize, to: &[Part]) -> Result<bool, Exhausted> {
        if to.len() != self.stack.len() - base + 1 {
            return Ok(false);
        }
        for (now, then) in self.stack[base..].iter().chain([focus]).rev().zip(to.iter().rev()) {
            let [now, then] = [now, then].map(|part| (&part.whole.cells[..], part.place.clone()));
            if !same_reduced(now, then, self.work)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn argument(&mut self) -> Result<Formula, Exhausted> {
        let argument = self.pop().expect("a redex has its arguments").formula();
        self.work.spend(argument.cells.len())?;
        Ok(argument)
    }

    /// `A(λz, y)` becomes `subst(Ω, z)`, where `Ω(1) = y` and `Ω(n + 1) = n`.
    fn beta(&mut self, whole: &Formula, body: &Mapped) -> Result<Part, Exhausted> {
        let argument = self.argument()?;
        let omega = |n: Number| match Number::new(n.get() - 1) {
            None => Cow::Borrowed(&argument),
            Some(outer) => Cow::Owned(Formula::var(outer)),
        };
        Ok(substitute(&whole.cells[body.at..], Some(&body.mapping), omega, self.work)?.into())
    }

    /// The right side of the rule is a formula in which variable `n` stands for argument `n`.
    fn contract(&mut self, rule: Combinator) -> Result<Part, Exhausted> {
        let arguments: Vec<Formula> =
            (0..rule.arity()).map(|_| self.argument()).collect::<Result<_, _>>()?;
        let mut build = Builder::new();
        let root = build.right_side(rule, 0..);
        let side = Formula::from(&build.finish(root, self.work.meter.budget())?);
        let omega = |n: Number| &arguments[n.get() as usize - 1];
        Ok(substitute(&side.cells, None, omega, self.work)?.into())
    }
}
