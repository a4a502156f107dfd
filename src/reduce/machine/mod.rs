//! A lazy machine, which runs both compiled lambda terms and graphs of combinators.
//!
//! It keeps arguments on a stack and enters one object after another, until what it enters is a
//! function that lacks arguments, or is neutral. Its user then looks at that head, and chooses
//! what to evaluate next. Values that wait their turn lie on the same stack.

mod blocks;
mod collector;
mod core;
mod cycles;
mod memory;
pub(super) mod object;
pub(super) mod program;
mod rules;
mod values;

pub(crate) use self::object::Ref;
pub(crate) use self::values::Value;

use self::core::{BELOW, Core, Exit, Frame, Scratch, State};
use self::cycles::Cycles;
use self::memory::Generations;
use self::object::{Header, Kind};
use self::program::Program;
use super::Stop;
use crate::term::{Atom, Budget, Exhausted, Level, Meter};

/// The most steps between two looks at the clock.
const STEPS_PER_PAUSE: u64 = 1 << 16;
/// The free words of a new heap: few, since most terms are tiny.
const FIRST_HEAP: usize = 448;

/// What an evaluation has come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Head {
    /// A function that lacks this many arguments.
    Function { missing: usize },
    /// A neutral value. Its arguments are on the stack, the first on top.
    Neutral { leaf: Leaf, arguments: usize },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leaf {
    Variable(Level),
    Atom(Atom),
    /// One of [`Ref::PROBES`].
    Probe(usize),
    Tick,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Done(Head),
    /// It needs [`Machine::supply`].
    Input,
    /// It has run for a while, and can go on.
    Pause,
}

#[derive(Debug)]
pub(crate) struct Machine {
    program: Program,
    heap: Vec<u32>,
    generations: Generations,
    stack: Vec<u32>,
    frames: Vec<Frame>,
    scratch: Box<Scratch>,
    at: State,
    steps: u64,
    cycles: Cycles,
    max_memory: u64,
    /// The part of the memory budget that the machine's user holds.
    pub(crate) taken_elsewhere: u64,
}

impl Machine {
    /// A machine with the program's root on its stack.
    pub(super) fn new(mut program: Program, budget: &Budget) -> Result<Machine, Exhausted> {
        let mut heap = std::mem::take(&mut program.image);
        let at = State { free: heap.len() as u32, ..State::default() };
        heap.resize(heap.len() + FIRST_HEAP, 0);
        let mut machine = Machine {
            generations: Generations::new(heap.len()),
            heap,
            stack: vec![0; FIRST_HEAP / 2],
            frames: vec![Frame::default(); FIRST_HEAP / 16],
            scratch: Box::new(Scratch::new(program.constants)),
            at,
            steps: 0,
            cycles: Cycles::default(),
            max_memory: budget.max_memory(),
            taken_elsewhere: 0,
            program,
        };
        budget.check_memory(machine.bytes() as u64)?;
        machine.push(machine.program.root);
        Ok(machine)
    }

    /// Takes the value on top of the stack, and begins to evaluate it applied to `arguments`,
    /// which are constants.
    #[inline]
    pub(crate) fn start(&mut self, arguments: &[Ref]) {
        self.at.focus = self.pop();
        (self.scratch.floor, self.at.base) = (self.at.height, self.at.height);
        arguments.iter().rev().for_each(|&argument| self.push(argument));
        self.note_progress();
    }

    /// Drops this evaluation, and all its arguments.
    pub(crate) fn abandon(&mut self) {
        (self.at.height, self.at.frames, self.at.focus) = (self.scratch.floor, 0, Ref::I);
    }

    /// Evaluates a term that has no input.
    #[inline]
    pub(super) fn evaluate(&mut self, meter: &mut Meter<'_>) -> Result<Head, Stop> {
        loop {
            if let Event::Done(head) = self.advance(meter)? {
                return Ok(head);
            }
        }
    }

    /// Goes on with the evaluation until something happens.
    pub(crate) fn advance(&mut self, meter: &mut Meter<'_>) -> Result<Event, Stop> {
        loop {
            let allowed = (meter.budget().max_steps() - meter.steps()).saturating_add(1);
            let to_pause = STEPS_PER_PAUSE - self.steps % STEPS_PER_PAUSE;
            let fuel = (self.room()? as u64).min(allowed).min(to_pause).min(self.cycles.wait);
            let (exit, spent) = self.run(fuel);
            self.steps += spent;
            self.cycles.wait = self.cycles.wait.saturating_sub(spent);
            meter.spend(spent)?;
            match exit {
                Exit::Value => return Ok(Event::Done(self.head(meter)?)),
                Exit::Rule if self.apply_rule(meter)? => {}
                Exit::Rule => return Ok(Event::Done(self.head(meter)?)),
                Exit::Input => return Ok(Event::Input),
                Exit::NoNumeral => {
                    let arguments = self.arguments();
                    return Ok(Event::Done(Head::Neutral { leaf: Leaf::Tick, arguments }));
                }
                Exit::Hole => return Err(Stop::Loops),
                Exit::OutOfFuel => {}
            }
            if self.cycles.wait == 0 && self.has_looped()? {
                return Err(Stop::Loops);
            }
            if spent >= to_pause {
                return Ok(Event::Pause);
            }
        }
    }

    /// Tells why the inner loop stopped, and how much of the fuel it spent.
    #[inline(never)]
    fn run(&mut self, fuel: u64) -> (Exit, u64) {
        (self.scratch.exit, self.scratch.unspent) = (Exit::OutOfFuel, 0);
        let mut core = self.core(fuel);
        core.run();
        let left = core.fuel;
        self.at = core.at;
        (self.scratch.exit, (fuel as i64 - left - self.scratch.unspent) as u64)
    }

    /// Lends the machine's memory to the inner loop.
    #[inline(always)]
    fn core(&mut self, fuel: u64) -> Core<'_> {
        Core {
            code: &self.program.code,
            heap: &mut self.heap,
            stack: &mut self.stack,
            frames: &mut self.frames,
            scratch: &mut self.scratch,
            at: self.at,
            fuel: fuel as i64,
        }
    }

    /// Does one thing that the inner loop can do, outside it.
    #[inline(always)]
    fn with_core<T>(&mut self, work: impl FnOnce(&mut Core<'_>) -> T) -> T {
        let mut core = self.core(0);
        let result = work(&mut core);
        self.at = core.at;
        result
    }

    /// The arguments of this evaluation that are on the stack.
    fn arguments(&self) -> usize {
        (self.at.height - self.scratch.floor) as usize
    }

    fn header(&self, it: Ref) -> Header {
        Header(self.heap[it.address()])
    }

    fn field(&self, it: Ref, field: usize) -> Ref {
        Ref::from_word(self.heap[it.address() + 1 + field]).within(it)
    }

    /// There is always room for a few.
    #[inline]
    pub(crate) fn push(&mut self, value: Ref) {
        self.stack[BELOW + self.at.height as usize] = value.word();
        self.at.height += 1;
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Ref {
        self.at.height -= 1;
        Ref::from_word(self.stack[BELOW + self.at.height as usize])
    }

    fn head(&mut self, meter: &mut Meter<'_>) -> Result<Head, Exhausted> {
        while self.header(self.at.focus).kind() == Kind::Stuck {
            meter.spend(1)?;
            self.reserve(1)?;
            self.push(self.field(self.at.focus, 1));
            self.at.focus = self.field(self.at.focus, 0);
        }
        let arguments = self.arguments();
        Ok(match self.leaf(self.at.focus) {
            Some(leaf) => Head::Neutral { leaf, arguments },
            None => {
                let arity = self.program.arity(self.header(self.at.focus));
                Head::Function {
                    missing: arity.expect("a value is neutral or a function") - arguments,
                }
            }
        })
    }

    #[inline]
    fn leaf(&self, it: Ref) -> Option<Leaf> {
        let header = self.header(it);
        match header.kind() {
            Kind::Variable => Some(Leaf::Variable(Level(self.heap[it.address() + 1]))),
            Kind::Free => Some(Leaf::Atom(self.program.atoms[header.payload()])),
            Kind::Probe => Some(Leaf::Probe(header.payload())),
            _ => None,
        }
    }

    /// Takes the value on top of the stack if it is a lone variable, which needs no evaluation.
    #[inline]
    pub(super) fn pop_leaf(&mut self) -> Option<Leaf> {
        let top = self.pop();
        let leaf = self.leaf(top);
        self.at.height += u32::from(leaf.is_none());
        leaf
    }
}
