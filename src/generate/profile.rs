//! Statistics that tell an interesting sample from a padded one.

use std::ops::AddAssign;

use crate::term::{Index, Node, Phase, Role, Term};

/// Counts of the kinds of node in one term, or with `+=` in many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Profile {
    /// All nodes.
    pub nodes: u64,
    /// Abstractions.
    pub abstractions: u64,
    /// Abstractions whose variable occurs.
    pub used: u64,
    /// Abstractions whose variable occurs more than once.
    pub shared: u64,
    /// Applications.
    pub applications: u64,
    /// Applications of an abstraction.
    pub redexes: u64,
    /// Applications of `λx. x`.
    pub identity_redexes: u64,
    /// Applications to an abstraction.
    pub function_arguments: u64,
}

impl Profile {
    /// The profile of a term.
    pub fn of(term: &Term) -> Profile {
        let mut profile = Profile { nodes: term.node_count() as u64, ..Profile::default() };
        let mut uses: Vec<u32> = Vec::new();
        for (phase, place, node) in term.graph().tour() {
            match (phase, node) {
                (Phase::Enter, Node::Lam(_, body)) => {
                    uses.push(0);
                    let is_identity = term.graph().node(body) == Node::Var(Index(0));
                    profile.abstractions += 1;
                    profile.redexes += u64::from(place.role == Role::Fun);
                    profile.identity_redexes += u64::from(place.role == Role::Fun && is_identity);
                    profile.function_arguments += u64::from(place.role == Role::Arg);
                }
                (Phase::Leave, Node::Lam(..)) => {
                    let uses = uses.pop().unwrap_or(0);
                    profile.used += u64::from(uses > 0);
                    profile.shared += u64::from(uses > 1);
                }
                (Phase::Enter, Node::App(..)) => profile.applications += 1,
                (_, Node::Var(index)) => uses[index.level(place.depth).position()] += 1,
                _ => {}
            }
        }
        profile
    }
}

impl AddAssign for Profile {
    fn add_assign(&mut self, other: Profile) {
        self.nodes += other.nodes;
        self.abstractions += other.abstractions;
        self.used += other.used;
        self.shared += other.shared;
        self.applications += other.applications;
        self.redexes += other.redexes;
        self.identity_redexes += other.identity_redexes;
        self.function_arguments += other.function_arguments;
    }
}
