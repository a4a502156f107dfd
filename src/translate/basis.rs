//! Bases, and how each combinator is spelt where it is missing.

use rustc_hash::FxHashMap;

use crate::term::Combinator::{self, *};
use crate::term::{Apply, Atom, Budget, Builder, CombTerm, Exhausted, Node, Part, Router};

crate::term::named_enum! {
    /// A set of combinators in which every closed term can be written.
    pub enum Basis {
        /// S and K.
        Sk = "sk",
        /// S, K and I.
        Ski = "ski",
        /// B, C, K and S, with I as `S K K`.
        Bcks = "bcks",
        /// S, K, I, B and C.
        Skibc = "skibc",
        /// Curry's B, C, K and W.
        Bckw = "bckw",
        /// S, K, I, B, C, `S'`, `B*` and `C'`.
        Turner = "turner",
        /// Rosser's X alone. It may lose the type.
        X = "x",
    }
}

impl Basis {
    /// The members.
    pub fn combinators(self) -> &'static [Combinator] {
        match self {
            Basis::Sk => &[S, K],
            Basis::Ski => &[S, K, I],
            Basis::Bcks => &[B, C, K, S],
            Basis::Skibc => &[S, K, I, B, C],
            Basis::Bckw => &[B, C, K, W],
            Basis::Turner => &[S, K, I, B, C, SPrime, BStar, CPrime],
            Basis::X => &[X],
        }
    }

    /// Whether a combinator is a member.
    pub fn contains(self, combinator: Combinator) -> bool {
        self.combinators().contains(&combinator)
    }

    /// Whether respelling keeps the principal type.
    pub fn keeps_type(self) -> bool {
        self != Basis::X
    }
}

/// Replaces each combinator outside the basis by a beta-equal term of the basis.
/// Sharing is kept, and only the shared size counts against the budget.
pub fn respell(term: &CombTerm, basis: Basis, budget: &Budget) -> Result<CombTerm, Exhausted> {
    confine(term.clone(), |combinator| basis.contains(combinator), budget)
}

/// Like [`respell`], for any set that holds a basis.
pub(crate) fn confine(
    term: CombTerm,
    allows: impl Fn(Combinator) -> bool,
    budget: &Budget,
) -> Result<CombTerm, Exhausted> {
    if term.graph().combinators().all(&allows) {
        return Ok(term);
    }
    let build = Builder::with_names(term.names());
    let mut speller = Speller {
        build,
        allows: &allows,
        spellings: FxHashMap::default(),
        bulk: [const { Vec::new() }; 3],
    };
    let mut parts: Vec<Part> = Vec::with_capacity(term.nodes().len());
    for &node in term.nodes() {
        parts.push(match node {
            Node::Atom(Atom::Combinator(combinator)) => {
                budget.check_size(
                    combinator.as_router().map_or(1, |(_, width)| 2 * u64::from(width) - 1),
                )?;
                speller.combinator(combinator)
            }
            _ => speller.build.push(node.map_links(|id| parts[id.position()].0)),
        });
    }
    Ok(speller.build.finish_comb(parts[parts.len() - 1]))
}

/// Builds terms in which each combinator that is not allowed is spelt out, once.
struct Speller<'a> {
    build: Builder,
    allows: &'a dyn Fn(Combinator) -> bool,
    spellings: FxHashMap<Combinator, Part>,
    /// For each router, the spellings of its widths from 1 up.
    bulk: [Vec<Part>; 3],
}

impl Speller<'_> {
    /// A combinator applied to others.
    fn word(&mut self, head: Combinator, args: &[Combinator]) -> Part {
        let args: Vec<Part> = args.iter().map(|&arg| self.combinator(arg)).collect();
        self.call(head, &args)
    }

    /// `B (B c) B`, which makes `S'` of S, `C'` of C and `B*` of B.
    fn primed(&mut self, combinator: Combinator) -> Part {
        let (under, b) = (self.word(B, &[combinator]), self.combinator(B));
        self.call(B, &[under, b])
    }

    /// One step towards any basis.
    fn spell(&mut self, combinator: Combinator) -> Part {
        let allows = self.allows;
        let (head, args) = match combinator {
            K => return self.word(X, &[X, X]),
            S if allows(X) => (X, vec![self.word(X, &[X])]),
            S => (B, vec![self.word(B, &[W]), self.word(B, &[B, C])]),
            I if allows(W) => return self.word(W, &[K]),
            I => return self.word(S, &[K, K]),
            B => (S, vec![self.word(K, &[S]), self.combinator(K)]),
            C => {
                let operands = [self.word(K, &[B]), self.combinator(S)];
                (S, vec![self.call(S, &operands), self.word(K, &[K])])
            }
            W if allows(C) && allows(I) => return self.word(C, &[S, I]),
            W => (S, vec![self.combinator(S), self.word(S, &[K])]),
            SPrime => return self.primed(S),
            CPrime => return self.primed(C),
            BStar => return self.primed(B),
            BPrime => return self.word(B, &[B]),
            X => {
                let operands = [self.word(C, &[I, K]), self.combinator(S)];
                (C, vec![self.call(C, &operands), self.combinator(K)])
            }
            Sn(width) => return self.widen(Router::S, SPrime, width.get()),
            Bn(width) => return self.widen(Router::B, BPrime, width.get()),
            Cn(width) => return self.widen(Router::C, CPrime, width.get()),
        };
        self.call(head, &args)
    }

    /// `S(n+1) = S' Sn`, and likewise for B and C.
    fn widen(&mut self, router: Router, step: Combinator, width: u32) -> Part {
        while self.bulk[router as usize].len() < width as usize {
            let next = match self.bulk[router as usize].last() {
                Some(&narrower) => self.call(step, &[narrower]),
                None => self.combinator(router.combinator(1)),
            };
            self.bulk[router as usize].push(next);
        }
        self.bulk[router as usize][width as usize - 1]
    }
}

impl Apply for Speller<'_> {
    type Value = Part;

    fn combinator(&mut self, combinator: Combinator) -> Part {
        if let Some(&known) = self.spellings.get(&combinator) {
            return known;
        }
        let part = if (self.allows)(combinator) {
            self.build.combinator(combinator)
        } else {
            self.spell(combinator)
        };
        self.spellings.insert(combinator, part);
        part
    }

    fn app(&mut self, fun: Part, arg: Part) -> Part {
        self.build.app(fun, arg)
    }
}
