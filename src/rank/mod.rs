//! Bijections between the natural numbers and terms, types and trees, from Tarau's "A Logic
//! Programming Playground for Lambda Terms, Combinators, Types and Tree-based Arithmetic Computations".
//!
//! Every number is the rank of exactly one term, open or closed, and stays so in every release.
//! For a rank within one family and size, see [`Query::ranking`](crate::generate::Query::ranking).
//!
//! A number counts against the size budget with one node for each bit.
//!
//! ```
//! use lamski::rank::{Scheme, rank, unrank};
//! use lamski::{Budget, Term};
//!
//! let budget = Budget::default();
//! let s: Term = r"\x y z. x z (y z)".parse()?;
//! let number = rank(&s, Scheme::Cantor, &budget)?;
//! assert_eq!(number.to_string(), "56493141");
//! assert_eq!(unrank(&number, Scheme::Cantor, &budget)?, s);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod binomial;
mod cantor;
mod catalan;
mod error;
mod forest;
mod indices;
mod numbers;
mod parentheses;
mod tuples;

pub use cantor::Skeleton;
pub use error::RankError;
pub use forest::{Forest, Tree};
#[doc(no_inline)]
pub use num_bigint::BigUint;
pub use parentheses::Parentheses;
pub use tuples::{list_to_set, rank_subset, rank_tuple, set_to_list, unrank_subset, unrank_tuple};

use crate::term::{Budget, Term, Type};

crate::term::named_enum! {
    /// A bijection between the natural numbers and the pure lambda terms.
    #[derive(Default)]
    pub enum Scheme {
        /// The Cantor pair of the ranks of a term's [`Skeleton`] and of its labels.
        #[default]
        Cantor = "cantor",
        /// The value of [`Forest::rank`]. The tree is about as large as the term, but its value is a
        /// tower of exponents, so only the smallest terms have one that can be written in digits.
        Tree = "tree",
    }
}

/// The rank of a term. A combinator counts as its definition, and a free variable `vn` as the
/// index `n`, which is how such an index is printed.
pub fn rank(term: &Term, scheme: Scheme, budget: &Budget) -> Result<BigUint, RankError> {
    match scheme {
        Scheme::Cantor => Skeleton::of(term, budget)?.rank(budget),
        Scheme::Tree => {
            let mut forest = Forest::new();
            let tree = forest.rank(term, budget)?;
            forest.to_number(tree, budget)
        }
    }
}

/// The term with this rank.
pub fn unrank(rank: &BigUint, scheme: Scheme, budget: &Budget) -> Result<Term, RankError> {
    match scheme {
        Scheme::Cantor => Ok(Skeleton::unrank(rank, budget)?.to_term(budget)?),
        Scheme::Tree => {
            let mut forest = Forest::new();
            let tree = forest.number(rank, budget)?;
            forest.unrank(tree, budget)
        }
    }
}

/// The rank of a type's shape: every variable counts as `x`. Types with fewer arrows come first.
pub fn rank_type(ty: &Type, budget: &Budget) -> Result<BigUint, RankError> {
    let mut forest = Forest::new();
    let tree = forest.shape_of_type(ty);
    forest.to_parentheses(tree, budget)?.rank(budget)
}

/// The type over `x` with this rank.
pub fn unrank_type(rank: &BigUint, budget: &Budget) -> Result<Type, RankError> {
    let mut forest = Forest::new();
    let tree = forest.unpack(&Parentheses::unrank(rank, budget)?);
    Ok(forest.to_type(tree))
}
