//! The part of the inner loop that runs compiled code.

use super::core::{Core, array, window, window_mut};
use super::object::{Header, Kind, Ref};
use super::program::{Operand, Shape, op, register};

const CAPTURES: usize = register::CAPTURES as usize;
const PARAMETERS: usize = register::PARAMETERS as usize;

impl Core<'_> {
    #[inline(always)]
    pub(super) fn run_thunk<const N: usize>(&mut self, it: Ref, header: Header) -> Ref {
        let captures: [Ref; N] = self.open_thunk(it);
        self.load(CAPTURES, captures);
        self.execute(header.payload())
    }

    #[inline(always)]
    pub(super) fn run_large_thunk(&mut self, it: Ref, header: Header) -> Ref {
        self.load_many(it, self.shape(header), Ref::I);
        self.await_value(it);
        self.execute(header.payload())
    }

    #[inline(always)]
    pub(super) fn run_function<const N: usize>(&mut self, it: Ref, header: Header) -> Ref {
        let shape = self.shape(header);
        if self.available() < shape.arity() {
            return self.update(it);
        }
        self.load::<N>(CAPTURES, self.open_value(it));
        self.load_parameters(it, shape);
        self.execute(header.payload())
    }

    #[inline(always)]
    pub(super) fn run_large_function(&mut self, it: Ref, header: Header) -> Ref {
        let shape = self.shape(header);
        if self.available() < shape.arity() {
            return self.update(it);
        }
        self.load_many(it, shape, it);
        self.load_parameters(it, shape);
        self.execute(header.payload())
    }

    #[inline(always)]
    fn shape(&self, header: Header) -> Shape {
        Shape(window(self.code, header.payload())[0])
    }

    #[inline(always)]
    fn load<const N: usize>(&mut self, first: usize, values: [Ref; N]) {
        for (register, value) in values.iter().enumerate() {
            self.scratch.registers.set(first + register, *value);
        }
    }

    /// Copying a few words too many is cheaper than counting them.
    #[inline(always)]
    fn load_many(&mut self, it: Ref, shape: Shape, owner: Ref) {
        let mut done = 0;
        while done < shape.captures().min(256 - CAPTURES - 7) {
            let captures: [Ref; 8] = self.fields(Ref::at(it.address() + done));
            self.load::<8>(CAPTURES + done, array(|capture| captures[capture].within(owner)));
            done += 8;
        }
    }

    #[inline(always)]
    fn load_parameters(&mut self, it: Ref, shape: Shape) {
        self.load(register::ITSELF.into(), [it]);
        self.load::<3>(PARAMETERS, self.peek());
        if shape.arity() > 3 {
            self.load::<8>(PARAMETERS, self.peek());
        }
        self.at.height -= shape.arity() as u32;
    }

    #[inline(always)]
    fn operands<const N: usize>(&self, words: &[u32]) -> [Ref; N] {
        array(|at| self.scratch.registers.get(Operand(words[at])))
    }

    #[inline(always)]
    fn execute(&mut self, block: usize) -> Ref {
        self.fuel -= i64::from(window(self.code, block)[1]);
        let mut at = block as u32 + 2;
        loop {
            let words = window(self.code, at as usize);
            let target = usize::from((words[0] >> 8) as u8);
            let (result, length) = match words[0] as u8 {
                op::BUILD1 => (self.build::<1>(Header(words[1]), self.operands(&words[2..])), 3),
                op::BUILD2 => (self.build::<2>(Header(words[1]), self.operands(&words[2..])), 4),
                op::BUILD3 => (self.build::<3>(Header(words[1]), self.operands(&words[2..])), 5),
                op::BUILD4 => (self.build::<4>(Header(words[1]), self.operands(&words[2..])), 6),
                op::BUILD_MANY => (self.build_many(at), 2 + (words[0] >> 16)),
                op::CALL0 => return self.tail_call::<0>(words),
                op::CALL1 => return self.tail_call::<1>(words),
                op::CALL2 => return self.tail_call::<2>(words),
                op::CALL3 => return self.tail_call::<3>(words),
                op::CALL4 => return self.tail_call::<4>(words),
                op::PUSH4 => {
                    self.push::<4>(self.operands(&words[1..]));
                    at += 5;
                    continue;
                }
                op::SHARE => {
                    (self.scratch.registers.get(Operand::new(target as u8, Ref::I).shared()), 1)
                }
                op::EXTEND => {
                    let ([value, before], length) = (self.operands(&words[2..]), words[1] as usize);
                    let further = link(self.heap, before, skip(length));
                    (self.build(Header::new(Kind::Link, length), [value, before, further]), 4)
                }
                op::LOOK_UP => {
                    let [environment] = self.operands(&words[2..]);
                    let [value] = self.fields(link(self.heap, environment, words[1] as usize));
                    (value.shared(), 3)
                }
                _ => unreachable!("the compiler emits no other instruction"),
            };
            self.load(target, [result]);
            at += length;
        }
    }

    #[inline(always)]
    fn tail_call<const N: usize>(&mut self, words: &[u32]) -> Ref {
        let [function] = self.operands(&words[1..]);
        self.call::<N>(function, self.operands(&words[2..]))
    }

    /// The words that it writes past the object's end are free, and are written again.
    #[inline(always)]
    fn build_many(&mut self, at: u32) -> Ref {
        let words = window(self.code, at as usize);
        let (it, fields) = (self.build(Header(words[1]), []), words[0] >> 16);
        let mut done = 0;
        while done < fields {
            let values: [Ref; 4] = self.operands(window(self.code, (at + 2 + done) as usize));
            let words = window_mut(self.heap, (self.at.free + done) as usize);
            for value in 0..4 {
                words[value] = values[value].word();
            }
            done += 4;
        }
        self.at.free += fields;
        it
    }
}

/// The length of the environment to which a link's third field leads, as in a Fenwick tree.
fn skip(length: usize) -> usize {
    length & (length - 1)
}

/// The link at which `environment` had this length.
#[inline(never)]
fn link(heap: &[u32], mut environment: Ref, length: usize) -> Ref {
    loop {
        let [header, _, before, further, ..] = *window(heap, environment.address());
        match Header(header).payload() {
            here if here == length => return environment,
            here => {
                environment = Ref::from_word(if skip(here) >= length { further } else { before })
            }
        }
    }
}
