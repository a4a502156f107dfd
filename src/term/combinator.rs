//! The combinators, and their rules: the one place that says what each of them means.

use std::fmt;

/// A primitive combinator, with its defining equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Combinator {
    /// `S f g x = f x (g x)`
    S,
    /// `K x y = x`
    K,
    /// `I x = x`
    I,
    /// `B f g x = f (g x)`
    B,
    /// `C f g x = f x g`
    C,
    /// `W f x = f x x`
    W,
    /// `S' c f g x = c (f x) (g x)`
    SPrime,
    /// `B' c f g x = c f (g x)`
    BPrime,
    /// `C' c f g x = c (f x) g`
    CPrime,
    /// `B* c f g x = c (f (g x))`
    BStar,
    /// Rosser's `X f = f K S K`
    X,
    /// `Sn f g x1 … xn = f x1 … xn (g x1 … xn)`
    Sn(Width),
    /// `Bn f g x1 … xn = f (g x1 … xn)`
    Bn(Width),
    /// `Cn f g x1 … xn = f x1 … xn g`
    Cn(Width),
}

/// How many arguments a bulk combinator routes: 2 or more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Width(u32);

impl Width {
    /// `None` below 2, where `S`, `B` and `C` serve.
    pub fn new(width: u32) -> Option<Width> {
        (width >= 2).then_some(Width(width))
    }

    /// The number of arguments.
    pub fn get(self) -> u32 {
        self.0
    }
}

/// Which side of an application is sent an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Router {
    /// Both.
    S,
    /// The right.
    B,
    /// The left.
    C,
}

impl Router {
    /// The combinator that routes `width` arguments, from 1.
    pub(crate) fn combinator(self, width: u32) -> Combinator {
        match (self, Width::new(width)) {
            (Router::S, None) => Combinator::S,
            (Router::B, None) => Combinator::B,
            (Router::C, None) => Combinator::C,
            (Router::S, Some(width)) => Combinator::Sn(width),
            (Router::B, Some(width)) => Combinator::Bn(width),
            (Router::C, Some(width)) => Combinator::Cn(width),
        }
    }
}

/// Anything in which the right-hand side of a rule can be built.
pub(crate) trait Apply {
    type Value: Clone;

    fn combinator(&mut self, combinator: Combinator) -> Self::Value;

    fn app(&mut self, fun: Self::Value, arg: Self::Value) -> Self::Value;

    /// `fun` applied to each of `args` in turn.
    #[inline(always)]
    fn spine(&mut self, fun: Self::Value, args: &[Self::Value]) -> Self::Value {
        let mut applied = fun;
        for arg in args {
            applied = self.app(applied, arg.clone());
        }
        applied
    }

    /// `combinator` applied to each of `args` in turn.
    #[inline(always)]
    fn call(&mut self, combinator: Combinator, args: &[Self::Value]) -> Self::Value {
        let head = self.combinator(combinator);
        self.spine(head, args)
    }
}

impl Combinator {
    /// How many arguments the defining equation takes.
    pub fn arity(self) -> u64 {
        use Combinator::*;
        match self {
            I | X => 1,
            K | W => 2,
            S | B | C => 3,
            SPrime | BPrime | CPrime | BStar => 4,
            Sn(width) | Bn(width) | Cn(width) => 2 + u64::from(width.get()),
        }
    }

    /// `S`, `B`, `C` and their bulk forms, as a router and a width.
    pub(crate) fn as_router(self) -> Option<(Router, u32)> {
        match self {
            Combinator::S => Some((Router::S, 1)),
            Combinator::B => Some((Router::B, 1)),
            Combinator::C => Some((Router::C, 1)),
            Combinator::Sn(width) => Some((Router::S, width.get())),
            Combinator::Bn(width) => Some((Router::B, width.get())),
            Combinator::Cn(width) => Some((Router::C, width.get())),
            _ => None,
        }
    }

    /// Builds the right-hand side of the defining equation, given exactly `arity` arguments.
    pub(crate) fn contract<A: Apply>(self, args: &[A::Value], to: &mut A) -> A::Value {
        use Combinator::*;
        let arg = |position: usize| args[position].clone();
        let (fun, operand) = match self {
            I | K => return arg(0),
            S | Sn(_) => (to.spine(arg(0), &args[2..]), to.spine(arg(1), &args[2..])),
            B | Bn(_) => (arg(0), to.spine(arg(1), &args[2..])),
            C | Cn(_) => (to.spine(arg(0), &args[2..]), arg(1)),
            W => (to.app(arg(0), arg(1)), arg(1)),
            SPrime => {
                let left = to.app(arg(1), arg(3));
                (to.app(arg(0), left), to.app(arg(2), arg(3)))
            }
            BPrime => (to.app(arg(0), arg(1)), to.app(arg(2), arg(3))),
            CPrime => {
                let left = to.app(arg(1), arg(3));
                (to.app(arg(0), left), arg(2))
            }
            BStar => {
                let inner = to.app(arg(2), arg(3));
                (arg(0), to.app(arg(1), inner))
            }
            X => {
                // Each K is made afresh, since each has its own type.
                let [k, s, last] = [K, S, K].map(|combinator| to.combinator(combinator));
                (to.spine(arg(0), &[k, s]), last)
            }
        };
        to.app(fun, operand)
    }

    /// Reads a run such as `SKK` or `S'B*C2`. `X` is not among them: in text it is a variable.
    pub(crate) fn split(mut word: &str) -> Option<Vec<Combinator>> {
        let mut run = Vec::new();
        while !word.is_empty() {
            let (combinator, rest) = Combinator::strip(word)?;
            run.push(combinator);
            word = rest;
        }
        Some(run)
    }

    fn strip(word: &str) -> Option<(Combinator, &str)> {
        use Combinator::*;
        let (plain, rest) = match word.as_bytes() {
            [b'S', b'\'', ..] => return Some((SPrime, &word[2..])),
            [b'B', b'\'', ..] => return Some((BPrime, &word[2..])),
            [b'C', b'\'', ..] => return Some((CPrime, &word[2..])),
            [b'B', b'*', ..] => return Some((BStar, &word[2..])),
            [b'S', ..] => (S, &word[1..]),
            [b'K', ..] => (K, &word[1..]),
            [b'I', ..] => (I, &word[1..]),
            [b'B', ..] => (B, &word[1..]),
            [b'C', ..] => (C, &word[1..]),
            [b'W', ..] => (W, &word[1..]),
            _ => return None,
        };
        let (digits, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        if digits.is_empty() {
            return Some((plain, rest));
        }
        // A width beyond 32 bits saturates, for the reader to refuse.
        let width = Width::new(digits.parse().unwrap_or(u32::MAX))?;
        let (router, _) = plain.as_router().filter(|_| !digits.starts_with('0'))?;
        Some((router.combinator(width.get()), rest))
    }
}

impl fmt::Display for Combinator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Combinator::*;
        f.write_str(match self {
            S => "S",
            K => "K",
            I => "I",
            B => "B",
            C => "C",
            W => "W",
            SPrime => "S'",
            BPrime => "B'",
            CPrime => "C'",
            BStar => "B*",
            X => "X",
            Sn(width) => return write!(f, "S{}", width.get()),
            Bn(width) => return write!(f, "B{}", width.get()),
            Cn(width) => return write!(f, "C{}", width.get()),
        })
    }
}
