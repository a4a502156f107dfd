//! Compares two terms by unfolding their normal forms side by side, up to the first difference.

use rustc_hash::FxHashSet;

use super::compile::compile;
use super::machine::{Head, Leaf, Machine};
use super::readback::write_spine;
use super::{Difference, Equality, Stop, Verdict};
use crate::term::{Atom, Exhausted, Layer, Level, Meter, Name, Term, Writer};

/// One node on the way from the root to the place of comparison, as the left term has it.
#[derive(Clone, Copy, Debug)]
enum Turn {
    /// The body of an abstraction, with each side's name for the variable.
    Body([Option<Name>; 2]),
    /// One of the arguments of a neutral term.
    Argument { leaf: Leaf, number: u32, of: u32 },
}

struct Comparison<'a, 'b> {
    terms: [&'a Term; 2],
    machines: [Machine; 2],
    equality: Equality,
    meter: &'a mut Meter<'b>,
    path: Vec<Turn>,
    depth: u32,
}

pub(super) fn compare(
    terms: [&Term; 2],
    equality: Equality,
    meter: &mut Meter<'_>,
) -> Result<Verdict, Exhausted> {
    let budget = meter.budget();
    let load = |term: &Term| Machine::new(compile(term, budget)?, budget);
    let machines = [load(terms[0])?, load(terms[1])?];
    Comparison { terms, machines, equality, meter, path: Vec::with_capacity(16), depth: 0 }.run()
}

impl Comparison<'_, '_> {
    fn run(&mut self) -> Result<Verdict, Exhausted> {
        let mut verdict = Verdict::Equal;
        loop {
            self.machines.iter_mut().for_each(|machine| machine.start(&[]));
            match self.heads() {
                Ok([Head::Neutral { leaf, arguments }, right])
                    if self.agree(leaf, arguments, right) =>
                {
                    if arguments > 0 {
                        self.path.push(Turn::Argument { leaf, number: 0, of: arguments as u32 });
                        continue;
                    }
                }
                Ok(heads) => return Ok(Verdict::Different(self.difference(heads)?)),
                // The terms may yet differ somewhere else.
                Err(Stop::Loops) => {
                    self.machines.iter_mut().for_each(Machine::abandon);
                    verdict = Verdict::Undecided(Stop::Loops);
                }
                Err(Stop::Exhausted(limit)) => return Err(limit),
            }
            if !self.next_argument() {
                return Ok(verdict);
            }
        }
    }

    /// Evaluates both sides, and goes under their binders for as long as both have one.
    /// With eta, one is enough.
    fn heads(&mut self) -> Result<[Head; 2], Stop> {
        loop {
            let heads = [self.evaluate(0)?, self.evaluate(1)?];
            let missing = heads.map(|head| match head {
                Head::Function { missing } => Some(missing),
                Head::Neutral { .. } => None,
            });
            let binders = match (missing, self.equality) {
                ([Some(left), Some(right)], _) => left.min(right),
                ([Some(one), None] | [None, Some(one)], Equality::BetaEta) => one,
                _ => return Ok(heads),
            };
            self.meter.budget().check_size((self.path.len() + binders) as u64)?;
            for binder in 0..binders {
                let name = |side: usize| {
                    missing[side].and_then(|_| self.machines[side].binder_name(binder))
                };
                self.path.push(Turn::Body([name(0), name(1)]));
            }
            for machine in &mut self.machines {
                machine.bind(Level(self.depth), binders)?;
            }
            self.depth += binders as u32;
        }
    }

    fn evaluate(&mut self, side: usize) -> Result<Head, Stop> {
        let elsewhere = self.machines[1 - side].bytes() + size_of_val(&self.path[..]);
        self.meter.budget().check_size(self.path.len() as u64)?;
        self.meter.budget().check_memory((elsewhere + self.machines[side].bytes()) as u64)?;
        self.machines[side].taken_elsewhere = elsewhere as u64;
        self.machines[side].evaluate(self.meter)
    }

    fn agree(&self, left: Leaf, arguments: usize, right: Head) -> bool {
        let Head::Neutral { leaf: right, arguments: right_arguments } = right else { return false };
        let view =
            |side: usize, atom: Atom| Layer::<()>::of_atom(atom, 0, self.terms[side].names());
        arguments == right_arguments
            && match (left, right) {
                (Leaf::Atom(left), Leaf::Atom(right)) => view(0, left) == view(1, right),
                _ => left == right,
            }
    }

    /// Moves to the next argument that waits, if there is one.
    fn next_argument(&mut self) -> bool {
        while let Some(turn) = self.path.last_mut() {
            match turn {
                Turn::Argument { number, of, .. } if *number + 1 < *of => {
                    *number += 1;
                    return true;
                }
                Turn::Argument { .. } => {}
                Turn::Body(_) => self.depth -= 1,
            }
            self.path.pop();
        }
        false
    }

    fn difference(&self, heads: [Head; 2]) -> Result<Difference, Exhausted> {
        let width = |turn: &Turn| if let Turn::Argument { of, .. } = turn { 2 * *of } else { 1 };
        self.meter
            .budget()
            .check_size(self.path.iter().map(|turn| u64::from(width(turn))).sum())?;
        let [(left, position), (right, _)] = [0, 1].map(|side| self.sketch(side, heads[side]));
        Ok(Difference { sides: Box::new([left, right]), position })
    }

    /// One side along the path, and the position of its end.
    fn sketch(&self, side: usize, head: Head) -> (Term, usize) {
        let mut writer = Writer::with_names(self.terms[side].names());
        let blank = Atom::Free(writer.intern("_"));
        let borrow = |writer: &mut Writer, from: usize, name: Name| {
            writer.intern(self.terms[from].names().get(name))
        };
        // With most of the term left out, a name that hid another would only confuse.
        let mut shown: FxHashSet<Name> = FxHashSet::default();
        for &turn in &self.path {
            match turn {
                Turn::Body(names) => {
                    // The same variable goes by the same name on both sides.
                    let name =
                        (0..2).find_map(|from| Some(borrow(&mut writer, from, names[from]?)));
                    writer.lam(name.filter(|&name| shown.insert(name)));
                }
                Turn::Argument { mut leaf, number, of } => {
                    if let Leaf::Atom(Atom::Free(name)) = &mut leaf {
                        *name = borrow(&mut writer, 0, *name);
                    }
                    write_spine(&mut writer, leaf, of as usize);
                    (0..number).for_each(|_| writer.atom(blank));
                }
            }
        }
        let position = writer.len();
        match head {
            Head::Function { .. } => {
                writer.lam(self.machines[side].binder_name(0).filter(|name| !shown.contains(name)))
            }
            Head::Neutral { leaf, arguments } => write_spine(&mut writer, leaf, arguments),
        }
        while !writer.is_complete() {
            writer.atom(blank);
        }
        (writer.finish(), position)
    }
}
