//! What the machine is loaded with: code, and the first objects of the heap.
//!
//! A block is the body of a function or thunk. It builds some objects and ends in a tail call:
//!
//! ```text
//! names   shape   cost   instruction …
//!         ^ the block's address
//! ```

use rustc_hash::FxHashMap;

use super::object::{Header, Kind, PRIMITIVES, Ref};
use crate::term::{Atom, Combinator, Name};

/// The most words that one step may add to the heap, or to the stack.
pub(in crate::reduce) const WORDS_PER_STEP: usize = 8;

/// The registers of a block, by their use.
pub(in crate::reduce) mod register {
    /// Always zero, so that an operand can be a constant.
    pub(in crate::reduce) const ZERO: u8 = 0;
    /// The function that is running.
    pub(in crate::reduce) const ITSELF: u8 = 1;
    pub(in crate::reduce) const PARAMETERS: u8 = 2;
    pub(in crate::reduce) const LOCALS: u8 = 10;
    pub(in crate::reduce) const CAPTURES: u8 = 96;
}

/// The low byte of an instruction. The next byte is the register that receives the result.
pub(in crate::reduce) mod op {
    /// `header, field`: builds an object. `BUILD2` to `BUILD4` follow.
    pub(in crate::reduce) const BUILD1: u8 = 0;
    pub(in crate::reduce) const BUILD2: u8 = 1;
    pub(in crate::reduce) const BUILD3: u8 = 2;
    pub(in crate::reduce) const BUILD4: u8 = 3;
    /// `header, field …`, with the number of fields in the instruction's upper half.
    pub(in crate::reduce) const BUILD_MANY: u8 = 4;
    /// `function`: enters it. `CALL1` to `CALL4` first push arguments, which follow it.
    pub(in crate::reduce) const CALL0: u8 = 5;
    pub(in crate::reduce) const CALL1: u8 = 6;
    pub(in crate::reduce) const CALL2: u8 = 7;
    pub(in crate::reduce) const CALL3: u8 = 8;
    pub(in crate::reduce) const CALL4: u8 = 9;
    /// Four arguments, for a call that has more.
    pub(in crate::reduce) const PUSH4: u8 = 10;
    /// Marks the register as shared.
    pub(in crate::reduce) const SHARE: u8 = 11;
    /// `length, value, environment`: adds a link.
    pub(in crate::reduce) const EXTEND: u8 = 12;
    /// `length, environment`: the value of the link at which it had that length.
    pub(in crate::reduce) const LOOK_UP: u8 = 13;
}

/// A register in the low byte, and above it bits that are or-ed into the register's value:
/// the mark of sharing, or a whole constant.
#[derive(Clone, Copy, Debug)]
pub(in crate::reduce) struct Operand(pub(in crate::reduce) u32);

impl Operand {
    /// Constants must lie below this address.
    pub(in crate::reduce) const MAX_ADDRESS: usize = 1 << 23;

    pub(in crate::reduce) fn new(register: u8, bits: Ref) -> Operand {
        Operand(bits.word() << 8 | u32::from(register))
    }

    pub(in crate::reduce) fn register(self) -> usize {
        usize::from(self.0 as u8)
    }

    pub(in crate::reduce) fn shared(self) -> Operand {
        Operand(self.0 | 1 << 8)
    }
}

/// Each register is followed by a gap. Without it the optimiser fills two at once, from words
/// that have just been stored one by one, which stalls the processor.
#[derive(Debug)]
pub(super) struct Registers([[u32; 2]; 256]);

impl Registers {
    pub(super) fn new() -> Registers {
        Registers([[0; 2]; 256])
    }

    #[inline(always)]
    pub(super) fn get(&self, operand: Operand) -> Ref {
        Ref::from_word(self.0[operand.register()][0] | operand.0 >> 8)
    }

    #[inline(always)]
    pub(super) fn set(&mut self, register: usize, value: Ref) {
        self.0[register][0] = value.word();
    }
}

/// The first word of a block.
#[derive(Clone, Copy, Debug)]
pub(in crate::reduce) struct Shape(pub(in crate::reduce) u32);

impl Shape {
    pub(in crate::reduce) fn new(arity: usize, captures: usize) -> Shape {
        Shape((captures << 8 | arity) as u32)
    }

    pub(super) fn arity(self) -> usize {
        usize::from(self.0 as u8)
    }

    pub(super) fn captures(self) -> usize {
        usize::from((self.0 >> 8) as u8)
    }
}

#[derive(Clone, Debug)]
pub(in crate::reduce) struct Program {
    pub(in crate::reduce) code: Vec<u32>,
    /// Constants, then the objects that may change or die.
    pub(in crate::reduce) image: Vec<u32>,
    /// Where the constants end. They refer only to each other, so the collector passes them by.
    pub(in crate::reduce) constants: usize,
    pub(in crate::reduce) root: Ref,
    /// The names of binders. The first three are `None`, for the primitives.
    pub(in crate::reduce) names: Vec<Option<Name>>,
    /// The steps that the costliest block counts as.
    pub(in crate::reduce) max_cost: usize,
    pub(super) atoms: Vec<Atom>,
    places: FxHashMap<Atom, Ref>,
}

impl Program {
    pub(in crate::reduce) fn new() -> Program {
        let mut image: Vec<u32> = Vec::with_capacity(64);
        image.extend(PRIMITIVES.map(|header| header.0));
        let mut names: Vec<Option<Name>> = Vec::with_capacity(32);
        names.extend([None; 3]);
        Program {
            code: Vec::new(),
            constants: image.len(),
            image,
            root: Ref::I,
            names,
            max_cost: 0,
            atoms: Vec::new(),
            places: FxHashMap::default(),
        }
    }

    /// Adds an object that may change or die. No constant may follow.
    pub(in crate::reduce) fn object(&mut self, header: Header, fields: &[Ref]) -> Ref {
        let place = Ref::at(self.image.len());
        self.image.push(header.0);
        self.image.extend(fields.iter().map(|field| field.word()));
        place
    }

    /// Adds a value whose fields are constants.
    pub(in crate::reduce) fn constant(&mut self, header: Header, fields: &[Ref]) -> Ref {
        debug_assert_eq!(self.constants, self.image.len());
        let place = self.object(header, fields);
        self.constants = self.image.len();
        place
    }

    pub(in crate::reduce) fn atom(&mut self, atom: Atom) -> Ref {
        let kind = match atom {
            Atom::Combinator(Combinator::I) => return Ref::I,
            Atom::Combinator(Combinator::K) => return Ref::K,
            Atom::Combinator(Combinator::S) => return Ref::S,
            Atom::Combinator(Combinator::B) => return Ref::B,
            Atom::Combinator(Combinator::C) => return Ref::C,
            Atom::Combinator(_) => Kind::Rule,
            Atom::Free(_) | Atom::Outer(_) => Kind::Free,
        };
        if let Some(&place) = self.places.get(&atom) {
            return place;
        }
        let place = self.constant(Header::new(kind, self.atoms.len()), &[]);
        self.atoms.push(atom);
        self.places.insert(atom, place);
        place
    }

    /// The arguments that a function takes; `None` for all else, partial applications included.
    pub(in crate::reduce) fn arity(&self, header: Header) -> Option<usize> {
        match header.kind() {
            Kind::Rule => self.combinator(header).map(|rule| rule.arity() as usize),
            _ if has_parameters(header) => Some(Shape(self.code[header.payload()]).arity()),
            kind => kind.arity(),
        }
    }

    pub(super) fn combinator(&self, header: Header) -> Option<Combinator> {
        match header.kind() {
            Kind::I => Some(Combinator::I),
            Kind::K | Kind::K1 => Some(Combinator::K),
            Kind::S | Kind::S1 | Kind::S2 => Some(Combinator::S),
            Kind::B | Kind::B1 | Kind::B2 => Some(Combinator::B),
            Kind::C | Kind::C1 | Kind::C2 => Some(Combinator::C),
            Kind::Rule => match self.atoms[header.payload()] {
                Atom::Combinator(combinator) => Some(combinator),
                _ => None,
            },
            _ => None,
        }
    }

    /// The name that a function's parameter has in the source.
    pub(super) fn parameter_name(&self, header: Header, parameter: usize) -> Option<Name> {
        let first = match header.kind() {
            Kind::Rule | Kind::Numeral => return None,
            _ if has_parameters(header) => self.code[header.payload() - 1] as usize,
            _ => header.payload(),
        };
        self.names[first + parameter]
    }
}

fn has_parameters(header: Header) -> bool {
    use Kind::*;
    matches!(header.kind(), Fun0 | Fun1 | Fun2 | Fun3 | Fun4 | FunN)
}
