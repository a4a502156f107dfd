//! The functions that the inner loop runs without code.
//!
//! Each is its defining equation, with two additions: a variable that stands twice on the right
//! is marked as shared, and the outermost application is not built.

use super::core::{Core, Exit};
use super::object::{Header, Kind, Ref};

impl Core<'_> {
    /// Applies `rule` to the `F` fields of `it` and `N` arguments, if there are so many.
    #[inline(always)]
    pub(super) fn rule<const F: usize, const N: usize>(
        &mut self,
        it: Ref,
        rule: impl FnOnce(&mut Self, [Ref; F], [Ref; N]) -> Ref,
    ) -> Ref {
        if self.available() < N {
            return self.update(it);
        }
        let (fields, arguments) = (self.open_value(it), self.take());
        rule(self, fields, arguments)
    }

    /// A function of two arguments, which with one is an object of the kind `partial`.
    #[inline(always)]
    pub(super) fn binary(
        &mut self,
        it: Ref,
        partial: Kind,
        rule: impl FnOnce(&mut Self, Ref, Ref) -> Ref,
    ) -> Ref {
        match self.available() {
            2.. => self.rule(it, |core, [], [x, y]| rule(core, x, y)),
            1 => self.update_with::<0, 1>(it, partial),
            0 => self.update(it),
        }
    }

    /// A function of three arguments, with its kinds when it has one and two.
    #[inline(always)]
    pub(super) fn ternary(
        &mut self,
        it: Ref,
        partial: [Kind; 2],
        rule: impl FnOnce(&mut Self, Ref, Ref, Ref) -> Ref,
    ) -> Ref {
        match self.available() {
            3.. => self.rule(it, |core, [], [f, g, x]| rule(core, f, g, x)),
            2 => self.update_with::<0, 2>(it, partial[1]),
            1 => self.update_with::<0, 1>(it, partial[0]),
            0 => self.update(it),
        }
    }

    #[inline(always)]
    pub(super) fn ternary_given_one(
        &mut self,
        it: Ref,
        partial: Kind,
        rule: impl FnOnce(&mut Self, Ref, Ref, Ref) -> Ref,
    ) -> Ref {
        match self.available() {
            2.. => self.rule(it, |core, [f], [g, x]| rule(core, f, g, x)),
            1 => self.update_with::<1, 2>(it, partial),
            0 => self.update(it),
        }
    }

    #[inline(always)]
    pub(super) fn cons(&mut self, a: Ref, b: Ref, z: Ref) -> Ref {
        self.call(z, [a, b])
    }

    #[inline(always)]
    fn app(&mut self, f: Ref, x: Ref) -> Ref {
        self.build(Kind::App1.into(), [f, x])
    }

    #[inline(always)]
    pub(super) fn s(&mut self, f: Ref, g: Ref, x: Ref) -> Ref {
        let right = self.app(g, x.shared());
        self.call(f, [x.shared(), right])
    }

    #[inline(always)]
    pub(super) fn b(&mut self, f: Ref, g: Ref, x: Ref) -> Ref {
        let right = self.app(g, x);
        self.call(f, [right])
    }

    #[inline(always)]
    pub(super) fn c(&mut self, f: Ref, g: Ref, x: Ref) -> Ref {
        self.call(f, [x, g])
    }

    #[inline(always)]
    pub(super) fn s_prime(&mut self, c: Ref, f: Ref, g: Ref, x: Ref) -> Ref {
        let (left, right) = (self.app(f, x.shared()), self.app(g, x.shared()));
        self.call(c, [left, right])
    }

    #[inline(always)]
    pub(super) fn b_star(&mut self, c: Ref, f: Ref, g: Ref, x: Ref) -> Ref {
        let inner = self.app(g, x);
        self.b(c, f, inner)
    }

    #[inline(always)]
    pub(super) fn c_prime(&mut self, c: Ref, f: Ref, g: Ref, x: Ref) -> Ref {
        let left = self.app(f, x);
        self.call(c, [left, g])
    }

    #[inline(always)]
    pub(super) fn y(&mut self, f: Ref) -> Ref {
        self.b(f.shared(), Ref::Y, f.shared())
    }

    /// `n f x = f ((n - 1) f x)`
    #[inline(always)]
    pub(super) fn iterate(&mut self, n: usize, f: Ref, x: Ref) -> Ref {
        if n == 0 {
            return x;
        }
        if f.shared() == Ref::TICK.shared() {
            return self.tick(n, x);
        }
        let rest = self.build(Header::new(Kind::Iterate, n - 1), [f.shared(), x]);
        self.call(f.shared(), [rest])
    }

    /// A numeral gives its function one argument. With more, the value was no numeral.
    #[inline(always)]
    pub(super) fn tick(&mut self, times: usize, x: Ref) -> Ref {
        if self.at.height != self.scratch.floor {
            return self.stop(x, Exit::NoNumeral);
        }
        self.scratch.ticks += times as u64;
        x
    }
}
