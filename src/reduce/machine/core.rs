//! The inner loop: enter an object, with its arguments on the stack.
//!
//! Nothing here checks for room. The loop is given as much fuel as is sure to fit, and stops
//! when that is spent. Memory is reached through windows of a fixed size, so that there is one
//! bounds check an object rather than one a word.

use super::object::{Header, Kind, Ref};

/// The words of a window. Heap, stack and code each end in this much padding.
pub(super) const WINDOW: usize = 16;
/// The stack also begins with padding, so that a window shows this many arguments.
pub(super) const BELOW: usize = 8;

/// A shared thunk that waits for its value, and the `base` from before it was entered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Frame {
    pub(super) thunk: Ref,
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

/// The object to enter next.
pub(super) type Next = Result<Ref, Exit>;

pub(super) struct Core<'a> {
    pub(super) code: &'a [u32],
    pub(super) heap: &'a mut [u32],
    pub(super) stack: &'a mut [Ref],
    pub(super) frames: &'a mut [Frame],
    pub(super) registers: &'a mut [Ref; 256],
    pub(super) ticks: &'a mut u64,
    /// The height of the stack before this evaluation began.
    pub(super) floor: u32,
    pub(super) at: State,
    pub(super) fuel: i64,
}

#[inline(always)]
pub(super) fn window<T>(memory: &[T], start: usize) -> &[T; WINDOW] {
    memory[start..start + WINDOW].try_into().expect("the range is as long as a window")
}

#[inline(always)]
fn window_mut<T>(memory: &mut [T], start: usize) -> &mut [T; WINDOW] {
    (&mut memory[start..start + WINDOW]).try_into().expect("the range is as long as a window")
}

impl Core<'_> {
    #[inline(always)]
    pub(super) fn run(&mut self) -> Exit {
        while self.fuel > 0 {
            self.fuel -= 1;
            match self.enter(self.at.focus) {
                Ok(next) => self.at.focus = next,
                Err(exit) => return exit,
            }
        }
        Exit::OutOfFuel
    }

    #[inline(always)]
    fn enter(&mut self, it: Ref) -> Next {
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
            Kind::Indirection => Ok(self.fields::<1>(it)[0].shared()),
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
            Kind::I => self.rule(it, |_, [], [x]| Ok(x)),
            Kind::False => self.rule(it, |_, [], [_, y]| Ok(y)),
            Kind::K => self.primitive_k(it, header),
            Kind::S => self.primitive(it, Kind::S2, Core::s),
            Kind::B => self.primitive(it, Kind::B2, Core::b),
            Kind::C => self.primitive(it, Kind::C2, Core::c),
            Kind::Y => self.rule(it, |core, [], [f]| core.y(f)),
            Kind::K1 => self.rule(it, |_, [a], [_]| Ok(a)),
            Kind::S2 => self.rule(it, |core, [f, g], [x]| core.s(f, g, x)),
            Kind::B2 => self.rule(it, |core, [f, g], [x]| core.b(f, g, x)),
            Kind::C2 => self.rule(it, |core, [f, g], [x]| core.c(f, g, x)),
            Kind::SPrime3 => self.rule(it, |core, [c, f, g], [x]| core.s_prime(c, f, g, x)),
            Kind::BStar3 => self.rule(it, |core, [c, f, g], [x]| core.b_star(c, f, g, x)),
            Kind::CPrime3 => self.rule(it, |core, [c, f, g], [x]| core.c_prime(c, f, g, x)),
            Kind::Single => self.rule(it, |core, [a], [z]| core.call(z, [a])),
            Kind::Pair => self.rule(it, |core, [a, b], [z]| core.call(z, [a, b])),
            Kind::Numeral => self.rule(it, |core, [], [f, x]| core.iterate(header.payload(), f, x)),
            Kind::Tick => self.rule(it, |core, [], [x]| core.tick(1, x)),
            Kind::Variable | Kind::Free | Kind::Probe | Kind::Stuck => self.neutral(it),
            Kind::Rule => Err(Exit::Rule),
            Kind::Input => Err(Exit::Input),
            Kind::Hole => Err(Exit::Hole),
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
        std::array::from_fn(|field| Ref(object[1 + field]))
    }

    #[inline(always)]
    pub(super) fn open_value<const N: usize>(&self, it: Ref) -> [Ref; N] {
        self.fields(it).map(|field| field.within(it))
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
            self.frames[self.at.frames as usize] = Frame { thunk, base: self.at.base };
            self.at.frames += 1;
            self.at.base = self.at.height;
        }
    }

    #[inline(always)]
    pub(super) fn write<const N: usize>(&mut self, it: Ref, header: Header, fields: [Ref; N]) {
        let object = window_mut(self.heap, it.address());
        object[0] = header.0;
        for (word, field) in object[1..].iter_mut().zip(fields) {
            *word = field.0;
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
        std::array::from_fn(|argument| top[BELOW - 1 - argument])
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
        for (slot, argument) in top[BELOW..].iter_mut().zip(arguments.into_iter().rev()) {
            *slot = argument;
        }
        self.at.height += N as u32;
    }

    #[inline(always)]
    pub(super) fn call<const N: usize>(&mut self, function: Ref, arguments: [Ref; N]) -> Next {
        self.push(arguments);
        Ok(function)
    }

    /// Takes the newest frame, and gives its thunk.
    #[inline(always)]
    fn waiting(&mut self) -> Next {
        self.at.frames = self.at.frames.checked_sub(1).ok_or(Exit::Value)?;
        let Frame { thunk, base } = self.frames[self.at.frames as usize];
        self.at.base = base;
        Ok(thunk)
    }

    /// Gives the waiting thunk a value that takes in the `N` available arguments, and enters it.
    #[inline(always)]
    pub(super) fn update_with<const N: usize>(&mut self, header: Header) -> Next {
        let thunk = self.waiting()?;
        let arguments: [Ref; N] = self.take();
        self.write(thunk, header, arguments);
        Ok(thunk)
    }

    /// Gives the waiting thunk its value: `function`, with all the available arguments.
    #[inline(always)]
    pub(super) fn update(&mut self, function: Ref) -> Next {
        let available = self.available();
        let thunk = self.waiting()?;
        if available == 0 {
            self.write(thunk, Kind::Indirection.into(), [function]);
            return Ok(function.shared());
        }
        // The arguments stay where they are, but now the thunk reaches them too.
        let top = self.at.height as usize + BELOW;
        let mut partial = function;
        let mut next = top;
        while next > top - available + 1 {
            let [b, a] = [next - 2, next - 1].map(|at| self.share_argument(at));
            next -= 2;
            partial = if next > top - available + 1 {
                next -= 1;
                let c = self.share_argument(next);
                self.build(Kind::Partial3.into(), [partial, a, b, c])
            } else {
                self.build(Kind::Partial2.into(), [partial, a, b])
            };
            self.fuel -= 1;
        }
        if next > top - available {
            let last = self.share_argument(next - 1);
            self.write(thunk, Kind::Partial1.into(), [partial, last]);
        } else {
            self.write(thunk, Kind::Indirection.into(), [partial]);
        }
        Ok(function.shared())
    }

    #[inline(always)]
    fn share_argument(&mut self, at: usize) -> Ref {
        self.stack[at] = self.stack[at].shared();
        self.stack[at]
    }

    /// A neutral value takes in the arguments one by one, so that a long spine is built only once.
    #[inline(always)]
    fn neutral(&mut self, it: Ref) -> Next {
        if self.at.frames == 0 || self.available() == 0 {
            return self.update(it);
        }
        let [argument] = self.take();
        Ok(self.build(Kind::Stuck.into(), [it, argument]))
    }
}
