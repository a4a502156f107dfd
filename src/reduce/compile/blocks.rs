//! Emits blocks: gives variables their registers, and finds what each block captures.

use super::primitives;
use super::usage::Binder;
use crate::reduce::machine::object::{Header, Kind, Ref};
use crate::reduce::machine::program::{Operand, Program, Shape, WORDS_PER_STEP, op, register};
use crate::term::{Atom, Budget, Exhausted, Name};

const MAX_ARITY: u8 = register::LOCALS - register::PARAMETERS;
const MAX_CAPTURES: usize = 256 - register::CAPTURES as usize;
/// With this many locals in use, the rest of a block becomes a block of its own.
const CROWDED: u8 = register::LOCALS + 48;
/// Beyond this, a long call uses the registers of its arguments again.
const LAST_FRESH: u8 = register::CAPTURES - 16;
/// The machine reads code through windows, which must not reach past its end.
const PADDING: usize = 24;

/// How a block reaches the variables of the blocks around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scoping {
    /// It copies those that it uses. That is fast, and keeps nothing else alive.
    Flat,
    /// It holds a chain of them all. Copies can make code quadratic in the size of the term.
    Linked,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Refusal {
    /// The term is too much for this scoping.
    TooWide,
    Exhausted(Exhausted),
}

/// Where a value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Constant(Ref),
    Variable(Binder),
    /// A register of the open block.
    Local(u8),
}

/// The register of a variable, in the innermost block that has it.
#[derive(Clone, Copy, Debug, Default)]
struct Home {
    block: u32,
    register: u8,
    /// When scoping is linked, the register holds the chain, which then has this length.
    length: u32,
}

/// A block that is still being written. Its parts lie at the ends of vectors that all share.
#[derive(Clone, Copy, Debug)]
struct Block {
    code: u32,
    reads: u32,
    captures: u32,
    /// The last variable of the chain around it, when scoping is linked.
    chain: Option<Binder>,
    /// Where the names of its parameters are.
    names: u32,
    arity: u8,
    is_recursive: bool,
    next_local: u8,
    /// The first register that no definition holds.
    first_temporary: u8,
}

pub(super) struct Blocks<'a> {
    program: Program,
    scoping: Scoping,
    budget: &'a Budget,
    /// How many more captures the whole term may have.
    captures_left: usize,
    homes: Vec<Home>,
    block: Block,
    outer: Vec<Block>,
    code: Vec<u32>,
    /// The places in `code` of the operands that read a register.
    reads: Vec<u32>,
    /// Each with the home that it has outside.
    captures: Vec<(Binder, Home)>,
    operands: Vec<Source>,
    chain: Option<Binder>,
}

impl<'a> Blocks<'a> {
    /// Opens the outermost block, which only calls the term.
    pub(super) fn new(nodes: usize, binders: usize, scoping: Scoping, budget: &'a Budget) -> Self {
        let mut program = Program::new();
        program.code.reserve(4 * nodes.min(1 << 16) + PADDING);
        Blocks {
            program,
            scoping,
            budget,
            captures_left: 8 * nodes + (1 << 16),
            homes: vec![Home::default(); binders],
            block: Block::at(0, 0, 0, None),
            outer: Vec::with_capacity(16),
            code: Vec::with_capacity(64),
            reads: Vec::with_capacity(32),
            captures: Vec::with_capacity(16),
            operands: Vec::with_capacity(16),
            chain: None,
        }
    }

    pub(super) fn finish(mut self) -> Result<Program, Refusal> {
        self.emit_call(0);
        let address = self.seal()?;
        self.program.code.extend([0; PADDING]);
        self.program.root = self.program.object(Header::new(Kind::Thunk2, address), &[Ref::I; 2]);
        Ok(self.program)
    }

    pub(super) fn open(&mut self) {
        let block = Block::at(self.code.len(), self.reads.len(), self.captures.len(), self.chain);
        self.outer.push(std::mem::replace(&mut self.block, block));
    }

    pub(super) fn is_linked(&self) -> bool {
        self.scoping == Scoping::Linked
    }

    fn has_code(&self) -> bool {
        self.code.len() > self.block.code as usize
    }

    /// Whether the open block could still become anything.
    pub(super) fn is_blank(&self) -> bool {
        self.block.arity == 0 && !self.has_code()
    }

    /// A parameter after some work would make each call repeat that work.
    pub(super) fn takes_parameter(&self) -> bool {
        self.block.arity < MAX_ARITY && !self.has_code()
    }

    pub(super) fn is_crowded(&self) -> bool {
        self.block.next_local >= CROWDED
    }

    pub(super) fn atom(&mut self, atom: Atom) -> Source {
        Source::Constant(self.program.atom(atom))
    }

    pub(super) fn parameter(&mut self, binder: Binder, name: Option<Name>) -> Source {
        // A closed function may have been compiled since the last parameter.
        let (names, arity) = (&mut self.program.names, usize::from(self.block.arity));
        let earlier = self.block.names as usize..self.block.names as usize + arity;
        if earlier.end != names.len() {
            self.block.names = names.len() as u32;
            names.extend_from_within(earlier);
        }
        names.push(name);
        self.block.arity += 1;
        self.settle(binder, register::PARAMETERS + arity as u8)
    }

    pub(super) fn itself(&mut self, binder: Binder) -> Source {
        self.block.is_recursive = true;
        self.settle(binder, register::ITSELF)
    }

    /// Gives the last operand a name.
    pub(super) fn define(&mut self, binder: Binder) -> Source {
        match self.pop() {
            Source::Local(register) => self.settle(binder, register),
            other => other,
        }
    }

    fn settle(&mut self, binder: Binder, mut register: u8) -> Source {
        let mut length = 0;
        if self.is_linked() {
            length = 1 + self.chain.map_or(0, |last| self.homes[last.0 as usize].length);
            let value = Source::Local(register);
            register = self.instruction(op::EXTEND, 0);
            self.code.push(length);
            self.read(value);
            self.read(self.chain.map_or(Source::Constant(Ref::I), Source::Variable));
            self.chain = Some(binder);
        }
        self.homes[binder.0 as usize] = Home { block: self.outer.len() as u32, register, length };
        Source::Variable(binder)
    }

    pub(super) fn operand(&mut self, mut source: Source) {
        if let (Source::Variable(binder), Some(chain)) = (source, self.chain) {
            source = Source::Local(self.instruction(op::LOOK_UP, 0));
            self.code.push(self.homes[binder.0 as usize].length);
            self.read(Source::Variable(chain));
        }
        self.operands.push(source);
    }

    fn pop(&mut self) -> Source {
        self.operands.pop().expect("an operand is compiled before it is used")
    }

    /// Begins an instruction that has a result, and gives the result's register.
    fn instruction(&mut self, op: u8, fields: usize) -> u8 {
        let target = self.block.next_local;
        self.block.next_local += 1;
        self.code.push(u32::from_le_bytes([op, target, fields as u8, 0]));
        target
    }

    /// Emits an operand. A variable from outside becomes a capture of the open block.
    fn read(&mut self, source: Source) {
        let register = match source {
            Source::Constant(it) => return self.code.push(Operand::new(register::ZERO, it).0),
            Source::Local(register) => register,
            Source::Variable(binder) => {
                let (home, block) = (&mut self.homes[binder.0 as usize], self.outer.len() as u32);
                if home.block != block {
                    // If there are too many, the block is refused when it is sealed.
                    let capture = self.captures.len() - self.block.captures as usize;
                    self.captures.push((binder, *home));
                    home.register = register::CAPTURES.wrapping_add(capture as u8);
                    home.block = block;
                }
                home.register
            }
        };
        self.reads.push(self.code.len() as u32);
        self.code.push(Operand::new(register, Ref::I).0);
    }

    /// Emits the last operands, the last first.
    fn read_operands(&mut self, count: usize) {
        for _ in 0..count {
            let source = self.pop();
            self.read(source);
        }
    }

    pub(super) fn begin_call(&mut self) {
        self.block.first_temporary = self.block.next_local;
    }

    pub(super) fn push_four(&mut self) {
        self.code.push(op::PUSH4.into());
        self.read_operands(4);
        if self.block.next_local > LAST_FRESH {
            self.block.next_local = self.block.first_temporary;
        }
    }

    fn emit_call(&mut self, arguments: usize) {
        self.code.push(u32::from(op::CALL0) + arguments as u32);
        self.read_operands(1 + arguments);
    }

    /// Ends the open block with a call, and makes it an operand of the block around it.
    pub(super) fn call(&mut self, arguments: usize) -> Result<(), Refusal> {
        let first = self.operands.len() - 1 - arguments;
        if arguments == 0 && self.is_blank() {
            // A thunk that only enters a value is that value.
            self.close();
            return Ok(());
        }
        let (header, is_value) = match self.without_code(first) {
            Some(found) => found,
            None => (self.with_code(arguments)?, self.block.arity > 0),
        };
        let is_recursive = self.close().is_recursive;
        self.build(header, is_value, is_recursive, first);
        Ok(())
    }

    fn close(&mut self) -> Block {
        let outer = self.outer.pop().expect("the outermost block is closed last");
        self.chain = self.block.chain;
        std::mem::replace(&mut self.block, outer)
    }

    /// If a primitive object does what the call from operand `first` on does, leaves only that
    /// object's fields, and gives its header and whether it is a value.
    fn without_code(&mut self, first: usize) -> Option<(Header, bool)> {
        if self.has_code() || self.block.is_recursive {
            return None;
        }
        let mut call = [None; 5];
        let sources = &self.operands[first..];
        for (part, &source) in call.iter_mut().zip(sources.iter().rev()) {
            *part = self.parameter_number(source);
        }
        let last = self.operands.len() - 1;
        if self.block.arity > 0 {
            let kind = primitives::function(self.block.arity, &call[..sources.len()])?;
            for (position, _) in call.iter().enumerate().filter(|(_, part)| part.is_some()) {
                self.operands.remove(last - position);
            }
            return Some((Header::new(kind, self.block.names as usize), true));
        }
        let head = match sources.last()? {
            Source::Constant(it) => Some(Header(self.program.image[it.address()])),
            _ => None,
        };
        let arguments = sources.len() - 1;
        if let Some(header) = head.and_then(|head| primitives::partial(head, arguments)) {
            self.pop();
            return Some((header, true));
        }
        let arity = head.and_then(|head| self.program.arity(head));
        let is_value = arity.is_some_and(|arity| arity > arguments);
        Some((primitives::application(arguments, is_value)?.into(), is_value))
    }

    /// In a block without code, all its own variables are parameters.
    fn parameter_number(&self, source: Source) -> Option<u8> {
        let Source::Variable(binder) = source else { return None };
        let home = self.homes[binder.0 as usize];
        (home.block as usize == self.outer.len()).then(|| home.register - register::PARAMETERS)
    }

    /// Emits the block, leaves its captures as operands, and gives the header of its closures.
    fn with_code(&mut self, arguments: usize) -> Result<Header, Refusal> {
        self.emit_call(arguments);
        let address = self.seal()?;
        let captures = self.captures.len() - self.block.captures as usize;
        let kind = primitives::closure(self.block.arity, captures);
        self.operands.extend((captures..kind.fields()).map(|_| Source::Constant(Ref::I)));
        for (binder, home) in self.captures.drain(self.block.captures as usize..).rev() {
            self.homes[binder.0 as usize] = home;
            self.operands.push(Source::Variable(binder));
        }
        Ok(Header::new(kind, address))
    }

    /// Moves the open block's code to the program, and gives its address.
    fn seal(&mut self) -> Result<usize, Refusal> {
        self.mark_shared();
        let captures = self.captures.len() - self.block.captures as usize;
        let code = self.code.drain(self.block.code as usize..);
        // No instruction builds or pushes more words than it has.
        let cost = (code.len() - 1) / WORDS_PER_STEP;
        let program = &mut self.program;
        let address = program.code.len() + 1;
        let shape = Shape::new(self.block.arity.into(), captures);
        program.code.extend([self.block.names, shape.0, cost as u32]);
        program.code.extend(code);
        program.max_cost = program.max_cost.max(cost);

        self.captures_left = self.captures_left.checked_sub(captures).ok_or(Refusal::TooWide)?;
        if captures > MAX_CAPTURES
            || address.max(program.names.len()) > Header::MAX_PAYLOAD
            || program.constants > Operand::MAX_ADDRESS
        {
            return Err(Refusal::TooWide);
        }
        let bytes = size_of_val(&program.code[..]) + size_of_val(&self.outer[..]);
        self.budget.check_memory(bytes as u64).map_err(Refusal::Exhausted)?;
        Ok(address)
    }

    /// A register that is read twice holds a shared value.
    fn mark_shared(&mut self) {
        let reads = &self.reads[self.block.reads as usize..];
        let mut counts = [0_u8; 256];
        for &at in reads {
            let count = &mut counts[Operand(self.code[at as usize]).register()];
            *count = count.saturating_add(1);
        }
        for &at in reads {
            let operand = Operand(self.code[at as usize]);
            if counts[operand.register()] > 1 {
                self.code[at as usize] = operand.shared().0;
            }
        }
        self.reads.truncate(self.block.reads as usize);
    }

    /// Replaces the operands from `first` on by an object that has them as fields, the last first.
    fn build(&mut self, header: Header, is_value: bool, is_recursive: bool, first: usize) {
        let fields = &self.operands[first..];
        let mut constants = [Ref::I; 4];
        let known = fields.iter().rev().zip(&mut constants).map_while(|(source, slot)| {
            let Source::Constant(it) = source else { return None };
            *slot = *it;
            Some(())
        });
        let count = fields.len();
        if known.count() == count && is_value {
            self.operands.truncate(first);
            let constant = self.program.constant(header, &constants[..count]);
            return self.operands.push(Source::Constant(constant));
        }
        let op = if count <= 4 { op::BUILD1 + count as u8 - 1 } else { op::BUILD_MANY };
        let target = self.instruction(op, count);
        self.code.push(header.0);
        self.read_operands(count);
        if is_recursive {
            self.code.push(u32::from_le_bytes([op::SHARE, target, 0, 0]));
        }
        self.operands.push(Source::Local(target));
    }
}

impl Block {
    fn at(code: usize, reads: usize, captures: usize, chain: Option<Binder>) -> Block {
        Block {
            code: code as u32,
            reads: reads as u32,
            captures: captures as u32,
            chain,
            names: 0,
            arity: 0,
            is_recursive: false,
            next_local: register::LOCALS,
            first_temporary: register::LOCALS,
        }
    }
}
