//! The inner loop: enter an object, with its arguments on the stack.
//!
//! Nothing here checks for room. The loop is given as much fuel as is sure to fit, and stops
//! when that is spent. Memory is reached through windows of a fixed size, so that there is one
//! bounds check an object rather than one a word.

use super::object::{Header, Kind, Ref};
use super::program::Registers;

/// The words of a window. Heap, stack and code each end in this much padding.
pub(super) const WINDOW: usize = 16;
/// The stack also begins with padding, so that a window shows this many arguments.
pub(super) const BELOW: usize = 8;

/// A shared thunk that waits for its value, and the `base` from before it was entered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Frame {
    pub(super) thunk: u32,
    pub(super) base: u32,
}

/// Where the machine is.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct State {
    /// The object to enter next.
    pub(super) focus: Ref,
    /// The first free word of the heap.
    pub(super) free: u32,
    /// The height of the stack.
    pub(super) height: u32,
    /// The height at the newest frame. Only arguments above it may be taken.
    pub(super) base: u32,
    pub(super) frames: u32,
}

/// Why the loop stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    OutOfFuel,
    /// The focus is neutral or lacks arguments, and no thunk waits for it.
    Value,
    /// The focus is a combinator that the loop leaves to the general rule.
    Rule,
    Input,
    /// A tick was given more than one argument.
    NoNumeral,
    /// A thunk needs its own value.
    Hole,
}

/// What the loop reaches through one pointer, since the processor has few registers to spare.
#[derive(Debug)]
pub(super) struct Scratch {
    pub(super) registers: Registers,
    /// Where the objects end that have survived a collection.
    pub(super) old: usize,
    /// Those of them that have been updated since, and so may refer to young ones.
    pub(super) updated: Vec<Ref>,
    pub(super) ticks: u64,
    /// The height of the stack before this evaluation began.
    pub(super) floor: u32,
    pub(super) exit: Exit,
    /// The fuel that was left at the exit.
    pub(super) unspent: i64,
}

impl Scratch {
    pub(super) fn new(old: usize) -> Scratch {
        let (registers, exit) = (Registers::new(), Exit::OutOfFuel);
        Scratch { registers, old, updated: Vec::new(), ticks: 0, floor: 0, exit, unspent: 0 }
    }

    #[inline(always)]
    pub(super) fn note_update(&mut self, thunk: Ref) {
        if thunk.address() < self.old {
            self.remember(thunk);
        }
    }

    #[cold]
    #[inline(never)]
    fn remember(&mut self, thunk: Ref) {
        self.updated.push(thunk);
    }
}

/// Each of its rules gives the object to enter next.
pub(super) struct Core<'a> {
    pub(super) code: &'a [u32],
    pub(super) heap: &'a mut [u32],
    pub(super) stack: &'a mut [u32],
    pub(super) frames: &'a mut [Frame],
    pub(super) scratch: &'a mut Scratch,
    pub(super) at: State,
    pub(super) fuel: i64,
}

/// It takes no arguments, so a check keeps no register busy.
#[cold]
#[inline(never)]
fn overrun() -> ! {
    unreachable!("the machine has no more fuel than room")
}

#[inline(always)]
pub(super) fn window(memory: &[u32], start: usize) -> &[u32; WINDOW] {
    memory.get(start..start + WINDOW).and_then(<[u32]>::first_chunk).unwrap_or_else(|| overrun())
}

#[inline(always)]
pub(super) fn window_mut(memory: &mut [u32], start: usize) -> &mut [u32; WINDOW] {
    let words = memory.get_mut(start..start + WINDOW);
    words.and_then(<[u32]>::first_chunk_mut).unwrap_or_else(|| overrun())
}

/// `[item(0), item(1), …]`. Unlike those of the standard library, it is always inlined.
#[inline(always)]
pub(super) fn array<const N: usize>(item: impl Fn(usize) -> Ref) -> [Ref; N] {
    let mut items = [Ref::I; N];
    let mut at = 0;
    while at < N {
        items[at] = item(at);
        at += 1;
    }
    items
}

impl Core<'_> {
    #[inline(always)]
    pub(super) fn run(&mut self) {
        while self.fuel > 0 {
            self.fuel -= 1;
            self.at.focus = self.enter(self.at.focus);
        }
    }

    /// Ends the loop by taking its fuel away, so that it needs no other test.
    #[inline(always)]
    pub(super) fn stop(&mut self, it: Ref, exit: Exit) -> Ref {
        std::hint::cold_path();
        (self.scratch.exit, self.scratch.unspent) = (exit, std::mem::take(&mut self.fuel));
        it
    }

    #[inline(always)]
    fn enter(&mut self, it: Ref) -> Ref {
        let header = self.header(it);
        match header.kind() {
            Kind::App1 => {
                let [f, a] = self.open_thunk(it);
                self.call(f, [a])
            }
            Kind::App2 => {
                let [f, a, b] = self.open_thunk(it);
                self.call(f, [a, b])
            }
            Kind::Thunk2 => self.run_thunk::<2>(it, header),
            Kind::Thunk3 => self.run_thunk::<3>(it, header),
            Kind::Thunk4 => self.run_thunk::<4>(it, header),
            Kind::ThunkN => self.run_large_thunk(it, header),
            Kind::Iterate => {
                let [f, x] = self.open_thunk(it);
                self.iterate(header.payload(), f, x)
            }
            Kind::Indirection => self.fields::<1>(it)[0].shared(),
            Kind::Fun0 => self.run_function::<0>(it, header),
            Kind::Fun1 => self.run_function::<1>(it, header),
            Kind::Fun2 => self.run_function::<2>(it, header),
            Kind::Fun3 => self.run_function::<3>(it, header),
            Kind::Fun4 => self.run_function::<4>(it, header),
            Kind::FunN => self.run_large_function(it, header),
            Kind::Partial1 => {
                let [f, a] = self.open_value(it);
                self.call(f, [a])
            }
            Kind::Partial2 => {
                let [f, a, b] = self.open_value(it);
                self.call(f, [a, b])
            }
            Kind::Partial3 => {
                let [f, a, b, c] = self.open_value(it);
                self.call(f, [a, b, c])
            }
            Kind::I => self.rule(it, |_, [], [x]| x),
            Kind::False => self.rule(it, |_, [], [_, y]| y),
            Kind::K => self.binary(it, Kind::K1, |_, x, _| x),
            Kind::Wrap => self.binary(it, Kind::Single, |core, a, z| core.call(z, [a])),
            Kind::S => self.ternary(it, [Kind::S1, Kind::S2], Core::s),
            Kind::B => self.ternary(it, [Kind::B1, Kind::B2], Core::b),
            Kind::C => self.ternary(it, [Kind::C1, Kind::C2], Core::c),
            Kind::Cons => self.ternary(it, [Kind::Cons1, Kind::Pair], Core::cons),
            Kind::S1 => self.ternary_given_one(it, Kind::S2, Core::s),
            Kind::B1 => self.ternary_given_one(it, Kind::B2, Core::b),
            Kind::C1 => self.ternary_given_one(it, Kind::C2, Core::c),
            Kind::Cons1 => self.ternary_given_one(it, Kind::Pair, Core::cons),
            Kind::Y => self.rule(it, |core, [], [f]| core.y(f)),
            Kind::K1 => self.rule(it, |_, [a], [_]| a),
            Kind::S2 => self.rule(it, |core, [f, g], [x]| core.s(f, g, x)),
            Kind::B2 => self.rule(it, |core, [f, g], [x]| core.b(f, g, x)),
            Kind::C2 => self.rule(it, |core, [f, g], [x]| core.c(f, g, x)),
            Kind::SPrime3 => self.rule(it, |core, [c, f, g], [x]| core.s_prime(c, f, g, x)),
            Kind::BStar3 => self.rule(it, |core, [c, f, g], [x]| core.b_star(c, f, g, x)),
            Kind::CPrime3 => self.rule(it, |core, [c, f, g], [x]| core.c_prime(c, f, g, x)),
            Kind::Single => self.rule(it, |core, [a], [z]| core.call(z, [a])),
            Kind::Pair => self.rule(it, |core, [a, b], [z]| core.cons(a, b, z)),
            Kind::Numeral => self.rule(it, |core, [], [f, x]| core.iterate(header.payload(), f, x)),
            Kind::Tick => self.rule(it, |core, [], [x]| core.tick(1, x)),
            Kind::Variable | Kind::Free | Kind::Probe | Kind::Stuck => self.neutral(it),
            Kind::Rule => self.stop(it, Exit::Rule),
            Kind::Input => self.stop(it, Exit::Input),
            Kind::Hole => self.stop(it, Exit::Hole),
            Kind::Link | Kind::Moved => unreachable!("only terms are entered"),
        }
    }

    #[inline(always)]
    pub(super) fn header(&self, it: Ref) -> Header {
        Header(window(self.heap, it.address())[0])
    }

    #[inline(always)]
    pub(super) fn fields<const N: usize>(&self, it: Ref) -> [Ref; N] {
        let object = window(self.heap, it.address());
        array(|field| Ref::from_word(object[1 + field]))
    }

    #[inline(always)]
    pub(super) fn open_value<const N: usize>(&self, it: Ref) -> [Ref; N] {
        let fields: [Ref; N] = self.fields(it);
        array(|field| fields[field].within(it))
    }

    /// A thunk runs once, so its fields are no more shared than they were.
    #[inline(always)]
    pub(super) fn open_thunk<const N: usize>(&mut self, it: Ref) -> [Ref; N] {
        let fields = self.fields(it);
        self.await_value(it);
        fields
    }

    #[inline(always)]
    pub(super) fn await_value(&mut self, thunk: Ref) {
        if thunk.is_shared() {
            self.write(thunk, Kind::Hole.into(), []);
            *self.next_frame() = Frame { thunk: thunk.word(), base: self.at.base };
            self.at.frames += 1;
            self.at.base = self.at.height;
        }
    }

    #[inline(always)]
    fn next_frame(&mut self) -> &mut Frame {
        self.frames.get_mut(self.at.frames as usize).unwrap_or_else(|| overrun())
    }

    #[inline(always)]
    pub(super) fn write<const N: usize>(&mut self, it: Ref, header: Header, fields: [Ref; N]) {
        let object = window_mut(self.heap, it.address());
        object[0] = header.0;
        for field in 0..N {
            object[1 + field] = fields[field].word();
        }
    }

    #[inline(always)]
    pub(super) fn build<const N: usize>(&mut self, header: Header, fields: [Ref; N]) -> Ref {
        let it = Ref::at(self.at.free as usize);
        self.write(it, header, fields);
        self.at.free += 1 + N as u32;
        it
    }

    /// The arguments that may be taken.
    #[inline(always)]
    pub(super) fn available(&self) -> usize {
        (self.at.height - self.at.base) as usize
    }

    /// The top of the stack, first argument first. Those that are not available mean nothing.
    #[inline(always)]
    pub(super) fn peek<const N: usize>(&self) -> [Ref; N] {
        let top = window(self.stack, self.at.height as usize);
        array(|argument| Ref::from_word(top[BELOW - 1 - argument]))
    }

    #[inline(always)]
    pub(super) fn take<const N: usize>(&mut self) -> [Ref; N] {
        let arguments = self.peek();
        self.at.height -= N as u32;
        arguments
    }

    #[inline(always)]
    pub(super) fn push<const N: usize>(&mut self, arguments: [Ref; N]) {
        let top = window_mut(self.stack, self.at.height as usize);
        for argument in 0..N {
            top[BELOW + N - 1 - argument] = arguments[argument].word();
        }
        self.at.height += N as u32;
    }

    #[inline(always)]
    pub(super) fn call<const N: usize>(&mut self, function: Ref, arguments: [Ref; N]) -> Ref {
        self.push(arguments);
        function
    }

    /// Takes the newest frame, and gives its thunk.
    #[inline(always)]
    fn waiting(&mut self) -> Option<Ref> {
        self.at.frames = self.at.frames.checked_sub(1)?;
        let Frame { thunk, base } = *self.next_frame();
        self.at.base = base;
        self.scratch.note_update(Ref::from_word(thunk));
        Some(Ref::from_word(thunk))
    }

    /// Gives the waiting thunk a value of `N` fields, and enters that. Those of `it` come first,
    /// and then all the available arguments.
    #[inline(always)]
    pub(super) fn update_with<const F: usize, const N: usize>(
        &mut self,
        it: Ref,
        kind: Kind,
    ) -> Ref {
        let Some(thunk) = self.waiting() else { return self.stop(it, Exit::Value) };
        let (fields, arguments): ([Ref; F], [Ref; N]) = (self.open_value(it), self.peek());
        self.at.height -= (N - F) as u32;
        let header = self.header(it).given(N - F, kind);
        self.write::<N>(
            thunk,
            header,
            array(|at| if at < F { fields[at] } else { arguments[at - F] }),
        );
        thunk
    }

    /// Gives the waiting thunk its value: `function`, with all the available arguments.
    /// They stay where they are, but now the thunk reaches them too.
    #[inline(always)]
    pub(super) fn update(&mut self, function: Ref) -> Ref {
        let (mut next, last) = (self.at.height, self.at.base);
        let Some(thunk) = self.waiting() else { return self.stop(function, Exit::Value) };
        let mut partial = function;
        while next - last >= 2 {
            let [a, b] = [self.share(next), self.share(next - 1)];
            partial = if next - last >= 3 {
                let c = self.share(next - 2);
                next -= 3;
                self.build(Kind::Partial3.into(), [partial, a, b, c])
            } else {
                next -= 2;
                self.build(Kind::Partial2.into(), [partial, a, b])
            };
            self.fuel -= i64::from(next > last);
        }
        if next > last {
            let argument = self.share(next);
            self.write(thunk, Kind::Partial1.into(), [partial, argument]);
        } else {
            self.write(thunk, Kind::Indirection.into(), [partial]);
        }
        function.shared()
    }

    /// Marks the argument that is on top when the stack has this height.
    #[inline(always)]
    fn share(&mut self, height: u32) -> Ref {
        let word = &mut window_mut(self.stack, height as usize)[BELOW - 1];
        *word = Ref::from_word(*word).shared().word();
        Ref::from_word(*word)
    }

    /// A neutral value takes in the arguments one by one, so that a long spine is built only once.
    #[inline(always)]
    fn neutral(&mut self, it: Ref) -> Ref {
        if self.at.frames == 0 || self.available() == 0 {
            return self.update(it);
        }
        let [argument] = self.take();
        self.build(Kind::Stuck.into(), [it, argument])
    }
}
