//! How the machine's user builds values and takes them apart.

use super::core::BELOW;
use super::object::{Header, Kind, Ref};
use super::{Leaf, Machine};
use crate::term::{Apply, Atom, Combinator, Exhausted, Level, Meter, Name};

/// A value that input and output are made of.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Value {
    /// `λz. z a b`
    Pair(Ref, Ref),
    /// `λx y. x` if true, else `λx y. y`
    Boolean(bool),
    /// A Church numeral.
    Numeral(u16),
    /// Input that is asked for when it is first evaluated.
    Input,
}

impl Value {
    fn layout(self) -> (Header, [Ref; 2]) {
        match self {
            Value::Pair(a, b) => (Kind::Pair.into(), [a, b]),
            Value::Boolean(true) => (Kind::Indirection.into(), [Ref::K, Ref::I]),
            Value::Boolean(false) => (Kind::Indirection.into(), [Ref::FALSE, Ref::I]),
            Value::Numeral(value) => (Header::new(Kind::Numeral, value.into()), [Ref::I; 2]),
            Value::Input => (Kind::Input.into(), [Ref::I; 2]),
        }
    }
}

impl Machine {
    fn build<const N: usize>(&mut self, header: Header, fields: [Ref; N]) -> Ref {
        self.with_core(|core| core.build(header, fields))
    }

    /// Makes room for so many calls of [`Machine::value`] or [`Machine::app`].
    /// References that are not on the stack become invalid.
    pub(crate) fn prepare(&mut self, values: usize) -> Result<(), Exhausted> {
        self.reserve(3 * values)
    }

    pub(crate) fn value(&mut self, value: Value) -> Ref {
        let (header, fields) = value.layout();
        self.build(header, fields)
    }

    pub(crate) fn app(&mut self, fun: Ref, arg: Ref) -> Ref {
        self.build(Kind::App1.into(), [fun, arg])
    }

    /// Takes the value on top of the stack, if it is plain to see that it is a pair or a boolean.
    #[inline]
    pub(crate) fn pop_evaluated(&mut self) -> Option<Value> {
        let top = self.pop();
        let is_indirection = self.header(top).kind() == Kind::Indirection;
        let it = if is_indirection { self.field(top, 0).shared() } else { top };
        match self.header(it).kind() {
            Kind::Pair => Some(Value::Pair(self.field(it, 0), self.field(it, 1))),
            Kind::K => Some(Value::Boolean(true)),
            Kind::False => Some(Value::Boolean(false)),
            _ => {
                self.push(it);
                None
            }
        }
    }

    /// Answers [`Event::Input`](super::Event::Input).
    pub(crate) fn supply(&mut self, value: Value) {
        let (header, fields) = value.layout();
        self.with_core(|core| core.write(core.at.focus, header, fields));
        self.scratch.note_update(self.at.focus);
        self.note_progress();
    }

    /// How often [`Ref::TICK`] has been called since this was last asked.
    pub(crate) fn take_ticks(&mut self) -> u64 {
        std::mem::take(&mut self.scratch.ticks)
    }

    /// The source's name for one of the arguments that the function in focus lacks.
    pub(in crate::reduce) fn binder_name(&self, missing: usize) -> Option<Name> {
        self.program.parameter_name(self.header(self.at.focus), self.arguments() + missing)
    }

    /// Gives the value in focus `count` more arguments: the variables from `first` on.
    pub(in crate::reduce) fn bind(&mut self, first: Level, count: usize) -> Result<(), Exhausted> {
        self.reserve(2 * count)?;
        let bottom = BELOW + self.scratch.floor as usize;
        self.stack.copy_within(bottom..BELOW + self.at.height as usize, bottom + count);
        for (slot, level) in (bottom..bottom + count).rev().zip(first.0..) {
            self.stack[slot] = self.build(Kind::Variable.into(), [Ref::from_word(level)]).word();
        }
        self.at.height += count as u32;
        self.note_progress();
        Ok(())
    }

    /// The combinator in focus, if the program is a graph as it was written. Its arguments are
    /// then on the stack, like those of a neutral value.
    pub(in crate::reduce) fn combinator(&mut self) -> Option<(Leaf, usize)> {
        let header = self.header(self.at.focus);
        let combinator = self.program.combinator(header)?;
        for field in (0..header.kind().fields()).rev() {
            self.push(self.field(self.at.focus, field));
        }
        Some((Leaf::Atom(Atom::Combinator(combinator)), self.arguments()))
    }

    /// Contracts the combinator in focus by its defining equation, or updates a thunk with it.
    /// Gives `false` if there is nothing to do.
    pub(super) fn apply_rule(&mut self, meter: &mut Meter<'_>) -> Result<bool, Exhausted> {
        let Some(rule) = self.program.combinator(self.header(self.at.focus)) else {
            return Ok(false);
        };
        let (arity, available) = (rule.arity() as usize, (self.at.height - self.at.base) as usize);
        meter.spend(arity.min(available) as u64)?;
        // No rule builds more than two applications for each argument, and one besides.
        self.prepare(2 * arity.min(available) + 1)?;
        // A collection may have dropped frames.
        let now_available = (self.at.height - self.at.base) as usize;
        if now_available != available {
            return Ok(true);
        }
        self.at.focus = if available >= arity {
            let arguments: Vec<Ref> = (0..arity).map(|_| self.pop().shared()).collect();
            rule.contract(&arguments, self)
        } else if self.at.frames > 0 {
            self.with_core(|core| core.update(core.at.focus))
        } else {
            return Ok(false);
        };
        Ok(true)
    }
}

impl Apply for Machine {
    type Value = Ref;

    /// Only X has combinators on its right-hand side, and those are K and S.
    fn combinator(&mut self, combinator: Combinator) -> Ref {
        debug_assert!(matches!(combinator, Combinator::K | Combinator::S));
        if combinator == Combinator::K { Ref::K } else { Ref::S }
    }

    fn app(&mut self, fun: Ref, arg: Ref) -> Ref {
        Machine::app(self, fun, arg)
    }
}
