//! What can be generated, and how its size is measured.

use crate::term::named_enum;

named_enum! {
    /// A set of terms.
    pub enum Family {
        /// Closed lambda terms.
        Closed = "closed",
        /// Closed lambda terms without a beta redex.
        Normal = "normal",
        /// Closed lambda terms that use each variable exactly once.
        Linear = "linear",
        /// Closed lambda terms that use each variable at most once.
        Affine = "affine",
        /// Closed lambda terms that have a simple type.
        Typed = "typed",
        /// Closed lambda terms that have a simple type and no beta redex.
        TypedNormal = "typed-normal",
        /// Applications of `S` and `K`.
        Sk = "sk",
        /// Applications of `S` and `K` that have a simple type.
        TypedSk = "typed-sk",
        /// Applications of Rosser's `X`.
        X = "x",
        /// Applications of Rosser's `X` that have a simple type.
        TypedX = "typed-x",
        /// Binary trees, as applications of `X`. [`tree_type`](super::tree_type) reads one as a type.
        Tree = "tree",
        /// Unary-binary trees, as lambda terms in which every leaf is the free variable `u`.
        Motzkin = "motzkin",
    }
}

impl Family {
    pub(super) fn is_typed(self) -> bool {
        matches!(self, Family::Typed | Family::TypedNormal | Family::TypedSk | Family::TypedX)
    }

    pub(super) fn has_variables(self) -> bool {
        use Family::*;
        matches!(self, Closed | Normal | Linear | Affine | Typed | TypedNormal)
    }
}

named_enum! {
    /// What each node adds to the size of a term.
    pub enum Measure {
        /// Abstractions and applications count 1, and leaves 0.
        Inner = "inner",
        /// Every node counts 1.
        Nodes = "nodes",
        /// Abstractions and applications count 1, and de Bruijn index `i` counts `i + 1`.
        Natural = "natural",
        /// Bits of binary lambda calculus: 2 for an abstraction or application, `i + 2` for index `i`.
        Blc = "blc",
    }
}

impl Measure {
    /// The size of a term. A combinator or a named free variable counts as index 0.
    pub fn size(self, term: &crate::Term) -> u64 {
        use crate::term::Layer;
        let costs = self.costs();
        term.fold(|layer| match layer {
            Layer::Var(index) => costs.variable(index),
            Layer::Free(_) | Layer::Combinator(_) => costs.variable(0),
            Layer::Lam(body) => u64::from(costs.inner) + body,
            Layer::App(fun, arg) => u64::from(costs.inner) + fun + arg,
        })
    }

    pub(super) fn costs(self) -> Costs {
        let (inner, leaf, per_index) = match self {
            Measure::Inner => (1, 0, 0),
            Measure::Nodes => (1, 1, 0),
            Measure::Natural => (1, 1, 1),
            Measure::Blc => (2, 2, 1),
        };
        Costs { inner, leaf, per_index }
    }
}

/// A [`Measure`] as numbers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Costs {
    /// Of an abstraction or application.
    pub(super) inner: u32,
    /// Of a combinator or index 0.
    pub(super) leaf: u32,
    /// Of each binder between a variable and its own: 0 or 1.
    pub(super) per_index: u32,
}

impl Costs {
    pub(super) fn variable(self, index: u32) -> u64 {
        u64::from(self.leaf) + u64::from(self.per_index * index)
    }
}
